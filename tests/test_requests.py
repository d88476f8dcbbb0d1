"""`strategies.requests` and `invalid_requests` keep their word, and every failure shrinks."""

import json
import shutil
import subprocess
import sys
from contextlib import suppress
from itertools import islice

import pytest
from harness import ALL, ENVIRONMENT, results, session
from hypothesis import find
from hypothesis.errors import InvalidArgument
from tree import assemble
from wrong import FAULTS, RIGHT
from wrong.making import size
from wrong.meeting import DRAWN_FAULTS, ONE_CODE
from wrong.one_field import GOLDILOCKS

from prmspec import strategies
from prmspec.harness.pace import Duty, Pace
from prmspec.harness.trial import Conditions, run_case
from prmspec.interface import BeyondLimits, InvalidInput
from prmspec.limits.scope import Scope
from prmspec.protocol.methods import METHODS
from prmspec.spec_tests.catalogue import CHECKS, SUITE
from prmspec.strategies.by_method import in_turn
from prmspec.strategies.sampling import samples


def some(strategy, count):
    return [sample.value for sample in islice(samples(strategy, "tests"), count)]


def largest_number(value):
    if isinstance(value, list | dict):
        return max(map(largest_number, value.values() if isinstance(value, dict) else value), default=0)
    return abs(value) if type(value) is int else 0


@pytest.mark.parametrize("method", METHODS)
def test_requests_are_valid_plain_data_with_results_below_2_53(method):
    for params in some(strategies.requests(method), 30):
        assert (METHODS[method].mismatch(params), json.loads(json.dumps(params))) == (None, params)
        with suppress(BeyondLimits):
            assert largest_number([params, getattr(RIGHT, METHODS[method].attribute)(**params)]) < 2**53


@pytest.mark.parametrize("method", METHODS)
def test_invalid_requests_are_invalid(method):
    for params in some(strategies.invalid_requests(method), 30):
        assert (METHODS[method].mismatch(params), largest_number(params) < 2**53) == (None, True)
        with pytest.raises(InvalidInput):
            getattr(RIGHT, METHODS[method].attribute)(**params)


@pytest.mark.parametrize("make", [strategies.requests, strategies.invalid_requests])
def test_they_keep_within_the_limits(make):
    for params in some(make("rs.list_decode", ONE_CODE), 20):
        assert ([params["field"]], [params["points"]]) == (ONE_CODE["fields"], ONE_CODE["point_sets"])
    for params in some(make("rm.encode", {"max_field_size": 9, "max_n": 2, "max_d": 3, "max_length": 5}), 20):
        assert (size(params["field"]) <= 9, params["n"] <= 2, params["d"] <= 3, len(params["points"]) <= 5) == (
            True,
        ) * 4
    assert all(params["field"] == GOLDILOCKS for params in some(make("field.add", {"fields": [GOLDILOCKS]}), 5))


def test_a_limit_on_the_rate_is_kept_and_met():
    shapes = [
        (len(p["points"]), p["k"]) for p in some(strategies.requests("rs.list_decode", {"max_rate": [1, 2, 1]}), 60)
    ]
    assert min(n - (2 * k - 1) for n, k in shapes if k > 1) == 0


@pytest.mark.parametrize(
    ("method", "limits", "cause"),
    [
        ("rs.listdecode", None, "did you mean 'rs.list_decode'"),
        ("rs.encode", {"max_lenght": 3}, "did you mean 'max_length'"),
        ("rs.encode", {"max_length": "3"}, "make no sense"),
        ("rs.encode", {"max_rate": [1, 0]}, "cannot be 0"),
        ("curve.describe", {"families": []}, "leave no such request"),
    ],
)
def test_senseless_arguments_are_refused(method, limits, cause):
    with pytest.raises(InvalidArgument, match=cause):
        strategies.requests(method, limits)


def test_a_request_shrinks_under_hypothesis():
    params = find(strategies.requests("rs.list_decode"), lambda params: params["radius"] > 0 and any(params["word"]))
    assert (size(params["field"]) <= 16, len(params["points"]) <= 3, params["radius"]) == (True, True, 1)


