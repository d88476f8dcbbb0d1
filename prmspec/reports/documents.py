"""JSON, JUnit XML, Markdown and HTML."""

import re
from typing import TYPE_CHECKING
from xml.etree import ElementTree

from prmspec.harness.results import Report
from prmspec.reports import failures, summary
from prmspec.storage.files import json_text, printable

if TYPE_CHECKING:
    import jinja2


def templates() -> "jinja2.Environment":
    import jinja2  # most runs write no page

    return jinja2.Environment(
        loader=jinja2.PackageLoader("prmspec"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def json(report: Report) -> str:
    return json_text(summary.completed(report).model_dump())


def html(report: Report) -> str:
    return printable(templates().get_template("report.html").render(report=report, summary=summary, failures=failures))


def junit(report: Report) -> str:
    statuses = [summary.status(result) for result in report.checks]
    broken = [r.fails and r.failure is not None and r.failure.kind != "wrong answer" for r in report.checks]
    crashed = sum(result.crash is not None for result in report.checks)
    counts = {
        "tests": str(len(statuses)),
        "failures": str(statuses.count("failed") - sum(broken)),
        "errors": str(sum(broken) + crashed),
    }
    skipped = statuses.count("not tested") + statuses.count("known failure") - crashed
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name=summary.heading(report), skipped=str(skipped))
    properties = ElementTree.SubElement(suite, "properties")
    about = {"verdict": summary.totals(report), "evidence": summary.evidence(report)}
    for name, value in {**about, "profile": report.profile, "seed": report.seed, **report.versions}.items():
        ElementTree.SubElement(properties, "property", name=name, value=str(value))
    for row in summary.by_method(report):
        cells = zip(summary.METHOD_HEADERS[1:], row[1:], strict=True)
        how_far = "; ".join(f"{header.lower()}: {cell}" for header, cell in cells)
        ElementTree.SubElement(properties, "property", name=row.method, value=how_far)
    for number, warning in enumerate(report.warnings, 1):
        ElementTree.SubElement(properties, "property", name=f"note {number}", value=warning)
    for result, status, error in zip(report.checks, statuses, broken, strict=True):
        classname = result.statement.replace(".", "_")  # Jenkins takes what stands before a dot for a package
        case = ElementTree.SubElement(suite, "testcase", classname=classname, name=result.id)
        if status == "failed":
            kind, message = (result.failure.kind, result.failure.message) if result.failure else ("gate", result.gate)
            element = ElementTree.SubElement(
                case, "error" if error else "failure", type=kind, message=str(message)[:500]
            )
            element.text = failures.failure_text(result)
        elif result.crash:
            ElementTree.SubElement(case, "error", type="prmspec", message=result.note).text = result.crash
        elif status != "passed":
            ElementTree.SubElement(case, "skipped", message=f"{status}: {result.note}")
    ElementTree.SubElement(suite, "system-out").text = summary.totals(report)
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + printable(ElementTree.tostring(root, encoding="unicode")) + "\n"


def _inline(text: str) -> str:
    """As a code span, in which nothing is markup, a link or a mention."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {' '.join(text.split())} {fence}"


def markdown(report: Report) -> str:
    lines = [
        "## prmspec",
        "",
        f"{_inline(summary.heading(report))} with {_inline(summary.versions(report))}",
        "",
        f"**{summary.totals(report)}**",
        "",
        _inline(summary.evidence(report)),
        "",
        *(f"Note: {_inline(printable(warning))}\n" for warning in report.warnings),
        "| Statement | Result | Passed | Failed | Not tested | Cases |",
        "|---|---|--:|--:|--:|--:|",
    ]
    for row in summary.by_statement(report):
        lines.append(f"| {re.sub(r'[^A-Za-z0-9 .]', '', row.statement)} | {' | '.join(map(str, row[1:]))} |")
    lines += ["", f"| {' | '.join(summary.METHOD_HEADERS)} |", "|---|--:|--:|--:|--:|---|"]
    for method in summary.by_method(report):
        lines.append(f"| {' | '.join(re.sub(r'[^A-Za-z0-9 .,_^~]', '', str(cell)) for cell in method)} |")
    if absent := summary.not_offered(report):
        lines += ["", _inline(absent)]
    texts = [failures.fault_text(fault) for fault in failures.faults_in(report.checks)]
    texts += [failures.failure_text(r) for r in report.checks if r.crash or summary.status(r) == "known failure"]
    for text in texts:
        fence = "`" * max(3, 1 + max(map(len, re.findall("`+", text)), default=0))
        lines += ["", fence + "text", text, fence]
    return "\n".join(lines) + "\n"
