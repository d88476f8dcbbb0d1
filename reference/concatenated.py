"""Theorem 7.4's decoder for Construction II: inner lists, then psi, then outer list recovery.

To keep its outer symbol off the list, a block needs more than e errors, where e is the inner radius. So
`radius` errors do that to at most radius // (e + 1) blocks, which is the radius of the outer list recovery.

As fractions, the two radii multiply, which gives the theorem's `tau`. With the `ell` that the proof takes, that is
1 - O(eps^(1/3)). The printed 1 - eps^(1/3) takes the soft decoder in beyond/.

`decode_to_tau` chooses its parameters as the proof does. `choices` tries every inner radius, with the exact counts
for the code at hand, and so guarantees no less. Both pass the inner words through psi to make them outer symbols,
which the proof does not mention (docs/errata.md).
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from sympy import Expr, ceiling, integer_nthroot, sqrt

from prmspec.reference import guruswami_sudan, plain_limits
from prmspec.reference.algebra.elements import as_array
from prmspec.reference.algebra.fields import Array
from prmspec.reference.codes import AGCode, reed_solomon
from prmspec.reference.constructions import Concatenation
from prmspec.reference.decoder_cost import cheapest_parameters
from prmspec.reference.errors import require
from prmspec.reference.parameters import Parameters, johnson_list_size
from prmspec.reference.progress import advance, watched
from prmspec.reference.seam import has_twin


class Choice(NamedTuple):
    """An inner radius, and parameters with which the outer code recovers from lists as long as it allows."""

    inner_radius: int
    outer: Parameters


def inner_code(code: Concatenation) -> AGCode:
    """The [q, d+1, q-d] Reed-Solomon code that holds every block."""
    return reed_solomon(code.field, range(code.field.q), code.d + 1)


def lemma_7_2_radius(q: int, d: int, ell: int) -> Fraction:
    """Lemma 7.2: at most ell inner words are nearer to a block than this fraction of its length.

    The paper includes the fraction itself, where the list can be longer (docs/errata.md).
    """
    return 1 - Fraction(1, ell + 1) - Fraction(ell * d, 2 * q)


def theorem_7_4_ell(eps: Fraction) -> int:
    """The proof takes ell = Theta(eps^(-1/3)), and we round eps^(-1/3) down."""
    cube_root, _ = integer_nthroot(int(1 / eps), 3)
    return int(cube_root)


def theorem_7_4_tau(q: int, d: int, ell: int, eps: Fraction) -> Expr:
    """The fraction of errors: Lemma 7.2's radius for the inner code, times Lemma 7.1's for the outer one."""
    return lemma_7_2_radius(q, d, ell) * (1 - sqrt(ell * eps))


def decode_to_tau(code: Concatenation, word: Array, eps: Fraction) -> list[list[int]]:
    """Theorem 7.4 with the parameters of its proof: every message with fewer than tau N errors."""
    q, d = code.field.q, code.d
    require(0 < eps < 1, f"eps must lie between 0 and 1, and is {eps}")
    require(code.outer.degree <= eps * code.outer.length, "the outer code's degree must be at most eps of its length")
    ell = theorem_7_4_ell(eps)
    require(ell**2 * (d + 1) <= 2 * q, f"Lemma 7.2 needs ell <= sqrt(2q/(d+1)), and ell is {ell}")
    e = ceil(lemma_7_2_radius(q, d, ell) * q) - 1
    radius = int(ceiling(theorem_7_4_tau(q, d, ell, eps) * code.length)) - 1
    S = outer_lists(code, word, e)
    outer_messages = guruswami_sudan.list_recover(code.outer, [sorted(S_i) for S_i in S], radius // (e + 1))
    return messages_within(code, outer_messages, word, radius)


def inner_list_size(inner: AGCode, radius: int) -> int | None:
    """An ell such that no block has more inner words within the radius. None if they cannot be listed.

    It is the least of three bounds: the degree of Q in Y, Johnson's, and Lemma 7.2's. For q = 11, d = 2 and
    ell = 2, the lemma's radius is 5.33 errors:

    >>> from prmspec.reference import field_of_order
    >>> inner = reed_solomon(field_of_order(11), range(11), 3)
    >>> [inner_list_size(inner, radius) for radius in (4, 5, 6, 7)]
    [1, 2, 11, None]
    """
    q, d = inner.length, inner.degree
    chosen = cheapest_parameters(inner, radius)
    if chosen is None:
        return None
    bound = min(chosen.list_size, johnson_list_size(q, d, radius))
    for ell in range(1, bound):
        if radius < lemma_7_2_radius(q, d, ell) * q:
            return ell
    return bound


def choices(code: Concatenation, radius: int) -> Iterator[Choice]:
    """Each inner radius with which the decoder guarantees this many errors."""
    inner = inner_code(code)
    for e in range(inner.length):
        ell = inner_list_size(inner, e)
        if ell is None:
            return
        outer = cheapest_parameters(code.outer, radius // (e + 1), ell)
        if outer is not None:
            yield Choice(e, outer)


def decode(code: Concatenation, word: Array, radius: int, choice: Choice) -> list[list[int]]:
    """Theorem 7.4: every message within the radius, by one of the `choices` for it."""
    e = choice.inner_radius
    S = outer_lists(code, word, e)
    outer_messages = guruswami_sudan.whole_list(code.outer, S, radius // (e + 1), choice.outer)
    return messages_within(code, outer_messages, word, radius)


@has_twin("concatenated.outer_lists")
def outer_lists(code: Concatenation, word: Array, e: int) -> list[set[int]]:
    """S_1, ..., S_L: for each block, psi of the inner words within e of it."""
    q = code.field.q
    plain_limits.guard_inner_blocks(code.outer.length, q)
    inner = inner_code(code)
    S = []
    for block in word.reshape(-1, q):
        near = inner_list(inner, block, e)
        S.append(set(code.psi(near).tolist()))
        advance("inner blocks decoded", 1)
    return S


def inner_list(inner: AGCode, block: Array, e: int) -> Array:
    """The inner words within e of one block, one in each row."""
    with watched(None):  # progress is counted in blocks
        messages = guruswami_sudan.decode(inner, block, e)
    words = [inner.encode(message) for message in messages]
    return as_array(words).reshape(len(words), inner.length)


def messages_within(
    code: Concatenation, outer_messages: Iterable[Sequence[int]], word: Array, radius: int
) -> list[list[int]]:
    """The last step, which the proof leaves unsaid. The outer decoder finds polynomials over GF(q^2).

    Keep those that have their coefficients in F_q, and their words within the radius.
    """
    in_F_q = {image: c for c, image in enumerate(code.embedding.tolist())}
    found = []
    for coefficients in outer_messages:
        if all(c in in_F_q for c in coefficients):
            message = [in_F_q[c] for c in coefficients]
            errors = (code.encode(message) != word).sum()
            if errors <= radius:
                found.append(message)
    return sorted(found)
