"""Limits that make no mathematical sense."""

from sympy import isprime

from prmspec.interface import Limits
from prmspec.schoolbook.fields import gf

MOST_BITS = 4096  # in an element of a named field


def fault_in_limits(limits: Limits) -> str | None:
    """Why a limit names something that is no rate, no field or no code, or None."""
    if 0 in limits.get("max_rate", [])[1:2]:
        return "max_rate is [a, b] or [a, b, c], for a dimension of at most (a n + c) / b, so b cannot be 0"
    for i, field in enumerate(limits.get("fields", [])):
        p, modulus = field["p"], field["modulus"]
        if (len(modulus) - 1) * (p - 1).bit_length() > MOST_BITS or len(modulus) > 1025:
            return f"fields[{i}] is past what prmspec takes: elements of {MOST_BITS:,} bits, and degree 1,024"
        if not isprime(p):
            return f"fields[{i}]: {p} is not prime"
        if len(modulus) < 2 or modulus[-1] != 1 or not all(0 <= c < p for c in modulus):
            return f"fields[{i}]: the modulus must be monic, low degree first, with coefficients from 0 to p - 1"
        if not gf(field).is_irreducible():
            return f"fields[{i}]: the modulus is reducible"
    if "point_sets" not in limits:
        return None
    if len(limits.get("fields", [])) != 1:
        return "point_sets needs `fields`, with exactly one field"
    q = gf(limits["fields"][0]).q
    for i, points in enumerate(limits["point_sets"]):
        if not points or len(set(points)) < len(points) or not all(0 <= x < q for x in points):
            return f"point_sets[{i}] must be one or more distinct elements of the field, from 0 to {q - 1}"
    return None
