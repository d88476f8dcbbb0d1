"""Polynomials over a field: Reed-Muller monomials, residues and irreducibility."""

from functools import reduce
from itertools import combinations_with_replacement, product

import numpy as np

from prmspec.spec_tests.oracles.fields import GF, Array


def products(F: GF, rows: Array, degree: int) -> Array:
    """The coordinate-wise products of `degree` rows, repeats allowed, in lexicographic order."""
    one = np.ones_like(rows[0])
    return np.array([reduce(F.mul, chosen, one) for chosen in combinations_with_replacement(rows, degree)])


def reed_muller(F: GF, points: Array, d: int) -> Array:
    """The values of 1, x_1, ..., x_n, x_1^2, x_1 x_2, ... at the points."""
    return np.vstack([products(F, points.T, degree) for degree in range(d + 1)])


def remainder(F: GF, f: Array, divisor: Array) -> Array:
    """f modulo a monic divisor. The coefficients lie along the last axis, and other axes broadcast."""
    k = divisor.shape[-1] - 1
    shape = np.broadcast_shapes(f.shape[:-1], divisor.shape[:-1])
    rest = np.zeros((*shape, max(f.shape[-1], k)), np.int64)
    rest[..., : f.shape[-1]] = f
    for top in range(rest.shape[-1] - 1, k - 1, -1):
        window = rest[..., top - k : top + 1]
        window[:] = F.add(window, F.mul(F.neg(rest[..., top, None]), divisor))
    return rest[..., :k]


def factor(F: GF, f: Array) -> list[int] | None:
    """A proper monic factor of f, by trial division. None if f is irreducible."""
    for degree in range(1, (len(f) - 1) // 2 + 1):
        divisors = np.array([(*low, 1) for low in product(range(F.q), repeat=degree)])
        exact = divisors[~remainder(F, f, divisors).any(axis=1)]
        if len(exact):
            return list(exact[0].tolist())
    return None
