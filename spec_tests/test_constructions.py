"""Section 6: both constructions give codes of the stated length, dimension and distance.

A recipe holds the parameters of `prm.construct`. Each property is stated for Construction I, and `variants` runs it
on Construction II too. `Built` holds a code to the length and the dimension that its recipe gives.
"""

from functools import partial

from prmspec.harness.checks import check
from prmspec.harness.trial import Implementation
from prmspec.interface import Vector
from prmspec.spec_tests.judging.codes import (
    Built,
    Recipe,
    certified_distance,
    has_no_lighter_word,
    has_stated_distance,
    monomials_sum_to_zero,
    states_the_papers_bound,
)
from prmspec.spec_tests.lazy import constructions

LEMMA = "Lemma 6.1"
recipes = partial(constructions.recipes, construction=1)
searchable_recipes = partial(constructions.searchable_recipes, construction=1)
open_recipes = partial(constructions.recipes_without_pole_orders, construction=1)
messages = partial(constructions.constructed_messages, construction=1)


@check("prm.construct/I-parameters", LEMMA, given=recipes, examples=15)
def test_parameters(implementation: Implementation, *, recipe: Recipe) -> None:
    """The code is [N, C(n+d, d)], with the paper's distance bound."""
    code = Built(recipe, implementation.prm_construct(**recipe)["code"])
    assert states_the_papers_bound(code)
    assert monomials_sum_to_zero(code)


@check("prm.construct/I-certificate", LEMMA, given=recipes, examples=15)
def test_certificate(implementation: Implementation, *, recipe: Recipe) -> None:
    """By its certificate, each codeword holds the values of a function of pole order at most dL."""
    code = Built(recipe, implementation.prm_construct(**recipe)["code"])
    assert code.stated_distance <= certified_distance(code) or has_stated_distance(code)


@check("prm.construct/I-distance", LEMMA, given=searchable_recipes, examples=8)
def test_distance(implementation: Implementation, *, recipe: Recipe) -> None:
    """Every non-zero codeword has at least as many non-zero symbols as the stated distance."""
    code = Built(recipe, implementation.prm_construct(**recipe)["code"])
    assert states_the_papers_bound(code)
    assert has_no_lighter_word(code)


@check("prm.construct/I-own-orders", "Corollary 6.2", given=open_recipes, examples=5)
def test_stated_parameters_are_true(implementation: Implementation, *, recipe: Recipe) -> None:
    """Left to choose its functions, it meets the repaired bound."""
    code = Built(recipe, implementation.prm_construct(**recipe)["code"])
    assert states_the_papers_bound(code)
    assert has_stated_distance(code)


@check("prm.encode/I-evaluation", LEMMA, given=messages, examples=20)
def test_word_holds_the_values(implementation: Implementation, *, recipe: Recipe, messages: list[Vector]) -> None:
    """A word holds the values of the polynomial at the points."""
    code = Built(recipe, implementation.prm_construct(**recipe)["code"])
    for message in messages:
        word = implementation.prm_encode(code=code.code, message=message)["word"]
        assert word == code.F.product(message, code.generator).tolist(), "the word"
