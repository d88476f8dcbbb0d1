"""Places, and the functions x^i b_j as series at many places at once.

`_ROUTINES` lists the classes of curves that this file knows. Any other, even a subclass of one of them, is left to
the plain routines.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from prmspec.reference.algebra.elements import as_array
from prmspec.reference.algebra.fields import Array
from prmspec.reference.beyond.between_levels import BetweenLevels
from prmspec.reference.curves import MAX_ENTRIES, Curve, Function, Hermitian, Line
from prmspec.reference.errors import within
from prmspec.reference.seam import TWINS
from prmspec.reference.tower import Tower
from prmspec.reference.tuned import series, tower
from prmspec.reference.tuned.fibres import places_above

_BATCH = 2**23  # values worked out at a time, which bounds the memory


def _line_places(curve: Line) -> Array:
    return np.arange(curve.field.q)[:, None]


def _line_basis(curve: Line, places: Array, precision: int) -> Array:
    return series.constant(np.ones((1, len(places)), np.int64), precision)


def _hermitian_places(curve: Hermitian) -> Array:
    x = np.arange(curve.field.q)
    return places_above(curve.field, x[:, None], curve.field.power(x, curve.r + 1))


def _hermitian_basis(curve: Hermitian, places: Array, precision: int) -> Array:
    F = curve.field
    x = series.variable(places[:, 0], precision)
    y = series.artin_schreier(F, curve.r, series.power(F, x, curve.r + 1), places[:, 1])
    return series.power(F, y[:, None], np.arange(curve.r)[:, None])


def _places_between_levels(curve: BetweenLevels) -> Array:
    z = np.arange(curve.field.q)
    is_least = z == curve.field.add(z[:, None], as_array(curve.V)).min(axis=1)
    above = tower.places(curve)
    return np.asarray(above[is_least[above[:, -1]]])


class _Routines(NamedTuple):
    places: Callable[[Any], Array]
    expand_basis: Callable[[Any, Array, int], Array]


_ROUTINES: dict[type[Curve], _Routines] = {
    Line: _Routines(_line_places, _line_basis),
    Hermitian: _Routines(_hermitian_places, _hermitian_basis),
    Tower: _Routines(tower.places, tower.expand_basis),
    BetweenLevels: _Routines(_places_between_levels, tower.expand_basis),
}


def places(curve: Curve) -> Array:
    if type(curve) not in _ROUTINES:
        return np.asarray(TWINS["curves.places"](curve))
    return _ROUTINES[type(curve)].places(curve)


def tower_ring_basis(curve: Tower) -> list[Function]:
    if type(curve) not in _ROUTINES:
        return list(TWINS["curves.tower_ring_basis"](curve))
    return tower.ring_basis(curve)


def expand_basis(curve: Curve, places: Array, precision: int) -> Array:
    """Entry [u, j, i] is the coefficient of t^u in b_j at places[i]."""
    if type(curve) not in _ROUTINES:
        return curve.expansion_table(curve.b, places, precision)
    return _ROUTINES[type(curve)].expand_basis(curve, places, precision)


def expand(curve: Curve, pole_orders: Array, places: Array, precision: int) -> Array:
    if type(curve) not in _ROUTINES:
        return np.asarray(TWINS["curves.expand"](curve, pole_orders, places, precision))
    H = curve.semigroup
    per_place = precision * max(len(pole_orders), H.period)
    within(per_place * len(places), MAX_ENTRIES, "the number of function values")
    if per_place * len(places) <= _BATCH:
        return _expand(curve, pole_orders, places, precision)
    table = np.empty((precision, len(pole_orders), len(places)), np.int64)
    some_orders = max(1, _BATCH // precision)
    some_places = max(1, _BATCH // per_place)
    for k in range(0, len(pole_orders), some_orders):
        for i in range(0, len(places), some_places):
            part = _expand(curve, pole_orders[k : k + some_orders], places[i : i + some_places], precision)
            table[:, k : k + some_orders, i : i + some_places] = part
    return table


def _expand(curve: Curve, pole_orders: Array, places: Array, precision: int) -> Array:
    F = curve.field
    H = curve.semigroup
    j = pole_orders % H.period
    for gap in pole_orders[pole_orders < H.minima[j]].tolist():
        curve.require_pole_number(gap)
    x = series.variable(places[None, :, 0], precision)
    if H.period == 1:
        return series.power(F, x, pole_orders[:, None])
    exponents, which = np.unique((pole_orders - H.minima[j]) // H.period, return_inverse=True)
    x_i = series.power(F, x, exponents[:, None])
    return series.multiply(F, x_i[:, which], expand_basis(curve, places, precision)[:, j])
