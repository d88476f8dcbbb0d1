"""Definition 2."""

from operator import mul

from prmspec.harness.expectations import expect, expect_equal, fail, predicate
from prmspec.interface import Matrix, Vector
from prmspec.spec_tests.oracles.sidon import equal_sums


def expect_sidon(what: str, sequence: Vector, n: int, d: int) -> None:
    expect_equal(f"the length of {what}", n, len(sequence))
    expect(min(sequence) >= 0, f"{what} has a negative term", "no negative terms", sequence)
    if collision := equal_sums(sequence, d):
        left, right = (" + ".join(map(str, terms)) or "the empty sum" for terms in collision)
        fail(f"{what} is not {d}-Sidon: {left} = {right}", f"distinct sums of at most {d} terms", sequence)


is_sidon = predicate(expect_sidon)


@predicate
def has_no_collision(sequence: Vector, d: int) -> None:
    collision = equal_sums(sequence, d)
    expect(collision is None, "a collision was missed", {"terms with equal sums": collision}, None)


@predicate
def is_collision(vectors: Matrix, sequence: Vector, d: int) -> None:
    """Two distinct vectors I and J of weight at most d, which choose terms with the same sum."""
    are_choices = all(len(v) == len(sequence) and min(v) >= 0 and sum(v) <= d for v in vectors)
    are_two = len(vectors) == 2 and vectors[0] != vectors[1]
    if not (are_choices and are_two and sum(map(mul, vectors[0], sequence)) == sum(map(mul, vectors[1], sequence))):
        expected = equal_sums(sequence, d) and f"distinct vectors I, J of weight at most {d} with equal sums"
        fail("the reported collision is not one", expected, vectors)
