"""Which radii the paper's decoders guarantee, by counting unknowns and conditions in integers."""

from bisect import bisect_left, bisect_right
from functools import lru_cache
from math import comb, isqrt
from typing import NamedTuple

from prmspec.schoolbook.curves import Model

MOST_MULTIPLICITY = 80


class Interpolation(NamedTuple):
    multiplicity: int
    degree_in_y: int


class OnePoint(NamedTuple):
    """The values of L(degree P) at `length` places, on a curve with these gaps. On the line there are none."""

    length: int
    degree: int
    gaps: tuple[int, ...] = ()


def one_point(X: Model, length: int, degree: int) -> OnePoint:
    return OnePoint(length, degree, tuple(X.gaps))


def last_radius_below_johnson(code: OnePoint, symbols: int = 1) -> int:
    return code.length - isqrt(symbols * code.length * code.degree) - 1


def johnson_list_size(length: int, distance: int, radius: int, ell: int = 1) -> int | None:
    """Johnson's bound on the size of a list, for lists of `ell` symbols. None past the Johnson radius."""
    agreement, overlap = length - radius, length - distance
    excess = agreement**2 - ell * length * overlap
    return ell * length * (agreement - overlap) // excess if agreement > 0 and excess > 0 else None


def _unknowns_without_gaps(pole_order: int, degree: int) -> int:
    """The monomials x^i Y^j with i + j degree <= pole_order. No curve has more unknowns than the line."""
    powers_of_y = max(pole_order // degree + 1, 0)
    return powers_of_y * (pole_order + 1) - degree * comb(powers_of_y, 2)


@lru_cache(maxsize=2**16)
def interpolation(code: OnePoint, radius: int, symbols: int = 1, leeway: int = 0) -> Interpolation | None:
    """The least multiplicity at which Guruswami and Sudan find all within the radius of lists of so many symbols.

    With `leeway`, Q may have that many more poles than the proof allows, and nothing is guaranteed.
    """
    if radius > last_radius_below_johnson(code, symbols):
        return None
    for s in range(1, MOST_MULTIPLICITY + 1):
        conditions = code.length * symbols * comb(s + 1, 2)
        unknowns = 0
        pole_order = s * (code.length - radius) - 1 + leeway  # the most that the coefficient of Y^j may have
        if code.degree and _unknowns_without_gaps(pole_order, code.degree) <= conditions:
            continue
        j = 0
        while pole_order >= 0:
            unknowns += pole_order + 1 - bisect_right(code.gaps, pole_order)
            if unknowns > conditions:
                return Interpolation(s, j)
            pole_order -= code.degree
            j += 1
    return None


def multiplicity_needed(code: OnePoint, radius: int, symbols: int = 1) -> int | None:
    found = interpolation(code, radius, symbols)
    return found.multiplicity if found else None


def guaranteed_radius(code: OnePoint, multiplicity: int, symbols: int = 1, most_degree: int = 10**6) -> int:
    """The largest radius that this multiplicity guarantees with Q of at most this degree in Y, or -1."""

    def too_far(radius: int) -> bool:
        found = interpolation(code, radius, symbols)
        return found is None or found.multiplicity > multiplicity or found.degree_in_y > most_degree

    return bisect_left(range(code.length), True, key=too_far) - 1


def inner_list_sizes(q: int, d: int) -> list[int]:
    """Theorem 7.4. Entry e bounds the list of a block at inner radius e, as far as the inner decoder goes."""
    sizes = []
    for radius in range(q):
        found = interpolation(OnePoint(q, d), radius)
        if found is None:
            break
        johnson = johnson_list_size(q, q - d, radius) or 1
        sizes.append(1 if 2 * radius < q - d else min(found.degree_in_y, johnson))
    return sizes


def concatenated_radius(outer: OnePoint, q: int, d: int, multiplicity: int, most_degree: int = 10**6) -> int:
    """Theorem 7.4. To hide its outer symbol from an inner decoder of radius e, a block needs e + 1 errors."""
    sizes = enumerate(inner_list_sizes(q, d))
    return max((guaranteed_radius(outer, multiplicity, ell, most_degree) + 1) * (e + 1) for e, ell in sizes) - 1


def concatenated_multiplicity(outer: OnePoint, q: int, d: int, radius: int) -> int | None:
    """The least outer multiplicity with which some inner radius guarantees this radius."""
    needed = [multiplicity_needed(outer, radius // (e + 1), ell) for e, ell in enumerate(inner_list_sizes(q, d))]
    return min(filter(None, needed), default=None)
