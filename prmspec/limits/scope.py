"""The requests that may be sent: those inside the limits of the implementation and of the gate."""

from dataclasses import dataclass
from fractions import Fraction
from math import floor, inf
from typing import Any, Literal, cast

from prmspec.interface import Field, Limits
from prmspec.limits.sizes import Params, Sizes, curve_of, decoding_of, field_of_request
from prmspec.schoolbook.curves import Model

Profile = Literal["quick", "ci", "deep"]
Case = dict[str, Any]  # the keyword arguments of a property, as JSON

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


def _slope_and_offset(rate: list[int]) -> tuple[Fraction, Fraction]:
    """The limit `max_rate` says that k <= slope n + offset."""
    return Fraction(rate[0], rate[1]), Fraction(sum(rate[2:]), rate[1])


def _narrower(key: str, one: Any, other: Any) -> Any:
    if one == other:
        return one
    if key == "erasures":
        return "only"
    if key == "max_rate":
        slope, offset = map(min, _slope_and_offset(one), _slope_and_offset(other))
        denominator = slope.denominator * offset.denominator
        return [int(slope * denominator), denominator, int(offset * denominator)]
    if isinstance(one, list):
        return [item for item in one if item in other]
    return min(one, other) if key.startswith("max_") else max(one, other)


def narrowest(first: Limits, second: Limits) -> Limits:
    """Limits that admit only what both admit."""
    both: dict[str, Any] = {**first, **second}
    return cast(Limits, both | {key: _narrower(key, value, both[key]) for key, value in first.items()})


@dataclass(frozen=True, eq=False)
class Scope:
    """What the cases of a check depend on."""

    limits: Limits
    profile: Profile = "quick"
    small: bool = False  # whether only small cases are to be drawn, which a gate lets nobody decline

    def most(self, limit: str, wanted: int) -> int:
        declared = self.limits.get(limit)
        return min(wanted, declared) if isinstance(declared, int) else wanted

    def least(self, limit: str, wanted: int) -> int:
        declared = self.limits.get(limit)
        return max(wanted, declared) if isinstance(declared, int) else wanted

    def highest(self, axis: str, *, small: int, large: int) -> int:
        """How far an axis may be drawn."""
        return self.most(UPPER_LIMITS.get(axis, ""), small if self.small else large)

    def size(self, quick: int, ci: int, deep: int) -> int:
        return {"quick": quick, "ci": ci, "deep": deep}[self.profile]

    def takes_size(self, p: int, e: int) -> bool:
        """Whether some field of p^e elements may be used."""
        if p**e > self.limits.get("max_field_size", inf) or e > self.limits.get("max_field_degree", inf):
            return False
        return p in self.limits.get("characteristics", [p])

    def takes_field(self, field: Field) -> bool:
        named = [(each["p"], each["modulus"]) for each in self.limits.get("fields", [field])]
        return (field["p"], field["modulus"]) in named and self.takes_size(field["p"], len(field["modulus"]) - 1)

    def takes_curve(self, X: Model) -> bool:
        """Whatever its field."""
        if X.size > self.limits.get("max_length", inf) or (X.has_levels and X.t > self.limits.get("max_level", inf)):
            return False
        return X.family in self.limits.get("families", [X.family])

    def dimensions(self, length: int) -> range:
        """Those of the Reed-Solomon and one-point codes of this length."""
        least = max(self.least("min_dimension", 1), length - self.most("max_redundancy", length))
        most = min(self.most("max_dimension", length), length - self.least("min_redundancy", 0))
        if "max_rate" in self.limits:
            slope, offset = _slope_and_offset(self.limits["max_rate"])
            most = min(most, floor(slope * length + offset))
        return range(least, most + 1) if length >= self.least("min_length", 1) else range(0)

    def takes_radius(self, radius: int, distance: int, multiplicity: int | None) -> bool:
        """The multiplicity is the least that guarantees the radius, or None if none does."""
        if self.limits.get("unique_only") and 2 * radius >= distance:
            return False
        affordable = (multiplicity or inf) <= self.limits.get("max_multiplicity", inf)
        return affordable and radius >= self.least("min_radius", 0)

    def _takes_erasures(self, sizes: Sizes) -> bool:
        erased = sizes.get("erasures", 0)
        errors = sizes["radius"] - erased
        if "symbols" in sizes or errors < 0 or 2 * errors + erased > sizes["redundancy"]:
            return False
        return errors == 0 if self.limits["erasures"] == "only" else sizes["radius"] >= self.least("min_radius", 0)

    def takes_request(self, method: str, params: Params, sizes: Sizes) -> bool:
        """The last word on each request, whatever built it. An invalid one has only its `plain_sizes`."""
        field, X = field_of_request(params), curve_of(params)
        if (field and not self.takes_field(field)) or (X and not self.takes_curve(X)):
            return False
        if "construction" in params and params["construction"] not in self.limits.get("constructions", [1, 2]):
            return False
        if method.startswith("rs.") and params["points"] not in self.limits.get("point_sets", [params["points"]]):
            return False
        if "dimension" in sizes and sizes["dimension"] not in self.dimensions(sizes["length"]):
            return False
        if any(size != self.most(UPPER_LIMITS[axis], size) for axis, size in sizes.items() if axis in UPPER_LIMITS):
            return False
        if "radius" not in sizes:
            return True
        if method == "rs.list_recover" and "erasures" in self.limits:
            return self._takes_erasures(sizes)
        decoding = decoding_of(params)
        return self.takes_radius(sizes["radius"], decoding.distance, decoding.multiplicity)
