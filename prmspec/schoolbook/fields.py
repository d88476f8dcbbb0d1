"""Field arithmetic by schoolbook multiplication and long division, at any size."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import isqrt
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
_TABLES_UP_TO = 256
_SMALL_FACTORS = 8  # the degree up to which the test of a modulus looks for every factor
_MACHINE_WORD = 2**62
_AT_ONCE = 2**21  # products held in memory


class GF:
    """GF(p)[x]/(modulus). Elements are machine integers where those hold them, and else Python's own."""

    def __init__(self, p: int, modulus: Sequence[int]) -> None:
        self.p = p
        self.modulus = list(modulus)
        self.e = len(modulus) - 1
        self.q: int = p**self.e
        self.small = self.q <= _TABLES_UP_TO
        self.dtype = np.int64 if self.q <= _MACHINE_WORD else object
        self._products_fit = self.dtype is np.int64 and 2 * self.e * p * p <= _MACHINE_WORD

    def json(self) -> Any:
        """As the protocol writes it."""
        return {"p": self.p, "modulus": self.modulus}

    def array(self, values: ArrayLike) -> Array:
        return np.asarray(values, self.dtype)

    def _exact(self, a: ArrayLike) -> Any:
        """In a form in which no step below can overflow. One element alone is quickest as Python's integer."""
        values = self.array(a)
        if values.ndim == 0:
            return int(values)
        return values if self._products_fit else values.astype(object)

    def _digits(self, a: Any) -> list[Any]:
        return [a] if self.e == 1 else [a // self.p**i % self.p for i in range(self.e)]

    def _number(self, digits: list[Any]) -> Any:
        return sum(c % self.p * self.p**i for i, c in enumerate(digits))

    def _sum(self, a: Any, b: Any) -> Any:
        if self.p == 2:
            return a ^ b
        return self._number([x + y for x, y in zip(self._digits(a), self._digits(b), strict=True)])

    def _product(self, a: Any, b: Any) -> Any:
        if self.p == 2:
            return self._binary_product(a, b)
        c: list[Any] = [0] * (2 * self.e - 1)
        right = self._digits(b)
        for i, x in enumerate(self._digits(a)):
            for j, y in enumerate(right):
                c[i + j] = c[i + j] + x * y
        while len(c) > self.e:
            top = c.pop() % self.p
            for i, m in enumerate(self.modulus[:-1]):
                if m:
                    c[i - self.e] = c[i - self.e] - top * m
        return self._number(c)

    @cached_property
    def _modulus_bits(self) -> int:
        return sum(c << i for i, c in enumerate(self.modulus))

    def _binary_product(self, a: Any, b: Any) -> Any:
        """Horner's rule on the bits of a, reducing after each shift."""
        total = 0
        for i in reversed(range(self.e)):
            total <<= 1
            total = total ^ (total >> self.e) * self._modulus_bits ^ (a >> i & 1) * b
        return total

    @cached_property
    def _tables(self) -> tuple[Array, Array]:
        """All sums and all products. The row of a in the second adds up the rows of a's digits."""
        elements = np.arange(self.q)
        sums = self._sum(elements[:, None], elements)
        products = self._product(elements[: self.p, None], elements)
        for i in range(1, self.e):
            of_digit = self._product(elements[: self.p, None] * self.p**i, elements)
            products = self._look_up(sums, of_digit[:, None], products).reshape(-1, self.q)
        return sums.ravel(), products.ravel()

    def _look_up(self, table: Array, a: ArrayLike, b: ArrayLike) -> Array:
        found: Array = table.take(self.array(a) * self.q + self.array(b))
        return found

    def add(self, a: ArrayLike, b: ArrayLike) -> Array:
        if self.small and self.p > 2:
            return self._look_up(self._tables[0], a, b)
        return self.array(self._sum(self._exact(a), self._exact(b)))

    def mul(self, a: ArrayLike, b: ArrayLike) -> Array:
        if self.small:
            return self._look_up(self._tables[1], a, b)
        return self.array(self._product(self._exact(a), self._exact(b)))

    def neg(self, a: ArrayLike) -> Array:
        return self.array(a) if self.p == 2 else self.mul(self.p - 1, a)

    def sub(self, a: ArrayLike, b: ArrayLike) -> Array:
        return self.add(a, self.neg(b))

    def power(self, a: ArrayLike, n: int) -> Array:
        result = np.ones_like(self.array(a))
        for bit in f"{n:b}":
            result = self.mul(result, result)
            result = self.mul(result, a) if bit == "1" else result
        return result

    def inverse(self, a: int) -> int:
        if self.e == 1:
            return pow(int(a), self.p - 2, self.p)
        if self.small:
            return int((self._tables[1][a * self.q :][: self.q] == 1).argmax())
        return self._power_of_one(int(a), self.q - 2)

    def inverses(self, a: Sequence[int]) -> list[int]:
        """Of non-zero elements, by inverting their product alone."""
        partial = [1]
        for x in a:
            partial.append(self._product(partial[-1], x))
        found = []
        rest = self.inverse(partial.pop())
        for x in reversed(a):
            found.append(self._product(rest, partial.pop()))
            rest = self._product(rest, x)
        return found[::-1]

    def _power_of_one(self, a: int, n: int) -> int:
        result = a if n else 1
        for bit in f"{n:b}"[1:]:
            result = self._product(result, result)
            result = self._product(result, a) if bit == "1" else result
        return result

    def _is_unit(self, a: int) -> bool:
        """Whether a has no factor in common with the modulus, by Euclid's algorithm on lists of coefficients."""
        f = list(self.modulus)
        g = self._digits(a)
        while any(g):
            while not g[-1]:
                g.pop()
            reciprocal = pow(g[-1], -1, self.p)
            while len(f) >= len(g):
                if factor := f[-1] * reciprocal % self.p:
                    f[-len(g) :] = [(x - factor * y) % self.p for x, y in zip(f[-len(g) :], g, strict=True)]
                f.pop()
            f, g = g, f
        return len(f) == 1

    def is_irreducible(self) -> bool:
        """Rabin's test of the modulus: x^q = x, and x^(p^i) - x is a unit for each proper divisor i of e.

        That is a unit just if no factor has a degree that divides i. Most moduli have a small factor, so each
        small i is tried too. If that covers every i up to e / 2, the test is over.
        """
        x = self.p
        minus_x = x * (self.p - 1)
        conjugate = x
        for i in range(1, self.e):
            if self.e < 2 * i <= 2 * _SMALL_FACTORS:
                return True
            conjugate = self._power_of_one(conjugate, self.p)
            if (i <= _SMALL_FACTORS or self.e % i == 0) and not self._is_unit(self._sum(conjugate, minus_x)):
                return False
        return self.e <= 2 or self._power_of_one(conjugate, self.p) == x

    def total(self, a: Array) -> Array:
        """The sum along the first axis."""
        if self.p == 2:
            return self.array(np.bitwise_xor.reduce(a, axis=0))
        return self.array(self._number([digit.sum(axis=0) for digit in self._digits(self._exact(a))]))

    def powers(self, x: ArrayLike, count: int) -> Array:
        """The rows x^0, ..., x^(count-1)."""
        step = self.array(x)  # x^len(rows)
        rows = np.ones_like(step)[None]
        while len(rows) < count:
            rows = np.concatenate([rows, self.mul(rows[: count - len(rows)], step)])
            step = self.mul(step, step)
        return rows

    def _binary_combination(self, coefficients: Array, rows: Array) -> Array:
        """Horner's rule on the bits of all coefficients at once."""
        total = np.zeros(rows.shape[1], object)
        for i in reversed(range(self.e)):
            total <<= 1
            total ^= (total >> self.e) * self._modulus_bits
            total ^= np.bitwise_xor.reduce(rows[(coefficients >> i & 1).astype(bool)], axis=0, initial=0)
        return total

    def product(self, a: ArrayLike, b: Array) -> Array:
        """A vector or a matrix, times a matrix."""
        left = self.array(a)
        if self.e == 1:
            fits = self.p < isqrt(_MACHINE_WORD // max(len(b), 1))
            return self.array((left if fits else left.astype(object)) @ b % self.p)
        if self.p == 2 and self.dtype is object and left.ndim == 1:
            return self._binary_combination(left, b)
        result = np.zeros((*left.shape[:-1], b.shape[1]), self.dtype)
        step = max(_AT_ONCE // self.e // max(result.size, 1), 1)
        for i in range(0, len(b), step):
            terms = self.mul(left[..., i : i + step, None], b[i : i + step])
            result = self.add(result, self.total(np.moveaxis(terms, -2, 0)) if step > 1 else terms[..., 0, :])
        return result


_cached = lru_cache(maxsize=256)(GF)


def gf(field: Any) -> GF:
    """The field of a request."""
    return _cached(field["p"], tuple(field["modulus"]))
