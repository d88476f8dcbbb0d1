"""One process's share of a run: the implementation, and the result of each check on it."""

import traceback
from dataclasses import replace
from functools import cached_property

from prmspec.harness import gate
from prmspec.harness.checks import Check
from prmspec.harness.greeting import Greeting, read_greeting
from prmspec.harness.known import Forgiveness, Known, read_known_failures, unmet_condition
from prmspec.harness.pace import Pace
from prmspec.harness.results import CheckResult
from prmspec.harness.search import Search
from prmspec.harness.settings import Settings
from prmspec.harness.suite import Suite
from prmspec.harness.tally import untested
from prmspec.harness.trial import Conditions, Outcome, repeat
from prmspec.limits.scope import Case, Scope, narrowest
from prmspec.limits.validity import fault_in_limits
from prmspec.protocol.client import Client, Request
from prmspec.protocol.faults import Kind
from prmspec.storage.files import UserError


class Session:
    def __init__(self, suite: Suite, settings: Settings, client: Client) -> None:
        self.suite = suite
        self.settings = settings
        self.client = client
        self.known = read_known_failures(suite, settings.known_failures)
        self.required = suite.required(settings)
        self._hung: set[str] = set()  # the methods that failed by a time-out, and have never answered
        if cause := fault_in_limits(settings.limits):
            raise UserError(f"the limits in the settings make no sense: {cause}")

    @cached_property
    def _greeting(self) -> Greeting:
        return read_greeting(self.client.greet())

    def greet(self) -> Greeting:
        return self._greeting

    def run(self, id: str) -> CheckResult:
        check = self.suite.checks[id]
        try:
            return self._result(check)
        except UserError as error:
            return untested(check, str(error)).model_copy(update={"gate": str(error)})
        except Exception:
            crash = traceback.format_exc(limit=-6)
            return untested(check, "prmspec itself failed").model_copy(update={"crash": crash})

    def repeat(self, id: str, case: Case, earlier_requests: list[Request], kind: Kind | None) -> Outcome:
        """Run a stored case, which once failed in this kind of way. It may have been edited into an invalid one."""
        try:
            outcome = repeat(self.suite.checks[id], self.client, case, earlier_requests)
        except (ArithmeticError, LookupError, TypeError, ValueError, MemoryError) as error:
            raise UserError(f"the stored case for {id} is not a valid one: {error}") from None
        timed_out = outcome.failure and outcome.failure.kind == "time-out"
        if (
            outcome.failure
            and timed_out
            and kind not in (None, "time-out")
            and outcome.load
            and not outcome.load.is_small
        ):
            return replace(outcome, ending="too slow", reason=outcome.failure.message, failure=None)
        return outcome

    def _search(self, check: Check, forgiveness: Forgiveness) -> Search:
        """What must be answered in full, only the gate may narrow: the implementation's own limits are set aside."""
        settings = self.settings
        required = check.id in self.required
        firm = not check.is_lenient_under(settings.limits if required else {})
        limits = settings.limits if required and firm else narrowest(self.greet().limits, settings.limits)
        pace = Pace(settings.timeout, required, settings.limits.get("point_sets", []))
        reach = settings.reach.get(check.method, {}) if check.id.endswith("/sizes") else {}
        return Search(check, Conditions(self.client, pace, Scope(limits, settings.profile), forgiveness), firm, reach)

    def _reason_not_to_run(self, check: Check) -> CheckResult | None:
        required = check.id in self.required
        missing = check.needs - set(self.greet().hello["methods"])
        if missing and not (required and self.settings.limits):  # else the limits may rule it out
            return untested(check, f"{check.method if check.method in missing else min(missing)} is not offered")
        dead = len(self._hung) > 1 and self.client.answered == {"hello"}
        if not required and (hung := self._hung if dead else check.needs & self._hung):
            result = untested(check, f"{min(hung)} timed out in another check, and has never answered")
            return result.model_copy(update={"too_slow": 1})
        return None

    def _result(self, check: Check) -> CheckResult:
        bearing = [known for known in self.known if check.id in known.checks]
        forgiveness = Forgiveness([known.entry for known in bearing])
        search = self._search(check, forgiveness)
        own = [known for known in bearing if known.entry.check == check.id]
        result = self._reason_not_to_run(check) or self._searched(search, own)
        if check.id in self.required and not result.gate:
            result.gate = gate.shortfall(search, result)
        return result

    def _searched(self, search: Search, own: list[Known]) -> CheckResult:
        """`own` are the known failures whose counterexamples are cases of this check."""
        forgiveness = search.conditions.forgiveness
        outdated = [cause for known in own if (cause := self._outdated(known, forgiveness))]
        blanket = any(known.is_blanket for known in own)
        if not blanket:
            search.explore(self.suite.fixed_cases(search.check, search.conditions.scope), self.settings.seed or 0)
        result = search.result(self.suite.simplifiers(search.check))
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
        outcome = self.repeat(entry.check, known.case, known.earlier_requests, entry.kind)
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
