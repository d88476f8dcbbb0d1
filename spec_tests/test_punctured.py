"""Theorems 7.3 and 7.4: the decoders of both constructions give exact lists."""

from collections.abc import Iterator
from functools import partial
from math import isqrt
from typing import get_args

from prmspec.harness.checks import Case, Corners, Source, check
from prmspec.harness.limits import Scope
from prmspec.harness.trial import Trial
from prmspec.interface import Matrix, Vector
from prmspec.reference.beyond.channel import Pattern
from prmspec.schoolbook.curves import Model
from prmspec.spec_tests.cases.curves import on_any_curve, one_modulus, small_curves
from prmspec.spec_tests.cases.hard_punctured import growing_designs, inner_stages, outside_the_subcode, two_in_a_list
from prmspec.spec_tests.cases.lazy import st
from prmspec.spec_tests.cases.recipes import Design, any_design, carriers, example, greedy_designs
from prmspec.spec_tests.cases.words import any_errors
from prmspec.spec_tests.judging.codes import Recipe
from prmspec.spec_tests.judging.lists import EXACT, NON_EMPTY, SEVERAL, require_list, require_relations, singletons
from prmspec.spec_tests.judging.received import Planted, transmit, word_of_function

FIRST, SECOND = "Theorem 7.3", "Theorem 7.4"
SHARE = 2  # with dL below half the places, multiplicity 1 or 2 always guarantees some radius


def decodable_curves(scope: Scope, construction: int, share: int = SHARE) -> list[Model]:
    largest_field = 31 if construction == 1 else scope.size(25, 49, 49)
    curves = small_curves(scope, scope.size(64, 162, 200), largest_field, max_rank=27)
    return carriers(scope, construction, one_modulus(curves), share)


def cheap_radius(scope: Scope, design: Design) -> int:
    """That of multiplicity 2 where that is cheap, and else of multiplicity 1."""
    radius = design.reach(scope, 1)
    return radius if design.X.size > 31 and radius >= 0 else max(design.reach(scope, 2), 0)


def around(design: Design, radius: int) -> list[Case]:
    """One planted message: errors of exactly the radius at the start; zero; one error more; and at the end."""
    worst: Pattern = "blocks" if design.construction == 2 else "burst"
    words = [
        design.planted(radius, pattern="first"),
        design.planted(radius, pattern=worst, zero=True),
        design.planted(radius + 1, pattern="ends"),
        design.planted(radius, pattern="last"),
    ]
    return [design.case(radius, word) for word in words]


def crowded(design: Design, radius: int) -> list[Case]:
    """As many messages as fit within the radius: without the zero message, and with it."""
    count = design.length // (design.length - radius) + 1
    return [design.case(radius, design.planted(radius, count, zero=zero)) for zero in (False, True)]


def any_message(design: Design) -> "st.SearchStrategy[Vector]":
    return st.lists(st.integers(0, design.q - 1), min_size=design.dimension, max_size=design.dimension)


def any_planted(design: Design, errors: "st.SearchStrategy[int]", least: int = 1) -> "st.SearchStrategy[Case]":
    past_unique = (design.q - design.d + 1) // 2
    return st.fixed_dictionaries(
        {
            "messages": st.lists(any_message(design), min_size=least, max_size=least + 2, unique_by=tuple),
            "errors": errors,
            "pattern": st.sampled_from(get_args(Pattern)),
            "seed": st.integers(0, 2**16),
            "hits": st.sampled_from([past_unique, past_unique + 1, design.q - design.d]),
        }
    )


