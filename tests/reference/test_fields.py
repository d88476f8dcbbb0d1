from contextlib import suppress
from itertools import product

import numpy as np
import pytest
from judges import field_oracle, random_elements

from prmspec.reference import InvalidInput, field_of_order, finite_field
from prmspec.reference.algebra.extensions import Extension, extension_field
from prmspec.reference.algebra.fields import PlainField, half_field, prime_power
from prmspec.schoolbook.polynomials import factor, remainder
from prmspec.strategies.builders.fields import field_of

MODULI = [
    (2, (0, 1)),
    (5, (3, 1)),
    (2, (1, 1, 1, 1, 1)),
    (3, (1, 0, 1)),
    (3, (2, 2, 0, 1)),
    (1031, (0, 1)),
    (37, (2, 0, 1)),
]


@pytest.mark.parametrize(("p", "modulus"), MODULI)
def test_tables_and_their_plain_twin_agree_with_schoolbook_arithmetic(p, modulus):
    F, plain = finite_field(p, modulus), PlainField(p, modulus)
    G = field_oracle(F)
    a, b, c = random_elements(F, 3, 30)
    a[:5], b[:5] = [0, 0, F.q - 1, 1, 1], [0, 1, F.q - 1, 0, p - 1]
    pairs = list(zip(a.tolist(), b.tolist(), strict=True))
    assert F.add(a, b).tolist() == G.add(a, b).tolist() == [plain.add(*ab) for ab in pairs]
    assert F.mul(a, b).tolist() == G.mul(a, b).tolist() == [plain.mul(*ab) for ab in pairs]
    assert F.mul_add(a, b, c).tolist() == G.add(G.mul(a, b), c).tolist()
    assert [F.add_two(*ab) for ab in pairs] == G.add(a, b).tolist()
    assert [F.mul_two(*ab) for ab in pairs] == G.mul(a, b).tolist()
    assert not F.add(a, F.neg(a)).any()
    assert G.add(F.sub(a, b), b).tolist() == a.tolist()
    units = np.maximum(b, 1)
    assert G.mul(F.div(a, units), units).tolist() == a.tolist()
    assert G.mul([plain.inv(u) for u in units[:5].tolist()], units[:5]).tolist() == [1] * 5
    for n in (0, 1, 5, F.q - 1):
        assert F.power(a, n).tolist() == G.power(a, n).tolist()
    values = G.product(c[:4], G.powers(a[:6], 4)).tolist()
    assert F.evaluate(c[:4], a[:6]).tolist() == values == [plain.evaluate(c[:4].tolist(), x) for x in a[:6].tolist()]


@pytest.mark.parametrize(("p", "e", "count"), [(2, 4, 3), (2, 6, 9), (3, 4, 18), (3, 6, 116), (5, 3, 40), (11, 2, 55)])
def test_as_many_moduli_are_accepted_as_gauss_counted_irreducible(p, e, count):
    accepted = []
    for lower in product(range(p), repeat=e):
        with suppress(InvalidInput):
            accepted.append(PlainField(p, (*lower, 1)))
    assert len(accepted) == count


@pytest.mark.parametrize(("p", "e"), [(2, 64), (3, 40), (251, 8), (2**32 - 5, 2), (2**64 - 59, 1)])
def test_the_widest_plain_fields_agree_with_schoolbook_arithmetic(p, e):
    F = PlainField(p, tuple(field_of(p, e, p**e * 5 // 7).modulus))
    G = field_oracle(F)
    a = [1, p - 1, F.q // 3, F.q - 2, F.q - 1]
    assert [F.add(x, F.q - 1) for x in a] == G.add(a, F.q - 1).tolist()
    assert [F.mul(x, F.q - 1) for x in a] == G.mul(a, F.q - 1).tolist()
    assert G.mul(a, F.inverses(a)).tolist() == [1] * len(a)


def test_the_primitive_element_is_the_least():
    assert [finite_field(*f).primitive_element for f in [(2, (0, 1)), (7, (0, 1)), (3, (1, 0, 1))]] == [1, 3, 4]


def test_roots():
    F = field_of_order(7)
    assert F.roots(np.array([0, 6, 0, 1])).tolist() == [0, 1, 6]
    assert F.roots(np.array([1, 2])).tolist() == [3]
    assert F.roots(np.array([1, 0, 1])).tolist() == F.roots(np.array([3])).tolist() == []


def test_named_fields():
    assert [field_of_order(q).modulus for q in (7, 121, 8)] == [(0, 1), (2, 7, 1), (1, 1, 0, 1)]
    assert prime_power(2) == (2, 1)
    assert repr(field_of_order(4)) == "finite_field(2, (1, 1, 1))"
    assert PlainField(2**64 - 59, (0, 1)).mul(2**63, 2) == 59


def test_elements_become_integers_of_one_width():
    F = field_of_order(5)
    assert F.elements(np.array([0, 4], np.uint8)).dtype == F.elements([]).dtype == np.int64
    assert F.elements(np.array([0, 4], object)).tolist() == [0, 4]


@pytest.mark.parametrize("q", [3, 4, 8, 9])
def test_the_half_field_embeds_and_keeps_conways_modulus(q):
    K = field_of_order(q * q)
    F, up = half_field(K)
    a, b = np.indices((q, q))
    assert F.modulus == field_of_order(q).modulus
    assert up[1] == 1
    assert (up[F.add(a, b)] == K.add(up[a], up[b])).all()
    assert (up[F.mul(a, b)] == K.mul(up[a], up[b])).all()


@pytest.mark.parametrize(("q", "k"), [(2, 1), (2, 4), (4, 2), (3, 3)])
def test_irreducibility_agrees_with_trial_division(q, k):
    F = field_of_order(q)
    for low in product(range(q), repeat=k):
        Q = np.array([*low, 1])
        assert Extension(F, Q).is_field() == (factor(field_oracle(F), Q) is None), Q


def test_a_product_of_factors_whose_degrees_divide_k_is_no_field():
    """x (x^2 + x + 1) (x^3 + x + 1) divides x^64 - x."""
    assert not Extension(field_of_order(2), np.array([0, 1, 0, 0, 0, 1, 1])).is_field()


@pytest.mark.parametrize(("q", "k"), [(2, 2), (4, 3), (5, 2)])
def test_powers_in_an_extension(q, k):
    F = field_of_order(q)
    K, order = extension_field(F, k, primitive=True), q**k - 1
    expected = remainder(field_oracle(F), np.eye(order, dtype=np.int64), K.modulus)
    assert K.powers(K.x, order).tolist() == expected.tolist()
    assert len(np.unique(expected, axis=0)) == order
    assert [K.power(K.x, n).tolist() for n in range(3)] == expected[:3].tolist()
    assert [K.is_primitive(a) for a in expected[:4]] == [np.gcd(n, order) == 1 for n in range(min(4, order))]


def test_the_extension_is_the_same_in_every_release():
    """Saved codes hold its modulus."""
    assert extension_field(field_of_order(11), 2).modulus.tolist() == [9, 8, 1]
    assert extension_field(field_of_order(3), 2).modulus.tolist() == [2, 2, 1]
