"""A run of the suite at a terminal: each fault as it is found, and a summary at the end."""

import textwrap
from collections import defaultdict
from collections.abc import Callable, Iterable

from rich.table import Table
from rich.text import Text

from prmspec.harness.results import CheckResult, Report
from prmspec.reports import summary
from prmspec.reports.failures import Fault, add_faults, failure_text, fault_text, faults_in
from prmspec.reports.terminal import console, table
from prmspec.storage.files import printable

WIDTH = 100
_STYLES = {"passed": "green", "failed": "bold red", "known failure": "yellow", "partly tested": "yellow"}
_MINOR_AXES = ("characteristic", "extension_degree", "redundancy", "radius")  # only in the full tables


def _statements(report: Report) -> Table:
    rows = table("Statement", "Result", "Passed", "Failed", "Not tested", "Cases", numbers=4)
    for row in sorted(summary.by_statement(report), key=lambda row: summary.worst_first(row.status)):
        status = Text(row.status, _STYLES.get(row.status, "dim"))
        rows.add_row(printable(row.statement), status, *(f"{n:,}" for n in row[2:]))
    return rows


def _methods(report: Report) -> Table:
    rows = table(*summary.METHOD_HEADERS[:-1], numbers=4)
    for column in rows.columns:
        column.no_wrap = True
    rows.add_column(summary.METHOD_HEADERS[-1], overflow="fold")
    for row in summary.by_method(report):
        rows.add_row(row.method, *(f"{n:,}" for n in row[1:-1]), row.largest)
    return rows


class RunDisplay:
    def __init__(self, stderr: bool, verbose: bool) -> None:
        self._out = console(stderr)
        self._verbose = verbose
        self._shown: list[Fault] = []

    def _print(self, text: str, style: str = "", hanging: int | None = 2) -> None:
        """The text is wrapped, unless `hanging` is None."""
        if hanging is not None:
            indent = " " * hanging
            text = textwrap.fill(text, min(WIDTH, self._out.width), subsequent_indent=indent, break_on_hyphens=False)
        self._out.print(printable(text).replace("\xa0", " "), style=style, soft_wrap=True)

    def news_in(self, result: CheckResult) -> Callable[[], None] | None:
        """A way to print the faults of this result that no earlier one showed, if it has any."""
        new = add_faults(self._shown, result)
        return (lambda: self._print_faults(new)) if new else None

    def _print_faults(self, faults: Iterable[Fault]) -> None:
        for fault in faults:
            self._print(fault_text(fault) + "\n", hanging=None)

    def _failures(self, report: Report) -> None:
        """What was printed during the run is only named again, now with every check that it fails."""
        faults = faults_in(report.checks)
        self._print_faults(fault for fault in faults if not any(map(fault.is_like, self._shown)))
        for result in [result for result in report.checks if result.crash][:1]:
            self._print(failure_text(result) + "\n", hanging=None)
        self._print(summary.heading(report), "bold")
        for fault in faults:
            what = f"{fault.failure.kind}: {fault.failure.message}" if fault.failure else str(fault.result.gate)
            self._print(f"Failed: {' '.join(what.split())[:200]}", _STYLES["failed"])
            self._print(f"  in {', '.join(fault.checks)}", hanging=5)

    def _gaps(self, report: Report) -> None:
        """What was left untested, with each reason once. That a large case may be declined is no news."""
        reasons: dict[tuple[str, str], list[str]] = defaultdict(list)
        for result in summary.offered_checks(report):
            is_news = result.status != "passed" or result.in_part or result.too_slow
            if result.note and not result.fails and (is_news or self._verbose):
                status: str = "partly tested" if result.status == "passed" else result.status
                reasons[status, " ".join(result.note.split())[: 300 if self._verbose else 140]].append(result.id)
        for (status, reason), ids in sorted(reasons.items(), key=lambda item: summary.worst_first(item[0][0])):
            self._print(f"{status.capitalize()}: {', '.join(ids)}: {reason}")
        if absent := summary.not_offered(report):
            self._print(absent, "dim")

    def _brief_table(self, report: Report) -> None:
        statuses = {method: summary.status_of_method(report, method) for method in report.methods}
        if not statuses:
            return
        width = max(map(len, [*statuses.values(), "Result"]))
        self._print(f"\n{'Method':<16} {'Result':<{width}} Judged  {summary.METHOD_HEADERS[-1]}", "bold", None)
        for method in sorted(statuses, key=lambda method: summary.worst_first(statuses[method])):
            extent = report.methods[method]
            shown = [summary.sizes({axis: size}) for axis, size in extent.largest.items() if axis not in _MINOR_AXES]
            start = f"{method:<16} {statuses[method]:<{width}} {extent.judged:>6,}  "
            unbroken = ", ".join(entry.replace(" ", "\xa0") for entry in shown)
            self._print(start + unbroken, _STYLES.get(statuses[method], "dim"), len(start))

    def finish(self, report: Report) -> None:
        self._failures(report)
        self._gaps(report)
        if self._verbose:
            for rows in (_statements(report), _methods(report)):
                if rows.row_count:
                    self._out.print("", rows)
            self._print(f"\n{summary.versions(report)}", "dim", None)
        else:
            self._brief_table(report)
        self._out.print()
        for warning in report.warnings:
            self._print(f"Note: {warning}", "yellow")
        self._print(summary.evidence(report))
        self._print(summary.totals(report), "bold", None)
