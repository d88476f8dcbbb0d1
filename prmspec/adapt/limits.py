"""Decline a valid request that lies outside the declared limits."""

from collections.abc import Mapping
from typing import Any

from prmspec.adapt.codes import Code
from prmspec.adapt.fields import identity, size, why_not_a_field
from prmspec.interface import BeyondLimits, Field, Limits
from prmspec.protocol import methods


def validate(limits: Limits) -> None:
    """A misspelt key would be ignored on the wire, and the library tested where it was never meant to work."""
    if unknown := sorted(limits.keys() - Limits.__annotations__.keys()):
        raise ValueError(f"limits: {unknown[0]!r} is not one of {', '.join(Limits.__annotations__)}")
    if cause := methods.mismatch(methods.adapter(Limits), limits):
        raise ValueError(f"limits: {cause}")
    for field in limits.get("fields", []):
        if cause := why_not_a_field(field):
            raise ValueError(f"limits: fields: {cause}")
    if "max_rate" in limits and limits["max_rate"][1] == 0:
        raise ValueError("limits: max_rate is [a, b] or [a, b, c] for k <= (a n + c) / b, so b must be at least 1")


def _admit_size(limits: Mapping[str, Any], name: str, value: int) -> None:
    """Apply the keys min_NAME and max_NAME."""
    least = limits.get(f"min_{name}", value)
    most = limits.get(f"max_{name}", value)
    if value < least:
        raise BeyondLimits(f"the {name.replace('_', ' ')} is {value}, and min_{name} is {least}")
    if value > most:
        raise BeyondLimits(f"the {name.replace('_', ' ')} is {value}, and max_{name} is {most}")


def admit_code(limits: Limits, field: Field, points: list[int], k: int) -> None:
    if "fields" in limits and identity(field) not in map(identity, limits["fields"]):
        raise BeyondLimits("the field is not one of the library's")
    if "characteristics" in limits and field["p"] not in limits["characteristics"]:
        raise BeyondLimits("the characteristic is not one of the library's")
    if "point_sets" in limits and points not in limits["point_sets"]:
        raise BeyondLimits("the points are not those of one of the library's codes")
    _admit_size(limits, "field_size", size(field))
    _admit_size(limits, "field_degree", len(field["modulus"]) - 1)
    _admit_size(limits, "length", len(points))
    _admit_size(limits, "dimension", k)
    _admit_size(limits, "redundancy", len(points) - k)
    if "max_rate" in limits:
        a, b, c = [*limits["max_rate"], 0][:3]
        most = (a * len(points) + c) // b
        if k > most:
            raise BeyondLimits(f"the dimension is {k}, and max_rate allows {most} at length {len(points)}")


def _guaranteed(n: int, k: int, radius: int, multiplicity: int) -> bool:
    """Whether Guruswami and Sudan's interpolation has more unknowns than equations."""
    degree = multiplicity * (n - radius) - 1
    if k == 1:  # then any power of Y has weighted degree 0
        return degree >= 0
    unknowns = sum(degree - weight + 1 for weight in range(0, degree + 1, k - 1))
    return unknowns > n * multiplicity * (multiplicity + 1) // 2


def admit_radius(limits: Limits, n: int, k: int, radius: int) -> None:
    _admit_size(limits, "radius", radius)
    if limits.get("unique_only") and 2 * radius > n - k:
        raise BeyondLimits("the library decodes only within half the distance")
    if "max_multiplicity" in limits:
        most = limits["max_multiplicity"]
        if not any(_guaranteed(n, k, radius, multiplicity) for multiplicity in range(1, most + 1)):
            raise BeyondLimits(f"the radius needs a multiplicity above {most}")


def admit_erasures(limits: Limits, code: Code, k: int, lists: list[list[int]], radius: int) -> None:
    """The limit `erasures`. An empty list is an erasure, and the radius counts it."""
    if any(len(set(symbols)) > 1 for symbols in lists):
        raise BeyondLimits("a list has more than one symbol, and the library decodes only erasures")
    erasures = lists.count([])
    errors = radius - erasures
    redundancy = code.length - k
    if erasures > redundancy:
        raise BeyondLimits(f"there are {erasures} erasures, and n - k is {redundancy}")
    if limits["erasures"] == "with errors":
        _admit_size(limits, "radius", radius)
        if 2 * errors + erasures > redundancy:
            raise BeyondLimits(f"2 errors + erasures is {2 * errors + erasures}, and n - k is {redundancy}")
        return
    if errors != 0:
        raise BeyondLimits(f"the library corrects no errors, so the radius must be the number of erasures, {erasures}")
    kept = [i for i, symbols in enumerate(lists) if symbols]
    word = code.to_library([symbols[0] if symbols else 0 for symbols in lists])
    if len(kept) > k and len(code.polynomial_through([word[i] for i in kept], kept)) > k:
        raise BeyondLimits("the library corrects no errors, and these symbols are not those of a codeword")
