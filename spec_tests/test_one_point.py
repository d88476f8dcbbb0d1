"""Lemma 7.1: list decoding and list recovery of one-point codes."""

from functools import partial

import numpy as np

from prmspec.harness.checks import check
from prmspec.harness.expectations import Violation, expect, fail
from prmspec.harness.trial import Trial
from prmspec.interface import Curve, Matrix, Vector
from prmspec.limits.scope import Case
from prmspec.schoolbook.codes import Code
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.linear import systematic
from prmspec.spec_tests.corpus.one_point import (
    around_one_word,
    many_words,
    related_roots,
    room_for_several,
    two_symbols_a_place,
)
from prmspec.spec_tests.corpus.support.hard_one_point import growing_codes
from prmspec.spec_tests.judging.lists import EXACT, SEVERAL, expect_list, measure_decoding, singletons
from prmspec.spec_tests.judging.shapes import curve_sizes, read_matrix
from prmspec.strategies.builders.one_point import one_point

LEMMA = "Lemma 7.1"


def expect_words(trial: Trial, request: Case, lists: Matrix, planted: Matrix) -> None:
    """No basis is agreed, so the list holds words. Here they are named by their values on an information set."""
    X, degree, length, radius = model(request["curve"]), request["degree"], len(request["places"]), request["radius"]
    functions = X.functions(X.pole_numbers(degree), np.array(request["places"]))
    generator, named_by = systematic(X.F, functions, list(range(length)))
    code = Code(X.F, generator, length - degree)
    planted_names = [[word[j] for j in named_by] for word in planted]
    trial.measure(**curve_sizes(X), pole_order=degree)
    measure_decoding(trial, code, one_point(X, length, degree), lists, radius, planted_names)

    given = trial.ask(**request)["words"]
    names = read_matrix("the list", X.F, given, None, length)[:, named_by].tolist()
    for word, codeword in zip(given, code.encode(names).tolist(), strict=True):
        expect(word == codeword, "the list holds a word outside the code", f"a word of C({degree} P)", word)
    try:
        expect_list(trial, code, lists, radius, names, planted_names)
    except Violation as wrong:
        fail(f"{wrong} (by its values at positions {named_by})", code.encode(wrong.expected).tolist(), given)


@check("ag.list_decode/many-words", LEMMA, "the list is right for many words of a code", many_words, may_decline=True)
@check("ag.list_decode/lists", LEMMA, "the list is exact", around_one_word, counts=EXACT)
@check(
    "ag.list_decode/several", LEMMA, "the list is exact when it holds several words", room_for_several, counts=SEVERAL
)
@check(
    "ag.list_decode/roots",
    LEMMA,
    "related roots are all found, and none with too large a pole",
    related_roots,
    may_decline=True,
)
@check(
    "ag.list_decode/sizes",
    LEMMA,
    "the list is right as each size grows",
    partial(growing_codes, symbols=1),
    may_decline=True,
)
def test_list_is_exact(
    trial: Trial, *, curve: Curve, degree: int, places: Matrix, word: Vector, radius: int, planted: Matrix
) -> None:
    request = {"curve": curve, "degree": degree, "places": places, "word": word, "radius": radius}
    expect_words(trial, request, singletons(word), planted)


@check("ag.list_recover/lists", LEMMA, "list recovery is exact", two_symbols_a_place, counts=SEVERAL)
@check(
    "ag.list_recover/sizes",
    LEMMA,
    "the list is right as each size grows",
    partial(growing_codes, symbols=2),
    may_decline=True,
)
def test_recovery_is_exact(
    trial: Trial, *, curve: Curve, degree: int, places: Matrix, lists: Matrix, radius: int, planted: Matrix
) -> None:
    request = {"curve": curve, "degree": degree, "places": places, "lists": lists, "radius": radius}
    expect_words(trial, request, lists, planted)
