"""Invalid requests. Each is a drawn valid one, with one drawn defect at a drawn position.

Only what the protocol's manual calls invalid is a defect. What it leaves open is never sent.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from sympy import nextprime

from prmspec.limits.sizes import Params, curve_of, field_of_request
from prmspec.schoolbook.curves import FAMILIES
from prmspec.schoolbook.fields import GF, gf
from prmspec.strategies.builders.fields import EXACT_IN_JSON, field_of
from prmspec.strategies.choices import Choices, NoCase
from prmspec.strategies.parts.sidon import with_a_collision

Spoilt = tuple[str, Params]  # what is wrong, and the parameters that change
Defect = Callable[[], Spoilt]

_LARGEST_RING = 5**6  # a small field is replaced by a ring of up to this size
_CARMICHAEL = [561, 1105, 1729, 41041, 825265, 321197185]
_STRONG_PSEUDOPRIMES = [2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321]
_ELEMENTS = {  # the parameters that hold field elements, and what one of them is called
    "a": "an element",
    "b": "an element of the second list",
    "points": "a point",
    "message": "a coefficient",
    "word": "a symbol",
    "lists": "a symbol",
}


def _any_position(choose: Choices, length: int) -> int:
    return choose.among([length - 1, 0, choose.below(length), choose.below(length)])


def _with_entry(choose: Choices, values: list[Any], new: object) -> list[Any]:
    """One entry is replaced. In a list of lists, it is an entry of one of those."""
    i = _any_position(choose, len(values))
    if isinstance(values[i], list) and not isinstance(new, list):
        new = _with_entry(choose, values[i], new) if values[i] else [new]
    return [*values[:i], new, *values[i + 1 :]]


def _resized(choose: Choices, values: list[Any], filler: object) -> tuple[bool, list[Any]]:
    """Shorter or longer, but not empty, and whether it is longer."""
    by = choose.among([1, 1, choose.size(1, len(values))])
    if len(values) > by and choose.one_in(2):
        return False, values[:-by]
    return True, values + [choose.among([filler, values[-1]])] * by


def _outside_the_field(choose: Choices, params: Params, key: str, q: int) -> Spoilt:
    """Just outside, or one that is an element after it has wrapped round."""
    wrapping = [2**bits + 1 for bits in (8, 16, 32, 64 * -(-q.bit_length() // 64)) if 2**bits >= q]
    strangers = [q, q, -1, q + 1, 2 * q - 1, -q, *wrapping]
    stranger = choose.among([a for a in strangers if abs(a) < EXACT_IN_JSON or q > EXACT_IN_JSON])
    if key in ("a", "b"):
        fault = "an element is negative" if stranger < 0 else f"{_ELEMENTS[key]} is too large"
    else:
        fault = f"{'a coordinate' if key == 'points' and 'd' in params else _ELEMENTS[key]} is outside the field"
    return fault, {key: _with_entry(choose, params[key], stranger)}


def _with_field(params: Params, p: int, modulus: list[int]) -> Params:
    field = {"p": p, "modulus": modulus}
    return {"curve": params["curve"] | {"field": field}} if "curve" in params else {"field": field}


def _composite_characteristic(choose: Choices, params: Params, F: GF) -> Spoilt:
    """It is above the old one, so that all else stays in range. A quick test takes some of these for primes."""
    factor = int(nextprime(int(F.p**0.5)))
    plain = [F.p + 1 + (F.p == 2), factor * factor, factor * int(nextprime(factor))]
    named = dict.fromkeys(plain, "p is not prime")
    if F.e == 1 and "curve" not in params:
        named |= dict.fromkeys(_CARMICHAEL, "p is a Carmichael number")
        named |= dict.fromkeys(_STRONG_PSEUDOPRIMES, "p is a strong pseudoprime")
    p = choose.among([p for p in named if p > F.p and p**F.e < min(EXACT_IN_JSON, 2**20 * F.q)])
    return named[p], _with_field(params, p, F.modulus)


def _reducible_modulus(choose: Choices, params: Params, F: GF) -> Spoilt:
    """A product of irreducible factors. Faulty tests miss those with no root, or with factors of one degree."""
    least = choose.among([e for e in (2, 4, 6) if e == 2 or F.p**e <= _LARGEST_RING])
    degree = max(F.e, least)
    if F.p**degree >= EXACT_IN_JSON:
        raise NoCase
    low = choose.among([1, degree // 2, min(2, degree // 2), choose.size(1, degree // 2)])
    degrees = [low] * (degree // low) if degree % low == 0 and not choose.one_in(4) else [low, degree - low]
    product = np.ones(1, object)
    start = choose.below(4)
    distinct = not choose.one_in(3)
    for e in degrees:
        factor = field_of(F.p, e, start % F.p**e).modulus
        if distinct:
            start = sum(c * F.p**i for i, c in enumerate(factor[:-1])) + 1
        product = np.convolve(product, factor) % F.p
    fault = "the modulus has a root" if low == 1 else "the modulus is reducible, though it has no root"
    return fault, _with_field(params, F.p, list(map(int, product)))


def _repeated(choose: Choices, params: Params, key: str) -> Spoilt:
    values = list(params[key])
    first = _any_position(choose, len(values))
    values[choose.among([i for i in (first - 1, 0, len(values) // 2, len(values) - 1) if i % len(values) != first])] = (
        values[first]
    )
    return f"a {key[:-1]} is repeated", {key: values}


def _of_fields_and_elements(choose: Choices, params: Params, q: int) -> Iterator[Defect]:
    for key in _ELEMENTS:
        if key in params:
            yield partial(_outside_the_field, choose, params, key, q)
    if field := field_of_request(params):
        yield partial(_composite_characteristic, choose, params, gf(field))
        yield partial(_reducible_modulus, choose, params, gf(field))


def _of_arithmetic(choose: Choices, method: str, params: Params) -> Iterator[Defect]:
    def lengths_differ() -> Spoilt:
        key = choose.among(["a", "b"])
        return "the lists differ in length", {key: _resized(choose, params[key], 1)[1]}

    if "b" in params:
        yield lengths_differ
    elif method == "field.inverse":
        yield from [lambda: ("zero has no inverse", {"a": _with_entry(choose, params["a"], 0)})] * 2


def _negative(choose: Choices, key: str, name: str) -> Spoilt:
    return f"{name} is negative", {key: -choose.size(1, 2**32)}


def _of_sidon_sequences(choose: Choices, params: Params) -> Iterator[Defect]:
    def not_sidon() -> Spoilt:
        sequence = with_a_collision(choose, params["sequence"], params["d"])
        m = max(params["m"], max(sequence) + 1)
        if (params["d"] + 1) * m >= EXACT_IN_JSON:
            raise NoCase
        return "the sequence is not Sidon", {"sequence": sequence, "m": m}

    def m_too_small() -> Spoilt:
        top = max(params["sequence"])
        return "M is not above the largest term", {"m": choose.among([top, choose.size(1, top)])}

    def negative_term() -> Spoilt:
        return "a term is negative", {"sequence": _with_entry(choose, params["sequence"], -choose.size(1, 2**32))}

    if params.keys() == {"sequence", "d", "m"}:
        yield from (not_sidon, not_sidon, m_too_small)
    elif params.keys() == {"sequence", "d"}:
        yield from (negative_term, partial(_negative, choose, "d", "d"))
    elif params.keys() == {"n", "d"}:
        yield from (partial(_negative, choose, key, key) for key in "nd")


def _of_pairs(choose: Choices, params: Params, q: int) -> Iterator[Defect]:
    if params.keys() >= {"k", "m"}:
        too_few = params["d"] * (params["k"] - 1)
        if too_few:
            yield lambda: ("m is not above d(k-1)", {"m": too_few})
            yield lambda: ("m is not above d(k-1)", {"m": choose.size(1, too_few)})
        if q <= 2**16:
            yield lambda: ("m is above q + 1", {"m": q + 2 + choose.size(0, q)})


def _of_codes(choose: Choices, params: Params) -> Iterator[Defect]:
    def of_wrong_length(key: str, filler: object, too_long: str, too_short: str) -> Spoilt:
        longer, values = _resized(choose, params[key], filler)
        return too_long if longer else too_short, {key: values}

    def point_of_wrong_length() -> Spoilt:
        longer, point = _resized(choose, params["points"][0], 0)
        fault = f"a point has too {'many' if longer else 'few'} coordinates"
        return fault, {"points": _with_entry(choose, params["points"], point)}

    is_reed_solomon = "points" in params and "d" not in params
    if is_reed_solomon or "places" in params:
        yield partial(_repeated, choose, params, "points" if is_reed_solomon else "places")
    if "points" in params and not is_reed_solomon:
        yield point_of_wrong_length
    if "message" in params and not is_reed_solomon:
        yield partial(of_wrong_length, "message", 0, "the message is too long", "the message is too short")
    for key, filler in [("word", 0), ("lists", [0])]:
        if key in params:
            yield partial(of_wrong_length, key, filler, "there is a symbol too many", "a symbol is missing")
            yield partial(_negative, choose, "radius", "the radius")
    if is_reed_solomon and "k" in params:
        yield lambda: ("k is above the length", {"k": len(params["points"]) + choose.size(1, 300)})


def _of_curves(choose: Choices, params: Params) -> Iterator[Defect]:
    X = curve_of(params)
    if X is None:
        return

    def not_a_square() -> Spoilt:
        kind = choose.among([kind for kind in FAMILIES.values() if kind.needs_square_field])
        curve = kind(X.F, 2)
        return f"{curve.name.removeprefix('level 2 of ')} needs a field of square size", {"curve": curve.json()}

    def wrong_number_of_orders() -> Spoilt:
        longer, orders = _resized(choose, params["pole_orders"], 0)
        if longer:  # the new one is a good one, so that only their number is wrong
            orders = [*params["pole_orders"], params["d"] * max(*params["pole_orders"], X.conductor) + 1]
        return f"there are {'more' if longer else 'fewer'} than n pole orders", {"pole_orders": orders}

    def not_sidon() -> Spoilt:
        return "the pole orders are not Sidon", {
            "pole_orders": with_a_collision(choose, params["pole_orders"], params["d"])
        }

    def a_gap() -> Spoilt:
        return "the pole order is a gap", {
            "pole_orders": _with_entry(choose, params["pole_orders"], choose.among(X.gaps))
        }

    if X.F.e % 2:
        yield not_a_square
    if "pole_orders" in params:
        yield from (wrong_number_of_orders, not_sidon, not_sidon, a_gap)
        if X.F.e % 2:
            yield lambda: ("Construction II needs a field of square size", {"construction": 2})
        elif X.r * X.x_order < X.size:
            too_high = {"construction": 2, "n": 1, "d": X.r, "pole_orders": [X.x_order]}
            yield lambda: ("Construction II needs d < q", too_high)


def with_a_defect(choose: Choices, method: str, params: Params, alphabet: int = 0) -> Spoilt:
    """The defects go by the names of the parameters, so a new method gets those of the parameters that it shares.

    For a request about a code, the size of its `alphabet` is given.
    """
    field = field_of_request(params)
    q = gf(field).q if field else alphabet
    defects = [
        *_of_arithmetic(choose, method, params),
        *_of_sidon_sequences(choose, params),
        *_of_pairs(choose, params, q),
        *_of_codes(choose, params),
        *_of_curves(choose, params),
        *_of_fields_and_elements(choose, params, q),
    ]
    fault, changes = choose.among(defects)()
    return fault, params | changes
