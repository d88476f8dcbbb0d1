"""`prmspec code verify`: a saved code's parameters, proved again by the suite's oracles.

Nothing is built here. The proof reads the points and the certificate, and none of the reference's mathematics.
"""

from math import comb
from pathlib import Path
from typing import Any

from sympy import isprime

from prmspec.harness.expectations import Undecided, Violation, expect, expect_equal
from prmspec.protocol.methods import adapter, mismatch
from prmspec.reference.algebra.fields import MAX_ORDER
from prmspec.reference.curves import MAX_ENTRIES
from prmspec.reference.errors import BeyondLimits, within
from prmspec.reports.terminal import console
from prmspec.schoolbook.curves import FAMILIES, BetweenLevels, Model
from prmspec.schoolbook.linear import rank
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.schoolbook.tabled import TabledGF
from prmspec.spec_tests.judging.codes import Built, Recipe, certified_distance
from prmspec.spec_tests.judging.shapes import read_matrix
from prmspec.spec_tests.oracles.lists import minimum_distance
from prmspec.storage.files import UserError, brief, printable
from prmspec.workbench import exact_figures
from prmspec.workbench.progress import busy
from prmspec.workbench.saved_code import read_code

MAX_TOWER_RANK = 256


class _Saved(Built):
    """A saved code may have any pole orders with dL < N. It is not held to the paper's bound on them."""

    @property
    def largest_order(self) -> int:
        return (self.places - 1) // self.d


def _field(field: Any, what: str) -> TabledGF:
    p, modulus = field["p"], field["modulus"]
    within(len(modulus) - 1, MAX_ORDER.bit_length(), f"the degree of {what}")
    within(p ** max(len(modulus) - 1, 1), MAX_ORDER, f"the size of {what}")
    expect(isprime(p), f"the characteristic of {what} is not prime", "a prime", p)
    is_monic = len(modulus) > 1 and modulus[-1] == 1 and all(0 <= c < p for c in modulus)
    F = TabledGF(p, modulus)
    expect(is_monic and F.is_irreducible(), f"the modulus of {what} gives no field", "monic, irreducible", modulus)
    return F


def _dimension(code: Any, q: int) -> int:
    """C(n+d, d), once it is known to be small enough to work with."""
    n, d, length = code["n"], code["d"], len(code["points"])
    expect_equal("the number of points", code["length"], length)
    expect(length >= 1, "the code has no points", "at least 1", length)
    expect_equal("the number of coordinates of a point", n, len(code["points"][0]))
    expect(n >= 1 and 1 <= d < q, "n and d are not those of a Reed-Muller code", f"n >= 1, 1 <= d < {q}", [n, d])
    within(n * d, MAX_ENTRIES, "nd")
    dimension = comb(n + d, d)
    within(dimension * length, MAX_ENTRIES, "the size of the generator matrix")
    expect_equal("the dimension, C(n+d, d),", dimension, code["dimension"])
    return dimension


def _between_levels(above: Model, index: Any) -> Model:
    """The subfield that an `index` names. Its functions are found among those of the level above."""
    is_tower = above.family == BetweenLevels.family and above.t >= 2 and above.F.p == 2
    expect(is_tower, "this curve has no index", "a tower from level 2 on, in characteristic 2", above.name)
    divides = type(index) is int and 1 < index < above.r and above.r % index == 0
    expect(divides, "the index names no subfield", f"a power of two between 1 and {above.r}", index)
    within(above.x_order * above.size, MAX_ENTRIES, "the number of values of the tower's basis")
    return BetweenLevels(above.F, above.t, index)


def _curve(recipe: Recipe, places: int) -> Model:
    curve = recipe["curve"]
    K = _field(curve["field"], "the curve's field")
    family, level = curve["family"], curve.get("level")
    needs_square = FAMILIES[family].needs_square_field or recipe["construction"] == 2
    expect(K.e % 2 == 0 or not needs_square, "the size of the curve's field is not a square", "a square", K.q)
    if not FAMILIES[family].has_levels:
        expect(level is None, "only a tower has a level", None, level)
        return FAMILIES[family](K, 1)
    expect(level is not None and level >= 1, "a tower needs a level", "at least 1", level)
    within(level or 1, MAX_TOWER_RANK.bit_length(), "the level of the tower")
    X = FAMILIES[family](K, level or 1)
    within(X.x_order, MAX_TOWER_RANK, "the rank of the tower over F_q[x], r^(t-1),")
    within(X.x_order * places, MAX_ENTRIES, "the number of values of the tower's basis")
    return X


