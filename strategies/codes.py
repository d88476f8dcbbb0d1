"""Codes."""

from hypothesis import strategies as st

from prmspec.reference import AGCode, ConstructionI, ConstructionII, Curve, Field, PuncturedRM, reed_solomon
from prmspec.reference.algebra.fields import square_root
from prmspec.schoolbook.fields import gf
from prmspec.strategies.algebra import degrees
from prmspec.strategies.arguments import between, drawn, ensure
from prmspec.strategies.choices import Choices
from prmspec.strategies.parts.points import any_points
from prmspec.strategies.sidon import grow, sidon_sequences


@st.composite
def reed_solomon_codes(
    draw: st.DrawFn,
    field: Field | st.SearchStrategy[Field],
    *,
    min_length: int = 1,
    max_length: int = 16,
    min_dimension: int = 1,
    max_dimension: int = 16,
) -> AGCode:
    """Reed-Solomon codes on any distinct points, in any order. They shrink towards 0, 1, 2, ..."""
    F = drawn(draw, field)
    n = draw(between("length", 1, max(min_length, min_dimension), min(max_length, F.q)))
    k = draw(between("dimension", 1, min_dimension, min(max_dimension, n)))
    return reed_solomon(F, any_points(Choices(draw), gf({"p": F.p, "modulus": F.modulus}), n), k)


@st.composite
def ag_codes(
    draw: st.DrawFn, curve: Curve | st.SearchStrategy[Curve], *, min_degree: int = 0, max_degree: int | None = None
) -> AGCode:
    """One-point codes on all evaluation places, in any order, with a degree below their length."""
    X = drawn(draw, curve)
    degree = draw(between("degree", 0, min_degree, X.size - 1 if max_degree is None else min(max_degree, X.size - 1)))
    return AGCode(X, degree, X.places[Choices(draw).in_any_order(range(X.size))])


@st.composite
def punctured_codes(
    draw: st.DrawFn, field: Field | st.SearchStrategy[Field], *, max_n: int = 3, max_d: int = 4, max_length: int = 12
) -> PuncturedRM:
    """Reed-Muller codes on any multiset of points."""
    F, n = drawn(draw, field), draw(between("n", 1, 1, max_n))
    point = st.lists(st.integers(0, F.q - 1), min_size=n, max_size=n)
    d = draw(degrees(F, max_degree=max_d))
    return PuncturedRM(F, n, d, draw(st.lists(point, min_size=1, max_size=max_length)))


def possible_degrees(curve: Curve, construction: int, n: int, ds: range, max_degree: int) -> list[int]:
    """Those d for which the curve carries a code in n variables with dL <= max_degree."""
    q = square_root(curve.field.q) if construction == 2 else curve.field.q
    return [d for d in ds if d < q and len(grow(d, [0] * n, curve, max_degree // d)) == n]


@st.composite
def constructed_codes(
    draw: st.DrawFn,
    curve: Curve | st.SearchStrategy[Curve],
    *,
    construction: int = 1,
    min_n: int = 1,
    max_n: int = 3,
    min_d: int = 2,
    max_d: int = 3,
    max_degree: int | None = None,
) -> ConstructionI | ConstructionII:
    """Codes of Construction 1 or 2 on a curve, with dL at most `max_degree` and below the number of places."""
    ensure(construction in (1, 2), f"the construction must be 1 or 2, and is {construction}")
    between("d", 2, min_d, max_d)
    X = drawn(draw, curve)
    top = X.size - 1 if max_degree is None else min(max_degree, X.size - 1)
    ds = possible_degrees(X, construction, min_n, range(min_d, max_d + 1), top)
    ensure(ds, f"{X} has too few places for such a code")
    d = draw(st.sampled_from(ds))
    a = draw(sidon_sequences(d, min_n=min_n, max_n=max_n, max_term=top // d, curve=X))
    return (ConstructionII if construction == 2 else ConstructionI)(X, len(a), d, a)
