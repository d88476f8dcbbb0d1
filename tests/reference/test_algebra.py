"""The arrays of matrices, series and polynomials inside tuned/, against their definitions."""

from math import comb

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from judges import field_oracle, random_elements

from prmspec.reference import field_of_order
from prmspec.reference.algebra.matrices import information_set, matmul, rank, row_reduce
from prmspec.reference.progress import advance, watched
from prmspec.reference.seam import TWINS
from prmspec.reference.tuned import interpolation, matrices, polynomials, series, tableau
from prmspec.reference.tuned.roots import series_roots
from prmspec.schoolbook import linear

matmul_plain = TWINS["matrices.matmul"]


def product_plain(F, a, b):
    """The product of matrices of polynomials, by its definition."""
    terms = [matmul_plain(F, coefficient, b) for coefficient in a]
    total = np.zeros((len(a) + len(b) - 1, *terms[0].shape[1:]), np.int64)
    for i, term in enumerate(terms):
        total[i : i + len(b)] = F.add(total[i : i + len(b)], term)
    return total


@pytest.mark.parametrize("q", [2, 7, 8, 9])
@pytest.mark.parametrize("shapes", [((2, 3), (3, 5)), ((5, 3), (3, 2)), ((2, 4, 3), (3, 1)), ((1, 3), (2, 3, 4))])
def test_matrix_products(q, shapes):
    F = field_of_order(q)
    a, b = random_elements(F, *shapes[0]), random_elements(F, *shapes[1], seed=1)
    assert matmul(F, a, b).tolist() == matmul_plain(F, a, b).tolist()
    assert matmul(F, a, b).dtype == np.int64
    if b.ndim == 2:
        assert matmul(F, a, b).tolist() == field_oracle(F).product(a, b).tolist()


@pytest.mark.parametrize("q", [7, 4, 9, 256, 512])
@pytest.mark.parametrize(
    "shapes", [((40, 70), (70, 9)), ((9, 50), (50, 300)), ((2, 30, 31), (31, 32)), ((3, 900), (900, 7))]
)
@pytest.mark.parametrize("most_entries", [3000, 2**25])
def test_large_matrix_products_whole_and_in_halves(monkeypatch, q, shapes, most_entries):
    monkeypatch.setattr(matrices, "_MOST_ENTRIES", most_entries)
    F = field_of_order(q)
    a, b = random_elements(F, *shapes[0]), random_elements(F, *shapes[1], seed=1)
    assert np.array_equal(matmul(F, a, b), matmul_plain(F, a, b))


class BarePrime:
    """All that `matmul` needs of a prime field, without its tables."""

    def __init__(self, p):
        self.p, self.degree = p, 1


@pytest.mark.parametrize(
    ("p", "k"),
    [(251, 268), (251, 269), (251, 273), (4099, 1), (4099, 2), (2097143, 2048), (2097143, 2051), (2097143, 9001)],
)
def test_products_are_exact_on_both_sides_of_each_change_of_precision(p, k):
    a = np.full((2, k), p - 2)
    a[1, 1:] = p - 1
    assert matmul(BarePrime(p), a, a.T).tolist() == (a.astype(object) @ a.T.astype(object) % p).tolist()


@pytest.mark.parametrize("q", [2, 9])
def test_elimination(q):
    F = field_of_order(q)
    G = field_oracle(F)
    a = G.product(random_elements(F, 6, 3), random_elements(F, 3, 7, seed=1))
    a[1] = 0
    expected, columns = linear.systematic(G, a, list(range(7)))
    rows, pivots = row_reduce(F, a)
    assert sorted(zip(pivots, rows.tolist(), strict=True)) == list(zip(columns, expected.tolist(), strict=False))
    assert rank(F, a) == len(columns) == len(information_set(F, a)[0])
    independent = G.product(np.tril(np.ones((len(rows), len(rows)), int)), rows)
    J, back = information_set(F, independent)
    assert G.product(independent[:, J], back).tolist() == np.eye(len(J)).tolist()
    assert information_set(F, np.zeros((1, 2), np.int64))[0] == []


