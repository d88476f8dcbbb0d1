"""How the cases of one check ended, and the result that they add up to."""

from collections import Counter

from prmspec.harness.checks import REFUSALS, Check
from prmspec.harness.pace import Duty
from prmspec.harness.results import CheckResult, Extent
from prmspec.harness.trial import Ending, Outcome

_NO_EVIDENCE: tuple[Ending, ...] = ("declined", "undecided", "too slow", "refused by adapter")


def untested(check: Check, why: str) -> CheckResult:
    return CheckResult(id=check.id, statement=check.statement, claim=check.claim, note=why, in_part=not check.optional)


def _larger(first: dict[str, int], second: dict[str, int]) -> dict[str, int]:
    return first | {axis: max(size, first.get(axis, 0)) for axis, size in second.items()}


def extents(results: list[CheckResult], offered: list[str]) -> dict[str, Extent]:
    by_method: dict[str, Extent] = {}
    for result in results:
        if result.method in offered and result.statement != REFUSALS:
            extent = by_method.setdefault(result.method, Extent())
            extent.judged += result.cases
            extent.declined += result.refused
            extent.undecided += result.undecided
            extent.too_slow += result.too_slow
            extent.largest = _larger(extent.largest, result.largest)
    return by_method


class Tally:
    def __init__(self, check: Check) -> None:
        self.check = check
        self.endings = Counter[Ending]()
        self.firm_endings = Counter[Ending]()  # of the cases that may not be declined
        self.exercised = Counter[str]()
        self.largest: dict[str, int] = {}
        self.drawn = 0
        self._spared_for_time = 0
        self._first_reasons: dict[Ending, str] = {}

    def add(self, outcome: Outcome, duty: Duty, drawn: bool) -> None:
        self.endings[outcome.ending] += 1
        self.firm_endings[outcome.ending] += duty.firm
        self._first_reasons.setdefault(outcome.ending, outcome.reason)
        self.drawn += drawn and outcome.ending in ("judged", "failed")
        self._spared_for_time += (outcome.ending, outcome.reason) == ("spared", "time-out")
        if outcome.ending == "judged":
            self.exercised.update(outcome.exercised)
            self.largest = _larger(self.largest, outcome.sizes)

    @property
    def left_a_firm_case(self) -> bool:
        return any(self.firm_endings[ending] for ending in ("declined", "undecided", "too slow"))

    def result(self) -> CheckResult:
        """As if no case had failed."""
        endings = self.endings
        gaps = [f"{endings[e]} {e}, such as: {self._first_reasons[e]}" for e in _NO_EVIDENCE if endings[e]]
        result = untested(self.check, "; ".join(gaps))
        result.cases = endings["judged"] + endings["failed"]
        result.drawn = self.drawn
        result.refused = endings["declined"]
        result.undecided = endings["undecided"]
        result.too_slow = endings["too slow"] + self._spared_for_time
        result.refused_by_adapter = endings["refused by adapter"]
        result.forgiven = endings["spared"]
        result.exercised = dict(sorted(self.exercised.items()))
        result.largest = dict(self.largest)
        lacking = [feature for feature in self.check.counts if feature not in self.exercised]
        if endings["judged"] and not lacking:
            result.status = "passed"
            result.in_part &= self.left_a_firm_case
        elif endings["not offered"]:
            result.note = f"{self._first_reasons['not offered']} is not offered"
        elif not (gaps or endings["failed"] or endings["spared"]):
            result.ruled_out = True
            result.note = (
                f"the limits leave no {lacking[0]}" if endings["judged"] else "the limits leave no case for it"
            )
        return result
