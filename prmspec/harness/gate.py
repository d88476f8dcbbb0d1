"""What a run must have judged, and its exit status."""

from itertools import groupby

from prmspec.harness.checks import REFUSALS, Check
from prmspec.harness.results import CheckResult, Run
from prmspec.harness.suite import Suite, single_names
from prmspec.limits.scope import Profile, Sizes


def shortfall(check: Check, result: CheckResult, reach: Sizes, in_full: bool) -> str | None:
    """Why a required check does not meet the gate though none of its cases failed, or None."""
    if result.status == "failed":
        return None
    for axis, wanted in reach.items():
        reached = result.largest.get(axis)
        if reached is None or reached < wanted:
            why = result.note or "the limits, or what the suite can judge, end there"
            return f"the gate asks for {axis} {wanted}, and the largest that was judged is {reached or 'none'}: {why}"
    if not in_full or result.ruled_out:
        return None
    untested = result.status == "not tested" and not result.refused_by_adapter
    unjudged = untested or result.undecided or result.too_slow
    if result.refused or (unjudged and not check.may_decline):  # on large cases, slowness is never held against it
        return f"this check is required, and was not tested in full: {result.note}"
    return None


def _flag_empty_requirement(name: str, covered: list[CheckResult]) -> None:
    """A requirement needs some evidence for each method that the gate's limits leave it."""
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


def conclude(suite: Suite, run: Run, results: list[CheckResult]) -> int:
    """Hold the results of a whole run against its requirements, and give the exit status.

    Refusing invalid input is not enough to count as tested: so would one that refuses everything.
    """
    hold_against_requirements(suite, run.require, run.profile, results)
    if any(result.fails for result in results):
        return 1
    tested = any(result.status != "not tested" and result.statement != REFUSALS for result in results)
    return 0 if tested else 2
