from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import comb

import numpy as np
import pytest
from judges import field_oracle, random_elements

from prmspec import reference as ref
from prmspec.reference import field_of_order
from prmspec.reference.beyond import pole_search
from prmspec.reference.corollaries import first_recipe, tower_level
from prmspec.reference.semigroups import hermitian_semigroup, line_semigroup, tower_semigroup
from prmspec.schoolbook.polynomials import products, reed_muller, remainder
from prmspec.schoolbook.sidon import size_bound
from prmspec.spec_tests.oracles.lists import minimum_distance
from prmspec.spec_tests.oracles.sidon import equal_sums


def test_the_sidon_test_on_every_small_sequence():
    for a, d in product([*product(range(6), repeat=2), (1, 4, 6), (1, 3, 9), (10, 11, 12), (5,)], (1, 2, 3)):
        collision = ref.sidon_collision(a, d)
        assert (collision is None) == (equal_sums(a, d) is None), (a, d)
        if collision:
            assert collision[0] != collision[1]
            assert np.dot(a, collision[0]) == np.dot(a, collision[1])
            assert max(map(sum, collision)) <= d


@pytest.mark.parametrize(
    ("n", "d"),
    [
        (1, 1),
        (1, 2),
        (2, 4),
        (3, 2),
        (4, 3),
        (8, 2),
        *(pytest.param(*nd, marks=pytest.mark.slow) for nd in [(100, 3), (1000, 2)]),
    ],
)
def test_lemma_3_2_and_corollary_3_3(n, d):
    c, M = ref.sidon_sequence(n, d), ref.sidon_bound(n, d)
    assert (len(c), equal_sums(c, d), M) == (n, None, size_bound(n, d))
    assert 0 < min(c) <= max(c) < M
    assert ref.sidon_in_interval(n, d) == ref.sidon_shift(c, d, M) == [a + d * M for a in c]
    assert ref.sidon_in_interval(n, d, d * M + 1) == [a + d * (M + 1) for a in c]
    assert ref.sidon_in_interval(n, d, d * M + d) == [a + d * (M + 1) for a in c]


@pytest.mark.parametrize(("q", "d", "k", "m"), [(2, 2, 1, 1), (3, 2, 2, 3), (8, 3, 3, 8), (9, 2, 3, 6)])
def test_lemma_5_2(q, d, k, m):
    pair = ref.friendly_pair(field_of_order(q), d, k, m)
    G = field_oracle(pair.extension.base)
    residues = remainder(G, np.eye(d * (k - 1) + 1, dtype=np.int64), pair.extension.modulus)
    expected = [residues[sum(exponents)].tolist() for exponents in combinations_with_replacement(range(k), d)]
    assert G.product(products(G, pair.pi.T, d), pair.psi.T).tolist() == expected
    assert (pair.d, pair.pi.tolist()) == (d, G.powers(np.arange(m), k).T.tolist())


def test_reed_muller_codes():
    F = field_of_order(4)
    whole, drawn = ref.whole_reed_muller(F, 2, 2), ref.random_puncturing(F, 3, 3, 5, seed=1)
    assert whole.points.tolist() == [list(u) for u in product(range(4), repeat=2)]
    assert minimum_distance(field_oracle(F), whole.generator) == 8
    assert drawn.generator.tolist() == reed_muller(field_oracle(F), drawn.points, 3).tolist()
    assert (drawn.n, drawn.d, drawn.length, drawn.dimension, drawn.points.tolist()) == (
        3,
        3,
        5,
        20,
        [[0, 3, 3], [1, 1, 1], [2, 3, 0], [0, 3, 1], [3, 0, 1]],
    )
    assert ref.PuncturedRM(F, 1, 1, [[2]]).encode([1, 2]).tolist() == [2]


