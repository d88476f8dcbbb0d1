"""The soft-decision decoder with whole inner lists. docs/decoders.md has the argument.

Every inner word at a distance e < cutoff from its block gets the multiplicity top - floor(e top / cutoff). The
method is that of Guruswami and Sudan, "Decoding concatenated codes using soft information" (2002). Two exact
counts give the guarantee: the least that the sent message can score, and the most that a block can impose.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from math import comb

import numpy as np

from prmspec.reference.beyond.weighted import Weighting, unknowns
from prmspec.reference.concatenated import inner_code
from prmspec.reference.constructions import Concatenation
from prmspec.reference.decoder_cost import MAX_MULTIPLICITY, affordable, cheapest_parameters, last_radius
from prmspec.reference.parameters import Parameters, conditions_at

MAX_INNER_MULTIPLICITY = 4  # every block is list decoded, so each must be cheap


def falling_weights(cutoff: int, top: int) -> tuple[int, ...]:
    """The multiplicity at each inner distance. It falls evenly from `top`, and would be 0 at `cutoff`."""
    return tuple(top - e * top // cutoff for e in range(cutoff))


def most_agreements(q: int, d: int, words: int) -> int:
    """The most places, added up, at which that many inner words can agree with one block.

    Two of them share at most d places. They share fewest if their agreements lie evenly over the q places.
    """
    shared = d * comb(words, 2)
    layers = 1
    while q * comb(layers + 1, 2) <= shared:
        layers += 1
    one_more = (shared - q * comb(layers, 2)) // layers  # places with one agreement more than the others
    return q * layers + one_more


@lru_cache(maxsize=4096)
def most_conditions(q: int, d: int, weights: tuple[int, ...]) -> int:
    """The most conditions that one block can impose, given `most_agreements` for its nearest words.

    This is a knapsack. Words are added nearest first, each at the greatest distance that earns its weight.
    """
    least_agreement = {weight: q - e for e, weight in enumerate(weights)}
    farthest = min(least_agreement.values())
    longest = next(words for words in count(1) if words * farthest > most_agreements(q, d, words)) - 1
    allowed = [most_agreements(q, d, words) for words in range(longest + 1)]
    # Entry [k, A] is the most that k words impose, if they agree in A places in all. It is -1 if there are none.
    imposed = np.full((longest + 1, allowed[-1] + 1), -1)
    imposed[0, 0] = 0
    for weight, agreement in least_agreement.items():
        for k in range(1, longest + 1):
            before = imposed[k - 1, : allowed[k] + 1 - agreement]
            after = imposed[k, agreement : allowed[k] + 1]
            np.maximum(after, np.where(before >= 0, before + conditions_at(weight), -1), out=after)
    return int(imposed.max())


def _degree_for(code: Concatenation, conditions: int) -> int:
    """The least weighted degree at which Q has more unknowns than conditions."""
    outer = code.outer
    counts = unknowns(outer, np.arange(conditions + outer.curve.genus + 1))
    return int(np.searchsorted(counts, conditions, side="right"))


def guaranteed_radius(code: Concatenation, cutoff: int, top: int) -> int:
    """E errors cost the sent message at most floor(E top / cutoff) of its score, which must stay above the degree."""
    L = code.outer.length
    conditions = L * most_conditions(code.field.q, code.d, falling_weights(cutoff, top))
    least_failing_loss = L * top - _degree_for(code, conditions)
    return -(-least_failing_loss * cutoff // top) - 1


def largest_cutoff(code: Concatenation) -> int:
    inner = inner_code(code)

    def is_cheap(radius: int) -> bool:
        chosen = cheapest_parameters(inner, radius)
        return chosen is not None and chosen.multiplicity <= MAX_INNER_MULTIPLICITY

    return last_radius(inner.length, is_cheap) + 1


def _method(code: Concatenation, radius: int, top: int, largest: int) -> Weighting | None:
    """The least cutoff that guarantees the radius with this top weight.

    A larger cutoff takes less from the score for each error, but lets more words impose conditions. So we take the
    least cutoff that the conditions so far allow, count them again, and repeat until they no longer grow.
    """
    L = code.outer.length
    conditions = L * conditions_at(top)
    while affordable(code.outer, Parameters(top, 0, conditions)):
        degree = _degree_for(code, conditions)
        least_failing_loss = L * top - degree
        if least_failing_loss <= 0:
            return None
        cutoff = radius * top // least_failing_loss + 1
        if cutoff > largest:
            return None
        weights = falling_weights(cutoff, top)
        imposed = L * most_conditions(code.field.q, code.d, weights)
        if imposed <= conditions:
            chosen = Parameters(top, degree // code.outer.degree, conditions)
            return Weighting("soft lists", weights, chosen) if affordable(code.outer, chosen) else None
        conditions = imposed
    return None


def list_methods(code: Concatenation, radius: int) -> Iterator[Weighting]:
    """Each top weight that guarantees the radius within the limits, lowest first."""
    largest = largest_cutoff(code)
    for top in range(1, MAX_MULTIPLICITY + 1):
        if method := _method(code, radius, top, largest):
            yield method
