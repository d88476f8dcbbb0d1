"""Section 5: multiplication friendly pairs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from prmspec.reference import plain_limits
from prmspec.reference.algebra.elements import Element, Vector, vector
from prmspec.reference.algebra.extensions import Extension, extension_field
from prmspec.reference.algebra.fields import Array, Field
from prmspec.reference.algebra.linear import matrix_of
from prmspec.reference.algebra.polynomials import Polynomial, lagrange
from prmspec.reference.curves import MAX_ENTRIES
from prmspec.reference.errors import require, within
from prmspec.reference.seam import has_twin

MAX_PRODUCT_DEGREE = 1024


class Pair(NamedTuple):
    """Definition 3: for m >= k, linear maps pi from F_(q^k) to F_q^m, and psi back, such that

        pi(1) = (1, ..., 1)   and   psi(pi(a_1) * ... * pi(a_d)) = a_1 ... a_d,

    where * multiplies coordinate by coordinate. With a_2 = ... = a_d = 1, psi undoes pi, which is Lemma 5.1.
    Both are matrices that act on columns. An element of F_(q^k) = F_q[x]/(Q) is the column of its
    coefficients of 1, x, ..., x^(k-1).

    >>> from prmspec.reference import field_of_order
    >>> pair = friendly_pair(field_of_order(5), d=2, k=2, m=5)
    >>> pi_of_x = pair.pi @ [0, 1]
    >>> star_product = pi_of_x * pi_of_x % 5  # a word of the code C^(*2), the span of all such products
    >>> pair.extension.modulus.tolist(), (pair.psi @ star_product % 5).tolist()  # x^2 = 1 + 2x modulo Q
    ([4, 3, 1], [1, 2])
    """

    extension: Extension
    d: int
    pi: Array
    psi: Array

    @property
    def distance(self) -> int:
        """Lemma 5.2's bound for the span of the products: they are values of polynomials of degree at most d(k-1)."""
        m, k = self.pi.shape
        return int(m - self.d * (k - 1))


def require_pair_parameters(q: int, d: int, k: int, m: int) -> None:
    """The hypotheses of Lemma 5.2."""
    require(d >= 2 and k >= 1, f"Lemma 5.2 needs d >= 2 and k >= 1, and d = {d}, k = {k}")
    degree = d * (k - 1)
    require(degree < m <= q, f"Lemma 5.2 needs d(k-1) < m <= q, and d(k-1) = {degree}, m = {m}, q = {q}")
    within(degree, MAX_PRODUCT_DEGREE, "d(k-1)")
    within(k * m, MAX_ENTRIES, "the size of pi")


def friendly_pair(field: Field, d: int, k: int, m: int) -> Pair:
    """Lemma 5.2: a (d, k, m)_q-multiplication friendly pair."""
    require_pair_parameters(field.q, d, k, m)
    return build_pair(field, d, k, m)


def pi(z: Polynomial[Element], alpha: Sequence[Element]) -> Vector:
    """The proof's pi: the values of z at alpha_1, ..., alpha_m."""
    return [z(alpha_i) for alpha_i in alpha]


def psi(c: Sequence[Element], alpha: Sequence[Element], Q: Polynomial[Element]) -> Polynomial[Element]:
    """The proof's psi: the residue of the f, of degree below len(alpha), that has the values c at these alpha_i."""
    f = lagrange(alpha, c)
    return f % Q


@has_twin("pairs.build_pair")
def build_pair(F_q: Field, d: int, k: int, m: int) -> Pair:
    """The matrices of pi and psi, where alpha_1, ..., alpha_m are the elements with the labels 0, ..., m - 1.

    A word of the Reed-Solomon code C is known by its first dim C coordinates. So psi may read those alone,
    which is one way to extend it from C to all of F_q^m.
    """
    dim_C = d * (k - 1) + 1
    plain_limits.guard_pair(F_q.q, k, m, dim_C)
    extension = extension_field(F_q, k)
    Q = extension.Q
    alpha = vector(F_q, range(m))

    def pi_of_coefficients(z: Vector) -> Vector:
        return pi(Polynomial(z), alpha)

    def psi_of_first_coordinates(c: Vector) -> Vector:
        """These d(k-1) + 1 values fix the proof's f, whose degree is at most d(k-1)."""
        return psi(c, alpha[:dim_C], Q).padded(k)

    pi_matrix = matrix_of(pi_of_coefficients, F_q, k)
    on_first_coordinates = matrix_of(psi_of_first_coordinates, F_q, dim_C)
    on_the_others = np.zeros((k, m - dim_C), np.int64)
    psi_matrix = np.hstack([on_first_coordinates, on_the_others])
    return Pair(extension, d, pi_matrix, psi_matrix)
