"""The same fields, fast enough for the largest saved codes. Every table is made by schoolbook arithmetic."""

from functools import cached_property
from math import isqrt

import numpy as np
from numpy.typing import ArrayLike

from prmspec.schoolbook.fields import GF, Array

_AT_ONCE = 2**23  # numbers held for one part of a product


class TabledGF(GF):
    """A field of up to about 2^21 elements. The modulus must be irreducible."""

    @cached_property
    def _logarithms(self) -> tuple[Array, Array]:
        """The logarithm of each element, and the element of each sum of two. That of 0 leads past the powers."""
        order = self.q - 1
        factors = [f for f in range(1, isqrt(order) + 1) if order % f == 0]
        divisors = {*factors, *(order // f for f in factors)} - {order}
        generator = next(g for g in range(1, self.q) if all(self._power_of_one(g, k) != 1 for k in divisors))
        powers = GF(self.p, self.modulus).powers(generator, order)
        logarithms = np.full(self.q, 2 * order)
        logarithms[powers] = np.arange(order)
        return logarithms, np.concatenate([powers, powers, np.zeros(2 * order + 1, np.int64)])

    def mul(self, a: ArrayLike, b: ArrayLike) -> Array:
        if self.small or self.e == 1:
            return super().mul(a, b)
        logarithms, powers = self._logarithms
        return self.array(powers.take(logarithms.take(self.array(a)) + logarithms.take(self.array(b))))

    def product(self, a: ArrayLike, b: Array) -> Array:
        left = self.array(a)
        if left.ndim == 1 or (self.p == 2 and self.e > 4):
            return super().product(a, b)
        height, inner = left.shape
        width = b.shape[1]
        if width > 1 and self.e * max(height, inner) * width > _AT_ONCE:
            return np.hstack([self.product(left, b[:, : width // 2]), self.product(left, b[:, width // 2 :])])
        if inner > 1 and (self.e * inner * self.p**2 > 2**53 or self.e * left.size > 4 * _AT_ONCE):
            half = inner // 2
            return self.add(self.product(left[:, :half], b[:half]), self.product(left[:, half:], b[half:]))
        return self._product_by_digits(left, b)

    def _product_by_digits(self, a: Array, b: Array) -> Array:
        """As polynomials whose coefficients are matrices. Floating point is exact, as no sum passes 2^53."""
        right = [digit.astype(float) for digit in self._digits(b)]
        sums = np.zeros((2 * self.e - 1, len(a), b.shape[1]))
        for i, digit in enumerate(self._digits(a)):
            left = digit.astype(float)
            for j in range(self.e):
                sums[i + j] += left @ right[j]
        coefficients = sums.astype(np.int64) % self.p
        for top in reversed(range(self.e, len(coefficients))):
            coefficients[top] %= self.p
            for i, m in enumerate(self.modulus[:-1]):
                coefficients[top - self.e + i] -= m * coefficients[top]
        return self.array(self._number(list(coefficients[: self.e])))
