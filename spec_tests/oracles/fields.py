"""Field arithmetic by schoolbook multiplication and long division."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
_TABLES_UP_TO = 256


class GF:
    def __init__(self, p: int, modulus: Sequence[int]) -> None:
        self.p, self.modulus, self.e = p, list(modulus), len(modulus) - 1
        self.q: int = p**self.e
        self.small = self.q <= _TABLES_UP_TO
        if self.small:
            a, b = np.indices((self.q, self.q)).reshape(2, -1)
            self._sums, self._products = self._add(a, b), self._mul(a, b)

    def _digits(self, a: ArrayLike) -> list[Array]:
        exact = np.asarray(a, np.int64 if self.small else object)  # Python's integers cannot overflow
        return [exact // self.p**i % self.p for i in range(self.e)]

    def _number(self, digits: list[Array]) -> Array:
        return np.asarray(sum(c % self.p * self.p**i for i, c in enumerate(digits)), np.int64)

    def _add(self, a: ArrayLike, b: ArrayLike) -> Array:
        return self._number([x + y for x, y in zip(self._digits(a), self._digits(b), strict=True)])

    def _mul(self, a: ArrayLike, b: ArrayLike) -> Array:
        c: list[Any] = [0] * (2 * self.e - 1)
        right = self._digits(b)
        for i, x in enumerate(self._digits(a)):
            for j, y in enumerate(right):
                c[i + j] = c[i + j] + x * y
        while len(c) > self.e:
            top = c.pop() % self.p
            for i, m in enumerate(self.modulus[:-1]):
                c[i - self.e] = c[i - self.e] - top * m
        return self._number(c)

    def add(self, a: ArrayLike, b: ArrayLike) -> Array:
        return self._sums.take(np.asarray(a) * self.q + np.asarray(b)) if self.small else self._add(a, b)

    def mul(self, a: ArrayLike, b: ArrayLike) -> Array:
        return self._products.take(np.asarray(a) * self.q + np.asarray(b)) if self.small else self._mul(a, b)

    def neg(self, a: ArrayLike) -> Array:
        return self.mul(self.p - 1, a)

    def power(self, a: ArrayLike, n: int) -> Array:
        result = np.ones_like(a)
        for bit in f"{n:b}":
            result = self.mul(result, result)
            result = self.mul(result, a) if bit == "1" else result
        return result

    def inverse(self, a: int) -> int:
        if self.small:
            return int((self._products[a * self.q :][: self.q] == 1).argmax())
        return int(self.power(a, self.q - 2))

    def total(self, a: Array) -> Array:
        """The sum along the first axis."""
        return self._number([digit.sum(axis=0) for digit in self._digits(a)])

    def powers(self, x: ArrayLike, count: int) -> Array:
        """The rows x^0, ..., x^(count-1)."""
        rows = [np.ones_like(x)]
        while len(rows) < count:
            rows.append(self.mul(rows[-1], x))
        return np.array(rows)

    def product(self, a: ArrayLike, b: Array) -> Array:
        """A vector or a matrix, times a matrix."""
        left = np.asarray(a, np.int64)
        result = np.zeros((*left.shape[:-1], b.shape[1]), np.int64)
        for i, row in enumerate(b):
            result = self.add(result, self.mul(left[..., i, None], row))
        return result


_cached = lru_cache(maxsize=256)(GF)


def gf(field: Any) -> GF:
    """The field of a request."""
    return _cached(field["p"], tuple(field["modulus"]))
