"""Sage's side of `bench.py`: one job as JSON on standard input. It prints "ready", and then its time."""

# isort: off
import json
import sys
import time
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parent.parent / "adapters"))
from sage_decoder import GeneralizedReedSolomonCode, GRSGuruswamiSudanDecoder, vector
from sage_fields import GF, ZZ, field_of, read
from sage.coding.ag_code import EvaluationAGCode
from sage.rings.function_field.constructor import FunctionField


def decode(params, message, repeats):
    """The time to make the code and the decoder, and to decode. Reading the integers is not counted."""
    F, times = field_of(params["field"]), []
    points, word, sent = ([read(F, a) for a in values] for values in (params["points"], params["word"], message))
    received = vector(F, word)
    for _ in range(repeats):
        start = time.perf_counter()
        decoder = GRSGuruswamiSudanDecoder(
            GeneralizedReedSolomonCode(points, ZZ(params["k"])), tau=ZZ(params["radius"])
        )
        found = decoder.decode_to_message(received)
        times.append(time.perf_counter() - start)
        assert sent in [f.padded_list(params["k"]) for f in found]
    return median(times)


def hermitian(r, degree):
    start = time.perf_counter()
    K = FunctionField(GF(ZZ(r * r), "a"), "x")
    Y = K["Y"].gen()
    L = K.extension(Y**r + Y - K.gen() ** (r + 1), "y")
    generator = EvaluationAGCode(L.places_finite(), ZZ(degree) * L.places_infinite()[0]).generator_matrix()
    assert generator.ncols() == r**3
    return time.perf_counter() - start


job = json.load(sys.stdin)
decode({"field": {"p": 7, "modulus": [0, 1]}, "points": [0, 1, 2, 3], "k": 2, "word": [0] * 4, "radius": 1}, [0, 0], 1)
print("ready", flush=True)
print({"decode": decode, "hermitian": hermitian}[job.pop("job")](**job))
