"""Checking the arguments of a strategy, and drawing from them."""

from typing import TypeVar

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from prmspec.strategies.choices import sizes

T = TypeVar("T")


def ensure(condition: object, cause: str) -> None:
    if not condition:
        raise InvalidArgument(cause)


def between(name: str, least: int, low: int, high: int) -> st.SearchStrategy[int]:
    """The integers from min_name = low to max_name = high, on a scale of bits. None below `least` makes sense."""
    ensure(type(low) is int and type(high) is int, f"min_{name} and max_{name} must be integers")
    ensure(low >= least, f"min_{name} must be at least {least}, and is {low}")
    ensure(low <= high, f"min_{name} is {low}, but the most that the other arguments allow is {high}")
    return sizes(low, high)


def drawn(draw: st.DrawFn, value: T | st.SearchStrategy[T]) -> T:
    return draw(value) if isinstance(value, st.SearchStrategy) else value


def pick(draw: st.DrawFn, items: list[T]) -> T:
    """Like `sampled_from`, but it draws even from one item. Hypothesis would take a spared draw for simpler."""
    return items[draw(st.integers(0, max(len(items) - 1, 1))) % len(items)]
