"""Each tuned routine against the plain one that it stands in for."""

import numpy as np
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st
from judges import random_elements

from prmspec import reference as ref
from prmspec import strategies as prm
from prmspec.reference import seam
from prmspec.reference.algebra.extensions import Extension, extension_field
from prmspec.reference.beyond.between_levels import BetweenLevels
from prmspec.reference.beyond.combinations import Combined
from prmspec.reference.constructions import Concatenation
from prmspec.reference.decoder_cost import cheapest_parameters
from prmspec.reference.guruswami_sudan import Zeros, recover
from prmspec.reference.parameters import conditions_at, weighted_degree
from prmspec.reference.tuned import matrices, reencoding, search

COMPARED = set()
seeds = st.integers(0, 1000)
fields = prm.fields(max_size=27)
CURVES = [
    ref.Line(ref.field_of_order(16)),
    ref.Line(ref.field_of_order(25)),
    ref.Hermitian(ref.field_of_order(4)),
    ref.Hermitian(ref.finite_field(3, (1, 0, 1))),
    *(ref.Tower(ref.field_of_order(q), level) for q, level in [(9, 1), (4, 3), (4, 4), (9, 2), (9, 3), (16, 2)]),
    BetweenLevels(ref.field_of_order(16), 2, 2),
]
curves = st.sampled_from(CURVES)


def compares(*names):
    COMPARED.update(names)
    return lambda test: test


def both(name, *arguments):
    """The results of the plain routine, with nothing tuned under it, and of its twin."""
    with seam.plain_only():
        plain = seam.TWINS[name](*arguments)
    return plain, seam.tuned_routine(name)(*arguments)


def same(name, *arguments):
    plain, tuned = both(name, *arguments)
    np.testing.assert_equal(tuned, plain)
    assert type(tuned) is type(plain)
    assert getattr(tuned, "dtype", None) == getattr(plain, "dtype", None)


def test_every_twin_is_compared():
    assert seam.TWINS.keys() == COMPARED


def test_the_seam_chooses_and_restores(monkeypatch):
    F, one = ref.field_of_order(2), np.ones((1, 1), np.int64)
    monkeypatch.setattr(seam, "tuned_routine", lambda name: lambda *arguments: name)
    product = ref.algebra.matrices.matmul
    with pytest.raises(KeyError), seam.plain_only():
        assert product(F, one, one).tolist() == [[1]]
        raise KeyError
    assert product(F, one, one) == "matrices.matmul"


@compares("matrices.matmul", "matrices.row_reduce")
@given(fields, *[st.integers(1, 12)] * 3, seeds)
@example(ref.field_of_order(61**2), 5, 12, 7, 0)
def test_matrices(F, m, k, n, seed):
    a, b = random_elements(F, m, k, seed=seed), random_elements(F, k, n, seed=seed + 1)
    same("matrices.matmul", F, a, b)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(matrices, "_FEW_ROWS", 2)
        patch.setattr(matrices, "_FEW_PRODUCTS", 0)
        patch.setattr(matrices, "_MANY_PRODUCTS", 0)
        same("matrices.matmul", F, a, b)
        same("matrices.row_reduce", F, matrices.matmul(F, a, b))


@compares("extensions.product")
@pytest.mark.parametrize(("q", "k"), [(2, 1), (2**21 - 9, 47), (9, 5), (27, 48), (125, 65), (3**7, 176), (127**3, 256)])
def test_products_in_an_extension(q, k):
    F = ref.field_of_order(q)
    ring = Extension(F, np.append(random_elements(F, k, seed=k), 1))
    a, b = random_elements(F, 2, k, seed=q)
    largest_digits = np.full(k, q - 1)
    for pair in [(a, b), (largest_digits, largest_digits), (ring.x, b), (a, 0 * b)]:
        same("extensions.product", ring, *pair)


@compares("sidon.first_collision")
@given(st.lists(st.integers(0, 60), min_size=1, max_size=5), st.integers(1, 4), st.sampled_from([1, 2**62 - 57, 2**70]))
def test_collisions(a, d, scale):
    same("sidon.first_collision", [a_k * scale for a_k in a], d)


@compares("sidon.logarithms")
@given(prm.fields(max_size=7), st.integers(2, 3), st.integers(1, 5), seeds)
def test_logarithms(F, k, count, seed):
    K = extension_field(F, k, primitive=True)
    gamma = K(K.x)
    targets = [K(row) for row in random_elements(F, count, k, seed=seed) if row.any()]
    targets.append(gamma.one())
    plain, tuned = both("sidon.logarithms", gamma, F.q**k - 1, targets)
    assert plain == tuned
    assert [gamma**ell for ell in plain] == targets


@compares("pairs.build_pair")
@given(prm.pairs(fields))
def test_pairs(pair):
    same("pairs.build_pair", pair.extension.base, pair.d, pair.extension.k, len(pair.pi))


