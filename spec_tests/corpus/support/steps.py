"""The sizes at which programs break: just past a power of two, where a byte, a buffer or a table runs out."""

import random
from collections.abc import Callable, Iterable, Iterator

from prmspec.harness.checks import Climb
from prmspec.limits.scope import Case, Scope

STEPS = (2, 3, 5, 9, 17, 33, 65, 129, 257, 513, 1025, 4097, 65537)
PRIME_POWERS = (2, 3, 4, 5, 7, 8, 9, 11, 16, 17, 25, 27, 32, 37)  # for r, and for the alphabet of Construction II


def steps(scope: Scope, quick: int, ci: int, deep: int, among: tuple[int, ...] = STEPS) -> list[int]:
    """The steps of a climb: those of `among` below the top for the run's profile, and then that top."""
    top = scope.size(quick, ci, deep)
    return [*(step for step in among if step < top), top]


def combined(scope: Scope, draw_cases: Callable[[int, random.Random], Iterable[Case]], quick: int = 0) -> Climb:
    """A climb in length, whose cases are large on other axes too.

    `draw_cases` chooses those from a fixed seed. The argument `quick` is the top in that profile, which by default
    skips this climb.
    """

    def cases_at(length: int) -> Iterator[Case]:
        source = fixed_source("combined", length)
        for _ in range(scope.size(1, 4, 12)):
            yield from draw_cases(length, source)

    top = scope.size(quick, 257, 513)
    return Climb("length", [length for length in STEPS if 17 <= length <= top], cases_at)


def fixed_source(*purpose: object) -> random.Random:
    """A generator that gives the same numbers on every run."""
    return random.Random(repr((1, *purpose)))
