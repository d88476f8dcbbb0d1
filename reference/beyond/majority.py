"""Decoding errors and erasures on a curve, whenever 2 errors + erasures is below the designed distance.

On a curve of genus g, Guruswami and Sudan need a multiplicity of up to 2g + 1 for that once most of the
redundancy is erased. Feng and Rao's majority vote needs only linear algebra. docs/decoders.md has the argument.

The erased places are left out, so N counts the others. The received word is then y = f + error, for a function f
in L(m P_inf) and at most e errors, where 2e < N - m. Products of words are taken place by place.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from prmspec.reference.algebra.elements import as_array
from prmspec.reference.algebra.fields import Array, Field
from prmspec.reference.algebra.matrices import information_set, matmul, row_reduce
from prmspec.reference.codes import AGCode, FunctionCode
from prmspec.reference.decoder_cost import MAX_DIMENSION, MAX_WORK

MAX_BASIS_ENTRIES = 2**24  # in the matrix from which the `WordBasis` is chosen


class WordBasis(NamedTuple):
    """A basis of all words of length N. Each is the word of a function, with the least pole order that is possible."""

    field: Field
    orders: Array  # rising
    words: Array  # one in each row
    inverse: Array  # a word times this matrix gives its coordinates in the basis


class Reduction(NamedTuple):
    """Row i belongs to a function u_i with the pole order of basis word i. Its word is locators[i]."""

    locators: Array
    coordinates: Array  # of u_i y, on the basis words of order s and more
    pivots: dict[int, int]  # for some i, the highest basis word in u_i y, whose order is too high for u_i f


def work(code: FunctionCode, erasures: int, errors: int) -> int:
    """The cost in the units of `decoder_cost.work`: one inversion, and at most g + 1 reductions."""
    N = code.length - erasures
    g = code.curve.genus
    product = code.field.degree**2
    message = code.dimension**2 * N * product
    if errors == 0:
        return message
    inversion = (N + g) * N**2 * product
    entries = min(2 * errors + 1 + g, N) * min(N - code.degree + 2 * g, N)
    elimination_step = 100  # for one entry, as it is no part of a fast matrix product
    return message + inversion + (g + 1) * entries * (N * product + errors * elimination_step)


def guarantees(code: FunctionCode, erasures: int, errors: int) -> bool:
    """Whether `decode` corrects this many, within its limits."""
    N = code.length - erasures
    if 2 * errors + erasures >= code.distance or code.dimension > MAX_DIMENSION:
        return False
    if errors > 0 and (N + code.curve.genus) * N > MAX_BASIS_ENTRIES:
        return False
    return work(code, erasures, errors) <= MAX_WORK


def decode(code: FunctionCode, S: Sequence[set[int]], errors: int) -> list[list[int]]:
    """The message, if there is one, whose word misses at most this many of the sets that hold one symbol."""
    F = code.field
    kept = [i for i, S_i in enumerate(S) if S_i]
    y = as_array([symbol for S_i in S for symbol in S_i])
    corrected = y
    if errors > 0:
        error = find_error(word_basis(code, kept), y, code.degree, errors)
        if error is None or np.count_nonzero(error) > errors:
            return []
        corrected = F.sub(y, error)
    message = solve(F, code.generator[:, kept], corrected)
    return [] if message is None else [message.tolist()]


def solve(F: Field, rows: Array, target: Array) -> Array | None:
    """The coefficients that combine the rows into the target, or None if there are none."""
    reduced, pivots = row_reduce(F, np.vstack([rows, target]).T)
    if len(rows) in pivots:
        return None
    coefficients = np.zeros(len(rows), np.int64)
    coefficients[pivots] = reduced[:, -1]
    return coefficients


def word_basis(code: FunctionCode, kept: list[int]) -> WordBasis:
    """By the Riemann-Roch theorem, the functions of L((N + 2g - 1) P_inf) give every word of length N."""
    spanning = AGCode(code.curve, len(kept) + 2 * code.curve.genus - 1, code.places[kept])
    independent, inverse_transposed = information_set(code.field, spanning.generator.T)
    rising = np.argsort(independent)
    chosen = np.sort(independent)
    return WordBasis(code.field, spanning.pole_orders[chosen], spanning.generator[chosen], inverse_transposed[rising].T)


def find_error(basis: WordBasis, y: Array, m: int, e: int) -> Array | None:
    """The error, if y has at most e. Otherwise the result is None or means nothing.

    Each vote takes the highest term of f out of y, until the pole order s of what is left is so low that the
    places of the errors can be read off.
    """
    F = basis.field
    N = len(y)
    for top in reversed(np.flatnonzero(basis.orders <= m).tolist()):
        s = int(basis.orders[top])
        voters = np.flatnonzero(np.isin(basis.orders + s, basis.orders))[: 2 * e + 1]
        reduction = reduce_products(basis, y, top, count=voters[-1] + 1)
        if len(reduction.pivots) > e:
            return None

        # Without a pivot, u_i times the error is the word of a function with at most orders[i] + s zeros.
        # It vanishes at N - e places. If those are more, it vanishes everywhere, so u_i vanishes at the errors.
        i = min(set(range(e + 1)) - reduction.pivots.keys())
        if basis.orders[i] + s < N - e:
            return error_at(basis, y, top, np.flatnonzero(reduction.locators[i] == 0))

        votes = Counter(votes_on_coefficient(basis, reduction, top, voters.tolist()))
        if not votes:
            return None
        [(coefficient, _)] = votes.most_common(1)
        y = F.sub(y, F.mul(coefficient, basis.words[top]))
    return y


def reduce_products(basis: WordBasis, y: Array, top: int, count: int) -> Reduction:
    """Multiply y by the first `count` basis words, and let each product cancel its highest term in the later ones.

    Here s is the order of basis word `top`. In u_i y, the terms of order above orders[i] + s come from the error
    alone, and only those serve as pivots.
    """
    F = basis.field
    s = basis.orders[top]
    locators = basis.words[:count].copy()
    coordinates = matmul(F, F.mul(locators, y), basis.inverse[:, top:])
    combinations = np.eye(count, dtype=np.int64)
    pivots = {}
    for i in range(count):
        from_error = np.flatnonzero((coordinates[i] != 0) & (basis.orders[top:] > basis.orders[i] + s))
        if len(from_error):
            column = int(from_error[-1])
            pivots[i] = top + column
            factors = F.neg(F.div(coordinates[i + 1 :, column, None], coordinates[i, column]))
            coordinates[i + 1 :] = F.mul_add(factors, coordinates[i], coordinates[i + 1 :])
            combinations[i + 1 :] = F.mul_add(factors, combinations[i], combinations[i + 1 :])
    return Reduction(matmul(F, combinations, locators), coordinates, pivots)


def votes_on_coefficient(basis: WordBasis, reduction: Reduction, top: int, voters: list[int]) -> list[int]:
    """A voter i takes the term of order orders[i] + s in u_i y to come from f alone, and so infers f's highest term.

    It abstains if its row or that term's column has a pivot.
    """
    F = basis.field
    spoilt_columns = set(reduction.pivots.values())
    votes = []
    for i in voters:
        j = int(np.searchsorted(basis.orders, basis.orders[i] + basis.orders[top]))
        if i not in reduction.pivots and j not in spoilt_columns:
            product = F.mul(basis.words[i], basis.words[top])
            leading = matmul(F, product[None, :], basis.inverse[:, j, None])[0, 0]
            votes.append(int(F.div(reduction.coordinates[i, j - top], leading)))
    return votes


def error_at(basis: WordBasis, y: Array, top: int, suspects: Array) -> Array | None:
    """The word that is zero outside these places, and has the coordinates of y on the basis words above `top`."""
    F = basis.field
    syndrome_matrix = basis.inverse[:, top + 1 :]
    syndromes = matmul(F, y[None, :], syndrome_matrix)[0]
    values = solve(F, syndrome_matrix[suspects], syndromes)
    if values is None:
        return None
    error = np.zeros_like(y)
    error[suspects] = values
    return error
