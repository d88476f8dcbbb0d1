"""The public strategies give valid values, shrink to small ones, and check their arguments."""

import numpy as np
import pytest
from hypothesis import find, given
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument
from judges import exact_list, field_oracle

from prmspec import reference
from prmspec import strategies as prm
from prmspec.reference.decoder_cost import cheapest_parameters
from prmspec.schoolbook.linear import rank
from prmspec.spec_tests.oracles.sidon import equal_sums
from prmspec.strategies.words import affordable_radius


@given(st.data(), prm.curves(), prm.sidon_parameters(max_n=4))
def test_sidon_sequences_of_pole_numbers(data, curve, parameters):
    n, d = parameters
    a = data.draw(prm.sidon_sequences(d, min_n=n, max_n=n, curve=curve))
    assert (len(a), equal_sums(a, d), all(order in curve.semigroup for order in a)) == (n, None, True)


@given(
    prm.constructed_codes(prm.curves(families=["hermitian"], min_places=27), construction=2)
    | prm.constructed_codes(prm.curves(families=["line"], min_places=3))
)
def test_constructed_codes_have_full_rank(code):
    assert rank(field_oracle(code.field), code.generator) == code.dimension


@given(st.data(), prm.reed_solomon_codes(prm.fields(max_size=9), max_dimension=3))
def test_planted_words_are_as_far_as_they_say(data, code):
    radius = data.draw(prm.radii(code))
    received = data.draw(prm.received_words(code, radius))
    assert np.count_nonzero(code.encode(received.messages[0]) != received.word) == radius
    assert len(set(map(tuple, received.messages))) == len(received.messages)
    assert reference.list_decode(code, received.word, radius) == exact_list(code, received.word, radius)


def test_each_shrinks_to_its_smallest():
    F = reference.field_of_order(7)
    assert find(prm.fields(), lambda F: F.degree > 1).q == 4
    assert find(
        prm.fields(min_size=16), lambda F: F.degree > 1 and F.modulus != reference.field_of_order(F.q).modulus
    ).q in (16, 25)
    assert find(prm.curves(), lambda X: X.genus > 0).field.q == 4
    assert find(prm.sidon_sequences(2), lambda a: len(a) == 3) == [1, 3, 7]
    assert find(prm.pairs(F), lambda pair: pair.pi.shape[1] > 1).pi.shape == (3, 2)
    assert find(prm.degrees(F), bool) == find(prm.elements(F), bool) == 1
    assert find(prm.ag_codes(reference.Line(F)), bool).places[:, 0].tolist() == list(range(7))
    assert find(prm.messages(prm.punctured_codes(F)), any) == [0, 1]


@pytest.mark.parametrize(
    "make",
    [
        lambda: prm.fields(min_size=6, max_size=6),
        lambda: prm.fields(max_size=2**40),
        lambda: prm.fields(min_size=2.5),
        lambda: prm.curves(families=["circle"]),
        lambda: prm.curves(families=["hermitian"], max_places=7),
        lambda: prm.sidon_parameters(min_n=3, max_n=2),
        lambda: prm.sidon_sequences(2, min_n=3, max_term=5),
        lambda: prm.reed_solomon_codes(reference.field_of_order(2), min_length=3),
        lambda: prm.constructed_codes(reference.Line(reference.field_of_order(2))),
        lambda: prm.received_words(reference.reed_solomon(reference.field_of_order(2), [0], 1), 2),
    ],
)
def test_impossible_arguments_are_refused(make):
    with pytest.raises(InvalidArgument):
        find(make(), bool)


def test_radii_stay_cheap_on_a_code_of_constants_with_many_places():
    code = reference.AGCode(reference.Tower(reference.field_of_order(16), 3), 1)
    assert 96 < affordable_radius(code, 1) < 140
    assert cheapest_parameters(code, affordable_radius(code, 1)).list_size == 200 // 16 - 1
