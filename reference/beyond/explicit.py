"""Explicit functions in place of a Sidon sequence: one interpolation, with no search and no chance.

Lemma 6.1 uses the Sidon property only to make the K = C(n+d, d) monomials in the f_i independent. This does so too.

1. `simplex_points`: no non-zero F of degree at most d vanishes on all of these K points u_a.
2. `explicit_pole_bound`: take the least L for which L(L P) has dimension K. Then there are K places Q_a at which a
   function of that space can be given any values.
3. `Explicit`: let f_i have the i-th coordinate of u_a as its value at Q_a. Then F(f_1, ..., f_n) has the value F(u_a)
   at Q_a, so it is not zero if F is not.

The code is [N, K, >= N - dL] with L <= K + g - 1, and the decoders are those of the paper.
"""

from math import comb

from prmspec.reference.algebra.elements import as_array
from prmspec.reference.algebra.fields import Array
from prmspec.reference.beyond.combinations import Combined, Space, require_enough_places
from prmspec.reference.curves import Curve
from prmspec.reference.reed_muller import monomials, require_reed_muller
from prmspec.reference.semigroups import Semigroup


def simplex_points(n: int, d: int) -> Array:
    """The points u_a = (c_(a_1), ..., c_(a_n)) with a_1 + ... + a_n <= d, where c_j is the element written as j.

    For each such b, let B_b be the product of the x_i - c_j over all i and all j < b_i. It is zero at u_a unless
    a_i >= b_i for all i, and it is not zero at u_b. So the K polynomials B_b have a triangular matrix of values,
    and they are a basis of the polynomials of degree at most d.

    >>> simplex_points(2, 2).tolist()
    [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]]
    """
    return as_array([[X.count(i) for i in range(n)] for X in monomials(n, d)])


def explicit_pole_bound(H: Semigroup, n: int, d: int) -> int:
    """The least L for which L(L P) has dimension C(n+d, d)."""
    return H.least_degree(comb(n + d, d))


class Explicit(Combined):
    """Construction I with interpolated functions. `Concatenation` makes Construction II of it.

    The Q_a are the first places at which the earlier ones leave the value free. So the functions depend neither
    on the curve's basis nor on the number of `places`.

    >>> from prmspec.reference import Hermitian, field_of_order
    >>> code = Explicit(Hermitian(field_of_order(121)), n=10, d=2)
    >>> code.length, code.dimension, code.distance
    (1331, 66, 1091)
    """

    def __init__(self, curve: Curve, n: int, d: int, places: int | None = None) -> None:
        require_reed_muller(curve.field.q, n, d)
        L = explicit_pole_bound(curve.semigroup, n, d)
        require_enough_places(curve, n, d, L, places, "explicit")
        space = Space(curve, n, d, L)
        u = simplex_points(n, d)
        f = space.interpolate(u.T)
        super().__init__(curve, d, space.combinations(f), places)
        self.pole_bound = L
        self.free_places = space.free_places  # the numbers of the places Q_a
