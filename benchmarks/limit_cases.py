"""The cases of limits.py: for each row of the table of limits, each parameter in turn at its extreme."""

from typing import Any, NamedTuple

import numpy as np

from prmspec import reference as ref
from prmspec.protocol.encoding import code_json, curve_from, field_json
from prmspec.reference.beyond.channel import plant
from prmspec.strategies.builders.fields import field_of

P21 = 2097143  # the largest prime below 2^21
P64 = 2**64 - 59
PAST = 0  # in place of the seconds that a case inside the limits may take
MINUTE = 60
LONG = 600  # for the decoder at its limit of work


class Case(NamedTuple):
    name: str
    seconds: int
    kind: str  # "requests", "command" or "python"
    work: Any


CASES = []


def request(name, seconds, method, params):
    """`params` is a function, so that only the chosen cases are built."""
    CASES.append(Case(name, seconds, "requests", lambda: [(method, params())]))


def command(seconds, line):
    CASES.append(Case(f"command `{line}`", seconds, "command", line))


def python(name, seconds, line):
    CASES.append(Case(name, seconds, "python", line))


def field(p, e=1):
    return {"p": p, "modulus": field_of(p, e, 0).modulus}


def curve(family, p, e, level=None):
    return {"family": family, "field": field(p, e)} | ({"level": level} if level else {})


def large(p, e, count):
    """Distinct elements with many digits."""
    return [p**e - 1 - i for i in range(count)]


def products(name, seconds, p, e, count):
    request(name, seconds, "field.multiply", lambda: {"field": field(p, e), "a": (a := large(p, e, count)), "b": a})


def inverses(name, seconds, p, e, count):
    request(name, seconds, "field.inverse", lambda: {"field": field(p, e), "a": large(p, e, count)})


def rs_word(name, seconds, p, e, n, k):
    def params():
        return {"field": field(p, e), "points": large(p, e, n), "message": large(p, e, k)}

    request(name, seconds, "rs.encode", params)


def rm_word(name, seconds, p, e, n, d, length, dimension):
    def params():
        return {"field": field(p, e), "n": n, "d": d, "points": [[1] * n] * length, "message": [1] * dimension}

    request(name, seconds, "rm.encode", params)


def pair(name, seconds, p, e, d, k, m):
    request(f"pair, {name}", seconds, "mfp.construct", lambda: {"field": field(p, e), "d": d, "k": k, "m": m})


def sidon_test(name, seconds, d, sequence):
    request(f"Sidon test, {name}", seconds, "sidon.test", lambda: {"sequence": sequence(), "d": d})


def basis(name, seconds, degree, *shape):
    request(name, seconds, "ag.basis", lambda: {"curve": curve(*shape), "degree": degree})


def construct(name, seconds, construction, n, d, orders, *shape):
    chosen = {"construction": construction, "n": n, "d": d} | ({"pole_orders": orders} if orders else {})
    request(f"construction, {name}", seconds, "prm.construct", lambda: {"curve": curve(*shape), **chosen})


def received(code, errors):
    message = np.random.default_rng(0).integers(code.field.q, size=code.dimension)
    return plant(code.field, code.encode(message)[None], errors).tolist()


def decoding(name, seconds, shape, degree, places, radius=None, errors=None):
    """By default, from the most errors that the limits allow. `places` chooses among all those of the curve."""

    def params():
        X = curve_from(curve(*shape))
        code = ref.AGCode(X, degree, places(X.places))
        tau = ref.largest_radius(code) if radius is None else radius
        word = received(code, tau if errors is None else errors)
        return {"curve": curve(*shape), "degree": degree, "places": code.places.tolist(), "word": word, "radius": tau}

    request(f"decoding, {name}", seconds, "ag.list_decode", params)


def first(count):
    return lambda places: places[:count]


for p, e in [(2, 21), (3, 13), (1447, 2), (P21, 1)]:
    rs_word(f"field of tables, GF({p}^{e})", MINUTE, p, e, 2**16, 32)
request("field of tables, GF(2^22)", PAST, "curve.describe", lambda: {"curve": curve("line", 2, 22)})
products("field without tables, products in GF(2^64)", 2 * MINUTE, 2, 64, 40816)
products("field without tables, one product more", PAST, 2, 64, 40817)
inverses("field without tables, inverses in GF(3^40)", MINUTE, 3, 40, 23629)
inverses("field without tables, inverses modulo a prime of 64 bits", MINUTE, P64, 1, 1020408)
rs_word("field without tables, a word modulo a prime of 64 bits", MINUTE, P64, 1, 2020, 2020)
rs_word("field without tables, a word over GF(p^2)", 2 * MINUTE, 2**32 - 5, 2, 1767, 1767)
request("field of 65 bits", PAST, "field.inverse", lambda: {"field": {"p": 2**64 + 13, "modulus": [0, 1]}, "a": [1]})


