"""Fixed cases for a decoder of erasures, which are positions whose symbol is known to be lost.

They try every set of erased positions on short codes, and every way to share the redundancy between erasures and
errors.
"""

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

_MOST_REDUNDANCY = 32  # `_every_split` prefers codes with at most this redundancy


def _word(code: ReedSolomon, erased: list[int], errors: int, source: random.Random) -> Case:
    [message] = messages(code.F, code.k, 1, source)
    word = code.code.encode([message])[0].tolist()
    for i in source.sample([i for i in range(code.n) if i not in erased], errors):
        word[i] = int(code.F.add(word[i], source.randrange(1, code.F.q)))
    return with_erasures(code, message, word, erased, errors)


def _codes(scope: Scope) -> list[ReedSolomon]:
    """The codes on the limits' `point_sets`, or else short ones; by rising length, and then by falling dimension."""
    codes = []
    for F in corner_fields(scope, 16, 16)[:1] or corner_fields(scope)[-1:]:
        named = scope.limits.get("point_sets")
        short = [rs.standard(scope, F, n, 0).points for n in rs.lengths(scope, F, 8)]
        for points in sorted(map(tuple, named), key=len) if named else short:
            codes += [ReedSolomon(F, points, k) for k in reversed(scope.dimensions(len(points)))]
    return codes


def _every_pattern(scope: Scope) -> Iterator[Case]:
    """Every set of erased positions, on as many codes as the budget allows.

    A faulty generator matrix may fail on only a few sets. Sets of n - k erasures, the most that can be corrected, come
    first, since they are the hardest.
    """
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
    """For each set of points and each number of errors, a word with as many erasures as can still be corrected.

    The first code with the most redundancy also gets every smaller number of erasures.
    """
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
    """Climbs for a decoder of erasures, which cannot take the usual ones with several symbols in a list."""

    def at_capacity(n: int, k: int) -> Iterator[Case]:
        for code in rs.codes_from(scope, n, k, ("any",)):
            source = random.Random(n)
            yield _word(code, source.sample(range(code.n), code.n - code.k), 0, source)

    yield Climb("length", steps(scope, 257, 1025, 4097), lambda n: at_capacity(n, max(min(n - 4, 64), 1)), 4097)
    yield Climb("dimension", steps(scope, 257, 513, 513), lambda k: at_capacity(k + 4, k), 1025)


CASES: Corpus = {"rs.list_recover/erasures": for_a_decoder_of_erasures}
