"""Valid requests for every method, drawn at random. They owe nothing to the suite's cases."""

import random
from math import isqrt

import numpy as np

from prmspec import reference as ref
from prmspec.protocol.encoding import code_json, curve_json, field_json, recipe_json
from prmspec.reference.beyond.channel import plant
from prmspec.reference.beyond.decoding import cheapest_method
from prmspec.reference.decoder_cost import cheapest_parameters
from prmspec.strategies.builders.fields import field_of

FIELDS = [(2, 1), (3, 1), (2, 2), (5, 1), (7, 1), (2, 3), (3, 2), (11, 1), (13, 1), (2, 4), (5, 2), (3, 3), (7, 2)]
TOWERS = [(2, 2), (2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (4, 2)]
MOST_CONDITIONS = 100


def field(source, square=False, size=None):
    fits = [(p, e) for p, e in FIELDS if (e % 2 == 0 or not square) and size in (None, p**e)]
    p, e = source.choice(fits)
    return ref.finite_field(p, tuple(field_of(p, e, source.randrange(p**e)).modulus))


def curve(source, square=False):
    family = source.choice(["line", "hermitian", "tower"])
    if family == "tower":
        r, level = source.choice(TOWERS)
        return ref.Tower(field(source, size=r * r), level)
    if family == "hermitian":
        return ref.Hermitian(field(source, size=source.choice([4, 9, 16])))
    return ref.Line(field(source, square))


def symbols(source, F, count):
    return [source.randrange(F.q) for _ in range(count)]


def near_some_words(source, code, radius):
    """Often with as many errors as the radius allows, or one more."""
    words = np.array([code.encode(symbols(source, code.field, code.dimension)) for _ in range(source.randint(1, 3))])
    errors = min(source.choice([radius, radius, radius + 1, source.randint(0, radius)]), code.length)
    pattern = source.choice(["random", "first", "last", "blocks"])
    return plant(code.field, words, errors, pattern, source.randrange(1000), source.randint(1, 3)).tolist()


def cheap_radius(source, length, parameters_for):
    radii = [e for e in range(length) if (chosen := parameters_for(e)) and chosen.conditions <= MOST_CONDITIONS]
    ref.errors.require(radii, "no radius is cheap")
    return source.choice([radii[-1], source.choice(radii)])


def sidon(source):
    d = source.randint(2, 4)
    a = [source.randrange(source.choice([8, 60, 500])) for _ in range(source.randint(1, 5))]
    yield [("sidon.test", {"sequence": a, "d": d})]
    yield [("sidon.construct", {"n": source.randint(1, 12), "d": d})]
    if ref.sidon_collision(a, d) is None:
        yield [("sidon.shift", {"sequence": a, "d": d, "m": max(a) + source.randint(1, 3)})]


def pair(source):
    F = field(source)
    d = source.randint(2, 4)
    k = source.randint(1, min((F.q - 1) // d + 1, 5))
    yield [("mfp.construct", {"field": field_json(F), "d": d, "k": k, "m": source.randint(d * (k - 1) + 1, F.q)})]


def reed_muller(source):
    F = field(source)
    n = source.randint(1, 4)
    d = source.randint(1, min(F.q - 1, 4))
    points = [symbols(source, F, n) for _ in range(source.randint(1, 6))]
    message = symbols(source, F, len(ref.monomials(n, d)))
    yield [("rm.encode", {"field": field_json(F), "n": n, "d": d, "points": points, "message": message})]


def _decoding(source, code, method, named):
    radius = cheap_radius(source, code.length, lambda e: cheapest_parameters(code, e))
    yield [(f"{method}.list_decode", named | {"word": near_some_words(source, code, radius), "radius": radius})]
    ell = source.randint(1, 3)
    radius = cheap_radius(source, code.length, lambda e: cheapest_parameters(code, e, ell))
    words = [near_some_words(source, code, radius) for _ in range(ell)]
    lists = [sorted({y for y in column if source.random() < 0.93}) for column in zip(*words, strict=True)]
    yield [(f"{method}.list_recover", named | {"lists": lists, "radius": radius})]


def reed_solomon(source):
    F = field(source)
    points = source.sample(range(F.q), source.randint(1, min(F.q, 24)))
    k = source.randint(1, source.choice([len(points), 1 + len(points) // 4]))
    named = {"field": field_json(F), "points": points}
    yield [("rs.encode", named | {"message": symbols(source, F, k)})]
    yield from _decoding(source, ref.reed_solomon(F, points, k), "rs", named | {"k": k})


def one_point(source):
    X = curve(source)
    yield [("curve.describe", {"curve": curve_json(X)})]
    yield [("ag.basis", {"curve": curve_json(X), "degree": source.randint(0, X.size + 2)})]
    places = source.sample(X.places.tolist(), source.randint(X.size // 2, X.size))
    degree = source.randint(0, len(places) // 2)
    named = {"curve": curve_json(X), "degree": degree, "places": places}
    yield from _decoding(source, ref.AGCode(X, degree, places), "ag", named)


def construction(source):
    second = source.random() < 0.5
    X = curve(source, square=second)
    q = isqrt(X.field.q) if second else X.field.q
    d = source.randint(2, max(2, min(q - 1, 3)))
    poles = X.semigroup.members((X.size - 1) // d).tolist()[1:12]
    n = source.randint(1, 2)
    own_orders = source.random() < 0.3 or len(poles) < n
    code = (ref.ConstructionII if second else ref.ConstructionI)(
        X, n, d, None if own_orders else source.sample(poles, n)
    )
    recipe = {key: value for key, value in recipe_json(code).items() if not (own_orders and key == "pole_orders")}
    built = ("prm.construct", recipe)
    yield [built, ("prm.encode", {"code": code_json(code), "message": symbols(source, code.field, code.dimension)})]
    if second:
        radius = cheap_radius(source, code.length, lambda e: (m := cheapest_method(code, e, True)) and m.outer)
    else:
        radius = cheap_radius(source, code.length, lambda e: cheapest_parameters(code, e))
    for word in (near_some_words(source, code, radius), near_some_words(source, code, radius)):
        yield [built, ("prm.list_decode", {"code": code_json(code), "word": word, "radius": radius})]


def conversations(seed, rounds):
    """Lists of (method, params). A request that names a code comes after the one that builds it."""
    source = random.Random(seed)
    for _ in range(rounds):
        for draw in (sidon, pair, reed_muller, reed_solomon, reed_solomon, one_point, construction, construction):
            try:
                yield from draw(source)
            except ref.InvalidInput:  # the drawn parameters do not go together
                continue
