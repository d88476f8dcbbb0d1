"""The spaces L(m P_inf) on the tower. The paper cites Shum, Aleshnikov, Kumar, Stichtenoth and Deolalikar for them.

This is not their algorithm but a plainer one of ours, which docs/tower.md proves. A reader of the paper may take
it on trust. Write x = z_1.

1. Every function with no pole but P_inf is a combination, over F_q[x], of the z_2^(e_2) ... z_t^(e_t) / x^A
   with all e_j < r. The `denominator_exponent` is A.
2. Such a combination may have other poles, but only at `BadPlaces`.
3. That it has none there is a list of linear conditions: its `polar_terms` must vanish. The depth of such a
   term is the number of times that the local parameter must multiply it before it is regular.
4. The b_j are a basis of the solutions, which `cancel_polar_terms` finds for one depth after another.
"""

from collections.abc import Sequence
from itertools import product

from prmspec.reference.algebra.elements import Element, Vector
from prmspec.reference.algebra.fields import square_root
from prmspec.reference.algebra.linear import combination
from prmspec.reference.algebra.multivariate import Point, variables
from prmspec.reference.curves import Curve, Function, elements_by_trace


def pole_order(f: Function, r: int) -> int:
    """At P_inf, z_i has pole order r^(t-i). With e_2, ..., e_t < r, no two monomials have the same."""
    t = len(f.names)
    weights = [r ** (t - i) for i in range(1, t + 1)]
    return max(sum(e * weight for e, weight in zip(exponents, weights, strict=True)) for exponents in f.terms)


def deepest_pole(r: int, t: int, k: int) -> int:
    """The highest power of 1/x in any z_2^(e_2) ... z_t^(e_t), at the `BadPlaces` with this k."""
    total = 0
    for j in range(k + 1, min(2 * k, t + 1)):
        i = 2 * k - j  # z_j has a pole where z_i has a zero, and of the same order
        total += (r - 1) * r ** (i - 1)
    return total


def denominator_exponent(r: int, t: int) -> int:
    """A: the deepest pole that any of those monomials has where x = 0."""
    return max(deepest_pole(r, t, k) for k in range(1, t + 1))


class BadPlaces:
    """All places with the coordinates (0, ..., 0, alpha, inf, ..., inf), where z_k = alpha and alpha^r + alpha = 0.

    There z_1, ..., z_k are power series, and z_i has a zero of order r^(i-1) for i < k. Each z_j with
    k < j < 2k is alpha^(r+1) / z_(2k-j) plus a regular function y_j. Each z_j = y_j from 2k on is totally
    ramified, with a simple pole. The y_j stay unknowns, which treats all these places at once, rational or not.
    """

    def __init__(self, tower: Curve, k: int, alpha: Element) -> None:
        r = square_root(tower.field.q)
        t = len(tower.coordinates)
        A = denominator_exponent(r, t)
        precision = 3 * A + 1  # 2A + 1 terms reach from the deepest pole to the constant, and a division loses up to A
        below = Point([alpha.zero()] * (k - 1) + [alpha])  # a place of F_k, where x is a local parameter too
        series = tower.local_coordinates(below, precision)
        unknowns = variables(series[0].one(), [f"y{j}" for j in range(1, t + 1)])
        z = {}  # each as a polynomial in the y_j, with series as coefficients
        for j, y_j in enumerate(unknowns, start=1):
            if j <= k:  # fact 1 of docs/tower.md: a known series, free of the unknowns
                z[j] = y_j.constant(series[j - 1])
            elif j < 2 * k:  # fact 4
                z[j] = y_j + z[2 * k - j] ** -1 * alpha ** (r + 1)
            else:  # fact 5
                z[j] = y_j
        self.z = Point(list(z.values()))
        self.k = k
        self.monomials = [(0,) * k + e for e in product(range(r), repeat=t - k)]  # in y_(k+1), ..., y_t

    def polar_terms(self, f: Function, depth: int) -> Vector:
        """The terms of f at this depth. It is regular here just if they vanish at every depth from 1 on.

        Written in the y_j, f has Laurent series as coefficients, and none of them may have a pole. A monomial
        with a ramified y_j has a pole of its own, so its series must even have a zero.
        """
        in_the_y = f(self.z)
        terms = []
        for exponents in self.monomials:
            series = in_the_y.coefficient(exponents)
            has_ramified = any(e_j > 0 for j, e_j in enumerate(exponents, start=1) if j >= 2 * self.k)
            least_allowed = 1 if has_ramified else 0
            terms.append(series[least_allowed - depth])
        return terms


