"""Fixed cases for both constructions and their encoders."""

import random
from collections.abc import Iterator
from functools import partial

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Model, curve_over
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.sidon import size_bound
from prmspec.spec_tests.corpus.support.curves import one_modulus, small_curves
from prmspec.spec_tests.corpus.support.recipes import Heights, carriers, design_climbs, example, on_the_line
from prmspec.spec_tests.corpus.support.steps import steps
from prmspec.spec_tests.oracles.lists import BUDGET
from prmspec.strategies.builders.designs import Design, greedy_designs, takes
from prmspec.strategies.builders.fields import field_of

SHAPES = [(1, 2), (2, 2), (1, 3), (3, 2), (2, 3)]  # as (n, d)


def recipe_of(design: Design) -> Case:
    return {"recipe": design.recipe()}


def small_carriers(construction: int, scope: Scope) -> list[Model]:
    """The small curves that have enough places for a code of this construction."""
    return carriers(scope, construction, small_curves(scope, scope.size(125, 200, 500), 49, scope.size(16, 27, 27)))


def recipes(construction: int, scope: Scope, curves: list[Model], shapes: list[tuple[int, int]]) -> Iterator[Source]:
    """For each curve and each (n, d) in `shapes`, the recipe whose pole orders are chosen greedily."""
    for X in curves:
        yield Corners(map(recipe_of, greedy_designs(scope, construction, X, shapes)))


def each_shape_of_curve(construction: int, scope: Scope) -> Iterator[Source]:
    shapes = SHAPES[1:4] if scope.profile == "quick" else SHAPES
    return recipes(construction, scope, one_modulus(small_carriers(construction, scope)), shapes)


def each_modulus(construction: int, scope: Scope) -> Iterator[Source]:
    return recipes(construction, scope, small_carriers(construction, scope), SHAPES)


def small_enough_to_search(construction: int, scope: Scope) -> Iterator[Source]:
    """Codes so small that their true distance can be found by a search.

    With n = 1 the true distance equals the bound of Lemma 6.1, so a stated distance that is one too high is caught.
    """

    def searchable(design: Design) -> bool:
        on_two_symbols = construction == 1 and design.dimension * 3 * design.q**3 * design.length * 20 <= BUDGET
        return design.q**design.dimension * design.length <= BUDGET or (
            on_two_symbols and design.length >= 2 * design.dimension
        )

    curves = [X for X in one_modulus(small_carriers(construction, scope)) if X.F.q <= 25]
    for X in curves:
        shapes = [(1, 2), (1, 3), (2, 2)] if X.size <= scope.size(27, 64, 125) and X.F.q <= 16 else [(1, 2)]
        yield Corners(map(recipe_of, filter(searchable, greedy_designs(scope, construction, X, shapes))))


