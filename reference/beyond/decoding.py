"""The public decoders, for every code here. Each takes the cheapest method that guarantees the radius."""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from prmspec.reference import concatenated, guruswami_sudan
from prmspec.reference.beyond import majority, weighted
from prmspec.reference.beyond.soft import soft_methods
from prmspec.reference.beyond.soft_lists import list_methods
from prmspec.reference.beyond.weighted import Weighting
from prmspec.reference.codes import FunctionCode
from prmspec.reference.constructions import Concatenation
from prmspec.reference.decoder_cost import (
    cheapest_parameters,
    decline_radius,
    largest_recovery_radius,
    last_radius,
    work,
)
from prmspec.reference.parameters import require_radius

_SLIGHT_WORK = 10**10  # below this, the paper's decoder is quick, and another method has little to save


def cheapest_method(code: Concatenation, radius: int, paper_only: bool = False) -> Weighting | None:
    """The method whose outer interpolation costs least; among equals, the one with the least inner radius.

    Weights on whole inner lists make the inner decoding dearer, so they must save far more than that.
    """
    methods = [
        Weighting("paper", (outer.multiplicity,) * (inner_radius + 1), outer)
        for inner_radius, outer in concatenated.choices(code, radius)
    ]
    if not paper_only:
        methods += soft_methods(code, radius)
    best = min(methods, key=lambda method: (work(code.outer, method.outer), len(method.weights)), default=None)
    if paper_only or (best and work(code.outer, best.outer) <= _SLIGHT_WORK):
        return best
    with_lists = next(list_methods(code, radius), None)
    if best and with_lists and 4 * work(code.outer, with_lists.outer) > work(code.outer, best.outer):
        return best
    return with_lists or best


def largest_radius(code: FunctionCode | Concatenation, paper_only: bool = False) -> int:
    """The largest radius that `list_decode` accepts, or -1 if there is none."""
    if isinstance(code, Concatenation):
        return last_radius(code.length, lambda radius: cheapest_method(code, radius, paper_only))
    return largest_recovery_radius(code)


def list_decode(
    code: FunctionCode | Concatenation, word: ArrayLike, radius: int, paper_only: bool = False
) -> list[list[int]]:
    """Every message whose word differs from `word` in at most `radius` positions, sorted.

    For Construction I this is Theorem 7.3. For Construction II it is Theorem 7.4's decoder or, unless
    `paper_only`, the soft-decision decoder where that costs less or goes further.

    >>> from prmspec.reference import field_of_order, reed_solomon
    >>> list_decode(reed_solomon(field_of_order(7), range(7), 2), [0, 0, 0, 3, 4, 5, 1], 3)
    [[0, 1]]
    """
    y = code.received(word)
    if not isinstance(code, Concatenation):
        return guruswami_sudan.decode(code, y, radius)
    require_radius(radius)
    method = cheapest_method(code, radius, paper_only)
    if method is None:
        decline_radius(radius, largest_radius(code, paper_only))
    if method.name == "paper":
        return concatenated.decode(code, y, radius, concatenated.Choice(len(method.weights) - 1, method.outer))
    return weighted.decode(code, y, radius, method)


def list_recover(code: FunctionCode, lists: Sequence[Sequence[int]], radius: int) -> list[list[int]]:
    """Definition 4: every message whose word misses lists[i] at no more than `radius` positions, sorted.

    An empty list is an erasure, and the radius counts it. This is Lemma 7.1's decoder, or the majority vote where
    no list has two symbols and the vote costs less or goes further.

    >>> from prmspec.reference import field_of_order, reed_solomon
    >>> list_recover(reed_solomon(field_of_order(7), range(5), 2), [[], [1], [], [], [4]], 3)
    [[0, 1]]
    """
    S = guruswami_sudan.symbol_sets(code, lists)
    erasures = S.count(set())
    errors = radius - erasures
    if errors < 0 or any(len(S_i) > 1 for S_i in S):
        return guruswami_sudan.list_recover(code, lists, radius)

    chosen = cheapest_parameters(code, radius, 1, erasures)
    vote_is_better = chosen is None or work(code, chosen) > max(_SLIGHT_WORK, majority.work(code, erasures, errors))
    if vote_is_better and majority.guarantees(code, erasures, errors):
        return majority.decode(code, S, errors)
    if chosen is None:
        most_errors = last_radius(code.length, lambda fewer: majority.guarantees(code, erasures, fewer))
        decline_radius(radius, max(erasures + most_errors, largest_recovery_radius(code, 1, erasures)))
    return guruswami_sudan.whole_list(code, S, radius, chosen)
