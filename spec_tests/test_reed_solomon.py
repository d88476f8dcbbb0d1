"""Lemma 7.2: a Reed-Solomon decoder lists every message within the radius, nothing else, and none twice."""

from prmspec.harness.checks import check
from prmspec.harness.trial import Trial
from prmspec.interface import Field, Matrix, Vector
from prmspec.spec_tests.corpus.reed_solomon import (
    every_word_of_the_smallest,
    in_wide_fields,
    last_radius,
    one_error_too_many,
    past_half_the_distance,
    past_johnson,
    room_for_several,
    shifted_and_scaled,
    within_half_the_distance,
)
from prmspec.spec_tests.corpus.support.hard_reed_solomon import growing_codes, related_roots
from prmspec.spec_tests.corpus.support.one_field import many_words
from prmspec.spec_tests.judging.lists import (
    EMPTY,
    EXACT,
    NON_EMPTY,
    PAST_HALF,
    SEVERAL,
    expect_list,
    expect_relations,
    measured_reed_solomon,
    singletons,
)

LEMMA = "Lemma 7.2"


@check(
    "rs.list_decode/smallest",
    LEMMA,
    "the list is exact for every word of the smallest codes",
    every_word_of_the_smallest,
)
@check("rs.list_decode/too-far", LEMMA, "one error too many gives no message", one_error_too_many, counts=EMPTY)
@check(
    "rs.list_decode/unique", LEMMA, "the list is exact within half the distance", within_half_the_distance, counts=EXACT
)
@check(
    "rs.list_decode/past-half",
    LEMMA,
    "the list is exact past half the distance",
    past_half_the_distance,
    counts=PAST_HALF,
)
@check(
    "rs.list_decode/several",
    LEMMA,
    "the list is exact when it holds several messages",
    room_for_several,
    counts=SEVERAL,
)
@check("rs.list_decode/largest-radius", LEMMA, "the list is exact at the last radius below Johnson's", last_radius)
@check(
    "rs.list_decode/large", LEMMA, "the list is exact in fields of up to 2^53 elements", in_wide_fields, optional=True
)
@check(
    "rs.list_decode/beyond",
    LEMMA,
    "from Johnson's radius on, a list that is given is exact",
    past_johnson,
    optional=True,
)
@check("rs.list_decode/sizes", LEMMA, "the list is right as each size grows", growing_codes, may_decline=True)
@check("rs.list_decode/roots", LEMMA, "repeated and neighbouring roots are all found", related_roots, may_decline=True)
@check(
    "rs.list_decode/one-field",
    LEMMA,
    "the list is right for many words in one field",
    many_words,
    may_decline=True,
    unless_limit="point_sets",
)
def test_list_is_exact(
    trial: Trial, *, field: Field, points: Vector, k: int, word: Vector, radius: int, planted: Matrix
) -> None:
    code = measured_reed_solomon(trial, field, points, k, singletons(word), radius, planted)
    given = trial.ask(field=field, points=points, k=k, word=word, radius=radius)["messages"]
    expect_list(trial, code, singletons(word), radius, given, planted)


@check(
    "rs.list_decode/relations",
    LEMMA,
    "the list follows a shift, a scaling and the radius",
    shifted_and_scaled,
    counts=NON_EMPTY,
)
def test_relations(
    trial: Trial,
    *,
    field: Field,
    points: Vector,
    k: int,
    word: Vector,
    radius: int,
    shift: Vector,
    scale: int,
    planted: Matrix | None = None,
) -> None:
    def decode(received: Vector, within: int) -> Matrix:
        return list(trial.ask(field=field, points=points, k=k, word=received, radius=within)["messages"])

    code = measured_reed_solomon(trial, field, points, k, singletons(word), radius, planted or [])
    first = decode(word, radius)
    expect_list(trial, code, singletons(word), radius, first, planted or [])
    expect_relations(code, decode, word, range(trial.scope.least("min_radius", 0), radius + 1), first, shift, scale)
