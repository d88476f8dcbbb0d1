"""A soft-decision decoder for Construction II, which goes past Theorem 7.4. docs/decoders.md has the argument.

The nearest inner word, at distance i < h from its block, gets the multiplicity slope x (h - i). Here h is at
most half the inner distance, rounded up, so that there is at most one such word. The sent message is found
if its score S leaves Q more unknowns, at weighted degree S - 1, than the multiplicities impose conditions.
"""

from collections.abc import Iterator
from math import comb

import numpy as np

from prmspec.reference.algebra.fields import Array
from prmspec.reference.beyond.weighted import Weighting, unknowns
from prmspec.reference.constructions import Concatenation
from prmspec.reference.decoder_cost import MAX_MULTIPLICITY, affordable
from prmspec.reference.parameters import Parameters


def linear_weights(h: int, slope: int) -> tuple[int, ...]:
    return tuple(range(slope * h, 0, -slope))


def worst_pattern(code: Concatenation, h: int, slope: int) -> list[int]:
    """The errors in each block of a lightest pattern for which the count fails. The radius is their sum less one.

    A block with e < h errors scores and imposes by its own weight. One with e >= h is lost: it scores
    nothing, and at worst lies q - d - e from a wrong inner word. In either range the score is linear in e
    and the conditions are convex, so a worst pattern has at most one block strictly inside each range.
    """
    L, delta = code.outer.length, code.field.q - code.d
    conditions = np.array([comb(slope * max(h - i, 0) + 1, 2) for i in range(delta + 1)])  # at inner distance i
    added = conditions[delta - h :: -1] - conditions[delta - h]  # by a lost block with h + i errors in place of h

    # One entry for each number of lost blocks, and of errors in the one block that is damaged but not lost.
    lost, partial = np.indices((L + 1, h)).reshape(2, -1)[:, : L * h + 1]
    score = slope * (h * (L - lost) - partial)
    imposed = (L - lost - 1) * conditions[0] + conditions[partial] + lost * conditions[delta - h]

    # The conditions that are still missing come from `full` lost blocks with delta errors, and one with h + `extra`.
    missing = np.maximum(unknowns(code.outer, score - 1) - imposed, 0)
    full, rest = np.divmod(missing, max(added[-1], 1))
    extra: Array = np.searchsorted(added, np.asarray(rest))
    errors = partial + lost * h + full * (delta - h) + extra

    possible = missing <= lost * added[-1]
    i = int(np.where(possible, errors, code.length + 1).argmin())
    lost_blocks = ([delta] * full[i] + [h + extra[i]] + [h] * L)[: lost[i]]
    pattern = [*lost_blocks, partial[i]] + [0] * L
    return [int(e) for e in pattern[:L]]


def _outer_parameters(code: Concatenation, top: int) -> Parameters | None:
    """A degree in Y that does not restrict Q even if every block gets the top weight, if that is affordable."""
    outer, conditions = code.outer, code.outer.length * comb(top + 1, 2)
    if not affordable(outer, Parameters(top, 0, conditions)):
        return None
    counts = unknowns(outer, np.arange(conditions + outer.curve.genus + 1))
    chosen = Parameters(top, int(np.searchsorted(counts, conditions, side="right")) // outer.degree, conditions)
    return chosen if affordable(outer, chosen) else None


def soft_methods(code: Concatenation, radius: int) -> Iterator[Weighting]:
    """For each h, the least slope that guarantees the radius within the limits."""
    for h in range(2, min((code.field.q - code.d + 1) // 2, MAX_MULTIPLICITY) + 1):
        for slope in range(1, MAX_MULTIPLICITY // h + 1):
            outer = _outer_parameters(code, slope * h)
            if outer is None:
                break
            if radius < sum(worst_pattern(code, h, slope)):
                yield Weighting("soft", linear_weights(h, slope), outer)
                break
