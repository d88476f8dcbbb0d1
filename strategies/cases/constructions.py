"""Cases for both constructions (Section 6), and for their decoders (Theorems 7.3 and 7.4).

A code can only come from the implementation, so a case holds its recipe, and says how to make a word of it.
"""

from math import isqrt
from typing import get_args

from prmspec.interface import Matrix
from prmspec.limits.scope import Case, Scope
from prmspec.reference.beyond.channel import Pattern
from prmspec.schoolbook.curves import Model
from prmspec.schoolbook.sidon import size_bound
from prmspec.strategies.builders.designs import Design, takes
from prmspec.strategies.choices import Choices, NoCase
from prmspec.strategies.parts.curves import Shape, Small, alphabet_of, any_curve, any_design
from prmspec.strategies.parts.radii import Radii, RadiusKind, any_radius
from prmspec.strategies.parts.vectors import any_vector
from prmspec.strategies.parts.words import any_error_count, related_messages
from prmspec.strategies.parts.work import any_budget, cost_of_curve, cost_of_decoding, cost_of_products

_PATTERNS: tuple[Pattern, ...] = get_args(Pattern)


def _cost_of_building(code: Shape) -> int:
    return cost_of_curve(code.X) + code.length * (code.n + 2) + code.dimension + 30 * code.d


def _cost_of_encoding(code: Shape) -> int:
    rank = code.dimension**2 * min(code.length, 4 * code.dimension) // 10
    return (
        2 * _cost_of_building(code)
        + 50 * code.dimension
        + cost_of_products(code.X.F, code.length * code.dimension + rank)
    )


def _cost_of_decoding(code: Shape, multiplicity: int = 1) -> int:
    symbols = 1 if code.construction == 1 else 2  # the inner decoder may give a list
    outer = cost_of_decoding(code.X.size, code.d * code.largest_order, symbols, multiplicity, code.X.x_order)
    return _cost_of_encoding(code) + outer


