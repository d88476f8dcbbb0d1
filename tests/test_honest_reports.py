"""No line of a report claims more than was tested, and nobody else is blamed for a fault of ours."""

import json
import tomllib
from dataclasses import replace

import pytest
from harness import ENVIRONMENT, ROOT, Direct, run, run_pytest, session
from wrong import FAULTS, RIGHT
from wrong.one_field import BYTES, GOLDILOCKS, library

from prmspec.harness import gate, shards
from prmspec.harness.greeting import notes_on_settings
from prmspec.harness.results import Report
from prmspec.harness.session import Session
from prmspec.harness.settings import Settings, load_settings
from prmspec.interface import BeyondLimits
from prmspec.reports import summary
from prmspec.reports.failures import fault_text, faults_in
from prmspec.spec_tests.catalogue import CHECKS, SUITE
from prmspec.storage.files import UserError
from prmspec.toolkit.gate_limits import limits_table


@pytest.mark.parametrize(("declined", "met"), [(20, False), (21, True)])
def test_reach_is_not_met_by_a_larger_case(declined, met):
    class Gap:
        def sidon_shift(self, *, sequence, d, m):
            if len(sequence) == declined:
                raise BeyondLimits("not this size")
            return RIGHT.sidon_shift(sequence=sequence, d=d, m=m)

    result = session(Gap, examples=80, reach={"sidon.shift": {"n": 20}}).run("sidon.shift/sizes")
    assert (result.largest["n"] > 20, result.fails) == (True, not met)


def test_a_decoder_that_corrects_nothing_has_not_passed():
    class RadiusZero:
        def rs_list_decode(self, **params):
            if params["radius"] > 0:
                raise BeyondLimits("radius 0 only")
            return RIGHT.rs_list_decode(**params)

    checking = session(RadiusZero)
    results = [checking.run(f"rs.list_decode/{name}") for name in ("unique", "too-far", "smallest")]
    assert (results[0].status, summary.overall_status(results)) == ("not tested", "partly tested")
    assert summary.overall_status(results[1:]) == "partly tested"


@pytest.mark.parametrize(("field", "status"), [(BYTES, "not tested"), (GOLDILOCKS, "passed")])
def test_large_fields_pass_only_if_one_was_tested(field, status):
    checking = session(library(field, max_length=8))
    assert {checking.run(f"{method}/large").status for method in ("rs.encode", "rs.list_decode")} == {status}


def test_each_fault_is_shown_once_with_the_checks_that_it_fails():
    checking = session(FAULTS["shift_by_2m"])
    [fault] = faults_in(checking.run(f"sidon.shift/{name}") for name in ("values", "sizes", "invalid"))
    assert fault_text(fault).startswith("FAILED sidon.shift/values, sidon.shift/sizes\n")


def test_shards_with_different_time_outs_are_not_merged(tmp_path):
    stored = json.loads((ROOT / "tests" / "stored" / "format-3" / "report.json").read_text())
    reports = [Report.checked(stored | {"shard": [i, 2], "timeout": i}, "") for i in (1, 2)]
    with pytest.raises(UserError, match="differ in the time-out"):
        shards.merge(SUITE, [(tmp_path, report) for report in reports])


def test_settings_from_a_folder_above_are_named(tmp_path, monkeypatch):
    (tmp_path / "pyproject.toml").write_text('[tool.prmspec]\nimpl = "a:B"\nselect = ["sidon"]\n')
    (tmp_path / "below").mkdir()
    monkeypatch.chdir(tmp_path / "below")
    [note] = notes_on_settings(load_settings(seed=1))
    assert "come from ../pyproject.toml" in note
    assert "only sidon is selected" in note


def test_a_crash_of_the_suite_exits_2_and_blames_nobody():
    def broken_oracle(implementation, **case):
        raise AssertionError("a bug of ours")

    id = "sidon.shift/values"
    suite = replace(SUITE, checks=CHECKS | {id: replace(CHECKS[id], judge=broken_oracle)})
    settings = Settings(require=[id])
    result = Session(suite, settings, Direct(lambda: RIGHT)).run(id)
    assert (result.fails, "a bug of ours" in result.crash, gate.conclude(suite, settings, [result])) == (False, True, 2)


@pytest.mark.slow
def test_optimised_python_still_judges(tmp_path, monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "PYTHONOPTIMIZE", "2")
    arguments = ["--impl", "wrong:shift_by_2m", "--in-process", "--select", "sidon.shift/values"]
    assert run("check", *arguments, cwd=tmp_path).returncode == 1


def test_a_table_of_limits_holds_no_integer_that_toml_lacks():
    p = GOLDILOCKS["p"]
    table = tomllib.loads(limits_table({"fields": [GOLDILOCKS], "point_sets": [[1, p - 1]], "max_field_size": 2**63}))
    printed = table["tool"]["prmspec"]["limits"]
    assert (printed["fields"][0]["p"], printed["point-sets"]) == (str(p), [[1, str(p - 1)]])
    assert Settings(limits=printed).limits["max_field_size"] == 2**63


def test_the_types_in_hello_are_not_trusted(tmp_path):
    limits = {"min_length": '1\n[tool.other]\nkey = "\x1b"', "max_n": 3}
    (tmp_path / "mine.py").write_text(f"class Mine:\n    limits = {limits!r}\n")
    done = run("limits", "--impl", "mine:Mine", "--in-process", cwd=tmp_path)
    assert tomllib.loads(done.stdout) == {"tool": {"prmspec": {"limits": {"max-n": 3}}}}
    assert "min_length" in done.stderr


DECLINING = """
from prmspec.interface import BeyondLimits
class Mine:
    def sidon_construct(self, *, n, d):
        raise BeyondLimits("\\x1b[2J")
"""


def test_pytest_runs_a_requirement_that_it_did_not_collect_and_prints_no_escape_code(tmp_path):
    (tmp_path / "mine.py").write_text(DECLINING)
    settings = 'impl = "mine:Mine"\nselect = ["sidon.construct/size"]\nrequire = ["rs.encode/values"]\n'
    (tmp_path / "pyproject.toml").write_text(f"[tool.prmspec]\nin-process = true\n{settings}")
    done = run_pytest("--pyargs", "prmspec.spec_tests.test_sidon", "-rs", cwd=tmp_path)
    assert (done.returncode, "rs.encode is not offered" in done.stdout) == (1, True)
    assert ("\\x1b[2J" in done.stdout, "\x1b" in done.stdout) == (True, False)


def test_pytest_says_that_it_tests_the_reference(tmp_path):
    done = run_pytest("--pyargs", "prmspec.spec_tests.test_sidon", "-k", "shift/values", cwd=tmp_path)
    assert (done.returncode, "no implementation was named" in done.stdout) == (0, True)


@pytest.mark.slow
def test_a_passing_run_is_short_and_much_of_it_is_drawn(tmp_path):
    done = run("check", "--seed", 1, "--require", "all", "--json", "r.json", cwd=tmp_path)
    lines = (done.stdout + done.stderr).splitlines()
    assert (done.returncode, len(lines) <= 60, max(map(len, lines)) <= 100) == (0, True, True)
    assert json.loads((tmp_path / "r.json").read_text())["drawn_share"] >= 0.3
