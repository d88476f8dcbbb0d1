"""Sections 7.1 and 7.2: decoding on any curve, by the algorithm of Guruswami and Sudan that the paper cites.

The code is made of functions f in L(m P_inf). Give each listed symbol a multiplicity, and call the sum of the
multiplicities on the word of f its score.

1. `interpolate`: find a non-zero Q(Y) = sum Q_j Y^j, with Q_j in L((D - jm) P_inf), that vanishes to those orders.
2. `root_messages`: Q(f) has at most D poles, and at least as many zeros as f scores. So if f scores more than
   D, then Q(f) = 0. Find all such roots.
3. `recover`: keep those that are near enough.

The multiplicity is chosen so that every message within the radius scores more than D. parameters.py has the counts.
"""

from collections.abc import Sequence
from math import comb
from typing import NamedTuple

from prmspec.reference import plain_limits
from prmspec.reference.algebra.elements import Element, Vector, as_array, vector
from prmspec.reference.algebra.fields import Array
from prmspec.reference.algebra.linear import combination, kernel_vector
from prmspec.reference.algebra.polynomials import Polynomial, roots, variable
from prmspec.reference.algebra.series import Series
from prmspec.reference.codes import FunctionCode
from prmspec.reference.curves import Function
from prmspec.reference.decoder_cost import cheapest_parameters, decline_radius, largest_recovery_radius
from prmspec.reference.errors import require
from prmspec.reference.parameters import Parameters, conditions_at, require_radius, weighted_degree
from prmspec.reference.progress import advance
from prmspec.reference.seam import has_twin

Message = tuple[int, ...]


class Zeros(NamedTuple):
    """Q must vanish to order multiplicity[i] >= 1 where Y = symbol[i] at the place numbered position[i].

    The paper's decoders give every zero the same multiplicity, and the soft decoder in beyond/ does not.
    """

    position: Array
    symbol: Array
    multiplicity: Array


def decode(code: FunctionCode, word: Array, radius: int) -> list[list[int]]:
    """Theorem 7.3, and on the line the decoder of Lemma 7.2: every message within the radius.

    It is list recovery with ell = 1. The theorem's radius, (1 - sqrt(eps)) N errors, is `inside_johnson_bound`.
    Construction I is decoded as a subcode of C(P, dL P_inf): `root_messages` drops the roots outside it.
    """
    return list_recover(code, [[y] for y in word.tolist()], radius)


def list_recover(code: FunctionCode, lists: Sequence[Sequence[int]], radius: int) -> list[list[int]]:
    """Definition 4 and Lemma 7.1: every message whose word misses lists[i] at no more than `radius` positions.

    An empty list is an erasure. Every word misses it, so we decode on the places that are left.
    """
    S = symbol_sets(code, lists)
    require_radius(radius)
    ell = max(len(S_i) for S_i in S)
    erasures = S.count(set())
    if radius < erasures:
        return []
    chosen = cheapest_parameters(code, radius, ell, erasures)
    if chosen is None:
        decline_radius(radius, largest_recovery_radius(code, ell, erasures))
    return whole_list(code, S, radius, chosen)


def symbol_sets(code: FunctionCode, lists: Sequence[Sequence[int]]) -> list[set[int]]:
    """The sets S_1, ..., S_N of Definition 4."""
    require(len(lists) == code.length, f"there must be {code.length} lists, and there are {len(lists)}")
    S = [set(S_i) for S_i in lists]
    code.field.elements([y for S_i in S for y in sorted(S_i)], "the lists")
    return S


@has_twin("search.whole_list")
def whole_list(code: FunctionCode, S: Sequence[set[int]], radius: int, chosen: Parameters) -> list[list[int]]:
    """The list that `recover` finds, by any method. The twin searches where that is quicker."""
    return recover(code, S, radius, chosen)


def recover(code: FunctionCode, S: Sequence[set[int]], radius: int, chosen: Parameters) -> list[list[int]]:
    """List recovery, with parameters that guarantee the radius for sets of this size."""
    listed = [(i, y) for i, S_i in enumerate(S) for y in sorted(S_i)]
    zeros = Zeros(
        position=as_array([i for i, _ in listed]),
        symbol=as_array([y for _, y in listed]),
        multiplicity=as_array([chosen.multiplicity] * len(listed)),
    )
    found = []
    for message in candidates(code, zeros, chosen.list_size):
        word = code.encode(message).tolist()
        misses = sum(c_i not in S_i for c_i, S_i in zip(word, S, strict=True))
        if misses <= radius:
            found.append(list(message))
    return sorted(found)