@pytest.mark.parametrize(
    ("curve", "q", "a", "places"), [(ref.Line, 7, [3, 1], None), (ref.Hermitian, 9, [3, 4], 20), (ref.Line, 5, [1], 3)]
)
def test_lemma_6_1(curve, q, a, places):
    X = curve(field_of_order(q))
    code, N = ref.ConstructionI(X, len(a), 2, a, places), places or X.size
    assert (code.length, code.dimension, code.distance) == (N, comb(len(a) + 2, 2), N - 2 * max(a))
    assert code.points.T.tolist() == [ref.AGCode(X, order).generator[-1, :N].tolist() for order in a]
    assert code.generator.tolist() == reed_muller(field_oracle(X.field), code.points, 2).tolist()
    assert minimum_distance(field_oracle(X.field), code.generator) >= code.distance


@pytest.mark.parametrize(("q", "d", "a", "places"), [(3, 2, [3, 1], None), (4, 3, [2], 11), (8, 2, [1], 9)])
def test_lemma_6_3(q, d, a, places):
    code, L = ref.ConstructionII(ref.Line(field_of_order(q * q)), len(a), d, a, places), places or q * q
    assert (code.field.q, code.length, code.distance) == (q, q * L, (L - d * max(a)) * (q - d))
    message = random_elements(code.field, code.dimension)
    assert code.psi(code.encode(message).reshape(L, q)).tolist() == code.outer.encode(code.embedding[message]).tolist()
    assert minimum_distance(field_oracle(code.field), code.generator) >= code.distance


def test_without_pole_orders_the_sequence_is_shifted_past_the_gaps():
    code = ref.ConstructionI(ref.Hermitian(field_of_order(25)), 1, 2)
    assert code.pole_orders.tolist() == [20 + ref.sidon_sequence(1, 2)[0]]


def test_the_examples_have_the_printed_functions():
    code, second = ref.example_1(), ref.example_2()
    G, (x, y) = field_oracle(code.field), code.places.T
    printed = [(5, 9), (4, 10), (14, 1), (10, 5), (5, 10), (9, 7), (11, 6), (9, 9), (12, 8), (21, 1)]
    assert code.points.T.tolist() == [G.mul(G.power(x, i), G.power(y, j)).tolist() for i, j in printed]
    assert (code.length, code.dimension, code.distance) == (1331, 66, 845)
    assert (second.field.q, second.length, second.dimension, second.distance) == (11, 14641, 66, 7605)


def test_the_level_is_the_ceiling_of_the_logarithm():
    assert [tower_level(r, 3, 2) for r in (2, 3, 4, 12, 13, 100)] == [4, 3, 2, 2, 1, 1]


@pytest.mark.parametrize(
    ("corollary", "q", "n", "eps", "level", "length"),
    [
        (ref.corollary_6_2, 64, 3, Fraction(6, 7), 2, 448),
        (ref.corollary_6_2, 121, 10, Fraction(3, 5), 3, 13310),
        (ref.corollary_6_4, 16, 3, Fraction(4, 5), 1, 3840),
    ],
)
def test_the_repaired_corollaries(corollary, q, n, eps, level, length):
    plan = corollary(q, n, 2, eps)
    assert (plan.family, plan.level, plan.length, plan.q, plan.d) == ("tower", level, length, q, 2)
    assert plan.distance >= (1 - eps) * length
    assert equal_sums(plan.pole_orders, 2) is None
    assert corollary(q, n, 2, 1 - Fraction(plan.distance, length)) == plan
    if length < 5000:
        code = plan.build()
        assert (code.field.q, code.length, code.distance, code.n) == (q, length, plan.distance, n)


def test_the_repair_shifts_by_the_conductor():
    assert list(first_recipe(64, 3, 2).pole_orders) == [56 + c for c in ref.sidon_sequence(3, 2)]


def test_the_greedy_search_and_a_wider_one():
    assert pole_search.beam_search(line_semigroup(), 5, 2, 100, 1) == [1, 3, 7, 12, 20]
    assert pole_search.beam_search(line_semigroup(), 5, 2, 20, 1) is None
    assert max(pole_search.beam_search(line_semigroup(), 5, 2, 100, 300)) == 17  # the best Golomb ruler of 6 marks
    assert 1331 - 2 * max(pole_search.beam_search(hermitian_semigroup(11), 10, 2, 300, 1)) == 1083


