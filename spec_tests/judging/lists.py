"""Section 7. A list is exact: every message within the radius, nothing else, and no repeats."""

from collections import Counter
from functools import partial

import numpy as np

from prmspec.harness.expectations import Expected, expect, fail
from prmspec.harness.observations import observations
from prmspec.harness.results import ReceivedWord
from prmspec.interface import Curve, Field, Matrix, Vector
from prmspec.schoolbook.codes import MatrixCode, reed_solomon
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.linear import systematic
from prmspec.spec_tests.judging.shapes import read_matrix
from prmspec.spec_tests.oracles.lists import BUDGET, Found, ball, recoverable
from prmspec.storage.files import brief

# What a case may exercise. A check can insist on some of these, so that it does not pass on trivial cases alone.
EXACT = "exact lists"
CORRECTED = "words with errors to correct"
PAST_HALF = "radii past half the distance"
SEVERAL = "lists of two or more"
NON_EMPTY = "non-empty lists"
EMPTY = "empty lists"
SHORT_SEARCH = 3 * 10**5  # for the many drawn and large cases, which are judged by their planted messages too


def search_budget() -> int:
    return BUDGET if observations().may_search_long else SHORT_SEARCH


def singletons(word: Vector) -> Matrix:
    return [[y] for y in word]


def _difference(expected: Matrix, listed: Matrix) -> str:
    wanted = set(map(tuple, expected))
    counts = Counter(map(tuple, listed))
    for item, count in counts.items():
        if count > 1:
            return f"the list holds a message {count} times: {brief(item, 80)}"
        if item not in wanted:
            return f"the list holds a message outside the radius: {brief(item, 80)}"
    return f"the list misses a message within the radius: {brief(min(wanted - counts.keys()), 80)}"


class Ball:
    """The messages whose words miss the lists at no more than `radius` positions. A word is lists of one symbol."""

    def __init__(self, code: MatrixCode, lists: Matrix, radius: int, planted: Matrix) -> None:
        self.code = code
        self.lists = lists
        self.radius = radius
        self._misses = dict(zip(map(tuple, planted), code.misses(planted, lists), strict=True))
        self._observe_errors()
        if planted:
            observations().received = partial(self._as_message_plus_errors, planted[0])

    def _inside(self) -> dict[tuple[int, ...], int]:
        return {message: misses for message, misses in self._misses.items() if misses <= self.radius}

    def _observe_errors(self) -> None:
        if inside := self._inside():
            observations().sizes["errors"] = max(inside.values())

    def _measure(self, messages: list[tuple[int, ...]]) -> None:
        new = [message for message in dict.fromkeys(messages) if message not in self._misses]
        self._misses |= zip(new, self.code.misses(new, self.lists), strict=True)

    def _search(self) -> Found:
        """Nothing more is sought where a message is so near that it leaves no room for a second."""
        code, lists = self.code, self.lists
        longest = max(map(len, lists))
        erased = sum(not symbols for symbols in lists)
        nearest = min(self._inside().values(), default=None)
        if longest <= 1 and nearest is not None and nearest + self.radius - erased < code.distance:
            return Found(set(), True)
        budget = SHORT_SEARCH if code.dimension > 32 else search_budget()
        if longest > 1 or erased:
            return recoverable(code.F, code.generator, lists, self.radius, budget)
        return ball(code.F, code.generator, code.F.array(lists)[:, 0], self.radius, budget)

    def _messages(self, candidates: Matrix) -> Matrix:
        self._measure(list(map(tuple, candidates)))
        found = self._search()
        self._measure(sorted(found.messages))
        inside = self._inside()

        observed = observations()
        self._observe_errors()
        observed.sizes["list_size"] = len(inside)
        observed.exercise(EXACT, found.complete)
        observed.exercise(CORRECTED, any(inside.values()))
        observed.exercise(PAST_HALF, 2 * self.radius >= self.code.distance)
        observed.exercise(NON_EMPTY if inside else EMPTY)
        observed.exercise(SEVERAL, len(inside) >= 2)
        observed.exercise("lists of three or more", len(inside) >= 3)
        observed.exercise("errors of exactly the radius", self.radius in inside.values())
        return sorted(map(list, inside))

    def contents(self, candidates: Matrix) -> Expected:
        """Sorted. Where a search cannot finish, those of the planted messages and the candidates that lie inside."""
        for message in candidates:
            if any(message[self.code.dimension :]):
                fail("the list holds a word outside the code", f"a message of length {self.code.dimension}", message)
        read_matrix("the list", self.code.F, candidates, None, self.code.dimension)
        messages = self._messages(candidates)
        return Expected(messages, partial(_difference, messages))

    def strictly_inside(self, messages: Matrix) -> Matrix:
        """Those of the contents that lie within one less than the radius."""
        return [message for message in messages if self._misses[tuple(message)] < self.radius]

    def moved(self, messages: Matrix, shift: Vector, scale: int) -> tuple[Vector, Matrix]:
        """The word times `scale` plus the word of `shift`, and what the same does to these messages."""
        F = self.code.F
        word = F.add(F.mul(scale, F.array(self.lists)[:, 0]), self.code.encode([shift])[0])
        return word.tolist(), sorted(F.add(F.mul(scale, message), shift).tolist() for message in messages)

    def _as_message_plus_errors(self, message: Vector) -> ReceivedWord:
        sent = self.code.encode([message])[0].tolist()
        wrong = [i for i, symbols in enumerate(self.lists) if sent[i] not in symbols]
        errors = [(i, int(self.code.F.sub(self.lists[i][0], sent[i]))) for i in wrong if len(self.lists[i]) == 1]
        return ReceivedWord(message=message, errors=errors, missing=[i for i in wrong if len(self.lists[i]) != 1])


def reed_solomon_ball(field: Field, points: Vector, k: int, lists: Matrix, radius: int, planted: Matrix) -> Ball:
    return Ball(reed_solomon(gf(field), tuple(points), k), lists, radius, planted)


class OnePointBall(Ball):
    """It holds words. Inside, each is named by its values on an information set."""

    def __init__(self, curve: Curve, degree: int, places: Matrix, lists: Matrix, radius: int, planted: Matrix) -> None:
        X = model(curve)
        functions = X.functions(X.pole_numbers(degree), np.array(places))
        generator, self._naming = systematic(X.F, functions, list(range(len(places))))
        self._degree = degree
        super().__init__(MatrixCode(X.F, generator, len(places) - degree), lists, radius, self._names(planted))

    def _names(self, words: Matrix) -> Matrix:
        return [[word[j] for j in self._naming] for word in words]

    def contents(self, candidates: Matrix) -> Expected:
        read_matrix("the list", self.code.F, candidates, None, self.code.length)
        names = self._names(candidates)
        for word, codeword in zip(candidates, self.code.encode(names).tolist(), strict=True):
            expect(word == codeword, "the list holds a word outside the code", f"a word of C({self._degree} P)", word)
        words = sorted(self.code.encode(self._messages(names)).tolist())
        return Expected(words, partial(_difference, words))

    def _as_message_plus_errors(self, message: Vector) -> ReceivedWord:
        received = super()._as_message_plus_errors(message)
        return received.model_copy(update={"message": self.code.encode([message])[0].tolist()})
