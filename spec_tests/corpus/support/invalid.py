"""Requests that mean nothing mathematically. Each differs in one way from a valid one."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from prmspec.limits.scope import Case

NOT_FIELDS = {
    "p is not prime": {"p": 9, "modulus": [0, 1]},
    "the modulus has a root": {"p": 3, "modulus": [2, 0, 1]},
    "the modulus is reducible, though it has no root": {"p": 2, "modulus": [1, 0, 1, 0, 1]},
}
LARGE_NOT_FIELDS = {  # these pass a careless test for a prime or an irreducible modulus
    "p is a Carmichael number": {"p": 1729, "modulus": [0, 1]},
    "p is a strong pseudoprime to the bases 2, 3, 5 and 7": {"p": 3215031751, "modulus": [0, 1]},
    "the modulus is a product of two quartics": {"p": 2, "modulus": [1, 1, 0, 1, 1, 1, 0, 1, 1]},
}
Changes = dict[str, dict[str, Any]]
_OF_DEGREE_4: Changes = {
    "Construction II needs d < q, for q = 4 too": {
        "construction": 2,
        "curve": {"family": "line", "field": {"p": 2, "modulus": [1, 1, 0, 0, 1]}},
        "d": 4,
    },
    "four pole orders add up to a fifth": {
        "curve": {"family": "line", "field": {"p": 17, "modulus": [0, 1]}},
        "n": 2,
        "d": 4,
        "pole_orders": [1, 4],
    },
}
LARGE = LARGE_NOT_FIELDS.keys() | _OF_DEGREE_4.keys()  # an implementation may decline these without looking


class Base(NamedTuple):
    """The Reed-Solomon code and the radius of the valid request, which must lie within the limits."""

    points: tuple[int, ...] = (0, 1, 2, 3)
    k: int = 2
    radius: int = 0


def _decoding(q: int, N: int, key: str, radius: int) -> tuple[dict[str, Any], Changes]:
    def received(symbols: list[int]) -> dict[str, Any]:
        return {key: [[y] for y in symbols] if key == "lists" else symbols}

    return {**received([0] * N), "radius": radius}, {
        "a symbol is missing": received([0] * (N - 1)),
        "there is a symbol too many": received([0] * (N + 1)),
        "a symbol is outside the field": received([0] * (N - 1) + [q]),
        "the radius is negative": {"radius": -1},
    }


def _wrapping_round(q: int) -> Changes:
    """An element that becomes 1 if its high bits are dropped, for a field whose elements need over 64 bits.

    A library for such a field reads numbers into 64-bit words (limbs) itself, and may ignore what does not fit.
    """
    limbs = -(-(q - 1).bit_length() // 64)
    return {"an element is too large, though its low limbs hold 1": {"a": [2 ** (64 * limbs) + 1]}} if limbs > 1 else {}


def _valid_and_changes(method: str, field: Any, q: int, base: Base) -> tuple[dict[str, Any], Changes]:
    """A valid request, and for each fault the parameters to replace in it. The field must have q >= 5 elements."""
    line = {"family": "line", "field": field}
    points = list(base.points)
    bad_points: Changes = {
        "a point is repeated": {"points": [*points[:-1], points[1]]},
        "a point is outside the field": {"points": [*points[:-1], q]},
    }
    bad_messages: Changes = {
        "the message is too short": {"message": [1, 1]},
        "the message is too long": {"message": [1, 1, 1, 1]},
        "a coefficient is outside the field": {"message": [1, 1, q]},
    }
    family, _, operation = method.partition(".")
    length = {"prm": q if q < 2**12 else 0, "rs": len(points)}.get(family, 4)
    received, bad_words = _decoding(q, length, "lists" if operation == "list_recover" else "word", base.radius)
    match family, operation:
        case "field", "inverse":
            return {"field": field, "a": [1]}, {
                "zero has no inverse": {"a": [1, 0]},
                "an element is too large": {"a": [q + 1]},
            }
        case "field", "add" | "multiply":
            return {"field": field, "a": [1], "b": [1]}, _wrapping_round(q) | {
                "an element is too large": {"a": [q]},
                "an element of the second list is too large": {"b": [q]},
                "an element is negative": {"b": [-1]},
                "the lists differ in length": {"a": [1, 1], "b": [1, 1, 1]},
                "the first list is the longer": {"a": [1, 1, 1], "b": [1, 1]},
            }
        case "sidon", "test":
            return {"sequence": [1], "d": 2}, {"a term is negative": {"sequence": [-1]}, "d is negative": {"d": -1}}
        case "sidon", "shift":
            return {"sequence": [1, 3], "d": 2, "m": 4}, {
                "M is not above the largest term": {"m": 3},
                "M is not above the first term, which is the largest": {"sequence": [3, 1], "m": 2},
                "the sequence is not Sidon": {"sequence": [1, 2]},
            }
        case "sidon", "construct":
            return {"n": 1, "d": 2}, {"n is negative": {"n": -1}, "d is negative": {"d": -1}}
        case "mfp", "construct":
            return {"field": field, "d": 2, "k": 2, "m": 3}, {
                "m is not above d(k-1)": {"m": 2},
                "m is above q + 1": {"m": q + 2},
            }
        case "rs", "encode":
            outside = {"a coefficient is outside the field": {"message": [*[1] * (base.k - 1), q]}}
            return {"field": field, "points": points, "message": [1] * base.k}, bad_points | outside
        case "rs", "list_decode" | "list_recover":
            return {"field": field, "points": points, "k": base.k, **received}, bad_points | bad_words | {
                "k is above the length": {"k": len(points) + 1}
            }
        case "rm", "encode":
            valid = {"field": field, "n": 1, "d": 2, "points": [[0], [1]], "message": [1, 1, 1]}
            return valid, bad_messages | {
                "a point has too many coordinates": {"points": [[0], [1, 1]]},
                "a point has too few coordinates": {"points": [[0], []]},
                "a coordinate is outside the field": {"points": [[0], [q]]},
            }
        case "curve", "describe":
            return {"curve": line}, {}
        case "ag", "basis":
            return {"curve": line, "degree": 1}, {}
        case "ag", "list_decode" | "list_recover":
            valid = {"curve": line, "degree": 1, "places": [[0], [1], [2], [3]], **received}
            return valid, bad_words | {"a place is repeated": {"places": [[0], [1], [2], [1]]}}
        case "prm", "construct":
            return {"construction": 1, "curve": line, "n": 1, "d": 2, "pole_orders": [1]}, {
                "the pole orders are not Sidon": {"n": 2, "pole_orders": [1, 2]},
                "a pole order is zero": {"pole_orders": [0]},
                "there are fewer than n pole orders": {"n": 2},
                "there are more than n pole orders": {"pole_orders": [1, 3]},
            }
        case "prm", "encode":
            return {"message": [1, 1, 1]}, bad_messages
        case "prm", "list_decode":
            return received, bad_words
    return {}, {}  # a method that has no fixed invalid cases gets drawn ones alone


def _curve_changes(method: str, field: Any) -> Changes:
    changes: Changes = {fault: {"curve": {"family": "line", "field": no}} for fault, no in NOT_FIELDS.items()}
    if len(field["modulus"]) % 2 == 0:
        changes["the Hermitian curve needs a field of square size"] = {"curve": {"family": "hermitian", "field": field}}
        changes["the tower needs a field of square size"] = {"curve": {"family": "tower", "field": field, "level": 2}}
    if method == "prm.construct":
        hermitian = {"family": "hermitian", "field": {"p": 3, "modulus": [2, 2, 1]}}
        changes["the pole order is a gap"] = {"curve": hermitian, "pole_orders": [5]}
        changes["Construction II needs d < q"] = {"construction": 2, "curve": hermitian, "d": 3, "pole_orders": [3]}
        changes |= _OF_DEGREE_4
    return changes


def invalid_cases(method: str, field: Any, q: int, base: Base | None = None) -> Iterator[Case]:
    base = base or Base()
    valid, changes = _valid_and_changes(method, field, q, base)
    if not valid:
        return
    if "field" in valid:
        changes |= {fault: {"field": no} for fault, no in NOT_FIELDS.items()}
    if method.startswith("field."):
        changes |= {fault: {"field": no} for fault, no in LARGE_NOT_FIELDS.items()}
    if "curve" in valid:
        changes |= _curve_changes(method, field)
    needs_code = method in ("prm.encode", "prm.list_decode")
    recipe = {"recipe": _valid_and_changes("prm.construct", field, q, base)[0]} if needs_code else {}
    for fault, change in changes.items():
        yield {"fault": fault, "params": valid | change, **recipe}
