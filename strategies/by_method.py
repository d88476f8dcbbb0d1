"""Requests for each method of the protocol, valid or invalid, within any limits."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
from hypothesis import reject
from hypothesis import strategies as st

from prmspec.builtin import Reference, rebuild
from prmspec.interface import Limits
from prmspec.limits.scope import Case, Scope
from prmspec.limits.sizes import Params, plain_sizes, sizes_of
from prmspec.limits.validity import fault_in_limits
from prmspec.protocol.methods import METHODS, adapter, mismatch
from prmspec.reference.beyond.channel import plant
from prmspec.reference.errors import BeyondLimits
from prmspec.schoolbook.curves import model
from prmspec.storage.files import near_miss
from prmspec.strategies.arguments import ensure
from prmspec.strategies.cases import algebra, constructions, curves, encoders, reed_solomon
from prmspec.strategies.cases.invalid import with_a_defect
from prmspec.strategies.choices import Choices, NoCase
from prmspec.strategies.parts.curves import alphabet_of
from prmspec.strategies.parts.vectors import any_vector
from prmspec.strategies.sampling import samples

CaseMaker = Callable[[Choices, Scope], Case]
_ATTEMPTS = 8  # at a case, where the limits leave none for some choices

CASES: dict[str, CaseMaker] = {
    "field.add": algebra.field_pairs,
    "field.multiply": algebra.field_pairs,
    "field.inverse": algebra.field_units,
    "sidon.test": algebra.sidon_tests,
    "sidon.shift": algebra.sidon_shifts,
    "sidon.construct": algebra.sidon_constructions,
    "mfp.construct": algebra.pairs,
    "rs.encode": encoders.reed_solomon_messages,
    "rs.list_decode": reed_solomon.reed_solomon_words,
    "rs.list_recover": reed_solomon.reed_solomon_lists,
    "rm.encode": encoders.reed_muller_messages,
    "curve.describe": curves.curves,
    "ag.basis": curves.spaces,
    "ag.list_decode": curves.one_point_words,
    "ag.list_recover": curves.one_point_lists,
    "prm.construct": constructions.recipes,
    "prm.encode": constructions.constructed_messages,
    "prm.list_decode": constructions.constructed_words,
}


@st.composite
def in_turn(draw: st.DrawFn, make: CaseMaker, scope: Scope, look_alikes: bool = True) -> list[Case]:
    """A case, and now and then others that differ from it in one choice, which a cache may take for it."""
    for _ in range(_ATTEMPTS):
        choose = Choices(draw)
        try:
            cases = [make(choose, scope)]
        except NoCase:
            continue
        for _ in range(Choices(draw).weighted({0: 7, 2: 1}) if look_alikes else 0):
            try:
                cases.append(make(choose.look_alike(), scope))
            except NoCase:
                break
        return cases
    reject()


def _valid_case(method: str, choose: Choices, scope: Scope) -> tuple[Case, Params]:
    """A case within the limits, and those of its entries that are parameters of the method."""
    case = CASES[method](choose, scope)
    given = case.get("recipe", {}) | case
    params = {key: given[key] for key in METHODS[method].optional if key in given}
    measured = case.get("recipe", {}) | params
    if not scope.takes_request(method, measured, sizes_of(measured)):
        raise NoCase
    return case, params


def invalid_cases(choose: Choices, scope: Scope, method: str) -> Case:
    """One may be sent twice, or just after its valid twin, in case only new input is examined."""
    if method not in CASES:
        raise NoCase
    is_small = scope.limits.keys().isdisjoint({"fields", "point_sets"}) and not choose.one_in(3)
    case, valid = _valid_case(method, choose, _rescaled(scope, is_small))
    about_a_code = {"recipe": case["recipe"]} if "code" in METHODS[method].optional else {}
    q = 0
    if about_a_code:
        recipe = case["recipe"]
        alphabet = alphabet_of(model(recipe["curve"]), recipe["construction"])
        q = alphabet.q
        if "messages" in case:
            valid["message"] = case["messages"][0]
        else:
            valid["word"] = any_vector(choose, alphabet, plain_sizes(recipe)["length"])
    fault, params = with_a_defect(choose, method, valid, q)
    measured = about_a_code.get("recipe", {}) | params
    if not scope.takes_request(method, measured, plain_sizes(measured)):
        raise NoCase
    earlier = choose.among([[]] * 4 + [[params], [valid] if is_small else [params]])
    return {"fault": fault, "params": params, **about_a_code, **({"earlier": earlier} if earlier else {})}


@lru_cache(maxsize=64)
def _rescaled(scope: Scope, small: bool) -> Scope:
    return replace(scope, small=small)


def _reference_code(recipe: Params) -> Any:
    try:
        return Reference().prm_construct(**recipe)["code"]
    except BeyondLimits:
        raise NoCase from None


def valid_request(choose: Choices, scope: Scope, method: str) -> Params:
    case, params = _valid_case(method, choose, scope)
    if "code" not in METHODS[method].optional:
        return params
    code = _reference_code(case["recipe"])
    if "messages" in case:
        return {"code": code, "message": case["messages"][0]}
    built, planted = rebuild(code), case["planted"]
    codewords = np.array([built.encode(message) for message in planted["messages"]])
    d = built.d if code["construction"] == 2 else 0
    word = plant(built.field, codewords, planted["errors"], planted["pattern"], planted["seed"], planted["hits"], d)
    if "factor" in case and code["construction"] == 1:
        X = model(code["curve"])
        function = X.functions([case["pole_order"]], np.array(code["certificate"]["places"]))[0]
        word = X.F.add(word, X.F.mul(case["factor"], function))
    return {"code": code, "word": word.tolist(), "radius": case["radius"]}


def _invalid_request(choose: Choices, scope: Scope, method: str) -> Params:
    case = invalid_cases(choose, scope, method)
    code = {"code": _reference_code(case["recipe"])} if "recipe" in case else {}
    return {**code, **case["params"]}


def _for_users(make: Callable[..., Params], method: str, limits: Limits | None) -> st.SearchStrategy[dict[str, Any]]:
    ensure(method in CASES, f"there is no method {method!r}{near_miss(str(method), CASES)}")
    limits = limits or {}
    ensure(isinstance(limits, dict), "the limits must be a dict")
    for key in limits.keys() - Limits.__annotations__.keys():
        ensure(False, f"there is no limit {key!r}{near_miss(str(key), Limits.__annotations__)}")
    cause = mismatch(adapter(Limits), limits) or fault_in_limits(limits)
    ensure(cause is None, f"the limits make no sense: {cause}")
    alone = in_turn(partial(make, method=method), Scope(limits), look_alikes=False)
    ensure(next(samples(alone, seed=""), None), f"these limits leave no such request for {method}")
    return alone.map(lambda cases: json.loads(json.dumps(cases[0])))  # a copy, which the test is free to change


def requests(method: str, limits: Limits | None = None) -> st.SearchStrategy[dict[str, Any]]:
    """The parameters of a valid request, as plain protocol data within the limits. They shrink to small ones.

    A decoder may have to decline some radii. For `prm.encode` and `prm.list_decode`, the code is the reference's.
    """
    return _for_users(valid_request, method, limits)


def invalid_requests(method: str, limits: Limits | None = None) -> st.SearchStrategy[dict[str, Any]]:
    """The parameters of a request that the protocol calls invalid. It is one of `requests`, with one defect."""
    return _for_users(_invalid_request, method, limits)
