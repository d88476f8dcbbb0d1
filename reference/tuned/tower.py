"""The tower's basis, with the conditions at each pole as one matrix of series. tower_basis.py has the reasons.

A monomial z^E = z_2^(e_2) ... z_t^(e_t) is numbered by E, read in base r. That is also its pole order.
"""

from functools import reduce
from math import comb

import numpy as np

from prmspec.reference.algebra.caches import per_object
from prmspec.reference.algebra.elements import Element
from prmspec.reference.algebra.fields import Array, Field
from prmspec.reference.algebra.multivariate import Multivariate
from prmspec.reference.curves import Function
from prmspec.reference.progress import advance
from prmspec.reference.tower import Tower
from prmspec.reference.tower_basis import deepest_pole, denominator_exponent
from prmspec.reference.tuned import series
from prmspec.reference.tuned.fibres import by_fibre, places_above, traces
from prmspec.reference.tuned.polynomials import act, product, trim
from prmspec.reference.tuned.tableau import Basis, BlockTableau, solve


def _A(X: Tower) -> int:
    return denominator_exponent(X.r, X.t)


def _right_side(X: Tower, z: Array) -> Array:
    F = X.field
    one = series.constant(np.ones_like(z[0]), len(z))
    return series.divide(F, series.frobenius(F, z, X.r), F.add(series.power(F, z, X.r - 1), one))


def places(X: Tower) -> Array:
    points = np.flatnonzero(traces(X.field))[:, None]
    for _ in range(1, X.t):
        points = places_above(X.field, points, _right_side(X, points[None, :, -1])[0])
    return points


def _coordinates(X: Tower, places: Array, precision: int) -> list[Array]:
    """z_1, z_2, ... as series in x - x(P), at places where they are finite."""
    z = [series.variable(places[:, 0], precision)]
    for start in places.T[1:]:
        z.append(series.artin_schreier(X.field, X.r, _right_side(X, z[-1]), start))
    return z


def _powers(X: Tower, z: Array) -> Array:
    """The column (1, z, ..., z^(r-1)) for each series in z."""
    return series.power(X.field, z[..., None, None], np.arange(X.r)[:, None])


def _kronecker(F: Field, factors: list[Array]) -> Array:
    """The Kronecker product of matrices of series."""

    def of_two(f: Array, g: Array) -> Array:
        every_product = series.multiply(F, g[..., None, :, None, :], f[..., :, None, :, None])
        return every_product.reshape(*f.shape[:-2], f.shape[-2] * g.shape[-2], -1)

    return reduce(of_two, factors)


def _translation(X: Tower, z: Array, zero: int, c: int) -> Array:
    """Row e is (y + c/z)^e in powers of y, times x^((r-1) zero), where z has a zero of that order."""
    F = X.field
    unit = z[zero:][: 2 * _A(X) + 1]
    c_over_unit = series.divide(F, series.constant(c, len(unit)), unit)
    e = np.arange(X.r)
    exponents = np.maximum(e[:, None] - e, 0)
    binomials = np.array([[comb(i, j) % F.p for j in range(X.r)] for i in range(X.r)])
    terms = F.mul(binomials, series.power(F, c_over_unit[:, None, None], exponents))
    return series.shift(terms, zero * (X.r - 1 - exponents))


def _regularity(X: Tower, k: int, alpha: int) -> Array:
    """Entry [u, E, c] is polar term c of z^E / x^A at depth 2A + 1 - u, at the `BadPlaces` with this k and alpha.

    Where x is not 0, the factor x^A is a unit, and is left out.
    """
    r = X.r
    depths = 2 * _A(X) + 1
    z = _coordinates(X, np.array([[0] * (k - 1) + [alpha]]), depths + _A(X))
    c = int(X.field.power(alpha, r + 1))
    factors = [_powers(X, z[j - 1][:depths, 0]) for j in range(2, k + 1)]
    for j in range(k + 1, min(2 * k, X.t + 1)):
        factors.append(_translation(X, z[2 * k - j - 1][:, 0], r ** (2 * k - j - 1), c))
    ramified_monomials = r ** max(X.t - 2 * k + 1, 0)
    factors.append(series.constant(np.eye(ramified_monomials, dtype=np.int64), depths))
    terms = _kronecker(X.field, factors)
    is_ramified = np.arange(terms.shape[-1]) % ramified_monomials > 0
    deepest = deepest_pole(r, X.t, k) + (_A(X) if k > 1 else 0) + is_ramified
    return series.shift(terms, depths - deepest)


