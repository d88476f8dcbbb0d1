"""A broken implementation never breaks the run, and nothing outlives it."""

import json
import shlex
import signal
import subprocess
import sys
import time
from dataclasses import replace
from xml.etree import ElementTree

import psutil
import pytest
from harness import ENVIRONMENT, ROOT, command, run

from prmspec.harness.checks import Corners
from prmspec.harness.expectations import Violation
from prmspec.harness.session import Session
from prmspec.harness.settings import Settings
from prmspec.protocol.client import Client, _parse
from prmspec.protocol.faults import Broken
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.catalogue import CHECKS, SUITE
from prmspec.spec_tests.judging.shapes import read_matrix


def server(*how):
    return shlex.join([sys.executable, "-I", "-S", str(ROOT / "tests" / "misbehaving.py"), *map(str, how)])


def checked(*how, **settings):
    chosen = Settings(cmd=server(*how), **settings)
    with Client(chosen.target) as client:
        session = Session(SUITE, chosen, client)
        found = [session.run(id) for id in ("field.multiply/values", "field.multiply/large")]
        return *found, client


@pytest.mark.slow
@pytest.mark.parametrize(
    ("how", "kind", "words"),
    [
        ("exit", "crash", "exited with status 3"),
        ("signal", "crash", "killed by signal 6"),
        ("closed", "crash", "closed its standard output"),
        ("hang", "time-out", "no reply within 2 s"),
        ("flood", "time-out", "flooded standard error"),
        ("text", "malformed reply", "not JSON: 'Segmentation fault?'"),
        ("bytes", "malformed reply", "not JSON"),
        ("nan", "malformed reply", "not JSON"),
        ("endless", "malformed reply", "oversized"),
        ("nested", "malformed reply", "nested more than 64 deep"),
        ("deep", "malformed reply", "nested more than 64 deep"),
        ("id", "malformed reply", "wrong id"),
        ("unread", "error", "error -32700: line too long"),
        ("float", "malformed reply", "wrong type: values[0]"),
        ("bool", "malformed reply", "wrong type: values[0]"),
        ("both", "malformed reply", 'one of "result" and "error"'),
        ("codeless", "malformed reply", "needs an integer code"),
        ("error", "error", "error 7"),
        ("huge", "wrong answer", "in this field"),
    ],
)
def test_each_kind_of_breakage_is_reported_as_what_it_is_and_the_run_goes_on(how, kind, words):
    broken, later, client = checked(how, timeout=2 if kind == "time-out" else 60)
    assert (broken.status, broken.failure.kind) == ("failed", kind)
    assert words in broken.failure.message
    assert broken.failure.request.params["field"]["p"] == 3
    assert kind == "wrong answer" or ("xxx" if how == "flood" else "last words") in broken.failure.stderr
    assert len(broken.failure.stderr) <= 2000
    assert later.status == "passed"
    assert client.starts == 2 if kind == "time-out" else client.starts <= 20


def test_chatter_and_a_slow_start_are_no_faults():
    assert checked("noisy")[0].status == checked("slow", timeout=1)[0].status == "passed"


def test_a_method_that_has_never_answered_is_waited_for_once():
    chosen = Settings(cmd=server("hang"), timeout=1, limits={"characteristics": [3]})
    nine = {"field": {"p": 3, "modulus": [1, 0, 1]}, "a": [1], "b": [1]}
    with Client(chosen.target) as client:
        corpus = {"field.multiply/values": lambda scope: [Corners([nine])]}
        hanging = replace(CHECKS["field.multiply/values"], given=None)
        session = Session(replace(SUITE, checks=CHECKS | {hanging.id: hanging}, corpus=lambda: corpus), chosen, client)
        first = session.run("field.multiply/values")
        second = session.run("field.multiply/laws")
    assert (first.failure.kind, second.status, client.starts) == ("time-out", "not tested", 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("target", "words"),
    [
        (["--cmd", server("stillborn")], "no licence"),
        (["--cmd", server("mute"), "--start-timeout", "0.5"], "no reply within 0.5 s"),
        (["--cmd", server("future")], "protocol 2"),
        (["--cmd", "no-such-program --flag"], "cannot run 'no-such-program'"),
        (["--cmd", "echo 'unclosed"], "No closing quotation"),
        (["--cmd", " "], "the command is empty"),
        (["--impl", "no_such_module:thing"], "No module named 'no_such_module'"),
        (["--impl", "json"], "MODULE:ATTR"),
        (["--impl", "json:loads", "--cmd", "cat"], "cmd goes with neither"),
    ],
)
def test_a_failed_start_exits_2_with_its_cause(tmp_path, target, words):
    done = run("check", *target, cwd=tmp_path)
    assert done.returncode == 2
    assert words in done.stderr


