"""Run the cases of one check. Keep one failure of each sort, and make it as small as a budget allows."""

import json
import re
import zlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from prmspec.harness.checks import Check, Climb, Corners, Drawn, Source
from prmspec.harness.results import CheckResult, Failure, FurtherFailure, Request
from prmspec.harness.tally import Tally
from prmspec.harness.trial import Conditions, Outcome, repeat, run_case
from prmspec.limits.scope import UPPER_LIMITS, Case, Profile, Sizes

SCALE: dict[Profile, float] = {"quick": 0.35, "ci": 6, "deep": 60}  # of the number of seeded cases
MOST_SORTS = 4
_MOST_RESTARTS = 5
_SHRINK_CALLS = 250
_NEVER_TWICE = ("time-out", "failed start")

Sort = tuple[str, str]


class _Enough(BaseException):
    """Ends the search. It passes through Hypothesis."""


class _Found(NamedTuple):
    failure: Failure
    history: list[dict[str, Any]]  # the requests that the process had seen before


def _sort_of(failure: Failure) -> Sort:
    """Two failures are of one sort if their messages differ in numbers alone."""
    return failure.kind, " ".join(re.findall("[A-Za-z]{2,}", failure.message.partition("[")[0])[:12])


def _size(failure: Failure) -> tuple[int, str]:
    text = json.dumps(failure.case)
    return len(text), text


