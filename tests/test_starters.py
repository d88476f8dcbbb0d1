"""The C++ starter, compiled once; and the table of limits that a gate starts from."""

import json
import subprocess

import pytest
from harness import run
from sympy import isprime
from system_tools import need

from prmspec.harness.settings import load_settings
from prmspec.toolkit.gate_limits import limits_table

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("starters")]
GOLDILOCKS = 2**64 - 2**32 + 1


@pytest.fixture(scope="module")
def starter(tmp_path_factory):
    """A folder in which `prmspec check` has built and checked the starter."""
    need("g++", "make", header="nlohmann/json.hpp")
    folder = tmp_path_factory.mktemp("cpp")
    assert run("new", ".", "--language", "cpp", cwd=folder).returncode == 0
    done = run("check", "--workers", 1, "--start-timeout", 240, "--json", "report.json", cwd=folder)
    assert done.returncode == 0, done.stdout + done.stderr
    return folder


def replies(starter, lines):
    done = subprocess.run(
        [starter / "implementation"], input="\n".join(lines), capture_output=True, text=True, check=True
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


def multiply(p, a, b, number=1):
    params = {"field": {"p": p, "modulus": [0, 1]}, "a": [a], "b": [b]}
    return json.dumps({"jsonrpc": "2.0", "id": number, "method": "field.multiply", "params": params})


def outcome(reply):
    return reply["result"]["values"] if "result" in reply else reply["error"]["code"]


def test_the_cpp_starter_passes(starter):
    checks = json.loads((starter / "report.json").read_text())["checks"]
    assert {check["status"] for check in checks if check["id"].startswith("field.multiply")} == {"passed"}


def test_it_is_exact_up_to_2_to_the_64_and_wraps_nothing(starter):
    expected = {
        (GOLDILOCKS, 2**53 + 1, 1): [2**53 + 1],
        (GOLDILOCKS, GOLDILOCKS - 1, 2): [GOLDILOCKS - 2],
        (GOLDILOCKS, 2**64 + 1, 1): -32602,
        (GOLDILOCKS, -(2**63), 1): -32602,
        (7, 1.0, 1): -32602,
        (-7, 1, 1): -32602,
        (2**127 - 1, 1, 1): 1,
        (2**1279 - 1, 1, 1): 1,  # too large even for a double
    }
    answers = replies(starter, [multiply(*case) for case in expected])
    assert list(map(outcome, answers)) == list(expected.values())


def test_it_knows_a_prime(starter):
    strong_pseudoprimes = [2047, 3215031751, 3825123056546413051]
    numbers = [*range(2000), *strong_pseudoprimes, *range(2**64 - 100, 2**64)]
    answers = replies(starter, [multiply(n, 0, 0) for n in numbers])
    assert ["result" in reply for reply in answers] == list(map(isprime, numbers))


def test_wide_integers_and_strings_of_digits_come_back_unchanged(starter):
    ids = [2**64 - 1, 2**64, -(2**63), -(2**63) - 1, 7**400, [2**70, 1, 2**80], f'\\" {2**70}', '{"$wide":"1"}', 1e30]
    assert [reply["id"] for reply in replies(starter, [multiply(7, 1, 1, number) for number in ids])] == ids


def test_it_outlives_lines_that_are_no_requests(starter):
    lines = ["{", '"open\\', "", "[]", '{"id": 1, "method": "nothing"}', multiply(7, 3, 5)]
    assert list(map(outcome, replies(starter, lines))) == [-32700, -32700, -32600, -32601, [1]]


def test_the_printed_limits_are_the_declared_ones(starter):
    printed = run("limits", cwd=starter).stdout
    assert printed == f'\n[tool.prmspec.limits]\nmax-field-degree = 1\nmax-field-size = "{2**64 - 1}"\n'


def test_a_table_of_limits_reads_back_whole(tmp_path):
    limits = {
        "fields": [{"p": 2**255 - 19, "modulus": [0, 1]}],
        "point_sets": [list(range(300)), [2**254]],
        "families": ["line", "tower"],
        "unique_only": True,
        "min_radius": 0,
    }
    config = tmp_path / "pyproject.toml"
    config.write_text('[tool.prmspec]\nprofile = "ci"' + limits_table(limits))
    assert load_settings(config).limits == limits


@pytest.mark.parametrize(("ci", "ending"), [("", pytest.skip.Exception), ("true", pytest.fail.Exception)])
def test_a_missing_system_tool_skips_a_test_except_in_ci(monkeypatch, ci, ending):
    monkeypatch.setenv("CI", ci)
    with pytest.raises(ending, match="needs no-such-compiler"):
        need("no-such-compiler")
