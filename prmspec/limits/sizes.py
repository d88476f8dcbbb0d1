"""How large a request is, read off its parameters.

A size has a name, its *axis*, such as `length`. The same parameter gives the same axis in every method, so a new
method is measured without a line here.
"""

from math import comb
from typing import Any, NamedTuple

from prmspec.schoolbook.curves import Model, model
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.radii import OnePoint, concatenated_multiplicity, multiplicity_needed, one_point
from prmspec.schoolbook.sidon import size_bound

Sizes = dict[str, int]  # by axis
Params = dict[str, Any]  # for a method that takes a code, the recipe of that code stands in its place


class Decoding(NamedTuple):
    """What a request asks of a decoder."""

    alphabet: int
    dimension: int
    distance: int  # the designed one
    interpolated: int  # the points through which Guruswami and Sudan would interpolate
    multiplicity: int | None  # the least with which they guarantee the radius, if any does


def curve_of(params: Params) -> Model | None:
    return model(params["curve"]) if "curve" in params else None


def field_of_request(params: Params) -> Any:
    return params["curve"]["field"] if "curve" in params else params.get("field")


def erasures_in(params: Params) -> int:
    return sum(not symbols for symbols in params.get("lists", []))


def _longest_list(params: Params) -> int:
    return max([1, *map(len, params.get("lists", []))])


def plain_sizes(params: Params) -> Sizes:
    """The sizes that need no mathematics, so that an invalid request has them too."""
    sizes: Sizes = {}
    if field := field_of_request(params):
        F = gf(field)
        sizes |= {"field_size": F.q, "characteristic": F.p, "extension_degree": F.e}
    if X := curve_of(params):
        if X.needs_square_field:
            sizes["r"] = X.r
        if X.has_levels:
            sizes["level"] = X.t
        sizes["length"] = X.size * X.r if params.get("construction") == 2 else X.size
    for positions in params.keys() & {"points", "places"}:
        sizes["length"] = len(params[positions])
    if "a" in params:
        sizes["batch"] = len(params["a"])
    if "sequence" in params:
        sizes["n"] = len(params["sequence"])
    sizes |= {axis: params[axis] for axis in ("n", "d") if axis in params}
    if "sequence" in params:
        sizes["largest_term"] = max(params["sequence"], default=0)
    if "k" in params and "m" in params:
        sizes |= {"k": params["k"], "length": params["m"]}
    if "message" in params and "points" in params:
        sizes["terms" if "d" in params else "dimension"] = len(params["message"])
    if "degree" in params:
        sizes["pole_order"] = params["degree"]
    if params.get("pole_orders"):
        sizes["pole_order"] = max(params["pole_orders"])
    return sizes


def _of_one_point_code(params: Params, shape: OnePoint, dimension: int) -> Decoding:
    radius, symbols, erased = params["radius"], _longest_list(params), erasures_in(params)
    distance = shape.length - shape.degree
    multiplicity = multiplicity_needed(shape, radius, symbols)
    if multiplicity is None and symbols == 1 and 2 * radius - erased < distance:
        multiplicity = 1  # a unique decoder can do it
    return Decoding(gf(field_of_request(params)).q, dimension, distance, shape.length * symbols, multiplicity)


def decoding_of(params: Params) -> Decoding:
    """For a valid request with a radius."""
    X = curve_of(params)
    if X is None:
        return _of_one_point_code(params, OnePoint(len(params["points"]), params["k"] - 1), params["k"])
    if "places" in params:
        shape = one_point(X, len(params["places"]), params["degree"])
        return _of_one_point_code(params, shape, len(X.pole_numbers(params["degree"])))
    d, radius = params["d"], params["radius"]
    outer = one_point(X, X.size, d * max(params.get("pole_orders", [0])))
    dimension = comb(params["n"] + d, d)
    if params["construction"] == 1:
        return _of_one_point_code(params, outer, dimension)
    distance = (X.size - outer.degree) * (X.r - d)
    multiplicity = concatenated_multiplicity(outer, X.r, d, radius) or (1 if 2 * radius < distance else None)
    return Decoding(X.r, dimension, distance, X.size, multiplicity)


def sizes_of(params: Params) -> Sizes:
    """Every size of a valid request."""
    sizes = plain_sizes(params)
    if "radius" not in params:
        return sizes
    decoding = decoding_of(params)
    if "construction" not in params:
        sizes |= {"dimension": decoding.dimension, "redundancy": sizes["length"] - decoding.dimension}
    if _longest_list(params) > 1:
        sizes["symbols"] = _longest_list(params)
    if erased := erasures_in(params):
        sizes["erasures"] = erased
    sizes["radius"] = params["radius"]
    if decoding.multiplicity:
        sizes["multiplicity"] = decoding.multiplicity
    if "points" in params and "symbols" not in sizes and 2 * params["radius"] - erased < decoding.distance:
        sizes["multiplicity"] = 1  # once the erased positions are left out
    return sizes


def _power(base: int, exponent: int) -> int:
    """Exact while it is small, and else just very large."""
    return int(base ** min(max(exponent, 0), 64))


def brute_force_steps(params: Params, sizes: Sizes) -> int:
    """About how many steps the slowest sensible method would take: whole tables, and exhaustive search."""
    q, length = sizes.get("field_size", 1), sizes.get("length", 1)
    n, d = max(sizes.get("n", 0), 0), max(sizes.get("d", 0), 0)
    steps = [q * q, q * sizes.get("batch", 1), _power(d + 1, n)]
    steps.append(length * sizes.get("dimension", 1) ** 2)
    steps.append(length * sizes.get("terms", 1) * n * d)
    if "sequence" in params:
        steps.append(comb(n + d, d) ** 2)  # every pair of sums
    if params.keys() == {"n", "d"}:
        steps = [n * size_bound(n, d)]
    if "k" in sizes:
        steps += [_power(q, sizes["k"]), length**3]
    if X := curve_of(params):
        steps += [(X.size * X.x_order) ** 2, length**2]
    if "radius" in sizes:
        decoding = decoding_of(params)
        conditions = decoding.interpolated * comb((decoding.multiplicity or 1) + 1, 2)
        steps += [_power(decoding.alphabet, decoding.dimension) * length, conditions**3]
    return max(steps)
