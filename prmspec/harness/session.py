"""One process's share of a run: the implementation, and the result of each check on it."""

from functools import cached_property

from prmspec.harness import gate
from prmspec.harness.checks import Check
from prmspec.harness.greeting import Greeting, read_greeting
from prmspec.harness.known import Forgiveness, Known, read_known_failures, unmet_condition
from prmspec.harness.pace import Pace, Stake
from prmspec.harness.results import CheckResult, Request
from prmspec.harness.search import Search
from prmspec.harness.settings import Settings
from prmspec.harness.suite import Suite
from prmspec.harness.tally import untested
from prmspec.harness.trial import Conditions, Outcome, repeat
from prmspec.limits.scope import Case, Scope, narrowest
from prmspec.protocol.client import Client
from prmspec.storage.files import UserError


class Session:
    def __init__(self, suite: Suite, settings: Settings, client: Client) -> None:
        self.suite = suite
        self.settings = settings
        self.client = client
        self.known = read_known_failures(suite, settings.known_failures)
        self.required = suite.required(settings)
        self.pace = Pace(settings.timeout, settings.profile)
        self._hung: set[str] = set()  # the methods that timed out, and have never answered
        if cause := suite.fault_in(settings.limits):
            raise UserError(f"the limits in the settings make no sense: {cause}")

    @cached_property
    def _greeting(self) -> Greeting:
        return read_greeting(self.suite, self.client.greet())

    def greet(self) -> Greeting:
        return self._greeting

    def run(self, id: str) -> CheckResult:
        check = self.suite.checks[id]
        try:
            result = self._result(check)
        except UserError as error:
            result = untested(check, str(error))
            result.gate = str(error)
        if id in self.required and not result.gate:
            reach = self.settings.reach.get(check.method, {}) if id.endswith("/sizes") else {}
            result.gate = gate.shortfall(check, result, reach, self._in_full(check))
        return result

    def repeat(self, id: str, case: Case, earlier_requests: list[Request]) -> Outcome:
        """Run a stored case. It may have been edited into one that the oracles cannot take."""
        try:
            return repeat(self.suite.checks[id], self.client, case, earlier_requests)
        except (ArithmeticError, LookupError, TypeError, ValueError, MemoryError) as error:
            raise UserError(f"the stored case for {id} is not a valid one: {error}") from None

    def _in_full(self, check: Check) -> bool:
        """Whether no case may be declined."""
        return check.id in self.required and not check.is_lenient_under(self.settings.limits)

    def _scope(self, check: Check) -> Scope:
        """What must be answered in full, only the gate may narrow: the implementation's own limits are set aside."""
        limits = self.settings.limits
        if not self._in_full(check):
            limits = narrowest(self.greet().limits, limits)
        return Scope(limits, self.settings.profile, self.settings.seed or 0)

    def _result(self, check: Check) -> CheckResult:
        missing = check.needs - set(self.greet().hello["methods"])
        if missing and not (check.id in self.required and self.settings.limits):  # else the limits may rule it out
            return untested(check, f"{check.method if check.method in missing else min(missing)} is not offered")
        dead = len(self._hung) > 1 and self.client.answered == {"hello"}
        if hung := self._hung if dead else check.needs & self._hung:
            return untested(check, f"{min(hung)} timed out in another check, and has never answered")

        bearing = [known for known in self.known if check.id in known.checks]
        own = [known for known in bearing if known.entry.check == check.id]
        forgiveness = Forgiveness([known.entry for known in bearing])
        outdated = [cause for known in own if (cause := self._outdated(known, forgiveness))]

        reach = self.settings.reach.get(check.method) if check.id.endswith("/sizes") else None
        scope = self._scope(check)
        stake: Stake = "required" if reach or (check.id in self.required and not check.may_decline) else "ordinary"
        search = Search(check, Conditions(self.client, self.pace, scope, stake, forgiveness), reach)
        blanket = any(known.is_blanket for known in own)
        if not blanket:
            search.explore(check.cases(scope))
        result = search.result()
        if result.failure and result.failure.kind == "time-out" and result.failure.request:
            self._hung |= {result.failure.request.method} - self.client.answered

        if forgiveness.first and result.status != "failed":
            entry, result.failure = forgiveness.first
            result.status = "known failure"
            gaps = "" if result.ruled_out else result.note
            advice = "the entry names no kind, so it hides any other fault here" if entry.kind is None else ""
            result.note = "; ".join(filter(None, [entry.reason, gaps, advice]))
            result.forgiven = max(result.forgiven, 1)
            result.ruled_out = False
        elif blanket:
            result.note = own[0].entry.reason
            result.ruled_out = False
        result.gate = outdated[0] if outdated else None
        return result

    def _outdated(self, known: Known, forgiveness: Forgiveness) -> str | None:
        """Why the counterexample of an entry no longer shows what the entry says, or None."""
        entry = known.entry
        outcome = self.repeat(entry.check, known.case, known.earlier_requests)
        if failure := outcome.failure:
            if cause := unmet_condition(entry, failure.facts):
                return f"this is listed as a known failure, but {cause}"
            if forgiveness.forgives(failure):
                return None
            now = f"{failure.kind}: {failure.message}"
            return f"this is listed as a known {entry.kind}, but its counterexample now gives {now}"
        if entry.intermittent or outcome.ending == "too slow":
            return None
        now = "now passes" if outcome.ending == "judged" else f"is now {outcome.ending}"
        return f"this is listed as a known failure, but its counterexample {now}: remove the entry"
