"""Each axis is climbed to its promised height, and a right implementation stays green however slow or limited it is."""

from itertools import product

import pytest
from harness import caught_on_its_axis, results, session
from wrong import RIGHT
from wrong.axes import HEIGHTS, wrong_from
from wrong.caps import capped

from prmspec.builtin import Reference
from prmspec.harness.settings import Settings
from prmspec.interface import BeyondLimits
from prmspec.spec_tests.catalogue import CHECKS, SUITE
from prmspec.storage.files import UserError


def test_the_table_of_heights_has_every_axis():
    assert {method: set(axes) for method, axes in HEIGHTS.items()} == {
        check.method: set(SUITE.axes(check.method)) for check in CHECKS.values()
    }


@pytest.mark.parametrize(("method", "axis"), [(method, axis) for method, axes in HEIGHTS.items() for axis in axes])
def test_a_fault_from_the_top_of_each_axis_on_is_caught(method, axis):
    """So is one from any lower step on. `nox -s bench -- power` generates a fault for every step."""
    height = HEIGHTS[method][axis]
    assert caught_on_its_axis(wrong_from(method, axis, height), method, axis, height)


@pytest.mark.parametrize(
    ("method", "family", "cap"),
    [
        ("rs.list_decode", None, 16),
        ("rs.list_recover", None, 8),
        *product(("ag.list_decode", "ag.list_recover", "prm.list_decode"), ["line"], (1, 8)),
        *product(("ag.list_decode", "ag.list_recover"), ["hermitian"], (2, 4)),
        *product(("ag.list_decode", "ag.list_recover", "prm.list_decode"), ["tower"], (1, 2)),
        ("prm.list_decode", "hermitian", 2),
    ],
)
def test_a_decoder_that_really_caps_its_multiplicity_is_caught(method, family, cap):
    assert caught_on_its_axis(capped(method, multiplicity=cap, family=family), method, "multiplicity", cap + 1)


@pytest.mark.parametrize("method", ["rs.list_decode", "ag.list_decode", "ag.list_recover"])
def test_a_decoder_that_really_caps_its_degree_in_y_is_caught(method):
    assert caught_on_its_axis(capped(method, degree_in_y=32), method, "length", 129)


@pytest.mark.parametrize(
    ("method", "axis", "threshold"), [("sidon.shift", "n", 100), ("rs.encode", "dimension", 23), ("rm.encode", "d", 12)]
)
def test_a_failure_shrinks_down_its_axis(method, axis, threshold):
    [result] = results(wrong_from(method, axis, threshold), select=[f"{method}/sizes"], shrink=True, steps=8)
    assert result.failure.facts[axis] == threshold


@pytest.mark.parametrize(
    ("method", "axis", "limits", "at"),
    [
        ("rs.list_decode", "length", {"max_length": 100, "max_field_size": 101}, 100),
        ("rs.encode", "characteristic", {"max_field_size": 1000}, 997),
        ("field.add", "extension_degree", {"max_field_degree": 12}, 12),
        ("sidon.shift", "n", {"max_n": 300}, 300),
        ("mfp.construct", "d", {"max_d": 7, "max_length": 20, "max_field_size": 32}, 7),
        ("curve.describe", "level", {"max_level": 11, "families": ["tower"], "max_field_size": 4}, 11),
    ],
)
def test_the_declared_limit_itself_is_tested(method, axis, limits, at):
    made = wrong_from(method, axis, at)
    made.limits = limits
    [result] = results(made, select=[f"{method}/sizes"], steps=2 if axis != "extension_degree" else None)
    assert result.failure.facts[axis] == at


class ShortSequences:
    def sidon_shift(self, *, sequence, d, m):
        if len(sequence) > 20:
            raise BeyondLimits("20 terms at most")
        return RIGHT.sidon_shift(sequence=sequence, d=d, m=m)


def test_a_decline_ends_the_climb_and_fails_only_a_gate_that_asks_for_more():
    required = session(ShortSequences, examples=0, require=["sidon.shift"]).run("sidon.shift/sizes")
    assert (required.fails, required.largest["n"], required.refused) == (False, 17, 1)
    assert not session(ShortSequences, reach={"sidon.shift": {"n": 20}}).run("sidon.shift/sizes").fails
    asking = session(ShortSequences, reach={"sidon.shift": {"n": 21}}).run("sidon.shift/sizes")
    assert "asks for n 21, and that size was declined" in asking.gate


def test_a_gate_can_ask_for_more_than_the_profile_climbs():
    assert session(Reference, reach={"sidon.shift": {"n": 300}}).run("sidon.shift/sizes").largest["n"] == 300


def test_a_reach_that_names_nothing_is_refused():
    with pytest.raises(UserError, match=r"did you mean 'rs\.list_decode'"):
        SUITE.selected(Settings(reach={"rs.listdecode": {"length": 3}}))
    with pytest.raises(UserError, match="no axis 'lenght'"):
        SUITE.selected(Settings(reach={"rs": {"list_decode": {"lenght": 3}}}))
