"""Fixed cases for the decoders of both constructions."""

from collections.abc import Iterator
from functools import partial
from math import isqrt

from prmspec.harness.checks import Corners, Corpus, Source
from prmspec.interface import Vector
from prmspec.limits.scope import Case, Scope
from prmspec.reference.beyond.channel import Pattern
from prmspec.schoolbook.curves import Model
from prmspec.spec_tests.corpus.support.curves import one_modulus, small_curves
from prmspec.spec_tests.corpus.support.hard_punctured import (
    growing_designs,
    inner_stages,
    outside_the_subcode,
    two_in_a_list,
)
from prmspec.spec_tests.corpus.support.recipes import carriers, example
from prmspec.strategies.builders.designs import Design, greedy_designs

SHARE = 2  # with dL below half the places, multiplicity 1 or 2 always guarantees some radius


def decodable_curves(scope: Scope, construction: int, share: int = SHARE) -> list[Model]:
    largest_field = 31 if construction == 1 else scope.size(25, 49, 49)
    curves = small_curves(scope, scope.size(64, 162, 200), largest_field, max_rank=27)
    return carriers(scope, construction, one_modulus(curves), share)


def cheap_radius(scope: Scope, design: Design) -> int:
    """The radius that multiplicity 2 guarantees; on a curve of over 31 places, that of multiplicity 1 if it has one."""
    radius = design.radius_at(scope, 1)
    return radius if design.X.size > 31 and radius >= 0 else max(design.radius_at(scope, 2), 0)


def around(design: Design, radius: int) -> list[Case]:
    """Four cases with one planted message each.

    They have `radius` errors at the start; `radius` errors in a burst or by blocks, on the zero message; one error too
    many, at both ends; and `radius` errors at the end.
    """
    worst: Pattern = "blocks" if design.construction == 2 else "burst"
    words = [
        design.planted(radius, pattern="first"),
        design.planted(radius, pattern=worst, zero=True),
        design.planted(radius + 1, pattern="ends"),
        design.planted(radius, pattern="last"),
    ]
    return [design.case(radius, word) for word in words]


def crowded(design: Design, radius: int) -> list[Case]:
    """Two words with as many planted messages as fit within the radius. The second includes the zero message."""
    count = design.length // (design.length - radius) + 1
    return [design.case(radius, design.planted(radius, count, zero=zero)) for zero in (False, True)]


def around_one_word(construction: int, scope: Scope) -> Iterator[Source]:
    curves = decodable_curves(scope, construction)
    for i, X in enumerate(curves):
        designs = greedy_designs(scope, construction, X, [(1, 2), (1, 3), (2, 2)], SHARE)
        small, large = designs[0], designs[-1]
        yield Corners(around(large, cheap_radius(scope, large))[: 4 if i < 3 or scope.profile != "quick" else 2])
        yield Corners([around(small, 0)[2 * (i % 2)]])
        if construction == 2 and (correctable := (small.q - small.d - 1) // 2):  # errors that one block corrects
            radius = cheap_radius(scope, small)
            yield Corners(small.case(radius, small.planted(radius, pattern="blocks", hits=h)) for h in (1, correctable))
        for cubic in designs[1:-1]:
            yield Corners(around(cubic, cheap_radius(scope, cubic))[3:])


def room_for_several(scope: Scope) -> Iterator[Source]:
    curves = [] if scope.limits.get("unique_only") else decodable_curves(scope, 1, share=4)
    for X in curves:
        for design in greedy_designs(scope, 1, X, [(1, 2), (2, 2)], share=4):
            yield Corners(crowded(design, cheap_radius(scope, design)))


def past_johnson(scope: Scope) -> Iterator[Source]:
    for X in decodable_curves(scope, 1)[: scope.size(5, 8, 8)]:
        for design in greedy_designs(scope, 1, X, [(1, 2)]):
            yield Corners(crowded(design, design.length - isqrt(design.length * design.degree)))


def past_the_papers_decoder(scope: Scope) -> Iterator[Source]:
    """Radii that Theorem 7.4's decoder does not guarantee.

    They are the first such radius, half the distance if that is larger, and two thirds of the length.
    """
    for X in decodable_curves(scope, 2):
        for design in greedy_designs(scope, 2, X, [(1, 2)]) if X.size <= scope.size(25, 64, 64) and not X.genus else ():
            guaranteed = design.radius_at(scope, 4)
            radii = {guaranteed + 1, max(guaranteed + 1, (design.distance + 1) // 2), design.length * 2 // 3}
            for radius in sorted(radii):
                yield Corners([*around(design, radius)[1:3], *crowded(design, radius)])


def as_printed(construction: int, radius: int, scope: Scope) -> Iterator[Source]:
    """A word of the paper's Example 1 or 2, with `radius` errors."""
    yield Corners(
        design.case(radius, design.planted(radius, pattern="blocks")) for design in example(scope, construction)
    )


def shifted_and_scaled(construction: int, scope: Scope) -> Iterator[Source]:
    """For each family of curves, a word with a message to add to it and a factor to multiply it by."""

    def changed(design: Design, planted: Case, shift: Vector, scale: int) -> Case:
        return design.case(planted["errors"], planted) | {"shift": shift, "scale": scale}

    curves = decodable_curves(scope, construction)
    for X in {X.family: X for X in reversed(curves)}.values():
        design = greedy_designs(scope, construction, X, [(1, 2), (2, 2)], SHARE)[-1]
        planted = design.planted(cheap_radius(scope, design))
        yield Corners([changed(design, planted, [1] * design.dimension, design.q - 1)])


CASES: Corpus = {
    "prm.list_decode/I-lists": partial(around_one_word, 1),
    "prm.list_decode/I-several": room_for_several,
    "prm.list_decode/I-beyond": past_johnson,
    "prm.list_decode/II-lists": partial(around_one_word, 2),
    "prm.list_decode/II-several": two_in_a_list,
    "prm.list_decode/II-blocks": inner_stages,
    "prm.list_decode/II-beyond": past_the_papers_decoder,
    "prm.list_decode/example-1": partial(as_printed, 1, 439),
    "prm.list_decode/example-2": partial(as_printed, 2, 2199),
    "prm.list_decode/sizes": growing_designs,
    "prm.list_decode/I-subcode": partial(outside_the_subcode, 1),
    "prm.list_decode/II-subcode": partial(outside_the_subcode, 2),
    "prm.list_decode/I-relations": partial(shifted_and_scaled, 1),
    "prm.list_decode/II-relations": partial(shifted_and_scaled, 2),
}
