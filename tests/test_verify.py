"""`prmspec code verify`, and the oracles that it needs for large codes."""

import json
import random
from copy import deepcopy
from functools import cache

import numpy as np
import pytest
from click.testing import CliRunner
from harness import ROOT

from prmspec import reference
from prmspec.cli import main
from prmspec.protocol.encoding import code_json, curve_json, field_json
from prmspec.reference.beyond.combinations import Combined
from prmspec.reference.codes import LinearCode
from prmspec.reference.constructions import Concatenation
from prmspec.reference.curves import Curve
from prmspec.reference.plans import make_curve
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.linear import rank, systematic
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.schoolbook.tabled import TabledGF
from prmspec.spec_tests.oracles.lists import minimum_distance

MAKINGS = {
    "line": "build --q 11 --d 2 --family line --pole-orders 1,3 --places 9",
    "hermitian": "build --q 9 --n 2 --d 2 --family hermitian --generic --places 14",
    "tower": "build --q 9 --n 1 --d 2 --family tower --level 3 --generic --places 40",
    "high poles": "build --q 25 --d 2 --family tower --level 2 --pole-orders 41",
    "second": "build --q 4 --n 2 --d 2 --family line --construction 2 --generic --places 8",
    "between": "build --q 64 --n 6 --d 2 --distance 30 --explicit",
    "random": "random --q 4 --n 2 --d 1 --length 9",
}


@pytest.fixture(autouse=True)
def no_signals(monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *_: None)


def run(line, text=None):
    return CliRunner().invoke(main, ["code", *line.split()], input=text, catch_exceptions=False)


@cache
def _made(name):
    return json.loads(run(f"{MAKINGS[name]} -o -").stdout)["code"]


def made(name):
    return deepcopy(_made(name))


def verify(code):
    return run("verify -", json.dumps({"format": 2, "kind": "code", "code": code}))


def test_the_examples_and_every_stored_code_are_proved_without_the_reference(monkeypatch):
    texts = [run(f"build --example {number}").stdout for number in (1, 2)]
    texts += [path.read_text() for path in sorted(ROOT.glob("tests/stored/*/code-*.json"))]
    texts += [json.dumps({"format": 2, "code": made(name)}) for name in MAKINGS]
    for kind in (reference.Field, Curve, LinearCode):
        monkeypatch.setattr(kind, "__init__", lambda *_: pytest.fail("the reference was used"))
    monkeypatch.setattr("prmspec.protocol.encoding.field_from", lambda *_: pytest.fail("the reference was used"))
    for text in texts:
        code = json.loads(text)["code"]
        done = run("verify -", text)
        assert done.exit_code == 0
        assert f"Proved: a [{code['length']}, {code['dimension']}, >= {code['distance']}] code" in done.stdout


def _changed_value(code):
    """One value of a function, and the point with it."""
    rows = code["certificate"]["rows"]
    rows[0][-1] = code["points"][-1][0] = int(not rows[0][-1])


def _repeated_place(code):
    certificate = code["certificate"]
    for column in (certificate["places"], code["points"], *certificate["rows"]):
        column.append(column[0])
    code["length"] += 1
    code["distance"] += 1


def _equal_functions(code):
    rows = code["certificate"]["rows"]
    rows[1] = rows[0]
    code["points"] = np.array(rows).T.tolist()


def _smaller_poles(code):
    orders = code["certificate"]["pole_orders"]
    orders[:] = [a - 1 for a in orders]
    code.pop("pole_orders", None)
    code["distance"] += code["d"]


def _set(*path, to):
    def change(code):
        for key in path[:-1]:
            code = code[key]
        code[path[-1]] = to(code[path[-1]])

    return change


@pytest.mark.parametrize(
    ("names", "tamper", "words"),
    [
        (MAKINGS, _set("distance", to=lambda x: x + 1), "the stated distance is more than is proved"),
        (MAKINGS, _set("dimension", to=lambda x: x + 1), "the dimension"),
        (MAKINGS, _set("length", to=lambda x: x + 1), "the number of points"),
        (MAKINGS.keys() - {"random"}, _set("points", 3, 0, to=lambda x: int(not x)), "the points are not those"),
        (MAKINGS.keys() - {"random"}, _set("certificate", to=lambda _: None), "no certificate"),
        (["line", "hermitian", "tower", "high poles", "between"], _changed_value, "is not in C("),
        (["line", "hermitian", "tower", "high poles", "between"], _smaller_poles, "is not in C("),
        (["line", "hermitian", "tower", "between"], _repeated_place, "distinct places"),
        (["line", "hermitian"], _equal_functions, "the rank of the monomials"),
        (["hermitian", "tower"], _set("certificate", "places", 5, 0, to=lambda _: 0), "not an evaluation"),
        (["hermitian"], _set("field", "modulus", to=lambda _: [1, 0, 1]), "the alphabet's modulus"),
        (["hermitian", "random"], _set("field", "modulus", to=lambda _: [0, 0, 1]), "gives no field"),
        (["between"], _set("certificate", "places", 5, 1, to=lambda z: z ^ 1), "not an evaluation"),
        (["between"], _set("curve", "index", to=lambda _: 2), "is not in C("),
        (["between"], _set("curve", "index", to=lambda _: 3), "the index names no subfield"),
        (["hermitian", "tower"], lambda code: code["curve"].update(index=2), "this curve has no index"),
        (["line"], _set("field", "p", to=lambda _: 12), "not prime"),
        (["line"], _set("pole_orders", to=lambda _: [1, 4]), "the two lists of pole orders differ"),
        (["second"], _set("certificate", "pair", "psi", 0, 0, to=lambda x: x ^ 1), "psi("),
        (["second"], _set("certificate", "root", to=lambda _: 1), "at the root"),
        (["second"], _set("certificate", "embedding", to=lambda _: [0, 1, 2, 3]), "not one of fields"),
        (["random"], _set("points", to=lambda points: [[x, x] for x, _ in points]), "the rank is below"),
    ],
)
def test_tampering_is_caught(names, tamper, words):
    for name in names:
        code = made(name)
        tamper(code)
        done = verify(code)
        assert (done.exit_code, words in done.stdout) == (1, True), (name, done.output)


