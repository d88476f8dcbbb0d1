"""Received words: which messages are planted, with how many errors, and where."""

import random
from collections.abc import Iterator

import numpy as np

from prmspec.interface import Vector
from prmspec.schoolbook.codes import Code
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.lazy import st
from prmspec.strategies.builders.words import WHERE, Received, Resemblance, Where, messages, near


def one_near(code: Code, errors: int, where: Where = "random", seed: int = 0) -> Received:
    source = random.Random(f"{errors} {where} {seed}")
    return near(code, messages(code.F, code.dimension, 1, source), min(errors, code.length), where, source)


def around(code: Code, radius: int) -> list[Received]:
    """One planted message: errors of exactly the radius at the start; zero; one error more; at the end; and none."""
    zero = near(code, [[0] * code.dimension], radius, "burst", random.Random(radius))
    first, last = one_near(code, radius, "first"), one_near(code, radius, "last")
    return [first, zero, one_near(code, radius + 1, "ends"), last, one_near(code, 0)]


def several(
    code: Code, radius: int, resemblance: Resemblance = "unrelated", zero: bool = False, most: int = 0
) -> Received:
    """As many messages as fit within the radius, or `most`."""
    source = random.Random(f"{radius} {resemblance} {zero}")
    count = most or code.length // (code.length - radius) + 1
    planted = [[0] * code.dimension] * zero + messages(code.F, code.dimension, count, source, resemblance)
    return near(code, planted[:count], radius, "random", source)


def unevenly_between(code: Code, difference: Vector, radius: int) -> Received:
    """Two messages with this difference. One is `radius` away, and the other as near as can be.

    If the difference is a light word, the near one is within half the distance, and yet not alone in the list.
    """
    source = random.Random(radius)
    [first] = messages(code.F, code.dimension, 1, source)
    planted = [first, code.F.add(first, difference).tolist()]
    word, other = code.encode(planted)
    differing = source.sample(np.flatnonzero(word != other).tolist(), int((word != other).sum()))
    taken = differing[radius:]
    word[taken] = other[taken]
    return Received(word.tolist(), planted)


def barely_wrong(code: Code, errors: int) -> Iterator[Received]:
    """The zero word, with errors in one high bit; and the word of the last element, with errors of one."""
    q, zero = code.F.q, [0] * code.dimension
    for symbol in sorted({2**bits for bits in (8, 16, 32, (q - 1).bit_length() - 1) if 32 <= 2**bits < q}):
        yield Received([symbol * (i < errors) for i in range(code.length)], [zero])
    if q > 2**24:  # which a float would not show
        yield Received([q - 1 - (i < errors) for i in range(code.length)], [[q - 1, *zero[1:]]])


def crowded(code: Code, radius: int) -> Iterator[Received]:
    """Without the zero message, and with it."""
    yield several(code, radius)
    yield several(code, radius, zero=True)


def any_message(F: GF, dimension: int) -> "st.SearchStrategy[Vector]":
    if dimension > 64:  # Hypothesis has no room for so many separate choices
        return st.integers(0, 2**16).map(lambda seed: messages(F, dimension, 1, random.Random(seed))[0])
    return st.lists(st.integers(0, F.q - 1), min_size=dimension, max_size=dimension)


def any_errors(radius: int, length: int) -> "st.SearchStrategy[int]":
    """Often the radius itself, and at times one more."""
    return st.just(radius) | st.integers(0, min(radius + 1, length))


def any_word(code: Code, errors: "st.SearchStrategy[int]") -> "st.SearchStrategy[Received]":
    planted = st.lists(any_message(code.F, code.dimension), min_size=1, max_size=3, unique_by=tuple)
    sources = st.integers(0, 2**16).map(random.Random)
    return st.builds(near, st.just(code), planted, errors, st.sampled_from(WHERE), sources)
