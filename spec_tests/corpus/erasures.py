"""Fixed cases for a decoder of erasures: every pattern on short codes, and every split with errors."""

import random
from collections.abc import Iterator
from itertools import combinations
from math import comb

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.limits.scope import Case, Scope
from prmspec.spec_tests.corpus.support import reed_solomon as rs
from prmspec.spec_tests.corpus.support.fields import corner_fields
from prmspec.spec_tests.corpus.support.steps import steps
from prmspec.strategies.builders.reed_solomon import ReedSolomon, with_erasures
from prmspec.strategies.builders.words import messages

_MOST_REDUNDANCY = 32  # of a code that gets every split


def _word(code: ReedSolomon, erased: list[int], errors: int, source: random.Random) -> Case:
    [message] = messages(code.F, code.k, 1, source)
    word = code.code.encode([message])[0].tolist()
    for i in source.sample([i for i in range(code.n) if i not in erased], errors):
        word[i] = int(code.F.add(word[i], source.randrange(1, code.F.q)))
    return with_erasures(code, message, word, erased, errors)


def _codes(scope: Scope) -> list[ReedSolomon]:
    """The codes that the limits name, or else short ones. The shortest come first, each from its highest rate down."""
    codes = []
    for F in corner_fields(scope, 16, 16)[:1] or corner_fields(scope)[-1:]:
        named = scope.limits.get("point_sets")
        short = [rs.standard(scope, F, n, 0).points for n in rs.lengths(scope, F, 8)]
        for points in sorted(map(tuple, named), key=len) if named else short:
            codes += [ReedSolomon(F, points, k) for k in reversed(scope.dimensions(len(points)))]
    return codes


def _every_pattern(scope: Scope) -> Iterator[Case]:
    """A matrix that is not MDS fails on only a few. Those of n - k erasures come first, as they are the hardest."""
    source = random.Random(0)
    left = scope.size(4000, 16000, 64000)
    for at_capacity in (True, False):
        for code in _codes(scope):
            redundancy = code.n - code.k
            counts = [redundancy] if at_capacity else range(redundancy)
            patterns = sum(comb(code.n, count) for count in counts) if code.n <= 32 else left + 1
            if patterns <= left:
                left -= patterns
                for count in counts:
                    yield from (_word(code, list(erased), 0, source) for erased in combinations(range(code.n), count))


def _every_split(scope: Scope) -> Iterator[Case]:
    """On each set of points at full capacity. On the first of the most redundant codes, below that too."""
    source = random.Random(0)
    codes = _codes(scope)
    modest = [code for code in codes if code.n - code.k <= _MOST_REDUNDANCY] or codes[:1]
    by_points = {code.points: code for code in [*codes[::-1], *modest]}
    most_redundant = max(modest, key=lambda code: code.n - code.k, default=None)
    for code in by_points.values():
        redundancy = code.n - code.k
        for errors in range(1 if scope.limits["erasures"] == "only" else min(redundancy // 2, 64) + 1):
            room = redundancy - 2 * errors
            for erasures in range(room + 1) if code is most_redundant else [room]:
                yield _word(code, source.sample(range(code.n), erasures), errors, source)


def for_a_decoder_of_erasures(scope: Scope) -> Iterator[Source]:
    if "erasures" in scope.limits:
        yield Corners(_every_pattern(scope))
        yield Corners(_every_split(scope))


def growing_erased_words(scope: Scope) -> Iterator[Source]:
    """These take the place of the climbs with lists of several symbols."""

    def at_capacity(n: int, k: int) -> Iterator[Case]:
        for code in rs.codes_from(scope, n, k, ("any",)):
            source = random.Random(n)
            yield _word(code, source.sample(range(code.n), code.n - code.k), 0, source)

    yield Climb("length", steps(scope, 257, 1025, 4097), lambda n: at_capacity(n, max(min(n - 4, 64), 1)), 4097)
    yield Climb("dimension", steps(scope, 257, 513, 513), lambda k: at_capacity(k + 4, k), 1025)


CASES: Corpus = {"rs.list_recover/erasures": for_a_decoder_of_erasures}
