"""Sections 4.1 and 4.2: textbook facts on function fields and their codes."""

from collections.abc import Iterator

from prmspec import reference as ref
from prmspec.audit.claims.samples import SMALL_CURVES, curve_name, oracle_curve, small_curves
from prmspec.audit.evidence import Case, Evidence, cited, search
from prmspec.audit.registry import Says, claim
from prmspec.schoolbook.linear import rank
from prmspec.spec_tests.oracles.lists import minimum_distance

_TEXTBOOKS = "the textbooks that the paper cites"


@claim(
    "section-4.1/principal-divisor",
    "A non-zero function has as many zeros as poles.",
    "zeros are counted with their multiplicities and degrees",
    place="Section 4.1, third paragraph",
    credit=_TEXTBOOKS,
    reference=["Curve"],
)
def principal_divisor(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for curve in small_curves(deep):
            model = oracle_curve(curve)
            orders = model.pole_numbers(2 * model.genus + model.x_order)
            zeros = (model.functions(orders, curve.places) == 0).sum(axis=1).tolist()
            for order, found in zip(orders, zeros, strict=True):
                yield Case(order - found, {"curve": curve_name(curve), "pole order": order, "zeros": found})

    sample = search(f"basis functions on {SMALL_CURVES}", cases())
    return cited("Only zeros at evaluation places were counted, each once, against the pole order.", sample)


@claim(
    "section-4.1/riemann-roch",
    r"$\ell(G) \ge @dimension$ for $G$ of degree $m$, with equality from $m = @start$ on.",
    "none",
    formulas={"dimension": "m - g + 1", "start": "2*g - 1"},
    place="Section 4.1, equation (2)",
    credit="the Riemann-Roch theorem",
    reference=["AGCode"],
    checks=["ag.basis/dimension", "ag.basis/functions"],
)
def riemann_roch(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for curve in small_curves(deep):
            g = oracle_curve(curve).genus
            for m in range(2 * g + 4):
                excess = ref.AGCode(curve, m).dimension - says.dimension(m=m, g=g)
                facts = {"curve": curve_name(curve), "m": m}
                yield Case(excess if m < says.start(g=g) else excess == 0, facts)
                if m == 2 * g - 1 and oracle_curve(curve).conductor == 2 * g:  # the last gap, so equality starts here
                    yield Case(m == says.start(g=g), facts)

    return cited("", search(rf"the bases computed for $G = mP_\infty$ on {SMALL_CURVES}", cases()))


@claim(
    "section-4.1/hurwitz",
    "A separable cover of degree $h$, of a curve of genus $g_0$, has a genus with $@genus$. Here $D$ is the degree of "
    "the different, which is not negative. In a tame cover, a place of index $e$ adds $e - 1$ times its degree to it.",
    "both curves have the same field of constants",
    formulas={"genus": "g == 1 + h*(g_0 - 1) + D/2"},
    credit="Hurwitz's formula",
)
def hurwitz(says: Says, deep: bool) -> Evidence:
    def case(r: int, m: int) -> Case:
        """x -> x^h covers y^r + y = x^m, whose pole numbers are the sums of r and m. It ramifies at x = 0 and P_inf."""
        model = oracle_curve(ref.Hermitian(ref.field_of_order(r * r)))
        h = (r + 1) // m
        ramified = 1 + sum(x == 0 for x, _ in model.places)
        gaps_below = set(range(r * m)) - {i * r + j * m for i in range(m) for j in range(r * m)}
        facts = {"g": len(model.gaps), "h": h, "g_0": len(gaps_below), "D": ramified * (h - 1)}
        return Case(says.genus.margin(**facts), facts)

    cases = (case(r, m) for r in (2, 3, 5, 7) for m in range(1, r + 1) if (r + 1) % m == 0)
    return cited("", search("Hermitian curves, as covers of the curves $y^r + y = x^m$", cases))


@claim(
    "section-4.2/dimension",
    r"$C(\mathcal{P}; G)$ has dimension $\ell(G)$.",
    r"$\deg G < N$",
    place="Section 4.2, after equation (3)",
    credit=_TEXTBOOKS,
    premises=["section-4.1/principal-divisor"],
    reference=["AGCode"],
    checks=["ag.basis/dimension"],
)
def dimension(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for curve in small_curves(deep):
            N = len(curve.places)
            for m in (N // 3, N // 2, N - 1):
                code = ref.AGCode(curve, m)
                found = rank(oracle_curve(curve).F, code.generator)
                yield Case(found == code.dimension, {"curve": curve_name(curve), "degree": m})

    return cited("", search(f"three degrees up to $N - 1$ on {SMALL_CURVES}", cases()))


@claim(
    "section-4.2/distance",
    r"$C(\mathcal{P}; G)$ has minimum distance at least $@distance$, for $G$ of degree $m$.",
    "$m < N$",
    formulas={"distance": "N - m"},
    place="Section 4.2, after equation (3)",
    credit="Goppa's bound",
    premises=["section-4.1/principal-divisor"],
    reference=["AGCode"],
    checks=["ag.basis/goppa-bound", "ag.basis/products"],
)
def goppa(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for curve in small_curves(deep):
            model, N = oracle_curve(curve), len(curve.places)
            for m in model.pole_numbers(N - 1)[:5]:
                if exact := minimum_distance(model.F, ref.AGCode(curve, m).generator):
                    yield Case(exact - says.distance(N=N, m=m), {"curve": curve_name(curve), "m": m, "distance": exact})

    return cited("", search(f"exact distances up to dimension 5 on {SMALL_CURVES}", cases()))
