"""Vectors and polynomials over a field of any size."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from prmspec.adapt.fields import WideField, wide_field
from prmspec.interface import Field
from prmspec.reference import finite_field

Array = NDArray[Any]
_TABLES_UP_TO = 2**16


class Operations(Protocol):
    """Entry by entry, on arrays that broadcast."""

    def add(self, a: Any, b: Any, /) -> Array: ...

    def mul(self, a: Any, b: Any, /) -> Array: ...

    def div(self, a: Any, b: Any, /) -> Array: ...


class _WithoutTables:
    def __init__(self, field: WideField) -> None:
        self._add = np.frompyfunc(field.add, 2, 1)
        self._mul = np.frompyfunc(field.mul, 2, 1)
        self._inverse = np.frompyfunc(field.inv, 1, 1)

    def add(self, a: Array, b: Array) -> Array:
        return np.asarray(self._add(a, b))

    def mul(self, a: Array, b: Array) -> Array:
        return np.asarray(self._mul(a, b))

    def div(self, a: Array, b: Array) -> Array:
        return self.mul(a, np.asarray(self._inverse(b)))


class Arithmetic:
    """Vectors and polynomials (low degree first) over one field. A scalar is a vector of one entry."""

    def __init__(self, p: int, modulus: tuple[int, ...]) -> None:
        self.scalars = wide_field(p, modulus)
        self._small = self.scalars.q <= _TABLES_UP_TO
        operations: Operations = finite_field(p, modulus) if self._small else _WithoutTables(self.scalars)
        self.add = operations.add
        self.mul = operations.mul
        self.div = operations.div

    def vector(self, values: Sequence[int]) -> Array:
        return np.array(values, np.int64 if self._small else object)

    def neg(self, a: Array) -> Array:
        return self.mul(a, self.vector([self.scalars.p - 1]))

    def times_linear(self, f: Array, root: Array) -> Array:
        """f(x) (x - root)."""
        zero = self.vector([0])
        return self.add(np.concatenate([zero, f]), np.concatenate([self.mul(f, self.neg(root)), zero]))

    def evaluate(self, f: Sequence[int], points: Array) -> Array:
        """By Horner's rule."""
        coefficients = self.vector(f)
        values = self.vector([0] * len(points))
        for i in reversed(range(len(f))):
            values = self.add(self.mul(values, points), coefficients[i : i + 1])
        return values

    def interpolate(self, points: Array, values: Array) -> list[int]:
        """The polynomial of least degree through the values, without leading zeros.

        This is Newton's method. It stops once every value is met, so a codeword takes k steps and not n.
        """
        f = self.vector([0] * len(points))
        basis = self.vector([1])  # the product of x - point over the points that are done
        remaining = points
        basis_values = self.vector([1] * len(points))  # at the remaining points
        residual = values  # the values less those of f, at the remaining points
        while residual.any():
            coefficient = self.div(residual[:1], basis_values[:1])
            f[: len(basis)] = self.add(f[: len(basis)], self.mul(basis, coefficient))
            residual = self.add(residual[1:], self.mul(basis_values[1:], self.neg(coefficient)))
            basis = self.times_linear(basis, remaining[:1])
            basis_values = self.mul(basis_values[1:], self.add(remaining[1:], self.neg(remaining[:1])))
            remaining = remaining[1:]
        return [int(c) for c in f[: len(basis) - 1]]


def arithmetic_of(field: Field) -> Arithmetic:
    return _arithmetic(field["p"], tuple(field["modulus"]))


_arithmetic = lru_cache(maxsize=64)(Arithmetic)