def recipes_without_pole_orders(choose: Choices, scope: Scope, construction: int | None) -> Case:
    """The implementation chooses its functions. There is room for those of the repaired Corollary 6.2."""
    budget = any_budget(choose, scope)
    chosen = construction or choose.among(scope.limits.get("constructions", [1, 2]))
    n, d = choose.among([(1, 2), (3, 2), (2, 3)] if scope.small else [(n, d) for n in range(1, 9) for d in (2, 3)])

    def repaired(X: Model) -> Design:
        return Design(chosen, X, d, ((d + 1) * max(size_bound(n, d), -(-X.conductor // d)),) * n)

    def cost(X: Model) -> int:
        return _cost_of_encoding(Shape(X, chosen, n, d, 1))

    def suits(X: Model) -> bool:
        return X.size * X.x_order <= 2**15 and takes(scope, repaired(X))

    least = d * (d + 1) * size_bound(n, d) + 1
    X = any_curve(choose, scope, Small(192, 49), cost, budget, suits, square=chosen == 2, least_line=least)
    if cost(X) > 10 * budget:
        raise NoCase
    return {"recipe": {"construction": chosen, "curve": X.json(), "n": n, "d": d}}


def recipes(choose: Choices, scope: Scope, construction: int | None = None) -> Case:
    if not scope.small and choose.one_in(6):
        return recipes_without_pole_orders(choose, scope, construction)
    design = any_design(choose, scope, Small(125, 49), _cost_of_building, any_budget(choose, scope), construction)
    return {"recipe": design.recipe()}


def searchable_recipes(choose: Choices, scope: Scope, construction: int) -> Case:
    """Every word of the code can be looked at."""
    design = any_design(choose, scope, Small(27, 25), _cost_of_building, any_budget(choose, scope), construction, 1, 2)
    if design.d > 2 or design.q**design.dimension * design.length > 10**6:
        raise NoCase
    return {"recipe": design.recipe()}


def _any_message(choose: Choices, design: Design) -> list[int]:
    return any_vector(choose, alphabet_of(design.X, design.construction), design.dimension)


def constructed_messages(choose: Choices, scope: Scope, construction: int | None = None) -> Case:
    design = any_design(choose, scope, Small(54, 49), _cost_of_encoding, any_budget(choose, scope), construction)
    return {"recipe": design.recipe(), "messages": [_any_message(choose, design) for _ in range(2)]}


def _radii(scope: Scope, design: Design) -> Radii:
    shape = Shape(design.X, design.construction, design.n, design.d, max(design.pole_orders))
    return Radii(
        alphabet=design.q,
        length=design.length,
        dimension=design.dimension,
        distance=design.distance,
        guaranteed=lambda multiplicity: design.radius_at(scope, multiplicity),
        cost=lambda multiplicity: _cost_of_decoding(shape, multiplicity),
        johnson=design.length - isqrt(design.length * (design.length - design.distance)) - 1,
    )


def _two_close_messages(choose: Choices, design: Design) -> Matrix:
    """They differ by x (x + 1) in the first variable x, so their words agree wherever x is 0 or -1."""
    first = _any_message(choose, design)
    second = list(first)
    for monomial in (1, design.n + 1):
        first[monomial], second[monomial] = 0, 1
    return [first, second]


def _planted(choose: Choices, design: Design, radius: int, several: bool) -> Case:
    """See `judging.received.Planted`."""
    past_half = 2 * radius >= design.distance
    kind = choose.weighted({"one": 0 if several else 6, "several": 4 if past_half else 1, "two close": 2 * past_half})
    errors = any_error_count(choose, radius, design.length)
    if kind == "one":
        planted = [_any_message(choose, design)]
    elif kind == "two close":
        planted = _two_close_messages(choose, design)
        errors = choose.among([radius, max(design.distance - radius, 0)])
    else:
        alphabet = alphabet_of(design.X, design.construction)
        room = design.length // (design.length - radius) + 1
        planted = related_messages(choose, alphabet, _any_message(choose, design), min(room, 32))
        errors = max(errors, radius)
    in_blocks: tuple[Pattern, ...] = ("blocks",) * 4 if design.construction == 2 else ()
    pattern = choose.among(_PATTERNS + in_blocks)
    hits = 1 + choose.below(design.q - design.d)  # from one error in a block to a whole wrong inner word
    return {"messages": planted, "errors": errors, "pattern": pattern, "seed": choose.below(2**16), "hits": hits}


def _outside_the_subcode(choose: Choices, design: Design) -> Case:
    """A function of the larger code that the decoder works in. Most such are those of no message."""
    orders = design.X.pole_numbers(design.degree + 1)
    from_an_end = choose.size(0, len(orders) - 1)
    return {
        "pole_order": choose.among([orders[from_an_end], orders[-1 - from_an_end]]),
        "factor": 1 + choose.below(design.X.F.q - 1),
    }


def constructed_words(
    choose: Choices, scope: Scope, construction: int | None = None, radii: RadiusKind = "any"
) -> Case:
    budget = any_budget(choose, scope) * 2  # even the least of these codes is dear
    share = 4 if radii == "several" else choose.among([2] if scope.small else [2, 1, 1, 4])
    small = Small(27, 31 if construction == 1 else 25, 27)
    small_n = 1 if radii == "several" else 2
    design = any_design(choose, scope, small, _cost_of_decoding, budget, construction, share, small_n)
    radius = any_radius(choose, scope, _radii(scope, design), budget, radii)
    case = design.case(radius, _planted(choose, design, radius, several=radii == "several"))
    return case | _outside_the_subcode(choose, design) if not scope.small and choose.one_in(4) else case


def constructed_relations(choose: Choices, scope: Scope, construction: int) -> Case:
    """A word, and the codeword and the factor by which it is to be moved."""
    budget = any_budget(choose, scope)
    design = any_design(choose, scope, Small(27, 25, 27), _cost_of_decoding, budget, construction, 2, 2)
    if design.d > 2:
        raise NoCase
    radius = any_radius(choose, scope, _radii(scope, design), budget, "any")
    case = design.case(radius, _planted(choose, design, radius, several=False))
    return case | {"shift": _any_message(choose, design), "scale": 1 + choose.below(design.q - 1)}
