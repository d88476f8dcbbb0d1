"""The tower's functions by Leonard's method, which has nothing in common with the reference's.

A finitely generated F_p[x]-module that holds the p-th power of each member consists of functions with no
pole but P_inf. Start with the module of 1 / x^A and the g z^E / x^A, where g = x^(r-1) + 1, whose other poles
all lie above x = 0. Drop the members whose p-th power falls furthest outside, until none falls outside.
The result has the pole numbers of the tower, so it misses no function.

z^E is z_2^(e_2) ... z_t^(e_t) with all e_j < r. Read in base r, E is its pole order. A linear map is a matrix
over F_p((x)), whose row E is the image of z^E.
"""

from functools import cache, reduce
from itertools import count

import numpy as np

from prmspec.schoolbook.fields import GF, Array
from prmspec.schoolbook.laurent import Laurent


def _conductor(r: int, t: int) -> int:
    return int(r**t - r ** ((t + 1) // 2))


def tower_pole_number(r: int, t: int, a: int) -> bool:
    if t == 1 or a >= _conductor(r, t):
        return a >= 0
    return a % r == 0 and tower_pole_number(r, t - 1, a // r)


def _one_level_up(r: int, u: Laurent, below: Laurent, exponents: Array) -> Laurent:
    """The map that takes f z^e to below(f) z^exponents[e], where z^r + z = u."""
    top = int(exponents.max())
    powers = np.zeros((top + 1, top // r + 1, r), np.int64)  # [n, i, k] is the coefficient of u^i z^k in z^n
    powers[:r, 0] = np.eye(r, dtype=np.int64)
    for n in range(r, top + 1):
        powers[n] = (np.roll(powers[n - r], 1, axis=0) - powers[n - r + 1]) % u.p
    total = below.kronecker(powers[exponents, 0])
    for i in range(1, top // r + 1):
        below = below.times(u)
        total = total.plus(below.kronecker(powers[exponents, i]))
    return total


def _divided_by_g(p: int, r: int, terms: Array) -> Array:
    quotient = terms.copy()
    for i in range(r - 1, len(terms)):
        quotient[i] = (quotient[i] - quotient[i - (r - 1)]) % p
    return quotient


def _frobenius(p: int, r: int, t: int, precision: int) -> Laurent:
    """Row E is (z^E)^p.

    Each level has the maps that multiply by u = z^r / (z^(r-1) + 1) and by v = 1/u. With the v of the level below,
    the tower's equation gives u = z^(r+1) v and 1/z = (z^(r-1) + 1) v; and the new v is 1/z + 1/z^r.
    """
    one = np.eye(precision, 1, dtype=np.int32)[:, :, None]
    frobenius = Laurent(p, 0, one)
    u = Laurent(p, r, _divided_by_g(p, r, one))
    v = Laurent(p, -r, one + np.roll(one, r - 1))
    e = np.arange(r)
    for level in range(2, t + 1):
        frobenius = _one_level_up(r, u, frobenius, p * e)
        if level == t:
            break
        next_u = _one_level_up(r, u, v, e + r + 1)
        if level < t - 1:
            v_to_r = reduce(Laurent.times, [v] * r)
            parts = [(v, e + r - 1), (v, e), (v_to_r, e + r * (r - 1)), (v_to_r, e)]
            v = reduce(Laurent.plus, [_one_level_up(r, u, *part) for part in parts])
        u = next_u
    return frobenius


def _starting_powers(p: int, r: int, t: int, A: int) -> Laurent:
    """The p-th powers of the first basis, in that basis, below x^(2A).

    No later term matters. x^(2A) times any member has no pole but P_inf, and so stays in every smaller module.
    """
    end = 2 * A + (p - 1) * A
    attempts = (_frobenius(p, r, t, (end + r + A) << doublings) for doublings in count())
    frobenius = next(attempt for attempt in attempts if attempt.end > end)
    terms = frobenius.terms[: end + 1 - frobenius.low].copy()
    shift = p * (r - 1)  # g^p = x^shift + 1
    terms[shift:, 1:] = (terms[shift:, 1:] + terms[:-shift, 1:]) % p
    terms[:, :, 1:] = _divided_by_g(p, r, terms[:, :, 1:])
    return Laurent(p, frobenius.low - (p - 1) * A, terms).trimmed()


def _dependencies(p: int, matrix: Array, order: Array) -> tuple[Array, Array, Array]:
    """Taking rows in this order: those that are independent, the other non-zero ones, and C with others = C first."""
    used = order[matrix[order].any(axis=1)]
    width = matrix.shape[1]
    rows = np.hstack([matrix[used], np.eye(len(used), dtype=np.int32)])
    independent = np.zeros(len(used), bool)
    for i, row in enumerate(rows):
        if row[:width].any():
            independent[i] = True
            j = row.nonzero()[0][0]
            later = i + 1 + rows[i + 1 :, j].nonzero()[0]
            rows[later] = (rows[later] - rows[later, j, None] * pow(int(row[j]), -1, p) * row) % p
    return used[independent], used[~independent], -rows[~independent, width:][:, independent] % p


def _product(a: Array, b: Array) -> Array:
    """Exact, as the sums are small integers."""
    return np.asarray(a.astype(float) @ b.astype(float)).astype(np.int32)


def _shifted(terms: Array, n: int) -> Array:
    """x^n times a series, within the same window of exponents."""
    moved = np.zeros_like(terms)
    if n > 0:
        moved[n:] = terms[:-n]
    else:
        moved[:n] = terms[-n:]
    return moved


@cache
def _basis(p: int, r: int, t: int) -> tuple[int, Array, Array]:
    """A; the least pole order in each class; and [i, j, E], the coefficient of x^i times the E-th starting function."""
    rho = r ** (t - 1)
    A = (r - 1) * r ** (t - 3) if t >= 3 else 0
    orders = np.arange(rho) - A * rho
    orders[1:] += (r - 1) * rho
    basis = np.zeros((A + r + 1, rho, rho), np.int32)
    basis[0] = np.eye(rho)
    if t <= 2:  # z_2 has no pole above x = 0
        return A, orders, basis
    powers = _starting_powers(p, r, t, A)
    while powers.low < 0:
        # The members whose power has no term in the lowest x^low: subtract C b[first], and multiply b[first] by x.
        T = powers.terms
        first, others, C = _dependencies(p, T[0], orders.argsort())
        orders[first] += rho
        for rows, shift in [(basis, 1), (T, p)]:
            rows[:, others] = (rows[:, others] - _product(C, rows[:, first])) % p
            rows[:, first] = _shifted(rows[:, first], shift)
        T[:, :, first] = _shifted((T[:, :, first] + _product(T[:, :, others], C)) % p, -1)
        powers = powers.trimmed()
    if any(not tower_pole_number(r, t, a) or tower_pole_number(r, t, a - rho) for a in orders.tolist()):
        raise ArithmeticError(f"the oracle did not find the pole numbers of the tower ({r}, {t})")
    return A, orders, basis


def regular_functions(F: GF, r: int, t: int, places: Array) -> list[tuple[int, Array]]:
    """For each class modulo r^(t-1), the least pole order in it, and the values of a function that has it."""
    A, orders, basis = _basis(F.p, r, t)
    x = places[:, 0]
    start = F.power(x, -A % (F.q - 1))[None]
    for z in places.T[:0:-1]:
        start = F.mul(F.powers(z, r)[:, None], start).reshape(-1, len(places))
    start[1:] = F.mul(F.add(F.power(x, r - 1), 1), start[1:])
    values = start  # up to level 2, the first basis is the last
    if t >= 3:
        alphas = np.unique(x)
        at_alphas = F.product(F.powers(alphas, len(basis)).T, basis.reshape(len(basis), -1))
        for alpha, coefficients in zip(alphas, at_alphas, strict=True):
            values[:, x == alpha] = F.product(coefficients.reshape(basis.shape[1:]), start[:, x == alpha])
    return list(zip(orders.tolist(), values, strict=True))