@pytest.mark.parametrize(
    ("H", "n", "d", "algebraic", "searched"),
    [
        ((2, 1), 1, 2, 1, 1),
        ((2, 1), 4, 2, 12, 11),
        ((3, 2), 3, 3, 28, 11),
        ((3, 3), 3, 2, 23, 20),
        ((4, 3), 4, 2, 58, 51),
        ((5, 3), 3, 3, 109, 101),
        ((3, 4), 1, 2, 27, 27),
        ((8, 3), 2, 2, 192, 192),
    ],
)
def test_small_pole_orders(H, n, d, algebraic, searched):
    H = tower_semigroup(*H)
    for a, best in [
        (pole_search.algebraic_orders(H, n, d), algebraic),
        (pole_search.small_pole_orders(H, n, d), searched),
    ]:
        assert (len(a), equal_sums(a, d), max(a)) == (n, None, best)
        assert all(order in H for order in a)


@pytest.mark.parametrize(
    ("asked", "chosen"),
    [
        ((7, 1, 2, 5, None), (1, "line", None, 7)),
        ((7, 1, 2, 1, None), (1, "line", None, 3)),
        ((7, 1, 2, 6, None), (2, "line", None, 28)),
        ((9, 2, 2, 3, None), (1, "line", None, 9)),
        ((9, 2, 2, 4, None), (1, "hermitian", None, 12)),
        ((9, 2, 2, 19, 1), (1, "hermitian", None, 27)),
        ((9, 1, 2, 21, 1), (1, "hermitian", None, 27)),
        ((9, 1, 2, 22, 1), (1, "tower", 3, 40)),
        ((9, 1, 2, 36, 1), (1, "tower", 3, 54)),
        ((9, 1, 2, 37, 1), (1, "tower", 4, 91)),
        ((9, 1, 2, 22, None), (1, "tower", 3, 40)),
        ((9, 2, 2, 3, 2), (2, "line", None, 63)),
        ((4, 2, 3, 30, None), (2, "hermitian", None, 180)),
    ],
)
def test_the_planner(asked, chosen):
    q, n, d, distance, _ = asked
    plan = ref.shortest_plan(*asked)
    assert (plan.construction, plan.family, plan.level, plan.length) == chosen
    assert plan.distance >= distance > plan._replace(places=plan.places - 1).distance
    code = plan.build()
    assert (code.field.q, code.n, code.d, code.length, code.distance) == (q, n, d, plan.length, plan.distance)


@pytest.mark.slow
def test_the_planner_beats_the_greedy_search_on_example_1():
    plan = ref.shortest_plan(121, 10, 2, 1084)
    assert plan.family == "hermitian"
    assert plan._replace(places=1331).build().distance == 1131


@pytest.mark.parametrize(
    ("q", "eps", "construction", "length"), [(13, "1/5", 1, 10), (13, "1/2", 2, 65), (7, "1/3", 2, 210), (7, "1", 1, 3)]
)
def test_the_planner_reaches_a_relative_distance_with_no_place_to_spare(q, eps, construction, length):
    plan, delta = ref.shortest_plan(q, 1, 2, construction=construction, eps=Fraction(eps)), 1 - Fraction(eps)
    fewer = plan._replace(places=plan.places - 1)
    assert (plan.length, plan.distance >= delta * length) == (length, True)
    assert fewer.distance < max(delta * fewer.length, 1)


def test_the_planner_prefers_the_shorter_construction():
    assert [ref.shortest_plan(9, 1, 2, 400, c).length for c in (1, 2, None)] == [886, 540, 540]


def test_the_search_gets_better_with_more_steps():
    found = [
        pole_search.small_pole_orders(hermitian_semigroup(11), 6, 2, steps) for steps in (0, 1500, 3000, 10**4, 10**5)
    ]
    assert list(map(max, found)) == [134, 134, 67, 57, 55]


def test_the_root_that_identifies_the_fields_is_the_same_in_every_release():
    """Saved codes depend on it."""
    assert [ref.ConstructionII(ref.Line(field_of_order(q * q)), 1, 2, [1]).root for q in (3, 4)] == [3, 9]
