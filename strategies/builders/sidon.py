"""d-Sidon sequences (Definition 2), built in several ways."""

from collections.abc import Callable, Sequence
from itertools import count, islice

from sympy import nextprime

from prmspec.reference.beyond.pole_search import with_term


def sidon_orders(
    is_allowed: Callable[[int], bool], d: int, skips: Sequence[int], max_term: int | None = None
) -> tuple[int, ...]:
    """A d-Sidon sequence of allowed numbers, with one term for each entry of `skips`.

    Term i is the least number that keeps the sequence Sidon, after passing over skips[i] such numbers. So skips of
    zero give the greedy sequence. The sequence ends early if no term up to `max_term` fits.
    """
    terms = [0]
    sums = (1,) * (d + 1)
    for skip in skips:
        candidates = count(terms[-1] + 1) if max_term is None else range(terms[-1] + 1, max_term + 1)
        possible = ((a, grown) for a in candidates if is_allowed(a) and (grown := with_term(sums, a)))
        first_few = list(islice(possible, skip + 1))
        if not first_few:
            break
        a, sums = first_few[-1]
        terms.append(a)
    return tuple(terms[1:])


def by_powers(n: int, d: int) -> list[int]:
    """The powers of d + 1. They are d-Sidon: in that base, the digits of a sum count how often it has each term."""
    return [(d + 1) ** i for i in range(n)]


def by_power_sums(n: int, d: int) -> list[int]:
    """A d-Sidon sequence whose term number x has the digits x, x^2, ..., x^d modulo a prime.

    The digits of a sum of d terms are then d power sums, which determine the terms by Newton's identities.
    """
    p = int(nextprime(max(n, d)))
    return [sum(pow(x, j + 1, p) * (d * p) ** j for j in range(d)) for x in range(1, n + 1)]
