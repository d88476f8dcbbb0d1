"""The verdict does not depend on the speed of the machine, and says so where time cut anything short."""

import json
import shlex
import sys
import time
from dataclasses import replace
from itertools import product
from xml.etree import ElementTree

import pytest
from harness import ROOT, run, run_pytest, session
from wrong import RIGHT
from wrong.making import distance_to, size
from wrong.one_field import BYTES

from prmspec.harness.results import Identity, Report
from prmspec.protocol.in_process import _OutOfTime
from prmspec.reports import documents


def hang():
    """As if the whole time-out had passed, so that these tests wait for nothing."""
    raise _OutOfTime


def shift(hangs=lambda sequence, d: False, wrong=lambda sequence: False):
    class Shift:
        def sidon_shift(self, *, sequence, d, m):
            if hangs(sequence, d):
                hang()
            return {"sequence": [a + d * m + wrong(sequence) for a in sequence]}

    return Shift


def decoder(hangs, **limits):
    class Decoder:
        def rs_list_decode(self, **params):
            answer = RIGHT.rs_list_decode(**params)
            if hangs(params, answer["messages"]):
                hang()
            return answer

    Decoder.limits = limits
    return Decoder


def on_five_errors(params, messages):
    return any(distance_to(params, message) == 5 for message in messages)


SIZES = "sidon.shift/sizes"
NAMED = {"fields": [BYTES], "point_sets": [list(range(1, 27)), list(range(1, 8))], "unique_only": True}


@pytest.mark.parametrize(
    ("made", "id", "gate", "why"),
    [
        (shift(lambda a, d: len(a) == 9), SIZES, {"require": ["sidon.shift"]}, "small enough for brute force"),
        (shift(lambda a, d: len(a) > 99), SIZES, {"reach": {"sidon.shift": {"n": 200}}}, "reach asks for this size"),
        (decoder(on_five_errors, **NAMED), "rs.list_decode/sizes", {"require": ["rs"], "limits": NAMED}, "names this"),
        (decoder(on_five_errors, **NAMED), "rs.list_decode/one-field", {"require": ["rs"], "limits": NAMED}, "every"),
        (shift(lambda a, d: (len(a), d) == (17, 2)), SIZES, {"require": [SIZES]}, "answered promptly"),
    ],
    ids=range(5),
)
def test_no_answer_is_a_failure_where_slowness_cannot_explain_it(made, id, gate, why):
    failure = session(made, **gate).run(id).failure
    assert (failure.kind, why in failure.expected) == ("time-out", True)


def test_a_slow_right_implementation_stays_green_and_every_report_says_that_time_cut_it_short():
    result = session(shift(lambda a, d: len(a) > 99), require=["sidon.shift"]).run(SIZES)
    assert (result.status, result.fails, result.too_slow > 0) == ("passed", False, True)
    identity = Identity(name="", version="", methods=["sidon.shift"], limits={})
    about = {"profile": "quick", "seed": 0, "versions": {}, "limits": {}, "select": [], "require": []}
    report = Report(**about, implementation=identity, exit_status=0, checks=[result])
    verdict = "Everything tested conforms, but time-outs cut 1 check short."
    assert verdict in json.loads(documents.json(report))["verdict"]
    assert verdict in ElementTree.fromstring(documents.junit(report)).find(".//property[@name='verdict']").get("value")
    assert all(verdict in form(report) for form in (documents.html, documents.markdown))


@pytest.mark.parametrize("gate", [{}, {"reach": {"sidon.shift": {"n": 257}}}])
def test_a_climb_asks_again(gate):
    asked = set()

    def the_first_time(sequence, d):
        is_new = len(sequence) > 30 and len(sequence) not in asked
        asked.add(len(sequence))
        return is_new and len(sequence) in (33, 65, 129, 257)

    result = session(shift(the_first_time, wrong=lambda sequence: len(sequence) >= 256), **gate).run(SIZES)
    assert result.failure.kind == "wrong answer"


def test_a_brute_force_decoder_is_waited_for_a_few_times_and_no_check_depends_on_another():
    waits = []

    def on_many_messages(params, messages):
        waits.append(size(params["field"]) ** params["k"] * len(params["points"]) > 10**6)
        return waits[-1]

    def result_after(*earlier):
        gate = session(decoder(on_many_messages), require=["rs.list_decode/roots"])
        return [gate.run(f"rs.list_decode/{name}") for name in (*earlier, "roots")]

    [alone] = result_after()
    assert sum(waits) <= 6
    *others, last = result_after("large", "one-field")
    assert (last, alone.status, any(result.fails for result in others)) == (alone, "passed", False)