def bad_places(tower: Curve) -> dict[Element, list[BadPlaces]]:
    """Every place but P_inf at which a z_j or 1/x has a pole, by the value of x there."""
    t = len(tower.coordinates)
    zero = Element(tower.field, 0)
    omega = [alpha for alpha in elements_by_trace(tower.field)[zero] if alpha != zero]
    places = {alpha: [BadPlaces(tower, 1, alpha)] for alpha in omega}
    places[zero] = [BadPlaces(tower, k, alpha) for k in range(2, t + 1) for alpha in omega]
    places[zero].append(BadPlaces(tower, t, zero))  # the one place (0, ..., 0), where 1/x alone has a pole
    return places


def cancel_polar_terms(
    basis: Sequence[Function], places: Sequence[BadPlaces], depth: int, local_parameter: Function
) -> list[Function]:
    """A basis, of least pole orders, of the combinations that have no polar terms at this depth.

    The given functions have no deeper ones. So if those of f cannot be cancelled by functions of smaller
    pole order at P_inf, then f times the local parameter has none.
    """
    field = local_parameter.unit.field
    r = square_root(field.q)
    solutions = []
    uncancelled: list[Function] = []
    their_terms: list[Vector] = []
    for f in sorted(basis, key=lambda f: pole_order(f, r)):
        terms = [c for place in places for c in place.polar_terms(f, depth)]
        factors = combination(field, their_terms, terms)
        if factors is None:
            uncancelled.append(f)
            their_terms.append(terms)
            solutions.append(local_parameter * f)
        else:
            solutions.append(f - sum((c * g for c, g in zip(factors, uncancelled, strict=True)), f.zero()))
    return solutions


def regular_functions(tower: Curve, monomials: Sequence[Function]) -> list[Function]:
    """b_0, ..., b_(rho-1): a basis over F_q[x] of the functions with no pole but P_inf that the monomials span."""
    r = square_root(tower.field.q)
    t = len(tower.coordinates)
    A = denominator_exponent(r, t)
    x = tower.coordinates[0]
    basis = [monomial / x**A for monomial in monomials]
    deepest = 2 * A + 1  # A from the monomial, A from the denominator, and 1 where a zero is needed
    for x_value, places in bad_places(tower).items():
        for depth in range(deepest, 0, -1):
            basis = cancel_polar_terms(basis, places, depth, x - x_value)
    basis.sort(key=lambda b: pole_order(b, r) % pole_order(x, r))
    index = pole_order(x, r) // len(monomials)  # 1, unless the monomials span only a subfield of F_t
    if [pole_order(b, r) for b in basis] != (index * tower.semigroup.minima).tolist():
        raise ArithmeticError("the pole orders of the tower's basis are not those of its semigroup")
    return _as_in_saved_codes(basis, r, t)


def _as_in_saved_codes(b: list[Function], r: int, t: int) -> list[Function]:
    """Any basis with these pole orders would do, but a saved code must be built again with the same one.

    Saved codes on the tower with r = 2 and t = 3 use these sums of the functions found above.
    """
    return [b[0], b[1], b[2] + b[0], b[3] + b[2] + b[0]] if (r, t) == (2, 3) else b
