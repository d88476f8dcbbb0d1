"""F_(q^k) = F_q[x]/(Q(x)) over any `Field`, at any size.

`Extension` does the arithmetic, on arrays of k coefficients, low degree first. Calling it wraps such an array with
operators, as `Element` does for a `Field`.
"""

import random
from typing import Any

import numpy as np
from sympy import primefactors

from prmspec.reference.algebra.caches import kept
from prmspec.reference.algebra.elements import Element, value_in, vector
from prmspec.reference.algebra.fields import Array, Field
from prmspec.reference.algebra.matrices import matmul
from prmspec.reference.algebra.polynomials import Polynomial
from prmspec.reference.algebra.rings import RingElement
from prmspec.reference.errors import require, within
from prmspec.reference.seam import has_twin

MAX_DEGREE = 256
MAX_SEARCH_WORK = 15 * 10**8
_SMALL_FACTORS = 16


class Extension:
    """The ring F_q[x]/(Q) for a monic Q. It is a field if `is_field()`."""

    def __init__(self, base: Field, modulus: Array) -> None:
        self.base = base
        self.modulus = base.elements(modulus, "the modulus")
        self.k = len(modulus) - 1
        require(self.k >= 1 and modulus[-1] == 1, "the modulus must be monic, of degree at least 1")
        within(self.k, MAX_DEGREE, "the degree of the extension")
        self.residues = np.eye(2 * self.k, self.k, dtype=np.int64)  # row j is x^j modulo Q
        x_to_the_k = base.neg(self.modulus[:-1])
        for j in range(self.k, 2 * self.k):
            before = self.residues[j - 1]
            self.residues[j, 1:] = before[:-1]
            self.residues[j] = base.mul_add(before[-1], x_to_the_k, self.residues[j])
        self._rolls = np.arange(2 * self.k) - np.arange(self.k)[:, None]
        self.one, self.x = self.residues[:2]

    def __call__(self, coefficients: Array) -> "ExtensionElement":
        return ExtensionElement(self, coefficients)

    @property
    def Q(self) -> Polynomial[Element]:
        """The modulus, as a polynomial."""
        return Polynomial(vector(self.base, self.modulus))

    def mul(self, a: Array, b: Array) -> Array:
        """Each row of `a` (or `a` alone) times the element b."""
        if a.ndim == 1:
            return product(self, a, b)
        return matmul(self.base, a, matmul(self.base, self.shifts(b), self.residues))

    def shifts(self, b: Array) -> Array:
        """Row i is the polynomial x^i b, with 2k coefficients."""
        return np.concatenate([b, np.zeros_like(b)]).take(self._rolls)

    def power(self, a: Array, n: int) -> Array:
        result = a if n else self.one
        for bit in f"{n:b}"[1:]:
            result = self.mul(result, result)
            result = self.mul(result, a) if bit == "1" else result
        return result

    def powers(self, a: Array, count: int) -> Array:
        """a^0, ..., a^(count-1)."""
        rows: Array = self.one[None]
        while len(rows) < count:
            rows = np.vstack([rows, self.mul(rows[: count - len(rows)], a)])
            a = self.mul(a, a)
        return rows

    def is_field(self) -> bool:
        """Ben-Or's test: Q has a factor whose degree divides i just if it shares one with x^(q^i) - x."""
        F = self.base
        image = self.x
        frobenius = None  # the matrix of a -> a^q, which is worth making only for a Q that has no small factor
        for i in range(1, self.k // 2 + 1):
            if i == _SMALL_FACTORS:
                frobenius = self.powers(self.power(self.x, F.q), self.k)
            image = self.power(image, F.q) if frobenius is None else matmul(F, image[None], frobenius).ravel()
            if not _coprime(F, self.modulus, F.sub(image, self.x)):
                return False
        return True

    def is_primitive(self, a: Array) -> bool:
        """Whether the non-zero element a generates the multiplicative group of this field."""
        order = self.base.q**self.k - 1
        return not any(np.array_equal(self.power(a, order // ell), self.one) for ell in primefactors(order))


class ExtensionElement(RingElement):
    """An element of an `Extension`, with operators. The other operand may be an element of its base field."""

    def __init__(self, ring: Extension, coefficients: Array) -> None:
        self.ring = ring
        self.coefficients = coefficients

    def __repr__(self) -> str:
        return f"{Polynomial(vector(self.ring.base, self.coefficients))} modulo {self.ring.Q}"

    def __hash__(self) -> int:
        return hash(tuple(self.coefficients.tolist()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ExtensionElement) and np.array_equal(self.coefficients, other.coefficients)

    def one(self) -> "ExtensionElement":
        return self.ring(self.ring.one)

    def _coefficients_of(self, operand: Any) -> Array:
        if isinstance(operand, ExtensionElement):
            return operand.coefficients
        constant = value_in(self.ring.base, operand)
        if constant is None:
            raise TypeError(f"{operand!r} is not an element of this ring")
        return self.ring.base.mul(constant, self.ring.one)

    def __add__(self, other: Any) -> "ExtensionElement":
        return self.ring(self.ring.base.add(self.coefficients, self._coefficients_of(other)))

    def __mul__(self, other: Any) -> "ExtensionElement":
        return self.ring(self.ring.mul(self.coefficients, self._coefficients_of(other)))


@has_twin("extensions.product")
def product(K: Extension, a: Array, b: Array) -> Array:
    """The product of two elements."""
    return product_by_shifts(K, a, b)


def product_by_shifts(K: Extension, a: Array, b: Array) -> Array:
    """Multiply the polynomials, and replace each x^j from x^k on by its residue."""
    low, high = matmul(K.base, a[None], K.shifts(b)).reshape(2, 1, K.k)
    return K.base.add(low, matmul(K.base, high, K.residues[K.k :])).ravel()


def _coprime(F: Field, f: Array, g: Array) -> bool:
    """Euclid's algorithm, one leading term at a time."""
    while g.any():
        g = g[: g.nonzero()[0][-1] + 1]
        minus_monic = F.div(g, F.neg(g[-1]))
        f = f.copy()
        for top in range(len(f), len(g) - 1, -1):
            f[top - len(g) : top] = F.mul_add(f[top - 1], minus_monic, f[top - len(g) : top])
        f, g = g, f[: len(g) - 1]
    return len(f) == 1


@kept(lambda K: K.base.entries + 4 * K.k**2)
def extension_field(base: Field, k: int, primitive: bool = False) -> Extension:
    """A field of degree k over `base`, the same each time; if `primitive`, one that x generates.

    About one monic Q in k is irreducible, so a few random ones are tried.
    """
    within(k, MAX_DEGREE, "the degree of the extension")
    within(k**3 * base.degree * (base.q - 1).bit_length(), MAX_SEARCH_WORK, "the search for a modulus, k^3 e log q,")
    source = random.Random(0)  # Python keeps random() the same from version to version
    while True:
        K = Extension(base, np.array([int(source.random() * base.q) for _ in range(k)] + [1]))
        if K.is_field() and (not primitive or K.is_primitive(K.x)):
            return K
