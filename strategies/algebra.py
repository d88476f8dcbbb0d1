"""Fields, degrees, curves and multiplication friendly pairs."""

from collections.abc import Collection
from functools import lru_cache
from typing import Protocol

from hypothesis import strategies as st

from prmspec.reference import Curve, Field, Pair, finite_field, friendly_pair
from prmspec.reference.algebra.fields import MAX_ORDER
from prmspec.reference.plans import make_curve
from prmspec.schoolbook.curves import FAMILIES
from prmspec.strategies.arguments import between, drawn, ensure, pick
from prmspec.strategies.builders.curves import curve_shapes
from prmspec.strategies.builders.fields import field_of, prime_powers


class HasSize(Protocol):
    """A field of the reference's, or any other object that knows its number of elements."""

    @property
    def q(self) -> int: ...


@st.composite
def fields_among(draw: st.DrawFn, sizes: tuple[tuple[int, int], ...]) -> Field:
    """The degree e, the characteristic p and the modulus are drawn in turn, so that each shrinks on its own."""
    degree = draw(st.sampled_from(sorted({e for _, e in sizes})))
    p, e = pick(draw, [size for size in sizes if size[1] == degree])
    return finite_field(p, tuple(field_of(p, e, draw(st.integers(0, p**e - 1))).modulus))


def fields(
    *,
    min_size: int = 2,
    max_size: int = 64,
    min_degree: int = 1,
    max_degree: int | None = None,
    characteristics: Collection[int] | None = None,
) -> st.SearchStrategy[Field]:
    """Finite fields, with any irreducible modulus. They shrink towards the least degree and characteristic."""
    between("size", 2, min_size, max_size)
    ensure(max_size <= MAX_ORDER, f"max_size must be at most {MAX_ORDER}")
    sizes = tuple(
        (p, e)
        for p, e in prime_powers(max_size)
        if p**e >= min_size
        and e >= min_degree
        and (max_degree is None or e <= max_degree)
        and (characteristics is None or p in characteristics)
    )
    ensure(sizes, "no field meets these bounds")
    return fields_among(sizes)


@st.composite
def elements(draw: st.DrawFn, field: HasSize | st.SearchStrategy[HasSize], *, nonzero: bool = False) -> int:
    """Elements of a field, as integers."""
    return nonzero + draw(st.integers(0, drawn(draw, field).q - 1 - nonzero))


@st.composite
def degrees(
    draw: st.DrawFn, field: HasSize | st.SearchStrategy[HasSize], *, min_degree: int = 1, max_degree: int = 4
) -> int:
    """Degrees d < q, as a Reed-Muller code over the field needs."""
    return draw(between("degree", 1, min_degree, min(max_degree, drawn(draw, field).q - 1)))


cached_curve = lru_cache(maxsize=256)(make_curve)


@st.composite
def curves(
    draw: st.DrawFn,
    *,
    families: Collection[str] = tuple(FAMILIES),
    max_field_size: int = 25,
    min_places: int = 2,
    max_places: int = 200,
    min_level: int = 2,
    max_level: int = 4,
) -> Curve:
    """The line, the Hermitian curve and the tower, over any modulus. They shrink towards the fewest places."""
    ensure(set(families) <= set(FAMILIES), f"the families are {tuple(FAMILIES)}")
    ensure(max_field_size <= MAX_ORDER, f"max_field_size must be at most {MAX_ORDER}")
    between("level", 2, min_level, max_level)
    shapes = [
        X
        for X in curve_shapes(max_field_size, max_places)
        if X.family in families and X.size >= min_places and (min_level <= X.t <= max_level or not X.has_levels)
    ]
    ensure(shapes, "no curve meets these bounds")
    family = draw(st.sampled_from(list(dict.fromkeys(X.family for X in shapes))))
    X = pick(draw, [X for X in shapes if X.family == family])
    return cached_curve(family, draw(fields_among(((X.F.p, X.F.e),))), X.t if X.has_levels else None)


@st.composite
def pair_parameters(
    draw: st.DrawFn, q: int, min_d: int, max_d: int, min_k: int, max_k: int, max_m: int
) -> tuple[int, int, int]:
    top = min(q, max_m)
    k = draw(between("k", 1, min_k, min(max_k, (top - 1) // max(min_d, 1) + 1)))
    d = draw(between("d", 2, min_d, min(max_d, (top - 1) // (k - 1)) if k > 1 else max_d))
    return d, k, draw(st.integers(d * (k - 1) + 1, top))


@st.composite
def pairs(
    draw: st.DrawFn,
    field: Field | st.SearchStrategy[Field],
    *,
    min_d: int = 2,
    max_d: int = 4,
    min_k: int = 1,
    max_k: int = 4,
    max_m: int = 16,
) -> Pair:
    """The (d, k, m) pairs of Lemma 5.2 over a field."""
    F = drawn(draw, field)
    return friendly_pair(F, *draw(pair_parameters(F.q, min_d, max_d, min_k, max_k, max_m)))
