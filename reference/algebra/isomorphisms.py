"""Two models of one field with q^2 elements."""

from collections.abc import Sequence
from functools import cached_property
from itertools import product

from prmspec.reference.algebra.elements import Element, all_elements
from prmspec.reference.algebra.extensions import Extension
from prmspec.reference.algebra.fields import Array, Field
from prmspec.reference.algebra.polynomials import Polynomial, roots


class Isomorphism:
    """From F_q[x]/(Q), with Q of degree 2, to the field K. It takes c in F_q to embedding[c], and x to a root of Q."""

    def __init__(self, residues: Extension, K: Field, embedding: Array) -> None:
        self.F_q = residues.base
        self.K = K
        self.embedding = embedding
        Q_over_K = Polynomial(self._embedded(c) for c in residues.Q)
        self.root, _ = roots(Q_over_K)

    def _embedded(self, c: Element) -> Element:
        return Element(self.K, int(self.embedding[int(c)]))

    def __call__(self, z: Sequence[Element]) -> Element:
        """The image of z_0 + z_1 x."""
        return self._embedded(z[0]) + self._embedded(z[1]) * self.root

    @cached_property
    def _preimages(self) -> dict[Element, Sequence[Element]]:
        return {self(z): z for z in product(all_elements(self.F_q), repeat=2)}

    def inverse(self, v: Element) -> Sequence[Element]:
        """The z_0 and z_1 whose image is v."""
        return self._preimages[v]