@has_twin("decoder.candidates")
def candidates(code: FunctionCode, zeros: Zeros, list_size: int) -> set[Message]:
    """At most `list_size` messages, among which is every one that scores more than the `weighted_degree`."""
    conditions = sum(conditions_at(s) for s in zeros.multiplicity.tolist())
    if conditions == 0:
        return set()
    plain_limits.guard_decoding(conditions, code.degree, list_size, code.field.q)
    D = weighted_degree(code, list_size, conditions)  # the least that will do, so still below the least score
    Q = interpolate(code, zeros, list_size, D)
    advance("conditions imposed", conditions)
    return root_messages(code, Q, D)


def interpolate(code: FunctionCode, zeros: Zeros, list_size: int, D: int) -> Polynomial[Function]:
    """Step 1, as one linear system. The unknowns are the coefficients of the basis[i] Y^j in Q.

    Q has a zero of order s at (P, y) if its expansion there has no term t^u (Y - y)^v with u + v < s.
    """
    F = code.field
    curve = code.curve
    m = code.degree
    basis = curve.basis(D)  # by rising pole order, so each L((D - jm) P_inf) has a beginning of it as its basis
    plain_limits.guard_expansions(basis, int(zeros.multiplicity.sum()))
    unknowns = [(i, j) for j in range(list_size + 1) for i in range(curve.semigroup.dimension(D - j * m))]

    equations = []
    for position, y, s in zip(zeros.position, vector(F, zeros.symbol), zeros.multiplicity.tolist(), strict=True):
        P = curve.place(code.places[position])
        basis_at_P = curve.expansions(basis, P, precision=s)
        for v in range(s):
            taylor_coefficients = [taylor_coefficient(j, y, v) for j in range(list_size + 1)]
            for u in range(s - v):
                equations.append([basis_at_P[i][u] * taylor_coefficients[j] for i, j in unknowns])

    Q = [basis[0].zero() for _ in range(list_size + 1)]
    for (i, j), coefficient in zip(unknowns, kernel_vector(F, equations), strict=True):
        Q[j] += basis[i] * coefficient
    return Polynomial(Q)


def taylor_coefficient(j: int, y: Element, v: int) -> Element:
    """The coefficient of (Y - y)^v in Y^j."""
    return comb(j, v) * y ** (j - v) if v <= j else y.zero()


def root_messages(code: FunctionCode, Q: Polynomial[Function], D: int) -> set[Message]:
    """Step 2: at most deg Q messages, among which is every one whose function f has Q(f) = 0.

    A non-zero function of L(m P_inf) has at most m zeros. So the first m + 1 terms of its series at any one
    place P tell it from all others, and it is enough to find the roots of Q as series there.
    """
    curve = code.curve
    P = curve.place(code.places[0])
    terms = code.degree + 1
    # A non-zero Q_j has at most D zeros, so `series_roots` first divides Q by at most t^D. For each further term it
    # divides by at most t^(deg Q), and a constant term must be left.
    precision = D + 1 + Q.degree * terms
    local_Q = Polynomial(curve.expansions(list(Q), P, precision))
    code_series = [[f[u] for u in range(terms)] for f in curve.expansions(code.functions(), P, terms)]
    messages = set()
    for root in series_roots(local_Q, terms):
        message = combination(code.field, code_series, root)
        if message is not None:  # or else the root is not a function of this code
            messages.add(tuple(int(c) for c in message))
    return messages


def series_roots(Q: Polynomial[Series], terms: int) -> list[Vector]:
    """At most deg Q lists of this many terms, among which is the start of every root of Q.

    The paper names no root finder, and this is Roth and Ruckenstein's. Divide Q by as high a power of t as
    possible, to get R. A root y + t g then has R(y) = 0 at t = 0, and g is a root of R(y + tY).
    """
    order = min(Q_j.valuation() for Q_j in Q)
    R = Polynomial(Q_j.times_t_to_the(-order) for Q_j in Q)
    R_at_t_0 = Polynomial(R_j[0] for R_j in R)
    first_terms = roots(R_at_t_0)
    if terms == 1:
        return [[y] for y in first_terms]
    found = []
    for y in first_terms:
        Y = variable(y.field)
        at_y_plus_Y = R(y + Y)  # again a polynomial in Y, with series as coefficients
        at_y_plus_tY = Polynomial(c_j.times_t_to_the(j) for j, c_j in enumerate(at_y_plus_Y))  # Y^j becomes t^j Y^j
        for g in series_roots(at_y_plus_tY, terms - 1):
            found.append([y, *g])
    return found