@compares("curves.places", "curves.tower_ring_basis", "curves.expand", "codes.function_values")
@pytest.mark.parametrize("X", CURVES, ids=repr)
def test_curves(X):
    same("curves.places", X)
    if isinstance(X, ref.Tower):
        plain, tuned = both("curves.tower_ring_basis", X)
        assert [b.terms for b in plain] == [b.terms for b in tuned]
    code = ref.AGCode(X, X.semigroup.conductor + 2 * X.semigroup.period, X.places[::-3])
    same("codes.function_values", code)
    same("curves.expand", X, code.pole_orders[::-1], code.places[:4], 7)


@compares("codes.monomial_values")
@given(prm.punctured_codes(fields))
def test_reed_muller_generators(code):
    same("codes.monomial_values", code)


@compares(
    "constructions.first_multiset",
    "constructions.second_multiset",
    "constructions.outer_symbols",
    "concatenated.inner_lists",
    "concatenated.outer_lists",
)
@given(st.sampled_from([X for X in CURVES if X.field.q > 4]), st.integers(1, 3), st.booleans(), seeds)
def test_constructions(X, n, generic, seed):
    orders = X.semigroup.members((X.size - 1) // 2)[:4].tolist()
    rows = random_elements(X.field, n, len(orders), seed=seed).tolist()
    functions = [dict(zip(orders, row, strict=True)) if generic else {orders[row[0] % len(orders)]: 1} for row in rows]
    outer = Combined(X, 2, functions, 2 * max(orders) + 1)
    same("constructions.first_multiset", outer)
    same("codes.function_values", outer)
    code = Concatenation(outer)
    word = random_elements(code.field, code.length, seed=seed)
    same("constructions.second_multiset", outer.points, code.pair, code.isomorphism)
    same("constructions.outer_symbols", code, word.reshape(outer.length, -1))
    same("concatenated.outer_lists", code, word, (code.field.q - 2) // 2)
    lists = both("concatenated.inner_lists", code, word, (code.field.q - 2) // 2)
    plain, tuned = (sorted(zip(numbers.tolist(), words.tolist(), strict=True)) for words, numbers in lists)
    assert plain == tuned


@compares("decoder.candidates")
@given(curves, st.integers(0, 9), st.integers(1, 4), st.integers(1, 3), st.booleans(), seeds)
def test_candidates(X, degree, list_size, top, reencoded, seed):
    """Both find each planted message that scores enough. They may differ in the other candidates."""
    source = np.random.default_rng(seed)
    code = ref.AGCode(X, degree, source.permutation(X.places)[:18])
    messages = random_elements(X.field, min(list_size, 2), code.dimension, seed=seed)
    words = [code.encode(message).tolist() for message in messages]
    weight = {(i, word[i]): top for word in words for i in range(code.length) if source.random() < 0.9}
    weight |= {(i, int(source.integers(X.field.q))): int(source.integers(1, top + 1)) for i in (0, 3)}
    D = weighted_degree(code, list_size, sum(map(conditions_at, weight.values())))
    scores = [sum(weight.get(zero, 0) for zero in enumerate(word)) for word in words]
    expected = {tuple(message) for message, score in zip(messages.tolist(), scores, strict=True) if score > D}
    assume(expected)
    zeros = Zeros(*np.array([(*zero, s) for zero, s in weight.items()]).T)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reencoding, "_WORTH_FROM", 1 if reencoded else 10**9)
        for found in both("decoder.candidates", code, zeros, list_size):
            assert expected <= found
            assert len(found) <= list_size


@compares("search.whole_list")
@given(curves, st.integers(0, 12), st.integers(1, 2), st.integers(0, 8), st.booleans(), seeds)
def test_searches(X, degree, ell, radius, substituted, seed):
    """The planted words miss about `radius` lists, some of which are empty. Each search is also tried by itself."""
    source = np.random.default_rng(seed)
    code = ref.AGCode(X, degree, source.permutation(X.places)[:30])
    if substituted and X.field.q > 4:
        code = ref.ConstructionI(X, 1, 2, [X.semigroup.period])
    chosen = cheapest_parameters(code, radius, ell)
    assume(chosen and chosen.conditions <= 200)
    S = [set() for _ in range(code.length)]
    for message in random_elements(X.field, ell, code.dimension, seed=seed):
        word = code.encode(message).tolist()
        for i in source.permutation(code.length)[radius + source.integers(2) :]:
            S[i].add(word[i])
    expected = recover(code, S, radius, chosen)
    assert search.whole_list(code, S, radius, chosen) == expected
    if X.field.q**code.dimension <= 10**5 and any(S):
        assert search._by_votes(code, S, radius) == expected
    if radius * code.dimension + code.degree < code.length:
        assert search._by_information_sets(code, S, radius) == expected


@pytest.mark.parametrize("clean", range(4))
def test_one_information_set_without_an_error_is_enough(clean):
    code = ref.reed_solomon(ref.field_of_order(13), range(8), 2)
    S = [{y} for y in code.encode([5, 7]).tolist()]
    for spoilt in set(range(4)) - {clean}:
        S[2 * spoilt] = set()
    assert search._by_information_sets(code, S, 3) == [[5, 7]]
