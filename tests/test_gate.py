"""`prmspec check` as a CI gate, through the command line."""

import json
import subprocess
import sys
from xml.etree import ElementTree

import jsonschema
import pytest
from harness import ENVIRONMENT, run
from system_tools import need

from prmspec.cli.checking import _reach
from prmspec.cli.failures import _where
from prmspec.harness.known import read_known_failures
from prmspec.harness.settings import Settings
from prmspec.spec_tests.catalogue import SUITE
from prmspec.storage.files import UserError
from prmspec.toolkit.schemas import all_schemas

WRONG = ["--impl", "wrong:shift_by_2m", "--in-process"]
SAVED = ".prmspec/failures/sidon.shift--values.json"


def report(path):
    return json.loads(path.read_text())


def statuses(path):
    return {check["id"]: check["status"] for check in report(path)["checks"]}


def test_a_failure_is_shown_saved_and_replayed_without_hypothesis(tmp_path):
    done = run("check", *WRONG, "--json", "r.json", "--junit", "r.xml", cwd=tmp_path)
    assert done.returncode == 1
    for words in ['{"sequence": [1], "d": 3, "m": 2}', "expected:        [7]", "got:             [5]", "Lemma 3.1"]:
        assert words in done.stdout
    assert statuses(tmp_path / "r.json")["rs.encode/values"] == "not tested"
    assert ElementTree.parse(tmp_path / "r.xml").getroot().attrib["failures"] == "2"
    jsonschema.validate(report(tmp_path / "r.json"), all_schemas()["report.json"])
    jsonschema.validate(report(tmp_path / SAVED), all_schemas()["replay.json"])
    without = "import sys; sys.modules['hypothesis'] = None; from prmspec.cli import main; main()"
    options = {"cwd": tmp_path, "env": ENVIRONMENT, "capture_output": True, "text": True}
    again = subprocess.run([sys.executable, "-c", without, "replay", SAVED], check=False, **options)
    assert (again.returncode, "got:             [5]" in again.stdout) == (1, True)
    assert run("replay", SAVED, "--impl", "prmspec.builtin:Reference", cwd=tmp_path).returncode == 0
    assert run("replay", SAVED, "--impl", "right:OtherPair", cwd=tmp_path).returncode == 2


@pytest.mark.slow
def test_a_failure_that_needs_earlier_requests_is_replayed_with_them(tmp_path):
    run("check", "--impl", "wrong:second_field_reuses_the_first", "--select", "field.multiply/values", cwd=tmp_path)
    saved = ".prmspec/failures/field.multiply--values.json"
    assert report(tmp_path / saved)["failure"]["earlier_requests"]
    assert run("replay", saved, cwd=tmp_path).returncode == 1


@pytest.mark.slow
def test_known_failures(tmp_path):
    run("check", *WRONG, cwd=tmp_path)
    known = tmp_path / "known-failures.toml"
    known.write_text("# Ours.\nformat = 1\n")
    for reason in ("first", 'it\'s "ticket" 12'):
        assert run("known", SAVED, "--reason", reason, cwd=tmp_path).returncode == 0
    assert known.read_text().startswith("# Ours.")
    assert [each.entry.reason for each in read_known_failures(SUITE, known)] == ['it\'s "ticket" 12']
    forgiven = run("check", *WRONG, "--known-failures", known, "--json", "r.json", cwd=tmp_path)
    assert (forgiven.returncode, forgiven.stdout.endswith("There is no new failure.\n")) == (0, True)
    assert statuses(tmp_path / "r.json")["sidon.shift/values"] == "known failure"
    fixed = run("check", "--in-process", "--select", "sidon.shift", "--known-failures", known, cwd=tmp_path)
    assert (fixed.returncode, "now passes" in fixed.stdout) == (1, True)
    known.write_text(known.read_text().replace("shift/values", "shift/value"))
    unknown = run("check", *WRONG, "--known-failures", known, cwd=tmp_path)
    assert (unknown.returncode, "did you mean 'sidon.shift/values'" in unknown.stderr) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--impl", "right:PrimeFieldsOnly"], 0),
        (["--impl", "right:PrimeFieldsOnly", "--require", "field.multiply"], 1),
        (["--impl", "right:PrimeFieldsOnly", "--require", "sidon.construct"], 1),
        (["--impl", "right:PrimeFieldsOnly", "--select", "sidon"], 2),
        (["--impl", "right:HalfTheDistanceOnly", "--select", "*/too-far", "--require", "rs.list_decode/several"], 1),
        (["--select", "field.multiply/invalid"], 2),
        (["--select", "Lemma 3.1", "--require", "lemma-3.1"], 0),
    ],
)
def test_exit_status(tmp_path, arguments, status):
    assert run("check", "--in-process", *arguments, cwd=tmp_path).returncode == status


@pytest.mark.slow
@pytest.mark.parametrize("language", ["python", "javascript"])
def test_a_starter_passes_and_only_the_gate_may_narrow_what_is_required(tmp_path, language):
    if language == "javascript":
        need("node")
    assert run("new", ".", "--language", language, cwd=tmp_path).returncode == 0
    assert "is there already" in run("new", ".", "--language", language, cwd=tmp_path).stderr
    assert run("check", "--json", "r.json", cwd=tmp_path).returncode == 0
    ran = [check for check in report(tmp_path / "r.json")["checks"] if check["id"].startswith("field.multiply")]
    assert {(check["status"], check["refused"]) for check in ran} == {("passed", 0)}
    assert run("check", "--require", "field.multiply", cwd=tmp_path).returncode == 1
    with (tmp_path / "pyproject.toml").open("a") as settings:
        settings.write('require = ["field.multiply"]\nlimits = { max-field-degree = 1 }\n')
    assert run("check", cwd=tmp_path).returncode == 0


