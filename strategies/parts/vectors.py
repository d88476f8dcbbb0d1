"""Vectors of field elements, and the messages of a code."""

import random
from collections.abc import Sequence

import numpy as np

from prmspec.interface import Vector
from prmspec.schoolbook.codes import MatrixCode
from prmspec.schoolbook.fields import GF
from prmspec.schoolbook.linear import systematic
from prmspec.strategies.algebra import elements
from prmspec.strategies.builders.operands import awkward_element, montgomery_units
from prmspec.strategies.choices import Choices

_SHORT = 3  # so few entries are drawn one by one
_MOST_AWKWARD = 24  # they are slow to make, so a longer vector repeats them
MOST_ZEROS = 32  # that are forced into a word


def awkward_elements(choose: Choices, F: GF, count: int) -> Vector:
    """Elements that find lost carries: as they stand, or as a library in Montgomery form would hold them."""
    source = choose.source()
    unit = choose.among([1, *montgomery_units(F.p)]) if F.e == 1 and F.p > 2**16 else 1
    pool = [awkward_element(F, source) * unit % F.q for _ in range(min(count, _MOST_AWKWARD))]
    return pool + source.choices(pool, k=count - len(pool)) if pool else []


def _uniform(F: GF, count: int, source: random.Random) -> Vector:
    return [source.randrange(F.q) for _ in range(count)]


def any_vector(choose: Choices, F: GF, length: int) -> Vector:
    kinds = {"zero": 1, "one entry": 1, "any": 6, "awkward": 3, "largest": 1, "zero end": 1, "zero start": 1}
    kind = choose.weighted(kinds | {"sparse": 1})
    if kind == "zero" or length == 0:
        return [0] * length
    if kind == "one entry":
        position = choose.size(0, length - 1)
        return [int(i == position) for i in range(length)]
    if kind == "largest":
        return [F.q - 1] * length
    if kind == "awkward":
        return awkward_elements(choose, F, length)
    if kind == "any" and length <= _SHORT:
        return [choose.of(elements(F)) for _ in range(length)]
    source = choose.source()
    vector = _uniform(F, length, source)
    if kind == "sparse":
        return [a if source.random() < 0.25 else 0 for a in vector]
    if kind == "any":
        return vector
    zeros = choose.size(1, length)
    ending_in_zeros = vector[zeros:] + [0] * zeros
    return ending_in_zeros if kind == "zero end" else ending_in_zeros[::-1]


def any_run(choose: Choices, code: MatrixCode, most: int) -> list[int]:
    """Neighbouring positions, often from an end of the word, or from where its data and its parity meet."""
    n, k = code.length, code.dimension
    start, step = choose.among([(0, 1), (n - 1, -1), (k, 1), (n - k - 1, -1), (k - 1, -1), (n - k, 1), (None, 1)])
    first = choose.below(n) if start is None else start
    return [(first + step * i) % n for i in range(choose.size(1, min(most, n)))]


def with_zeros_at(code: MatrixCode, message: Vector, positions: Sequence[int]) -> Vector:
    """The message, with its first coefficients changed so that its word is zero at these positions, if they can."""
    F, count = code.F, len(positions)
    first_rows = np.hstack([code.generator[:count, positions], np.eye(count, code.dimension, dtype=np.int64)])
    reduced, pivots = systematic(F, first_rows, list(range(count)))
    if not pivots:
        return message
    symbols = code.encode([message])[0][positions]
    return list(F.sub(message, F.product(symbols[pivots], reduced[: len(pivots), count:])).tolist())


def any_message(choose: Choices, code: MatrixCode) -> Vector:
    message = any_vector(choose, code.F, code.dimension)
    if code.dimension > 1 and choose.one_in(3):
        return with_zeros_at(code, message, any_run(choose, code, min(code.dimension - 1, MOST_ZEROS)))
    return message
