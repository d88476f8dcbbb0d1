"""The public decoder: list decoding of every code here, by the cheapest method that guarantees the radius."""

from numpy.typing import ArrayLike

from prmspec.reference import concatenated, guruswami_sudan
from prmspec.reference.beyond import weighted
from prmspec.reference.beyond.soft import soft_methods
from prmspec.reference.beyond.soft_lists import list_methods
from prmspec.reference.beyond.weighted import Method
from prmspec.reference.codes import FunctionCode
from prmspec.reference.constructions import Concatenation
from prmspec.reference.decoder_cost import cheapest_parameters, last_radius, refuse, work
from prmspec.reference.parameters import require_radius

_SLIGHT_WORK = 10**10  # below this, long inner lists cost more than they can save


def cheapest_method(code: Concatenation, radius: int, paper_only: bool = False) -> Method | None:
    """The method whose outer interpolation costs least; among equals, the one with the least inner radius.

    Weights on whole inner lists make the inner decoding dearer, so they must save far more than that.
    """
    methods = [
        Method("paper", (outer.multiplicity,) * (inner_radius + 1), outer)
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
    return last_radius(code.length, lambda radius: cheapest_parameters(code, radius))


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
        refuse(radius, largest_radius(code, paper_only))
    if method.name == "paper":
        return concatenated.decode(code, y, radius, concatenated.Choice(len(method.weights) - 1, method.outer))
    return weighted.decode(code, y, radius, method)
