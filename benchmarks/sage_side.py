"""Sage's side of `bench.py`: one job as JSON on standard input. It prints "ready", and then its time."""

# isort: off
import json
import sys
import time
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parent.parent / "adapters"))
from sage_decoder import Default
from sage_fields import GF, ZZ
from sage.coding.ag_code import EvaluationAGCode
from sage.rings.function_field.constructor import FunctionField


def decode(params, message, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        assert message in Default().rs_list_decode(**params)["messages"]
        times.append(time.perf_counter() - start)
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
