"""Lemma 7.2 and Definition 4: a decoder lists every message within the radius, nothing else, and none twice.

`planted` are the messages from which the word was made. On a code too large to search, they must still be found.
"""

from functools import partial

from prmspec.harness.checks import check
from prmspec.harness.trial import Implementation
from prmspec.interface import Field, Matrix, Vector
from prmspec.spec_tests.judging.lists import CORRECTED, EXACT, NON_EMPTY, SEVERAL, reed_solomon_ball, singletons
from prmspec.spec_tests.lazy import reed_solomon

LEMMA = "Lemma 7.2"
within_half_the_distance = partial(reed_solomon.reed_solomon_words, radii="unique")


@check("rs.list_decode/unique", LEMMA, given=within_half_the_distance, examples=70, counts=(EXACT, CORRECTED))
def test_list_is_exact(
    implementation: Implementation, *, field: Field, points: Vector, k: int, word: Vector, radius: int, planted: Matrix
) -> None:
    """The list is exact within half the distance."""
    ball = reed_solomon_ball(field, points, k, singletons(word), radius, planted)
    listed = implementation.rs_list_decode(field=field, points=points, k=k, word=word, radius=radius)["messages"]
    assert sorted(listed) == ball.contents(candidates=listed)


@check("rs.list_decode/relations", LEMMA, given=reed_solomon.reed_solomon_relations, examples=12, counts=(NON_EMPTY,))
def test_relations(
    implementation: Implementation,
    *,
    field: Field,
    points: Vector,
    k: int,
    word: Vector,
    radius: int,
    shift: Vector,
    scale: int,
    planted: Matrix | None = None,
) -> None:
    """If the word is scaled or shifted, or the radius lowered, the list changes to match."""

    def decode(word: Vector, radius: int) -> Matrix:
        return sorted(
            implementation.rs_list_decode(field=field, points=points, k=k, word=word, radius=radius)["messages"]
        )

    ball = reed_solomon_ball(field, points, k, singletons(word), radius, planted or [])
    listed = decode(word, radius)
    assert listed == ball.contents(candidates=listed)
    moved_word, moved_list = ball.moved(listed, shift, scale)
    assert decode(moved_word, radius) == moved_list, "the sorted list, after scaling the word and adding a codeword,"
    if radius > implementation.limits.get("min_radius", 0):
        assert decode(word, radius - 1) == ball.strictly_inside(listed), "the sorted list at one less radius"


@check("rs.list_recover/lists", "Definition 4", given=reed_solomon.reed_solomon_lists, examples=25, counts=(SEVERAL,))
def test_recovery_is_exact(
    implementation: Implementation, *, field: Field, points: Vector, k: int, lists: Matrix, radius: int, planted: Matrix
) -> None:
    """List recovery is exact."""
    ball = reed_solomon_ball(field, points, k, lists, radius, planted)
    listed = implementation.rs_list_recover(field=field, points=points, k=k, lists=lists, radius=radius)["messages"]
    assert sorted(listed) == ball.contents(candidates=listed)