@pytest.mark.parametrize(
    "id", [id for id, check in CHECKS.items() if id.endswith(("/sizes", "relations", "/erasures"))]
)
def test_every_simpler_case_is_valid(id):
    """Else a failure could shrink into a request that a right implementation refuses."""
    check, scope = CHECKS[id], Scope({"max_field_size": 64, "max_length": 30, "max_multiplicity": 2})
    conditions = Conditions(session(lambda: RIGHT).client, Pace(1000), scope)
    tried = 0
    for [case] in some(in_turn(check.given, scope, look_alikes=False), 4):
        for simplify in SUITE.simplifiers(check):
            simpler = list(simplify(case, scope))
            for each in simpler[:: 1 + len(simpler) // 4]:
                tried += 1
                assert run_case(check, json.loads(json.dumps(each)), conditions, Duty(), False).failure is None
    assert tried


def test_a_failure_from_the_corpus_shrinks_to_one_error_on_points_in_order():
    made = DRAWN_FAULTS["first_position_lost_from_length_255_on"]
    [result] = results(made, seed=None, select=["rs.list_decode/sizes"], shrink=True, axes=["length"])
    failure = result.failure
    assert failure.case["points"] == list(range(255))
    assert (failure.received.message, failure.received.errors, failure.case["radius"]) == ([0], [(0, 1)], 1)


@pytest.mark.parametrize(
    ("fault", "id"),
    [("second_field_reuses_the_first", "field.multiply/values"), ("points_cached_by_their_ends", "rs.encode/sizes")],
)
def test_a_history_shrinks_to_the_request_that_matters(fault, id):
    [result] = results(FAULTS[fault], select=[id], shrink=True, steps=3)
    assert len(result.failure.earlier_requests) == 1


def erasure_decoder(kind, loses=lambda params, erased: False, lengths=(7, 26)):
    seen = []

    class Decoder:
        limits = {
            "fields": ONE_CODE["fields"],
            "point_sets": [list(range(1, n + 1)) for n in lengths],
            "erasures": kind,
        }

        def rs_list_recover(self, **params):
            answer = RIGHT.rs_list_recover(**params)
            erased = [i for i, symbols in enumerate(params["lists"]) if not symbols]
            seen.append((params, len(erased), answer["messages"]))
            return {"messages": []} if loses(params, erased) else answer

    return Decoder, seen


@pytest.mark.parametrize("kind", ["with errors", "only"])
def test_a_decoder_of_erasures_gets_what_its_limit_says(kind):
    made, seen = erasure_decoder(kind)
    [result] = results(made, select=["rs.list_recover/erasures"], corpus=False, examples=ALL)
    assert (result.status, result.drawn >= 300) == ("passed", True)
    for params, erased, messages in seen:
        errors = params["radius"] - erased
        assert max(map(len, params["lists"])) <= 1
        assert 0 <= errors <= (len(params["points"]) - params["k"] - erased) / 2
        assert kind == "with errors" or (errors, len(messages)) == (0, 1)
    assert {bool(messages) for *_, messages in seen} == {True, kind == "only"}


@pytest.mark.parametrize(
    "loses",
    [lambda p, erased: (p["k"], erased) == (3, [0, 2, 3, 6]), lambda p, erased: (len(erased), p["radius"]) == (6, 15)],
    ids=["one pattern", "one split"],
)
def test_a_fault_on_one_pattern_or_split_of_erasures_is_caught(loses):
    made, _ = erasure_decoder("with errors", loses)
    [result] = results(made, select=["rs.list_recover/erasures"], seed=None)
    assert result.status == "failed"


def test_the_suite_runs_without_its_corpus(tmp_path):
    shutil.rmtree(assemble(tmp_path) / "spec_tests" / "corpus")
    command = [sys.executable, "-m", "prmspec", "check", "--select", "sidon.shift", "--in-process", "--json", "-"]
    environment = ENVIRONMENT | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert (done.returncode, json.loads(done.stdout)["drawn_share"]) == (0, 1)
