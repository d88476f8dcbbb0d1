"""Received words: which messages are planted, with how many errors, and where."""

import random
from typing import Literal, NamedTuple, get_args

import numpy as np

from prmspec.interface import Matrix, Vector
from prmspec.schoolbook.codes import MatrixCode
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
    """Up to `count` distinct messages with no zero coefficient.

    They differ in one coefficient: the last for "same start", and otherwise the first. In the first message it is the
    field's last element. Only "unrelated" messages differ in the others too.

    The resemblances are hard for a decoder's root finder. For "neighbours" that coefficient falls by 1 each time. For
    "conjugates" it is raised to the power p. Messages with the "same start" look like one repeated root.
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


def near(code: MatrixCode, planted: Matrix, errors: int, where: Where, source: random.Random) -> Received:
    """A word with `errors` errors from the codeword of planted[0].

    It is also within that distance of the next planted codewords, for as long as there are positions left for them.
    """
    F, length = code.F, code.length
    words = code.encode(planted)
    spared_first = np.array(strike_order(length, where, source)[::-1])
    word = F.add(words[0], [source.randrange(1, F.q) for _ in range(length)])
    settled = np.zeros(length, bool)
    for codeword in words:
        free = spared_first[~settled[spared_first]]
        shared = (words[:, free] == codeword[free]).sum(axis=0)  # a position where codewords agree serves them all
        lacking = max(length - errors - int((settled & (word == codeword)).sum()), 0)
        taken = free[np.argsort(-shared, kind="stable")][:lacking]
        word[taken] = codeword[taken]
        settled[taken] = True
    return Received(word.tolist(), planted)


def symbol_lists(code: MatrixCode, planted: Matrix, errors: int, source: random.Random, size: int = 0) -> Matrix:
    """The lists for list recovery. They hold each planted codeword's symbols, except at `errors` random positions.

    At those positions the list gets a wrong symbol or none, so lists differ in length and may be empty. With `size`,
    each list is filled up to that length with other symbols, and the planted ones come last.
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


def unevenly_between(code: MatrixCode, difference: Vector, radius: int) -> Received:
    """A word between the codewords of two messages that have this difference.

    One is `radius` away, and the other is as near as it can be. If the two codewords are close, the near one is within
    half the distance. That catches a decoder which stops as soon as it has found such a codeword.
    """
    source = random.Random(radius)
    [first] = messages(code.F, code.dimension, 1, source)
    planted = [first, code.F.add(first, difference).tolist()]
    word, other = code.encode(planted)
    differing = source.sample(np.flatnonzero(word != other).tolist(), int((word != other).sum()))
    taken = differing[radius:]
    word[taken] = other[taken]
    return Received(word.tolist(), planted)
