"""Which multiplicity and list size guarantee a radius. Everything here is exact integer counting.

An interpolation polynomial Q(Y) = sum Q_j Y^j has weighted degree at most D if Q_j lies in L((D - jm) P_inf).
A non-zero one exists if it has more unknowns than there are conditions. Then Q(f) lies in L(D P_inf) for
every f in L(m P_inf), so Q(f) = 0 as soon as the multiplicities on f's word, its score, add up past D.

A radius here is a number of positions, where the paper's tau is a fraction. And m is the whole degree of the
divisor, which Lemma 7.1 writes as m + g.
"""

from itertools import count
from math import comb
from typing import NamedTuple

from prmspec.reference.codes import FunctionCode
from prmspec.reference.errors import require


class Parameters(NamedTuple):
    multiplicity: int
    list_size: int  # the degree of Q in Y, which bounds the length of the list
    conditions: int


def conditions_at(multiplicity: int) -> int:
    """A zero of order s imposes a condition for each t^u (Y - y)^v with u + v < s."""
    return comb(multiplicity + 1, 2)


def inside_johnson_bound(N: int, m: int, ell: int, radius: int) -> bool:
    """Whether radius / N < 1 - sqrt(ell m / N). Then some multiplicity is enough.

    Lemma 7.1's radius amounts to 1 - sqrt(ell (m - g) / N), which leaves out the genus and is false (docs/errata.md).
    Theorem 7.3 does not need that. The repaired Corollary 6.2 has m < d(d+1)M' and dM' <= 2 r^t, so that
    m / N < 2(d+1)/(r-1) <= eps, and its radius 1 - sqrt(eps) is inside.
    """
    agreement = N - radius
    return agreement > 0 and agreement**2 > ell * N * m


def johnson_list_size(N: int, m: int, radius: int) -> int:
    """Johnson's bound, which the paper does not name, on the words within a radius that is inside it.

    If k words each agree with one word in `agreement` places, and with each other in at most m, then Cauchy and
    Schwarz give k agreement^2 / N <= agreement + (k - 1) m. The audit's list sizes for Theorems 7.3 and 7.4 use it too.
    """
    agreement = N - radius
    return N * (agreement - m) // (agreement**2 - N * m)


def least_list_size(code: FunctionCode, D: int, conditions: int, at_most: int | None = None) -> int | None:
    """The least degree in Y at which weighted degree D leaves more unknowns than conditions.

    It bounds the length of the list, and is at most D / m. None if there is no such degree up to `at_most`.
    """
    H = code.curve.semigroup
    m = code.degree
    unknowns = 0
    for j in count() if at_most is None else range(at_most + 1):
        if j * m > D:
            break
        unknowns += H.dimension(D - j * m)
        if unknowns > conditions:
            return j
    return None


def weighted_degree(code: FunctionCode, list_size: int, conditions: int) -> int:
    """The least D that leaves more unknowns than conditions, at this degree in Y."""
    H = code.curve.semigroup
    m = code.degree
    D = 0
    while sum(H.dimension(D - j * m) for j in range(list_size + 1)) <= conditions:
        D += 1
    return D


def require_radius(radius: int) -> None:
    require(radius >= 0, f"the radius must not be negative, and is {radius}")
