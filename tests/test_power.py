"""The suite catches every wrong implementation and fails no right one. `nox -s bench -- power` tries 20 seeds."""

import pytest
from harness import ALL, failures, results
from right import CHOICES
from wrong import FAULTS
from wrong.meeting import DRAWN_FAULTS

from prmspec.builtin import Reference
from prmspec.protocol.methods import METHODS


@pytest.mark.parametrize("name", FAULTS)
def test_the_corners_alone_catch_each_fault(name):
    """So `quick` catches it whatever the seed."""
    assert next(failures(FAULTS[name], seed=None), None)


def test_there_is_a_fault_in_every_method():
    assert {name for make in FAULTS.values() for name in vars(make())} == {m.attribute for m in METHODS.values()}


@pytest.mark.slow
@pytest.mark.parametrize("name", CHOICES)
def test_other_legal_choices_pass(name):
    found = list(results(CHOICES[name], seed=1, steps=2))
    assert [result for result in found if result.status == "failed"] == []
    offered = {result.id.partition("/")[0] for result in found}
    assert {r.id.partition("/")[0] for r in found if r.cases >= 5 and not r.id.endswith("/invalid")} == offered


@pytest.mark.slow
@pytest.mark.parametrize(
    "limits",
    [
        {"max_field_degree": 1},
        {"characteristics": [2], "max_length": 20, "max_n": 1, "max_d": 2},
        {"characteristics": [251], "families": ["line"]},
        {"max_field_size": 2, "max_length": 1, "max_d": 1},
        {"characteristics": [], "families": [], "constructions": [], "max_n": 1, "max_length": 1},
        {"families": ["tower"], "max_level": 2, "max_field_size": 9, "constructions": [2]},
    ],
)
def test_every_request_lies_within_the_declared_limits(limits):
    seen = []

    class Watching(Reference):
        def __getattribute__(self, name):
            found = super().__getattribute__(name)
            if not callable(found) or name.startswith("_"):
                return found
            return lambda **params: (found(**params), seen.append(params))[0]

    Watching.limits = limits
    found = list(results(Watching, steps=2))
    assert {result.status for result in found} <= {"passed", "not tested"}
    for params in seen:
        curve = params.get("curve") or params.get("code", {}).get("curve") or {}
        if field := params.get("field") or curve.get("field"):
            p, e = field["p"], len(field["modulus"]) - 1
            assert p in limits.get("characteristics", [p])
            assert e <= limits.get("max_field_degree", e)
            assert p**e <= limits.get("max_field_size", p**e)
        assert not curve or curve["family"] in limits.get("families", [curve["family"]])
        assert curve.get("level", 0) <= limits.get("max_level", 9)
        assert len(params.get("word") or params.get("points") or []) <= limits.get("max_length", 10**6)
        assert all(params.get(name, 0) <= limits.get(f"max_{name}", 10**6) for name in "nd")
    if limits.get("characteristics") == [251] or "max_field_degree" in limits:
        assert all(r.cases for r in found if r.id in ("field.multiply/values", "rs.list_decode/several"))


def test_a_failure_shrinks():
    [result] = results(FAULTS["message_read_high_degree_first"], select=["rs.encode/values"], shrink=True)
    assert result.failure.case["field"]["p"] == 2
    assert sorted(result.failure.case["message"]) == [0, 1]
    [result] = results(FAULTS["two_monomials_swapped"], select=["rm.encode/values"], shrink=True)
    assert len(result.failure.case["points"]) == 1


def test_a_distance_that_nothing_proves_or_refutes_is_not_passed():
    [result] = results(FAULTS["distance_overstated_by_one"], select=["prm.construct/example-1"])
    assert (result.status, "more than the certificate proves" in result.note) == ("not tested", True)


def test_a_lazy_inner_decoder_is_caught_within_the_papers_radius():
    assert next(failures(FAULTS["inner_blocks_not_decoded"], seed=None, select=["prm.list_decode/II-lists"]), None)


@pytest.mark.parametrize(
    "name",
    [
        "sequence_checked_as_2_sidon",
        "radius_lowered_where_there_are_many_messages",
        "first_syndrome_ignored_beside_a_few_errors",
        "first_parity_symbol_dropped_if_zero",
    ],
)
def test_draws_alone_catch_faults_where_two_features_meet(name):
    select = ["*/sizes", "*/invalid"] if "radius" not in name else ["prm.list_decode/sizes"]
    assert next(failures(DRAWN_FAULTS[name], seed=1, corpus=False, examples=ALL, select=select), None)
