"""The bound in the proof of Lemma 3.2."""

from itertools import count


def size_bound(n: int, d: int) -> int:
    """M = 1 + p + ... + p^d, for the least prime p >= n."""
    p = next(p for p in count(max(n, 2)) if all(p % divisor for divisor in range(2, p)))
    return sum(p**i for i in range(d + 1))
