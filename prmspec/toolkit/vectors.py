"""Test vectors, for implementations that are tested without prmspec. The answers come from the oracles."""

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from prmspec import __version__
from prmspec.protocol.methods import INVALID_INPUT
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.spec_tests.oracles.lists import recoverable
from prmspec.storage.files import UserError
from prmspec.storage.records import Record, Stored


class Vector(Record):
    """A request, with either its result or its error code."""

    id: str
    method: str
    fault: str  # the kind of mistake that it catches
    params: dict[str, Any]
    result: dict[str, Any] | None
    error: int | None
    unordered: list[str]  # keys of the result whose lists may come in any order; here they are sorted


class Vectors(Stored):
    """Run them in order, in one process: some catch state left by the one before."""

    kind: Literal["vectors"] = "vectors"
    prmspec: str
    protocol: int = 1
    vectors: list[Vector]


def _field(p: int, *modulus: int) -> dict[str, Any]:
    return {"p": p, "modulus": list(modulus or (0, 1))}


def _answer(method: str, params: dict[str, Any]) -> dict[str, Any]:
    if method == "sidon.shift":
        return {"sequence": [a + params["d"] * params["m"] for a in params["sequence"]]}
    if method == "curve.describe":
        X = model(params["curve"])
        return {"genus": X.genus, "gaps": X.gaps, "places": X.places}
    F = gf(params.get("field") or params["curve"]["field"])
    match method:
        case "field.add" | "field.multiply":
            return {"values": (F.add if method == "field.add" else F.mul)(params["a"], params["b"]).tolist()}
        case "field.inverse":
            return {"values": F.power(params["a"], F.q - 2).tolist()}
        case "rs.encode":
            return {"word": F.product(params["message"], F.powers(params["points"], len(params["message"]))).tolist()}
        case "rm.encode":
            return {
                "word": F.product(params["message"], reed_muller(F, np.array(params["points"]), params["d"])).tolist()
            }
    if method.startswith("rs."):
        generator = F.powers(params["points"], params["k"])
    else:
        X = model(params["curve"])
        generator = X.functions(X.pole_numbers(params["degree"]), np.array(params["places"]))
    found = recoverable(F, generator, params.get("lists") or [[y] for y in params["word"]], params["radius"])
    assert found.complete
    messages = sorted(map(list, found.messages))
    return (
        {"messages": messages}
        if method.startswith("rs.")
        else {"words": sorted(F.product(messages, generator).tolist())}
    )


def _field_requests() -> Iterator[tuple[str, str, str, dict[str, Any]]]:
    fields = [
        ("prime", "no reduction modulo p", _field(7)),
        ("linear-modulus", "a linear modulus other than x is mishandled", _field(5, 3, 1)),
        ("characteristic-2", "prime-field arithmetic in an extension", _field(2, 1, 1, 0, 1)),
        ("second-modulus", "a second field reuses the first one's arithmetic", _field(2, 1, 0, 1, 1)),
        ("odd-extension", "a sign is lost, which characteristic 2 hides", _field(3, 2, 2, 1)),
        ("not-primitive", "x is taken to generate the field", _field(3, 1, 0, 1)),
        ("near-2-32", "a product or a sum overflows", _field(2**32 - 5)),
    ]
    for name, fault, field in fields:
        q = gf(field).q
        units = list(range(q - 1, max(q - 9, 0), -1))
        both = {"field": field, "a": [a for a in units for _ in range(len(units) + 1)], "b": [*units, 0] * len(units)}
        yield "field.add", name, fault, both
        yield "field.multiply", name, fault, both
        yield "field.inverse", name, fault, {"field": field, "a": units}
        yield "rs.encode", name, fault, {"field": field, "points": [*units, 0], "message": units[:3]}


