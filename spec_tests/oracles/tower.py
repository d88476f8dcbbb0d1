"""The tower's functions by Leonard's method, which has nothing in common with the reference's.

A finitely generated F_p[x]-module that holds the p-th power of each member consists of functions with no
pole but P_inf. Start with the module of the z^E / x^A, and drop the members whose p-th power falls outside,
until there are none. The result has the pole numbers of the tower, so it misses no function.

A function is a Laurent series over GF(p) in 1/z_t, the local parameter at P_inf. Here that is an array
whose entry i is the coefficient of z_t^(top - i).
"""

from functools import cache, partial, reduce

import numpy as np

from prmspec.spec_tests.oracles.fields import GF, Array


def tower_pole_number(r: int, t: int, a: int) -> bool:
    if t == 1 or a >= r**t - r ** ((t + 1) // 2):
        return a >= 0
    return a % r == 0 and tower_pole_number(r, t - 1, a // r)


def _times(p: int, f: Array, g: Array) -> Array:
    return np.convolve(f.astype(float), g.astype(float))[: len(f)].astype(np.int64) % p


def _inverse(p: int, f: Array) -> Array:
    g = np.zeros_like(f)
    g[0] = 1  # every series here starts with 1
    for i in range(1, len(f)):
        g[i] = -(f[i:0:-1] @ g[:i]) % p
    return g


def _spread(f: Array, n: int) -> Array:
    """The n-th power, for a power n of p."""
    g = np.zeros_like(f)
    g[..., ::n] = f[..., : g[..., ::n].shape[-1]]
    return g


def _later(f: Array, n: int) -> Array:
    return np.concatenate([np.zeros(n, np.int64), f])[: len(f)]


def _coordinates(p: int, r: int, t: int, size: int) -> list[Array]:
    """z_1, ..., z_t, each from its leading term on. With v = 1/z, the tower reads v_i^r + v_i = 1/(z^r + z)."""
    z = [np.eye(1, size, dtype=np.int64)[0]]
    for order in (r**i for i in range(1, t)):
        right = _inverse(p, (_spread(z[0], r) + _later(z[0], order - order // r)) % p)
        v = right
        for _ in range(size.bit_length()):
            v = (right - _later(_spread(v, r), order * (r - 1))) % p
        z.insert(0, _inverse(p, v))
    return z


def _closed_part(p: int, module: Array, x: Array, rho: int, top: int) -> Array:
    """Of a basis with rising pole orders up to top / p, the combinations whose p-th power is in its module.

    A row is a series, and then the coefficients of the same function in the first basis.
    """
    # Multiplying by x brings later terms forward, so fewer are compared than are known.
    size = len(x) - int(module[0].nonzero()[0][0])
    series, multiples = module[:, : len(x)], dict[int, Array]()
    for row in series:
        start = int(row.nonzero()[0][0])
        f = row[start:][:size]
        while start >= 0 and start not in multiples:
            multiples[start], f, start = f[: size - start], _times(p, f, x[:size]), start - rho
    powers = np.zeros((len(module), size), np.int64)
    powers[:, ::p] = series[:, top - top // p :][:, : len(powers[0, ::p])]
    for start, tail in sorted(multiples.items()):
        active = powers[:, start].nonzero()[0]
        powers[active, start:] = (powers[active, start:] - powers[active, start, None] * tail) % p
    rows, kept = np.hstack([powers, module]), []
    for i, row in enumerate(rows):
        if row[:size].any():
            j = row.nonzero()[0][0]
            active = i + 1 + rows[i + 1 :, j].nonzero()[0]
            rows[active] = (rows[active] - rows[active, j, None] * pow(int(row[j]), -1, p) * row) % p
        else:
            kept.append(i)
    return rows[kept, size:]


@cache
def _basis(p: int, r: int, t: int) -> tuple[Array, list[tuple[int, Array]]]:
    """The pole orders of the starting monomials, and the least function in each class in terms of them."""
    rho = r ** (t - 1)
    A = (r - 1) * r ** (t - 3) if t >= 3 else 0
    orders = np.arange(-A * rho, r**t - r ** ((t + 1) // 2) + rho)
    top = p * int(orders[-1])
    size = 2 * top + (p + 1) * (A + r) * rho  # too few would keep too many functions, which is checked below
    x, *z = _coordinates(p, r, t, size)
    monomials = [reduce(partial(_times, p), [_inverse(p, x)] * A, np.eye(1, size, dtype=np.int64)[0])]
    for coordinate in z[::-1]:
        step = len(monomials)
        for _ in range((r - 1) * step):
            monomials.append(_times(p, monomials[-step], coordinate))
    while len(monomials) < len(orders):
        monomials.append(_times(p, monomials[-rho], x))
    series = np.array([_later(f, top - a) for f, a in zip(monomials, orders.tolist(), strict=True)])
    module = np.hstack([series, np.eye(len(orders), dtype=np.int64)])
    while len(smaller := _closed_part(p, module, x, rho, top)) < len(module):
        module = smaller
    found = [top - int(row.nonzero()[0][0]) for row in module]
    if found != [a for a in orders.tolist() if tower_pole_number(r, t, a)]:
        raise ArithmeticError(f"the oracle did not find the pole numbers of the tower ({r}, {t})")
    least = {a % rho: (a, row[size:]) for a, row in reversed(list(zip(found, module, strict=True)))}
    return orders, [least[j] for j in range(rho)]


def regular_functions(F: GF, r: int, t: int, places: Array) -> list[tuple[int, Array]]:
    """For each class modulo r^(t-1), the least pole order in it, and the values of a function that has it."""
    orders, least = _basis(F.p, r, t)
    rho, x = r ** (t - 1), places[:, 0]
    monomials = F.power(x, int(orders[0]) // rho % (F.q - 1))[None]
    for z in places.T[:0:-1]:
        monomials = F.mul(F.powers(z, r)[:, None], monomials).reshape(-1, len(places))
    monomials = F.mul(F.powers(x, len(orders) // rho + 1)[:, None], monomials).reshape(-1, len(places))
    values = F.product([coefficients for _, coefficients in least], monomials[: len(orders)])
    return [(a, row) for (a, _), row in zip(least, values, strict=True)]
