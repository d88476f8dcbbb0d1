"""Theorems 7.3 and 7.4: the decoders of both constructions give exact lists."""

from functools import partial

from prmspec.harness.checks import check
from prmspec.harness.trial import Trial
from prmspec.interface import Matrix, Vector
from prmspec.spec_tests.corpus.punctured import (
    around_one_word,
    as_printed,
    past_johnson,
    past_the_papers_decoder,
    room_for_several,
    shifted_and_scaled,
)
from prmspec.spec_tests.corpus.support.hard_punctured import (
    growing_designs,
    inner_stages,
    outside_the_subcode,
    two_in_a_list,
)
from prmspec.spec_tests.judging.codes import Recipe
from prmspec.spec_tests.judging.lists import EXACT, NON_EMPTY, SEVERAL, expect_list, expect_relations, singletons
from prmspec.spec_tests.judging.received import Planted, transmit, word_of_function

FIRST, SECOND = "Theorem 7.3", "Theorem 7.4"


@check("prm.list_decode/I-lists", FIRST, "the list is exact", partial(around_one_word, 1), counts=EXACT)
@check(
    "prm.list_decode/I-several",
    FIRST,
    "the list is exact when it holds several messages",
    room_for_several,
    counts=SEVERAL,
)
@check(
    "prm.list_decode/I-beyond",
    FIRST,
    "from Johnson's radius on, a list that is given is exact",
    past_johnson,
    optional=True,
)
@check(
    "prm.list_decode/II-lists",
    SECOND,
    "the list is exact as far as the paper's decoder goes",
    partial(around_one_word, 2),
    counts=EXACT,
)
@check(
    "prm.list_decode/II-several",
    SECOND,
    "the list is exact when it holds two messages",
    two_in_a_list,
    counts=SEVERAL,
    may_decline=True,
)
@check(
    "prm.list_decode/II-blocks",
    SECOND,
    "the list is exact however the errors fall in the blocks",
    inner_stages,
    may_decline=True,
)
@check(
    "prm.list_decode/II-beyond",
    SECOND,
    "past the paper's decoder, a list that is given is exact",
    past_the_papers_decoder,
    optional=True,
)
@check("prm.list_decode/example-1", "Example 1", "439 errors are corrected", partial(as_printed, 1, 439), heavy=True)
@check(
    "prm.list_decode/example-2",
    "Example 2",
    "2,199 errors in the worst pattern are corrected",
    partial(as_printed, 2, 2199),
    heavy=True,
)
@check("prm.list_decode/sizes", "Section 7", "the list is right as each size grows", growing_designs, may_decline=True)
def test_list_is_exact(trial: Trial, *, recipe: Recipe, planted: Planted, radius: int) -> None:
    built, code, word = transmit(trial, recipe, planted, radius)
    given = trial.ask(code=built.code, word=word, radius=radius)["messages"]
    expect_list(trial, code, singletons(word), radius, given, planted["messages"])


SUBCODE = "a root outside the Reed-Muller subcode is not listed"


@check("prm.list_decode/I-subcode", FIRST, SUBCODE, partial(outside_the_subcode, 1), may_decline=True)
@check("prm.list_decode/II-subcode", SECOND, SUBCODE, partial(outside_the_subcode, 2), may_decline=True)
def test_only_the_subcode_is_listed(
    trial: Trial, *, recipe: Recipe, planted: Planted, radius: int, pole_order: int, factor: int
) -> None:
    """The word is moved by `factor` times a function of this pole order, which no message gives."""
    built, code, word = transmit(trial, recipe, planted, radius)
    word = code.F.add(word, word_of_function(built, pole_order, factor)).tolist()
    given = trial.ask(code=built.code, word=word, radius=radius)["messages"]
    expect_list(trial, code, singletons(word), radius, given, planted["messages"])


RELATIONS = "the list follows a shift, a scaling and the radius"


@check("prm.list_decode/I-relations", FIRST, RELATIONS, partial(shifted_and_scaled, 1), counts=NON_EMPTY)
@check("prm.list_decode/II-relations", SECOND, RELATIONS, partial(shifted_and_scaled, 2), counts=NON_EMPTY)
def test_relations(trial: Trial, *, recipe: Recipe, planted: Planted, radius: int, shift: Vector, scale: int) -> None:
    built, code, word = transmit(trial, recipe, planted, radius)

    def decode(received: Vector, within: int) -> Matrix:
        return list(trial.ask(code=built.code, word=received, radius=within)["messages"])

    first = decode(word, radius)
    expect_list(trial, code, singletons(word), radius, first, planted["messages"])
    expect_relations(code, decode, word, range(trial.scope.least("min_radius", 0), radius + 1), first, shift, scale)
