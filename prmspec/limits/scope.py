"""The inputs that a check may use: those inside the limits of the implementation and of the gate."""

import random
from dataclasses import dataclass
from math import inf
from typing import Any, Literal, cast

from prmspec.interface import Field, Limits

Profile = Literal["quick", "ci", "deep"]
Case = dict[str, Any]  # the keyword arguments of a property, as JSON
Sizes = dict[str, int]  # by axis

# The limit that bounds each axis of a request.
UPPER_LIMITS = {
    "field_size": "max_field_size",
    "characteristic": "max_field_size",
    "extension_degree": "max_field_degree",
    "level": "max_level",
    "length": "max_length",
    "n": "max_n",
    "d": "max_d",
    "multiplicity": "max_multiplicity",
}


def narrowest(first: Limits, second: Limits) -> Limits:
    """The limits that admit just what both admit."""
    both: dict[str, Any] = {**first, **second}
    for key, one in cast(dict[str, Any], first).items():
        other = both[key]
        if isinstance(one, list):
            both[key] = [item for item in one if item in other]
        elif key.startswith("max_"):
            both[key] = min(one, other)
        else:
            both[key] = max(one, other)
    return cast(Limits, both)


@dataclass(frozen=True)
class Scope:
    """What the cases of a check depend on."""

    limits: Limits
    profile: Profile
    seed: int = 0

    def most(self, limit: str, wanted: int) -> int:
        declared = self.limits.get(limit)
        return min(wanted, declared) if isinstance(declared, int) else wanted

    def least(self, limit: str, wanted: int) -> int:
        declared = self.limits.get(limit)
        return max(wanted, declared) if isinstance(declared, int) else wanted

    def size(self, quick: int, ci: int, deep: int) -> int:
        return {"quick": quick, "ci": ci, "deep": deep}[self.profile]

    def random(self, *purpose: object) -> random.Random:
        """A generator that depends on the seed of the run, and on nothing but the purpose besides."""
        return random.Random(repr((self.seed, *purpose)))

    def takes_size(self, p: int, e: int) -> bool:
        """Whether some field of p^e elements may be used."""
        if p**e > self.limits.get("max_field_size", inf) or e > self.limits.get("max_field_degree", inf):
            return False
        return p in self.limits.get("characteristics", [p])

    def takes_field(self, field: Field) -> bool:
        named = [(each["p"], each["modulus"]) for each in self.limits.get("fields", [field])]
        return (field["p"], field["modulus"]) in named and self.takes_size(field["p"], len(field["modulus"]) - 1)

    def takes_curve(self, family: str, level: int | None, places: int) -> bool:
        if (level or 0) > self.limits.get("max_level", inf) or places > self.limits.get("max_length", inf):
            return False
        return family in self.limits.get("families", [family])

    def dimensions(self, length: int) -> range:
        """Those of the Reed-Solomon and one-point codes of this length."""
        least = max(self.least("min_dimension", 1), length - self.most("max_redundancy", length))
        most = min(self.most("max_dimension", length), length - self.least("min_redundancy", 0))
        return range(least, most + 1) if length >= self.least("min_length", 1) else range(0)

    def takes_radius(self, radius: int, distance: int, multiplicity: int | None) -> bool:
        """The multiplicity is the least that guarantees the radius, or None if none does."""
        if self.limits.get("unique_only") and 2 * radius >= distance:
            return False
        return radius >= self.least("min_radius", 0) and (multiplicity or inf) <= self.limits.get(
            "max_multiplicity", inf
        )

    def takes_request(self, method: str, params: dict[str, Any], sizes: Sizes) -> bool:
        """The last word on each request, whatever built it."""
        curve = params.get("curve")
        field = curve["field"] if curve else params.get("field")
        if field and not self.takes_field(field):
            return False
        if curve and not self.takes_curve(curve["family"], curve.get("level"), 0):
            return False
        if "construction" in params and params["construction"] not in self.limits.get("constructions", [1, 2]):
            return False
        if method.startswith("rs.") and params["points"] not in self.limits.get("point_sets", [params["points"]]):
            return False
        shaped = method.startswith(("rs.", "ag.list")) and "dimension" in sizes
        if shaped and sizes["dimension"] not in self.dimensions(sizes["length"]):
            return False
        return all(size == self.most(UPPER_LIMITS[axis], size) for axis, size in sizes.items() if axis in UPPER_LIMITS)