def around_one_word(construction: int, scope: Scope) -> Iterator[Source]:
    @st.composite
    def cases(draw: st.DrawFn, X: Model) -> Case:
        design = draw(any_design(scope, construction, X, 2, 3, SHARE))
        top = cheap_radius(scope, design)
        radius = draw(st.integers(0, top) | st.just(top))
        return design.case(radius, draw(any_planted(design, any_errors(radius, design.length))))

    curves = decodable_curves(scope, construction)
    for i, X in enumerate(curves):
        designs = greedy_designs(scope, construction, X, [(1, 2), (1, 3), (2, 2)], SHARE)
        small, large = designs[0], designs[-1]
        yield Corners(around(large, cheap_radius(scope, large))[: 4 if i < 3 or scope.profile != "quick" else 2])
        yield Corners([around(small, 0)[2 * (i % 2)]])
        if construction == 2 and (correctable := (small.q - small.d - 1) // 2):  # which the inner code must correct
            radius = cheap_radius(scope, small)
            yield Corners(small.case(radius, small.planted(radius, pattern="blocks", hits=h)) for h in (1, correctable))
        for cubic in designs[1:-1]:
            yield Corners(around(cubic, cheap_radius(scope, cubic))[3:])
    yield from on_any_curve(scope, [X for X in curves if X.size <= scope.size(27, 64, 125)], cases, 8)


def room_for_several(scope: Scope) -> Iterator[Source]:
    def cases(design: Design) -> "st.SearchStrategy[Case]":
        radius = cheap_radius(scope, design)
        return any_planted(design, st.just(radius), least=2).map(partial(design.case, radius))

    curves = [] if scope.limits.get("unique_only") else decodable_curves(scope, 1, share=4)
    for X in curves:
        for design in greedy_designs(scope, 1, X, [(1, 2), (2, 2)], share=4):
            yield Corners(crowded(design, cheap_radius(scope, design)))
    yield from on_any_curve(scope, curves, lambda X: any_design(scope, 1, X, 1, 3, share=4).flatmap(cases), 6)


def past_johnson(scope: Scope) -> Iterator[Source]:
    for X in decodable_curves(scope, 1)[: scope.size(5, 8, 8)]:
        for design in greedy_designs(scope, 1, X, [(1, 2)]):
            yield Corners(crowded(design, design.length - isqrt(design.length * design.degree)))


def past_the_papers_decoder(scope: Scope) -> Iterator[Source]:
    """Just past it; at half the distance, which it may not reach; and far past."""
    for X in decodable_curves(scope, 2):
        for design in greedy_designs(scope, 2, X, [(1, 2)]) if X.size <= scope.size(25, 64, 64) and not X.genus else ():
            guaranteed = design.reach(scope, 4)
            radii = {guaranteed + 1, max(guaranteed + 1, (design.distance + 1) // 2), design.length * 2 // 3}
            for radius in sorted(radii):
                yield Corners([*around(design, radius)[1:3], *crowded(design, radius)])


def as_printed(construction: int, radius: int, scope: Scope) -> Iterator[Source]:
    yield Corners(
        design.case(radius, design.planted(radius, pattern="blocks")) for design in example(scope, construction)
    )


@check("prm.list_decode/I-lists", FIRST, "the list is exact", partial(around_one_word, 1), counts=EXACT)
@check(
    "prm.list_decode/I-several",
    FIRST,
    "the list is exact when it holds several messages",
    room_for_several,
    counts=SEVERAL,
)
@check(
    "prm.list_decode/I-beyond",
    FIRST,
    "from Johnson's radius on, a list that is given is exact",
    past_johnson,
    optional=True,
)
@check(
    "prm.list_decode/II-lists",
    SECOND,
    "the list is exact as far as the paper's decoder goes",
    partial(around_one_word, 2),
    counts=EXACT,
)
@check(
    "prm.list_decode/II-several",
    SECOND,
    "the list is exact when it holds two messages",
    two_in_a_list,
    counts=SEVERAL,
    may_decline=True,
)
@check(
    "prm.list_decode/II-blocks",
    SECOND,
    "the list is exact however the errors fall in the blocks",
    inner_stages,
    may_decline=True,
)
@check(
    "prm.list_decode/II-beyond",
    SECOND,
    "past the paper's decoder, a list that is given is exact",
    past_the_papers_decoder,
    optional=True,
)
@check("prm.list_decode/example-1", "Example 1", "439 errors are corrected", partial(as_printed, 1, 439), heavy=True)
@check(
    "prm.list_decode/example-2",
    "Example 2",
    "2,199 errors in the worst pattern are corrected",
    partial(as_printed, 2, 2199),
    heavy=True,
)
@check("prm.list_decode/sizes", "Section 7", "the list is right as each size grows", growing_designs, may_decline=True)
def test_list_is_exact(trial: Trial, *, recipe: Recipe, planted: Planted, radius: int) -> None:
    built, code, word = transmit(trial, recipe, planted, radius)
    given = trial.ask(code=built.code, word=word, radius=radius)["messages"]
    require_list(trial, code, singletons(word), radius, given, planted["messages"])


SUBCODE = "a root outside the Reed-Muller subcode is not listed"


@check("prm.list_decode/I-subcode", FIRST, SUBCODE, partial(outside_the_subcode, 1), may_decline=True)
@check("prm.list_decode/II-subcode", SECOND, SUBCODE, partial(outside_the_subcode, 2), may_decline=True)
def test_only_the_subcode_is_listed(
    trial: Trial, *, recipe: Recipe, planted: Planted, radius: int, pole_order: int, factor: int
) -> None:
    """The word is moved by `factor` times a function of this pole order, which no message gives."""
    built, code, word = transmit(trial, recipe, planted, radius)
    word = code.F.add(word, word_of_function(built, pole_order, factor)).tolist()
    given = trial.ask(code=built.code, word=word, radius=radius)["messages"]
    require_list(trial, code, singletons(word), radius, given, planted["messages"])


def shifted_and_scaled(construction: int, scope: Scope) -> Iterator[Source]:
    """On each family of curves, and then on any curve."""

    def changed(design: Design, planted: Case, shift: Vector, scale: int) -> Case:
        return design.case(planted["errors"], planted) | {"shift": shift, "scale": scale}

    @st.composite
    def cases(draw: st.DrawFn, X: Model) -> Case:
        design = draw(any_design(scope, construction, X, 3, 2, SHARE))
        planted = draw(any_planted(design, st.just(cheap_radius(scope, design))))
        return changed(design, planted, draw(any_message(design)), draw(st.integers(1, design.q - 1)))

    curves = decodable_curves(scope, construction)
    for X in {X.family: X for X in reversed(curves)}.values():
        design = greedy_designs(scope, construction, X, [(1, 2), (2, 2)], SHARE)[-1]
        planted = design.planted(cheap_radius(scope, design))
        yield Corners([changed(design, planted, [1] * design.dimension, design.q - 1)])
    yield from on_any_curve(scope, curves, cases, 4)


RELATIONS = "the list follows a shift, a scaling and the radius"


@check("prm.list_decode/I-relations", FIRST, RELATIONS, partial(shifted_and_scaled, 1), counts=NON_EMPTY)
@check("prm.list_decode/II-relations", SECOND, RELATIONS, partial(shifted_and_scaled, 2), counts=NON_EMPTY)
def test_relations(trial: Trial, *, recipe: Recipe, planted: Planted, radius: int, shift: Vector, scale: int) -> None:
    built, code, word = transmit(trial, recipe, planted, radius)

    def decode(received: Vector, within: int) -> Matrix:
        return list(trial.ask(code=built.code, word=received, radius=within)["messages"])

    first = decode(word, radius)
    require_list(trial, code, singletons(word), radius, first, planted["messages"])
    require_relations(code, decode, word, range(trial.scope.least("min_radius", 0), radius + 1), first, shift, scale)
