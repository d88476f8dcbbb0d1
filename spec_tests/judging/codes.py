"""Section 6: what can be asked of a constructed code, and what its certificate proves."""

from collections import Counter
from functools import cached_property
from math import comb
from typing import Any, NotRequired

import numpy as np
from typing_extensions import TypedDict

from prmspec.harness.expectations import Undecided, expect, expect_equal, fail, predicate
from prmspec.interface import Certificate, Curve, OneOrTwo, Vector
from prmspec.protocol.methods import adapter, mismatch
from prmspec.schoolbook.curves import Model, model
from prmspec.schoolbook.fields import GF, Array, gf
from prmspec.schoolbook.linear import rank
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.schoolbook.sidon import size_bound
from prmspec.spec_tests.judging.functions import expect_pole_orders, read_functions
from prmspec.spec_tests.judging.lists import search_budget
from prmspec.spec_tests.judging.pairs import expect_identity, expect_power_distance, read_pair
from prmspec.spec_tests.judging.shapes import read_matrix, read_vector
from prmspec.spec_tests.judging.sidon import expect_sidon
from prmspec.spec_tests.oracles.lists import BUDGET, light_message, lighter_than

_LARGEST_GENERATOR = 3 * 10**6  # entries


class Recipe(TypedDict):
    construction: OneOrTwo
    curve: Curve
    n: int
    d: int
    pole_orders: NotRequired[Vector]


