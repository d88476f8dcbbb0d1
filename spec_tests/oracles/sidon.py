"""Definition 2."""

from collections.abc import Sequence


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
