"""A family of curves that only its own class knows: the tuned routines must leave it to the plain ones."""

from typing import get_args

import numpy as np
import pytest
from judges import exact_list, field_oracle

from prmspec import interface
from prmspec import reference as ref
from prmspec.reference.algebra.elements import all_elements
from prmspec.reference.algebra.series import centred_at
from prmspec.reference.beyond.channel import plant
from prmspec.reference.constructions import Concatenation
from prmspec.reference.curves import Outline, series_with_trace
from prmspec.reference.errors import require
from prmspec.reference.families import FAMILIES, make_curve
from prmspec.reference.semigroups import Semigroup
from prmspec.reference.tuned.curves import expand_basis
from prmspec.schoolbook import curves as oracles
from prmspec.spec_tests.oracles.lists import minimum_distance

F = ref.field_of_order(16)


class Elliptic(ref.Curve):
    """y^2 + y = x^3 + x over GF(16). There x has pole order 2, and y has 3."""

    family = "elliptic"

    @classmethod
    def outline_over(cls, q):
        require(q == 16, "this curve is over GF(16)")
        return Outline(cls, names=("x", "y"), size=24, semigroup=Semigroup(np.array([0, 3])))

    def solutions(self):
        elements = all_elements(self.field)
        return [[x, y] for x in elements for y in elements if y**2 + y == x**3 + x]

    def ring_basis(self):
        _, y = self.coordinates
        return [y.one(), y]

    def local_coordinates(self, P, precision):
        alpha, beta = P.coordinates
        x = centred_at(alpha, precision)
        return [x, series_with_trace(x**3 + x, 2, beta)]


@pytest.fixture
def curve(monkeypatch):
    monkeypatch.setitem(FAMILIES, "elliptic", Elliptic)
    return make_curve("elliptic", F)


def test_the_reference_the_oracles_and_the_protocol_name_the_same_families():
    assert FAMILIES.keys() == oracles.FAMILIES.keys() == set(get_args(interface.Family))


def test_its_code_holds_the_values_of_its_functions_and_is_decoded(curve):
    code = ref.AGCode(curve, 4)
    G = field_oracle(F)
    x, y = curve.places.T
    assert np.array_equal(G.add(G.mul(y, y), y), G.add(G.power(x, 3), x))
    assert np.array_equal(code.generator, [np.ones(24), x, y, G.mul(x, x)])
    [values, slopes] = expand_basis(curve, curve.places, 2)
    assert np.array_equal(values, [np.ones(24), y])
    assert np.array_equal(slopes, [np.zeros(24), G.add(G.mul(x, x), 1)])  # the equation gives dy/dx = x^2 + 1
    word = plant(F, np.array([code.encode([1, 2, 3, 4]), code.encode([5, 6, 7, 8])]), 12)
    assert ref.list_decode(code, word, 12) == exact_list(code, word, 12) == [[1, 2, 3, 4], [5, 6, 7, 8]]


def test_the_planners_choose_it_where_it_is_best(curve):
    for plan in (ref.explicit_plan(16, 2, 2, 10), ref.shortest_plan(16, 2, 2, 12), ref.generic_plan(16, 2, 2, 13)):
        assert plan.family == "elliptic"
        code = Concatenation(plan.build())
        assert minimum_distance(field_oracle(code.field), code.generator) >= code.distance == 2 * plan.distance


def test_a_subclass_of_a_known_curve_keeps_its_own_places():
    class Reversed(ref.Line):
        def solutions(self):
            return super().solutions()[::-1]

    code = ref.AGCode(Reversed(F), 1)
    assert code.generator[1].tolist() == list(range(15, -1, -1))
    assert ref.list_decode(code, code.encode([3, 7]), 5) == [[3, 7]]


def test_a_subclass_of_a_known_code_keeps_its_own_functions():
    class Shifted(ref.ConstructionI):
        def substitutes(self):
            return [self.curve.function(1) + 1]

    assert Shifted(ref.Line(F), 1, 2, [1]).points.ravel().tolist() == [x ^ 1 for x in range(16)]


def test_a_point_that_is_no_place_is_refused_on_a_curve_with_one_coordinate():
    with pytest.raises(ref.InvalidInput, match="not an evaluation place"):
        ref.AGCode(ref.Tower(F, 1), 1, [[0], [2]])
