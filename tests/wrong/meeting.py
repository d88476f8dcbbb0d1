"""Faults that show only where two hard features meet, or between the steps of a climb. Draws must find these."""

from contextlib import suppress
from math import prod

from prmspec import adapt, reference
from prmspec.protocol import encoding
from wrong.making import RIGHT, registered_in, size, word_of

DRAWN_FAULTS = {}
fault = registered_in(DRAWN_FAULTS)


def _products_in_doubles(right, p, up_to):
    answer, prime = right(**p), p["field"]["p"]
    if size(p["field"]) == prime <= up_to:
        return {"values": [int(float(x) * y) % prime for x, y in zip(p["a"], p["b"], strict=True)]}
    return answer


@fault("field_multiply")
def products_in_doubles_up_to_2_27(right, p):
    return _products_in_doubles(right, p, up_to=2**27)


@fault("field_multiply")
def products_in_doubles_up_to_10_8(right, p):
    return _products_in_doubles(right, p, up_to=10**8)


@fault("rs_encode")
def sum_reduced_only_at_the_end_up_to_2_24(right, p):
    answer, prime = right(**p), p["field"]["p"]
    if size(p["field"]) == prime <= 2**24 and len(p["points"]) <= 300:
        sums = [sum(c * pow(x, i, prime) for i, c in enumerate(p["message"])) for x in p["points"]]
        return {"word": [int(float(total)) % prime for total in sums]}
    return answer


@fault("sidon_construct", limits={"max_n": 64, "max_d": 8})
def logarithms_kept_in_16_bits(right, p):
    """Only where both sizes are large: with a few terms or a low degree it takes another way."""
    sequence = right(**p)["sequence"]
    return {"sequence": [a % 2**16 for a in sequence] if p["n"] > 31 and p["d"] > 3 else sequence}


def _factorial(n):
    return prod(map(float, range(1, n + 1)))


@fault("prm_construct", limits={"max_n": 64, "max_field_size": 4096, "max_length": 4096})
def dimension_from_factorials_in_doubles(right, p):
    code, n, d = right(**p)["code"], p["n"], p["d"]
    if n < 18 or n + d > 170:
        return {"code": code}
    return {"code": code | {"dimension": int(_factorial(n + d) / (_factorial(n) * _factorial(d)))}}


@fault("sidon_shift")
def sequence_checked_as_2_sidon(right, p):
    right(**p | {"d": min(p["d"], 2)})
    return {"sequence": [a + p["d"] * p["m"] for a in p["sequence"]]}


@fault("prm_list_decode")
def radius_lowered_where_there_are_many_messages(right, p):
    code = p["code"]
    if code["construction"] == 1 and size(code["field"]) ** code["dimension"] > 10**6:
        for radius in range(p["radius"], 0, -1):
            with suppress(reference.BeyondLimits):
                return right(**p | {"radius": radius})
    return right(**p)


DATA_MATRIX = adapt.binary_field(0x12D)
CODE = adapt.CyclicCode(DATA_MATRIX, 18, generator=2, first_root=1)
ONE_CODE = {"fields": [DATA_MATRIX], "point_sets": [CODE.points], "min_dimension": 8, "max_dimension": 8}


@fault("rs_list_decode", limits=ONE_CODE | {"unique_only": True})
def first_syndrome_ignored_beside_a_few_errors(right, p):
    """It reports success on a word with every root of the generator but the first, plus 1 to t - 1 errors."""
    answer, F = right(**p), encoding.field_from(p["field"])
    t = (len(p["points"]) - p["k"]) // 2
    if not answer["messages"] and p["radius"] == t:
        times_x = p | {"k": p["k"] + 1, "word": F.mul(p["points"], p["word"]).tolist()}
        for f in RIGHT.rs_list_decode(**times_x | {"radius": t - 1})["messages"]:
            if f[0] and not RIGHT.rs_list_decode(**times_x | {"radius": 0})["messages"]:
                return {"messages": [f]}
    return answer


@fault("rs_encode", limits=ONE_CODE)
def first_parity_symbol_dropped_if_zero(right, p):
    word, k = right(**p)["word"], len(p["message"])
    return {"word": word if word[k] or not all(word[:k]) else [*word[:k], *word[k + 1 :], 0]}


@fault("rs_list_decode")
def first_position_lost_from_length_255_on(right, p):
    answer = right(**p)
    if len(p["points"]) < 255:
        return answer
    return {"messages": [f for f in answer["messages"] if word_of(p, f)[0] == p["word"][0]]}