@pytest.mark.slow
def test_ci_is_deterministic_and_shards_merge_into_the_same_report(tmp_path):
    common = ["check", "--profile", "ci", "--impl", "wrong:zero_to_the_zero_is_zero", "--select", "rs.encode,sidon"]
    assert run(*common, "--workers", 2, "--json", "whole.json", cwd=tmp_path).returncode == 1
    for i in (1, 2):
        run(*common, "--shard", f"{i}/2", "--json", f"{i}.json", cwd=tmp_path)
    assert not statuses(tmp_path / "1.json").keys() & statuses(tmp_path / "2.json").keys()
    assert run("merge", "2.json", "1.json", "--json", "merged.json", cwd=tmp_path).returncode == 1
    assert report(tmp_path / "merged.json") == report(tmp_path / "whole.json")
    assert "each of the 2 shards is needed once" in run("merge", "1.json", cwd=tmp_path).stderr
    (tmp_path / "2.json").write_text(json.dumps(report(tmp_path / "2.json") | {"seed": 5}))
    assert "they differ in seed" in run("merge", "1.json", "2.json", cwd=tmp_path).stderr


def test_the_users_own_pytest_settings_and_modules_do_not_interfere(tmp_path):
    (tmp_path / "pytest.ini").write_text("[pytest]\naddopts = --no-such-option\n")
    for name in ("conftest", "strategies", "reference", "spec_tests"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)\n")
    assert run("check", "--select", "sidon.shift", "--workers", 2, cwd=tmp_path).returncode == 0
    assert not (tmp_path / ".hypothesis").exists()


def test_the_same_checks_run_under_plain_pytest(tmp_path):
    arguments = [
        "--pyargs",
        "prmspec.spec_tests",
        "--prmspec-impl",
        "wrong:shift_by_2m",
        "-q",
        "-p",
        "no:cacheprovider",
    ]
    options = {"cwd": tmp_path, "env": ENVIRONMENT, "capture_output": True, "text": True}
    done = subprocess.run([sys.executable, "-m", "pytest", *arguments], check=False, **options)
    assert "2 failed, 1 passed" in done.stdout
    assert "expected:        [7]" in done.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("require", "workers", "status"), [("rs.encode/sizes", "0", 1), ("rs.encode/sizes", "2", 1), ("sidon.test", "0", 0)]
)
def test_a_requirement_with_no_evidence_fails_under_plain_pytest_too(tmp_path, require, workers, status):
    (tmp_path / "mine.py").write_text("from wrong import RIGHT\nclass Mine:\n    sidon_test = RIGHT.sidon_test\n")
    settings = f'[tool.prmspec]\nimpl = "mine:Mine"\nselect = ["sidon.test/verdict"]\nrequire = ["{require}"]\n'
    (tmp_path / "pyproject.toml").write_text(settings)
    arguments = ["--pyargs", "prmspec.spec_tests", "-q", "-p", "no:cacheprovider", "-n", workers]
    options = {"cwd": tmp_path, "env": ENVIRONMENT, "capture_output": True, "text": True}
    done = subprocess.run([sys.executable, "-m", "pytest", *arguments], check=False, **options)
    assert (done.returncode, "is required, and no case of it was judged" in done.stdout) == (status, status == 1)


def test_of_two_bounds_the_stricter_holds():
    assert _reach(("sidon.test:n=40", "sidon.test:n=4")) == {"sidon.test.n": 40}
    twice = {"rs.list_decode.length": 40, "rs.list-decode.length": 4}
    assert Settings(reach=twice).reach == {"rs.list_decode": {"length": 40}}
    assert _where(("k>=3", "k>=1", "k<=5", "k<=9")) == {"k": {"min": 3, "max": 5}}


def test_names():
    def ids(*names, profile="quick"):
        return [check.id for check in SUITE.selected(Settings(select=list(names), profile=profile))]

    assert (
        ids("Lemma 3.2") == ids("lemma-3.2") == [f"sidon.construct/{name}" for name in ("size", "sizes", "unique-sums")]
    )
    assert ids("Example 1", profile="ci") == ["prm.construct/example-1", "prm.list_decode/example-1"]
    assert ids("Example 1") == ["prm.construct/example-1"]
    assert "field.add/large" in SUITE.required(Settings(require=["field.add/large"]))
    assert "field.add/large" not in SUITE.required(Settings(require=["field"]))
    with pytest.raises(UserError, match=r"did you mean 'rs.list_decode'"):
        ids("rs.list-decode")


def test_an_ascii_terminal_and_a_folder_that_cannot_be_written_lose_no_report(tmp_path, monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "PYTHONIOENCODING", "ascii")
    (tmp_path / "caf\u00e9").write_text("a file, and no folder")
    done = run("check", *WRONG, "--failures", "caf\u00e9/in", "--json", "r.json", cwd=tmp_path)
    assert (done.returncode, "the failure was not saved" in done.stdout, "caf\\xe9" in done.stdout) == (1, True, True)
    assert report(tmp_path / "r.json")["exit_status"] == 1
