"""Definition 3 and Lemma 5.2, for a pair on its own or inside a certificate."""

from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from prmspec.harness.expectations import Undecided, expect, expect_equal, fail, predicate
from prmspec.interface import Pair
from prmspec.schoolbook.fields import GF, Array
from prmspec.schoolbook.linear import depths, systematic
from prmspec.schoolbook.polynomials import is_irreducible, products, residues
from prmspec.spec_tests.judging.shapes import read_matrix, read_vector
from prmspec.spec_tests.oracles.lists import lighter_than


class Maps(NamedTuple):
    F: GF
    modulus: Array
    pi: Array
    psi: Array


def read_pair(F: GF, pair: Pair, k: int, m: int) -> Maps:
    modulus = read_vector("the modulus", F, pair["modulus"], k + 1)
    return Maps(F, modulus, read_matrix("pi", F, pair["pi"], m, k), read_matrix("psi", F, pair["psi"], k, m))


def expect_identity(maps: Maps, d: int) -> None:
    """The identity is linear in each argument, so it holds if it holds on the basis 1, x, ..., x^(k-1)."""
    F, modulus, pi, psi = maps
    m, k = pi.shape
    expect_equal("the leading coefficient of the modulus", 1, int(modulus[-1]))
    expect(is_irreducible(F, modulus), "the modulus is reducible", "an irreducible one", modulus.tolist())
    expect_equal("pi(1)", [1] * m, pi[:, 0].tolist())
    powers_of_x = residues(F, modulus, d * (k - 1) + 1).tolist()
    images: dict[tuple[int, ...], list[int]] = {}  # many products are the same vector
    for exponents, row in zip(combinations_with_replacement(range(k), d), products(F, pi.T, d), strict=True):
        key = tuple(row.tolist())
        if key not in images:
            images[key] = F.product(row, psi.T).tolist()
        if images[key] != powers_of_x[sum(exponents)]:
            product = " * ".join(f"pi(x^{i})" for i in exponents)
            expect_equal(f"psi({product})", powers_of_x[sum(exponents)], images[key])


def _lies_in_reed_solomon(F: GF, rows: Array, points: Array, dimension: int) -> bool:
    if len(set(points.tolist())) < len(points):
        return False
    powers = F.powers(points, dimension)
    return np.array_equal(rows, powers) or None not in depths(F, powers, rows)[0]


def expect_power_distance(maps: Maps, d: int) -> None:
    """A power code inside a Reed-Solomon code of that distance has it. Any other is searched."""
    F = maps.F
    m, k = maps.pi.shape
    bound = m - d * (k - 1)
    points = maps.pi[:, 1] if k > 1 else np.arange(m)
    if _lies_in_reed_solomon(F, maps.pi.T, points, k):
        return
    spanning = products(F, maps.pi.T, d)
    if _lies_in_reed_solomon(F, spanning, points, m - bound + 1):
        return
    rows, pivots = systematic(F, spanning, list(range(m)))
    expect(pivots, "the power code is zero", "pi(1) = (1, ..., 1)", maps.pi.tolist())
    light = lighter_than(F, rows[: len(pivots)], bound)
    words = [*rows[: len(pivots)], *(F.product(message, rows[: len(pivots)]) for message in sorted(light.messages)[:1])]
    lightest = min(words, key=np.count_nonzero)
    if np.count_nonzero(lightest) < bound:
        fail("the d-th power code has a word of too low a weight", f"weight at least {bound}", lightest.tolist())
    if not light.complete:
        raise Undecided("the power code is too large to search")


is_multiplication_friendly = predicate(expect_identity)
has_power_distance = predicate(expect_power_distance)
