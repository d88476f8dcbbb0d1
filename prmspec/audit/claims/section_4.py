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
                yield Case(excess if m < says.start(g=g) else excess == 0, {"curve": curve_name(curve), "m": m})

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
    def case(r: int) -> Case:
        """x^(r+1) = y^r + y ramifies totally where x is zero, and at infinity."""
        model = oracle_curve(ref.Hermitian(ref.field_of_order(r * r)))
        ramified = 1 + sum(x == 0 for x, _ in model.places)
        facts = {"g": len(model.gaps), "h": r + 1, "g_0": 0, "D": ramified * r}
        return Case(says.genus.margin(**facts), facts)

    return cited("", search("Hermitian curves, as covers of the $y$-line", map(case, (2, 3, 4, 5))))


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
