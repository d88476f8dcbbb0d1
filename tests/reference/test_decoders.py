from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import comb

import numpy as np
import pytest
from judges import curve_oracle, exact_list, field_oracle, random_elements

from prmspec import reference as ref
from prmspec.reference import concatenated, decoder_cost, field_of_order, parameters
from prmspec.reference.beyond import majority, soft, weighted
from prmspec.reference.beyond.channel import mislead_blocks, plant
from prmspec.reference.beyond.decoding import cheapest_method
from prmspec.reference.progress import watched
from prmspec.reference.tuned import decoder
from prmspec.spec_tests.oracles.lists import recoverable

CODES = {
    "constants": lambda: (ref.reed_solomon(field_of_order(4), [2, 0, 1, 3], 1), 3),
    "full length": lambda: (ref.reed_solomon(field_of_order(3), [2, 0, 1], 3), 0),
    "one point": lambda: (ref.reed_solomon(field_of_order(2), [1], 1), 0),
    "multiplicity 6": lambda: (ref.reed_solomon(field_of_order(8), range(8)[::-1], 2), 5),
    "hermitian": lambda: (ref.AGCode(ref.Hermitian(field_of_order(9)), 4), 14),
    "tower": lambda: (ref.AGCode(X := ref.Tower(field_of_order(9), 3), 18, X.places[3:]), 13),
    "construction I": lambda: (ref.ConstructionI(ref.Line(field_of_order(13)), 1, 2, [2]), 5),
}


def second(q, a=1, d=2, places=None):
    return ref.ConstructionII(ref.Line(field_of_order(q * q)), 1, d, [a], places)


@pytest.mark.parametrize("name", CODES)
def test_lists_are_exact(either_path, name):
    code, radius = CODES[name]()
    messages = random_elements(code.field, 3, code.dimension)
    words = np.array([code.encode(f) for f in messages])
    for word in [plant(code.field, words, radius), plant(code.field, 0 * words[:1], radius + 1, "first")]:
        assert ref.list_decode(code, word, radius) == exact_list(code, word, radius)


def test_list_recovery_is_exact_with_uneven_lists(either_path):
    code = ref.reed_solomon(field_of_order(9), range(9), 2)
    lists = [
        sorted({a, b}) * 2 for a, b in zip(code.encode([1, 2]).tolist(), code.encode([0, 5]).tolist(), strict=True)
    ]
    lists[0], lists[4], lists[5], lists[6] = [], [3], [1], lists[6][:1]
    for radius in (2, 3, 4):
        expected = sorted(map(list, recoverable(field_oracle(code.field), code.generator, lists, radius).messages))
        assert ref.list_recover(code, lists, radius) == expected
    assert len(expected) >= 2
    assert ref.list_recover(code, [[]] * 9, 5) == []


ERASURE_CODES = {
    "constants": lambda: ref.reed_solomon(field_of_order(5), range(5), 1),
    "line": lambda: ref.reed_solomon(field_of_order(8), range(8)[::-1], 3),
    "construction I": lambda: ref.ConstructionI(ref.Hermitian(field_of_order(9)), 1, 2, [7]),
    "hermitian": lambda: ref.AGCode(ref.Hermitian(field_of_order(4)), 4),
    "tower": lambda: ref.AGCode(X := ref.Tower(field_of_order(9), 2), 6, X.places[2:]),
}


def damaged(code, message, erasures, errors, seed):
    """Lists of one symbol, with erasures and errors at random places."""
    rng = np.random.default_rng(seed)
    places = rng.permutation(code.length)
    word = code.encode(message)
    wrong = places[erasures : erasures + errors]
    word[wrong] = code.field.add(word[wrong], rng.integers(1, code.field.q, len(wrong)))
    return [[] if i in places[:erasures] else [y] for i, y in enumerate(word.tolist())]


def exact_recovery(code, lists, radius):
    found = recoverable(field_oracle(code.field), code.generator, lists, radius)
    assert found.complete
    return sorted(map(list, found.messages))