def many_fields():
    for c in range(40):
        F = {"p": P21, "modulus": [c, 1]}
        yield "rs.list_decode", {"field": F, "points": [0], "k": 1, "word": [1], "radius": 0}


CASES.append(Case("field of tables, 40 of them in one session", 2 * MINUTE, "requests", many_fields))

for p, e, k in [(2, 21, 150), (3, 13, 176), (2, 9, 256), (1447, 2, 256), (P21, 1, 256)]:
    pair(f"k = {k} over GF({p}^{e})", 2 * MINUTE, p, e, 2, k, 511)
pair("k = 151 over GF(2^21)", PAST, 2, 21, 2, 151, 511)
pair("k = 257", PAST, 521, 1, 2, 257, 521)
pair("d = 1,024", MINUTE, 3, 13, 1024, 2, 1025)
pair("d(k-1) = 1,025", PAST, P21, 1, 1025, 2, 1026)
pair("m = 2,097,143 and k = 2", MINUTE, P21, 1, 2, 2, P21)
pair("m = 2,097,143 and k = 32", PAST, P21, 1, 2, 32, P21)
python("pair, the same in Python", MINUTE, f"friendly_pair(field_of_order({P21}), 2, 32, {P21})")
python("pair, k = 33 in Python", PAST, f"friendly_pair(field_of_order({P21}), 2, 33, {P21})")

sidon_test("d = 1", MINUTE, 1, lambda: list(range(1, 2 * 10**7)))
sidon_test("d = 2", MINUTE, 2, lambda: [2 * 4481 * i + i * i % 4481 for i in range(1, 4471)])
sidon_test("d = 2, with many equal sums", MINUTE, 2, lambda: list(range(1, 4471)))
sidon_test("d = 2, one term more", PAST, 2, lambda: list(range(1, 4472)))
sidon_test("d = 340, terms of 200 digits", MINUTE, 340, lambda: [10**199, 10**202 + 1])
sidon_test("d = 1,024", MINUTE, 1024, lambda: [1])
sidon_test("d = 1,025", PAST, 1025, lambda: [1])
for n, d, seconds in [(1, 43, MINUTE), (3, 25, MINUTE), (2039, 2, MINUTE), (25999, 1, MINUTE), (1, 44, PAST)]:
    request(f"Lemma 3.2, n = {n}, d = {d}", seconds, "sidon.construct", lambda n=n, d=d: {"n": n, "d": d})

for shape, seconds in [
    (("line", 2, 21), MINUTE),
    (("hermitian", 2, 14), MINUTE),
    (("hermitian", 131, 2), PAST),
    (("tower", 2, 2, 20), MINUTE),
    (("tower", 2, 2, 21), PAST),
    (("tower", 1447, 2, 1), MINUTE),
]:
    request(f"places of {shape}", seconds, "curve.describe", lambda shape=shape: {"curve": curve(*shape)})
python("places of the tower of level 21, in Python", MINUTE, "Tower(field_of_order(4), 21).places")
python("places of the tower of level 22, in Python", PAST, "Tower(field_of_order(4), 22).places")

rs_word("generator, RS [8192, 8192]", MINUTE, 3, 13, 8192, 8192)
rs_word("generator, RS [8193, 8193]", PAST, 3, 13, 8193, 8193)
rs_word("generator, RS [2^21, 32]", MINUTE, 2, 21, 2**21, 32)
rm_word("generator, d = 1,024", MINUTE, 3, 13, 1, 1024, 65472, 1025)
rm_word("generator, n = 10^7", MINUTE, 2, 1, 10**7, 1, 6, 10**7 + 1)
rm_word("generator, n = 5,000 and d = 2", MINUTE, 3, 1, 5000, 2, 5, 12507501)
rm_word("generator, length 10^7", MINUTE, 7, 1, 1, 5, 10**7, 6)
python("generator, degree 2^26 - 1", MINUTE, "AGCode(Line(field_of_order(2)), 2**26 - 1, [[1]]).generator")
python("generator, a whole Reed-Muller code", MINUTE, "whole_reed_muller(field_of_order(2), 21, 1).generator")
python("generator, random points", MINUTE, "random_puncturing(field_of_order(257), 1, 1, 2**25, 0).generator")
python("generator, Hermitian", MINUTE, "AGCode(Hermitian(field_of_order(89**2)), 1156).generator")
basis("reply, a basis of high degree", MINUTE, 4 * 10**6, "line", 2, 1)
basis("reply, a long basis", MINUTE, 1, "line", 2, 21)
basis("reply, a basis of 2^26 values", PAST, 31, "line", 2, 21)
construct("I on 2^21 places", MINUTE, 1, 1, 2, None, "line", 2, 21)
construct("I with d = 1,024", MINUTE, 1, 1, 1024, [1], "line", 65413, 1)
construct("II on 2^16 places", PAST, 2, 1, 2, [1], "line", 2, 16)
construct("II on 181^2 places", MINUTE, 2, 1, 2, [1], "line", 181, 2)

