"""The few ways in which anything is drawn. In each, the first possibility is the simplest, and shrinking seeks it."""

import random
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from hypothesis import strategies as st

T = TypeVar("T")
_FEW = 8  # so few sizes are drawn evenly


class NoCase(Exception):
    """The limits leave nothing to go with the choices that were made so far."""


class Choice(NamedTuple):
    strategy: st.SearchStrategy[Any]
    value: Any
    is_key: bool


@lru_cache(maxsize=4096)
def _below(bound: int) -> st.SearchStrategy[int]:
    return st.integers(0, bound - 1)


def largest(low: int, high: int, fits: Callable[[int], bool]) -> int:
    """The largest size from low to high that fits, where all smaller ones do too. It is `low` if none fits."""
    return low + bisect_left(range(low + 1, high + 1), True, key=lambda size: not fits(size))


class Choices:
    """Draws through Hypothesis, and remembers what it drew.

    A *key* choice is one that an implementation's cache might overlook, such as the modulus of a field.
    """

    def __init__(self, draw: st.DrawFn, repeating: Sequence[Choice | None] = ()) -> None:
        self._draw = draw
        self._repeating = repeating
        self._made: list[Choice] = []
        self.aims_high = False  # whether sizes that a budget bounds are to use much of it

    def look_alike(self) -> "Choices":
        """Choices that repeat these, except for one key choice and whatever depends on it."""
        repeating: list[Choice | None] = list(self._made)
        keys = [i for i, choice in enumerate(self._made) if choice.is_key]
        repeating[Choices(self._draw).among(keys)] = None
        return Choices(self._draw, repeating)

    def of(self, strategy: st.SearchStrategy[T], key: bool = False) -> T:
        earlier = self._repeating[len(self._made)] if len(self._made) < len(self._repeating) else None
        value: T = earlier.value if earlier and earlier.strategy is strategy else self._draw(strategy)
        self._made.append(Choice(strategy, value, key))
        return value

    def below(self, bound: int, key: bool = False) -> int:
        if bound < 1:
            raise NoCase
        return self.of(_below(bound), key and bound > 1)

    def among(self, items: Sequence[T], key: bool = False) -> T:
        return items[self.below(len(items), key)]

    def weighted(self, weights: Mapping[T, int], key: bool = False) -> T:
        return self.among([item for item, weight in weights.items() for _ in range(weight)], key)

    def one_in(self, n: int) -> bool:
        return self.below(n) == n - 1

    def size(self, low: int, high: int, fits: Callable[[int], bool] | None = None, key: bool = False) -> int:
        """A size on a scale of bits: each octave 2^b, ..., 2^(b+1) - 1 is as likely as any other.

        Programs break where a byte, a buffer or a limit runs out. So the ends of an octave come often, and so do
        `high` and a power of ten.
        """
        high = largest(low, high, fits) if fits and low < high else high
        if fits and self.aims_high:
            low = max(low, high // 3)
        if high - low < _FEW:
            return low + self.below(high - low + 1, key)
        bits = low.bit_length() + self.below(high.bit_length() - low.bit_length() + 1)
        first = max(low, 2**bits // 2)
        last = min(high, 2**bits - 1)
        anywhere = first + self.below(last - first + 1)
        power_of_ten = max(first, 10 ** (len(str(last)) - 1))
        return self.among([anywhere] * 3 + [first, min(first + 1, last), last, last, last, power_of_ten, high], key)

    def source(self) -> random.Random:
        """A generator from one drawn seed, for long vectors. Hypothesis would be slow to draw each entry."""
        return random.Random(self.below(2**24))

    def in_any_order(self, items: Iterable[T]) -> list[T]:
        ordered = list(items)
        order = self.weighted({"as given": 1, "reversed": 1, "shuffled": 2}, key=True)
        if order == "shuffled":
            self.source().shuffle(ordered)
        return ordered[::-1] if order == "reversed" else ordered


@st.composite
def sizes(draw: st.DrawFn, low: int, high: int) -> int:
    return Choices(draw).size(low, high)
