"""Generic functions in place of a Sidon sequence."""

from functools import cache

from prmspec import reference as ref
from prmspec.audit.claims.recipes import DIMENSION
from prmspec.audit.claims.samples import curve_name, measured_pole_orders, oracle_curve, tower
from prmspec.audit.evidence import Case, Evidence, Facts, search
from prmspec.audit.registry import Says, claim
from prmspec.schoolbook.linear import rank
from prmspec.schoolbook.polynomials import reed_muller


@cache
def _measured(curve: ref.Curve, n: int, d: int) -> Facts:
    """The reference draws the functions. The oracles find their largest pole order, and the rank."""
    code = ref.generic_code(curve, n, d)
    model = oracle_curve(curve)
    L = max(measured_pole_orders(curve, code.places, code.points.T, int(max(code.pole_orders))))
    K = rank(model.F, reed_muller(model.F, code.points, d))
    facts = {"curve": curve_name(curve), "g": model.genus, "n": n, "d": d, "N": code.length, "K": K, "L": L}
    distance = code.length - d * L
    return facts | {"distance": distance, "dL/(K - 1 + g)": d * L / (K - 1 + model.genus)}


@cache
def _sizes(deep: bool) -> list[tuple[ref.Curve, int, int]]:
    line, hermitian = ref.Line(ref.field_of_order(251)), ref.Hermitian(ref.field_of_order(121))
    sizes: list[tuple[ref.Curve, int, int]] = [(line, 5, 2), (line, 5, 3), (line, 5, 4), (line, 4, 5)]
    sizes += [(hermitian, 10, 2), (hermitian, 5, 3), (tower(8, 2), 10, 2), (tower(8, 2), 4, 3)]
    return sizes + [(hermitian, 5, 5), (hermitian, 10, 3), (hermitian, 20, 2)] * deep


@claim(
    "lemma-6.1/generic",
    r"On each curve in the table, functions drawn at random from $\mathcal{L}(LP_\infty)$ replace the Sidon "
    r"sequence. They give dimension $K = @dimension$ and distance $N - dL$. The table compares $dL$ with $K - 1 + g$, "
    "which is the most that a whole space of dimension $K$ needs.",
    "only the curves and sizes in the table. One rank proves each code, but we know of no proof that some draw "
    "always works, and no general bound on $L$, so this is not explicit in the paper's sense",
    formulas={"dimension": DIMENSION},
    premises=["section-4.2/distance"],
    reference=["generic_code", "generic_plan"],
)
def generic(says: Says, deep: bool) -> Evidence:
    def case(facts: Facts) -> Case:
        return Case(facts["K"] == says.dimension(**facts) and facts["distance"] > 0, facts)

    searched = (
        r"$2 \le d \le 5$ on the line, the Hermitian curve and the tower, with the oracles' own rank and pole orders"
    )
    return search(searched, (case(_measured(*size)) for size in _sizes(deep)), table=True)
