"""Limits on size, with no mathematics in them.

Each function declines work that would keep one plain routine for more than a few seconds.
A step is a few operations on field elements, or about two microseconds. The factors are rough.
"""

from collections.abc import Sequence
from math import comb
from typing import Any

from prmspec.reference.algebra.multivariate import Multivariate
from prmspec.reference.errors import within

MAX_STEPS = 2 * 10**6

Functions = Sequence[Multivariate[Any]]


def _allow(steps: int, what: str) -> None:
    within(steps, MAX_STEPS, f"on the plain path, the number of steps for {what}")


def _terms(functions: Functions) -> int:
    return 2 + sum(len(f.terms) + 1 for f in functions)


def guard_sidon_test(n: int, d: int) -> None:
    _allow(comb(n + d, d), "the Sidon test")


def guard_logarithms(baby_steps: int, degree: int) -> None:
    _allow(3 * baby_steps * degree**2, "the discrete logarithms")


def guard_places(count: int) -> None:
    _allow(4 * count, "listing the places")


def guard_tower_basis(rho: int, A: int, t: int) -> None:
    _allow((1 + 16 * A) * rho**2 * t, "the basis of the tower")


def guard_functions(count: int) -> None:
    _allow(50 * count, "the functions of the code")


def guard_values(functions: Functions, places: int) -> None:
    _allow(places * _terms(functions), "the values of the functions")


def guard_expansions(functions: Functions, terms: int) -> None:
    """`terms` is the number of coefficients wanted of each function, added over all the places."""
    _allow(10 * terms * _terms(functions), "the expansions")


def guard_monomials(count: int, points: int) -> None:
    _allow(points * (count + 2), "the values of the monomials")


def guard_pair(q: int, k: int, m: int, dimension: int) -> None:
    modulus = 60 * k * k * q.bit_length()
    _allow(modulus + 2 * dimension**3 + m * (k * k + dimension + 8), "the pair")


def guard_second_multiset(q: int, coordinates: int) -> None:
    _allow(4 * q * q + 5 * q * coordinates, "the points")


def guard_decoding(conditions: int, degree: int, list_size: int, q: int) -> None:
    _allow(5 * conditions**2, "the interpolation")
    _allow((degree + 1) * list_size * q // 100, "the roots")


def guard_inner_blocks(count: int, q: int) -> None:
    _allow(count * (2000 + 20 * q * q), "the inner blocks")