def test_series():
    F = field_of_order(9)
    f, g = random_elements(F, 2, 11, 2)
    g[0] = [1, 5]
    product = product_plain(F, f[..., None, None], g[..., None, None])[:11, :, 0, 0]
    assert series.multiply(F, f, g).tolist() == product.tolist()
    assert series.divide(F, product, g).tolist() == f.tolist()
    cube = series.multiply(F, f, series.multiply(F, f, f))
    assert series.power(F, f, 3).tolist() == series.frobenius(F, f, 3).tolist() == cube.tolist()
    assert series.power(F, f, np.array([0, 1])).T.tolist() == [[1] + [0] * 10, f[:, 1].tolist()]
    assert series.power(F, f[:, :1], np.array([0, 0])).shape == (11, 2)
    assert series.shift(np.array([[1, 2], [3, 4]]), np.array([0, 1])).tolist() == [[1, 0], [3, 2]]
    assert series.variable(np.array([5]), 3).tolist() == [[5], [1], [0]]
    assert series.artin_schreier(F, 3, F.add(cube, f), f[0]).tolist() == f.tolist()


@pytest.mark.parametrize("batch", [(), (2,)])
@pytest.mark.parametrize(("da", "db", "m", "n"), [(1, 1, 1, 1), (2, 5, 3, 2), (7, 3, 1, 3), (10, 12, 2, 2)])
def test_polynomial_matrix_products(monkeypatch, batch, da, db, m, n):
    monkeypatch.setattr(polynomials, "_BATCH", 100)
    F = field_of_order(9)
    a, b = random_elements(F, da, *batch, m, 2), random_elements(F, db, *batch, 2, n, seed=1)
    a[1:, ..., 0, :] = b[2:, ..., 0] = 0
    expected = product_plain(F, a, b)
    assert polynomials.product(F, a, b).tolist() == expected.tolist()
    assert polynomials.product(F, a, b, db).tolist() == expected[:db].tolist()


def test_trim():
    assert polynomials.trim(np.array([[0], [1], [0]])).tolist() == [[0], [1]]
    assert polynomials.trim(np.zeros((3, 1), int)).tolist() == [[0]]


@pytest.mark.parametrize("batch", [1, 40, 2**22])
@pytest.mark.parametrize("alphas", [[0], [0, 0], [0, 2, 3, 1, 4]])
def test_polynomials_act_on_series_through_their_taylor_coefficients(monkeypatch, batch, alphas):
    monkeypatch.setattr(polynomials, "_BATCH", batch)
    F = field_of_order(5)
    a, f = random_elements(F, 7, 2, 2), random_elements(F, 4, len(alphas), 2, 1)
    local = [[sum(comb(j, v) * x ** (j - v) * a[j] for j in range(v, 7)) % 5 for x in alphas] for v in range(4)]
    assert polynomials.taylor(F, a, np.array(alphas), 4).tolist() == np.array(local).tolist()
    expected = product_plain(F, np.array(local), f)[:4]
    assert polynomials.act(F, a, np.array(alphas), f).tolist() == expected.tolist()


