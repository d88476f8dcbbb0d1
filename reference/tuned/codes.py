"""Generator matrices, and the functions of a code as series."""

from math import comb

import numpy as np

from prmspec.reference.algebra.fields import Array, Field
from prmspec.reference.beyond.combinations import Combined
from prmspec.reference.codes import AGCode, FunctionCode
from prmspec.reference.constructions import ConstructionI, Substitution
from prmspec.reference.reed_muller import PuncturedRM
from prmspec.reference.tuned import series
from prmspec.reference.tuned.curves import expand
from prmspec.reference.tuned.matrices import matmul


def substitute(F: Field, f: Array, d: int) -> Array:
    """Every monomial of degree at most d, along axis 1, with the series f[:, i] in place of x_i.

    The monomials of one degree that start with x_i are x_i times the last few of the degree before.
    """
    precision, n, count = f.shape
    values = np.zeros((precision, comb(n + d, d), count), np.int64)
    values[0, 0] = 1
    values[:, 1 : n + 1] = f
    filled = n + 1
    for degree in range(1, d):
        end = filled
        for i in range(n):
            from_x_i_on = comb(n - i + degree - 1, degree)
            factors = values[:, end - from_x_i_on : end]
            values[:, filled : filled + from_x_i_on] = series.multiply(F, f[:, i, None], factors)
            filled += from_x_i_on
    return values


def _inherits(code: FunctionCode, method: str, kind: type) -> bool:
    """Whether the code's method is that of this class. Functions that a subclass defines anew are left to it."""
    return getattr(type(code), method) is getattr(kind, method)


def expand_substitutes(code: Substitution, places: Array, precision: int) -> Array:
    """Entry [u, k, i] is the coefficient of t^u in f_k at places[i]."""
    if _inherits(code, "substitutes", ConstructionI):
        return expand(code.curve, code.pole_orders, places, precision)
    if not (isinstance(code, Combined) and _inherits(code, "substitutes", Combined)):
        return code.curve.expansion_table(code.substitutes(), places, precision)
    orders = sorted(set().union(*code.combinations))
    coefficients = np.array([[f.get(order, 0) for order in orders] for f in code.combinations])
    step = max(1, 2**24 // (precision * max(len(orders), code.curve.semigroup.period)))
    parts = [
        matmul(code.field, coefficients, expand(code.curve, np.array(orders), places[start : start + step], precision))
        for start in range(0, len(places), step)
    ]
    return np.concatenate(parts, axis=-1)


def expand_functions(code: FunctionCode, places: Array, precision: int) -> Array:
    """Entry [u, k, i] is the coefficient of t^u in the function of the k-th unit message at places[i]."""
    if isinstance(code, Substitution) and _inherits(code, "functions", Substitution):
        return substitute(code.field, expand_substitutes(code, places, precision), code.d)
    if isinstance(code, AGCode) and _inherits(code, "functions", AGCode):
        return expand(code.curve, code.pole_orders, places, precision)
    return code.curve.expansion_table(code.functions(), places, precision)


def function_values(code: FunctionCode) -> Array:
    return np.asarray(expand_functions(code, code.places, 1)[0])


def monomial_values(code: PuncturedRM) -> Array:
    return np.asarray(substitute(code.field, code.points.T[None], code.d)[0])