def full_capacity(code):
    """Each number of erasures, with the most errors that keep 2 errors + erasures below the designed distance."""
    return [(erasures, (code.distance - 1 - erasures) // 2) for erasures in range(code.distance)]


@pytest.mark.parametrize("name", ERASURE_CODES)
def test_errors_and_erasures_are_decoded_up_to_the_designed_distance(name):
    code = ERASURE_CODES[name]()
    for (erasures, errors), extra in product(full_capacity(code), (0, 1)):
        message = random_elements(code.field, code.dimension, seed=erasures)
        lists = damaged(code, message, erasures, errors + extra, seed=erasures)
        expected = exact_recovery(code, lists, erasures + errors)
        assert (message.tolist() in expected) == (not extra)
        assert ref.list_recover(code, lists, erasures + errors) == expected
        assert majority.decode(code, list(map(set, lists)), errors) == expected


def test_erasures_leave_the_usual_radius_on_the_other_places(either_path):
    F = field_of_order(11)
    code = ref.reed_solomon(F, range(11), 2)
    first, second = code.encode([1, 2]).tolist(), code.encode([0, 5]).tolist()
    one_symbol = [[], *([y] for y in first[1:5]), [], [], *([y] for y in second[7:])]
    two_symbols = [[], [], [], *([a, b] for a, b in zip(first[3:], second[3:], strict=True))]
    for lists, radius in [(one_symbol, 3 + 4), (two_symbols, 3 + 3)]:
        assert ref.list_recover(code, lists, radius) == exact_recovery(code, lists, radius)
        assert len(exact_recovery(code, lists, radius)) >= 2
        assert ref.list_recover(code, lists, 2) == []
    shorter = ref.reed_solomon(F, range(8), 2)
    with pytest.raises(ref.BeyondLimits, match=f"can do is {3 + ref.largest_radius(shorter)}$"):
        ref.list_recover(code, one_symbol, 9)


def test_the_vote_decodes_where_no_multiplicity_is_affordable():
    code = ref.AGCode(X := ref.Hermitian(field_of_order(64)), 130, X.places[:200])
    message = random_elements(code.field, code.dimension).tolist()
    for erasures, errors in [(69, 0), (67, 1), (59, 5)]:
        assert decoder_cost.cheapest_parameters(code, erasures + errors, 1, erasures) is None
        lists = damaged(code, message, erasures, errors, seed=1)
        assert ref.list_recover(code, lists, erasures + errors) == [message]
    with pytest.raises(ref.BeyondLimits, match=r"can do is 64$"):
        ref.list_recover(code, lists, 65)


def test_the_vote_outweighs_a_wrong_voter():
    """With fewer errors than the genus, the first voter is wrong for the seeds 6 and 7."""
    code = ref.AGCode(X := ref.Hermitian(field_of_order(16)), 12, X.places[:17])
    for seed in range(10):
        message = random_elements(code.field, code.dimension, seed=seed).tolist()
        assert majority.decode(code, list(map(set, damaged(code, message, 0, 2, seed))), 2) == [message]


def test_an_erasure_never_makes_a_radius_harder():
    for code in (ref.example_1(), ERASURE_CODES["tower"]()):
        for ell in (1, 2):
            radius = decoder_cost.largest_recovery_radius(code, ell)
            assert all(decoder_cost.cheapest_parameters(code, radius, ell, erasures) for erasures in range(radius + 1))


def test_root_finding_when_q_vanishes_to_a_high_order_at_the_first_place():
    code = ref.reed_solomon(field_of_order(5), range(5), 2)
    for zeros in range(12):
        Q = np.zeros((zeros + 2, 2, 1), np.int64)
        Q[zeros:, :, 0] = [[3, 1], [1, 0]]
        assert decoder.root_messages(code, Q).tolist() == [[2, 4]]


def test_root_finding_takes_enough_terms_for_a_repeated_root():
    """Q = x^zeros (Y - f)^3, which spends three terms at each step."""
    code = ref.reed_solomon(field_of_order(7), range(7), 3)
    Q = np.zeros((7, 4, 1), np.int64)
    for j in range(4):
        power = np.polynomial.polynomial.polypow([-1, -2, -3], 3 - j).astype(int) * comb(3, j) % 7
        Q[: len(power), j, 0] = power
    for zeros in range(24):
        assert decoder.root_messages(code, np.pad(Q, [(zeros, 0), (0, 0), (0, 0)])).tolist() == [[1, 2, 3]]


def test_the_radii_of_example_1():
    code = ref.example_1()
    for s, radius, conditions in [(1, 367, 1331), (2, 439, 3993), (3, 463, 7986), (4, 477, 13310), (6, 493, 27951)]:
        chosen = decoder_cost.cheapest_parameters(code, radius)
        assert (chosen.multiplicity, chosen.conditions) == (s, conditions)
        assert decoder_cost.cheapest_parameters(code, radius + 1).multiplicity == s + 1
    assert (chosen.list_size, decoder_cost.rows(code, chosen)) == (10, 121)
    assert decoder_cost.work(code, chosen) == 121 * 27951**2 * 4
    assert ref.largest_radius(code) == 501


def test_each_limit_of_the_decoder_is_exact(monkeypatch):
    code = ref.reed_solomon(field_of_order(8), range(8), 2)
    chosen = decoder_cost.cheapest_parameters(code, 5)
    assert chosen == (6, 16, 168)
    needs = {
        "MULTIPLICITY": chosen.multiplicity,
        "ROWS": chosen.list_size + 1,
        "WORK": decoder_cost.work(code, chosen),
        "DIMENSION": 2,
    }
    for name, needed in needs.items():
        with monkeypatch.context() as patch:
            patch.setattr(decoder_cost, f"MAX_{name}", needed)
            assert decoder_cost.cheapest_parameters(code, 5) == chosen
            patch.setattr(decoder_cost, f"MAX_{name}", needed - 1)
            assert decoder_cost.cheapest_parameters(code, 5) is None


def test_work_counts_products_in_the_prime_field():
    assert decoder_cost.work(ref.reed_solomon(field_of_order(8), range(8), 2), parameters.Parameters(1, 1, 10)) == 1800


def test_a_refusal_of_list_recovery_names_the_radius_for_lists_of_that_size():
    with pytest.raises(ref.BeyondLimits, match=r"can do is 4$"):
        ref.list_recover(ref.reed_solomon(field_of_order(9), range(9), 2), [[0, 1]] * 9, 5)


def test_the_limits_of_the_soft_decoder(monkeypatch):
    code = second(7, places=15)
    radius = sum(soft.worst_pattern(code, 3, 2)) - 1
    [method] = soft.soft_methods(code, radius)
    assert method.weights == (6, 4, 2)
    for module, name, needed in [(soft, "MAX_MULTIPLICITY", 6), (decoder_cost, "MAX_ROWS", method.outer.list_size + 1)]:
        with monkeypatch.context() as patch:
            patch.setattr(module, name, needed)
            assert list(soft.soft_methods(code, radius)) == [method]
            patch.setattr(module, name, needed - 1)
            assert list(soft.soft_methods(code, radius)) == []


def count_unknowns(code, D):
    M = curve_oracle(code.curve)
    return sum(len(M.pole_numbers(degree)) for degree in range(D, -1, -code.degree))


def test_unknowns_are_counted_exactly():
    code = ref.AGCode(ref.Hermitian(field_of_order(9)), 4)
    for D in (np.arange(-1, 14), np.array([-1]), np.array([0]), np.array([4])):
        assert weighted.unknowns(code, D).tolist() == [count_unknowns(code, each) for each in D.tolist()]


def test_the_radii_of_example_2():
    code = ref.example_2()
    assert cheapest_method(code, 2199, paper_only=True)[:2] == ("paper", (2,) * 5)
    assert cheapest_method(code, 2200, paper_only=True).weights == (3,) * 5
    assert cheapest_method(code, 3803)[:2] == ("soft", (5, 4, 3, 2, 1))
    assert [cheapest_method(code, radius).weights for radius in (0, 1000)] == [(1,), (1, 1, 1)]
    assert cheapest_method(code, 2500)[:2] == ("soft lists", (2, 2, 2, 1, 1, 1))
    assert [method.weights for method in soft.soft_methods(code, 3000)] == [(4, 3, 2, 1), (5, 4, 3, 2, 1)]
    assert cheapest_method(code, 3847) is None
    assert sum(soft.worst_pattern(code, 5, 1)) - 1 == 3846


def test_the_largest_radii_of_a_small_code():
    code = second(5, places=12)
    assert (ref.largest_radius(code, paper_only=True), ref.largest_radius(code)) == (15, 17)


def test_inner_list_sizes_bound_the_true_ones():
    inner = concatenated.inner_code(second(7))
    assert [concatenated.inner_list_size(inner, e) for e in range(5)] == [1, 1, 1, 7, None]
    longer = ref.reed_solomon(field_of_order(16), range(16), 3)
    assert repr([concatenated.inner_list_size(longer, e) for e in range(6, 12)]) == "[1, 2, 2, 4, 16, None]"
    assert concatenated.inner_list_size(ref.reed_solomon(field_of_order(8), range(8), 1), 4) == 2


@pytest.mark.parametrize(
    ("q", "places", "paper_only"), [(3, 9, True), (4, 8, True), (5, 12, True), (5, 12, False), (7, 9, False)]
)
def test_construction_ii_lists_are_exact(either_path, q, places, paper_only):
    code = second(q, places=places)
    radius = decoder_cost.last_radius(
        code.length, lambda tau: (m := cheapest_method(code, tau, paper_only)) and m.outer.multiplicity <= 4
    )
    sent, seen = code.encode([1, 2, 0]), []
    for errors in (radius, radius + 1):
        word = plant(code.field, sent[None], errors, "blocks", hits=(q - 1) // 2, d=2)
        with watched(lambda *step: seen.append(step)):
            assert ref.list_decode(code, word, radius, paper_only) == exact_list(code, word, radius)
    assert sum(n for what, n in seen if what == "inner blocks decoded") == 2 * places


def test_the_papers_decoder_with_inner_lists_of_several_words(either_path):
    code = second(7, places=24)
    choice = next(choice for choice in concatenated.choices(code, 11) if choice.inner_radius == 3)
    word = mislead_blocks(code.field, 2, code.encode([3, 1, 2]), [3, 3, 3, 2] + [0] * 20)
    assert max(map(len, concatenated.outer_lists(code, word, 3))) >= 2
    assert concatenated.decode(code, word, 11, choice) == [[3, 1, 2]]


def test_the_formulas_of_lemma_7_2_and_theorem_7_4():
    assert concatenated.lemma_7_2_radius(11, 2, 2) * 11 == Fraction(16, 3)
    assert [concatenated.theorem_7_4_ell(Fraction(1, n)) for n in (2, 7, 8, 124, 125)] == [1, 1, 2, 4, 5]
    assert concatenated.theorem_7_4_tau(12, 2, 2, Fraction(1, 8)) == Fraction(1, 2) * Fraction(1, 2)


def test_the_proofs_own_parameters_reach_tau_and_no_further():
    """With eps = 1/8 we get ell = 2 and tau = (1 - 1/3 - 2/7) (1 - 1/2) = 4/21, which is 64 of 336 places."""
    code = second(7, places=48)
    for errors, expected in [(63, [[3, 1, 2]]), (64, [])]:
        word = plant(code.field, code.encode([3, 1, 2])[None], errors, "blocks", hits=3, d=2)
        assert concatenated.decode_to_tau(code, word, Fraction(1, 8)) == expected
    for eps, cause in [(Fraction(1), "between 0 and 1"), (Fraction(1, 25), "at most eps")]:
        with pytest.raises(ref.InvalidInput, match=cause):
            concatenated.decode_to_tau(code, word, eps)
    with pytest.raises(ref.InvalidInput, match="needs ell <="):
        concatenated.decode_to_tau(second(5), np.zeros(125, int), Fraction(1, 8))


def test_a_message_outside_the_subfield_is_not_listed(either_path):
    code = second(3)
    block = next(b for b in product(range(3), repeat=3) if code.psi(np.array([b]))[0] >= 3)
    assert ref.list_decode(code, list(block) * 9, 0) == ref.list_decode(second(5), [1, 0, 0, 0, 0] * 25, 0) == []


def may_fail(code, h, slope, pattern):
    delta, weight = code.field.q - code.d, lambda i: slope * max(h - i, 0)
    conditions = sum(comb(weight(e if e < h else delta - e) + 1, 2) for e in pattern)
    return count_unknowns(code.outer, sum(map(weight, pattern)) - 1) <= conditions


@pytest.mark.parametrize(
    ("q", "d", "places", "h", "slope"),
    [
        (5, 2, 4, 2, 2),
        (7, 2, 4, 3, 1),
        (5, 2, 9, 2, 1),
        (5, 2, 7, 2, 3),
        (7, 2, 6, 3, 1),
        (7, 3, 7, 2, 2),
        (8, 2, 5, 2, 1),
        (3, 2, 6, 1, 2),
    ],
)
def test_the_worst_pattern_is_the_lightest_of_all_that_may_fail(q, d, places, h, slope):
    code = second(q, d=d, places=places)
    worst = soft.worst_pattern(code, h, slope)
    assert (len(worst), may_fail(code, h, slope, worst)) == (places, True)
    lighter = (p for p in combinations_with_replacement(range(q - d + 1), places) if sum(p) < sum(worst))
    assert not any(may_fail(code, h, slope, pattern) for pattern in lighter)


@pytest.mark.parametrize(
    ("q", "places"),
    [(5, 14), (7, 12), pytest.param(8, 64, marks=pytest.mark.slow), pytest.param(11, 60, marks=pytest.mark.slow)],
)
def test_the_soft_decoder_corrects_one_error_less_than_its_worst_pattern(q, places):
    code, h = second(q, places=places), (q - 1) // 2
    worst = soft.worst_pattern(code, h, 1)
    radius = sum(worst) - 1
    method = next(m for m in soft.soft_methods(code, radius) if len(m.weights) == h)
    assert method.weights == tuple(range(h, 0, -1))
    top = places * comb(h + 1, 2)
    assert method.outer == (h, next(D for D in range(top + 1) if count_unknowns(code.outer, D) > top) // 2, top)
    assert all(m.weights != method.weights for m in soft.soft_methods(code, radius + 1))
    for spared in {worst.index(e) for e in worst if e}:
        word = mislead_blocks(code.field, 2, code.encode([1, 0, 2]), [e - (i == spared) for i, e in enumerate(worst)])
        found = weighted.decode(code, word, radius, method)
        assert found == exact_list(code, word, radius)
        assert [1, 0, 2] in found


@pytest.mark.slow
def test_example_2_is_decoded_past_half_its_distance_in_the_worst_pattern():
    code = ref.example_2()
    worst, message = soft.worst_pattern(code, 5, 1), random_elements(code.field, 66).tolist()
    worst[0] -= 1
    word = mislead_blocks(code.field, 2, code.encode(message), worst)
    assert (word != code.encode(message)).sum() == 3846
    assert ref.list_decode(code, word, 3846) == [message]


@pytest.mark.slow
def test_both_repaired_corollaries_are_decoded():
    for plan, radius in [(ref.corollary_6_2(64, 3, 2, 0.9), 170), (ref.corollary_6_4(8, 3, 2, 0.9), 500)]:
        code = plan.build()
        message = random_elements(code.field, code.dimension).tolist()
        word = plant(code.field, code.encode(message)[None], radius, "blocks", hits=3)
        assert ref.list_decode(code, word, radius, paper_only=True) == [message]


def test_patterns_are_the_same_in_every_release():
    """Replay files name them."""
    F, zero = field_of_order(5), np.zeros((1, 15), np.int64)
    words = {
        "random": "100000100140400",
        "first": "132330000000000",
        "last": "000000000042423",
        "ends": "132000000000023",
        "burst": "000000000042423",
        "blocks": "210002100020000",
        "strided": "132330000000000",
    }
    assert {pattern: "".join(map(str, plant(F, zero, 5, pattern, 3, 2, 2))) for pattern in words} == words
    assert (
        plant(F, zero, 15).tolist()
        == plant(F, zero, 15, "random", 0).tolist()
        == [4, 4, 2, 2, 3, 2, 4, 2, 2, 3, 4, 3, 2, 4, 3]
    )
    assert plant(F, zero, 4, "blocks").tolist() == [4, 4, 0, 0, 0, 2, 0, 0, 0, 0, 4, 0, 0, 0, 0]
    assert plant(F, zero, 0).tolist() == [0] * 15
    assert plant(F, zero[:, :3], 1, "strided").tolist() == [4, 0, 0]


def test_planting_shares_the_positions_where_words_agree():
    words = np.array([[0] * 9, [0, 0, 1, 1, 1, 1, 1, 1, 1], [2, 0, 2, 2, 2, 2, 2, 2, 1]])
    word = plant(field_of_order(7), words, 5, "first")
    assert (word != words).sum(axis=1).tolist() == [5, 5, 5]
    assert plant(field_of_order(7), np.array([[0, 0, 0], [0, 0, 1]]), 1, "first").tolist() == [0, 0, 3]


def test_planting_three_words_is_the_same_in_every_release():
    words = np.array([[0] * 24, [0] * 3 + [1] * 21, [2] * 21 + [0] * 3])
    word = plant(field_of_order(7), words, 15, "random", 1)
    assert "".join(map(str, word)) == "000122211221013100121000"
    assert (word != words).sum(axis=1).tolist() == [15, 13, 15]


def test_misleading_errors_end_at_another_inner_word():
    F = field_of_order(5)
    assert mislead_blocks(F, 2, np.ones(10, np.int64), [3, 1]).tolist() == [3, 2, 3, 1, 1, 3, 1, 1, 1, 1]
