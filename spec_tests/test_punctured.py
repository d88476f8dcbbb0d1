"""Theorems 7.3 and 7.4: the decoders of both constructions give exact lists.

Each property is stated for Construction I, and `variants` runs it on Construction II too.
"""

from functools import partial

from prmspec.harness.checks import check
from prmspec.harness.trial import Implementation
from prmspec.interface import Matrix, Vector
from prmspec.spec_tests.judging.codes import Built, Recipe
from prmspec.spec_tests.judging.lists import CORRECTED, EXACT, NON_EMPTY
from prmspec.spec_tests.judging.received import Planted, ball_around, received_word
from prmspec.spec_tests.lazy import constructions

THEOREM = "Theorem 7.3"
words = partial(constructions.constructed_words, construction=1)
moved_words = partial(constructions.constructed_relations, construction=1)


@check("prm.list_decode/I-lists", THEOREM, given=words, examples=15, counts=(EXACT, CORRECTED))
def test_list_is_exact(
    implementation: Implementation,
    *,
    recipe: Recipe,
    planted: Planted,
    radius: int,
    pole_order: int = 0,
    factor: int = 0,
) -> None:
    """The list is exact.

    The word may be moved out of the code, by `factor` times a function with this pole order.
    """
    code = Built(recipe, implementation.prm_construct(**recipe)["code"])
    word = received_word(code, planted, pole_order, factor)
    ball = ball_around(code, word, radius, planted)
    listed = implementation.prm_list_decode(code=code.code, word=word, radius=radius)["messages"]
    assert sorted(listed) == ball.contents(candidates=listed)


@check("prm.list_decode/I-relations", THEOREM, given=moved_words, examples=4, counts=(NON_EMPTY,))
def test_relations(
    implementation: Implementation, *, recipe: Recipe, planted: Planted, radius: int, shift: Vector, scale: int
) -> None:
    """If the word is scaled or shifted, or the radius lowered, the list changes to match."""
    code = Built(recipe, implementation.prm_construct(**recipe)["code"])

    def decode(word: Vector, radius: int) -> Matrix:
        return sorted(implementation.prm_list_decode(code=code.code, word=word, radius=radius)["messages"])

    word = received_word(code, planted)
    ball = ball_around(code, word, radius, planted)
    listed = decode(word, radius)
    assert listed == ball.contents(candidates=listed)
    moved_word, moved_list = ball.moved(listed, shift, scale)
    assert decode(moved_word, radius) == moved_list, "the sorted list, after scaling the word and adding a codeword,"
    if radius > implementation.limits.get("min_radius", 0):
        assert decode(word, radius - 1) == ball.strictly_inside(listed), "the sorted list at one less radius"
