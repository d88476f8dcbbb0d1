"""Generic functions. The ranks and distances here come from the suite's oracles."""

from fractions import Fraction
from hashlib import sha256
from math import comb

import numpy as np
import pytest

from prmspec import reference
from prmspec.protocol.encoding import curve_json, field_json
from prmspec.reference import BeyondLimits, InvalidInput, field_of_order, generic_code, generic_plan
from prmspec.reference.beyond import generic
from prmspec.reference.beyond.channel import plant
from prmspec.reference.beyond.generic_planner import expected_plans
from prmspec.reference.beyond.pole_search import geometric_orders
from prmspec.reference.constructions import Concatenation
from prmspec.reference.plans import make_curve
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.linear import rank
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.spec_tests.oracles.lists import minimum_distance


def curve(family, q, level=None):
    return make_curve(family, field_of_order(q), level)


@pytest.mark.parametrize(
    ("where", "n", "d", "counted", "found", "parameters"),
    [
        (("hermitian", 121), 10, 2, 60, 60, (1331, 66, 1211)),
        (("hermitian", 121), 10, 3, 114, 114, (1331, 286, 989)),
        (("hermitian", 121), 20, 2, 143, 143, (1331, 231, 1045)),
        (("hermitian", 121), 5, 3, 37, 44, (1331, 56, 1199)),
        (("line", 1009), 5, 5, 51, 51, (1009, 252, 754)),
        (("tower", 64, 2), 10, 2, 59, 62, (448, 66, 324)),
    ],
)
def test_the_table_in_the_docs(where, n, d, counted, found, parameters):
    X = curve(*where)
    code = generic_code(X, n, d)
    assert generic.counting_bound(X.semigroup, n, d) == counted
    assert code.draw.pole_bound == found
    assert (code.length, code.dimension, code.distance) == parameters


SMALL = [
    (("line", 7), 2, 2),
    (("line", 8), 1, 3),
    (("line", 5), 3, 1),
    (("hermitian", 4), 2, 2),
    (("hermitian", 9), 2, 2),
    (("tower", 9, 2), 2, 2),
    (("tower", 4, 4), 2, 1),
]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("where", "n", "d"), SMALL)
def test_the_exact_distance_is_at_least_the_stated_one(where, n, d, seed):
    code = generic_code(curve(*where), n, d, seed)
    F = gf(field_json(code.field))
    generator = reed_muller(F, code.points, d)
    assert rank(F, generator) == comb(n + d, d)
    assert minimum_distance(F, generator) >= code.distance


@pytest.mark.parametrize(
    ("where", "n", "d"), [(("hermitian", 16), 3, 3), (("hermitian", 25), 5, 2), (("tower", 25, 2), 4, 2), *SMALL]
)
def test_no_smaller_pole_bound_works_for_many_other_draws(where, n, d):
    X = curve(*where)
    oracle = model(curve_json(X))
    basis = oracle.functions(oracle.pole_numbers(generic.least_draw(X, n, d).pole_bound - 1), X.places)
    source = np.random.default_rng(0)
    for _ in range(20):
        points = oracle.F.product(source.integers(X.field.q, size=(n, len(basis))), basis).T
        assert rank(oracle.F, reed_muller(oracle.F, points, d)) < comb(n + d, d)


def test_a_draw_that_fails_gives_no_code():
    X = curve("line", 7)
    outcomes = set()
    for attempt in range(30):
        draw = generic.Draw(0, 3, attempt)
        space = generic.Draws(X, 2, 2, 3)
        F = gf(field_json(X.field))
        works = rank(F, reed_muller(F, F.product(space.coefficients(draw), space.values).T, 2)) == 6
        outcomes.add(works)
        if works:
            assert generic.Generic(X, 2, 2, draw).dimension == 6
        else:
            with pytest.raises(InvalidInput, match="dependent"):
                generic.Generic(X, 2, 2, draw)
    assert outcomes == {True, False}


