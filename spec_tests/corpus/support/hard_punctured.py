"""Large and hard cases for the decoders of Theorems 7.3 and 7.4."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations_with_replacement

from prmspec.harness.checks import Climb, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Model, curve_over
from prmspec.schoolbook.radii import OnePoint, concatenated_multiplicity, inner_list_sizes, one_point
from prmspec.spec_tests.corpus.support.curves import one_modulus, small_curves
from prmspec.spec_tests.corpus.support.multiplicities import needing, undecodable_with_less
from prmspec.spec_tests.corpus.support.recipes import Heights, design_climbs, on_the_line
from prmspec.spec_tests.corpus.support.steps import steps
from prmspec.strategies.builders.designs import Design, greedy_designs, takes
from prmspec.strategies.builders.fields import field_at_least
from prmspec.strategies.builders.words import RESEMBLANCES, Resemblance

HEIGHTS = {
    1: Heights((513, 1031, 4099), (11, 17, 17), (65, 129, 257), (129, 257, 513), (8, 9, 11), (3, 4, 4)),
    2: Heights((17, 17, 27), (5, 9, 11), (5, 9, 17), (17, 65, 129), (4, 5, 8), (3, 3, 4)),
}


def _several(design: Design, radius: int, resemblance: Resemblance = "unrelated", count: int = 0) -> Case:
    count = count or design.length // (design.length - radius) + 1
    return design.case(radius, design.planted(radius, count, resemblance=resemblance))


def _one_step(size: int, cases: Callable[[], Iterable[Case]]) -> Climb:
    """A climb of only one step. Its cases end at the first that is too slow, and other climbs are still tried."""
    return Climb("length", [size], lambda step: cases() if step == size else ())


def _line_over(scope: Scope, construction: int, q: int, d: int = 2, orders: tuple[int, ...] = (1,)) -> list[Design]:
    F = field_at_least(scope, q**construction, "square" if construction == 2 else "any")
    designs = [Design(construction, curve_over("line", F), d, orders)] if F and F.q <= 2 * q**construction else []
    return [design for design in designs if takes(scope, design)]


def _in_one_variable(scope: Scope, curves: list[Model]) -> dict[OnePoint, Design]:
    """The codes of Construction I with n = 1 and d = 2 or 3, keyed by the one-point code that contains each."""
    designs = [Design(1, X, d, (a,)) for X in curves for d in (2, 3) for a in X.pole_numbers(X.size // d)[1:]]
    return {one_point(D.X, D.X.size, D.degree): D for D in designs if takes(scope, D)}


def growing_designs(scope: Scope) -> Iterator[Source]:
    def at_its_radius(design: Design) -> Iterator[Case]:
        radius = design.radius_at(scope, 1)
        if radius >= 0 and design.construction == 1:
            yield _several(design, radius)
        elif radius >= 0:
            yield design.case(radius, design.planted(radius, pattern="blocks"))
            few = min(scope.least("min_radius", 1), radius)  # a large radius would hide a few mishandled blocks
            yield design.case(few, design.planted(few, pattern="last"))

    def of_multiplicity(multiplicity: int) -> Iterator[Case]:
        """Short codes of high rate, at a radius so near to Johnson's that it needs this multiplicity."""
        for curves in ([X for X in short if X.genus == 0], [X for X in short if X.genus]):
            shapes = _in_one_variable(scope, curves)
            for shape, radius in needing(multiplicity, shapes, count=2):
                yield _several(shapes[shape], radius)
                yield shapes[shape].case(radius, shapes[shape].planted(radius, pattern="last"))

    def needing_no_less(family: str, multiplicity: int) -> Iterator[Case]:
        shapes = _in_one_variable(scope, [X for X in short if X.family == family and X.F.q >= 8])
        for shape, radius in undecodable_with_less(scope, multiplicity, shapes):
            yield shapes[shape].case(radius, shapes[shape].planted(radius))

    def of_outer_multiplicity(multiplicity: int) -> Iterator[Case]:
        for q in (3, 4, 5):
            for design in (D for a in range(1, q * q // 2) for D in _line_over(scope, 2, q, 2, (a,))):
                radius = design.radius_at(scope, multiplicity)
                outer = one_point(design.X, design.X.size, design.degree)
                if radius >= 0 and concatenated_multiplicity(outer, design.q, 2, radius) == multiplicity:
                    yield design.case(radius, design.planted(radius, pattern="blocks"))
                    return

    def of_list_size(size: int) -> Iterator[Case]:
        for design in _line_over(scope, 1, 4 * size * size + 2 * size):
            radius = design.radius_at(scope, 1)
            for resemblance in RESEMBLANCES if size <= 3 else RESEMBLANCES[:1]:
                yield _several(design, radius, resemblance, size)

    def unevenly(q: int) -> Iterator[Case]:
        """Two messages that differ by x (x + 1), so that their codewords are as close as any two can be.

        The word is within half the distance of one, and yet the other is within the radius too.
        """
        for design in _line_over(scope, 1, q):
            radius = design.radius_at(scope, 1)
            near = design.planted(max(design.distance - radius, 0)) | {"messages": [[1, 1, 1], [1, 0, 0]]}
            yield design.case(radius, near)

    def on_curves(n: int) -> Iterator[Case]:
        """Codes on curves other than the line, where the monomials are not the curve's own basis functions.

        So the decoder cannot copy a message from a root's coefficients, and must convert it.
        """
        for X in [X for X in one_modulus(small_curves(scope, 64, 16, max_rank=4)) if X.genus]:
            for design in greedy_designs(scope, 1, X, [(n, 2)]):
                for orders in (design.pole_orders, design.pole_orders[::-1]):
                    radius = max(design.radius_at(scope, 1), 0)
                    if design.radius_at(scope, 3) >= radius:
                        yield design._replace(pole_orders=orders).case(radius, design.planted(radius))

    yield Climb("n", [2, 3, 4], on_curves)
    short = one_modulus(small_curves(scope, 31, 31))
    for construction, heights in HEIGHTS.items():
        yield from design_climbs(scope, construction, heights, at_its_radius, share=2)
    if not scope.limits.get("unique_only"):
        yield Climb("multiplicity", steps(scope, 9, 9, 17, (2, 3, 4, 5, 9)), of_multiplicity, 17)
        for family in ("hermitian", "tower"):
            yield Climb("multiplicity", steps(scope, 9, 9, 17), partial(needing_no_less, family))
        yield Climb("multiplicity", steps(scope, 5, 6, 9, (2, 3, 4, 5)), of_outer_multiplicity)
        yield Climb("length", [16, 17], unevenly)
        yield Climb("list_size", steps(scope, 9, 9, 17), of_list_size, 17)


def two_in_a_list(scope: Scope) -> Iterator[Source]:
    """Cases of Construction II whose list holds two or three messages.

    Two need a radius of half the distance. Theorem 7.4's decoder reaches that from q = 11 on, by making a list for
    each block.
    """

    def cases(design: Design) -> Iterator[Case]:
        """A word halfway between two codewords that are as close as can be: their messages differ by x (x + 1)."""
        halfway = (design.length * (design.q - 2) // design.q + 1) // 2
        if design.radius_at(scope, 4) >= halfway:
            pairs = [([1, 1, 1], [1, 0, 0]), ([0, 0, 0], [0, 1, 1])]
            for first, second in pairs if design.q <= scope.size(11, 17, 17) else pairs[:1]:
                yield design.case(halfway, design.planted(halfway) | {"messages": [first, second]})

    def three(design: Design) -> Iterator[Case]:
        """A word near three multiples of x (x + 1). The radius is past Theorem 7.4's, so a decoder may decline it."""
        radius = 2 * design.length * (design.q - 2) // (3 * design.q)
        yield design.case(radius, design.planted(radius) | {"messages": [[0, c, c] for c in range(3)]})

    for q in (11, 13, 16, 17)[: scope.size(3, 4, 4)]:
        for design in _line_over(scope, 2, q):
            yield _one_step(design.length, partial(cases, design))
    for design in _line_over(scope, 2, 5) + _line_over(scope, 2, 11):
        yield _one_step(design.length, partial(three, design))


def inner_stages(scope: Scope) -> Iterator[Source]:
    """Words whose damaged blocks each have the same number of errors, all leading towards one wrong inner word.

    That number varies from case to case. So a block is corrected, or lies halfway between two inner words, or is
    nearer to the wrong one.
    """

    def cases(design: Design) -> Iterator[Case]:
        radius = design.radius_at(scope, 2 if design.X.size <= 25 else 1)
        inner_radius = len(inner_list_sizes(design.q, design.d)) - 1
        past_unique = (design.q - design.d + 1) // 2
        for hits in sorted(
            {1, past_unique - 1, past_unique, inner_radius, inner_radius + 1, design.q - design.d} - {0}
        ):
            if radius >= 0:
                yield design.case(radius, design.planted(radius, pattern="blocks", hits=hits))
        if radius >= 0:
            yield design.case(radius, design.planted(radius, pattern="strided"))

    shapes = [(4, 2, (1,)), (5, 2, (1, 3)), (5, 3, (1,)), (7, 2, (1,)), (8, 2, (1,)), (9, 2, (1,)), (11, 2, (1,))]
    for q, d, orders in shapes + [(7, 3, (1, 4)), (9, 4, (1,)), (13, 2, (1, 3))] * (scope.profile != "quick"):
        for design in _line_over(scope, 2, q, d, orders):
            yield _one_step(design.length, partial(cases, design))


def outside_the_subcode(construction: int, scope: Scope) -> Iterator[Source]:
    """Words of the one-point code that contains the punctured code, but which no message gives.

    The decoder finds them as roots, and must not list them. Each code also gets a word that a message does give.
    """

    def cases(design: Design) -> Iterator[Case]:
        X, top = design.X, design.radius_at(scope, 1)
        of_monomials = {sum(terms) for terms in combinations_with_replacement([0, *design.pole_orders], design.d)}
        foreign = [a for a in X.pole_numbers(design.degree) if a not in of_monomials]
        moves = [(a, 1) for a in foreign[:1] + foreign[-1:]]
        if construction == 2:  # a coefficient outside the alphabet
            outside = next(c for c in range(X.F.q) if X.F.power(c, design.q) != c)
            moves += [(0, outside), (design.degree, outside)]
        for radius in sorted({0, top}) if top >= 0 else ():
            for pole_order, factor in [*moves, (0, 0)]:
                planted = design.planted(radius // 2, zero=radius == 0)
                yield design.case(radius, planted) | {"pole_order": pole_order, "factor": factor}

    designs = on_the_line(scope, construction, 2, (2,)) + on_the_line(scope, construction, 2, (3, 1), share=2)
    designs += on_the_line(scope, construction, 3, (2,), share=3)
    for X in one_modulus(small_curves(scope, 64, 16, max_rank=4)):
        if X.genus and X.size > 8:
            designs += [D for D in [Design(construction, X, 2, (X.conductor + 1,))] if takes(scope, D)][:1]
    for design in designs:
        yield _one_step(design.length, partial(cases, design))
