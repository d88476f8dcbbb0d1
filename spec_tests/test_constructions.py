"""Section 6: both constructions give codes of the stated length, dimension and distance."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from prmspec.harness.checks import Case, Climb, Corners, Property, Source, check
from prmspec.harness.expectations import expect_equal
from prmspec.harness.limits import Scope
from prmspec.harness.trial import Trial
from prmspec.interface import Vector
from prmspec.schoolbook.curves import Model, curve_over
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.sidon import size_bound
from prmspec.spec_tests.cases.curves import on_any_curve, one_modulus, small_curves
from prmspec.spec_tests.cases.fields import field_of
from prmspec.spec_tests.cases.lazy import st
from prmspec.spec_tests.cases.recipes import (
    Design,
    Heights,
    any_design,
    carriers,
    design_climbs,
    example,
    greedy_designs,
    on_the_line,
    takes,
)
from prmspec.spec_tests.cases.steps import steps
from prmspec.spec_tests.judging.codes import (
    Built,
    Recipe,
    build,
    certified_distance,
    measure_recipe,
    require_printed_bound,
    require_true_distance,
    require_zero_sums,
    search_for_light_word,
)
from prmspec.spec_tests.judging.lists import SHORT_SEARCH
from prmspec.spec_tests.oracles.lists import BUDGET

SHAPES = [(1, 2), (2, 2), (1, 3), (3, 2), (2, 3)]  # as (n, d)
Cases = Callable[[int, Scope], Iterator[Source]]  # for Construction 1 or 2


def both(
    id: str, claims: tuple[str, str], cases: Cases, kind: str = "Lemma", **options: Any
) -> Callable[[Property], Property]:
    """A check for each construction. Its id has I or II in place of the braces."""
    statements = {"Lemma": ("Lemma 6.1", "Lemma 6.3"), "Corollary": ("Corollary 6.2", "Corollary 6.4")}[kind]

    def attach(judge: Property) -> Property:
        for i, numeral in enumerate(["I", "II"]):
            check(id.format(numeral), statements[i], claims[i], partial(cases, i + 1), **options)(judge)
        return judge

    return attach


def built_by(trial: Trial, recipe: Recipe) -> Built:
    measure_recipe(trial, recipe)
    return build(trial, recipe)


def recipe_of(design: Design) -> Case:
    return {"recipe": design.recipe()}


def small_carriers(construction: int, scope: Scope) -> list[Model]:
    return carriers(scope, construction, small_curves(scope, scope.size(125, 200, 500), 49, scope.size(16, 27, 27)))


def recipes(construction: int, scope: Scope, curves: list[Model], shapes: list[tuple[int, int]]) -> Iterator[Source]:
    """The greedy pole orders for each shape on each curve, and then any."""
    for X in curves:
        yield Corners(map(recipe_of, greedy_designs(scope, construction, X, shapes)))
    yield from on_any_curve(scope, curves, lambda X: any_design(scope, construction, X, 3, 3).map(recipe_of), 8)


def each_shape_of_curve(construction: int, scope: Scope) -> Iterator[Source]:
    shapes = SHAPES[1:4] if scope.profile == "quick" else SHAPES
    return recipes(construction, scope, one_modulus(small_carriers(construction, scope)), shapes)


@both(
    "prm.construct/{}-parameters",
    (
        "the code is [N, C(n+d, d)], with the paper's distance bound",
        "the code is [qL, C(n+d, d)], with the paper's distance bound",
    ),
    each_shape_of_curve,
)
def test_parameters(trial: Trial, *, recipe: Recipe) -> None:
    """All that can be asked of a code of any size without its certificate."""
    built = built_by(trial, recipe)
    require_printed_bound(built)
    require_zero_sums(built)


def each_modulus(construction: int, scope: Scope) -> Iterator[Source]:
    return recipes(construction, scope, small_carriers(construction, scope), SHAPES)


@both(
    "prm.construct/{}-certificate",
    (
        "the code is a subcode of C(P, dL P_inf), by its certificate",
        "the points are pi of such a subcode's, by its certificate",
    ),
    each_modulus,
)
def test_certificate(trial: Trial, *, recipe: Recipe) -> None:
    built = built_by(trial, recipe)
    if built.code["distance"] > certified_distance(built):  # a better bound may be true, and is put to the test
        require_true_distance(built)
    trial.exercise("certificates")


def small_enough_to_search(construction: int, scope: Scope) -> Iterator[Source]:
    """With n = 1 the bound of Lemma 6.1 is met, so that even one too many is found out."""

    def searchable(design: Design) -> bool:
        on_two_symbols = construction == 1 and design.dimension * 3 * design.q**3 * design.length * 20 <= BUDGET
        return design.q**design.dimension * design.length <= BUDGET or (
            on_two_symbols and design.length >= 2 * design.dimension
        )

    curves = [X for X in one_modulus(small_carriers(construction, scope)) if X.F.q <= 25]
    for X in curves:
        shapes = [(1, 2), (1, 3), (2, 2)] if X.size <= scope.size(27, 64, 125) and X.F.q <= 16 else [(1, 2)]
        yield Corners(map(recipe_of, filter(searchable, greedy_designs(scope, construction, X, shapes))))
    small = [X for X in curves if X.size <= scope.size(27, 64, 64)]
    yield from on_any_curve(
        scope, small, lambda X: any_design(scope, construction, X, 2, 2).filter(searchable).map(recipe_of), 5
    )


@both("prm.construct/{}-distance", ("no word is lighter than the stated distance",) * 2, small_enough_to_search)
def test_distance(trial: Trial, *, recipe: Recipe) -> None:
    built = built_by(trial, recipe)
    require_printed_bound(built)
    if search_for_light_word(built):
        trial.exercise("complete searches")
    else:
        require_true_distance(built)


def left_to_choose(scope: Scope, construction: int, X: Model, n: int, d: int) -> list[Case]:
    """The recipe without pole orders, if those of the repaired corollary fit."""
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
        """Construction II over GF(43) is the first whose distance is. Its curve has 43^2 places."""
        designs = on_the_line(scope, 2, 2, (1,), share=43**2 // 2)
        return [recipe_of(design) for design in designs if design.length == length]

    yield Climb("length", [43**3], past_16_bits)
    for construction, heights in CONSTRUCT_HEIGHTS.items():
        yield from design_climbs(scope, construction, heights, lambda design: [recipe_of(design)])
    yield Climb("n", steps(scope, 9, 17, 17), lambda n: chosen_by_it(1, n, 2))
    yield Climb("d", steps(scope, 4, 5, 6), lambda d: chosen_by_it(1, 2, max(d, 2)))
    yield Climb("n", steps(scope, 5, 5, 9), lambda n: chosen_by_it(2, n, 2))


@both(
    "prm.construct/{}-own-orders",
    ("left to choose its functions, it meets the repaired bound",) * 2,
    without_pole_orders,
    "Corollary",
)
@check("prm.construct/example-1", "Example 1", "the code is [1331, 66, >= 845]", partial(as_printed, 1))
@check("prm.construct/example-2", "Example 2", "the code is [14641, 66, >= 6633]", partial(as_printed, 2))
@check(
    "prm.construct/sizes",
    "Section 6",
    "the stated parameters are true as each size grows",
    growing_recipes,
    may_decline=True,
)
def test_stated_parameters_are_true(trial: Trial, *, recipe: Recipe) -> None:
    built = built_by(trial, recipe)
    require_printed_bound(built)
    require_true_distance(built, SHORT_SEARCH if trial.may_decline else BUDGET)


def small_messages(construction: int, scope: Scope) -> Iterator[Source]:
    def corner(design: Design) -> Case:
        rising = [1 + i % (design.q - 1) for i in range(design.dimension)]
        return recipe_of(design) | {"messages": [[0] * design.dimension, rising]}

    def drawn(design: Design) -> "st.SearchStrategy[Case]":
        message = st.lists(st.integers(0, design.q - 1), min_size=design.dimension, max_size=design.dimension)
        return message.map(lambda f: recipe_of(design) | {"messages": [f]})

    curves = small_carriers(construction, scope)
    curves = [X for X in curves if X.size <= scope.size(54, 200, 500)] or curves[:1]
    for X in curves:
        yield Corners(map(corner, greedy_designs(scope, construction, X, SHAPES)[-2:]))
    yield from on_any_curve(scope, curves, lambda X: any_design(scope, construction, X, 3, 3).flatmap(drawn), 10)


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


@both("prm.encode/{}-evaluation", ("a word holds the values of the polynomial at the points",) * 2, small_messages)
@check("prm.encode/sizes", "Section 6", "the word is right as each size grows", growing_messages, may_decline=True)
def test_word_holds_the_values(trial: Trial, *, recipe: Recipe, messages: list[Vector]) -> None:
    built = built_by(trial, recipe)
    for message in messages:
        given = trial.ask(code=built.code, message=message)["word"]
        expect_equal("the word", built.F.product(message, built.generator).tolist(), given)
