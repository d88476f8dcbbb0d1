"""`prmspec code`."""

import json
import re
from itertools import product
from threading import Event

import numpy as np
import pytest
from click.testing import CliRunner
from harness import ROOT

from prmspec import reference
from prmspec.cli import main
from prmspec.reference.progress import watched
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.workbench import exact_figures, progress
from prmspec.workbench.saved_code import load_code


@pytest.fixture
def code(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    return lambda line, **options: CliRunner().invoke(main, ["code", *line.split()], catch_exceptions=False, **options)


@pytest.mark.parametrize(
    ("recipe", "built", "errors"),
    [
        ("--q 64 --n 3 --d 2 --eps 6/7", "[448, 10, >= 316]", "--errors 170 --pattern burst"),
        ("--q 8 --n 3 --d 2 --eps 0.95", "[3584, 10, >= 1896]", "--errors 500 --pattern blocks"),
        ("--q 9 --n 2 --d 2 --distance 19", "[27, 6, >= 19]", "--errors 7"),
        ("--q 9 --n 2 --d 2 --eps 1/2 --planner", "[16, 6, >= 8]", "--errors 2"),
        ("--q 25 --n 4 --d 2 --family hermitian --generic --seed 3", "[125, 15, >= 101]", "--errors 55"),
        ("--q 49 --n 5 --d 2 --distance 20 --generic", "[40, 21, >= 20]", "--errors 10"),
        ("--q 7 --n 3 --d 2 --eps 1/2 --generic", "[238, 10, >= 120]", "--errors 50 --pattern blocks"),
        ("--q 25 --n 3 --d 2 --family hermitian --explicit", "[125, 10, >= 89]", "--errors 48"),
        ("--q 64 --n 6 --d 2 --distance 30 --explicit", "[98, 28, >= 30]", "--errors 10"),
        ("--q 8 --n 6 --d 2 --eps 2/3 --explicit", "[1384, 28, >= 462]", "--errors 80 --pattern blocks"),
        ("--q 9 --d 2 --family tower --level 4 --pole-orders 27,57 --places 150", "[150, 6, >= 36]", "--errors 0"),
    ],
)
def test_build_encode_corrupt_decode(code, tmp_path, recipe, built, errors):
    assert built in code(f"build {recipe} -o c.json").stderr
    assert f"Proved: a {built} code" in code("verify c.json").stdout
    first_format = 3 if "--explicit" in recipe else 2 if "--generic" in recipe else 1
    assert json.loads((tmp_path / "c.json").read_text())["format"] == first_format
    message = code("message c.json --seed 4").stdout
    word = code("encode c.json -", input=message).stdout
    code(f"corrupt c.json - {errors} -o received", input=word)
    weight = int(errors.split()[1])
    assert np.count_nonzero(np.array(json.loads(word)) - json.loads((tmp_path / "received").read_text())) == weight
    assert json.loads(code(f"decode c.json received --radius {weight}").stdout) == [json.loads(message)]


def test_the_plan_stands_beside_the_papers(code):
    lines = {
        line.split()[0]: line.split()[1:]
        for line in code("plan --q 121 --n 10 --d 2 --distance 845").stdout.splitlines()
    }
    assert lines["length"] == ["1,045", "13,310", "1,331", "965", "1,085"]
    assert "Corollary 6.4" in code("plan --q 7 --n 1 --d 2 --distance 3").stdout


def test_the_plan_says_whether_the_generic_code_is_proved(code):
    assert "proved: rank" in code("plan --q 25 --n 3 --d 2 --distance 25").stdout
    wide = code("plan --q 2097152 --n 2 --d 40 --distance 1").stdout
    assert "1, 41" in wide
    assert "only expected" in wide


def test_degree_one_has_no_code_of_the_papers(code):
    goal = "--q 9 --n 3 --d 1 --distance 12"
    assert "Built a [18, 4, >= 12] code" in code(f"build {goal} --generic -o c.json").output
    plan = code(f"plan {goal}").output
    assert "proved: rank" in plan
    assert "proved: interpolation" in plan
    assert "Planner" not in plan


def test_the_plan_shows_a_generic_code_where_the_planner_has_none(code):
    done = code("plan --q 101 --n 8 --d 2 --distance 30 --construction 1")
    assert "The planner finds no code" in done.stderr
    assert re.search(r"^length .* 74 *$", done.stdout, re.MULTILINE)


@pytest.mark.parametrize(
    ("name", "recipe"),
    [
        ("format-2/code-generic-tower.json", "--q 9 --n 2 --d 2 --family tower --level 3 --generic --seed 5"),
        (
            "format-2/code-generic-second.json",
            "--q 4 --n 3 --d 2 --family hermitian --construction 2 --places 30 --generic",
        ),
        ("format-3/code-explicit-between.json", "--q 64 --n 8 --d 2 --eps 9/10 --explicit"),
        (
            "format-3/code-explicit-second.json",
            "--q 4 --n 2 --d 2 --family hermitian --construction 2 --places 30 --explicit",
        ),
        ("format-1/code-tower.json", "--q 9 --d 2 --family tower --level 3 --pole-orders 9,19"),
    ],
)
def test_a_recipe_gives_the_stored_file_in_every_release(code, name, recipe):
    """Never rewrite these files."""
    stored = ROOT / "tests" / "stored" / name
    assert code(f"build {recipe}").stdout == stored.read_text()
    assert load_code(stored).points.tolist() == json.loads(stored.read_text())["code"]["points"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"seed": 5', '"seed": 6', "the code was changed|dependent"),
        ('"seed": 5', '"seed": "5"', "must hold the integers"),
        ('"pole_bound": 19', '"pole_bound": 0', "at least 1"),
        ('"pole_bound": 19', '"pole_bound": 3', "dependent"),
        ('"pole_bound": 19', f'"pole_bound": {10**30}', "needs N > dL"),
        ('"format": 2', '"format": 4', "reads format 1, 2 and 3"),
    ],
)
def test_a_changed_generic_code_does_not_load(code, old, new, words):
    text = (ROOT / "tests/stored/format-2/code-generic-tower.json").read_text()
    assert old in text
    done = code("message -", input=text.replace(old, new))
    assert done.exit_code == 2
    assert re.search(words, done.stderr)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"explicit": true', '"explicit": 1', "must be true"),
        ('"explicit": true', '"explicit": true, "pole_orders": [8]', "only one can give"),
        ('"index": 2', '"index": 4', "the curve has 112 evaluation places"),
        ('"index": 2', '"index": 3', "a power of two"),
        ('"index": 2', '"index": "2"', "an integer"),
        ('"level": 2', '"level": 4', "past the limit"),
        ('"family": "tower"', '"family": "hermitian"', "only a tower"),
    ],
)
def test_a_changed_explicit_code_does_not_load(code, old, new, words):
    text = (ROOT / "tests/stored/format-3/code-explicit-between.json").read_text()
    assert old in text
    done = code("message -", input=text.replace(old, new))
    assert (done.exit_code, bool(re.search(words, done.stderr))) == (2, True), done.stderr


