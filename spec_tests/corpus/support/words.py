"""Received words: which messages are planted, with how many errors, and where."""

import random
from collections.abc import Iterator

from prmspec.schoolbook.codes import MatrixCode
from prmspec.strategies.builders.words import Received, Resemblance, Where, messages, near


def one_near(code: MatrixCode, errors: int, where: Where = "random", seed: int = 0) -> Received:
    """The codeword of one random message, with so many errors."""
    source = random.Random(f"{errors} {where} {seed}")
    return near(code, messages(code.F, code.dimension, 1, source), min(errors, code.length), where, source)


def around(code: MatrixCode, radius: int) -> list[Received]:
    """Five words with one planted message each.

    They have `radius` errors at the start; a burst of `radius` errors, on the zero message; one error too many, at
    both ends; `radius` errors at the end; and no errors.
    """
    zero = near(code, [[0] * code.dimension], radius, "burst", random.Random(radius))
    first, last = one_near(code, radius, "first"), one_near(code, radius, "last")
    return [first, zero, one_near(code, radius + 1, "ends"), last, one_near(code, 0)]


def several(
    code: MatrixCode, radius: int, resemblance: Resemblance = "unrelated", zero: bool = False, most: int = 0
) -> Received:
    """A word with as many planted messages as fit within the radius, or with `most` of them."""
    source = random.Random(f"{radius} {resemblance} {zero}")
    count = most or code.length // (code.length - radius) + 1
    planted = [[0] * code.dimension] * zero + messages(code.F, code.dimension, count, source, resemblance)
    return near(code, planted[:count], radius, "random", source)


def barely_wrong(code: MatrixCode, errors: int) -> Iterator[Received]:
    """Words whose errors are lost if symbols are cut to fewer bits, or rounded.

    Some are the zero word with one high bit set in each error. In a large field, one repeats the last element, and its
    errors are smaller by 1.
    """
    q, zero = code.F.q, [0] * code.dimension
    for symbol in sorted({2**bits for bits in (8, 16, 32, (q - 1).bit_length() - 1) if 32 <= 2**bits < q}):
        yield Received([symbol * (i < errors) for i in range(code.length)], [zero])
    if q > 2**24:  # from here on, a 32-bit float cannot tell q - 1 from q - 2
        yield Received([q - 1 - (i < errors) for i in range(code.length)], [[q - 1, *zero[1:]]])


def crowded(code: MatrixCode, radius: int) -> Iterator[Received]:
    """Two words with as many planted messages as fit within the radius. The second includes the zero message."""
    yield several(code, radius)
    yield several(code, radius, zero=True)
