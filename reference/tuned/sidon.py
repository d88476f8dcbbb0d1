"""The two long loops of Section 3."""

from collections.abc import Iterator, Sequence
from math import comb, isqrt

import numpy as np

from prmspec.reference.algebra.elements import as_array
from prmspec.reference.algebra.extensions import Extension, ExtensionElement
from prmspec.reference.algebra.fields import Array
from prmspec.reference.sidon import Collision

_FINGERPRINT_MODULUS = 2**62 - 57  # a prime; two residues add up without overflow
_BATCH = 2**21  # coefficients of powers that are held at a time


def first_collision(a: Sequence[int], d: int) -> Collision | None:
    """Sort the sums modulo a prime, in the plain routine's order, and compare exactly those that meet."""
    n = len(a)
    residues = np.array([int(a_k) % _FINGERPRINT_MODULUS for a_k in a], np.int64)
    sums = np.zeros(comb(n + d, d), np.int64)
    sums[1 : n + 1] = residues
    filled = n + 1
    for weight in range(1, d):
        end = filled
        for k in range(n):  # the sums that start with a_k add it to the last few of the weight before
            count = comb(n - k + weight - 1, weight)
            sums[filled : filled + count] = (residues[k] + sums[end - count : end]) % _FINGERPRINT_MODULUS
            filled += count
    rising = sums.argsort(kind="stable")
    repeats = rising[1:][np.diff(sums[rising]) == 0]
    for later in np.sort(repeats):
        second = _counts(n, int(later))
        for earlier in np.flatnonzero(sums[:later] == sums[later]).tolist():
            first = _counts(n, earlier)
            if sum(int(a_k) * (i_k - j_k) for a_k, i_k, j_k in zip(a, first, second, strict=True)) == 0:
                return first, second
    return None


def _counts(n: int, index: int) -> list[int]:
    """The vector I of the sum with this index, when sums go by weight and then lexicographically."""
    weight = 0
    while index >= (of_this_weight := comb(n + weight - 1, weight)):
        index -= of_this_weight
        weight += 1
    counts = [0] * n
    k = 0
    while weight:
        starting_with_k = comb(n - k + weight - 2, weight - 1)
        if index < starting_with_k:
            counts[k] += 1
            weight -= 1
        else:
            index -= starting_with_k
            k += 1
    return counts


def _orbit(K: Extension, rows: Array, step: Array, count: int) -> Iterator[tuple[int, Array]]:
    """The rows times step^i for each i < count, in blocks: the first i, and each product as one integer."""
    numbering = K.base.q ** np.arange(K.k)
    block = rows
    length = 1
    while length < count and block.size < _BATCH:
        block = np.vstack([block, K.mul(block, step)])
        step = K.mul(step, step)
        length *= 2
    for first in range(0, count, length):
        yield first, (block @ numbering).reshape(length, len(rows))[: count - first]
        if first + length < count:
            block = K.mul(block, step)


def logarithms(gamma: ExtensionElement, order: int, targets: Sequence[ExtensionElement]) -> list[int]:
    """Baby steps and giant steps, many of each at a time."""
    K = gamma.ring
    base = gamma.coefficients
    rows = as_array([target.coefficients for target in targets])
    stride = min(isqrt(order * len(targets)), order)
    baby_steps = np.concatenate([numbers[:, 0] for _, numbers in _orbit(K, K.one[None], base, stride)])
    exponents = baby_steps.argsort()
    baby_steps = baby_steps[exponents]
    found = np.full(len(targets), -1)
    for first, numbers in _orbit(K, rows, K.power(base, -stride % order), -(-order // stride)):
        at = np.searchsorted(baby_steps, numbers) % stride
        giant_steps, target = np.nonzero(baby_steps[at] == numbers)
        found[target] = ((first + giant_steps) * stride + exponents[at[giant_steps, target]]) % order
    return [int(ell) for ell in found]