@pytest.mark.parametrize("kind", ["", "kind = 'time-out'\n"], ids=["format 1", "format 2"])
def test_an_unanswered_request_can_be_a_known_failure(tmp_path, kind):
    made, gate = shift(lambda a, d: len(a) > 99), {"reach": {"sidon.shift": {"n": 200}}}
    case = json.dumps(session(made, **gate).run(SIZES).failure.case)
    entry = f"[[failure]]\ncheck = '{SIZES}'\nreason = 'hangs'\n{kind}case = '{case}'\n"
    (tmp_path / "known.toml").write_text(f"format = {2 if kind else 1}\n{entry}")
    result = session(made, known_failures=tmp_path / "known.toml", **gate).run(SIZES)
    assert (result.status, result.fails) == ("known failure", False)


def test_a_known_hang_forgives_no_wrong_answer_that_is_merely_slow(tmp_path):
    case = '{"sequence": [1], "d": 2, "m": 2}'
    entry = f"[[failure]]\ncheck = '{SIZES}'\nreason = 'hangs'\nkind = 'time-out'\ncase = '{case}'\n"
    (tmp_path / "known.toml").write_text(f"format = 2\n{entry}")
    made = shift(lambda a, d: (a, d) == ([1], 2), lambda a: len(a) == 5 and not time.sleep(0.3))
    gate = session(made, known_failures=tmp_path / "known.toml", timeout=5)
    gate.suite = replace(gate.suite, simplifiers=lambda check: [])
    assert gate.run(SIZES).failure.kind == "wrong answer"


def test_an_in_process_time_out_holds_under_a_tracer():
    class Endless:
        def sidon_shift(self, **params):
            while True:
                pass

    before = sys.gettrace()
    sys.settrace(lambda *_: None)  # as coverage does
    try:
        result = session(Endless, timeout=0.2).run("sidon.shift/values")
    finally:
        sys.settrace(before)
    assert result.failure.kind == "time-out"


OWN_TEST = """
import time
from hypothesis import given
from prmspec import strategies

class Hanging:
    def sidon_shift(self, **params):
        print("asked", file=open("asked.txt", "a"), flush=True)
        time.sleep(60)

@given(params=strategies.requests("sidon.shift"))
def test_shift(implementation, params):
    implementation.sidon_shift(**params)
"""


def test_a_time_out_in_a_users_own_test_is_waited_for_once(tmp_path):
    (tmp_path / "test_own.py").write_text(OWN_TEST)
    (tmp_path / "pyproject.toml").write_text(
        '[tool.prmspec]\nimpl = "test_own:Hanging"\nin-process = true\ntimeout = 0.2\n'
    )
    done = run_pytest("test_own.py", cwd=tmp_path)
    assert (done.returncode, 'sidon.shift {"sequence"' in done.stdout) == (1, True)
    assert (tmp_path / "asked.txt").read_text() == "asked\n"


def unsplit(folder):
    return run("check", "--workers", 1, cwd=folder).returncode


def in_shards(folder):
    for i in (1, 2):
        run("check", "--shard", f"{i}/2", "--json", f"{i}.json", cwd=folder)
    return run("merge", "1.json", "2.json", cwd=folder).returncode


def under_pytest(folder):
    return run_pytest("--pyargs", "prmspec.spec_tests.test_sidon", cwd=folder).returncode


BEHAVIOURS = {"right": 0, "wrong": 1, "hanging": 1}
DELAYS = ["slow-start", "random-pauses", "ten-times-slower"]
WAYS = [unsplit, in_shards, under_pytest]


def combinations():
    """CI runs nine of them, in which each pair of choices meets."""
    for (i, behaviour), (j, delay), (k, way) in product(*map(enumerate, (BEHAVIOURS, DELAYS, WAYS))):
        mark = pytest.mark.slow if (i + j + k) % 3 == 0 else pytest.mark.heavy
        yield pytest.param(behaviour, delay, way, marks=mark)


@pytest.mark.parametrize(("behaviour", "delay", "way"), list(combinations()))
def test_each_implementation_keeps_its_verdict(tmp_path, behaviour, delay, way):
    command = shlex.join([sys.executable, "-I", "-S", str(ROOT / "tests" / "delayed.py"), behaviour, delay])
    checks = '["sidon.shift/values", "sidon.shift/sizes"]'
    settings = f"[tool.prmspec]\ncmd = {json.dumps(command)}\ntimeout = 4\nselect = {checks}\nrequire = {checks}\n"
    (tmp_path / "pyproject.toml").write_text(settings)
    assert way(tmp_path) == BEHAVIOURS[behaviour]