def test_a_seed_gives_the_same_code_in_every_release(either_path):
    assert generic_code(curve("line", 7), 2, 2).points.T.tolist() == [[2, 1, 6, 0, 1, 6, 5], [1, 6, 1, 1, 0, 6, 6]]
    on_tower = generic_code(curve("tower", 9, 2), 2, 2, seed=-1)
    assert on_tower.points[:, 1].tolist() == [3, 6, 0, 8, 2, 5, 0, 2, 1, 6, 1, 5, 4, 3, 5, 8, 0, 4]


def test_so_it_does_on_the_curve_of_example_1():
    points = generic_code(curve("hermitian", 121), 10, 2).points
    assert sha256(bytes(points.ravel().tolist())).hexdigest()[:16] == "74f759641cae11c4"


def test_the_functions_do_not_depend_on_the_curves_basis(monkeypatch):
    X = curve("hermitian", 9)
    before = generic_code(X, 2, 2)
    expand = X.expand

    def other_basis(pole_orders, places, precision):
        values = expand(pole_orders, places, precision)
        values[:, 1:] = X.field.add(X.field.mul(values[:, 1:], 5), values[:, :-1])
        return values

    monkeypatch.setattr(X, "expand", other_basis)
    space = generic.Draws(X, 2, 2, before.draw.pole_bound)
    F = gf(field_json(X.field))
    values = F.product(space.coefficients(before.draw), space.values)
    assert values.T.tolist() == before.points[: values.shape[1]].tolist()


def test_fewer_places_give_a_prefix_and_another_seed_another_code():
    X = curve("hermitian", 25)
    whole = generic_code(X, 4, 2).points.tolist()
    assert generic_code(X, 4, 2, places=40).points.tolist() == whole[:40]
    assert generic_code(X, 4, 2, seed=1).points.tolist() != whole


@pytest.mark.parametrize("second", [False, True])
@pytest.mark.parametrize("where", [("line", 49), ("hermitian", 25), ("tower", 25, 2)])
def test_the_papers_decoders_work(where, second):
    outer = generic_code(curve(*where), 3, 2)
    code = Concatenation(outer) if second else outer
    radius = code.distance // 2 + (not second)
    message = [i % code.field.q for i in range(1, 11)]
    word = plant(code.field, code.encode(message)[None], radius, "random")
    assert message in reference.list_decode(code, word, radius)


def test_plans():
    plan = generic_plan(121, 10, 3, 500)
    code = plan.build()
    assert (plan.length, plan.distance) == (code.length, code.distance) == (842, 500)
    second = generic_plan(7, 3, 2, eps=Fraction(1, 2)).build()
    assert isinstance(second, Concatenation)
    assert 2 * second.distance >= second.length
    with pytest.raises(InvalidInput, match="only a proved plan"):
        expected_plans(121, 10, 3, 500)[0].build()


def test_a_plan_moves_on_when_the_rank_needs_more_than_counting():
    expected = expected_plans(9, 6, 2, 9)[0]
    proved = generic_plan(9, 6, 2, 9)
    assert (expected.level, expected.length, expected.draw) == (3, 53, None)
    assert (proved.level, proved.length, proved.build().distance) == (4, 147, 9)


@pytest.mark.parametrize(
    ("where", "n", "d", "places", "error", "words"),
    [
        (("line", 7), 3, 2, None, InvalidInput, "needs N > dL"),
        (("line", 7), 1, 7, None, InvalidInput, "d < q"),
        (("tower", 64, 2), 10, 2, 122, InvalidInput, "dL >= 2 x 62"),
        (("line", 7), 1, 2, 8, InvalidInput, "8 were asked for"),
        (("line", 8191), 120, 2, None, BeyondLimits, "the work of finding the rank"),
    ],
)
def test_refusals(where, n, d, places, error, words):
    with pytest.raises(error, match=words):
        generic_code(curve(*where), n, d, places=places)


@pytest.mark.parametrize("where", [("line", 7), ("hermitian", 49), ("tower", 9, 3)])
def test_geometric_orders_are_sidon_pole_numbers(where):
    X = curve(*where)
    orders = geometric_orders(X.semigroup, 4, 5)
    assert all(map(model(curve_json(X)).is_pole_number, orders))
    assert reference.sidon_collision(orders, 5) is None
