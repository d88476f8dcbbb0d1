"""Received words: which messages are planted, with how many errors, and where."""

import random
from typing import Literal, NamedTuple, get_args

import numpy as np

from prmspec.interface import Matrix, Vector
from prmspec.schoolbook.codes import Code
from prmspec.schoolbook.fields import GF

Where = Literal["random", "first", "last", "ends", "burst"]
WHERE: tuple[Where, ...] = get_args(Where)
Resemblance = Literal["unrelated", "neighbours", "same start", "conjugates"]
RESEMBLANCES: tuple[Resemblance, ...] = get_args(Resemblance)


class Received(NamedTuple):
    word: Vector
    messages: Matrix  # those that were planted; not all need lie within the radius


def messages(
    F: GF, dimension: int, count: int, source: random.Random, resemblance: Resemblance = "unrelated"
) -> Matrix:
    """Up to `count` distinct messages with no zero coefficient. The first starts with the last element of the field.

    A root finder meets neighbours as roots that differ by 1, conjugates as roots that the prime field cannot tell
    apart, and messages with the same start as a repeated root.
    """
    count = min(count, F.q - 1)
    differing = [F.q - 1]
    while len(differing) < count:
        alike = differing[-1] - 1 if resemblance == "neighbours" else None
        alike = int(F.power(differing[-1], F.p)) if resemblance == "conjugates" else alike
        next_one = alike if alike and alike not in differing else source.randrange(1, F.q)
        differing += [next_one] * (next_one not in differing)
    shared = [source.randrange(1, F.q) for _ in range(dimension - 1)]
    if resemblance == "same start":
        return [[*shared, c] for c in differing]
    if resemblance == "unrelated":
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
