"""Sidon parameters and sequences."""

from collections.abc import Iterator
from itertools import count, islice

from hypothesis import strategies as st

from prmspec.reference import Curve
from prmspec.reference.beyond.pole_search import Sums, with_term
from prmspec.strategies.arguments import between, drawn, ensure


def sidon_parameters(
    *, min_n: int = 1, max_n: int = 12, min_d: int = 2, max_d: int = 4
) -> st.SearchStrategy[tuple[int, int]]:
    """Pairs (n, d) for Lemma 3.2."""
    return st.tuples(between("n", 1, min_n, max_n), between("d", 2, min_d, max_d))


def _next_terms(last: int, sums: Sums, curve: Curve | None, max_term: int | None) -> Iterator[tuple[int, Sums]]:
    for a in count(last + 1) if max_term is None else range(last + 1, max_term + 1):
        if (curve is None or a in curve.semigroup) and (grown := with_term(sums, a)):
            yield a, grown


def grow(d: int, skips: list[int], curve: Curve | None, max_term: int | None) -> list[int]:
    """The greedy sequence, except that term i passes over skips[i] numbers that would do. It ends at max_term."""
    terms, sums = [0], (1,) * (d + 1)
    for skip in skips:
        choices = list(islice(_next_terms(terms[-1], sums, curve, max_term), skip + 1))
        if choices:
            a, sums = choices[-1]
            terms.append(a)
    return terms[1:]


@st.composite
def sidon_sequences(
    draw: st.DrawFn,
    d: int | st.SearchStrategy[int],
    *,
    min_n: int = 1,
    max_n: int = 5,
    max_term: int | None = None,
    curve: Curve | None = None,
) -> list[int]:
    """d-Sidon sequences, in any order; with a curve, of its pole numbers. They shrink towards the greedy one."""
    degree, n = drawn(draw, d), draw(between("n", 1, min_n, max_n))
    ensure(degree >= 1, f"d must be at least 1, and is {degree}")
    terms = grow(degree, draw(st.lists(st.integers(0, 6), min_size=n, max_size=n)), curve, max_term)
    if len(terms) < min_n:
        terms = grow(degree, [0] * n, curve, max_term)
    ensure(len(terms) >= min_n, f"the greedy sequence has fewer than {min_n} terms up to {max_term}")
    return list(draw(st.permutations(terms)))
