"""Cases for the decoders of Reed-Solomon codes (Lemma 7.2 and Definition 4)."""

from collections.abc import Callable
from math import inf

from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF
from prmspec.schoolbook.radii import OnePoint, guaranteed_radius, last_radius_below_johnson, multiplicity_needed
from prmspec.strategies.builders.reed_solomon import ReedSolomon, shortest_length, with_erasures
from prmspec.strategies.choices import Choices, NoCase
from prmspec.strategies.parts.fields import any_field, any_field_for_tables
from prmspec.strategies.parts.points import any_reed_solomon
from prmspec.strategies.parts.radii import Radii, RadiusKind, any_radius
from prmspec.strategies.parts.vectors import MOST_ZEROS, any_message, any_vector, with_zeros_at
from prmspec.strategies.parts.words import (
    any_centre,
    any_error_count,
    any_lists,
    any_positions,
    any_received,
    reed_solomon_channel,
    with_errors,
)
from prmspec.strategies.parts.work import any_budget, cost_of_decoding, cost_of_products

_HIGHEST_RATE: dict[RadiusKind, float] = {"any": 1, "unique": 1, "past half": 0.4, "several": 0.2, "last": 0.8}


def _affordable(F: GF, budget: int, symbols: int = 1) -> Callable[[int, int], bool]:
    """A library in a slow language takes long over many errors, so the redundancy has a cost too."""

    def fits(n: int, k: int) -> bool:
        return cost_of_decoding(n, k - 1, symbols, 1) + cost_of_products(F, 8 * n * k + (n - k) ** 2) <= budget

    return fits


def _radii(code: ReedSolomon, symbols: int = 1) -> Radii:
    shape = OnePoint(code.n, code.k - 1)
    return Radii(
        alphabet=code.F.q,
        length=code.n,
        dimension=code.k,
        distance=code.n - code.k + 1,
        guaranteed=lambda multiplicity: guaranteed_radius(shape, multiplicity, symbols),
        cost=lambda multiplicity: cost_of_decoding(code.n, code.k - 1, symbols, multiplicity),
        johnson=last_radius_below_johnson(shape, symbols),
        symbols=symbols,
    )


def reed_solomon_words(choose: Choices, scope: Scope, radii: RadiusKind = "any") -> Case:
    budget = any_budget(choose, scope, may_be_dear=radii == "any")
    F = any_field_for_tables(choose, scope, budget, small=32, least=shortest_length(scope))
    code = any_reed_solomon(choose, scope, F, _affordable(F, budget), small_length=16, rate=_HIGHEST_RATE[radii])
    small_multiplicity = 3 if radii == "last" and code.n <= 16 else 2
    radius = any_radius(choose, scope, _radii(code), budget, radii, small_multiplicity)
    return code.case(radius, any_received(choose, reed_solomon_channel(code), radius, several=radii == "several"))


def reed_solomon_relations(choose: Choices, scope: Scope) -> Case:
    """A word, and the codeword and the factor by which it is to be moved."""
    budget = any_budget(choose, scope)
    F = any_field(choose, scope, small=49, least=shortest_length(scope))
    code = any_reed_solomon(choose, scope, F, lambda n, k: k <= 16, small_length=49)
    radius = any_radius(choose, scope, _radii(code), budget, "any", small=1)
    case = code.case(radius, any_received(choose, reed_solomon_channel(code), radius))
    return case | {"shift": any_vector(choose, F, code.k), "scale": 1 + choose.below(F.q - 1)}


def erased_words(choose: Choices, scope: Scope) -> Case:
    """Lists of at most one symbol, with 2 errors + erasures <= n - k. An empty list is an erasure."""
    budget = any_budget(choose, scope)
    F = any_field(choose, scope, small=25, large=2**16, least=shortest_length(scope))
    is_declared = "erasures" in scope.limits
    longest = 16 if not is_declared else inf if scope.limits.keys() & {"point_sets", "max_length"} else 64
    fits = _affordable(F, budget)
    code = any_reed_solomon(choose, scope, F, lambda n, k: fits(n, k) and n <= longest, small_length=16)
    channel = reed_solomon_channel(code)
    redundancy = code.n - code.k
    with_errors_too = scope.limits.get("erasures") != "only"

    # Each split is drawn: the errors first, and then often all the erasures that are left room for.
    errors = choose.size(0, redundancy // 2, key=True) if with_errors_too else 0
    room = redundancy - 2 * errors
    erasures = choose.among([choose.size(0, room), room], key=True)
    if with_errors_too and errors + erasures < scope.least("min_radius", 0):
        raise NoCase
    if not is_declared:  # then a decoder may count the erasures as errors, and must not be kept at that for long
        multiplicity = multiplicity_needed(OnePoint(code.n, code.k - 1), errors + erasures)
        if code.n > longest or (multiplicity or 0) > 3:
            raise NoCase
    struck = any_error_count(choose, errors, code.n - erasures) if with_errors_too else 0
    erased = any_positions(choose, code.code, erasures)
    wrong = [i for i in any_positions(choose, code.code, erasures + struck) if i not in erased][:struck]

    message = any_message(choose, code.code)
    if erased and code.k > 1 and choose.one_in(4):  # then a decoder that fills in zeros finds nothing to correct
        message = with_zeros_at(code.code, message, erased[: choose.size(1, min(code.k - 1, MOST_ZEROS))])
    centre = any_centre(choose, channel, message) if with_errors_too else code.code.encode([message])[0]
    return with_erasures(code, message, with_errors(choose, channel, centre, wrong), erased, errors)


def reed_solomon_lists(choose: Choices, scope: Scope) -> Case:
    if "erasures" in scope.limits:
        if scope.small:
            raise NoCase  # such a decoder is given no list of several symbols
        return erased_words(choose, scope)
    budget = any_budget(choose, scope)
    F = any_field_for_tables(choose, scope, budget, small=25, least=shortest_length(scope))
    most_symbols = min(F.q, scope.highest("symbols", small=3, large=513))
    symbols = choose.size(2, most_symbols, lambda symbols: cost_of_decoding(4, 0, symbols, 1) <= budget)
    symbols = 1 if not scope.small and choose.one_in(8) else symbols
    fits = _affordable(F, budget, symbols)
    code = any_reed_solomon(
        choose,
        scope,
        F,
        lambda n, k: fits(n, k) and (k + symbols <= 5 or not scope.small),
        small_length=16,
        rate=0.49 / symbols if scope.small else 0.9 / symbols,
    )
    radius = any_radius(choose, scope, _radii(code, symbols), budget, "any", small=1)
    lists, planted = any_lists(choose, reed_solomon_channel(code), radius, symbols)
    return {**code.json(), "lists": lists, "radius": radius, "planted": planted}