def compare_interpolation(q, s, count, mu, chains, period, seed):
    F = field_of_order(q)
    alphas, conditions = np.arange(count)[::-1], random_elements(F, s, count, mu, chains, seed=seed)
    conditions[0, :, :, 0] = 0
    orders = np.random.default_rng(seed).integers(-3, 6, size=mu)
    plain = tableau.solve(tableau.Tableau, F, alphas, conditions, orders, period)
    quick = tableau.solve(tableau.one_at_a_time(F), F, alphas, conditions, orders, period)
    done = []
    with pytest.MonkeyPatch.context() as patch, watched(lambda *step: done.append(step)):
        patch.setattr(interpolation, "_LEAF_ENTRIES", 2 * s * mu * chains)
        patch.setattr(tableau, "_RUN", 3)
        patch.setattr(interpolation, "_BLOCKS_FROM", 0)
        tuned = interpolation.basis(F, alphas, conditions, orders, period)
        assert sum(n for what, n in done if what == "conditions imposed") * period == (plain.orders - orders).sum()
        least = interpolation.basis(F, alphas, conditions, orders, period, only_least=True)
    assert tuned.orders.tolist() == plain.orders.tolist() == quick.orders.tolist()
    assert least.orders.tolist() == [plain.orders.min()]
    for rows, stated in (plain, quick, tuned, least):
        assert not polynomials.act(F, rows, alphas, conditions).any()
        weights = np.where(rows != 0, period * np.arange(len(rows))[:, None, None] + orders, -99)
        assert weights.max(axis=(0, 2)).tolist() == stated.tolist()
    # A basis that meets the conditions is least just if its degrees add up to their rank.
    x_i = np.eye(count * s, dtype=np.int64)[:, :, None, None] * np.eye(mu, dtype=np.int64)
    values = [polynomials.act(F, a, alphas, conditions).transpose(2, 0, 1, 3).reshape(mu, -1) for a in x_i]
    assert (plain.orders - orders).sum() == period * linear.rank(field_oracle(F), np.vstack(values))


@pytest.mark.parametrize(
    "shape",
    [
        (5, 2, 5, 3, 3, 1, 0),
        (4, 3, 3, 4, 2, 2, 1),
        (9, 1, 4, 5, 4, 3, 2),
        (3, 2, 1, 2, 3, 1, 3),
        (3, 1, 3, 20, 5, 1, 4),
    ],
)
def test_interpolation(shape):
    compare_interpolation(*shape)


@pytest.mark.slow
@settings(max_examples=60)
@given(st.sampled_from([7, 8, 9]), *[st.integers(1, top) for top in (3, 7, 6, 5, 3, 1000)])
def test_every_kind_of_tableau_finds_a_least_basis(q, s, count, mu, chains, period, seed):
    compare_interpolation(q, s, count, mu, chains, period, seed)


def test_series_roots_with_a_repeated_root_and_a_shared_start():
    F = field_of_order(5)
    Q = np.array([0, 0, 1])[:, None, None, None]
    roots = [[1, 2, 3], [1, 2, 3], [1, 2, 0], [0, 0, 4]]
    grid = np.zeros((16, 5), np.int64)
    grid[: len(Q), 0] = Q.ravel()
    for root in roots:
        times_root = series.multiply(F, np.array(root + [0] * 13)[:, None], grid)
        grid = F.sub(np.roll(grid, 1, axis=1), times_root)
    assert sorted(series_roots(F, grid, 3).tolist()) == [[0, 0, 4], [1, 2, 0], [1, 2, 3]]
    assert series_roots(F, np.array([[2, 0, 1]]), 2).shape == (0, 2)


@pytest.mark.parametrize("q", [2**11, 3**7, 1031])
@pytest.mark.parametrize("repeats", [[2], [3], [6], [2, 2], [1, 3]])
def test_repeated_roots_in_a_large_field(q, repeats):
    F = field_of_order(q)
    roots = random_elements(F, len(repeats), 4)
    Q = np.zeros((30, sum(repeats) + 1), np.int64)
    Q[0, 0] = 5
    for root in roots.repeat(repeats, axis=0):
        Q = F.sub(np.roll(Q, 1, axis=1), series.multiply(F, np.pad(root, (0, 26))[:, None], Q))
    assert sorted(series_roots(F, Q, 4).tolist()) == sorted(roots.tolist())


def test_progress_is_reported_only_while_watched():
    seen = []
    with watched(lambda *step: seen.append(step)):
        advance("steps", 2)
        with watched(None):
            advance("hidden", 1)
        advance("steps", 3)
    advance("late", 1)
    assert seen == [("steps", 2), ("steps", 3)]
