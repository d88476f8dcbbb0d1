"""Definition 2."""

from collections.abc import Sequence
from itertools import repeat


def equal_sums(sequence: Sequence[int], d: int) -> tuple[list[int], list[int]] | None:
    """Two different choices of at most d terms with the same sum, or None."""
    sums: list[list[int]] = [[0], *([] for _ in range(d))]  # by number of terms
    last_term = {0: 0}  # of each sum so far

    def terms(total: int) -> list[int]:
        found = []
        while total:
            found.append(last_term[total])
            total -= last_term[total]
        return found[::-1]

    for a in sequence:
        for weight in range(1, d + 1):
            new = [total + a for total in sums[weight - 1]]
            if not last_term.keys().isdisjoint(new):
                total = next(total for total in new if total in last_term)
                return terms(total), [*terms(total - a), a]
            last_term.update(zip(new, repeat(a)))
            sums[weight] += new
    return None
