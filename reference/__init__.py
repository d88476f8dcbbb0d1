"""The paper and what it cites, as code. docs/reference.md is the map.

The names in `__all__` are public. Those that are imported from `beyond` are ours, and not the paper's.
"""

from prmspec.reference.algebra.fields import Field, field_of_order, finite_field
from prmspec.reference.beyond.decoding import largest_radius, list_decode, list_recover
from prmspec.reference.beyond.explicit_planner import explicit_plan
from prmspec.reference.beyond.generic import generic_code
from prmspec.reference.beyond.generic_planner import generic_plan
from prmspec.reference.beyond.planner import shortest_plan
from prmspec.reference.codes import AGCode, reed_solomon
from prmspec.reference.constructions import ConstructionI, ConstructionII
from prmspec.reference.corollaries import corollary_6_2, corollary_6_4
from prmspec.reference.curves import Curve, Hermitian, Line
from prmspec.reference.errors import BeyondLimits, InvalidInput
from prmspec.reference.examples import example_1, example_2
from prmspec.reference.pairs import Pair, friendly_pair
from prmspec.reference.plans import Plan
from prmspec.reference.reed_muller import PuncturedRM, monomials, random_puncturing, whole_reed_muller
from prmspec.reference.seam import load_twins
from prmspec.reference.sidon import sidon_bound, sidon_collision, sidon_in_interval, sidon_sequence, sidon_shift
from prmspec.reference.tower import Tower

load_twins()

__all__ = [
    "AGCode",
    "BeyondLimits",
    "ConstructionI",
    "ConstructionII",
    "Curve",
    "Field",
    "Hermitian",
    "InvalidInput",
    "Line",
    "Pair",
    "Plan",
    "PuncturedRM",
    "Tower",
    "corollary_6_2",
    "corollary_6_4",
    "example_1",
    "example_2",
    "explicit_plan",
    "field_of_order",
    "finite_field",
    "friendly_pair",
    "generic_code",
    "generic_plan",
    "largest_radius",
    "list_decode",
    "list_recover",
    "monomials",
    "random_puncturing",
    "reed_solomon",
    "shortest_plan",
    "sidon_bound",
    "sidon_collision",
    "sidon_in_interval",
    "sidon_sequence",
    "sidon_shift",
    "whole_reed_muller",
]
