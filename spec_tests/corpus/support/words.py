"""Received words: which messages are planted, with how many errors, and where."""

import random
from collections.abc import Iterator
from typing import Literal, NamedTuple, get_args

import numpy as np

from prmspec.interface import Matrix, Vector
from prmspec.schoolbook.codes import Code
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.corpus.support.lazy import st

Where = Literal["random", "first", "last", "ends", "burst"]
WHERE: tuple[Where, ...] = get_args(Where)
Kinship = Literal["unrelated", "neighbours", "same start", "conjugates"]
KINSHIPS: tuple[Kinship, ...] = get_args(Kinship)


class Received(NamedTuple):
    word: Vector
    messages: Matrix  # those that were planted; not all need lie within the radius


def messages(F: GF, dimension: int, count: int, source: random.Random, kinship: Kinship = "unrelated") -> Matrix:
    """Up to `count` distinct messages with no zero coefficient. The first starts with the last element of the field.

    A root finder meets neighbours as roots that differ by 1, conjugates as roots that the prime field cannot tell
    apart, and messages with the same start as a repeated root.
    """
    count = min(count, F.q - 1)
    differing = [F.q - 1]
    while len(differing) < count:
        kin = differing[-1] - 1 if kinship == "neighbours" else None
        kin = int(F.power(differing[-1], F.p)) if kinship == "conjugates" else kin
        next_one = kin if kin and kin not in differing else source.randrange(1, F.q)
        differing += [next_one] * (next_one not in differing)
    shared = [source.randrange(1, F.q) for _ in range(dimension - 1)]
    if kinship == "same start":
        return [[*shared, c] for c in differing]
    if kinship == "unrelated":
        return [[c, *(source.randrange(1, F.q) for _ in shared)] for c in differing]
    return [[c, *shared] for c in differing]


def strike_order(length: int, where: Where, source: random.Random) -> list[int]:
    """All positions, in the order in which errors strike them."""
    positions = list(range(length))
    if where == "random":
        source.shuffle(positions)
    elif where == "last":
        positions.reverse()
    elif where == "ends":
        positions.sort(key=lambda i: min(i, length - 1 - i))
    elif where == "burst":
        start = source.randrange(length)
        positions = positions[start:] + positions[:start]
    return positions


def near(code: Code, planted: Matrix, errors: int, where: Where, source: random.Random) -> Received:
    """A word `errors` from that of planted[0], and within that of as many of the others as fit in turn."""
    F, length = code.F, code.length
    words = code.encode(planted)
    spared_first = np.array(strike_order(length, where, source)[::-1])
    word = F.add(words[0], [source.randrange(1, F.q) for _ in range(length)])
    settled = np.zeros(length, bool)
    for codeword in words:
        free = spared_first[~settled[spared_first]]
        shared = (words[:, free] == codeword[free]).sum(axis=0)  # such positions count for several at once
        lacking = max(length - errors - int((settled & (word == codeword)).sum()), 0)
        taken = free[np.argsort(-shared, kind="stable")][:lacking]
        word[taken] = codeword[taken]
        settled[taken] = True
    return Received(word.tolist(), planted)


def one_near(code: Code, errors: int, where: Where = "random", seed: int = 0) -> Received:
    source = random.Random(f"{errors} {where} {seed}")
    return near(code, messages(code.F, code.dimension, 1, source), min(errors, code.length), where, source)


def around(code: Code, radius: int) -> list[Received]:
    """One planted message: errors of exactly the radius at the start; zero; one error more; at the end; and none."""
    zero = near(code, [[0] * code.dimension], radius, "burst", random.Random(radius))
    first, last = one_near(code, radius, "first"), one_near(code, radius, "last")
    return [first, zero, one_near(code, radius + 1, "ends"), last, one_near(code, 0)]


def several(code: Code, radius: int, kinship: Kinship = "unrelated", zero: bool = False, most: int = 0) -> Received:
    """As many messages as fit within the radius, or `most`."""
    source = random.Random(f"{radius} {kinship} {zero}")
    count = most or code.length // (code.length - radius) + 1
    planted = [[0] * code.dimension] * zero + messages(code.F, code.dimension, count, source, kinship)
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


def symbol_lists(code: Code, planted: Matrix, errors: int, source: random.Random, size: int = 0) -> Matrix:
    """For list recovery: each word's symbol at each position, but for `errors` positions of its own.

    There the list gets another symbol or none, so lists differ in length and may be empty. With `size`, they are
    filled up to that with other symbols, and the planted ones come last.
    """
    lists: Matrix = [[] for _ in range(code.length)]
    for word in code.encode(planted).tolist():
        struck = set(source.sample(range(code.length), min(errors, code.length)))
        for i, symbols in enumerate(lists):
            y = source.randrange(2 * code.F.q) if i in struck else word[i]
            if y < code.F.q and y not in symbols and (y != word[i] or i not in struck):
                symbols.append(y)
    for symbols in lists:
        while len(symbols) < min(size, code.F.q):
            if (y := source.randrange(code.F.q)) not in symbols:
                symbols.insert(0, y)
    return lists
