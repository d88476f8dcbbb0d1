"""What a run must have judged, and its exit status."""

from itertools import groupby

from prmspec.harness.checks import REFUSALS
from prmspec.harness.results import CheckResult, Run
from prmspec.harness.search import Search
from prmspec.harness.suite import Suite, single_names
from prmspec.harness.trial import Outcome
from prmspec.limits.scope import Profile


def _unmet_reach(axis: str, wanted: int, at_that_step: list[Outcome], result: CheckResult) -> str | None:
    """A larger case does not stand in for that very size, or for the next one that exists."""
    sent = [outcome for outcome in at_that_step if outcome.ending != "ruled out"]
    least = min((size for outcome in sent if (size := outcome.sizes.get(axis, wanted)) >= wanted), default=wanted)
    of_that_size = [outcome for outcome in sent if outcome.sizes.get(axis, wanted) == least]
    unjudged = [outcome for outcome in of_that_size if outcome.ending not in ("judged", "spared")]
    if unjudged and len(unjudged) == len(of_that_size):
        return f"the gate asks for {axis} {wanted}, and that size was {unjudged[0].ending}: {unjudged[0].reason}"
    reached = result.largest.get(axis, 0)
    is_forgiven = result.status == "known failure" and (of_that_size or not result.cases)
    if reached < wanted and not is_forgiven:
        why = result.note or "the limits, or what the suite can judge, end there"
        return f"the gate asks for {axis} {wanted}, and the largest that was judged is {reached or 'none'}: {why}"
    return None


def shortfall(search: Search, result: CheckResult) -> str | None:
    """Why a required check does not meet the gate though none of its cases failed, or None."""
    if result.status == "failed":
        return None
    for axis, wanted in search.reach.items():
        if cause := _unmet_reach(axis, wanted, search.at_reach[axis], result):
            return cause
    if not search.firm or result.ruled_out:
        return None
    untested = result.status == "not tested" and not result.refused_by_adapter
    if search.tally.left_a_firm_case or (untested and not search.check.may_decline):
        return f"this check is required, and was not tested in full: {result.note}"
    return None


def _flag_empty_requirement(name: str, covered: list[CheckResult]) -> None:
    """A requirement needs some evidence for each method that the gate's limits leave it."""
    if any(result.crash for result in covered):
        return
    if any(result.statement != REFUSALS for result in covered):
        covered = [result for result in covered if result.statement != REFUSALS]
    if covered and all(result.ruled_out for result in covered):
        covered[0].gate = f"{name!r} is required, but the limits rule out every check of it"
    for _, group in groupby(covered, key=lambda result: result.method):
        possible = [result for result in group if not result.ruled_out]
        nothing_judged = all(result.status == "not tested" and not result.fails for result in possible)
        if nothing_judged and not all(result.refused_by_adapter for result in possible):
            possible[0].gate = f"{name!r} is required, and no case of it was judged: {possible[0].note}"


def hold_against_requirements(suite: Suite, require: list[str], profile: Profile, results: list[CheckResult]) -> None:
    """Flag each requirement that has no evidence."""
    for name in single_names(require):
        ids = {check.id for check in suite.required_by(name, profile)}
        _flag_empty_requirement(name, [result for result in results if result.id in ids])


def exit_status(results: list[CheckResult], tested: bool) -> int:
    if any(result.crash for result in results):
        return 2
    if any(result.fails for result in results):
        return 1
    return 0 if tested else 2


def conclude(suite: Suite, run: Run, results: list[CheckResult]) -> int:
    """Hold the results of a whole run against its requirements, and give the exit status.

    Refusing invalid input is not enough to count as tested: so would one that refuses everything.
    """
    hold_against_requirements(suite, run.require, run.profile, results)
    return exit_status(results, any(r.status != "not tested" and r.statement != REFUSALS for r in results))