@pytest.mark.parametrize(
    "change",
    [
        lambda saved: saved["points"].pop(),
        lambda saved: saved["points"].append([0, 0]),
        lambda saved: saved["points"][3].pop(),
        lambda saved: saved.update(length=8),
        lambda saved: saved.update(d=2),
        lambda saved: saved.update(n=1, points=[point[:1] for point in saved["points"]]),
        lambda saved: saved.update(distance=6),
        lambda saved: saved.update(distance=-1),
    ],
)
def test_a_random_code_whose_points_and_sizes_disagree_does_not_load(code, change):
    saved = json.loads(code("random --q 5 --n 2 --d 1 --length 7 -o -").stdout)
    assert code("message -", input=json.dumps(saved)).exit_code == 0
    change(saved["code"])
    done = code("message -", input=json.dumps(saved))
    assert (done.exit_code, bool(re.search("the code was changed|the points", done.stderr))) == (2, True)


@pytest.mark.parametrize(
    "making", ["build --q 9 --n 2 --d 2 --distance 9 --generic", "random --q 4 --n 2 --d 2 --length 7"]
)
def test_exported_tables_are_the_points_and_their_monomials(code, tmp_path, making):
    code(f"{making} -o c.json")
    saved = json.loads((tmp_path / "c.json").read_text())["code"]
    points = np.array(saved["points"])
    for what, expected in [("points", points), ("generator", reed_muller(gf(saved["field"]), points, 2))]:
        code(f"export c.json --what {what} -o table.csv")
        code(f"export c.json --what {what} -o table.npy")
        assert (
            np.loadtxt("table.csv", int, delimiter=",").tolist() == np.load("table.npy").tolist() == expected.tolist()
        )
        assert code(f"export c.json --what {what} --format npy").stdout_bytes == (tmp_path / "table.npy").read_bytes()
    assert "would replace the code" in code("export c.json --format csv -o c.json").stderr


def test_exported_scripts_name_the_modulus_and_hold_the_rows(code):
    """`nox -s systems -- sage` and `nox -s systems -- guava` load them in the real systems."""
    code("build --q 9 --n 1 --d 2 --family line --generic -o c.json")
    rows = code("export c.json").stdout.split()
    sage = code("export c.json --format sage").stdout
    compile(sage, "c.sage", "exec")
    assert "modulus=[2, 2, 1]" in sage
    assert "\n".join(rows) in sage
    assert "],\n[".join(rows) in code("export c.json --format gap").stdout
    assert "G :=" not in code("export c.json --format gap --what points").stdout


