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
_SPEED_OF_MATRIX_PRODUCTS = 8  # measured, against the products of an interpolation
_WORK_FOR_AN_ENTRY = 100  # in a step of `find_error`, which has no matrix products


class WordBasis(NamedTuple):
    """A basis of all words of length N. Each is the word of a function, with the least pole order that is possible.

    The order of any word is the highest that occurs when it is written in this basis.
    """

    field: Field
    orders: Array  # rising
    words: Array  # one in each row
    dual: Array  # the inner product of a word with row j is its coefficient of words[j]


class Pivot(NamedTuple):
    """A function u, by its word, and the highest coefficient of u times the error."""

    word: Array
    coefficient: int


def work(code: FunctionCode, erasures: int, errors: int) -> int:
    """The cost, in the units of `decoder_cost.work`."""
    N = code.length - erasures
    g = code.curve.genus
    product = code.field.degree**2
    message = code.dimension**2 * N * product // _SPEED_OF_MATRIX_PRODUCTS
    if errors == 0:
        return message
    inversion = (N + g) * N**2 * product // _SPEED_OF_MATRIX_PRODUCTS
    steps = min(2 * errors + 3 * g, N + 2 * g)
    functions = min(2 * errors + 1 + g, N)
    return message + inversion + steps * functions * N * _WORK_FOR_AN_ENTRY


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
        error = find_error(word_basis(code, kept), y, code.degree, code.curve.genus, errors)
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
    independent, dual = information_set(code.field, spanning.generator.T)
    rising = np.argsort(independent)
    chosen = np.sort(independent)
    return WordBasis(code.field, spanning.pole_orders[chosen], spanning.generator[chosen], dual[rising])


def find_error(basis: WordBasis, y: Array, m: int, g: int, e: int) -> Array | None:
    """The error, if y has at most e. Otherwise the result is None or means nothing.

    The order s falls one at a time. At the start of each step y = f + error for some f in L(s P_inf). For each
    active i, u[i] is the word of a function with pole order orders[i], and u[i] y has order at most orders[i] + s.
    """
    F, orders = basis.field, basis.orders
    N = len(y)
    u = basis.words[: 2 * e + 1 + g].copy()  # enough for 2e + 1 voters at each step
    active = np.arange(len(u))
    pivots: dict[int, Pivot] = {}  # by the basis word at which u times the error has its highest term
    for s in range(int(orders[-1]), -1, -1):
        # u[i] times the error vanishes at N - e places. If they are more than its order, it vanishes everywhere.
        if orders[active[0]] + s < N - e:
            return error_at(basis, y, s, suspects=np.flatnonzero(u[active[0]] == 0))

        rows = active[np.isin(orders[active] + s, orders)]
        columns = np.searchsorted(orders, orders[rows] + s)
        highest = inner_products(F, F.mul(u[rows], y), basis.dual[columns])  # the terms of order orders[i] + s

        if s <= m and s in orders:  # then f may have a term of order s, which is found by a vote and taken out of y
            term = basis.words[np.searchsorted(orders, s)]
            from_term = inner_products(F, F.mul(u[rows], term), basis.dual[columns])
            votes = F.div(highest, from_term)[~np.isin(columns, list(pivots))]
            if len(votes) == 0:
                return None
            [(coefficient, _)] = Counter(votes.tolist()).most_common(1)
            y = F.sub(y, F.mul(coefficient, term))
            highest = F.sub(highest, F.mul(coefficient, from_term))

        # A term that is left comes from the error. An earlier pivot cancels it, or else u[i] becomes a pivot.
        for i, j, left in zip(rows.tolist(), columns.tolist(), highest.tolist(), strict=True):
            if left and j in pivots:
                u[i] = F.sub(u[i], F.mul(F.div(left, pivots[j].coefficient), pivots[j].word))
            elif left:
                pivots[j] = Pivot(u[i], left)
                active = active[active != i]
        if len(pivots) > e:  # their products with the error are independent, and zero outside its places
            return None
    return y


def inner_products(F: Field, a: Array, b: Array) -> Array:
    """Of each row of `a` with the same row of `b`. The terms are added in pairs, until one is left."""
    terms = F.mul(a, b)
    while terms.shape[1] > 1:
        half = terms.shape[1] // 2
        sums = F.add(terms[:, :half], terms[:, half : 2 * half])
        terms = np.hstack([sums, terms[:, 2 * half :]])
    return terms[:, 0]


def error_at(basis: WordBasis, y: Array, s: int, suspects: Array) -> Array | None:
    """The word that is zero outside these places, and has the same terms of order above s as y."""
    F = basis.field
    parity_checks = basis.dual[basis.orders > s].T
    syndromes = matmul(F, y[None, :], parity_checks)[0]
    values = solve(F, parity_checks[suspects], syndromes)
    if values is None:
        return None
    error = np.zeros_like(y)
    error[suspects] = values
    return error