def test_no_shell_reads_the_command(tmp_path):
    with pytest.raises(Broken), Client(Settings(cmd=f"true; touch {tmp_path / 'made'}").target) as client:
        client.call("field.multiply", {})
    assert not (tmp_path / "made").exists()


def survivors(pids):
    def alive(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    deadline = time.monotonic() + 40
    while (left := [pid for pid in pids if alive(pid)]) and time.monotonic() < deadline:
        time.sleep(0.05)
    return left


def test_a_time_out_ends_all_that_the_implementation_started(tmp_path):
    checked("children", tmp_path / "pids", timeout=2)
    assert survivors(list(map(int, (tmp_path / "pids").read_text().split()))) == []


def test_an_exit_is_seen_though_a_grandchild_holds_the_pipe(tmp_path):
    assert "exited with status 4" in checked("orphan", tmp_path / "pids")[0].failure.message
    assert survivors(list(map(int, (tmp_path / "pids").read_text().split()))) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("how", "workers"), [(signal.SIGINT, 2), (signal.SIGINT, 1), (signal.SIGTERM, 2), (signal.SIGKILL, 1)]
)
def test_nothing_outlives_an_interrupted_run(tmp_path, how, workers):
    log = tmp_path / "pids"
    arguments = command("check", "--cmd", server("children", log), "--workers", workers, "--timeout", 500)
    options = {"cwd": tmp_path, "env": ENVIRONMENT, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    # A shell's background job ignores SIGINT, and would hand that down.
    with subprocess.Popen(
        arguments, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options
    ) as main:
        while not (log.exists() and log.read_text()) and main.poll() is None:
            time.sleep(0.05)
        family = [child.pid for child in psutil.Process(main.pid).children(recursive=True)]
        main.send_signal(how)
        errors = main.communicate(timeout=60)[1].decode()
    if how == signal.SIGKILL:  # with no chance to look for it, a process that left the group is out of reach
        escaped = int(log.read_text().split()[2])
        family.remove(escaped)
        psutil.Process(escaped).kill()
    assert survivors(family) == []
    assert how == signal.SIGKILL or (main.returncode, errors.splitlines()[-1]) == (130, "prmspec: interrupted")


def test_foreign_text_stays_text_in_every_report(tmp_path):
    forms = ["--json", "r.json", "--junit", "r.xml", "--html", "r.html", "--markdown", "r.md"]
    done = run("check", "--cmd", server("error"), "--select", "field.multiply/values", *forms, cwd=tmp_path)
    assert done.returncode == 1
    assert "\x1b" not in done.stdout + done.stderr
    assert "[red]" in done.stdout
    html, markdown = (tmp_path / "r.html").read_text(), (tmp_path / "r.md").read_text()
    assert "<script" not in html
    assert "&lt;script&gt;alert(1)" in html
    assert "\n````text\n" in markdown
    assert "`` <script>" in markdown
    [error] = ElementTree.parse(tmp_path / "r.xml").iter("error")
    assert "<script>alert(1)</script>" in error.text
    assert "\ud800" in json.loads((tmp_path / "r.json").read_text())["implementation"]["name"]


@pytest.mark.parametrize(("opening", "closing"), [("[", "]"), ("[1, [], ", "]"), ('{"]]": ', "}"), ('["[]", ', "]")])
def test_the_limit_on_nesting_is_exact(opening, closing):
    def reply(depth):  # the envelope and the innermost list are two levels
        result = opening * (depth - 2) + "[0]" + closing * (depth - 2)
        return f'{{"jsonrpc": "2.0", "id": 1, "result": {result}}}'.encode()

    assert "result" in _parse(reply(64), 1)
    with pytest.raises(Broken, match="nested more than 64 deep"):
        _parse(reply(65), 1)


@pytest.mark.parametrize("p", [7, 2**127 - 1])
@pytest.mark.parametrize("stranger", [lambda p: -1, lambda p: p, lambda p: 2**63 * p, lambda p: -(2**200)])
def test_a_number_outside_the_field_is_shown_with_its_row(p, stranger):
    rows = [[0, p - 1], [1, stranger(p)], [2, 3]]
    with pytest.raises(Violation, match="no field element") as caught:
        read_matrix("the basis", GF(p, [0, 1]), rows, 3, 2)
    assert caught.value.actual == rows[1]
