"""Explicit functions, and the fields between the tower's levels. Ranks, distances and lists come from the oracles."""

from fractions import Fraction
from itertools import product
from math import comb

import numpy as np
import pytest
from judges import curve_oracle, exact_list, field_oracle, random_elements

from prmspec import reference as ref
from prmspec.reference.beyond.between_levels import BetweenLevels
from prmspec.reference.beyond.channel import plant
from prmspec.reference.beyond.explicit import Explicit, simplex_points
from prmspec.reference.beyond.explicit_planner import explicit_plans
from prmspec.reference.constructions import Concatenation
from prmspec.reference.families import make_curve
from prmspec.schoolbook import curves as oracles
from prmspec.schoolbook.linear import rank
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.spec_tests.oracles.lists import minimum_distance

GF = ref.field_of_order


@pytest.mark.parametrize(("q", "n", "d"), [(2, 5, 1), (3, 4, 2), (4, 3, 3), (8, 2, 7), (9, 3, 4), (7, 1, 6)])
def test_no_polynomial_vanishes_on_the_simplex(q, n, d):
    F, points = field_oracle(GF(q)), simplex_points(n, d)
    assert rank(F, reed_muller(F, points, d)) == len(points) == comb(n + d, d)


@pytest.mark.parametrize(
    ("family", "q", "level", "n", "d", "parameters"),
    [
        ("hermitian", 121, None, 10, 2, (1331, 66, 1091)),
        ("hermitian", 121, None, 5, 3, (1331, 56, 1001)),
        ("tower", 64, 2, 10, 2, (448, 66, 220)),
        ("tower", 25, 3, 3, 2, (500, 10, 290)),
        ("line", 101, None, 3, 3, (101, 20, 44)),
        ("hermitian", 9, None, 4, 1, (27, 5, 20)),
    ],
)
def test_the_code_passes_through_the_simplex_and_has_full_rank(family, q, level, n, d, parameters):
    code = Explicit(make_curve(family, GF(q), level), n, d)
    F = field_oracle(code.field)
    assert (code.length, code.dimension, code.distance) == parameters
    assert np.array_equal(code.points[code.free_places], simplex_points(n, d))
    assert rank(F, reed_muller(F, code.points, d)) == code.dimension


def test_both_paths_give_one_code_with_its_distance_and_exact_lists(either_path):
    code = Explicit(ref.Hermitian(GF(9)), n=2, d=2)
    assert code.points[code.free_places].tolist() == [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]]
    assert minimum_distance(field_oracle(code.field), code.generator) >= code.distance == 11
    word = plant(code.field, np.array([code.encode([1, 2, 3, 4, 5, 6])]), 3)
    assert ref.list_decode(code, word, 3) == exact_list(code, word, 3) == [[1, 2, 3, 4, 5, 6]]


def test_the_second_construction_has_its_distance():
    code = Concatenation(Explicit(ref.Hermitian(GF(16)), n=2, d=2))
    assert minimum_distance(field_oracle(code.field), code.generator) >= code.distance == (64 - 2 * 10) * 2


@pytest.mark.parametrize(("q", "level", "index"), [(16, 2, 2), (16, 3, 2), (64, 2, 2), (64, 2, 4), (256, 2, 8)])
def test_a_field_between_the_levels_is_the_fixed_part_of_the_tower(q, level, index):
    E = BetweenLevels(GF(q), level, index)
    F = field_oracle(E.field)
    oracle = oracles.BetweenLevels(F, level, index)
    assert E.places.tolist() == oracle.places
    assert E.semigroup.gaps().tolist() == oracle.gaps
    assert E.genus < E.size // (E.r - 1)
    code = ref.AGCode(E, E.semigroup.conductor + E.semigroup.period)
    expected = oracle.functions(code.pole_orders.tolist(), E.places)
    assert rank(F, code.generator) == rank(F, np.vstack([code.generator, expected])) == code.dimension

    # With each symbol repeated at the places above its own, the words are all those of the tower's code that repeat so.
    tower = curve_oracle(ref.Tower(E.field, level))
    places = np.array(tower.places)
    number = {(*P[:-1], P[-1] ^ int(v)): i for i, P in enumerate(E.places.tolist()) for v in E.V}
    below = np.array([number[tuple(P)] for P in tower.places])
    words = tower.functions(tower.pole_numbers(index * code.degree), places)
    assert rank(F, np.vstack([words, code.generator[:, below]])) == len(words)
    first_above = np.unique(below, return_index=True)[1]
    assert len(words) - rank(F, words ^ words[:, first_above[below]]) == code.dimension


@pytest.mark.parametrize(
    ("q", "level", "index", "cause"),
    [(81, 2, 3, "characteristic 2"), (16, 1, 2, "at least 2"), *((64, 2, h, "power of two") for h in (0, 1, 3, 8))],
)
def test_there_is_no_other_field_between_the_levels(q, level, index, cause):
    with pytest.raises(ref.InvalidInput, match=cause):
        BetweenLevels(GF(q), level, index)


def test_a_code_between_the_levels_is_decoded_past_half_its_distance():
    code = ref.explicit_plan(256, 9, 2, eps=Fraction(1, 4)).build()
    assert (code.length, code.dimension, code.distance) == (792, 55, 594)
    messages = random_elements(code.field, 1, code.dimension)
    word = plant(code.field, np.array([code.encode(messages[0])]), 320)
    assert ref.list_decode(code, word, 320) == messages.tolist()


@pytest.mark.parametrize(("r", "d", "eps"), [(16, 2, Fraction(4, 5)), (32, 2, Fraction(1, 2)), (32, 3, Fraction(3, 5))])
def test_in_characteristic_two_the_rate_is_eps_over_6d_for_every_n(r, d, eps):
    """For r >= 6d/eps + 1 and relative distance 1 - eps/2. On whole levels alone, some n fall short."""
    on_whole_levels = []
    for n in range(1, 60):
        plans = explicit_plans(r * r, n, d, construction=1, eps=eps / 2)
        longest = 6 * d * comb(n + d, d) / eps
        assert plans[0].length <= longest
        assert plans[0].distance >= (1 - eps / 2) * plans[0].length
        on_whole_levels += [any(p.length <= longest and p.outline.kind is not BetweenLevels for p in plans)]
    assert not all(on_whole_levels)


def test_the_plan_is_the_shortest_on_any_level_and_index():
    F, eps = field_oracle(GF(64)), Fraction(6, 7)
    curves = [oracles.Line(F), oracles.Hermitian(F), *(oracles.Tower(F, t) for t in (2, 3))]
    curves += [oracles.BetweenLevels(F, t, h) for t, h in product((2, 3), (2, 4))]
    for n in range(1, 25):
        K = comb(n + 2, 2)
        needed = [(-(-2 * X.pole_numbers(K + X.genus)[K - 1] // eps), X.size) for X in curves]
        assert ref.explicit_plan(64, n, 2, construction=1, eps=eps).length == min(N for N, size in needed if size >= N)


def test_a_curve_past_the_limits_gives_way_to_one_that_can_be_built():
    goal = {"q": 2**14, "n": 20, "d": 2, "eps": Fraction(1, 50)}
    assert explicit_plans(**goal, construction=1)[0].outline.kind is BetweenLevels
    assert ref.explicit_plan(**goal).family == "hermitian"
