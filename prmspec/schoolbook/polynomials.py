"""Polynomials over a field: Reed-Muller monomials, residues and irreducibility."""

from collections import deque
from collections.abc import Iterator
from itertools import product

import numpy as np

from prmspec.schoolbook.fields import GF, Array
from prmspec.schoolbook.linear import rank


def _products_by_degree(F: GF, rows: Array, most: int) -> Iterator[Array]:
    """For each degree from 0 on, the coordinate-wise products of so many rows, in lexicographic order."""
    values = np.ones_like(rows[:1])
    last_factor = np.zeros(1, np.int64)
    yield values
    for _ in range(most):
        shorter, last_factor = np.nonzero(np.arange(len(rows)) >= last_factor[:, None])
        values = F.mul(values[shorter], rows[last_factor])
        yield values


def products(F: GF, rows: Array, degree: int) -> Array:
    """The coordinate-wise products of `degree` rows, repeats allowed, in lexicographic order."""
    return deque(_products_by_degree(F, rows, degree), maxlen=1)[0]


def reed_muller(F: GF, points: Array, d: int) -> Array:
    """The values of 1, x_1, ..., x_n, x_1^2, x_1 x_2, ... at the points."""
    return np.vstack(list(_products_by_degree(F, points.T, d)))


def remainder(F: GF, f: Array, divisor: Array) -> Array:
    """f modulo a monic divisor. The coefficients lie along the last axis, and other axes broadcast."""
    k = divisor.shape[-1] - 1
    shape = np.broadcast_shapes(f.shape[:-1], divisor.shape[:-1])
    rest = np.zeros((*shape, max(f.shape[-1], k)), F.dtype)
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


def residues(F: GF, modulus: Array, count: int) -> Array:
    """The rows x^0, ..., x^(count-1), modulo a monic polynomial."""
    rows = [np.eye(1, len(modulus) - 1, dtype=F.dtype)[0]]
    while len(rows) < count:
        times_x = np.concatenate([F.array([0]), rows[-1]])
        rows.append(F.sub(times_x, F.mul(times_x[-1], modulus))[:-1])
    return np.array(rows)


def is_irreducible(F: GF, f: Array) -> bool:
    """Berlekamp's test of a monic f: it divides x^(q^k) - x, and modulo f only the constants satisfy a^q = a."""
    k = len(f) - 1
    if k == 1:
        return True
    powers_of_x = residues(F, f, 2 * k)
    one, x = powers_of_x[:2]

    def times(a: Array) -> Array:
        """The matrix that multiplies by a."""
        shifted = np.zeros((k, 2 * k), F.dtype)
        for i in range(k):
            shifted[i, i : i + k] = a
        return F.product(shifted, powers_of_x)

    x_to_the_q = one
    for bit in f"{F.q:b}":
        x_to_the_q = F.product(x_to_the_q, times(x_to_the_q))
        x_to_the_q = F.product(x_to_the_q, powers_of_x[1 : k + 1]) if bit == "1" else x_to_the_q
    step = times(x_to_the_q)
    rows = [one]
    while len(rows) < k:
        rows.append(F.product(rows[-1], step))
    frobenius = np.array(rows)
    image = x
    for _ in range(k):
        image = F.product(image, frobenius)
    return np.array_equal(image, x) and rank(F, F.sub(frobenius, np.eye(k, dtype=F.dtype))) == k - 1
