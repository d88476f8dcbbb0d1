"""Section 6: both constructions give codes of the stated length, dimension and distance."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from prmspec.harness.checks import Property, Source, check
from prmspec.harness.expectations import expect_equal
from prmspec.harness.trial import Trial
from prmspec.interface import Vector
from prmspec.limits.scope import Scope
from prmspec.spec_tests.corpus.constructions import (
    as_printed,
    each_modulus,
    each_shape_of_curve,
    growing_messages,
    growing_recipes,
    small_enough_to_search,
    small_messages,
    without_pole_orders,
)
from prmspec.spec_tests.judging.codes import (
    Built,
    Recipe,
    build,
    certified_distance,
    expect_printed_bound,
    expect_true_distance,
    expect_zero_sums,
    measure_recipe,
    search_for_light_word,
)
from prmspec.spec_tests.judging.lists import SHORT_SEARCH
from prmspec.spec_tests.oracles.lists import BUDGET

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
    expect_printed_bound(built)
    expect_zero_sums(built)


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
        expect_true_distance(built)
    trial.exercise("certificates")


@both("prm.construct/{}-distance", ("no word is lighter than the stated distance",) * 2, small_enough_to_search)
def test_distance(trial: Trial, *, recipe: Recipe) -> None:
    built = built_by(trial, recipe)
    expect_printed_bound(built)
    if search_for_light_word(built):
        trial.exercise("complete searches")
    else:
        expect_true_distance(built)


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
    expect_printed_bound(built)
    expect_true_distance(built, SHORT_SEARCH if trial.may_decline else BUDGET)


@both("prm.encode/{}-evaluation", ("a word holds the values of the polynomial at the points",) * 2, small_messages)
@check("prm.encode/sizes", "Section 6", "the word is right as each size grows", growing_messages, may_decline=True)
def test_word_holds_the_values(trial: Trial, *, recipe: Recipe, messages: list[Vector]) -> None:
    built = built_by(trial, recipe)
    for message in messages:
        given = trial.ask(code=built.code, message=message)["word"]
        expect_equal("the word", built.F.product(message, built.generator).tolist(), given)