def _decoding_requests() -> Iterator[tuple[str, str, str, dict[str, Any]]]:
    def rs(field: dict[str, Any], k: int, radius: int, word: list[int]) -> dict[str, Any]:
        return {"field": field, "points": list(range(len(word))), "k": k, "word": word, "radius": radius}

    F7, F8, F16 = _field(7), _field(2, 1, 0, 1, 1), _field(2, 1, 1, 0, 0, 1)
    for name, fault, params in [
        ("at-the-radius", "wrong exactly at the limit of the radius", rs(F7, 3, 2, [1, 3, 0, 6, 0, 0, 0])),
        ("one-too-far", "a message outside the radius is listed", rs(F7, 2, 1, [1, 2, 3, 4, 5, 0, 1])),
        ("radius-0", "radius 0 is taken for a missing one", rs(F7, 2, 0, [1, 2, 3, 4, 5, 6, 1])),
        ("zero-message", "the zero message is lost", rs(F7, 2, 2, [0, 0, 0, 0, 0, 1, 2])),
        ("first-position", "an error in the first position goes unseen", rs(F7, 2, 0, [5, 2, 3, 4, 5, 6])),
        ("point-zero", "the evaluation point zero is not handled", rs(F7, 2, 1, [0, 2, 3, 4, 5, 6, 1])),
        ("full-dimension", "k equal to the length is not handled", rs(F8, 3, 0, [1, 2, 4])),
        ("dimension-1", "k = 1 is not handled", rs(_field(3), 1, 1, [1, 2, 2])),
        ("three-messages", "the list is cut at two", rs(F16, 2, 11, [0] * 5 + [1] * 5 + list(range(10, 16)))),
        ("largest-radius", "the Johnson radius is off by one in the dimension", rs(F7, 2, 4, [0, 0, 0, 3, 4, 5, 1])),
    ]:
        yield "rs.list_decode", name, fault, params
    lists = [[1, 0], [1, 2], [4, 1], [1, 6], [1], [], [5, 3]]
    recover = {"field": F7, "points": list(range(7)), "k": 2, "lists": lists, "radius": 2}
    yield "rs.list_recover", "uneven-lists", "only the first symbol of each list is used", recover
    curve = {"family": "hermitian", "field": _field(3, 2, 2, 1)}
    places = model(curve).places
    code = {"curve": curve, "degree": 4, "places": places}
    word = [place[i % 2] for i, place in enumerate(places)]
    yield "ag.list_decode", "two-words", "only the nearest word is listed", {**code, "word": word, "radius": 14}
    yield (
        "ag.list_recover",
        "two-words",
        "only the first symbol of each list is used",
        {**code, "lists": places, "radius": 5},
    )


def _other_requests() -> Iterator[tuple[str, str, str, dict[str, Any]]]:
    yield "sidon.shift", "degree-3", "the shift is 2M whatever d is", {"sequence": [1, 4], "d": 3, "m": 5}
    points = [[2, 3, 5], [0, 0, 0], [6, 1, 4], [2, 3, 5]]
    punctured = {"field": _field(11), "n": 3, "d": 2, "points": points, "message": list(range(1, 11))}
    yield "rm.encode", "monomial-order", "another order of monomials, or a repeated point dropped", punctured
    F4, F9 = _field(2, 1, 1, 1), _field(3, 1, 0, 1)
    for name, fault, curve in [
        ("line", "the point zero is left out", {"family": "line", "field": F4}),
        ("hermitian", "y^r - y in place of y^r + y", {"family": "hermitian", "field": F9}),
        ("tower-odd", "the genus formula of even levels is used", {"family": "tower", "field": F9, "level": 3}),
        ("tower-even", "the gaps are taken to be 1 to g", {"family": "tower", "field": F4, "level": 4}),
    ]:
        yield "curve.describe", name, fault, {"curve": curve}


def export(methods: tuple[str, ...]) -> Vectors:
    from prmspec.spec_tests.corpus.support.invalid import invalid_cases  # no other command needs the corpus to load

    vectors = []
    for method, name, fault, params in [*_field_requests(), *_decoding_requests(), *_other_requests()]:
        result = _answer(method, params)
        unordered = sorted(result.keys() & {"messages", "words", "places", "gaps"})
        common: dict[str, Any] = {"method": method, "fault": fault, "params": params}
        vectors.append(Vector(id=f"{method}/{name}", **common, result=result, error=None, unordered=unordered))
    known = list(dict.fromkeys(vector.method for vector in vectors))
    for method in known:
        for case in invalid_cases(method, _field(7), 7):
            name = "-".join(case["fault"].lower().replace(",", "").split())
            common = {"method": method, "fault": f"it is accepted that {case['fault']}", "params": case["params"]}
            vectors.append(
                Vector(id=f"{method}/invalid/{name}", **common, result=None, error=INVALID_INPUT, unordered=[])
            )
    if unknown := [method for method in methods if method not in known]:
        raise UserError(f"there are no vectors for {unknown[0]!r}; there are for {', '.join(sorted(known))}")
    return Vectors(prmspec=__version__, vectors=[v for v in vectors if not methods or v.method in methods])
