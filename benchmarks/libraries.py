"""What the kit for adapters costs, and how surely `quick` finds the fault of unireedsolomon's `decode_fast`."""

import random
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
sys.path.insert(0, str(Path(__file__).parent.parent / "adapters"))
from harness import ALL, results
from unireedsolomon_codes import fast_data

from prmspec import adapt

WORDS = 300
SEEDS = range(20)


def seconds_in_the_kit():
    """For words of RS [255, 223] over GF(256), behind a library that does nothing."""
    code = adapt.CyclicCode(adapt.binary_field(0x11D), 255, generator=2, first_root=0)
    idle = adapt.ReedSolomon("idle", decode=lambda code, k, word, radius: adapt.Decoded(word=word), codes=[code])
    rng = random.Random(0)
    messages = [list(rng.randbytes(223)) for _ in range(WORDS)]
    words = [code.from_library(code.word_of(message)) for message in messages]
    start = time.process_time()
    for message, word in zip(messages, words, strict=True):
        answer = idle.rs_list_decode(field=code.field, points=code.points, k=223, word=word, radius=16)
        assert answer == {"messages": [message]}
    return time.process_time() - start


def finds_the_fault(seed):
    """One check of `quick` is enough, up to its first failure. Its cases do not depend on which others run."""
    [result] = results(lambda: fast_data, seed=seed, examples=ALL, select=["rs.list_decode/one-field"])
    return result.failure is not None and "misses a message" in result.failure.message


if __name__ == "__main__":
    print(f"The kit: {seconds_in_the_kit():.2f} CPU seconds for {WORDS} words of length 255", flush=True)
    missed = [seed for seed in SEEDS if not finds_the_fault(seed)]
    print(f"decode_fast: its fault was found on {len(SEEDS) - len(missed)} of {len(SEEDS)} seeds; missed on {missed}")
    sys.exit(bool(missed))