def left_to_choose(scope: Scope, construction: int, X: Model, n: int, d: int) -> list[Case]:
    """A recipe that leaves the pole orders to the implementation; none if the repaired corollary's would not fit."""
    largest = (d + 1) * max(size_bound(n, d), -(-X.conductor // d))
    design = Design(construction, X, d, (largest,) * n)
    recipe = {key: value for key, value in design.recipe().items() if key != "pole_orders"}
    return [{"recipe": recipe}] if takes(scope, design) else []


def without_pole_orders(construction: int, scope: Scope) -> Iterator[Source]:
    curves = one_modulus(small_curves(scope, scope.size(192, 500, 500), 49, max_rank=scope.size(16, 25, 25)))
    where_the_printed_recipe_first_fails = curve_over("tower", gf({"p": 2, "modulus": [1, 1, 0, 1, 1, 0, 1]}), 2)
    for X in [*curves, where_the_printed_recipe_first_fails, curve_over("line", field_of(83, 1))]:
        for n, d in [(1, 2), (3, 2), (2, 3)] if scope.takes_field(X.F.json()) else ():
            yield Corners(left_to_choose(scope, construction, X, n, d))


def as_printed(construction: int, scope: Scope) -> Iterator[Source]:
    """The recipe of the paper's Example 1 or 2."""
    yield Corners(map(recipe_of, example(scope, construction)))


CONSTRUCT_HEIGHTS = {
    1: Heights((4099, 65537, 65537), (17, 33, 65), (257, 257, 513), (257, 1025, 4097), (9, 16, 27), (4, 4, 4)),
    2: Heights((17, 32, 37), (9, 17, 17), (17, 17, 33), (129, 257, 513), (8, 9, 11), (4, 4, 4)),
}


def growing_recipes(scope: Scope) -> Iterator[Source]:
    def chosen_by_it(construction: int, n: int, d: int) -> Iterator[Case]:
        for design in on_the_line(scope, construction, d, ((d + 1) * size_bound(n, d),)):
            yield from left_to_choose(scope, construction, design.X, n, d)

    def past_16_bits(length: int) -> list[Case]:
        """Construction II over GF(43), on 43^2 places, is the first whose distance does not fit in 16 bits."""
        designs = on_the_line(scope, 2, 2, (1,), share=43**2 // 2)
        return [recipe_of(design) for design in designs if design.length == length]

    yield Climb("length", [43**3], past_16_bits)
    for construction, heights in CONSTRUCT_HEIGHTS.items():
        yield from design_climbs(scope, construction, heights, lambda design: [recipe_of(design)])
    yield Climb("n", steps(scope, 9, 17, 17), lambda n: chosen_by_it(1, n, 2))
    yield Climb("d", steps(scope, 4, 5, 6), lambda d: chosen_by_it(1, 2, max(d, 2)))
    yield Climb("n", steps(scope, 5, 5, 9), lambda n: chosen_by_it(2, n, 2))


def small_messages(construction: int, scope: Scope) -> Iterator[Source]:
    def corner(design: Design) -> Case:
        rising = [1 + i % (design.q - 1) for i in range(design.dimension)]
        return recipe_of(design) | {"messages": [[0] * design.dimension, rising]}

    curves = small_carriers(construction, scope)
    curves = [X for X in curves if X.size <= scope.size(54, 200, 500)] or curves[:1]
    for X in curves:
        yield Corners(map(corner, greedy_designs(scope, construction, X, SHAPES)[-2:]))


ENCODE_HEIGHTS = {
    1: Heights((1031, 4099, 65537), (17, 17, 33), (129, 257, 257), (257, 1025, 4097), (9, 11, 16), (4, 4, 4)),
    2: Heights((17, 27, 32), (11, 11, 17), (9, 17, 17), (65, 257, 513), (5, 8, 9), (3, 4, 4)),
}


def growing_messages(scope: Scope) -> Iterator[Source]:
    def cases(design: Design) -> list[Case]:
        source = random.Random(design.length)
        return [recipe_of(design) | {"messages": [[source.randrange(1, design.q) for _ in range(design.dimension)]]}]

    def with_products_past_32_bits(q: int) -> Iterator[Case]:
        for design in on_the_line(scope, 1, 2, (1,), share=q // 2):
            yield recipe_of(design) | {"messages": [[design.q - 1] * design.dimension]}

    for construction, heights in ENCODE_HEIGHTS.items():
        yield from design_climbs(scope, construction, heights, cases)
    yield Climb("field_size", [65537], with_products_past_32_bits)


CASES: Corpus = {
    "prm.construct/I-parameters": partial(each_shape_of_curve, 1),
    "prm.construct/II-parameters": partial(each_shape_of_curve, 2),
    "prm.construct/I-certificate": partial(each_modulus, 1),
    "prm.construct/II-certificate": partial(each_modulus, 2),
    "prm.construct/I-distance": partial(small_enough_to_search, 1),
    "prm.construct/II-distance": partial(small_enough_to_search, 2),
    "prm.construct/I-own-orders": partial(without_pole_orders, 1),
    "prm.construct/II-own-orders": partial(without_pole_orders, 2),
    "prm.construct/example-1": partial(as_printed, 1),
    "prm.construct/example-2": partial(as_printed, 2),
    "prm.construct/sizes": growing_recipes,
    "prm.encode/I-evaluation": partial(small_messages, 1),
    "prm.encode/II-evaluation": partial(small_messages, 2),
    "prm.encode/sizes": growing_messages,
}
