"""What bounds time and memory, tried on small requests. `nox -s bench -- limits` has the real edges."""

import json
import shutil
import subprocess
import sys

import numpy as np
import pytest
from judges import exact_list, random_elements
from tree import assemble

from prmspec import builtin
from prmspec import reference as ref
from prmspec.reference import field_of_order as GF
from prmspec.reference.algebra import caches
from prmspec.reference.beyond.channel import plant
from prmspec.reference.seam import plain_only
from prmspec.reference.tuned import curves, decoder, polynomials, roots, sidon

GF7 = {"p": 7, "modulus": [0, 1]}
LARGE_PRIME = {"p": 2097143, "modulus": [0, 1]}
HERMITIAN = {"family": "hermitian", "field": {"p": 2, "modulus": [1, 1, 0, 0, 1]}}
REQUESTS = [
    ("field_multiply", {"field": GF7, "a": [3] * 50, "b": [4] * 50}),
    ("field_inverse", {"field": LARGE_PRIME, "a": [2] * 50}),
    ("sidon_test", {"sequence": [1] * 50, "d": 2}),
    ("sidon_shift", {"sequence": [1, 3], "d": 2, "m": 10**90}),
    ("mfp_construct", {"field": {"p": 97, "modulus": [0, 1]}, "d": 2, "k": 3, "m": 97}),
    ("rs_encode", {"field": LARGE_PRIME, "points": list(range(50)), "message": [2000000]}),
    ("rm_encode", {"field": GF7, "n": 1, "d": 1, "points": [[1]] * 50, "message": [1, 1]}),
    ("curve_describe", {"curve": HERMITIAN}),
    ("ag_basis", {"curve": HERMITIAN, "degree": 20}),
    ("prm_construct", {"construction": 1, "curve": HERMITIAN, "n": 2, "d": 2}),
    ("prm_construct", {"construction": 2, "curve": HERMITIAN, "n": 2, "d": 2}),
]


@pytest.mark.parametrize(("method", "params"), REQUESTS, ids=[method for method, _ in REQUESTS])
def test_a_reply_is_declined_if_it_would_not_fit_and_given_if_it_easily_would(monkeypatch, method, params):
    answer = getattr(builtin.Reference(), method)
    size = len(json.dumps(answer(**params), separators=(",", ":")))
    keys = 400 if method == "prm_construct" else 50
    monkeypatch.setattr(builtin, "_ROOM_FOR_KEYS", keys)
    monkeypatch.setattr(builtin, "MAX_REPLY", size - 1)
    with pytest.raises(ref.BeyondLimits, match="bytes that the reply may take"):
        answer(**params)
    monkeypatch.setattr(builtin, "MAX_REPLY", 3 * size // 2 + keys)
    answer(**params)


def test_requests_that_once_filled_the_memory_or_never_ended_are_declined():
    with pytest.raises(ref.BeyondLimits, match="bytes that the reply may take"):
        builtin.Reference().mfp_construct(field=LARGE_PRIME, d=2, k=32, m=2097143)
    with pytest.raises(ref.BeyondLimits, match="field without tables"):
        builtin.Reference().rs_encode(
            field={"p": 2**31 - 1, "modulus": [0, 1]}, points=[*range(3000)], message=[1] * 3000
        )
    with pytest.raises(ref.BeyondLimits, match="search for a modulus"):
        ref.friendly_pair(GF(2**11), 2, 256, 511)


@pytest.mark.parametrize(
    "call",
    [
        lambda: ref.sidon_collision(range(1, 3000), 2),
        lambda: ref.sidon_sequence(1000, 2),
        lambda: ref.friendly_pair(GF(257), 2, 100, 257),
        lambda: ref.Tower(GF(4), 8).b,
        lambda: ref.Hermitian(GF(128**2)).places,
        lambda: ref.reed_solomon(GF(4001), range(4000), 1000).generator,
        lambda: ref.list_decode(ref.reed_solomon(GF(256), range(255), 32), [0] * 255, 152),
        lambda: ref.list_decode(ref.ConstructionII(ref.Line(GF(961)), 1, 2, [1], 200), [0] * 6200, 0),
    ],
)
def test_the_plain_path_declines_what_is_too_large_for_it(call):
    with plain_only(), pytest.raises(ref.BeyondLimits, match=r"^on the plain path"):
        call()


def test_the_reference_works_with_tuned_deleted(tmp_path):
    shutil.rmtree(assemble(tmp_path) / "reference" / "tuned")
    script = """
import sys
from prmspec import reference as ref, strategies, builtin
code = ref.ConstructionII(ref.Tower(ref.field_of_order(9), 2), 1, 2, [3])
word = code.encode([1, 2, 0])
word[5] = (word[5] + 1) % 3
print(ref.list_decode(code, word, 2), ref.__file__.startswith(sys.argv[1]), "tuned" in str(list(sys.modules)))
"""
    done = subprocess.run([sys.executable, "-c", script, tmp_path], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "[[1, 2, 0]] True False\n", done.stderr


def test_results_are_kept_by_size(monkeypatch):
    monkeypatch.setattr(caches, "_MOST_ENTRIES", 10)
    made = []
    make = caches.kept(len)(lambda size: made.append(size) or [0] * size)
    for size in (4, 5, 4, 3, 4, 5, 11, 11):
        assert len(make(size)) == size
    assert made == [4, 5, 3, 5, 11, 11]


@pytest.mark.parametrize(
    ("code", "radius"),
    [
        (lambda: ref.reed_solomon(GF(32), range(32), 3), 23),
        (lambda: ref.ConstructionI(ref.Line(GF(127)), 1, 2, [20]), 44),
        (lambda: ref.AGCode(X := ref.Hermitian(GF(9)), 4, np.vstack([X.places[:9], X.places[9::2]])), 8),
    ],
)
def test_decoding_in_pieces_gives_the_exact_list(monkeypatch, code, radius):
    monkeypatch.setattr(decoder, "_BATCH", 300)
    monkeypatch.setattr(curves, "_BATCH", 20)
    monkeypatch.setattr(polynomials, "_BATCH", 2000)
    monkeypatch.setattr(polynomials, "_MOST_STACKED", 500)
    monkeypatch.setattr(roots, "_MATRIX_UP_TO", 1)
    code = code()
    messages = random_elements(code.field, 2, code.dimension)
    word = plant(code.field, np.array([code.encode(message) for message in messages]), radius)
    found = ref.list_decode(code, word, radius)
    assert messages[0].tolist() in found
    assert found == exact_list(code, word, radius)


@pytest.mark.parametrize("precision", [1, 3])
def test_a_long_polynomial_is_expanded_in_pieces(monkeypatch, precision):
    F = GF(9)
    a = random_elements(F, 150, 2)
    whole = polynomials.taylor(F, a, np.arange(9), precision)
    monkeypatch.setattr(polynomials, "_BATCH", 0)
    assert polynomials.taylor(F, a, np.arange(9), precision).tolist() == whole.tolist()


def test_logarithms_in_blocks(monkeypatch):
    whole = ref.sidon_sequence(7, 3)
    monkeypatch.setattr(sidon, "_BATCH", 50)
    assert ref.sidon_sequence(7, 3) == whole
