"""The oracles against plain enumeration, and each property against an implementation that breaks it."""

import random
from itertools import combinations_with_replacement, product

import numpy as np
import pytest
from harness import results
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import ZZ
from sympy.polys import galoistools
from test_evidence import EMPTY
from wrong import RIGHT

from prmspec.interface import InvalidInput
from prmspec.protocol.methods import METHODS
from prmspec.schoolbook.fields import GF
from prmspec.schoolbook.polynomials import factor, is_irreducible
from prmspec.schoolbook.radii import OnePoint, guaranteed_radius
from prmspec.spec_tests.catalogue import CHECKS
from prmspec.spec_tests.oracles import lists
from prmspec.spec_tests.oracles.sidon import equal_sums
from prmspec.strategies.builders.fields import field_of


def test_a_published_product():
    """The worked example of the AES standard, in its field."""
    assert GF(2, [1, 1, 0, 1, 1, 0, 0, 0, 1]).mul(0x57, 0x83) == 0xC1


@settings(max_examples=150)
@given(
    st.integers(1, 6), st.integers(0, 24), st.integers(0, 30), st.integers(0, 1000), st.sampled_from([3 * 10**4, 10**7])
)
def test_information_sets_give_the_list_that_exhaustive_search_does(K, extra, radius, seed, budget):
    F, source = GF(5, [0, 1]), np.random.default_rng(seed)
    generator = np.hstack(
        [np.eye(K, dtype=np.int64), source.integers(5, size=(K, extra)) * source.integers(2, size=extra)]
    )
    messages, word = np.array(list(product(range(5), repeat=K))), source.integers(5, size=K + extra)
    words = messages @ generator % 5
    word = np.where(source.random(K + extra) < 0.7, words[seed % len(words)], word)
    expected = set(map(tuple, messages[(words != word).sum(axis=1) <= radius].tolist()))
    found = lists.ball(F, generator, word, radius, budget)
    assert found.messages == expected if found.complete else found.messages <= expected
    assert found.complete or budget < 10**7
    lightest = np.count_nonzero(words[1:], axis=1).min()
    assert lists.minimum_distance(F, generator) == lightest
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lists, "BUDGET", 0)  # so that it goes by information sets
        assert lists.minimum_distance(F, generator, 10**7) == lightest


@given(st.lists(st.integers(0, 40), min_size=1, max_size=4), st.integers(1, 3))
def test_equal_sums(sequence, d):
    sums = [sum(terms) for terms in combinations_with_replacement([0, *sequence], d)]
    found = equal_sums(sequence, d)
    assert (found is None) == (len(set(sums)) == len(sums))
    if found:
        assert sum(found[0]) == sum(found[1])
        assert all(len(terms) <= d and set(terms) <= set(sequence) for terms in found)


@pytest.mark.parametrize(("p", "e"), [(2, 6), (3, 4), (5, 3)])
def test_the_tests_of_irreducibility_agree_with_trial_division(p, e):
    prime = GF(p, [0, 1])
    for low in product(range(p), repeat=e):
        f = [*low, 1]
        assert GF(p, f).is_irreducible() == is_irreducible(prime, np.array(f)) == (factor(prime, np.array(f)) is None)


@pytest.mark.parametrize(
    ("p", "e"), [(2, 9), (2, 61), (2, 64), (3, 7), (3, 45), (2**31 - 1, 1), (2**31 - 1, 2), (2**64 - 59, 1)]
)
def test_wide_fields_agree_with_sympy(p, e):
    F, source = field_of(p, e), random.Random(0)
    a, b = ([F.q - 1, *(source.randrange(1, F.q) for _ in range(5))] for _ in range(2))

    def polynomial(x):
        return galoistools.gf_strip([x // p**i % p for i in reversed(range(e))])

    total = []
    for x, y, ours in zip(a, b, F.mul(a, b).tolist(), strict=True):
        theirs = galoistools.gf_rem(galoistools.gf_mul(polynomial(x), polynomial(y), p, ZZ), F.modulus[::-1], p, ZZ)
        total = galoistools.gf_add(total, theirs, p, ZZ)
        assert polynomial(ours) == theirs
    assert polynomial(F.product(a, F.array(b)[:, None]).tolist()[0]) == total
    assert F.mul(a, F.inverses(a)).tolist() == [1] * 6


def test_the_radii_of_the_papers_examples():
    """Example 1 is a subcode of the Hermitian code of degree 486."""
    outer = OnePoint(1331, 486, tuple(a for a in range(110) if a % 11 * 12 > a))
    assert [guaranteed_radius(outer, s) for s in (2, 4, 6)] == [439, 477, 493]


def spoil(id, answer, params):
    """Something wrong in every answer, of the right type."""
    if "code" in answer:
        return {
            "code": answer["code"]
            | {
                "distance": answer["code"]["distance"] * 2,
                "points": answer["code"]["points"][1:2] + answer["code"]["points"][1:],
            }
        }
    if "messages" in answer or "words" in answer:
        [(key, found)] = answer.items()
        return {key: [[0] * len(found[0])] if found and any(found[0]) else [[1] * params.get("k", 1)]}
    if "pi" in answer:
        return answer | {
            "pi": [answer["pi"][0]] * len(answer["pi"])
            if id.endswith(("injective", "identity"))
            else [answer["pi"][0], *answer["pi"][:-1]]
        }
    if "rows" in answer:
        last = answer["rows"][0] if id.endswith("dimension") else [1] + [0] * (len(answer["places"]) - 1)
        return answer | {"rows": [*answer["rows"][:-1], last]}
    if "genus" in answer:
        return answer | {"genus": 1, "places": answer["places"][1:]}
    if "collision" in answer:
        return {"collision": None}
    [(key, values)] = answer.items()
    return {key: [10**6] * len(values) if key == "sequence" else [values[-1] // 2] * len(values)}


@pytest.mark.parametrize("id", CHECKS)
def test_every_check_can_fail(id):
    attribute = METHODS[CHECKS[id].method].attribute

    def wrong(**params):
        try:
            beyond = {"radius": 0} if id.endswith(("beyond", "example-1", "example-2")) and "radius" in params else {}
            return spoil(id, getattr(RIGHT, attribute)(**params | beyond), params)
        except InvalidInput:
            return EMPTY

    made = type("Spoilt", (), {"prm_construct": staticmethod(RIGHT.prm_construct), attribute: staticmethod(wrong)})
    [result] = results(made, select=[id])
    assert (result.status, result.failure and result.failure.kind) == ("failed", "wrong answer")


@pytest.mark.parametrize("p", [2, 3])
@pytest.mark.parametrize("degrees", [(2,), (3,), (15,), (16,), (19,), (1, 1), (7, 8), (8, 9), (9, 9), (9, 10)])
def test_a_modulus_is_irreducible_just_if_it_has_one_factor(p, degrees):
    """Small factors are looked for one degree at a time, and large ones are not."""
    modulus = [1]
    for i, e in enumerate(degrees):
        modulus = galoistools.gf_mul(modulus, field_of(p, e, i * p**e // 2).modulus[::-1], p, ZZ)
    assert GF(p, [int(c) for c in modulus[::-1]]).is_irreducible() == (len(degrees) == 1)
