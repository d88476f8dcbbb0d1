"""Lemma 7.1: list decoding and list recovery of one-point codes. No basis is agreed, so their lists hold words."""

from prmspec.harness.checks import check
from prmspec.harness.trial import Implementation
from prmspec.interface import Curve, Matrix, Vector
from prmspec.spec_tests.judging.lists import CORRECTED, EXACT, SEVERAL, OnePointBall, singletons
from prmspec.spec_tests.lazy import curves


@check("ag.list_decode/lists", "Lemma 7.1", given=curves.one_point_words, examples=15, counts=(EXACT, CORRECTED))
def test_list_is_exact(
    implementation: Implementation,
    *,
    curve: Curve,
    degree: int,
    places: Matrix,
    word: Vector,
    radius: int,
    planted: Matrix,
) -> None:
    """The list is exact."""
    ball = OnePointBall(curve, degree, places, singletons(word), radius, planted)
    listed = implementation.ag_list_decode(curve=curve, degree=degree, places=places, word=word, radius=radius)["words"]
    assert sorted(listed) == ball.contents(candidates=listed)


@check("ag.list_recover/lists", "Lemma 7.1", given=curves.one_point_lists, examples=10, counts=(SEVERAL,))
def test_recovery_is_exact(
    implementation: Implementation,
    *,
    curve: Curve,
    degree: int,
    places: Matrix,
    lists: Matrix,
    radius: int,
    planted: Matrix,
) -> None:
    """List recovery is exact."""
    ball = OnePointBall(curve, degree, places, lists, radius, planted)
    answer = implementation.ag_list_recover(curve=curve, degree=degree, places=places, lists=lists, radius=radius)
    assert sorted(answer["words"]) == ball.contents(candidates=answer["words"])
