"""Definition 2, and the bound in the proof of Lemma 3.2."""

from collections.abc import Sequence
from itertools import count


def equal_sums(sequence: Sequence[int], d: int) -> tuple[list[int], list[int]] | None:
    """Two different choices of at most d terms with the same sum, or None."""
    chosen: list[dict[int, tuple[int, ...]]] = [{0: ()}, *({} for _ in range(d))]  # by number of terms, and sum
    every = {0: list[int]()}
    for a in sequence:
        for weight in range(1, d + 1):
            for total, terms in chosen[weight - 1].items():
                if total + a in every:
                    return every[total + a], [*terms, a]
                every[total + a] = [*terms, a]
                chosen[weight][total + a] = (*terms, a)
    return None


def size_bound(n: int, d: int) -> int:
    """M = 1 + p + ... + p^d, for the least prime p >= n."""
    p = next(p for p in count(max(n, 2)) if all(p % divisor for divisor in range(2, p)))
    return sum(p**i for i in range(d + 1))
