"""The roots of Q(Y) that are power series (Roth and Ruckenstein)."""

import numpy as np

from prmspec.reference import series
from prmspec.reference.fields import Array, Field
from prmspec.reference.matrices import matmul
from prmspec.reference.polynomials import hasse, trim


def series_roots(F: Field, Q: Array, k: int) -> Array:
    """At most deg Q series modulo t^k, as rows, among which is the start of every root of Q.

    Entry Q[u, j] is the coefficient of t^u Y^j. A root starts with a root y of Q(0, Y), and goes on with a
    root of Q(t, y + tY). Each step spends at most deg Q(0, Y) coefficients, a number that never grows,
    so Q must be known for k deg Q coefficients from its first non-zero one.
    """
    terms = Q.shape[1]
    branches: list[tuple[list[int], Array]] = [([], Q)]
    for remaining in range(k, 0, -1):
        grown = []
        for start, R in branches:
            R = R[series.support(R)[0] :]
            leading = trim(R[0])
            R = R[: (len(leading) - 1) * remaining + 1]
            ys = F.roots(leading)
            for y, translation in zip(
                ys.tolist(), hasse(F, ys, terms, terms).transpose(1, 2, 0), strict=True
            ):
                grown.append(([*start, y], series.shift(matmul(F, R, translation), np.arange(terms))))
        branches = grown
    return np.array([start for start, _ in branches], np.int64).reshape(-1, k)