for p, e, level in [(2, 2, 9), (3, 2, 6), (2, 4, 5), (2, 8, 3), (13, 2, 3), (89, 2, 2), (2, 12, 2)]:
    basis(f"tower over GF({p}^{e}), level {level}", MINUTE, 0, "tower", p, e, level)
basis("tower over GF(2^2), level 9, degree 1,000", MINUTE, 1000, "tower", 2, 2, 9)
basis("tower over GF(2^2), level 10", PAST, 0, "tower", 2, 2, 10)
basis("tower over GF(97^2), level 2", PAST, 0, "tower", 97, 2, 2)

decoding("multiplicity 32", LONG, ("line", 251, 1), 62, first(128))
decoding("multiplicity 32, with no errors", LONG, ("line", 251, 1), 62, first(128), errors=0)
decoding("dimension 2,048", LONG, ("line", 2, 21), 2047, first(4096))
decoding("dimension 2,048, with no errors", LONG, ("line", 3, 13), 2047, first(4096), errors=0)
decoding("dimension 2,049", PAST, ("line", P21, 1), 2048, first(4096), radius=0)
decoding("1,024 rows", LONG, ("line", P21, 1), 0, first(44000))
decoding("10^6 conditions", LONG, ("line", P21, 1), 1, first(10**6))
decoding("one condition more", PAST, ("line", P21, 1), 1, first(10**6 + 1), radius=0)
decoding("a Hermitian code", LONG, ("hermitian", 23, 2), 1000, first(23**3))
decoding("fibres of uneven size", LONG, ("hermitian", 61, 2), 2000, lambda all: np.vstack([all[1:61], all[::61]]))
decoding("the tower of level 9", LONG, ("tower", 2, 2, 9), 0, first(512))
decoding("a tower code of dimension 2,048", LONG, ("tower", 3, 4, 3), 2687, first(5832))


def sparse_code():
    code = ref.ConstructionI(ref.Line(ref.field_of_order(200003)), 1, 2, [50000])
    return {"code": code_json(code), "word": received(code, 50000), "radius": 50000}


def long_lists():
    F = ref.field_of_order(P21)
    lists = [list(range(1000))] * 44
    return {"field": field_json(F), "points": list(range(44)), "k": 1, "lists": lists, "radius": 0}


def many_blocks():
    code = ref.ConstructionII(ref.Line(ref.field_of_order(101**2)), 1, 2, [1])
    return {"code": code_json(code), "word": received(code, 400000), "radius": 400000}


request("decoding, 10,201 inner blocks", LONG, "prm.list_decode", many_blocks)
request("decoding, functions of degree 10^5", LONG, "prm.list_decode", sparse_code)
request("decoding, lists of 1,000 symbols", LONG, "rs.list_recover", long_lists)

command(PAST, "code random --q 257 --n 1 --d 1 --length 30000000")
command(MINUTE, "code random --q 256 --n 1 --d 1 --length 50000")
command(PAST, "code random --q 256 --n 1 --d 1 --length 50001")
command(MINUTE, "code random --q 2 --n 1 --d 1 --length 20")
command(MINUTE, "code plan --q 2097152 --n 2 --d 40 --distance 1")
command(MINUTE, "code plan --q 2097152 --n 1 --d 1024 --distance 1")
command(MINUTE, "code plan --q 2097152 --n 2039 --d 2 --distance 1")
command(MINUTE, "code plan --q 4 --n 2 --d 2 --distance 1000000")
command(PAST, "code plan --q 2097152 --n 1 --d 1025 --distance 1")
command(MINUTE, "code build --q 2097152 --n 1 --d 2 --family line -o long.json")
command(MINUTE, "code message long.json -o message.json")
command(MINUTE, "code encode long.json message.json -o word.json")
command(MINUTE, "code corrupt long.json word.json --errors 1000000 -o received.json")
command(PAST, "code build --q 4194304 --n 1 --d 2 --family line -o none.json")
command(PAST, "code build --q 2097152 --n 1 --d 32 --family line --pole-orders 1 -o none.json")
command(MINUTE, "code build --q 181 --n 1 --d 2 --construction 2 --family line -o second.json")
command(PAST, "code build --q 211 --n 1 --d 2 --construction 2 --family line -o none.json")
command(PAST, "code build --q 9 --n 1 --d 2 --family tower --level 7 -o none.json")
command(PAST, "code build --q 2097143 --n 150 --d 2 --family line --generic -o none.json")
