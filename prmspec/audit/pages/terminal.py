"""The audit on a terminal, in at most 100 columns. The conclusion comes last, where it stays in view."""

import textwrap
from collections.abc import Iterable

from rich.console import Console

from prmspec.audit.pages import outline, text
from prmspec.audit.pages.outline import Line, Outline
from prmspec.audit.registry import Claim
from prmspec.audit.run import Audit, Entry
from prmspec.reports.terminal import console

WIDTH = 100
_STYLES = {"proved": "green", "tested": "blue", "refuted": "bold red", "unproven": "yellow", "cited": "dim"}
_COLUMNS = "{:<36}{:<10}{:<9}{:<8}{:<15}{}"


def _paragraph(out: Console, paragraph: str, style: str | None = None, label: str = "") -> None:
    """Wrapped, with its later lines indented as far as the label reaches. Ids are not broken."""
    width = max(min(out.width, WIDTH), len(label) + 20)
    wrapper = textwrap.TextWrapper(width, label, " " * len(label), break_on_hyphens=False)
    out.print(wrapper.fill(text.plain(paragraph)), style=style, soft_wrap=True)


def _labelled(out: Console, lines: Iterable[Line]) -> None:
    lines = list(lines)
    longest = max((len(label) for label, _ in lines), default=0)
    for label, line in lines:
        _paragraph(out, line, label=f"  {label}:".ljust(longest + 4))


def _heading(out: Console, heading: str, style: str = "bold") -> None:
    out.print()
    _paragraph(out, heading, style)


def _table(out: Console, entries: Iterable[Entry]) -> None:
    _paragraph(out, outline.CHECKED_MEANS)
    out.print()
    header = _COLUMNS.format("Claim", "Verdict", "Checked", "Kind", "Printed proof", "Fault")
    out.print(header, style="bold", soft_wrap=True)
    for entry in entries:
        printed = entry["printed_proof"] or ("none" if entry["place"] else "claim is ours")
        cells = (entry["id"], entry["verdict"], entry["checked"] or "", entry["kind"], printed, entry["severity"] or "")
        out.print(_COLUMNS.format(*cells).rstrip(), style=_STYLES[entry["verdict"]], soft_wrap=True)


def _in_full(out: Console, entry: Entry) -> None:
    fault = f", {entry['severity']}" if entry["severity"] else ""
    _heading(out, f"{entry['id']}: {outline.verdict(entry)} ({entry['kind']}{fault})", _STYLES[entry["verdict"]])
    measured = [("Measured", text.facts(row)) for row in entry["evidence"]["measured"]]
    _labelled(out, [("Claim", entry["statement"]), *outline.details(entry), *measured])


def _findings(out: Console, page: Outline) -> None:
    for number, cause in enumerate(page.causes(), 1):
        _heading(out, f"{number}. {cause.title}")
        witnesses = [("Witness", entry["evidence"]["witness_text"]) for entry in cause.witnesses]
        _labelled(out, [*witnesses, ("Repair", cause.repairs[0]["statement"]), *cause.consequences])
    out.print()
    for interval in page.intervals():
        _paragraph(out, interval)
    out.print()
    _paragraph(out, page.cited_for_theorem_1_1())
    for headline, more in page.conclusions():
        _heading(out, headline)
        _paragraph(out, more)


def show(audit: Audit, stderr: bool = False) -> None:
    """For the whole paper, a line for each claim and the findings. For some claims, all about them."""
    out = console(stderr)
    page = Outline(audit)
    _paragraph(out, "Each claim gets a verdict.", "bold")
    _labelled(out, page.verdicts_used())
    if page.whole:
        _table(out, audit["claims"])
    for entry in page.unexplained() if page.whole else audit["claims"]:
        _in_full(out, entry)
    if page.whole:
        _findings(out, page)
    out.print()
    _paragraph(out, page.totals())


def list_claims(claims: Iterable[Claim]) -> None:
    """One line each: the id, and as much of the statement as fits."""
    out = console()
    for claim in claims:
        start = f"{claim.id:<35} "
        beginning = textwrap.shorten(text.plain(claim.statement), WIDTH - len(start), placeholder=" ...")
        out.print(start + beginning, soft_wrap=True)
