"""The small curves and codes that several claims range over."""

from functools import cache

from sympy import factorint

from prmspec import reference as ref
from prmspec.protocol.encoding import curve_json, field_json
from prmspec.reference.beyond.between_levels import BetweenLevels
from prmspec.schoolbook.curves import Model, model
from prmspec.schoolbook.fields import GF, Array, gf
from prmspec.schoolbook.linear import depths

SMALL_CURVES = "small lines, Hermitian curves and towers"


def prime_powers(low: int, high: int) -> list[int]:
    return [q for q in range(max(low, 2), high + 1) if len(factorint(q)) == 1]


def oracle_field(field: ref.Field) -> GF:
    return gf(field_json(field))


def oracle_curve(curve: ref.Curve) -> Model:
    """For a curve between two levels of the tower, this is the level above."""
    return model(curve_json(curve))


def measured_pole_orders(curve: ref.Curve, places: Array, words: Array, at_most: int) -> list[int]:
    """For each word, the least m that has it in C(places, m P_inf), by the oracles' own functions.

    A word that needs more than `at_most` gets the number of places, which proves nothing about it.
    """
    model = oracle_curve(curve)
    numbers = model.pole_numbers(min(at_most, len(places) - 1))
    rows = depths(model.F, model.functions(numbers, places), words)[0]
    return [len(places) if row is None else numbers[row] for row in rows]


def curve_name(curve: ref.Curve) -> str:
    level = f" of level {curve.level}" if curve.level else ""
    index = f" and index {curve.index}" if isinstance(curve, BetweenLevels) else ""
    return f"{curve.family}{level}{index} over GF({curve.field.q})"


@cache
def tower(r: int, t: int) -> ref.Tower:
    return ref.Tower(ref.field_of_order(r * r), t)


@cache
def small_curves(deep: bool) -> list[ref.Curve]:
    towers = [(2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2)] + [(2, 5), (4, 3), (3, 4), (5, 2), (5, 3)] * deep
    curves: list[ref.Curve] = [ref.Line(ref.field_of_order(q)) for q in (5, 7, 8, 9, 16)]
    curves += [ref.Hermitian(ref.field_of_order(q)) for q in [4, 9, 16] + [25] * deep]
    return curves + [tower(r, t) for r, t in towers]
