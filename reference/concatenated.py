"""Theorem 7.4's decoder for Construction II: inner lists, then psi, then outer list recovery.

To keep its outer symbol off the list, a block needs more than e errors, where e is the inner radius. So
`radius` errors do that to at most radius // (e + 1) blocks, which is the radius of the outer list recovery.

As fractions, the two radii multiply: that is the theorem's tau = (1 - 1/(ell+1) - ell d/(2q)) (1 - sqrt(ell eps)).
With ell near eps^(-1/3) this gives 1 - O(eps^(1/3)). The printed 1 - eps^(1/3) takes the soft decoder in beyond/.

We depart from the proof in three ways.

- It does not mention psi in decoding. The inner words must pass through it to be outer symbols (docs/errata.md).
- It takes the inner radius from Lemma 7.2, and `inner_list_size` allows larger ones too.
- It fixes ell, and we go through every inner radius, with the exact counts for the code at hand. Each of the
  `choices` that comes of it gives the same list.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from prmspec.reference import guruswami_sudan, plain_limits
from prmspec.reference.algebra.elements import as_array
from prmspec.reference.algebra.fields import Array
from prmspec.reference.codes import AGCode, reed_solomon
from prmspec.reference.constructions import Concatenation
from prmspec.reference.decoder_cost import cheapest_parameters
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


def inner_list_size(inner: AGCode, radius: int) -> int | None:
    """An ell such that no block has more inner words within the radius. None if they cannot be listed.

    Lemma 7.2 gives each ell <= sqrt(2q/(d+1)) the radius q - q/(ell+1) - ell d/2, below which multiplicity 1 leaves
    enough unknowns. Here the multiplicity may be higher, so this is never worse. For q = 11, d = 2 and ell = 2,
    the lemma's radius is 5.33:

    >>> from prmspec.reference import field_of_order
    >>> inner = reed_solomon(field_of_order(11), range(11), 3)
    >>> [inner_list_size(inner, radius) for radius in (4, 5, 6, 7)]
    [1, 2, 11, None]
    """
    chosen = cheapest_parameters(inner, radius)
    if chosen is None:
        return None
    if 2 * radius < inner.distance:  # unique decoding
        return 1
    degree_of_Q = chosen.list_size
    return min(degree_of_Q, johnson_list_size(inner.length, inner.degree, radius))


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
