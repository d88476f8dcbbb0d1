"""Received words. The centre of a word is drawn apart from its errors, and their positions apart from their values."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from prmspec.interface import Matrix, Vector
from prmspec.schoolbook.codes import MatrixCode
from prmspec.schoolbook.fields import GF, Array
from prmspec.strategies.builders.reed_solomon import ReedSolomon, errors_with_zero_syndromes, just_outside
from prmspec.strategies.builders.words import (
    RESEMBLANCES,
    WHERE,
    Received,
    messages,
    near,
    strike_order,
    unevenly_between,
)
from prmspec.strategies.choices import Choices
from prmspec.strategies.parts.vectors import (
    MOST_ZEROS,
    any_message,
    any_run,
    any_vector,
    awkward_elements,
    with_zeros_at,
)
from prmspec.strategies.parts.work import cost_of_products

_MOST_PLANTED = 300


class Channel(NamedTuple):
    """A code, and the hard words that are special to its kind."""

    code: MatrixCode
    near_miss: Callable[[Choices], Array]  # a word that lies just outside the code
    hard_errors: Callable[[Choices, list[int]], Array | None] = lambda choose, positions: None


def reed_solomon_channel(code: ReedSolomon) -> Channel:
    F = code.F

    def near_miss(choose: Choices) -> Array:
        """It passes every check of a decoder by syndromes but one, or looks like an error at an unused point."""
        unused = just_outside(code) if code.n > 1 else []
        if unused and choose.below(3):
            pole = unused[0] if choose.one_in(2) else choose.among(unused)
            return F.array(F.inverses(F.sub(code.points, pole).tolist()))
        return F.power(code.points, code.k + choose.weighted({0: 3, 1: 1}))

    def with_zero_syndromes(choose: Choices, positions: list[int]) -> Array | None:
        count, redundancy = len(positions), code.n - code.k
        possible = 2 <= count <= redundancy and all(code.points[i] for i in positions)
        if not possible or cost_of_products(F, count * code.n) > 20_000:
            return None
        zeros = choose.size(1, count - 1)
        start = choose.among([0, redundancy - zeros, choose.below(redundancy - zeros + 1)])
        values = errors_with_zero_syndromes(code, positions, range(start, start + zeros), choose.source())
        fewer = choose.weighted({0: 3, 1: 1, 2: 1})  # then those syndromes are the ones of so few errors
        values[:fewer] = F.add(values[:fewer], 1)
        return values

    return Channel(code.code, near_miss, with_zero_syndromes)


def any_error_count(choose: Choices, radius: int, length: int) -> int:
    kind = choose.weighted({"within": 5, "the radius": 5, "one too many": 2, "far": 1})
    if kind == "within":
        return choose.size(0, radius)
    if kind == "the radius":
        return radius
    return min(radius + 1, length) if kind == "one too many" else choose.size(min(radius + 1, length), length)


def any_positions(choose: Choices, code: MatrixCode, count: int) -> list[int]:
    """Anywhere, in a burst, at an end, or from where the data and the parity meet."""
    order = strike_order(code.length, choose.among([*WHERE[1:], "random", "random", "random"]), choose.source())
    first = any_run(choose, code, count) if count and choose.one_in(5) else []
    return list(dict.fromkeys(first + order))[:count]


def _error_values(choose: Choices, channel: Channel, sent: Array, positions: list[int]) -> Array:
    F, count = channel.code.F, len(positions)
    kind = choose.weighted({"one": 1, "any": 5, "largest": 1, "one bit": 1, "to zero": 1, "to edges": 1, "hard": 4})
    values: Array | Vector | None = None
    if kind in ("one", "largest"):
        values = [1 if kind == "one" else F.q - 1] * count
    elif kind == "one bit":  # which a comparison of fewer bits would not see
        values = [2 ** ((F.q - 1).bit_length() - 1 - choose.size(0, (F.q - 1).bit_length() - 1))] * count
    elif kind in ("to zero", "to edges"):
        values = F.sub(awkward_elements(choose, F, count) if kind == "to edges" else 0, sent[positions])
    elif kind == "hard":
        values = channel.hard_errors(choose, positions)
    if values is None:
        source = choose.source()
        values = [source.randrange(1, F.q) for _ in positions]
    return np.where(F.array(values) == 0, 1, F.array(values))


def with_errors(choose: Choices, channel: Channel, centre: Array, positions: list[int]) -> Vector:
    word = centre.copy()
    if positions:
        word[positions] = channel.code.F.add(word[positions], _error_values(choose, channel, centre, positions))
    return list(word.tolist())


def any_centre(choose: Choices, channel: Channel, message: Vector) -> Array:
    """The word of the message, and now and then a multiple of a word just outside the code besides."""
    F = channel.code.F
    centre: Array = channel.code.encode([message])[0]
    if not choose.one_in(4):
        return centre
    factor = 1 + choose.below(F.q - 1)
    return F.add(centre, F.mul(factor, channel.near_miss(choose)))


def related_messages(choose: Choices, F: GF, first: Vector, count: int) -> Matrix:
    """Up to so many distinct messages that a root finder may confuse. The zero message may be among them."""
    resemblance = choose.among(RESEMBLANCES)
    related = messages(F, len(first), count, choose.source(), resemblance)
    leading = choose.among([[first], [], [], [[0] * len(first)]])
    return [list(f) for f in dict.fromkeys(map(tuple, leading + related))][:count]


def _between_close_codewords(choose: Choices, code: MatrixCode, radius: int) -> Received:
    """One codeword is at the radius. The other is so near that a decoder may stop on finding it."""
    difference = [*any_vector(choose, code.F, code.dimension - 1), 1]
    zeros = any_positions(choose, code, min(code.dimension - 1, MOST_ZEROS))
    return unevenly_between(code, with_zeros_at(code, difference, zeros) if zeros else difference, radius)


def any_received(choose: Choices, channel: Channel, radius: int, several: bool = False) -> Received:
    """A word for a decoder with this radius, which is below the length. With `several`, it has several centres."""
    code = channel.code
    past_half = 2 * radius >= code.distance
    kinds = {"one": 0 if several else 6, "several": 4 if past_half else 1, "two close": int(past_half)}
    kind = choose.weighted(kinds)
    if kind == "two close":
        return _between_close_codewords(choose, code, radius)
    message = any_message(choose, code)
    errors = any_error_count(choose, radius, code.length)
    if kind == "one":
        centre = any_centre(choose, channel, message)
        return Received(with_errors(choose, channel, centre, any_positions(choose, code, errors)), [message])
    room = min(code.length // (code.length - radius) + 1, _MOST_PLANTED)
    planted = related_messages(choose, code.F, message, choose.among([room, choose.size(2, room)]))
    return near(code, planted, max(errors, radius), choose.among(WHERE), choose.source())


def any_lists(choose: Choices, channel: Channel, radius: int, symbols: int) -> tuple[Matrix, Matrix]:
    """Lists of at most so many symbols, and the messages that were planted in them (Definition 4)."""
    code = channel.code
    first = any_message(choose, code)
    count = choose.among([1, choose.size(1, symbols), symbols, symbols])
    planted = related_messages(choose, code.F, first, count) if count > 1 else [first]
    positions = any_positions(choose, code, any_error_count(choose, radius, code.length))
    words = [with_errors(choose, channel, any_centre(choose, channel, planted[0]), positions)]

    # The other words are struck at the same positions, or each at its own. There they have a wrong symbol.
    source = choose.source()
    together = choose.one_in(2)
    for word in code.encode(planted[1:]).tolist():
        for i in positions if together else source.sample(range(code.length), len(positions)):
            word[i] = (word[i] + source.randrange(1, code.F.q)) % code.F.q
        words.append(word)
    lists = [list(dict.fromkeys(column)) for column in zip(*words, strict=True)]

    if choose.one_in(2):  # other symbols come first, so a decoder that reads too few misses the planted ones
        for listed in lists:
            others = dict.fromkeys(source.randrange(code.F.q) for _ in range(symbols - len(listed)))
            listed[:0] = [y for y in others if y not in listed]
    if choose.one_in(2):
        for listed in lists:
            source.shuffle(listed)
    for i in positions[: choose.among([0, choose.size(0, len(positions))])]:
        lists[i] = []
    return lists, planted
