"""Making a failure as small as a budget of requests allows."""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple

from prmspec.harness.checks import Check, Climb, Simplifier
from prmspec.harness.history import isolated
from prmspec.harness.pace import Duty
from prmspec.harness.results import Failure
from prmspec.harness.trial import Conditions, repeat, run_case
from prmspec.limits.scope import Case
from prmspec.protocol.client import Request

NEVER_TWICE = ("time-out", "failed start")
_REQUESTS = 600
_COST_OF_A_RESTART = 20  # in requests
_COST_OF_A_HEAVY_CASE = 30


class _OutOfBudget(BaseException):
    """It passes through Hypothesis."""


def size_of(failure: Failure) -> int:
    return len(json.dumps(failure.case))


class _Verdict(NamedTuple):
    failure: Failure
    history: list[Request]  # what the process had been asked before


class Shrinker:
    """For one failure. A wrong answer must not shrink into a crash, nor a new fault into a known one."""

    def __init__(self, check: Check, conditions: Conditions, failure: Failure, history: list[Request]) -> None:
        self.check = check
        self.conditions = conditions
        self.failure = failure
        self._history = history
        self._tried: dict[str, _Verdict | None] = {json.dumps(failure.case): _Verdict(failure, history)}
        self._left = 0

    def offer(self, failure: Failure, history: list[Request]) -> None:
        """Another failure of the same sort."""
        self._tried[json.dumps(failure.case)] = _Verdict(failure, history)
        if size_of(failure) < size_of(self.failure):
            self.failure, self._history = failure, history

    def _attempt(self, case: Case) -> _Verdict | None:
        key = json.dumps(case)
        if key not in self._tried:
            if self._left <= 0:
                raise _OutOfBudget
            client = self.conditions.client
            history = list(client.history)
            failure = run_case(self.check, json.loads(key), self.conditions, Duty(firm=False), False).failure
            self._left -= _COST_OF_A_HEAVY_CASE if self.check.heavy else 1 if client.running else _COST_OF_A_RESTART
            if failure and failure.kind in NEVER_TWICE:
                raise _OutOfBudget
            alike = failure and failure.sort == self.failure.sort and not self.conditions.forgiveness.covers(failure)
            self._tried[key] = _Verdict(failure, history) if failure and alike else None
        return self._tried[key]

    def _take_first_failing(self, cases: Iterable[Case]) -> bool:
        verdict = next(filter(None, map(self._attempt, cases)), None)
        if verdict:
            self.failure, self._history = verdict
        return verdict is not None

    def by_hypothesis(self, shrink: Callable[[Callable[[list[Case]], bool]], None]) -> None:
        """For a drawn case. `shrink` gives ever simpler ones, each with its look-alikes, to the function it gets."""

        def fails(cases: list[Case]) -> bool:
            verdict = next(filter(None, map(self._attempt, cases)), None)
            if verdict:
                self.offer(*verdict)
            return verdict is not None

        self._left = _REQUESTS // 3
        with suppress(_OutOfBudget):
            shrink(fails)

    def down_the_climb(self, climb: Climb, passed: int, failed: int) -> None:
        """Bisect for the least size on the axis that fails in the same way."""
        self._left = _REQUESTS // 3
        with suppress(_OutOfBudget):
            while passed and failed - passed > 1:
                middle = (passed + failed) // 2
                if self._take_first_failing(climb.cases_at(middle)):
                    failed = middle
                else:
                    passed = middle

    def by_simplifiers(self, simplifiers: Iterable[Simplifier]) -> None:
        """Each in turn for as long as it helps, and then all again, until none does."""
        self._left = _REQUESTS
        visited = [self.failure.case]
        with suppress(_OutOfBudget):
            while True:
                before = len(visited)
                for simplify in simplifiers:
                    while self._take_first_failing(
                        case for case in simplify(self.failure.case, self.conditions.scope) if case not in visited
                    ):
                        visited.append(self.failure.case)
                if len(visited) == before:
                    return

    def in_a_fresh_process(self) -> Failure:
        def again(earlier: list[Request]) -> Failure | None:
            return repeat(self.check, self.conditions.client, self.failure.case, earlier).failure

        return isolated(self.failure, self._history, again) if self._history else self.failure
