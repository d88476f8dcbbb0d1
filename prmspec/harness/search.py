"""Run the cases of one check: those of the corpus, and then drawn ones. Keep one failure of each sort."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from pydantic_core import from_json, to_json

from prmspec.harness.checks import REFUSALS, Check, Climb, Corners, Simplifier, Source
from prmspec.harness.pace import Duty
from prmspec.harness.results import CheckResult, Failure, FurtherFailure, Sort
from prmspec.harness.shrinking import NEVER_TWICE, Shrinker
from prmspec.harness.tally import Tally
from prmspec.harness.trial import Conditions, Outcome, run_case
from prmspec.limits.scope import UPPER_LIMITS, Case, Profile
from prmspec.limits.sizes import Sizes
from prmspec.protocol.client import Request

DRAWN_SCALE: dict[Profile, int] = {"quick": 1, "ci": 6, "deep": 50}
_SCALE_UNDER_LIMITS = 2  # an implementation that declares limits has fewer checks to spend the run on
_EVERY_SIZE_UP_TO = 64  # a declared limit so low is climbed one size at a time
MOST_SORTS = 4
_MOST_RESTARTS = 5


class _Enough(Exception):
    """Ends the search."""


class Search:
    """`firm` is false if the cases may be declined. With `thorough` off it stops at the first failure, unshrunk."""

    def __init__(self, check: Check, conditions: Conditions, firm: bool, reach: Sizes, thorough: bool = True) -> None:
        self.check = check
        self.conditions = conditions
        self.firm = firm
        self.reach = reach  # the sizes that the gate insists on
        self.thorough = thorough
        self.tally = Tally(check)
        self.at_reach: dict[str, list[Outcome]] = {axis: [] for axis in reach}  # of the climbs' cases at that step
        self._found: dict[Sort, Shrinker] = {}
        self._seen: dict[bytes, Outcome] = {}
        self._too_slow: list[tuple[Outcome, Duty]] = []
        self._restarts = 0

    def explore(self, corpus: Iterable[Source], seed: int | None) -> None:
        """With no seed, nothing is drawn."""
        with suppress(_Enough):
            for source in corpus:
                if isinstance(source, Corners):
                    for case in source.cases:
                        self._run(case, Duty(self.firm and not source.may_decline))
                else:
                    self._climb(source)
            if seed is not None and self.check.given:
                self._draw(self.check.given, seed)
            self._look_again_at_the_slow()

    def _timed(self, case: Case, duty: Duty, drawn: bool, attempts: int) -> Outcome:
        """A time-out stays a failure only if slowness cannot explain it."""
        pace = self.conditions.pace
        for _ in range(attempts):
            outcome = run_case(self.check, case, self.conditions, duty, not (drawn or self.check.may_decline))
            if not (outcome.failure and outcome.failure.kind == "time-out" and outcome.load):
                return outcome
            failure, load = outcome.failure, outcome.load
        if why := pace.why_owed(load, duty):
            failure.expected = f"an answer, since {why}"
            return outcome
        pace.was_too_slow()
        self._too_slow.append((outcome, duty))
        return replace(outcome, ending="too slow", reason=failure.message, failure=None)

    def _look_again_at_the_slow(self) -> None:
        """Since a case was excused as too slow, a larger one may have been answered promptly."""
        for outcome, duty in self._too_slow:
            if outcome.failure and outcome.load and (why := self.conditions.pace.why_owed(outcome.load, duty)):
                outcome.failure.expected = f"an answer, since {why}"
                if not self.conditions.forgiveness.forgives(outcome.failure):
                    self._keep(outcome.failure, [])

    def _run(self, case: Case, duty: Duty, drawn: bool = False, attempts: int = 1) -> Outcome:
        """Each case is run once. A forgiven failure comes back without its `failure`."""
        key = to_json(case)
        if key in self._seen:
            return self._seen[key]
        history = self.conditions.client.history
        earlier = len(history)
        outcome = self._timed(from_json(key), duty, drawn, attempts)
        if outcome.failure and self.conditions.forgiveness.forgives(outcome.failure):
            outcome = replace(outcome, ending="spared", failure=None)
        self._seen[key] = outcome
        self.tally.add(outcome, duty, drawn)
        if outcome.ending == "not offered":
            raise _Enough
        if outcome.failure:
            self._keep(outcome.failure, history[:earlier])
        return outcome

    def _is_too_dear(self, failure: Failure) -> bool:
        """To meet again, in the search or in shrinking."""
        return failure.kind in NEVER_TWICE or self.check.method not in self.conditions.client.answered

    def _keep(self, failure: Failure, history: list[Request]) -> None:
        if failure.sort in self._found:
            self._found[failure.sort].offer(failure, history)
        else:
            self._found[failure.sort] = Shrinker(self.check, self.conditions, failure, history)
        self._restarts += not self.conditions.client.running
        has_enough = self._restarts >= _MOST_RESTARTS or len(self._found) >= MOST_SORTS
        if has_enough or self._is_too_dear(failure) or self.check.heavy or not self.thorough:
            raise _Enough

    def _draw(self, given: Callable[..., Case], seed: int) -> None:
        from prmspec.strategies.by_method import in_turn  # only a search needs Hypothesis, and a replay does not
        from prmspec.strategies.sampling import samples, shrink

        scope = replace(self.conditions.scope, small=not self.check.may_decline)
        strategy = in_turn(given, scope)
        wanted = self.check.examples * DRAWN_SCALE[scope.profile] * (_SCALE_UNDER_LIMITS if scope.limits else 1)
        duty = Duty(self.firm and self.check.statement != REFUSALS)  # a drawn invalid request may be a large one
        enough = len(self._seen) + wanted
        for sample in islice(samples(strategy, f"{seed} {self.check.id}"), wanted + wanted // 2):
            for case in sample.value:
                sorts = len(self._found)
                failure = self._run(case, duty, drawn=True).failure
                if failure and len(self._found) > sorts:
                    self._found[failure.sort].by_hypothesis(partial(shrink, strategy, sample))
            if len(self._seen) >= enough:
                return

    def _last_step_with_a_case(self, climb: Climb, below: int, limit: int) -> int:
        """Other limits may leave no case at a declared limit. Then the climb goes as near to it as they allow."""

        def has_a_case(step: int) -> bool:
            return any(True for _ in climb.cases_at(step))

        if has_a_case(limit):
            return limit
        for _ in range(8):
            middle = (below + limit) // 2
            below, limit = (middle, limit) if middle > below and has_a_case(middle) else (below, middle)
        return below

    def _steps(self, climb: Climb) -> Iterator[int]:
        """The climb's own steps, with the declared limit and the size that the gate asks for."""
        highest = max([climb.ceiling, *climb.steps])
        limit = self.conditions.scope.most(UPPER_LIMITS.get(climb.axis, ""), highest + 1)
        steps = sorted(step for step in {*climb.steps, self.reach.get(climb.axis, limit)} if step < limit)
        if limit <= min(_EVERY_SIZE_UP_TO, highest) and climb.axis != "multiplicity":  # each of those is dear
            steps = list(range(min(steps, default=limit), limit))
        yield from (step for step in steps if step <= highest)
        if limit <= highest:
            yield self._last_step_with_a_case(climb, steps[-1], limit) if steps else limit

    def _climb(self, climb: Climb) -> None:
        wanted = self.reach.get(climb.axis, 0)
        passed = 0
        for step in self._steps(climb):
            duty = Duty(firm=False, on_the_way_to=climb.axis if step <= wanted else None)
            endings = set()
            for case in climb.cases_at(step):
                outcome = self._run(case, duty, attempts=2)  # warming up, or a busy machine, must not end a climb
                if step == wanted:
                    self.at_reach[climb.axis].append(outcome)
                if outcome.failure:
                    shrinker = self._found[outcome.failure.sort]
                    if shrinker.failure is outcome.failure:
                        shrinker.down_the_climb(climb, passed, step)
                    return
                if outcome.ending == "too slow":
                    return
                endings.add(outcome.ending)
            if endings - {"ruled out"} == {"declined"} and step >= wanted:
                return
            passed = step

    def result(self, simplifiers: Sequence[Simplifier]) -> CheckResult:
        result = self.tally.result()
        failures = []
        for shrinker in self._found.values():
            if self.thorough and not self._is_too_dear(shrinker.failure):
                shrinker.by_simplifiers(simplifiers)
                failures.append(shrinker.in_a_fresh_process())
            else:
                failures.append(shrinker.failure)
        if failures:
            result.status = "failed"
            result.failure = failures[0]
            result.further_failures = [FurtherFailure(failure=failure) for failure in failures[1:]]
        return result
