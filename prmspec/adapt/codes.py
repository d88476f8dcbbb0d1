"""A library's code, in evaluation form: its symbol i is multipliers[i] f(points[i]), for f of degree below k."""

import operator
from collections.abc import Iterable, Sequence
from typing import Literal

from prmspec.adapt.arithmetic import arithmetic_of
from prmspec.adapt.fields import size
from prmspec.adapt.refusals import require, require_elements, require_points
from prmspec.interface import Field


class Code:
    """A generalised Reed-Solomon code, of any dimension k.

    `data_at` says where a systematic library keeps the k symbols of its data.
    """

    def __init__(
        self,
        field: Field,
        points: Iterable[int],
        multipliers: Iterable[int] | None = None,
        *,
        data_at: Literal["start", "end"] = "start",
    ) -> None:
        self.field = field
        self.points = [operator.index(point) for point in points]
        self.length = len(self.points)
        self.multipliers = [1] * self.length if multipliers is None else [operator.index(v) for v in multipliers]
        self.data_at = data_at
        require_points(field, self.points)
        require_elements(field, self.multipliers)
        require(len(self.multipliers) == self.length, "there must be one multiplier for each point")
        require(0 not in self.multipliers, "a multiplier is zero")
        require(data_at in ("start", "end"), 'data_at is "start" or "end"')
        self._F = arithmetic_of(field)
        self._points = self._F.vector(self.points)
        self._multipliers = self._F.vector(self.multipliers)
        self._inverses = self._multipliers
        if multipliers is not None:
            self._inverses = self._F.div(self._F.vector([1]), self._multipliers)

    def to_library(self, values: Sequence[int]) -> list[int]:
        """A word of the protocol as the library's symbols. Errors stay where they are."""
        return [int(symbol) for symbol in self._F.mul(self._F.vector(values), self._multipliers)]

    def from_library(self, word: Sequence[int]) -> list[int]:
        return [int(value) for value in self._F.mul(self._F.vector(word), self._inverses)]

    def word_of(self, polynomial: Sequence[int]) -> list[int]:
        """The library's codeword for a polynomial."""
        return self.to_library(self._F.evaluate(polynomial, self._points).tolist())

    def data_positions(self, k: int) -> slice:
        return slice(0, k) if self.data_at == "start" else slice(self.length - k, self.length)

    def polynomial_through(self, symbols: Sequence[int], positions: slice | list[int] = slice(None)) -> list[int]:
        """The polynomial of least degree whose word has the library's symbols at these positions."""
        values = self._F.mul(self._F.vector(symbols), self._inverses[positions])
        return self._F.interpolate(self._points[positions], values)


class CyclicCode(Code):
    """The polynomials c(x) of degree below `length` that vanish at n - k consecutive powers of `generator`.

    The first of those is generator^first_root. A length below the generator's order gives the shortened code.
    A word lists the coefficients of c(x) in the given `order`, and the data are the k of highest degree.

    >>> code = CyclicCode({"p": 5, "modulus": [0, 1]}, 4, generator=2, first_root=1)
    >>> code.points, code.multipliers
    ([3, 4, 2, 1], [1, 1, 1, 1])
    """

    def __init__(
        self,
        field: Field,
        length: int,
        *,
        generator: int,
        first_root: int,
        order: Literal["high first", "low first"] = "high first",
    ) -> None:
        self.generator = operator.index(generator)
        self.first_root = operator.index(first_root)
        require_elements(field, [self.generator])
        require(self.generator != 0, "the generator is zero")
        require(1 <= length < size(field), f"the length must be from 1 to {size(field) - 1}")
        require(order in ("high first", "low first"), 'the order is "high first" or "low first"')
        F = arithmetic_of(field)

        # The coefficient of x^i belongs to the point generator^i.
        points = [1]
        while len(points) < length:
            points.append(F.scalars.mul(points[-1], self.generator))
            require(points[-1] != 1, f"the generator has order {len(points) - 1}, which is below the length {length}")

        # The multipliers are the word of f = 1, whatever k is. For k = 1, every codeword is a multiple of the
        # polynomial that has all n - 1 roots. So the coefficients of that polynomial serve as the multipliers.
        first = F.scalars.power(self.generator, self.first_root % (size(field) - 1))
        roots = F.mul(F.vector(points[:-1]), F.vector([first]))
        polynomial = F.vector([1])
        for i in range(length - 1):
            polynomial = F.times_linear(polynomial, roots[i : i + 1])
        multipliers = polynomial.tolist()

        if order == "high first":
            super().__init__(field, reversed(points), reversed(multipliers), data_at="start")
        else:
            super().__init__(field, points, multipliers, data_at="end")
