"""The errata, in Markdown."""

from collections.abc import Iterable, Iterator, Sequence

from prmspec.audit.claims.findings import PROOF_OF_THEOREM_1_1
from prmspec.audit.pages import outline, text
from prmspec.audit.pages.outline import Line, Outline, RootCause
from prmspec.audit.run import Audit, Entry

_OF_OTHERS = ("Place", "Witness", "Hypotheses", "Argument")  # the lines shown for a root cause's further faults
_OF_STEPS = ("Place", "Witness")  # and of a refuted step, whose argument is much like that of its result


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], numbers: int = 0) -> str:
    """The last `numbers` columns are set to the right."""
    rule = ["---"] * (len(header) - numbers) + ["--:"] * numbers
    return "\n".join(f"| {' | '.join(map(text.markdown, row))} |" for row in [header, rule, *rows])


def _bullets(lines: Iterable[Line]) -> str:
    return "\n".join(f"- **{label.rstrip('.')}.** {text.markdown(line)}" for label, line in lines)


def _in_full(entry: Entry, lines: Iterable[Line]) -> Iterator[str]:
    yield _bullets(lines)
    if measured := entry["evidence"]["measured"]:
        rows = (list(map(text.value, row.values())) for row in measured)
        yield _table([name.replace("_", " ") for name in measured[0]], rows, len(measured[0]))


def _cause(number: int, cause: RootCause) -> Iterator[str]:
    yield f"### {number}. {cause.title}"
    yield cause.explanation
    lines = []
    for entry in cause.witnesses:
        lines.append(("Printed", f"{entry['statement']} ({entry['place']})"))
        lines.append(("Witness", entry["evidence"]["witness_text"]))
    for entry in cause.repairs:
        lines.append(("Repair", f"{entry['statement']} ({entry['id']}: {outline.verdict(entry)})"))
    yield _bullets([*lines, *cause.consequences])
    yield "<details><summary>Hypotheses and arguments</summary>"
    for entry in [*cause.witnesses, *cause.repairs]:
        yield f"`{entry['id']}`"
        yield from _in_full(entry, outline.evidence(entry))
    shown = list(cause.witnesses)
    for entry in (entry for entry in cause.faults if entry not in cause.witnesses):
        yield f"`{entry['id']}`, {entry['verdict']}: {text.markdown(entry['statement'])}"
        if same := next((other["id"] for other in shown if other["evidence"] == entry["evidence"]), None):
            yield _bullets([("Place", entry["place"]), ("Argument", f"The same as for {same}.")])
        elif (entry["kind"], entry["verdict"]) == ("step", "refuted"):
            yield _bullets(line for line in outline.details(entry) if line[0] in _OF_STEPS)
        else:
            shown.append(entry)
            yield from _in_full(entry, (line for line in outline.details(entry) if line[0] in _OF_OTHERS))
    yield "</details>"


def _theorem_1_1(page: Outline) -> Iterator[str]:
    yield "## The proof of Theorem 1.1"
    for entry in [*map(page.entries.__getitem__, PROOF_OF_THEOREM_1_1), *page.open_questions()]:
        yield f"`{entry['id']}` ({outline.verdict(entry)}): {text.markdown(entry['statement'])}"
        yield "<details><summary>Hypotheses and argument</summary>"
        yield from _in_full(entry, [("Place", entry["place"])] * bool(entry["place"]) + list(outline.evidence(entry)))
        yield "</details>"


def _generic(page: Outline) -> Iterator[str]:
    entry = page.entries["lemma-6.1/generic"]
    yield "## Random functions in place of the Sidon sequence"
    yield text.markdown(f"{entry['statement']} ({entry['id']}: {outline.verdict(entry)})")
    yield from _in_full(entry, [("Hypotheses", entry["hypotheses"])])
    yield (
        r"Here are rates as a share of the Singleton bound, at $\varepsilon = 1/2$ and $n = 5$. Construction I is the "
        "printed recipe with the repaired shift, and the planner searches for small Sidon pole orders."
    )
    shares = page.shares_of_singleton()
    yield _table(list(shares[0]), (list(row.values()) for row in shares), len(shares[0]))


def _findings(page: Outline) -> Iterator[str]:
    yield "## Conclusion"
    yield _bullets(page.conclusions())
    yield "The audit splits each statement of the paper into claims, and gives each claim one of five verdicts."
    yield _table(["Verdict", "Meaning"], outline.VERDICTS.items())
    yield outline.CHECKED_MEANS
    readings = ([reading, entry["id"], outline.verdict(entry)] for reading, entry in page.theorem_1_1().items())
    yield _table(["Theorem 1.1", "Claim", "Verdict"], readings)
    yield page.cited_for_theorem_1_1()
    rows = ([part, *map(outline.full_verdict, entries)] for part, entries in page.main_theorems().items())
    yield _table(["", "Theorem 7.3", "Theorem 7.4"], rows)
    yield from _theorem_1_1(page)
    yield "## Root causes"
    for number, cause in enumerate(page.causes(), 1):
        yield from _cause(number, cause)
    yield "## Slips"
    yield outline.SLIPS
    slips = (
        [
            f"{slip['place']} ({slip['id']}: {slip['verdict']})",
            slip["statement"],
            page.fault_of(slip),
            slip["correction"]["in_short"],
        ]
        for slip in page.slips()
    )
    yield _table(["Where", "Printed", "Fault", "Instead"], slips)
    yield "## How tight the examples are"
    yield "\n".join(f"- {line}" for line in page.intervals())
    yield "The paper claims no decoding radius for its examples. In errors, these can be had:"
    radii = ([name, *(f"{radius:,}" for radius in pair)] for name, pair in page.radii().items())
    yield _table(["Radius", "Example 1", "Example 2"], radii, numbers=2)
    yield from _generic(page)
    yield "## Credits"
    yield "We use these results and methods, and have not checked them against their sources."
    yield _table(["Source", "Claims"], page.credits())


def markdown(audit: Audit) -> str:
    page = Outline(audit)
    blocks = [
        "# Errata",
        f"For *{audit['paper']}*, by {page.byline} Statements are in our own words. "
        "`prmspec audit --markdown FILE` writes this page, `prmspec audit ID` repeats one claim, and "
        "[the audit](audit.md) explains the terms.",
    ]
    if page.whole:
        blocks += _findings(page)
    else:
        blocks += [_table(["Verdict", "Meaning"], page.verdicts_used())]
    for entry in page.unexplained() if page.whole else audit["claims"]:
        blocks += [f"## `{entry['id']}`: {outline.verdict(entry)}", text.markdown(entry["statement"])]
        blocks += _in_full(entry, outline.details(entry))
    return "\n\n".join([*blocks, page.totals()]) + "\n"
