"""Linear codes, by their generator matrices."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from prmspec.schoolbook.fields import GF, Array


class MatrixCode:
    def __init__(self, F: GF, generator: Array, distance: int) -> None:
        self.F = F
        self.generator = generator
        self.distance = distance  # a proved lower bound
        self._word_of = lru_cache(maxsize=64)(lambda message: F.product(message, generator))

    @property
    def dimension(self) -> int:
        return len(self.generator)

    @property
    def length(self) -> int:
        return int(self.generator.shape[1])

    def encode(self, messages: Sequence[Sequence[int]]) -> Array:
        """A case asks for the same few words again and again, and in a wide field each is dear."""
        if 0 < len(messages) <= 3:
            return np.array([self._word_of(tuple(message)) for message in messages])
        return self.F.product(self.F.array(messages).reshape(len(messages), self.dimension), self.generator)

    def misses(self, messages: Sequence[Sequence[int]], lists: list[list[int]]) -> list[int]:
        """For each message, the positions at which its symbol is not in the list."""
        words = self.encode(messages).tolist()
        return [sum(a not in symbols for a, symbols in zip(word, lists, strict=True)) for word in words]


@lru_cache(maxsize=32)
def reed_solomon(F: GF, points: tuple[int, ...], k: int) -> MatrixCode:
    return MatrixCode(F, F.powers(points, k), len(points) - k + 1)
