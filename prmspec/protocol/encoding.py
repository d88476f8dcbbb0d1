"""Conversion between the reference's objects and the JSON values of the protocol."""

from typing import Any

from prmspec import interface
from prmspec.reference import ConstructionI, ConstructionII, Curve, Field, Pair, finite_field
from prmspec.reference.algebra.caches import kept
from prmspec.reference.beyond.between_levels import BetweenLevels
from prmspec.reference.beyond.explicit import Explicit
from prmspec.reference.beyond.generic import Draw, Generic
from prmspec.reference.constructions import Concatenation, Construction, Substitution
from prmspec.reference.errors import require
from prmspec.reference.families import make_curve


def field_from(field: interface.Field) -> Field:
    return finite_field(field["p"], tuple(field["modulus"]))


def curve_from(curve: interface.Curve) -> Curve:
    return _cached_curve(curve["family"], field_from(curve["field"]), curve.get("level"))


def curve_of_code(curve: Any) -> Curve:
    """The curve in a code's recipe. Unlike one in a request, it may lie between two levels, and then has an `index`."""
    if "index" not in curve:
        return curve_from(curve)
    is_valid = curve["family"] == BetweenLevels.family and type(curve.get("level")) is type(curve["index"]) is int
    require(is_valid, "only a tower with a level has an index, and that is an integer")
    return _cached_between_levels(field_from(curve["field"]), curve["level"], curve["index"])


def _curve_entries(curve: Curve) -> int:
    """About how many integers a curve keeps in memory, which is its size in the cache."""
    return curve.field.entries + curve.size * len(curve.coordinates)


def _code_entries(code: Substitution | Concatenation) -> int:
    outer = code.outer if isinstance(code, Concatenation) else code
    return _curve_entries(outer.curve) + 2 * code.length * code.dimension


_cached_curve = kept(_curve_entries)(make_curve)
_cached_between_levels = kept(_curve_entries)(BetweenLevels)


def field_json(field: Field) -> interface.Field:
    return {"p": field.p, "modulus": list(field.modulus)}


def curve_json(curve: Curve) -> Any:
    return {"family": curve.family, "field": field_json(curve.field), **dict(curve.outline.parameters)}


def pair_json(pair: Pair) -> interface.Pair:
    return {"modulus": pair.extension.modulus.tolist(), "pi": pair.pi.tolist(), "psi": pair.psi.tolist()}


def recipe_json(code: Substitution | Concatenation) -> dict[str, Any]:
    """The recipe from which the code can be built again, as the parameters of `prm.construct`.

    A code with generic or explicit functions has the key "generic" or "explicit" in place of "pole_orders".
    """
    outer = code.outer if isinstance(code, Concatenation) else code
    functions: dict[str, Any] = {"pole_orders": outer.pole_orders.tolist()}
    if isinstance(outer, Generic):
        functions = {"generic": outer.draw._asdict()}
    if isinstance(outer, Explicit):
        functions = {"explicit": True}
    construction = 1 if code is outer else 2
    return {"construction": construction, "curve": curve_json(outer.curve), "n": code.n, "d": code.d, **functions}


def code_json(code: Substitution | Concatenation) -> Any:
    """A `Code` with its certificate, and with its recipe, from which it can be built again."""
    outer = code.outer if isinstance(code, Concatenation) else code
    certificate: interface.Certificate = {
        "places": outer.places.tolist(),
        "pole_orders": outer.pole_orders.tolist(),
        "rows": outer.points.T.tolist(),
    }
    if isinstance(code, Concatenation):
        certificate |= {"pair": pair_json(code.pair), "embedding": code.embedding.tolist(), "root": code.root}
    sizes = {"length": code.length, "dimension": code.dimension, "distance": code.distance}
    return {
        **recipe_json(code),
        "field": field_json(code.field),
        **sizes,
        "points": code.points.tolist(),
        "certificate": certificate,
    }


@kept(_code_entries)
def construct(
    construction: int, curve: Curve, n: int, d: int, pole_orders: tuple[int, ...] | None, places: int
) -> Construction:
    return (ConstructionII if construction == 2 else ConstructionI)(curve, n, d, pole_orders, places)


def construct_generic(
    construction: int, curve: Curve, n: int, d: int, draw: Any, places: int
) -> Generic | Concatenation:
    """Build the code of a recipe whose key "generic" holds `draw`, and prove again that it has the full dimension."""
    is_draw = isinstance(draw, dict) and draw.keys() == set(Draw._fields)
    wanted = "`generic` must hold the integers seed, pole_bound and attempt"
    require(is_draw and all(type(value) is int for value in draw.values()), wanted)
    outer = _cached_generic(curve, n, d, Draw(**draw), places)
    return Concatenation(outer) if construction == 2 else outer


def construct_explicit(construction: int, curve: Curve, n: int, d: int, places: int) -> Explicit | Concatenation:
    outer = _cached_explicit(curve, n, d, places)
    return Concatenation(outer) if construction == 2 else outer


_cached_generic = kept(_code_entries)(Generic)
_cached_explicit = kept(_code_entries)(Explicit)