def test_a_long_step_is_not_silent(monkeypatch):
    monkeypatch.setattr(progress, "_REPORT_INTERVAL", 0.01)
    heard = Event()
    monkeypatch.setattr(progress, "working", lambda label: watched(lambda what, count: heard.set()))
    with progress.busy("waiting"):
        assert heard.wait(60)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("build", "--q is missing"),
        ("build --example 1 --q 4", "--q does not go with --example"),
        ("build --q 9 --n 1 --d 2", "give one of"),
        ("build --q 9 --n 1 --d 2 --eps 0.5 --level 3", "--level does not go with --eps"),
        ("build --q 6 --n 1 --d 2 --eps 0.5", "not a prime power"),
        ("build --q 64 --n 3 --d 2 --eps 0.1", "it needs eps >= 33/112"),
        ("build --q 64 --n 3 --d 2 --eps 1e999999999", "is not a number such as"),
        ("build --q 121 --n 100 --d 2 --eps 0.9", "past the limit"),
        ("build --q 9 --n 1 --d 2 --family tower --level 7 --pole-orders 729", "past the limit"),
        ("plan --q 9 --n 1 --d 2", "give --distance or --eps"),
        ("random --q 121 --n 10 --d 2 --length 200", "the exact distance needs a search"),
        ("random --q 257 --n 1 --d 1 --length 30000000", "past the limit of 256"),
        ("random --q 2 --n 1 --d 1 --length 30000000", "past the limit of 100,000"),
        ("build --q 8191 --n 5000 --d 1 --family line --generic", "the size of the code's file"),
        ("build --q 1024 --n 2 --d 40 --family hermitian", "too few for the paper's pole orders"),
        ("build --example 1 --generic", "--generic does not go with --example"),
        ("build --q 9 --d 2 --family line --pole-orders 1,3 --generic", "--pole-orders does not go with --generic"),
        ("build --q 9 --n 2 --d 2 --distance 3 --seed 1", "--seed goes only with --generic"),
        ("build --q 9 --n 2 --d 2 --distance 3 --explicit --generic", "--generic does not go with --explicit"),
        ("build --q 9 --n 2 --d 2 --distance 3 --explicit --seed 1", "--seed goes only with --generic"),
        ("build --q 9 --n 2 --d 2 --eps 1/2 --explicit --planner", "--planner does not go with --explicit"),
        ("build --q 9 --d 2 --family line --pole-orders 1,3 --explicit", "--pole-orders does not go with --explicit"),
        ("build --q 9 --n 2 --d 2 --family line --explicit", "explicit functions need dL >= 2 x 5"),
        ("build --q 9 --n 2 --d 2 --family circle --explicit", "'circle' is not line, hermitian or tower"),
        ("build --q 256 --n 200 --d 2 --eps 1/2 --explicit", "past the limit"),
        ("export c.json -o c.xlsx", "give --format"),
        ("encode missing.json m", "cannot read missing.json"),
    ],
)
def test_refusals(code, line, words):
    done = code(line)
    assert (done.exit_code, words in done.stderr) == (2, True), done.stderr


def test_a_radius_too_far_names_the_largest(code):
    code("build --example 1 -o c.json")
    assert "the largest radius that it can do is 501" in code("decode c.json - --radius 520", input="0 " * 1331).stderr


def test_a_random_puncturing_is_saved_and_encodes_but_has_no_decoder(code):
    assert "Largest list" in code("random --q 5 --n 2 --d 1 --length 7 --seed 3 -o r.json").stdout
    assert json.loads(code("encode r.json -", input="2 0 0").stdout) == [2] * 7
    assert "no efficient decoder" in code("decode r.json - --radius 1", input="0 " * 7).stderr


@pytest.mark.parametrize(("q", "n", "length", "seed"), [(3, 2, 6, 0), (4, 1, 5, 1), (3, 2, 2, 2), (2, 3, 9, 3)])
def test_exact_figures_agree_with_looking_at_every_word(q, n, length, seed):
    C = reference.random_puncturing(reference.field_of_order(q), n, 1, length, seed)
    words = np.array([C.encode(f) for f in product(range(q), repeat=n + 1)])
    apart = (np.array(list(product(range(q), repeat=length)))[:, None] != np.unique(words, axis=0)).sum(axis=2)
    assert exact_figures.largest_lists(C) == [(apart <= radius).sum(axis=1).max() for radius in range(length + 1)]
    assert exact_figures.exact_distance(C).distance == np.count_nonzero(words[1:], axis=1).min()