@pytest.mark.parametrize(
    ("limit", "name"),
    [
        ("spec_tests.judging.functions.MAX_VALUES", "hermitian"),
        ("workbench.verifying.MAX_ENTRIES", "line"),
        ("workbench.verifying.MAX_TOWER_RANK", "tower"),
        ("workbench.exact_figures.MAX_SEARCH", "random"),
    ],
)
def test_past_a_limit_the_status_is_2(limit, name, monkeypatch):
    code = made(name)
    monkeypatch.setattr(f"prmspec.{limit}", 4)
    done = verify(code)
    assert (done.exit_code, done.stdout) == (2, "")


def _places_in(value):
    """Each container and key at which a JSON value can be changed. Of a long list, only the ends."""
    keys = list(value) if isinstance(value, dict) else sorted({0, len(value) - 1})
    for key in keys:
        yield value, key
        if isinstance(value[key], dict | list):
            yield from _places_in(value[key])


@pytest.mark.parametrize("name", ["line", "tower", "second", "random"])
def test_no_change_to_one_value_crashes_it_or_gets_a_false_statement_proved(name):
    source = random.Random(0)
    code = made(name)
    outcomes = set()
    for container, key in list(_places_in(code)):
        true_value = container[key]
        for false_value in source.sample([-1, 0, 1, 2, 3, 4, 10**30, None, [], "tower", "hermitian"], 4):
            container[key] = false_value
            done = verify(code)
            outcomes.add(done.exit_code)
            if done.exit_code == 0 and false_value != true_value:
                F = gf(code["field"])
                generator = reed_muller(F, np.array(code["points"]), code["d"])
                assert (rank(F, generator), generator.shape[1]) == (code["dimension"], code["length"])
                assert minimum_distance(F, generator) >= code["distance"]
        container[key] = true_value
    assert outcomes == {0, 1, 2}


def test_construction_ii_needs_independence_over_the_alphabet_and_no_more():
    """If f_1 = x and f_2 = g x^2, then f_2 - g f_1^2 = 0 is a relation over GF(25) and none over GF(5)."""
    line = reference.Line(reference.field_of_order(25))
    only_over_the_alphabet = Concatenation(Combined(line, 2, [{1: 1}, {2: 5}]))
    F = gf(field_json(line.field))
    assert rank(F, reed_muller(F, only_over_the_alphabet.outer.points, 2)) == 5
    assert verify(code_json(only_over_the_alphabet)).exit_code == 0
    dependent = Concatenation(Combined(line, 2, [{1: 1}, {1: 2}]))
    assert "the rank of the monomials" in verify(code_json(dependent)).stdout


@pytest.mark.parametrize("q", [2, 27, 64, 343, 512, 1009, 2097143])
def test_tabled_fields_and_halving_agree_with_the_schoolbook(q, monkeypatch):
    monkeypatch.setattr("prmspec.schoolbook.tabled._AT_ONCE", 200)
    plain = gf(field_json(reference.field_of_order(q)))
    tabled = TabledGF(plain.p, plain.modulus)
    source = np.random.default_rng(q)
    a = source.integers(q, size=(60, 31)) * source.integers(2, size=(60, 31))
    b = source.integers(q, size=(31, 45))
    assert np.array_equal(tabled.mul(a[:31], b[:, :31]), plain.mul(a[:31], b[:, :31]))
    product = plain.product(a, b)
    assert np.array_equal(tabled.product(a, b), product)
    assert rank(tabled, product) == len(systematic(plain, product, list(range(45)))[1]) <= 31


@pytest.mark.parametrize(("family", "q", "level"), [("hermitian", 9, None), ("tower", 9, 1), ("tower", 9, 3)])
def test_the_equations_pick_out_the_listed_places(family, q, level):
    X = model(curve_json(make_curve(family, reference.field_of_order(q), level)))
    width = len(X.places[0])
    everything = np.indices([q] * width).reshape(width, -1).T
    assert everything[X.are_places(everything)].tolist() == X.places