class Search:
    """With `thorough` off it stops at the first failure. `reach` holds the sizes that the gate insists on."""

    def __init__(self, check: Check, conditions: Conditions, reach: Sizes | None = None, thorough: bool = True) -> None:
        self.check = check
        self.conditions = conditions
        self.reach = reach or {}
        self.thorough = thorough
        self.tally = Tally(check)
        self._found: dict[Sort, _Found] = {}
        self._seen: dict[str, Outcome] = {}
        self._shrink_calls = 0
        self._restarts = 0

    def explore(self, sources: Iterable[Source]) -> None:
        with suppress(_Enough):
            for source in sources:
                if isinstance(source, Corners):
                    self._corners(source)
                elif isinstance(source, Drawn):
                    self._draw(source)
                else:
                    self._climb(source)

    def _run(self, case: Case, climbing: bool = False) -> Outcome:
        """Each case is run once. A forgiven failure comes back without its `failure`."""
        key = json.dumps(case)
        if key in self._seen:
            return replace(self._seen[key], seconds=0)
        client = self.conditions.client
        history = client.history
        earlier = len(history)
        conditions = replace(self.conditions, stake="climb") if climbing else self.conditions
        outcome = run_case(self.check, json.loads(key), conditions)
        if outcome.failure and conditions.forgiveness.forgives(outcome.failure):
            outcome = replace(outcome, ending="spared", failure=None)
        self._seen[key] = outcome
        self.tally.add(outcome)
        if outcome.ending == "not offered":
            raise _Enough
        if outcome.failure:
            self._keep(_Found(outcome.failure, history[:earlier]))
        return outcome

    def _keep(self, found: _Found) -> None:
        sort = _sort_of(found.failure)
        if sort not in self._found or _size(found.failure) < _size(self._found[sort].failure):
            self._found[sort] = found
        client = self.conditions.client
        self._restarts += not client.running
        too_dear = found.failure.kind in _NEVER_TWICE or self.check.heavy or self.check.method not in client.answered
        if too_dear or not self.thorough or self._restarts >= _MOST_RESTARTS or len(self._found) >= MOST_SORTS:
            raise _Enough

    def _fails_like(self, sort: Sort, case: Case, climbing: bool = False) -> Failure | None:
        """One step of shrinking. A wrong answer must not shrink into a crash, nor a new fault into a known one."""
        if json.dumps(case) not in self._seen:
            self._shrink_calls += 1
            if self._shrink_calls > _SHRINK_CALLS:
                return None
        failure = self._run(case, climbing).failure
        return failure if failure and _sort_of(failure) == sort else None

    def _simplify(self, failure: Failure, climbing: bool = False) -> None:
        """Follow the check's own simpler cases for as long as they fail."""
        sort = _sort_of(failure)
        current: Failure | None = failure
        while self.check.simpler and current and self._found[sort].failure is current:
            attempts = (self._fails_like(sort, case, climbing) for case in self.check.simpler(current.case))
            current = next(filter(None, attempts), None)

    def _corners(self, corners: Corners) -> None:
        for case in corners.cases:
            if failure := self._run(case).failure:
                self._simplify(failure)

    def _draw(self, drawn: Drawn) -> None:
        from prmspec.harness.drawing import draw  # only a search needs Hypothesis, and a replay does not

        scope = self.conditions.scope
        seed = zlib.crc32(f"{self.check.id} {drawn.fixed_name or ''}".encode())
        if drawn.fixed_name:
            examples = drawn.examples * scope.size(1, 3, 3)
        else:
            seed |= scope.seed << 32
            examples = max(round(drawn.examples * SCALE[scope.profile]), 100 if self._found else 3)
        shrinking: Sort | None = None

        def fails(case: Case) -> bool:
            nonlocal shrinking
            if shrinking:
                return self._fails_like(shrinking, case) is not None
            if failure := self._run(case).failure:
                shrinking = _sort_of(failure)
            return shrinking is not None

        draw(drawn.cases, examples, seed, fails)

    def _steps(self, climb: Climb) -> list[int]:
        """The climb's own steps, with the declared limit and the size that the gate asks for."""
        highest = max([climb.ceiling, *climb.steps])
        limit = self.conditions.scope.most(UPPER_LIMITS.get(climb.axis, ""), highest + 1)
        steps = {*climb.steps, limit, self.reach.get(climb.axis, limit)}
        return sorted(step for step in steps if step <= min(limit, highest))

    def _climb(self, climb: Climb) -> None:
        pace = self.conditions.pace
        spent = 0.0
        passed = 0
        slow = False
        for step in self._steps(climb):
            insisted = step <= self.reach.get(climb.axis, 0)
            if slow and not insisted:
                self.tally.note("too slow", f"answers were slow at {climb.axis} {passed}, so the climb ended there")
                return
            endings = set()
            for case in climb.cases_at(step):
                outcome = self._run(case, climbing=not insisted)
                if outcome.failure:
                    self._descend(climb, passed, step, outcome.failure)
                    return
                if outcome.ending == "too slow":
                    return
                spent += outcome.seconds
                slow = slow or outcome.seconds > pace.slow_seconds or spent > pace.climb_seconds
                endings.add(outcome.ending)
            if endings - {"ruled out"} == {"declined"} and not insisted:
                return
            passed = step

    def _descend(self, climb: Climb, passed: int, failed: int, failure: Failure) -> None:
        """Bisect for the least size on the axis that fails in the same way."""
        sort = _sort_of(failure)
        while passed and failed - passed > 1 and self._found[sort].failure is failure:
            middle = (passed + failed) // 2
            attempts = (self._fails_like(sort, case, climbing=True) for case in climb.cases_at(middle))
            if smaller := next(filter(None, attempts), None):
                failed, failure = middle, smaller
                self._found[sort] = self._found[sort]._replace(failure=failure)
            else:
                passed = middle
        self._simplify(failure, climbing=True)

    def _isolated(self, found: _Found) -> Failure:
        """Repeat a failure in a fresh process. If it needs earlier requests, keep those with it."""
        failure, history = found
        if failure.kind in _NEVER_TWICE or not history or not self.thorough:
            return failure
        first_in_each_field: dict[str, dict[str, Any]] = {}
        for request in history:
            first_in_each_field.setdefault(json.dumps([request["method"], _field(request["params"])]), request)
        for earlier in ([], list(first_in_each_field.values()), history):
            requests = [Request.model_validate(request) for request in earlier]
            if again := repeat(self.check, self.conditions.client, failure.case, requests).failure:
                return again
        failure.message += " (it did not happen again in a fresh process)"
        return failure

    def result(self) -> CheckResult:
        result = self.tally.result()
        if self._found:
            first, *further = (self._isolated(found) for found in self._found.values())
            result.status = "failed"
            result.failure = first
            result.further_failures = [FurtherFailure(failure=failure) for failure in further]
        return result


def _field(params: object) -> object:
    """The field that a request is about."""
    if not isinstance(params, dict):
        return None
    return params.get("field") or _field(params.get("curve") or params.get("code"))
