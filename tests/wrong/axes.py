"""Faults that are generated: wrong from some size on, along one axis. Sizes are measured apart from the suite."""

from math import comb, isqrt

from prmspec import reference
from prmspec.builtin import rebuild
from prmspec.protocol import encoding
from prmspec.protocol.methods import METHODS
from prmspec.reference.decoder_cost import cheapest_parameters
from wrong.making import RIGHT, size

FIELD = {"characteristic": 65537, "extension_degree": 17, "field_size": 257**2}
WIDE = {"characteristic": 2**53 - 111, "extension_degree": 52, "field_size": 3**33}
LINE = {"characteristic": 65537, "extension_degree": 10, "field_size": 729}
# How far `quick` must climb each axis on the reference. docs/checks.md shows this table.
HEIGHTS = {
    "field.add": WIDE | {"batch": 65537},
    "field.multiply": WIDE | {"batch": 65537},
    "field.inverse": WIDE | {"batch": 4097},
    "sidon.test": {"n": 257, "d": 257, "largest_term": 2**49 + 1},
    "sidon.shift": {"n": 257, "d": 257, "largest_term": 2**49 + 1},
    "sidon.construct": {"n": 257, "d": 17},
    "mfp.construct": FIELD | {"d": 257, "k": 33, "length": 65537},
    "rs.encode": WIDE | {"length": 65537, "dimension": 1025},
    "rs.list_decode": FIELD | {"length": 1100, "dimension": 257, "errors": 257, "multiplicity": 17, "list_size": 257},
    "rs.list_recover": FIELD | {"length": 257, "dimension": 257, "errors": 257, "symbols": 257, "multiplicity": 9},
    "rm.encode": FIELD | {"n": 257, "d": 257, "terms": 4097, "length": 65537},
    "curve.describe": LINE | {"length": 65537, "r": 27, "level": 10},
    "ag.basis": LINE | {"length": 65537, "r": 17, "level": 6, "pole_order": 257},
    "ag.list_decode": LINE
    | {"r": 17, "level": 5, "length": 257, "pole_order": 257, "errors": 257, "multiplicity": 9, "list_size": 257},
    "ag.list_recover": LINE
    | {"r": 17, "level": 5, "length": 257, "pole_order": 65, "errors": 129, "multiplicity": 9, "symbols": 257},
    "prm.construct": {"field_size": 4099, "length": 4099, "n": 17, "d": 257, "pole_order": 257, "r": 9, "level": 4},
    "prm.encode": {"field_size": 65537, "length": 1031, "n": 17, "d": 129, "pole_order": 257, "r": 9, "level": 4},
    "prm.list_decode": {"field_size": 513, "length": 513, "n": 11, "d": 65, "pole_order": 129, "r": 8, "level": 3}
    | {"multiplicity": 9, "list_size": 9},
}


def code_of(p):
    if "code" in p:
        return rebuild(p["code"])
    if "curve" in p:
        return reference.AGCode(encoding.curve_from(p["curve"]), p["degree"], p["places"])
    return reference.reed_solomon(encoding.field_from(p["field"]), p["points"], p["k"])


def lists_of(p):
    return p.get("lists") or [[y] for y in p["word"]]


def multiplicity_of(p):
    if p.get("code", {}).get("construction") == 2:
        return 0
    return cheapest_parameters(code_of(p), p["radius"], max(1, *map(len, lists_of(p)))).multiplicity


def _errors_of(p, answer):
    words = answer["words"] if "words" in answer else [code_of(p).encode(f) for f in answer["messages"]]
    return max((sum(y not in S for y, S in zip(word, lists_of(p), strict=True)) for word in words), default=0)


def size_on(axis, p, answer):
    recipe = p.get("code", p)
    curve = recipe.get("curve", {})
    field = curve.get("field") or p.get("field")
    made = answer.get("code") or p.get("code") or answer
    ways = {
        "field_size": lambda: size(field),
        "characteristic": lambda: field["p"],
        "extension_degree": lambda: len(field["modulus"]) - 1,
        "batch": lambda: len(p["a"]),
        "n": lambda: recipe.get("n") or len(p["sequence"]),
        "d": lambda: recipe["d"],
        "k": lambda: p["k"],
        "terms": lambda: comb(p["n"] + p["d"], p["d"]),
        "largest_term": lambda: max(p["sequence"]),
        "length": lambda: p.get("m") or len(p.get("points") or p.get("places") or made.get("points") or made["places"]),
        "dimension": lambda: p.get("k") or len(p["message"]),
        "errors": lambda: _errors_of(p, answer),
        "multiplicity": lambda: multiplicity_of(p),
        "list_size": lambda: len(next(iter(answer.values()))),
        "symbols": lambda: max(map(len, p["lists"])),
        "r": lambda: isqrt(size(field)) * (curve["family"] != "line"),
        "level": lambda: curve.get("level", 0),
        "pole_order": lambda: p["degree"] if "degree" in p else max(recipe.get("pole_orders", [0])),
    }
    return ways[axis]()


def _changed(values):
    """The last number is changed, by as little as keeps it in range."""
    *others, last = values
    return [*others, _changed(last) if isinstance(last, list) else last - 1 if last else 1]


def spoilt(answer):
    """Wrong in one small part."""
    if "code" in answer:
        return {"code": answer["code"] | {"points": _changed(answer["code"]["points"])}}
    if "collision" in answer:
        return {"collision": None}
    if "psi" in answer:
        return answer | {"psi": [_changed(row[::-1])[::-1] for row in answer["psi"]]}
    if "sequence" in answer:
        return {"sequence": [*answer["sequence"][:-1], 0]}
    for key in answer.keys() & {"messages", "words"}:
        return {key: answer[key][:-1]}
    key = next(key for key in ("rows", "places", "word", "values") if key in answer)
    return answer | {key: _changed(answer[key])}


def wrong_from(method, axis, threshold):
    attribute = METHODS[method].attribute

    def answer(**params):
        right = getattr(RIGHT, attribute)(**params)
        return spoilt(right) if size_on(axis, params, right) >= threshold else right

    builder = {"prm_construct": staticmethod(RIGHT.prm_construct)} if method.startswith("prm.") else {}
    return type("WrongFrom", (), builder | {attribute: staticmethod(answer)})
