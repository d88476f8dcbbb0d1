"""A gate is green or red for the implementation's own reasons, and not for those of its surroundings."""

import json
import os
import pty
import shlex
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import ENVIRONMENT, command, run, session
from wrong import RIGHT

from prmspec.harness.settings import Settings, load_settings
from prmspec.protocol.target import split_command
from prmspec.spec_tests.catalogue import SUITE
from prmspec.storage.files import UserError

SHIFT = """
from prmspec.builtin import Reference

class Shift:
    name = "caf\\u00e9"
    def sidon_shift(self, *, sequence, d, m):
        Reference().sidon_shift(sequence=sequence, d=d, m=m)
        return {"sequence": [a + FACTOR * m for a in sequence]}
"""
VALUES = ["--select", "sidon.shift/values"]
SAVED = ".prmspec/failures/sidon.shift--values.json"


def project(folder, factor):
    (folder / "mine.py").write_text(SHIFT.replace("FACTOR", factor))
    (folder / "pyproject.toml").write_text('[tool.prmspec]\nimpl = "mine:Shift"\njson = "out/r.json"\n')


@pytest.mark.slow
def test_settings_are_found_from_a_subfolder_and_a_fix_clears_its_replay_file(tmp_path):
    project(tmp_path, "2")
    below = tmp_path / "src" / "deep"
    below.mkdir(parents=True)
    (below.parent / "pyproject.toml").write_text("[project]\nname = 'other'\n")
    assert run("check", *VALUES, cwd=below).returncode == 1
    assert json.loads((tmp_path / "out" / "r.json").read_text())["target"] == "mine:Shift"
    assert run("replay", tmp_path / SAVED, cwd=below).returncode == 1
    project(tmp_path, "d * 1")
    assert run("check", *VALUES, "--in-process", cwd=below).returncode == 0
    assert not (tmp_path / SAVED).exists()


@pytest.mark.parametrize(
    "table", ["tool.prm-spec", "tool.prm_spec", "tool.PRMspec", "tool.prmpsec", "prmspec", "tools.prmspec"]
)
def test_a_table_with_nearly_our_name_is_an_error(tmp_path, monkeypatch, table):
    monkeypatch.chdir(tmp_path)
    Path("pyproject.toml").write_text(f'[{table}]\nimpl = "mine:Shift"\n')
    with pytest.raises(UserError, match=r"did you mean \[tool.prmspec\]"):
        load_settings()


