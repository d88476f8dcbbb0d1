"""Gaussian elimination."""

import numpy as np

from prmspec.schoolbook.fields import GF, Array

_FEW_ROWS = 24


def systematic(F: GF, rows: Array, columns: list[int]) -> tuple[Array, list[int]]:
    """Reduce on the first of `columns` that are independent. Returns the rows and those columns."""
    rows, pivots = rows.copy(), list[int]()
    for j in columns:
        i = len(pivots)
        if i == len(rows):
            break
        below = rows[i:, j].nonzero()[0]
        if len(below):
            first = i + int(below[0])
            pivot = F.mul(F.inverse(rows[first, j]), rows[first])
            rows[first] = rows[i]
            rows = F.add(rows, F.mul(rows[:, j, None], F.neg(pivot)))
            rows[i] = pivot
            pivots.append(j)
    return rows, pivots


def echelon(F: GF, rows: Array) -> tuple[Array, list[int]]:
    """A basis of the span that is the identity on some columns, and those columns.

    Many rows are taken in two halves, each of which is cleared of the other by one product.
    """
    if len(rows) <= _FEW_ROWS:
        reduced, pivots = systematic(F, rows, np.flatnonzero(rows.any(axis=0)).tolist())
        return reduced[: len(pivots)], pivots
    half = len(rows) // 2
    upper, upper_pivots = echelon(F, rows[:half])
    lower, lower_pivots = echelon(F, cleared(F, rows[half:], upper, upper_pivots))
    return np.vstack([cleared(F, upper, lower, lower_pivots), lower]), upper_pivots + lower_pivots


def cleared(F: GF, rows: Array, basis: Array, pivots: list[int]) -> Array:
    """What is left of the rows modulo the span of a basis that `echelon` gave."""
    return F.add(rows, F.product(F.neg(rows[:, pivots]), basis)) if pivots and len(rows) else rows


def rank(F: GF, rows: Array) -> int:
    """The rank. On a wide matrix, a sample of the columns usually shows it to be full."""
    sample = rows[:, :: max(1, rows.shape[1] // (4 * len(rows) + 1))]
    if sample.shape != rows.shape and len(echelon(F, sample)[1]) == len(rows):
        return len(rows)
    return len(echelon(F, rows)[1])


def depths(F: GF, flag: Array, vectors: Array) -> tuple[list[int | None], list[bool]]:
    """For each vector, the least i with it in the span of flag[: i + 1]: -1 for zero, None if there is none.

    Also, for each row of the flag, whether it enlarges the span of those before it.
    """
    rest, depth, enlarges = np.vstack([flag, vectors]), np.full(len(vectors), -1), []
    for i in range(len(flag)):
        row, rest = rest[0], rest[1:]
        enlarges.append(bool(row.any()))
        if row.any():
            j = row.nonzero()[0][0]
            depth[rest[len(rest) - len(vectors) :, j] != 0] = i
            rest = F.add(rest, F.mul(rest[:, j, None], F.mul(F.neg(F.inverse(row[j])), row)))
    return [None if left.any() else int(i) for i, left in zip(depth, rest, strict=True)], enlarges
