"""Fixed cases for list recovery of Reed-Solomon codes."""

import random
from collections.abc import Iterator
from functools import partial

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.corpus.erasures import growing_erased_words
from prmspec.spec_tests.corpus.support import reed_solomon as rs
from prmspec.spec_tests.corpus.support.fields import corner_fields, field_climbs, fields_at_least, some_field
from prmspec.spec_tests.corpus.support.hard_reed_solomon import EACH_KIND, LARGE_FOR_ROOTS, short_codes
from prmspec.spec_tests.corpus.support.multiplicities import needing
from prmspec.spec_tests.corpus.support.steps import combined, steps
from prmspec.spec_tests.corpus.support.words import barely_wrong
from prmspec.spec_tests.judging.lists import singletons
from prmspec.strategies.builders.fields import field_at_least
from prmspec.strategies.builders.reed_solomon import ReedSolomon
from prmspec.strategies.builders.words import RESEMBLANCES, messages, symbol_lists


def recovery(code: ReedSolomon, symbols: int, radius: int, extra: int = 0, seed: int = 0, count: int = 0) -> Case:
    """A case whose lists have up to `symbols` symbols, and are made from as many planted messages.

    With `count`, only so many are planted, and other symbols fill the lists up. Each planted codeword is missing from
    the lists at `radius + extra` positions. The seed also decides whether the zero message is planted, and how the
    messages resemble each other.
    """
    source = random.Random(seed)
    zero = [[0] * code.k] * (seed % 2)
    planted = (zero + messages(code.F, code.k, symbols, source, RESEMBLANCES[seed // 2 % 4]))[: count or symbols]
    lists = symbol_lists(code.code, planted, radius + extra, source, symbols if count else 0)
    return {**code.json(), "lists": lists, "radius": radius, "planted": planted}


def at_its_radius(code: ReedSolomon, symbols: int, extra: int = 0, seed: int = 0) -> Case:
    """A case at the largest radius that multiplicity 1 guarantees."""
    return recovery(code, symbols, max(rs.radius_at(code.n, code.k, 1, symbols), 0), extra, seed)


def with_nothing_listed(code: ReedSolomon) -> Case:
    """Every list is empty, so there is nothing to interpolate, and no message."""
    return at_its_radius(code, 2) | {"lists": [[] for _ in range(code.n)], "planted": []}


def small_lists(scope: Scope) -> Iterator[Source]:
    shapes = []
    for F in corner_fields(scope, 2, 25):
        for n in rs.lengths(scope, F, 16)[-1:]:
            for wanted, symbols in [(1, 2), (2, 2), (2, 3), (3, 2)]:
                k = rs.nearest(rs.dimensions(scope, F, n), wanted)
                if n > 2 * symbols * (k - 1):
                    shapes.append((rs.standard(scope, F, n, k), symbols))
    yield Corners(at_its_radius(*shape, extra=i % 3 // 2, seed=i) for i, shape in enumerate(shapes))
    yield Corners(with_nothing_listed(code) for code, _ in shapes[:4])


def growing_lists(scope: Scope) -> Iterator[Source]:
    if "erasures" in scope.limits:
        yield from growing_erased_words(scope)
        return

    def over(F: GF) -> Iterator[Case]:
        n = scope.most("max_length", min(F.q, 12))
        if code := rs.fitted(scope, F, n, 2 if n >= 7 else 1):
            yield at_its_radius(code, 2, seed=F.q % 8)
            few = scope.least("min_radius", 1)
            for word, planted in barely_wrong(code.code, few + 1):
                yield {**code.json(), "lists": singletons(word), "radius": few, "planted": planted}

    def with_many_roots(q: int) -> Iterator[Case]:
        """Lists in a field too large for a decoder to try each element as a root.

        One case plants zero and ten unrelated messages, and the other plants three conjugate ones.
        """
        F = field_at_least(scope, q)
        for n, symbols, seed in [(24, 11, 1), (8, 3, 6)]:
            if F and (code := rs.fitted(scope, F, n, 2)):
                yield recovery(code, symbols, scope.least("min_radius", 0), seed=seed)

    def of_shape(n: int, k: int) -> Iterator[Case]:
        for code in rs.codes_from(scope, n, k, ("any",)):
            radius = min(rs.radius_at(code.n, code.k, 1, 2), scope.least("min_radius", 2))
            if radius >= 0:
                yield recovery(code, 2, radius, seed=4 if k > 2 else 0)  # seed 4: only the last coefficients differ

    def with_errors(errors: int) -> Iterator[Case]:
        errors += errors // 64  # a margin, since a list may hold the right symbol by chance
        n = next(n for n in range(errors + 1, 4 * errors + 8) if rs.radius_at(n, 2, 1, 2) >= errors)
        for code in rs.codes_from(scope, n, 2, ("any",)):
            yield recovery(code, 2, errors)

    def with_symbols(k: int, symbols: int) -> Iterator[Case]:
        """First a case in which every symbol of every list belongs to a planted message, so none may be ignored.

        Then a case with only one planted message, whose symbol comes last in each list.
        """
        n = 2 * symbols * (k - 1) + 2
        for F in fields_at_least(scope, max(n, symbols + 1), ("any",)):
            if code := rs.fitted(scope, F, n, k):
                yield recovery(code, symbols, scope.least("min_radius", 0))
                yield recovery(code, symbols, scope.least("min_radius", 0), count=1)

    def of_multiplicity(multiplicity: int) -> Iterator[Case]:
        for symbols in (2, 3, 5) if multiplicity <= 5 else (2,):
            for shape, radius in needing(multiplicity, short_codes(scope, 24), symbols, count=1):
                for code in rs.codes_from(scope, shape.length, shape.degree + 1, EACH_KIND[: 3 if symbols == 2 else 1]):
                    yield recovery(code, symbols, radius)
                    yield recovery(code, symbols, radius, seed=2, count=1)
                    if multiplicity <= 5:
                        yield recovery(code, symbols, radius, extra=1)

    def with_a_large_tree(symbols: int) -> Iterator[Case]:
        """Several messages of 33 coefficients, so the root finder's tree of partial roots is wide and deep."""
        for code in rs.codes_from(scope, 2 * symbols * 32 + 2, 33, ("any",)):
            yield recovery(code, symbols, scope.least("min_radius", 0))

    def with_no_redundancy(k: int) -> Iterator[Case]:
        """A code whose length is its dimension, with lists of one symbol: a cheap way to a high dimension."""
        for code in rs.codes_from(scope, k, k, ("any",)):
            yield at_its_radius(code, 1)

    def at_any_rate(n: int, source: random.Random) -> Iterator[Case]:
        symbols = source.randint(2, 5)
        F = some_field(scope, n, source)
        if F and (code := rs.fitted(scope, F, n, source.randint(1, n // (2 * symbols) + 1))):
            radius = rs.radius_at(code.n, code.k, 2 if n <= 129 else 1, symbols)
            yield from [recovery(code, symbols, radius, seed=source.randrange(8))] if radius >= 0 else []

    yield combined(scope, at_any_rate)
    yield from field_climbs(scope, over)
    for sizes in LARGE_FOR_ROOTS:
        yield Climb("field_size", sizes, with_many_roots)
    yield Climb("length", steps(scope, 257, 1025, 4097), lambda n: of_shape(n, 2 if n > 4 else 1), 4097)
    dimensions = rs.with_declared_dimension(scope, steps(scope, 65, 257, 513))
    yield Climb("dimension", dimensions, lambda k: of_shape(4 * k + 4, k), 513)
    yield Climb("dimension", steps(scope, 257, 513, 1025)[6:], with_no_redundancy)
    yield Climb("errors", steps(scope, 257, 513, 1025), with_errors, 2049)
    yield Climb("symbols", steps(scope, 257, 257, 257), partial(with_symbols, 1), 513)
    yield Climb("symbols", steps(scope, 33, 33, 33), partial(with_symbols, 2))
    yield Climb("symbols", steps(scope, 3, 9, 9), with_a_large_tree)
    yield Climb("multiplicity", steps(scope, 9, 9, 17, (2, 3, 4, 5, 9)), of_multiplicity, 33)


CASES: Corpus = {"rs.list_recover/lists": small_lists, "rs.list_recover/sizes": growing_lists}
