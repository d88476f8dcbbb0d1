"""The codes of both constructions that the fixed cases use, and the climbs through their sizes."""

import random
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import NamedTuple

from prmspec.harness.checks import Climb
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Model, curve_over, model
from prmspec.spec_tests.corpus.support import curves
from prmspec.spec_tests.corpus.support.curves import Tops
from prmspec.spec_tests.corpus.support.steps import PRIME_POWERS, STEPS, combined, steps
from prmspec.strategies.builders.designs import Design, greedy_designs, takes
from prmspec.strategies.builders.fields import field_at_least
from prmspec.strategies.builders.sidon import sidon_orders

EXAMPLE_ORDERS = (163, 164, 166, 170, 175, 183, 193, 207, 228, 243)


def carriers(scope: Scope, construction: int, among: list[Model], share: int = 1) -> list[Model]:
    """The curves that have room for a code of this construction, with dL below 1/share of their places."""
    return [X for X in among if greedy_designs(scope, construction, X, [(1, 2)], share)]


def example(scope: Scope, construction: int) -> list[Design]:
    """Example 1 or 2, if it is within the limits."""
    X = model({"family": "hermitian", "field": {"p": 11, "modulus": [2, 7, 1]}})
    design = Design(construction, X, 2, EXAMPLE_ORDERS)
    return [design] if takes(scope, design) else []


def on_the_line(scope: Scope, construction: int, d: int, orders: tuple[int, ...], share: int = 1) -> list[Design]:
    """The code with these pole orders over the least field that has room for it."""
    places = max(share * d * max(orders) + 1, (d + 1) ** construction)
    F = field_at_least(scope, places, "square" if construction == 2 else "any")
    designs = [Design(construction, curve_over("line", F), d, orders)] if F and F.q <= 4 * places + 512 else []
    return [design for design in designs if takes(scope, design, share)]


class Heights(NamedTuple):
    """How far each axis of a construction is climbed."""

    alphabet: Tops
    n: Tops
    d: Tops
    pole_order: Tops
    r: Tops
    level: Tops


def design_climbs(
    scope: Scope, construction: int, heights: Heights, cases_of: Callable[[Design], Iterable[Case]], share: int = 1
) -> Iterator[Climb]:
    """A climb along each axis of a construction, with the other axes kept small."""

    def of_each(designs: Iterable[Design]) -> Iterator[Case]:
        for design in designs:
            if takes(scope, design, share):
                yield from cases_of(design)

    def over_alphabet(q: int) -> Iterator[Case]:
        F = field_at_least(scope, q**construction, "square" if construction == 2 else "any")
        if F and F.q <= 4 * q**construction:
            yield from of_each(greedy_designs(scope, construction, curve_over("line", F), [(1, 2), (2, 2)], share)[-1:])

    def of_length(length: int) -> Iterator[Case]:
        """The shortest code from that length on. If that is past the limit `max_length`, the longest within it."""
        q = next(q for q in count(3) if q ** (2 * construction - 1) >= length)
        fallback = range(q - 1, q // 2, -1) if length == scope.limits.get("max_length") else ()
        for size in (q, *fallback):
            if cases := list(over_alphabet(size)):
                yield from cases
                return

    def with_variables(n: int) -> Iterator[Case]:
        orders = sidon_orders(lambda a: True, 2, [0] * n)
        return of_each(on_the_line(scope, construction, 2, orders[1::2] + orders[::2], share))

    def of_degree(d: int) -> Iterator[Case]:
        if d >= 2:
            yield from of_each(on_the_line(scope, construction, d, (1,), share))
        if 2 < d <= 5:
            yield from of_each(on_the_line(scope, construction, d, (d + 1, 1), share))

    def in_three_variables(d: int) -> Iterator[Case]:
        """With three or more variables, the usual ways to order the monomials differ, so a wrong one shows."""
        return of_each(on_the_line(scope, construction, d, sidon_orders(lambda a: True, d, [0] * 3), share))

    def on_curve(X: Model) -> Iterator[Case]:
        """One code on this curve. Where there is room, it uses x and a function whose pole order is past every gap."""
        deepest = X.conductor + X.x_order - 1
        near_x = sidon_orders(X.is_pole_number, 2, [0, 0])
        choices = [Design(construction, X, 2, a) for a in [(X.x_order, deepest), near_x, (deepest,), near_x[:1]]]
        return of_each([design for design in choices if takes(scope, design, share)][:1])

    def of_any_shape(places: int, source: random.Random) -> Iterator[Case]:
        """On the longest curve of some family within that many places, with as many variables as fit."""
        family = source.choice(["line", "hermitian", "tower"])
        fitting = [X for X in curves.small_curves(scope, places, 49, max_rank=16) if X.family == family]
        for X in carriers(scope, construction, fitting, share)[-1:]:
            d = source.randint(2, 3)
            orders = sidon_orders(X.is_pole_number, d, [source.randrange(3) for _ in range(6)])
            designs = [Design(construction, X, d, tuple(source.sample(orders[:n], n))) for n in range(1, 7)]
            yield from of_each([design for design in designs if takes(scope, design, share)][-1:])

    yield combined(scope, of_any_shape)
    alphabets = steps(scope, *heights.alphabet, PRIME_POWERS if construction == 2 else (4, 8, 9, 27, 64, 81, 256, 512))
    yield Climb(
        "field_size", [q**construction for q in alphabets], lambda size: over_alphabet(_root(size, construction))
    )
    top = heights.alphabet[-1] ** (2 * construction - 1)
    yield Climb("length", steps(scope, *heights.alphabet)[2:] if construction == 1 else [], of_length, top)
    yield Climb("n", steps(scope, *heights.n, (2, 3, 4, 5, 9, 11, *STEPS[4:])), with_variables, heights.n[-1])
    yield Climb("d", steps(scope, *heights.d, (2, 3, 4, *STEPS[2:])), of_degree, heights.d[-1])
    yield Climb("d", steps(scope, 5 if construction == 1 else 3, 5, 5, (3, 4)), in_three_variables)
    by_order = steps(scope, *heights.pole_order)
    top = heights.pole_order[-1]
    yield Climb("pole_order", by_order, lambda a: of_each(on_the_line(scope, construction, 2, (a,), share)), top)
    levels = {3: heights.level, 4: (3, 3, 3)}
    yield from curves.curve_climbs(scope, on_curve, heights.r, heights.r, levels)


def _root(size: int, construction: int) -> int:
    """The least alphabet size q for which the curve's field, GF(q) or in Construction II GF(q^2), has this size."""
    return next(q for q in count(2) if q * q >= size) if construction == 2 else size
