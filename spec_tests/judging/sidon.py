"""Definition 2."""

from prmspec.harness.expectations import expect, expect_equal, fail
from prmspec.interface import Vector
from prmspec.spec_tests.oracles.sidon import equal_sums


def expect_sidon(what: str, sequence: Vector, n: int, d: int) -> None:
    expect_equal(f"the length of {what}", n, len(sequence))
    expect(min(sequence) >= 0, f"{what} has a negative term", "no negative terms", sequence)
    if collision := equal_sums(sequence, d):
        left, right = (" + ".join(map(str, terms)) or "the empty sum" for terms in collision)
        fail(f"{what} is not {d}-Sidon: {left} = {right}", f"distinct sums of at most {d} terms", sequence)