def _by_certificate(code: Any, q: int, path: Path) -> tuple[int, list[str]]:
    """The distance that the certificate proves, and the steps. The rank is computed even for a Sidon sequence."""
    recipe: Any = {key: code[key] for key in ("construction", "curve", "n", "d") if key in code}
    if cause := mismatch(adapter(Recipe), recipe):
        raise UserError(f"{path}: code.{cause}")
    second = recipe["construction"] == 2
    N = max(code["length"] // q if second else code["length"], 1)
    X = _curve(recipe, N)
    if "index" in recipe["curve"]:
        X = _between_levels(X, recipe["curve"]["index"])
    saved = _Saved(recipe, code, on=(X, N))
    orders = saved.certificate["pole_orders"]
    if "pole_orders" in code:
        expect(code["pole_orders"] == orders, "the two lists of pole orders differ", orders, code["pole_orders"])
    try:
        distance = certified_distance(saved)
    except Undecided as reason:  # the certificate is complete, as it was read above, so only its size is left
        raise BeyondLimits(f"the code is past the limits of `verify`: {reason}") from None
    L, d = max(orders), saved.d
    steps = [
        f"The certificate lists {N:,} distinct evaluation places of {X.name} over GF({X.F.q}).",
        f"Its rows are the values there of functions in L({L} P).",
        f"Their {saved.dimension:,} monomials of degree at most {d} are independent over GF({q}), by their rank.",
    ]
    if second:
        steps.append(f"Its pair is multiplication friendly, with inner distance {q - d}, and takes them to the points.")
        steps.append(f"So a non-zero word weighs at least ({N:,} - {d} x {L}) x {q - d} = {distance:,}.")
    else:
        steps.append("The points are the columns of those rows.")
        steps.append(f"So a non-zero word weighs at least {N:,} - {d} x {L} = {distance:,}.")
    return distance, steps


def _by_search(code: Any, F: TabledGF, dimension: int) -> tuple[int, list[str]]:
    """A random puncturing has no certificate."""
    points = read_matrix("the points", F, code["points"], code["length"], code["n"])
    exact_figures.require_searchable(F.q, len(points), dimension)
    generator = reed_muller(F, points, code["d"])
    found = rank(F, generator)
    expect(found == dimension, "distinct messages share a word: the rank is below the dimension", dimension, found)
    distance = minimum_distance(F, generator, exact_figures.MAX_SEARCH)
    if distance is None:
        raise BeyondLimits("the code has no certificate, and is too large to search")
    return distance, [f"The generator matrix has rank {found:,}.", f"A complete search finds distance {distance:,}."]


def _proof(code: Any, path: Path) -> list[str]:
    F = _field(code["field"], "the alphabet")
    dimension = _dimension(code, F.q)
    if "construction" in code:
        distance, steps = _by_certificate(code, F.q, path)
    else:
        distance, steps = _by_search(code, F, dimension)
    stated = code["distance"]
    expect(stated <= distance, "the stated distance is more than is proved", f"at most {distance}", stated)
    return [*steps, f"Proved: a [{code['length']}, {dimension}, >= {distance}] code over GF({F.q})."]


def verify(code: Path) -> bool:
    """Print the proof, or where it breaks."""
    proved = False
    with busy("verifying"):
        saved = read_code(code)
        try:
            lines = _proof(saved, code)
            proved = True
        except Violation as wrong:
            expected, found = brief(wrong.expected, 100), brief(wrong.actual, 100)
            lines = [f"Not proved: {wrong}.", f"  expected: {expected}", f"  found:    {found}"]
        except Undecided as reason:
            lines = [f"Not proved: {reason}."]
    console().print(printable("\n".join(lines)), soft_wrap=True)
    return proved