class Built:
    """The code that an implementation made of a recipe, with its alphabet and sizes checked.

    It is on all places of the curve, unless it is `on` a model of the curve and a number of its places.
    """

    def __init__(self, recipe: Recipe, code: Any, on: tuple[Model, int] | None = None) -> None:
        self.recipe = recipe
        self.code = code
        self.X = on[0] if on else model(recipe["curve"])
        self.some_places = on[1] if on else None
        self.stated_distance: int = code["distance"]
        self.n = recipe["n"]
        self.d = recipe["d"]
        self.second = recipe["construction"] == 2
        self.F = self._alphabet(code["field"])
        self.places = self.some_places or self.X.size
        self.length = self.places * (self.F.q if self.second else 1)
        self.dimension = comb(self.n + self.d, self.d)
        expect_equal("the length", self.length, code["length"])
        expect_equal("the dimension", self.dimension, code["dimension"])
        self.points = read_matrix("the points", self.F, code["points"], self.length, self.n)

    def _alphabet(self, field: Any) -> GF:
        K, modulus = self.X.F, field["modulus"]
        degree = K.e // 2 if self.second else K.e
        expect_equal("the alphabet's characteristic and degree", [K.p, degree], [field["p"], len(modulus) - 1])
        if degree > 1 and not self.second:
            expect_equal("the alphabet's modulus", K.modulus, modulus)
        read_vector("the alphabet's modulus", gf({"p": K.p, "modulus": [0, 1]}), modulus, degree + 1)
        expect(modulus[-1] == 1 and gf(field).is_irreducible(), "the alphabet is no field", "irreducible", modulus)
        return gf(field) if self.second else K

    @cached_property
    def generator(self) -> Array:
        rows = reed_muller(self.F, self.points, self.d)
        expect_equal("the dimension of the code on these points", len(rows), rank(self.F, rows))
        return rows

    @property
    def largest_order(self) -> int:
        """L. Left to choose, an implementation must do as well as Corollary 6.2, repaired."""
        if "pole_orders" in self.recipe:
            return max(self.recipe["pole_orders"])
        return (self.d + 1) * max(size_bound(self.n, self.d), -(-self.X.conductor // self.d))

    def proved(self, L: int) -> int:
        """The distance that Lemma 6.1 proves, times that of the inner code in Construction II."""
        return (self.places - self.d * L) * (self.F.q - self.d if self.second else 1)

    @cached_property
    def certificate(self) -> Certificate:
        """Raises `Undecided` if it is missing in whole or in part."""
        certificate: Certificate = self.code.get("certificate")
        if cause := mismatch(adapter(Certificate), certificate):
            raise Undecided("the code has no certificate" if certificate is None else f"the certificate's {cause}")
        if self.second and not {"pair", "embedding", "root"} <= certificate.keys():
            raise Undecided("the certificate lacks its pair, embedding or root")
        return certificate


@predicate
def states_the_papers_bound(built: Built) -> None:
    claimed = built.stated_distance
    bound = built.places - built.d * built.largest_order
    if built.second:
        bound = built.F.q * bound - built.d * built.places
    expect(claimed >= bound, "the stated distance is below the paper's bound", f"at least {bound}", claimed)
    most = built.length - built.dimension + 1
    expect(claimed <= most, "the stated distance passes Singleton's bound", f"at most {most}", claimed)


def expect_zero_sums(built: Built) -> None:
    """On all places of the line or the Hermitian curve, f dx / (x^q - x) has no residue at P_inf if f lies in
    L((N + 2g - 2) P). So the values of f add up to zero, in whichever order the places come."""
    X, generator = built.X, built.generator
    degree = min((X.size + 2 * X.genus - 2) // built.largest_order, 1 if built.second else built.d)
    if X.values_sum_to_zero and degree >= 1:
        sums = built.F.total(generator[: comb(built.n + degree, degree)].T).tolist()
        cause = "the points are not the values of functions with these poles: the monomials do not sum to zero on them"
        expect(not any(sums), cause, [0] * len(sums), sums)


def _search_for_light_word(built: Built, budget: int) -> bool:
    """Fail on a word below the stated distance or the one that the lemmas prove. Say whether all were looked at."""
    F, generator = built.F, built.generator
    wanted = max(built.stated_distance, built.proved(built.largest_order))
    light = lighter_than(F, generator, wanted, budget)
    message = list(min(light.messages)) if light.messages else None if light.complete else light_message(F, generator)
    if message and (weight := int(np.count_nonzero(F.product(message, generator)))) < wanted:
        cause = f"a word of weight {weight} is below the stated distance or the proved one: that of {message}"
        fail(cause, f"weight at least {wanted}", weight)
    return light.complete


def inner_maps(built: Built) -> tuple[Array, Array]:
    """By the certificate's pair: the two coordinates of each element of the curve's field, and the matrix pi."""
    certificate, F, K, q = built.certificate, built.F, built.X.F, built.F.q
    maps = read_pair(F, certificate["pair"], 2, q)
    expect_identity(maps, built.d)
    expect_power_distance(maps, built.d)
    up = read_vector("the embedding", K, certificate["embedding"], q)
    root = read_vector("the root", K, [certificate["root"]], 1)
    a, b = np.indices((q, q)).reshape(2, -1)
    respects = (up[F.add(a, b)] == K.add(up[a], up[b])) & (up[F.mul(a, b)] == K.mul(up[a], up[b]))
    expect(up[1] == 1 and respects.all(), "the embedding is not one of fields", "a homomorphism", up.tolist())
    expect_equal("the pair's modulus at the root", [0], K.product(up[maps.modulus], K.powers(root, 3)).tolist())
    return np.column_stack([a, b])[K.add(up[a], K.mul(up[b], root)).argsort()], maps.pi


def inner_images(built: Built) -> Array:
    """Row u is pi(u), for each element u of the curve's field."""
    coordinates, pi = inner_maps(built)
    return built.F.product(coordinates, pi.T)


def _expect_independent_monomials(built: Built, rows: Array, L: int, coordinates: Array | None) -> None:
    """No polynomial over the alphabet may vanish on the f_i. If one does on dL + 1 places, it does on all."""
    monomials = reed_muller(built.X.F, rows.T[: built.d * L + 1], built.d)
    if coordinates is not None:
        monomials = coordinates[monomials].transpose(0, 2, 1).reshape(len(monomials), -1)
    expect_equal("the rank of the monomials in the certificate's functions", built.dimension, rank(built.F, monomials))


def certified_distance(built: Built) -> int:
    """The distance that the certificate proves, and with it the dimension.

    The f_i lie in L(L P) and give the points. Their monomials are independent because the pole orders that the
    recipe names are Sidon or, where it names none, by their rank.
    """
    X, orders = built.X, built.certificate["pole_orders"]
    named = built.recipe.get("pole_orders")
    expect_equal("the length of the list of pole orders", built.n, len(orders))
    if named:
        expect_sidon("the list of pole orders", orders, built.n, built.d)
        expect_equal("the pole orders, sorted", sorted(named), sorted(orders))
    in_range = all(0 <= a <= built.largest_order and (X.is_pole_number(a) or not named) for a in orders)
    expect(in_range, "a pole order is wrong", f"pole numbers up to {built.largest_order}", orders)
    places, rows = read_functions(X, built.certificate, built.some_places)
    expect_pole_orders(X, places, rows, orders, exactly=bool(named))
    points, coordinates = rows.T, None
    if built.second:
        coordinates, pi = inner_maps(built)
        images = built.F.product(coordinates[points.ravel()], pi.T)
        points = images.reshape(len(places), built.n, -1).transpose(0, 2, 1).reshape(-1, built.n)
    if not named:
        _expect_independent_monomials(built, rows, max(orders), coordinates)
    if not np.array_equal(points, built.points):
        expected = Counter(map(tuple, points.tolist()))
        actual = Counter(map(tuple, built.points.tolist()))
        missing = sorted(map(list, (expected - actual).elements()))
        extra = sorted(map(list, (actual - expected).elements()))
        expect(expected == actual, "the points are not those that the certificate gives", missing, extra)
    return built.proved(max(orders))


def _expect_stated_distance(built: Built, budget: int) -> None:
    """By the certificate where that is enough, and else by a search. A search that does not finish decides nothing."""
    try:
        if built.stated_distance <= certified_distance(built):
            return
        why = "the stated distance is more than the certificate proves"
        is_certified = True
    except Undecided as reason:
        why = str(reason)
        is_certified = False
    if built.dimension * built.length <= _LARGEST_GENERATOR:
        if not is_certified:
            expect_zero_sums(built)
        if _search_for_light_word(built, budget):
            return
    raise Undecided(f"{why}, and the code is too large to search")


@predicate
def has_stated_distance(built: Built) -> None:
    _expect_stated_distance(built, search_budget())


@predicate
def has_no_lighter_word(built: Built) -> None:
    """By a search, even where there is a certificate."""
    if not _search_for_light_word(built, BUDGET):
        _expect_stated_distance(built, BUDGET)


monomials_sum_to_zero = predicate(expect_zero_sums)
