"""Sidon parameters and sequences."""

from hypothesis import strategies as st

from prmspec.reference import Curve
from prmspec.strategies.arguments import between, drawn, ensure
from prmspec.strategies.builders.sidon import sidon_orders
from prmspec.strategies.choices import Choices


def sidon_parameters(
    *, min_n: int = 1, max_n: int = 12, min_d: int = 2, max_d: int = 4
) -> st.SearchStrategy[tuple[int, int]]:
    """Pairs (n, d) for Lemma 3.2."""
    return st.tuples(between("n", 1, min_n, max_n), between("d", 2, min_d, max_d))


def grow(d: int, skips: list[int], curve: Curve | None, max_term: int | None) -> list[int]:
    return list(sidon_orders(lambda a: curve is None or a in curve.semigroup, d, skips, max_term))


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
    return Choices(draw).in_any_order(terms)
