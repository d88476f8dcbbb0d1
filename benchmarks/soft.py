"""The soft decoder on the [18300, 6] code over GF(61), far past Theorem 7.4's decoder. See `nox -s bench -- soft`."""

import time

import numpy as np
from measure import Table, apart

from prmspec import reference as ref
from prmspec.reference.beyond.channel import mislead_blocks, plant
from prmspec.reference.beyond.decoding import cheapest_method

MESSAGE = [1, 2, 3, 4, 5, 6]
TARGET_ERRORS = 11_900
TARGET_SECONDS = 60


def the_code():
    return ref.ConstructionII(ref.Line(ref.field_of_order(61**2)), n=2, d=2, pole_orders=[1, 3], places=300)


def filling(errors, per_block):
    """The errors in each block, if they fill one block after another."""
    return [min(max(errors - per_block * i, 0), per_block) for i in range(300)]


def at_random(code, sent, errors):
    return plant(code.field, sent[None], errors)


def least_score(code, sent, errors):
    """Just enough errors in a block to take all of its weight. No pattern leaves the message a lower score."""
    cutoff = len(cheapest_method(code, errors).weights)
    return mislead_blocks(code.field, code.d, sent, filling(errors, cutoff))


def least_score_at_random(code, sent, errors):
    """The same places with random values, so that no two blocks share the work of their inner lists."""
    struck = least_score(code, sent, errors) != sent
    noise = np.random.default_rng(0).integers(1, code.field.q, code.length)
    return code.field.add(sent, noise * struck)


def most_conditions(code, sent, errors):
    """Whole blocks become wrong inner words, so nearly every block has the top weight."""
    return mislead_blocks(code.field, code.d, sent, filling(errors, code.field.q - code.d))


PATTERNS = {
    "at random": at_random,
    "that leave the least score": least_score,
    "that leave the least score, with random values": least_score_at_random,
    "that impose the most conditions": most_conditions,
}


def decode(errors, pattern):
    code = the_code()
    sent = code.encode(MESSAGE)
    word = PATTERNS[pattern](code, sent, errors)
    assert (word != sent).sum() == errors
    start = time.perf_counter()
    found = ref.list_decode(the_code(), word, errors)
    seconds = time.perf_counter() - start
    assert MESSAGE in found
    return seconds


if __name__ == "__main__":
    table = Table()
    for pattern in PATTERNS:
        table.within(f"{TARGET_ERRORS:,} errors {pattern}", apart(decode, TARGET_ERRORS, pattern), TARGET_SECONDS)
    largest = ref.largest_radius(the_code())
    pattern = "that leave the least score, with random values"
    table.row(f"{largest:,} errors, the largest radius, {pattern}", apart(decode, largest, pattern))
    table.finish()
