"""What every form of a report says of a run as a whole."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from math import log2
from typing import NamedTuple

from prmspec.harness.checks import REFUSALS
from prmspec.harness.results import CheckResult, Report
from prmspec.storage.files import printable

_VERDICTS = {0: "Everything tested conforms", 1: "Something does not conform", 2: "Nothing was tested"}
_WORST_FIRST = ("failed", "known failure", "not tested", "partly tested", "passed")
METHOD_HEADERS = ("Method", "Judged", "Declined", "Undecided", "Too slow", "Largest on each axis, in separate cases")


class Row(NamedTuple):
    statement: str
    status: str
    passed: int
    failed: int
    not_tested: int
    cases: int


class MethodRow(NamedTuple):
    """How far one method was tested. Refusals of invalid input are no part of that."""

    method: str
    judged: int
    declined: int
    undecided: int
    too_slow: int
    largest: str


def status(result: CheckResult) -> str:
    return "failed" if result.fails else result.status


def overall_status(results: Iterable[CheckResult]) -> str:
    """Some checks together have passed only if all that the paper asks of them was tested."""
    results = list(results)
    statuses = set(map(status, results))
    if "passed" not in statuses or statuses & {"failed", "known failure"}:
        return min(statuses, key=_WORST_FIRST.index, default="not tested")
    return "partly tested" if any(result.in_part for result in results) else "passed"


def status_of_method(report: Report, method: str) -> str:
    """Refusing invalid input can fail a method, but it does not count as testing it."""
    return overall_status(r for r in report.checks if r.method == method and (r.statement != REFUSALS or r.failure))


def worst_first(status: str) -> int:
    return _WORST_FIRST.index(status)


def _paper_order(statement: str) -> tuple[float, str]:
    sections = {"Finite fields": 0, "Definition 2": 3, "Definition 3": 5, "Definition 4": 7}
    number = re.search(r"\d+(\.\d+)?$", statement)
    if statement.startswith("Example"):
        return 8, statement
    return sections.get(statement, float(number[0]) if number else 9), statement


def offered_checks(report: Report) -> list[CheckResult]:
    """The results that are worth a row: the rest are folded into the line of `not_offered`."""
    return [result for result in report.checks if result.fails or result.method in report.implementation.methods]


def not_offered(report: Report) -> str:
    methods = dict.fromkeys(result.method for result in report.checks)
    absent = [method for method in methods if method not in report.implementation.methods]
    return printable(f"Not offered: {', '.join(absent)}") if absent else ""


def size(number: int) -> str:
    """A large one as a power of two, with a tilde if that is not exact."""
    if number < 2**15:
        return str(number)
    exponent = round(log2(number))
    return f"2^{exponent}" if number == 2**exponent else f"~2^{exponent}"


def sizes(largest: Mapping[str, int]) -> str:
    return printable(", ".join(f"{axis} {size(number)}" for axis, number in largest.items()))


def by_method(report: Report) -> list[MethodRow]:
    return [
        MethodRow(printable(method), far.judged, far.declined, far.undecided, far.too_slow, sizes(far.largest))
        for method, far in report.methods.items()
    ]


def by_statement(report: Report) -> list[Row]:
    rows = []
    offered = offered_checks(report)
    for statement in sorted({result.statement for result in offered}, key=_paper_order):
        results = [result for result in offered if result.statement == statement]
        n = Counter(map(status, results))
        failed, cases = n["failed"] + n["known failure"], sum(result.cases for result in results)
        rows.append(Row(statement, overall_status(results), n["passed"], failed, n["not tested"], cases))
    return rows


def heading(report: Report) -> str:
    shard = f", shard {report.shard[0]}/{report.shard[1]}" if report.shard else ""
    name = " ".join(f"{report.implementation.name} {report.implementation.version}".split())[:200]
    return printable(f"{name}: profile {report.profile}, seed {report.seed}{shard}")


def versions(report: Report) -> str:
    return printable(", ".join(f"{name} {version}" for name, version in report.versions.items()))


def drawn_share(results: list[CheckResult]) -> float | None:
    judged = sum(result.cases for result in results)
    return round(sum(result.drawn for result in results) / judged, 4) if judged else None


def evidence(report: Report) -> str:
    judged = sum(result.cases for result in report.checks)
    share = drawn_share(report.checks)
    drawn = "" if share is None else f", of which the strategies drew {int(100 * share)}%"
    settings = f" Settings: {report.settings_file}" if report.settings_file else ""
    return printable(f"Judged cases: {judged:,}{drawn}.{settings}")


def cut_short(results: Iterable[CheckResult]) -> str:
    """The end of a verdict's line, if time left anything untested."""
    cut = [result for result in results if result.too_slow]
    checks = "1 check" if len(cut) == 1 else f"{len(cut)} checks"
    return f", but time-outs cut {checks} short" if cut else ""


def totals(report: Report) -> str:
    n = Counter(map(status, offered_checks(report)))
    known = f", {n['known failure']} known to fail" if n["known failure"] else ""
    counts = f"Checks: {n['passed']} passed, {n['failed']} failed{known}, {n['not tested']} not tested."
    if any(result.crash for result in report.checks):
        verdict = "There is no verdict, because prmspec itself failed"
    elif report.shard and report.exit_status == 0:
        verdict = "Nothing in this shard fails, and `prmspec merge` gives the verdict"
    elif known and report.exit_status == 0:
        verdict = "There is no new failure"
    else:
        verdict = _VERDICTS.get(report.exit_status, "")
    cut = cut_short(report.checks)
    return f"{counts} {verdict}{cut if report.exit_status == 0 else cut.replace('but', 'and')}."


def completed(report: Report) -> Report:
    """With the fields that a program would otherwise have to work out from the checks."""
    return report.model_copy(update={"verdict": totals(report), "drawn_share": drawn_share(report.checks)})
