"""A known failure forgives what it says, and nothing else."""

import json

import pytest
from harness import ROOT, run, session
from wrong import FAULTS, RIGHT

from prmspec.harness.known import add_known_failures, read_known_failures
from prmspec.harness.results import Replay
from prmspec.protocol.target import Target
from prmspec.spec_tests.catalogue import SUITE
from prmspec.storage.files import UserError

UNIQUE = "rs.list_decode/unique"


def decoder(**faults):
    """Each fault is a test of the request."""

    class Decoder:
        def rs_list_decode(self, **params):
            found = RIGHT.rs_list_decode(**params)["messages"]
            hit = {name for name, when in faults.items() if when(params)}
            if "raises" in hit:
                raise ZeroDivisionError
            return {"messages": [] if "loses" in hit else found * 2 if "repeats" in hit else found}

    return Decoder


def at_k(*values):
    return lambda params: params["k"] in values


@pytest.fixture
def listed(tmp_path):
    """Run a check, and list its first failure."""

    def add(made, id=UNIQUE, **scope):
        failure = session(made).run(id).failure
        replay = Replay(check=id, target=Target(), profile="quick", seed=0, versions={}, failure=failure)
        add_known_failures(SUITE, tmp_path / "known.toml", [replay], "ours", **scope)
        return lambda later, id=id: session(later, known_failures=tmp_path / "known.toml").run(id)

    return add


def test_the_rest_of_the_check_still_runs(listed):
    gate = listed(decoder(loses=at_k(1)), where={"k": 1})
    same = gate(decoder(loses=at_k(1)))
    assert (same.status, same.fails, same.cases > 50, same.forgiven > 1) == ("known failure", False, True, True)
    deeper = gate(decoder(loses=at_k(1, 3)))
    assert (deeper.status, deeper.failure.case["k"]) == ("failed", 3)


def test_a_wrong_answer_does_not_forgive_an_error(listed):
    gate = listed(decoder(loses=at_k(1)))
    assert gate(decoder(loses=at_k(1), raises=at_k(3))).failure.kind == "error"
    assert "now gives error" in gate(decoder(raises=at_k(1))).gate


def test_an_entry_can_name_the_way_in_which_the_answer_is_wrong(listed):
    gate = listed(decoder(loses=at_k(1)), message="misses a message")
    assert not gate(decoder(loses=at_k(1))).fails
    assert "2 times" in gate(decoder(loses=at_k(1), repeats=at_k(3))).failure.message


def test_an_entry_covers_other_checks_only_if_it_says_so(listed):
    made, other = decoder(loses=at_k(1)), "rs.list_decode/smallest"
    assert listed(made, where={"k": {"max": 1}})(made, other).status == "failed"
    assert listed(made, where={"k": [1]}, covers=["rs.list_decode"])(made, other).status == "known failure"


def test_only_an_intermittent_entry_may_pass(listed):
    assert "now passes" in listed(decoder(loses=at_k(1)))(decoder()).gate
    calm = listed(decoder(loses=at_k(1)), intermittent=True)(decoder())
    assert (calm.status, calm.fails) == ("passed", False)


@pytest.mark.parametrize(
    ("where", "cause"), [({"k": 2}, "outside its `where`"), ({"lenght": 2}, "did you mean 'length'")]
)
def test_a_where_that_misses_its_own_case_is_refused(listed, where, cause):
    with pytest.raises(UserError, match=cause):
        listed(decoder(loses=at_k(1)), where=where)


def test_each_way_of_failing_is_reported():
    result = session(decoder(loses=at_k(1), repeats=at_k(2), raises=at_k(3))).run(UNIQUE)
    found = [result.failure, *(further.failure for further in result.further_failures)]
    assert sorted((failure.case["k"], failure.kind) for failure in found) == [
        (1, "wrong answer"),
        (2, "wrong answer"),
        (3, "error"),
    ]


def test_a_list_of_format_1_keeps_its_gate_green_and_can_be_narrowed(tmp_path):
    stored = ROOT / "tests" / "stored" / "format-1" / "known-failures.toml"
    gate = session(FAULTS["shift_by_2m"], known_failures=stored, require=["sidon.shift"])
    found = [gate.run(f"sidon.shift/{name}") for name in ("values", "sizes")]
    assert [(result.status, result.fails) for result in found] == [("known failure", False)] * 2
    (tmp_path / "known-failures.toml").write_text(stored.read_text())
    saved = stored.with_name("replay.json")
    assert run("known", saved, "--reason", "narrow", "--where", "d>=3", "--where", "d<=9", cwd=tmp_path).returncode == 0
    [known] = read_known_failures(SUITE, tmp_path / "known-failures.toml")
    assert json.loads(known.entry.model_dump_json())["where"] == {"d": {"min": 3, "max": 9}}


def test_a_range_needs_a_bound(tmp_path, listed):
    listed(decoder(loses=at_k(1)), where={"k": {"max": 1}})
    path = tmp_path / "known.toml"
    path.write_text(path.read_text().replace("max = 1", ""))
    with pytest.raises(UserError, match="where"):
        read_known_failures(SUITE, path)


def test_replacing_an_entry_keeps_every_comment(tmp_path, listed):
    path = tmp_path / "known.toml"
    listed(decoder(loses=at_k(1)))
    path.write_text("# above\n" + path.read_text().replace('"ours"', '"ours"  # beside') + "# below\n")
    listed(decoder(loses=at_k(1)), where={"k": 1})
    assert [comment for comment in ("# above", "# beside", "# below") if comment not in path.read_text()] == []
    assert [known.entry.where for known in read_known_failures(SUITE, path)] == [{"k": 1}]
