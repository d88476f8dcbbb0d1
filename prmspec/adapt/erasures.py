"""What a library is given in place of erased symbols.

The choices vary from one request to the next, and depend on nothing else, so a failure can be replayed.
"""

import random
from collections.abc import Sequence


class ErasedWord:
    """A received word in the library's symbols. Its entries at the erased places mean nothing."""

    def __init__(self, word: list[int], erased: list[int], q: int) -> None:
        self.word = word
        self.erased = erased
        self.kept = sorted(set(range(len(word))) - set(erased))
        self._q = q
        self._random = random.Random(repr((word, erased)))

    def _filled(self, fill: Sequence[int]) -> list[int]:
        word = list(self.word)
        for position, symbol in zip(self.erased, fill, strict=True):
            word[position] = symbol
        return word

    def with_arbitrary_symbols(self) -> list[int]:
        """The erased places hold zeros, the largest element, or random ones."""
        count = len(self.erased)
        scattered = [self._random.randrange(self._q) for _ in range(count)]
        return self._filled(self._random.choice([[0] * count, [self._q - 1] * count, scattered, scattered]))

    def with_right_symbols(self, codeword: Sequence[int]) -> list[int]:
        """Some or all of the erased places hold the codeword's own symbols, and the others random ones."""
        count = self._random.choice([len(self.erased), self._random.randint(1, len(self.erased))])
        right = set(self._random.sample(self.erased, count))
        return self._filled([codeword[i] if i in right else self._random.randrange(self._q) for i in self.erased])

    def some_kept_positions(self, k: int) -> list[int]:
        return sorted(self._random.sample(self.kept, k))
