"""Received words: which messages are planted, with how many errors, and where."""

import random
from collections.abc import Iterator

from prmspec.schoolbook.codes import Code
from prmspec.strategies.builders.words import Received, Resemblance, Where, messages, near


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
