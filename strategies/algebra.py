"""Fields, degrees, curves and multiplication friendly pairs."""

from collections.abc import Collection
from functools import cache, lru_cache
from math import isqrt

from hypothesis import strategies as st
from sympy import ZZ, primerange
from sympy.polys.galoistools import gf_irreducible_p

from prmspec.reference import Curve, Field, Pair, finite_field, friendly_pair
from prmspec.reference.algebra.fields import MAX_ORDER
from prmspec.reference.plans import make_curve
from prmspec.reference.tower import MAX_RANK
from prmspec.strategies.arguments import between, drawn, ensure, pick

FAMILIES = ("line", "hermitian", "tower")


@cache
def prime_powers(max_size: int) -> list[tuple[int, int, int]]:
    """Each (q, p, e) with q = p^e <= max_size, rising."""
    primes = map(int, primerange(max_size + 1))
    return sorted((p**e, p, e) for p in primes for e in range(1, max_size.bit_length()) if p**e <= max_size)


@lru_cache(maxsize=4096)
def next_modulus(p: int, e: int, start: int) -> tuple[int, ...]:
    """The first irreducible x^e + c(x) from c = `start` on, going round."""
    while True:
        modulus = (*(start // p**i % p for i in range(e)), 1)
        if gf_irreducible_p(list(modulus[::-1]), p, ZZ):
            return modulus
        start += 1


@st.composite
def fields_among(draw: st.DrawFn, sizes: list[tuple[int, int, int]]) -> Field:
    """The degree, the characteristic and the modulus are drawn in turn, so that each shrinks on its own."""
    degree = draw(st.sampled_from(sorted({e for _, _, e in sizes})))
    q, p, e = pick(draw, [size for size in sizes if size[2] == degree])
    return finite_field(p, next_modulus(p, e, draw(st.integers(0, q - 1))))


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
    sizes = [
        (q, p, e)
        for q, p, e in prime_powers(max_size)
        if q >= min_size
        and e >= min_degree
        and (max_degree is None or e <= max_degree)
        and (characteristics is None or p in characteristics)
    ]
    ensure(sizes, "no field meets these bounds")
    return fields_among(sizes)


@st.composite
def elements(draw: st.DrawFn, field: Field | st.SearchStrategy[Field], *, nonzero: bool = False) -> int:
    """Elements of a field, as integers."""
    return draw(st.integers(int(nonzero), drawn(draw, field).q - 1))


@st.composite
def degrees(
    draw: st.DrawFn, field: Field | st.SearchStrategy[Field], *, min_degree: int = 1, max_degree: int = 4
) -> int:
    """Degrees d < q, as a Reed-Muller code over the field needs."""
    return draw(between("degree", 1, min_degree, min(max_degree, drawn(draw, field).q - 1)))


def curve_shapes(max_field_size: int, max_places: int, max_level: int) -> list[tuple[int, str, int | None, int, int]]:
    """Each (places, family, level, p, e), by rising number of places."""
    shapes: list[tuple[int, str, int | None, int, int]] = []
    for q, p, e in prime_powers(max_field_size):
        shapes.append((q, "line", None, p, e))
        if e % 2 == 0:
            r = isqrt(q)
            shapes.append((r**3, "hermitian", None, p, e))
            levels = [t for t in range(2, min(max_level, MAX_RANK) + 1) if r ** (t - 1) <= MAX_RANK]
            shapes += [(r**t * (r - 1), "tower", t, p, e) for t in levels]
    return sorted((shape for shape in shapes if shape[0] <= max_places), key=lambda shape: shape[0])


cached_curve = lru_cache(maxsize=256)(make_curve)


@st.composite
def curves(
    draw: st.DrawFn,
    *,
    families: Collection[str] = FAMILIES,
    max_field_size: int = 25,
    min_places: int = 2,
    max_places: int = 200,
    min_level: int = 2,
    max_level: int = 4,
) -> Curve:
    """The line, the Hermitian curve and the tower, over any modulus. They shrink towards the fewest places."""
    ensure(set(families) <= set(FAMILIES), f"the families are {FAMILIES}")
    ensure(max_field_size <= MAX_ORDER, f"max_field_size must be at most {MAX_ORDER}")
    between("level", 2, min_level, max_level)
    shapes = [
        (family, level, p, e)
        for size, family, level, p, e in curve_shapes(max_field_size, max_places, max_level)
        if family in families and size >= min_places and (level is None or level >= min_level)
    ]
    ensure(shapes, "no curve meets these bounds")
    chosen = draw(st.sampled_from(list(dict.fromkeys(shape[0] for shape in shapes))))
    family, level, p, e = pick(draw, [shape for shape in shapes if shape[0] == chosen])
    return cached_curve(family, draw(fields_among([(p**e, p, e)])), level)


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
