"""One case of a check against an implementation, and how it ends."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Literal

from prmspec.harness.checks import Check
from prmspec.harness.expectations import Undecided, Violation
from prmspec.harness.known import Forgiveness
from prmspec.harness.observations import Observations, observing
from prmspec.harness.pace import Duty, Load, Pace
from prmspec.harness.results import Facts, Failure
from prmspec.limits.scope import Case, Scope
from prmspec.limits.sizes import Params, Sizes, plain_sizes, sizes_of
from prmspec.protocol.client import Client, Request
from prmspec.protocol.faults import Broken, Declined, Kind
from prmspec.protocol.methods import INVALID_INPUT, METHODS

# A case that is sent ends as one of the first five. The others never reach the implementation's own code.
Ending = Literal[
    "judged", "failed", "declined", "undecided", "too slow", "refused by adapter", "ruled out", "not offered", "spared"
]
LARGE_FIELDS = "fields of more than 2^16 elements"
REFUSED = f"error {INVALID_INPUT}"
_HEAVY = 20  # times the time-out
_METHOD_NAMES = {method.attribute: name for name, method in METHODS.items()}


class Ended(Exception):
    """Ends a case that is not to be judged."""

    def __init__(self, ending: Ending, reason: str = "") -> None:
        super().__init__(reason)
        self.ending = ending


@dataclass
class Conditions:
    """What the cases of one check are run under."""

    client: Client
    pace: Pace
    scope: Scope = field(default_factory=lambda: Scope({}))
    forgiveness: Forgiveness = field(default_factory=lambda: Forgiveness([]))


class Implementation:
    """The implementation under test, as a property sees it. It has the methods of `prmspec.interface`.

    Each request is measured and held against the limits here, so no property can send one that is past them.
    """

    def __init__(self, check: Check, case: Case, conditions: Conditions, duty: Duty, observed: Observations) -> None:
        self.limits = conditions.scope.limits
        self.request: Request | None = None  # the last one
        self.load: Load | None = None
        self.remark = ""  # of the last answer, which an adapter may add to explain it
        self._check = check
        self._case = case
        self._conditions = conditions
        self._duty = duty
        self._observed = observed
        self._recipe: Params = {}  # of the last code that was built
        self._sizes: Sizes = {}

    def __getattr__(self, attribute: str) -> Callable[..., Any]:
        if attribute not in _METHOD_NAMES:
            raise AttributeError(attribute)
        return lambda **params: self._call(_METHOD_NAMES[attribute], params, sizes_of)

    def reply_to_invalid(self, params: Params) -> Any:
        """Send a request that need not be valid to the method of the check. Gives `REFUSED`, or else the result."""
        try:
            return self._call(self._check.method, params, plain_sizes)
        except Declined as reason:
            if not reason.invalid:
                raise
            if reason.by_adapter:
                raise Ended("refused by adapter", "the library never saw the request") from None
            return REFUSED

    def _call(self, method: str, params: Params, measure: Callable[[Params], Sizes]) -> Any:
        client, pace = self._conditions.client, self._conditions.pace
        measured = self._recipe | params if "code" in params else params
        sizes = measure(measured)
        if not self._conditions.scope.takes_request(method, measured, sizes):
            raise Ended("ruled out")
        if missing := self._check.needs - set(client.hello["methods"]):
            raise Ended("not offered", self._check.method if self._check.method in missing else min(missing))
        if method == "prm.construct":
            self._recipe = params
        self._sizes |= {axis: max(size, self._sizes.get(axis, size)) for axis, size in sizes.items()}
        self.request = Request.model_construct(method=method, params=params)
        self.load = Load(method, measured, sizes | self._observed.sizes)
        if kind := self._conditions.forgiveness.spares(lambda: self.facts):
            raise Ended("spared", kind)
        if not pace.is_worth_sending(self.load, self._duty):
            raise Ended("too slow", "it was not sent, since other large cases had no answer in time")

        client.ensure_started()
        started = time.monotonic()
        answer = client.call(method, params, pace.timeout * (_HEAVY if self._check.heavy else 1))
        pace.answered(self.load, time.monotonic() - started)
        self.remark = answer["remark"][:200] if isinstance(answer.get("remark"), str) else ""
        return answer

    @property
    def sizes(self) -> Sizes:
        return self._sizes | self._observed.sizes

    @property
    def facts(self) -> Facts:
        given = {**self._case, **self._case.get("recipe", {}), **(self.request.params if self.request else {})}
        family = {"family": given["curve"]["family"]} if "curve" in given else {}
        return {**{name: value for name, value in given.items() if type(value) in (int, str)}, **family, **self.sizes}


@dataclass(frozen=True)
class Outcome:
    ending: Ending
    reason: str
    failure: Failure | None  # every time-out is one here; the search decides whether slowness explains it
    exercised: set[str]
    sizes: Sizes
    load: Load | None  # of the last request


def run_case(check: Check, case: Case, conditions: Conditions, duty: Duty, may_search_long: bool = True) -> Outcome:
    observed = Observations(may_search_long)
    implementation = Implementation(check, case, conditions, duty, observed)

    def ended(ending: Ending, reason: object = "", failure: Failure | None = None) -> Outcome:
        sizes = implementation.sizes
        observed.exercise(LARGE_FIELDS, sizes.get("field_size", 0) > 2**16)
        return Outcome(ending, str(reason), failure, observed.exercised, sizes, implementation.load)

    def failed(kind: Kind, message: object, **details: Any) -> Outcome:
        received = observed.received() if observed.received else None
        where: dict[str, Any] = {"case": case, "request": implementation.request, "facts": implementation.facts}
        return ended("failed", failure=Failure(kind=kind, message=str(message), received=received, **where, **details))

    try:
        with observing(observed):
            check.judge(implementation, **case)
    except Ended as end:
        return ended(end.ending, end)
    except Undecided as reason:
        return ended("undecided", reason)
    except Declined as reason:
        if not reason.invalid:
            return ended("declined", reason)
        message = "valid input was refused as invalid; error 1 is the answer for input past a limit"
        return failed("wrong answer", message, expected="a result", actual=str(reason))
    except Violation as wrong:
        message = f"{wrong} ({implementation.remark})" if implementation.remark else str(wrong)
        return failed("wrong answer", message, expected=wrong.expected, actual=wrong.actual)
    except Broken as broken:
        return failed(broken.kind, broken, stderr=conditions.client.stderr)
    if implementation.request is None:
        return ended("undecided", "the implementation was not asked")
    return ended("judged")


def repeat(check: Check, client: Client, case: Case, earlier_requests: list[Request]) -> Outcome:
    """Run a stored case in a fresh process, after the earlier requests that it needs."""
    if client.history:
        client.stop()
    for request in earlier_requests:
        with suppress(Broken, Declined):
            client.call(request.method, request.params)
    outcome = run_case(check, case, Conditions(client, Pace(client.target.timeout)), Duty())
    if outcome.failure:
        outcome.failure.earlier_requests = earlier_requests
    return outcome
