"""The soft decoder with whole inner lists: its two counts against searches, and its lists against exact ones."""

from functools import cache
from itertools import combinations_with_replacement, product
from math import comb

import numpy as np
import pytest

from prmspec import reference as ref
from prmspec.protocol.encoding import field_json
from prmspec.reference.beyond import soft_lists, weighted
from prmspec.reference.beyond.channel import mislead_blocks, plant
from prmspec.reference.beyond.decoding import cheapest_method
from prmspec.reference.beyond.soft_lists import falling_weights, guaranteed_radius, most_agreements, most_conditions
from prmspec.schoolbook.fields import gf
from prmspec.spec_tests.oracles.lists import ball


@cache
def on_the_line(q, places, orders=(1,)):
    return ref.ConstructionII(ref.Line(ref.field_of_order(q * q)), len(orders), 2, orders, places)


@pytest.mark.parametrize(("q", "d"), [(5, 2), (7, 2), (7, 3), (6, 1)])
def test_the_agreements_are_the_most_that_the_shared_places_allow(q, d):
    for words in range(6):
        layouts = combinations_with_replacement(range(words + 1), q)
        possible = [sum(layers) for layers in layouts if sum(comb(k, 2) for k in layers) <= d * comb(words, 2)]
        assert not words or most_agreements(q, d, words) == max(possible)


@pytest.mark.parametrize(("q", "cutoff", "top"), [(7, 4, 1), (7, 4, 2), (7, 4, 7), (13, 8, 3), (13, 7, 2), (17, 11, 4)])
def test_the_knapsack_agrees_with_trying_every_list(q, cutoff, top):
    weights = falling_weights(cutoff, top)
    imposed = [0]
    for words in range(1, 8):
        for distances in combinations_with_replacement(range(cutoff), words):
            totals = np.cumsum([q - e for e in distances])
            if all(total <= most_agreements(q, 2, k) for k, total in enumerate(totals, 1)):
                imposed.append(sum(comb(weights[e] + 1, 2) for e in distances))
        if words * (q - cutoff + 1) > most_agreements(q, 2, words):
            break
    assert most_conditions(q, 2, weights) == max(imposed)


def test_eight_weights_over_gf_61_impose_no_more_than_one_exact_word():
    assert most_conditions(61, 2, tuple(1 + (61 - e - 15) // 6 for e in range(47))) == comb(9, 2)
    assert guaranteed_radius(on_the_line(61, 300, (1, 3)), 47, 8) == 12002


def test_no_block_imposes_more_and_some_block_imposes_as_much():
    q = 7
    words = np.array(list(product(range(q), repeat=3))) @ np.arange(q) ** np.arange(3)[:, None] % q
    blocks = np.array([(0, 0, 0, *rest) for rest in product(range(q), repeat=q - 3)])  # one in each coset
    distances = (blocks[:, None] != words).sum(axis=2)
    reached = []
    for cutoff, top in product((3, 4), range(1, 7)):
        weights = falling_weights(cutoff, top)
        cost = np.array([comb(weight + 1, 2) for weight in weights] + [0] * q)
        reached.append(cost[distances].sum(axis=1).max() - most_conditions(q, 2, weights))
    assert max(reached) == 0


@pytest.mark.parametrize(("q", "places", "cutoff", "top"), [(7, 9, 4, 3), (7, 12, 3, 5), (13, 8, 8, 3), (13, 20, 7, 2)])
def test_the_radius_is_one_less_than_the_lightest_pattern_that_defeats_the_count(q, places, cutoff, top):
    code, weights = on_the_line(q, places), falling_weights(cutoff, top)
    conditions = places * most_conditions(q, 2, weights)
    lightest = {0: 0}  # the fewest errors that leave each score
    for _ in range(places):
        after = {}
        for (score, errors), (e, weight) in product(lightest.items(), enumerate([*weights, 0])):
            after[score + weight] = min(after.get(score + weight, errors + e), errors + e)
        lightest = after
    too_many = [errors for score, errors in lightest.items() if sum(range(score, 0, -2)) <= conditions]
    assert guaranteed_radius(code, cutoff, top) == min(too_many) - 1


@pytest.mark.parametrize(("q", "places", "holds_two"), [(13, 30, False), (16, 24, False), (19, 20, True)])
def test_the_lists_are_exact_at_the_guaranteed_radius(q, places, holds_two):
    code, F = on_the_line(q, places), gf(field_json(ref.field_of_order(q)))
    cutoff = soft_lists.largest_cutoff(code)
    radius = guaranteed_radius(code, cutoff, 4)
    method = next(m for m in soft_lists.list_methods(code, radius) if m.outer.multiplicity == 4)
    assert 2 * radius >= code.distance and 2 * len(method.weights) > q
    words = np.array([code.encode(message) for message in ([1, 2, 3], [3, 0, 1])])
    received = [plant(code.field, words, radius, pattern) for pattern in ("random", "first")]
    for per_block in (len(method.weights), q - 2):
        pattern = [min(max(radius - per_block * i, 0), per_block) for i in range(places)]
        received.append(mislead_blocks(code.field, 2, words[0], pattern))
    sizes = []
    for word in received:
        exact = ball(F, code.generator, word, radius)
        assert exact.complete and (1, 2, 3) in exact.messages
        assert set(map(tuple, weighted.decode(code, word, radius, method))) == exact.messages
        sizes.append(len(exact.messages))
    assert (max(sizes) > 1) == holds_two


def test_every_radius_up_to_the_largest_has_a_method_that_guarantees_it():
    code = on_the_line(19, 60)
    largest = ref.largest_radius(code)
    assert cheapest_method(code, largest).name == "soft lists" and cheapest_method(code, largest + 1) is None
    for radius in range(code.distance // 2, largest + 1, 7):
        method = cheapest_method(code, radius)
        assert method.name != "soft lists" or guaranteed_radius(code, len(method.weights), method.weights[0]) >= radius


def test_the_code_of_length_18300_is_decoded_from_11900_errors_in_the_worst_pattern():
    code, message = on_the_line(61, 300, (1, 3)), [1, 2, 3, 4, 5, 6]
    assert (ref.largest_radius(code, paper_only=True), ref.largest_radius(code)) == (9631, 12574)
    assert cheapest_method(code, 9000).name == "paper"  # it is cheap there, and its inner lists are shorter
    cutoff = len(cheapest_method(code, 11900).weights)
    pattern = [min(max(11900 - cutoff * i, 0), cutoff) for i in range(300)]
    word = mislead_blocks(code.field, 2, code.encode(message), pattern)
    assert (word != code.encode(message)).sum() == 11900
    assert message in ref.list_decode(code, word, 11900)
