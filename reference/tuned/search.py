"""List recovery by search, where few messages can be near enough and interpolation would take longer.

The times are rough counts of nanoseconds. They choose the method, and each method gives the same list.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from prmspec.reference.algebra.elements import as_array
from prmspec.reference.algebra.fields import Array
from prmspec.reference.algebra.matrices import information_set
from prmspec.reference.codes import FunctionCode
from prmspec.reference.decoder_cost import rows
from prmspec.reference.guruswami_sudan import recover
from prmspec.reference.parameters import Parameters
from prmspec.reference.tuned.matrices import matmul

_LONGEST_SEARCH = 5 * 10**7  # nanoseconds; this bounds the memory too


def whole_list(code: FunctionCode, S: Sequence[set[int]], radius: int, chosen: Parameters) -> list[list[int]]:
    """By whichever of the two searches and interpolation should be quickest."""
    q = code.field.q
    k = code.dimension
    listed = sum(map(len, S))
    interpolating = 600_000 + chosen.conditions * (20_000 + 1_400 * rows(code, chosen))
    if code.degree == 0:  # the tuned decoder only counts the symbols
        interpolating = 100_000 + 1_000 * listed
    voting = 6 * q ** (k - 1) * max(listed, q)
    solving = 50_000 + k * (25_000 + 5 * k * code.degree)  # on one information set
    comparing = max(map(len, S)) ** k * (100 * k + 10 * code.field.degree * listed)
    guessing = (radius + 1) * (solving + comparing)
    has_information_sets = radius * k + code.degree < code.length
    allowed = min(interpolating, _LONGEST_SEARCH)
    if has_information_sets and guessing < min(voting, allowed):
        return _by_information_sets(code, S, radius)
    if listed and voting < allowed:
        return _by_votes(code, S, radius)
    return recover(code, S, radius, chosen)


def _listed(code: FunctionCode, S: Sequence[set[int]]) -> tuple[Array, Array]:
    """Every listed symbol, and the generator's column at the position of each."""
    symbols = as_array([y for S_i in S for y in S_i])
    return symbols, code.generator.repeat([len(S_i) for S_i in S], axis=1)


def _by_votes(code: FunctionCode, S: Sequence[set[int]], radius: int) -> list[list[int]]:
    """The first function of a code is 1. So given the rest of a message, each symbol votes for one first entry."""
    F = code.field
    symbols, columns = _listed(code, S)
    first_entries = symbols[None]  # a row for each rest of a message
    for row in F.neg(columns[:0:-1]):
        multiples = F.mul(np.arange(F.q)[:, None], row)
        first_entries = F.add(first_entries[:, None], multiples).reshape(-1, len(symbols))
    first_entries += F.q * np.arange(len(first_entries))[:, None]  # now whole messages, as numbers in base q
    votes = np.bincount(first_entries.ravel())
    near = np.flatnonzero(votes >= code.length - radius)
    return sorted((near[:, None] // F.q ** np.arange(code.dimension) % F.q).tolist())


def _by_information_sets(code: FunctionCode, S: Sequence[set[int]], radius: int) -> list[list[int]]:
    """Of radius + 1 disjoint information sets, one has no miss. Any m + 1 positions hold such a set."""
    F = code.field
    symbols, columns = _listed(code, S)
    unused = list(range(code.length))
    found: set[tuple[int, ...]] = set()
    for _ in range(radius + 1):
        J, B = information_set(F, code.generator[:, unused[: code.degree + 1]])
        positions = [unused[j] for j in J]
        for i in positions:
            unused.remove(i)
        if guesses := list(product(*(S[i] for i in positions))):
            messages = matmul(F, as_array(guesses), B)
            agreements = (matmul(F, messages, columns) == symbols).sum(axis=1)
            found.update(map(tuple, messages[agreements >= code.length - radius].tolist()))
    return sorted(map(list, found))
