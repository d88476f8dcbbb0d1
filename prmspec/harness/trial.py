"""One case of a check against an implementation, and how it ends."""

import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Literal

from prmspec.harness.checks import Check
from prmspec.harness.expectations import Undecided, Violation
from prmspec.harness.known import Forgiveness
from prmspec.harness.pace import Pace, Stake, TooSlow, Wait
from prmspec.harness.results import Facts, Failure, Request
from prmspec.limits.scope import Case, Scope, Sizes
from prmspec.protocol.client import Client
from prmspec.protocol.faults import Broken, Declined, Kind

# A case that is sent ends as one of the first five. The others never reach the implementation's own code.
Ending = Literal[
    "judged", "failed", "declined", "undecided", "too slow", "refused by adapter", "ruled out", "not offered", "spared"
]


class Ended(Exception):
    """Ends a case that is not to be judged."""

    def __init__(self, ending: Ending, reason: str = "") -> None:
        super().__init__(reason)
        self.ending = ending


@dataclass
class Conditions:
    """What a case is run under."""

    client: Client
    pace: Pace
    scope: Scope = field(default_factory=lambda: Scope({}, "quick"))
    stake: Stake = "required"
    forgiveness: Forgiveness = field(default_factory=lambda: Forgiveness([]))


class Trial:
    """The implementation, as a property sees it."""

    def __init__(self, check: Check, case: Case, conditions: Conditions) -> None:
        self._check = check
        self._case = case
        self._conditions = conditions
        self._search = 0
        self.scope = conditions.scope
        self.may_decline = check.may_decline
        self.request: Request | None = None
        self.exercised: set[str] = set()
        self.sizes: Sizes = {}
        self.seconds = 0.0

    def measure(self, **sizes: int | None) -> None:
        """Say how large the case is on each axis. The limits are held against these before each request."""
        self.sizes |= {axis: size for axis, size in sizes.items() if size is not None}

    def exhaustive_search_takes(self, steps: int) -> None:
        """This tells a hang on a small case from a slow answer to a large one."""
        self._search = steps

    def decodes_to(self, radius: int, distance: int, multiplicity: int | None) -> None:
        """Say what is asked of a decoder: the radius, the designed distance, and the least multiplicity that does."""
        self.measure(radius=radius, multiplicity=multiplicity)
        if not self._conditions.scope.takes_radius(radius, distance, multiplicity):
            raise Ended("ruled out")

    def exercise(self, feature: str, when: object = True) -> None:
        if when:
            self.exercised.add(feature)

    def ask(self, **params: Any) -> Any:
        """Call the method that the check is about."""
        return self.call(self._check.method, **params)

    def call(self, method: str, **params: Any) -> Any:
        conditions = self._conditions
        if not conditions.scope.takes_request(method, params, self.sizes):
            raise Ended("ruled out")
        if missing := self._check.needs - set(conditions.client.hello["methods"]):
            raise Ended("not offered", f"{self._check.method if self._check.method in missing else min(missing)}")
        self.request = Request.model_construct(method=method, params=params)
        if conditions.forgiveness.spares(self.facts):
            raise Ended("spared")
        wait = conditions.pace.wait_for(method, self._search, conditions.stake, self._check.heavy)
        if conditions.forgiveness.expects_hang(self.facts):
            wait = Wait(min(wait.seconds, conditions.pace.slow_seconds), wait.blameless)
        conditions.client.ensure_started()
        started = time.monotonic()
        try:
            answer = conditions.client.call(method, params, wait.seconds, interrupt=wait.blameless)
        except Broken as broken:
            if broken.kind == "time-out" and wait.blameless:
                conditions.pace.ran_out(method, self._search, conditions.stake)
                raise TooSlow(str(broken)) from None
            raise
        seconds = time.monotonic() - started
        conditions.pace.answered(method, self._search, conditions.stake, seconds)
        self.seconds += seconds
        return answer

    @property
    def facts(self) -> Facts:
        given = {**self._case, **self._case.get("recipe", {}), **(self.request.params if self.request else {})}
        family = {"family": given["curve"]["family"]} if "curve" in given else {}
        return {**{name: value for name, value in given.items() if type(value) in (int, str)}, **family, **self.sizes}


@dataclass(frozen=True)
class Outcome:
    ending: Ending
    reason: str
    failure: Failure | None
    exercised: set[str]
    sizes: Sizes
    seconds: float  # that the implementation took


def run_case(check: Check, case: Case, conditions: Conditions) -> Outcome:
    trial = Trial(check, case, conditions)

    def ended(ending: Ending, reason: object = "", failure: Failure | None = None) -> Outcome:
        return Outcome(ending, str(reason), failure, trial.exercised, trial.sizes, trial.seconds)

    def failed(kind: Kind, message: object, **details: Any) -> Outcome:
        where: dict[str, Any] = {"case": case, "request": trial.request, "facts": trial.facts}
        return ended("failed", failure=Failure(kind=kind, message=str(message), **where, **details))

    try:
        check.judge(trial, **case)
    except Ended as end:
        return ended(end.ending, end)
    except Undecided as reason:
        return ended("undecided", reason)
    except TooSlow as reason:
        return ended("too slow", reason)
    except Declined as reason:
        if not reason.invalid:
            return ended("declined", reason)
        message = "valid input was refused as invalid; error 1 is the answer for input past a limit"
        return failed("wrong answer", message, expected="a result", actual=str(reason))
    except Violation as wrong:
        return failed("wrong answer", wrong, expected=wrong.expected, actual=wrong.actual)
    except Broken as broken:
        return failed(broken.kind, broken, stderr=conditions.client.stderr)
    if trial.request is None:
        return ended("undecided", "the implementation was not asked")
    return ended("judged")


def repeat(check: Check, client: Client, case: Case, earlier_requests: list[Request]) -> Outcome:
    """Run a stored case in a fresh process, after the earlier requests that it needs."""
    if client.history:
        client.stop()
    for request in earlier_requests:
        with suppress(Broken, Declined):
            client.call(request.method, request.params)
    outcome = run_case(check, case, Conditions(client, Pace(client.target.timeout, "deep")))
    if outcome.failure:
        outcome.failure.earlier_requests = earlier_requests
    return outcome
