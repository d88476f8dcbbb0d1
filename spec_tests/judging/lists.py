"""Section 7. A list is exact: every message within the radius, nothing else, and no repeats."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from prmspec.harness.expectations import expect, expect_equal, fail
from prmspec.harness.trial import Trial
from prmspec.interface import Field, Matrix, Vector
from prmspec.schoolbook.codes import Code, reed_solomon
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.radii import OnePoint, johnson_list_size, multiplicity_needed
from prmspec.spec_tests.judging.shapes import field_sizes, read_matrix
from prmspec.spec_tests.oracles.lists import BUDGET, Found, ball, recoverable
from prmspec.storage.files import brief

EXACT = "exact lists"
PAST_HALF = "radii past half the distance"
SEVERAL = "lists of two or more"
NON_EMPTY = "non-empty lists"
EMPTY = "empty lists"
SHORT_SEARCH = 10**6  # for the many large cases, which are judged by their planted messages


def singletons(word: Vector) -> Matrix:
    return [[y] for y in word]


def search_size(q: int, dimension: int, length: int) -> int:
    """The symbols in all codewords, but no more than tells that they are too many."""
    return int(q ** min(dimension, 512) * length)


def measure_decoding(trial: Trial, code: Code, shape: OnePoint, lists: Matrix, radius: int, planted: Matrix) -> None:
    """All that is known of a request to a decoder before it is answered."""
    symbols = max(1, *map(len, lists))
    within = [errors for errors in code.misses(planted, lists) if errors <= radius]
    trial.measure(length=code.length, dimension=code.dimension, errors=max(within, default=None))
    trial.measure(redundancy=code.length - code.dimension, symbols=symbols if symbols > 1 else None)
    trial.exhaustive_search_takes(search_size(code.F.q, code.dimension, code.length))
    unique = symbols == 1 and 2 * radius < code.distance
    trial.decodes_to(radius, code.distance, multiplicity_needed(shape, radius, symbols) or (1 if unique else None))


def measured_reed_solomon(
    trial: Trial, field: Field, points: Vector, k: int, lists: Matrix, radius: int, planted: Matrix
) -> Code:
    code = reed_solomon(gf(field), tuple(points), k)
    trial.measure(**field_sizes(code.F))
    measure_decoding(trial, code, OnePoint(len(points), k - 1), lists, radius, planted)
    return code


def _whole_list(code: Code, lists: Matrix, radius: int, nearest: int | None, budget: int) -> Found:
    """What a search finds, or nothing more where a message so near leaves no room for a second."""
    if any(len(symbols) != 1 for symbols in lists):
        return recoverable(code.F, code.generator, lists, radius, budget)
    if nearest is not None and nearest + radius < code.distance:
        return Found(set(), True)
    return ball(code.F, code.generator, code.F.array(lists)[:, 0], radius, budget)


def expect_list(trial: Trial, code: Code, lists: Matrix, radius: int, given: Matrix, planted: Matrix) -> None:
    """Where the search cannot finish, the planted messages must still be there, and nothing outside the radius."""
    for message in given:
        if any(message[code.dimension :]):
            fail("the list holds a word outside the code", f"a message of length {code.dimension}", message)
    read_matrix("the list", code.F, given, None, code.dimension)
    candidates = list(dict.fromkeys(map(tuple, planted + given)))
    misses = dict(zip(candidates, code.misses(candidates, lists), strict=True))
    near = {message for message in candidates if misses[message] <= radius}
    budget = SHORT_SEARCH if trial.may_decline or code.dimension > 32 else BUDGET
    found = _whole_list(code, lists, radius, min((misses[f] for f in near), default=None), budget)
    expected = sorted(map(list, near | found.messages))
    errors = code.misses(expected, lists) if found.messages - near else [misses[f] for f in near]
    trial.measure(errors=max(errors, default=None), list_size=len(expected))

    listed = Counter(map(tuple, given))
    for f, count in listed.items():
        expect(count == 1, f"the list holds a message {count} times: {brief(f, 80)}", expected, given)
        expect(f in near, f"the list holds a message outside the radius: {brief(f, 80)}", expected, given)
    for message in expected:
        expect(
            tuple(message) in listed,
            f"the list misses a message within the radius: {brief(message, 80)}",
            expected,
            given,
        )
    if (most := johnson_list_size(code.length, code.distance, radius, max(map(len, lists)))) is not None:
        expect(len(given) <= most, f"the list is longer than Johnson's bound of {most}", expected, given)
    trial.exercise(EXACT, found.complete)
    trial.exercise(PAST_HALF, 2 * radius >= code.distance)
    trial.exercise(NON_EMPTY if expected else EMPTY)
    trial.exercise(SEVERAL, len(expected) >= 2)
    trial.exercise("lists of three or more", len(expected) >= 3)
    trial.exercise("errors of exactly the radius", radius in errors)


def expect_relations(
    code: Code,
    decode: Callable[[Vector, int], Matrix],
    word: Vector,
    radii: range,
    first: Matrix,
    shift: Vector,
    scale: int,
) -> None:
    """`first` is the list of the word at the last of the radii. The others follow from it, at any size."""
    F = code.F
    listed = read_matrix("the list", F, first, None, code.dimension)
    moved_word = F.add(F.mul(scale, word), code.encode([shift])[0]).tolist()
    moved_list = F.add(F.mul(scale, listed), shift).tolist()
    what = "the sorted list, after scaling the word and adding a codeword,"
    expect_equal(what, sorted(moved_list), sorted(decode(moved_word, radii[-1])))
    if len(radii) > 1:
        nearer = listed[np.array(code.misses(first, singletons(word)), int) <= radii[-2]].tolist()
        expect_equal("the sorted list at one less radius", sorted(nearer), sorted(decode(word, radii[-2])))