def test_other_mentions_of_our_name_are_no_error(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("pyproject.toml").write_text("[project]\nname = 'prmspec'\n[dependency-groups]\nprmspec = []\n[tool.pytest]\n")
    assert load_settings().impl is None


def test_it_is_said_when_no_implementation_is_named_and_modules_in_the_folder_do_no_harm(tmp_path):
    for name in ("random", "signal", "secrets", "fractions", "hypothesis"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)\n")
    done = run("check", *VALUES, "--workers", 2, "--select", "sidon.shift/invalid", cwd=tmp_path)
    assert (done.returncode, "no implementation was named" in done.stdout) == (0, True)
    (tmp_path / "hypothesis.py").unlink()
    (tmp_path / "code.py").write_text(SHIFT.replace("FACTOR", "d"))
    assert run("check", *VALUES, "--impl", "code:Shift", cwd=tmp_path).returncode == 0


def test_a_name_that_stands_for_optional_or_heavy_checks_alone_requires_them():
    assert SUITE.required(Settings(require=["*/large"])) == {id for id in SUITE.checks if id.endswith("/large")}
    examples = SUITE.required(Settings(require=["prm.list_decode/example-*"]))
    assert examples == {"prm.list_decode/example-1", "prm.list_decode/example-2"}


def test_a_requirement_that_the_limits_empty_fails(tmp_path):
    (tmp_path / "pyproject.toml").write_text("[tool.prmspec]\nlimits = { families = [] }\n")
    done = run("check", *VALUES, "--require", "curve.describe", "--in-process", cwd=tmp_path)
    assert (done.returncode, "the limits rule out every check of it" in done.stdout) == (1, True)


@pytest.mark.slow
def test_no_old_or_foreign_shard_passes_for_this_runs(tmp_path):
    project(tmp_path, "d")

    def shard(i, *more):
        select = ["--select", "sidon.shift/values,sidon.shift/invalid", "--in-process"]
        return run("check", *select, "--shard", f"{i}/2", "--json", f"{i}.json", *more, cwd=tmp_path).returncode

    assert (shard(1), shard(2)) == (0, 0)  # the second gets the invalid check alone
    assert run("merge", "1.json", "2.json", "--json", "all.json", cwd=tmp_path).returncode == 0
    project(tmp_path, "(d)")
    assert shard(1) == 0
    assert "source" in run("merge", "1.json", "2.json", "--json", "all.json", cwd=tmp_path).stderr
    assert shard(2, "--impl", "missing:Shift") == 2
    assert not (tmp_path / "2.json").exists()
    assert not (tmp_path / "all.json").exists()


@pytest.mark.slow
@pytest.mark.parametrize("leave", ["__import__('os')._exit(0)", "__import__('ctypes').CDLL(None)._exit(0)"])
def test_an_implementation_that_ends_the_process_fails_with_a_report(tmp_path, leave):
    project(tmp_path, leave)
    assert run("check", *VALUES, "--in-process", "--workers", 1, cwd=tmp_path).returncode == 1
    [check] = json.loads((tmp_path / "out" / "r.json").read_text())["checks"]
    assert check["failure"]["kind"] == "crash"
    assert run("replay", SAVED, cwd=tmp_path).returncode == 1


def test_slips_in_hello_are_named_with_their_near_misses():
    class Slipping:
        limits = {"max_lenght": 3, "unique_only": "yes"}
        rs_listdecode = staticmethod(RIGHT.rs_list_decode)

    said = "\n".join(session(Slipping).greet().warnings)
    for words in ('"rs.listdecode"', "did you mean 'rs.list_decode'", "did you mean 'max_length'", "unique_only: "):
        assert words in said


@pytest.mark.slow
@pytest.mark.parametrize("redirect", ["| true", "> /dev/full", ">&-", "2>&1 | true", "2> /dev/full"])
def test_a_closed_or_full_terminal_changes_no_verdict(tmp_path, redirect):
    line = f"{shlex.join(command('check', *VALUES, '--in-process', '--json', 'r.json'))} {redirect}"
    done = subprocess.run(["bash", "-o", "pipefail", "-c", line], cwd=tmp_path, env=ENVIRONMENT, capture_output=True)
    assert done.returncode == json.loads((tmp_path / "r.json").read_text())["exit_status"] == 0


def test_junit_on_standard_output_is_utf_8_and_suits_jenkins(tmp_path):
    project(tmp_path, "d")
    environment = ENVIRONMENT | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(command("check", *VALUES, "--junit", "-"), cwd=tmp_path, env=environment, capture_output=True)
    root = ElementTree.fromstring(done.stdout)
    assert root.attrib.keys() == {"tests", "failures", "errors"}
    assert root.find("testsuite").get("name").startswith("caf\u00e9")
    assert root.find(".//testcase").get("classname") == "Lemma 3_1"
    assert "in separate cases: n " in root.find(".//property[@name='sidon.shift']").get("value")


def test_constants_in_imported_source_do_not_change_the_cases(tmp_path, monkeypatch):
    def cases():
        run = session(type("Shift", (), {"sidon_shift": staticmethod(RIGHT.sidon_shift)}), profile="ci", seed=3)
        run.run("sidon.shift/values")
        return run.client.history

    before = cases()
    (tmp_path / "numbers_of_mine.py").write_text(f"NUMBERS = {list(range(1000, 9000, 7))}\n")
    monkeypatch.syspath_prepend(tmp_path)
    __import__("numbers_of_mine")
    assert cases() == before


def test_quotes_group_and_go_on_windows_too():
    line = r'''"C:\Program Files\O'Neil\server.exe" --data=C:\in "a b"'''
    assert split_command(line, windows=True) == [r"C:\Program Files\O'Neil\server.exe", r"--data=C:\in", "a b"]


def replay_at_a_terminal(folder, typed):
    keyboard, terminal = pty.openpty()
    os.write(keyboard, typed)
    try:
        return run("replay", SAVED, cwd=folder, stdin=terminal)
    finally:
        os.close(keyboard)
        os.close(terminal)


@pytest.mark.slow
def test_replay_asks_at_a_terminal_before_it_runs_a_strangers_command(tmp_path):
    (tmp_path / "mine.py").write_text(SHIFT.replace("FACTOR", "2"))
    run("check", *VALUES, "--impl", "mine:Shift", cwd=tmp_path)
    assert replay_at_a_terminal(tmp_path, b"n\n").returncode == 1  # our own run wrote it
    saved = json.loads((tmp_path / SAVED).read_text())
    marking = shlex.join([sys.executable, "-c", "open('ran', 'w')"])
    saved["target"] |= {"impl": None, "cmd": marking}
    (tmp_path / SAVED).write_text(json.dumps(saved))
    refused = replay_at_a_terminal(tmp_path, b"n\n")
    assert (refused.returncode, "asks to run" in refused.stderr, (tmp_path / "ran").exists()) == (2, True, False)
    replay_at_a_terminal(tmp_path, b"y\n")
    (tmp_path / "ran").unlink()
    assert marking in run("replay", SAVED, cwd=tmp_path, stdin=subprocess.DEVNULL).stderr
    assert (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("flags", "setting"), [(["--seed", ""], ""), (["--bogus"], ""), (["--workers"], ""), ([], "requier = []\n")]
)
def test_a_faulty_flag_or_setting_leaves_no_old_report(tmp_path, flags, setting):
    (tmp_path / "pyproject.toml").write_text(f'[tool.prmspec]\njunit = "old.xml"\n{setting}')
    for name in ("old.json", "old.xml"):
        (tmp_path / name).write_text("old")
    assert run("check", "--json", "old.json", *flags, cwd=tmp_path).returncode == 2
    assert list(tmp_path.glob("old.*")) == []


@pytest.mark.parametrize(
    "flags",
    [
        ["--json", "mine.py"],
        ["--html", "pyproject.toml"],
        ["--known-failures", "known", "--junit", "known"],
        ["--json", "same", "--junit", "./same"],
    ],
)
def test_a_report_overwrites_no_input_and_no_other_report(tmp_path, flags):
    project(tmp_path, "d")
    (tmp_path / "known").write_text("format = 2\n")
    before = {path: path.read_text() for path in tmp_path.iterdir()}
    done = run("check", *VALUES, *flags, cwd=tmp_path)
    assert (done.returncode, "cannot write a report" in done.stderr) == (2, True)
    assert {path: path.read_text() for path in tmp_path.iterdir()} == before


def test_in_process_the_suite_keeps_its_own_modules_and_streams(tmp_path):
    project(tmp_path, "(__import__('sys').stdout.close() or __import__('later').ONE * d)")
    (tmp_path / "later.py").write_text("ONE = 1\n")
    (tmp_path / "hypothesis.py").write_text("raise RuntimeError\n")
    assert run("check", *VALUES, "--in-process", cwd=tmp_path, stdin=subprocess.DEVNULL).returncode == 0


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[tool.poetry.prmspec]\nimpl = "a:B"', "did you mean"),
        ('["tool.prmspec"]\nimpl = "a:B"', 'has ."tool.prmspec"'),
        ("[[tool.prmspec]]", "must be one table"),
        ('[tool.prmspec]\njson = "a\\u0000"', "null character"),
        ('[tool.prmspec]\nreach = { "sidon.shift" = {} }', "names no size"),
    ],
)
def test_faulty_settings_are_named(tmp_path, monkeypatch, text, cause):
    monkeypatch.chdir(tmp_path)
    Path("pyproject.toml").write_text(text)
    with pytest.raises(UserError, match=cause):
        load_settings()


@pytest.mark.parametrize(("words", "status"), [("serve >/dev/full", 2), ("serve <&-", 2), ("--help >/dev/full", 0)])
def test_a_stream_that_cannot_be_used_gives_no_traceback(words, status):
    line = f"{shlex.join(command())} {words}"
    done = subprocess.run(
        ["bash", "-c", line], input="{}\n", env=ENVIRONMENT, capture_output=True, text=True, check=False
    )
    assert (done.returncode, "Traceback" in done.stderr) == (status, False)
