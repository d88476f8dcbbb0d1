"""Guruswami and Sudan's two steps, with Q as the least row of a module over F_q[x].

Entry [u, j, i] of Q is the coefficient of x^u b_i Y^j. Roots are series at the curve's first place.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from prmspec.reference.algebra.caches import per_object
from prmspec.reference.algebra.fields import Array
from prmspec.reference.algebra.matrices import information_set
from prmspec.reference.codes import AGCode, FunctionCode
from prmspec.reference.curves import Line
from prmspec.reference.guruswami_sudan import Message, Zeros
from prmspec.reference.tuned import interpolation, series
from prmspec.reference.tuned.codes import expand_functions
from prmspec.reference.tuned.curves import expand_basis
from prmspec.reference.tuned.fibres import by_fibre
from prmspec.reference.tuned.matrices import matmul
from prmspec.reference.tuned.polynomials import act, hasse, padded, product, taylor
from prmspec.reference.tuned.reencoding import Reencoding, reencode
from prmspec.reference.tuned.roots import series_roots
from prmspec.reference.tuned.tableau import Basis

_BATCH = 2**24  # entries of conditions that are held at a time


def candidates(code: FunctionCode, zeros: Zeros, list_size: int) -> set[Message]:
    if not len(zeros.position):
        return set()
    if isinstance(code, AGCode) and code.degree == 0:
        return _best_constants(zeros, list_size)
    reencoding = reencode(code, zeros)
    if reencoding is None:
        messages = root_messages(code, interpolate(code, zeros, list_size))
    else:
        messages = root_messages(code, interpolate_reencoded(code, reencoding, list_size), reencoding.g)
    return {tuple(message) for message in messages.tolist()}


def _best_constants(zeros: Zeros, list_size: int) -> set[Message]:
    """For a code of constants. The score of one is the sum of its multiplicities, so take the highest scores."""
    symbols, which = np.unique(zeros.symbol, return_inverse=True)
    scores = np.bincount(which, weights=zeros.multiplicity)
    return {(symbol,) for symbol in symbols[np.argsort(-scores, kind="stable")[:list_size]].tolist()}


def vanishing_conditions(code: FunctionCode, zeros: Zeros, list_size: int) -> tuple[Array, Array]:
    """The zeros as conditions on the b_i Y^j, in the form that `interpolation` takes.

    Order s at (P, y) means that for each v < s, the coefficient of (Y - y)^v vanishes to order s - v at P.
    Each such (zero, v) is one chain of conditions. All are taken modulo one power of t, so a chain that asks
    for less is multiplied by the difference.
    """
    F = code.field
    precision = int(zeros.multiplicity.max())
    zero, v = np.nonzero(np.arange(precision) < zeros.multiplicity[:, None])  # for each chain
    places = code.places[zeros.position]
    in_Y = hasse(F, zeros.symbol, precision, list_size + 1)[v, zero]  # [chain, j]
    b = expand_basis(code.curve, places, precision)[:, :, zero]  # [u, i, chain]
    in_t = series.shift(b, precision - (zeros.multiplicity[zero] - v)).mT  # [u, chain, i]
    chains = F.mul(in_Y[:, :, None], in_t[:, :, None]).reshape(precision, len(zero), -1)  # [u, chain, (j, i)]
    fibres = by_fibre(places[zero, 0])
    return fibres.alphas, fibres.grouped(chains).mT


def _in_batches(code: FunctionCode, zeros: Zeros, rows: int) -> list[Zeros]:
    """Split the zeros into batches that fit in memory, keeping those with one value of x (a fibre) together.

    In a batch every fibre is padded to the size of the largest, so fibres of like size go in the same one.
    """
    per_chain = rows * int(zeros.multiplicity.max())
    if per_chain * len(zeros.position) * int(zeros.multiplicity.sum()) <= _BATCH:
        return [zeros]
    fibre = by_fibre(code.places[zeros.position, 0]).fibre
    chains = np.bincount(fibre, zeros.multiplicity).astype(np.int64)
    if per_chain * len(chains) * int(chains.max()) <= _BATCH:
        return [zeros]
    waiting = np.argsort(-chains, kind="stable")
    batches = []
    while len(waiting):
        count = max(1, _BATCH // (per_chain * int(chains[waiting[0]])))
        chosen = np.isin(fibre, waiting[:count])
        batches.append(Zeros(*(column[chosen] for column in zeros)))
        waiting = waiting[count:]
    return batches


def _least_row(code: FunctionCode, zeros: Zeros, orders: Array, make: Callable[[Zeros], tuple[Array, Array]]) -> Basis:
    """The least row that meets the conditions that `make` gives for these zeros."""
    batches = [partial(make, some) for some in _in_batches(code, zeros, len(orders))]
    return interpolation.basis_in_batches(code.field, batches, orders, code.curve.semigroup.period, only_least=True)


def interpolate(code: FunctionCode, zeros: Zeros, list_size: int) -> Array:
    """The Q of least weighted degree with these zeros."""
    H = code.curve.semigroup
    orders = (code.degree * np.arange(list_size + 1)[:, None] + H.minima).ravel()
    least = _least_row(code, zeros, orders, lambda some: vanishing_conditions(code, some, list_size))
    return least.rows.reshape(-1, list_size + 1, H.period)


def interpolate_reencoded(code: FunctionCode, reencoding: Reencoding, list_size: int) -> Array:
    """`interpolate`, for Q as a polynomial in Y - g. reencoding.py defines g and G, whose powers divide the Q_j."""
    F = code.field
    G = reencoding.G

    def conditions_on_multiples(zeros: Zeros) -> tuple[Array, Array]:
        alphas, conditions = vanishing_conditions(code, zeros, list_size)
        factors = reencoding.factors(F, list_size, alphas, len(conditions))
        return alphas, series.multiply(F, factors[..., None], conditions)

    orders = code.degree * np.arange(list_size + 1) + (len(G) - 1) * reencoding.exponents(list_size)
    least = _least_row(code, reencoding.zeros, orders, conditions_on_multiples)
    Q = padded(least.rows.reshape(-1, list_size + 1, 1), int(least.orders[0]) + 1)
    for times in range(reencoding.multiplicity, 0, -1):  # Q_j gets a factor G for each `times` > j
        Q[:, :times] = product(F, Q[:, :times], G[:, None, None], len(Q))
    return Q


@per_object
def message_reader(code: FunctionCode) -> tuple[list[int], Array]:
    """Exponents J and a matrix B such that f[J] B is the message of f, a series at the curve's first place."""
    if type(code) is AGCode and type(code.curve) is Line:  # that place is x = 0
        return list(range(code.dimension)), np.eye(code.dimension, dtype=np.int64)
    precision = code.dimension
    while True:
        local = expand_functions(code, code.curve.places[:1], precision)[:, :, 0]
        J, B = information_set(code.field, local.T)
        if len(J) == code.dimension:
            return J, B
        if precision > code.degree:
            raise ArithmeticError("the functions of the code are not independent")
        precision = min(2 * precision, code.degree + 1)


def root_messages(code: FunctionCode, Q: Array, g: Array | None = None) -> Array:
    """At most deg Q messages, among which is every one whose function f has Q(f) = 0, or Q(f - g) = 0."""
    F = code.field
    place = code.curve.places[:1]
    J, B = message_reader(code)
    terms = max(J) + 1
    roots = series_roots(F, _series_at_first_place(code, Q, (Q.shape[1] - 1) * terms + 1), terms)
    if g is not None:
        roots = F.add(roots, padded(taylor(F, g, place[:, 0], terms)[:, 0], terms))
    return matmul(F, roots[:, J], B)


def _series_at_first_place(code: FunctionCode, Q: Array, needed: int) -> Array:
    """The series of each Q_j at the curve's first place, to `needed` terms from the lowest power of t in any."""
    F = code.field
    place = code.curve.places[:1]
    if code.curve.semigroup.period == 1:
        return padded(taylor(F, Q, place[:, 0], len(Q))[:, 0, :, 0], len(Q) + needed)
    precision = needed + len(Q[0])
    while True:
        b = expand_basis(code.curve, place, precision)
        local = act(F, Q, place[:, 0], b[:, None])[:, 0, :, 0]
        if local[: precision - needed + 1].any():
            return local
        precision *= 2