def _submodule(X: Tower, basis: Basis, alpha: int, conditions: Array) -> Basis:
    """A basis of the functions in the span of `basis` that meet these conditions at x = alpha."""
    F = X.field
    alphas = np.array([alpha])
    conditions = conditions[conditions.any(axis=(1, 2)).argmax() :]
    remaining = act(F, basis.rows, alphas, conditions[:, None])
    step = solve(BlockTableau, F, alphas, remaining, basis.orders, X.semigroup.period)
    advance("fibres of the tower cleared of poles", 1)
    return Basis(trim(product(F, step.rows, basis.rows)), step.orders)


def _monomials(X: Tower) -> Array:
    """Entry [j, E] is the coefficient of z^E in the j-th of the curve's `monomials`, whose pole order is j."""
    coefficients = np.zeros((X.semigroup.period, *[X.r] * (X.t - 1)), np.int64)
    for j, monomial in enumerate(X.monomials()):
        for (_, *digits), c in monomial.terms.items():
            coefficients[j, *digits] = int(c)
    return coefficients.reshape(len(coefficients), -1)


@per_object
def numerators(X: Tower) -> Array:
    """Entry [u, j, E] is the coefficient of x^u z^E in x^A b_j."""
    X.require_basis_within_limits()
    rho = X.semigroup.period
    basis = Basis(_monomials(X)[None], np.arange(rho) - _A(X) * rho)
    if X.t == 1:
        return basis.rows
    omega = np.flatnonzero(traces(X.field) == 0)[1:].tolist()
    for alpha in omega:
        basis = _submodule(X, basis, alpha, _regularity(X, 1, alpha))
    above_zero = [_regularity(X, k, alpha) for k in range(2, X.t + 1) for alpha in omega]
    above_zero.append(_regularity(X, X.t, 0))
    basis = _submodule(X, basis, 0, np.concatenate(above_zero, axis=-1))
    if not np.array_equal(basis.orders, X.semigroup.minima):
        raise ArithmeticError("the pole orders of the tower's basis are not those of its semigroup")
    if (X.r, X.t) == (2, 3):  # as in the plain routine
        basis.rows[:, 2] ^= basis.rows[:, 0]
        basis.rows[:, 3] ^= basis.rows[:, 2]
    return basis.rows


def ring_basis(X: Tower) -> list[Function]:
    basis = []
    for numerator in numerators(X).swapaxes(0, 1):
        terms = []
        for u, E in np.argwhere(numerator).tolist():
            digits = [E // X.r**i % X.r for i in reversed(range(X.t - 1))]
            terms.append(((u - _A(X), *digits), Element(X.field, int(numerator[u, E]))))
        basis.append(Multivariate(Element(X.field, 1), X.coordinates[0].names, terms))
    return basis


def expand_basis(X: Tower, places: Array, precision: int) -> Array:
    """Entry [u, j, i] is the coefficient of t^u in b_j at places[i]."""
    F = X.field
    coefficients = numerators(X)
    x, *z = _coordinates(X, places, precision)
    one = series.constant(np.ones_like(x[0]), precision)
    denominator = series.divide(F, one, series.power(F, x, _A(X)))
    monomials = _kronecker(F, [denominator[..., None, None], *(_powers(X, z_j) for z_j in z)])[..., 0]  # [u, i, E]
    # The coefficients depend on x alone, so one matrix serves all the places of a fibre.
    fibres = by_fibre(places[:, 0])
    by_fibres = act(F, coefficients, fibres.alphas, fibres.grouped(monomials).mT)  # [u, fibre, j, slot]
    return fibres.listed(by_fibres.mT).mT
