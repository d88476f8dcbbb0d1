"""The audit on a terminal, as Markdown and as HTML."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from latex2mathml.converter import convert
from markupsafe import Markup, escape
from rich.text import Text

from prmspec.audit.run import FAULTY, SEVERITIES, statement_of
from prmspec.reports.documents import templates
from prmspec.reports.terminal import console, table

Audit = dict[str, Any]
Entry = dict[str, Any]
VERDICTS = {
    "proved": "A symbolic argument whose steps sympy checks, or a finite claim checked in full.",
    "tested": "No counterexample in a stated range.",
    "refuted": "A witness meets every printed hypothesis, and separate code checks it again.",
    "unproven": "The printed argument has a gap, and no finite witness decides the claim.",
    "cited": "Taken from other work, and beyond computation here. A sample is given.",
}
_STYLES = {"proved": "green", "tested": "blue", "refuted": "bold red", "unproven": "yellow", "cited": "dim"}
_PLAIN = [
    (r"\\math(?:rm|cal|bb)\{(\w+)\}", r"\1"),
    (r"\\binom\{([^}]*)\}\{([^}]*)\}", r"C(\1, \2)"),
    (r"\\frac\{([^}]*)\}\{([^}]*)\}", r"(\1/\2)"),
    (r"\\l(ceil|floor) ", r"\1("),
    (r" \\r(ceil|floor)", ")"),
    (
        r"\\(le|ge|approx|times|cdots|cdot|dots)\b",
        lambda m: {"le": "<=", "ge": ">=", "approx": "~", "times": "x", "cdot": "*"}.get(m[1], "..."),
    ),
    (r"(?<=[A-Za-z])\\", r" \\"),
    (r"\\varepsilon", "eps"),
    (r"\\infty", "inf"),
    (r"\\,", " "),
    (r"[\\$]", ""),
    (r"\{", "("),
    (r"\}", ")"),
]


def plain(text: str) -> str:
    """LaTeX as one would type it."""
    for pattern, replacement in _PLAIN:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    return text


def _formula(latex: str) -> Markup:
    """MathML does not wrap, so a long formula is cut after each relation. Primes and logarithms get their room."""
    latex = re.sub(r"\\(ln|log) ", r"\\,\\\1\\,", latex.replace("'", r"\text{'}"))
    pieces = re.split(r"(?<=\\[lg]e) |(?<= =) ", latex) if len(latex) > 30 and "_{j" not in latex else [latex]
    return Markup(" ").join(Markup(convert(piece)) for piece in pieces)


def _mathml(text: str) -> Markup:
    return Markup("").join(_formula(part) if i % 2 else escape(part) for i, part in enumerate(text.split("$")))


def value(item: object) -> str:
    return f"{item:.4g}" if isinstance(item, float) else item if isinstance(item, str) else json.dumps(item)


def _facts(facts: dict[str, Any]) -> str:
    return "; ".join(f"{key.replace('_', ' ')} = {value(item)}" for key, item in facts.items())


def details(entry: Entry) -> Iterator[tuple[str, str]]:
    """The labelled lines of a claim's evidence."""
    evidence = entry["evidence"]
    yield "Hypotheses", entry["hypotheses"]
    if evidence["argument"] or evidence["steps"]:
        yield "Argument", " ".join([evidence["argument"], *evidence["steps"]])
    if evidence["searched"] not in ("", "the table", "the whole claim"):
        failing = f"{evidence['counterexamples']:,} fail" if evidence["counterexamples"] else "none fails"
        yield "Range", f"{evidence['searched']}. Of {evidence['cases']:,} cases, {failing}."
    if evidence["witness"]:
        yield "Witness", _facts(evidence["witness"])
    if evidence["closest"]:
        yield "Closest case", _facts(evidence["closest"])


def findings(audit: Audit) -> list[Entry]:
    """The faulty claims, worst first."""
    faulty = [entry for entry in audit["claims"] if entry["verdict"] in FAULTY]
    return sorted(faulty, key=lambda entry: (*SEVERITIES, None).index(entry["severity"]))


def totals(audit: Audit) -> str:
    counts = Counter(entry["verdict"] for entry in audit["claims"])
    return f"Claims: {len(audit['claims'])}; " + ", ".join(f"{counts[v]} {v}" for v in VERDICTS if counts[v]) + "."


def _consequences(entry: Entry) -> Iterator[tuple[str, str]]:
    if correction := entry["correction"]:
        yield "Instead", f"{correction['statement']} (`{correction['id']}`: {correction['verdict']})"
    if entry["inherited_by"]:
        yield "Rests on it", "; ".join(f"`{heir['id']}` {heir['fate']}" for heir in entry["inherited_by"])


def _intervals(audit: Audit) -> list[str]:
    return [
        f"The minimum distance of Example {row['example']} is from {row['at_least']:,} to {row['at_most']:,}."
        for row in audit.get("tightness", {}).get("distances", [])
    ]


def show(audit: Audit, stderr: bool = False) -> None:
    """For the whole paper, a line for each claim and the findings. For some claims, all about them."""
    out, whole = console(stderr), "tightness" in audit
    if whole:
        rows = table("Claim", "Verdict", "Kind", "Fault")
        for entry in audit["claims"]:
            rows.add_row(
                entry["id"], Text(entry["verdict"], _STYLES[entry["verdict"]]), entry["kind"], entry["severity"]
            )
        out.print(rows)
    for entry in findings(audit) if whole else audit["claims"]:
        fault = f", {entry['severity']}" if entry["severity"] else ""
        out.print(f"\n{entry['id']}: {entry['verdict']} {entry['kind']}{fault}", style=_STYLES[entry["verdict"]])
        lines = [("Claim", entry["statement"]), *details(entry), *_consequences(entry)]
        lines += [("Measured", _facts(row)) for row in entry["evidence"]["measured"]]
        for label, text in lines:
            if not whole or label in ("Claim", "Witness", "Instead"):
                out.print(f"  {label + ':':<14}{plain(text)}", soft_wrap=True)
    out.print("\n" + "\n".join([*_intervals(audit), totals(audit)]), style="bold")


def markdown(audit: Audit) -> str:
    lines = [
        "# Errata",
        "",
        f"For *{audit['paper']}* (Guruswami, Jin, Xing). `prmspec audit --markdown FILE` writes this page, and",
        "`prmspec audit ID` repeats one finding. [The audit](audit.md) explains the verdicts. A refuted *step* "
        "does not",
        "make its theorem false: each entry says what is true instead, and how the later results fare.",
        "",
        totals(audit),
    ]
    severity = ""
    for entry in findings(audit):
        if entry["severity"] != severity:
            severity = entry["severity"]
            lines += ["", f"## {str(severity).capitalize()}"]
        lines += ["", f"### `{entry['id']}`: {entry['verdict']} {entry['kind']}", "", entry["statement"], ""]
        lines += [f"- **{label}.** {text}" for label, text in [*details(entry), *_consequences(entry)]]
        if measured := entry["evidence"]["measured"]:
            cells = [
                list(measured[0]),
                ["--:"] * len(measured[0]),
                *(list(map(value, row.values())) for row in measured),
            ]
            lines += ["", *(f"| {' | '.join(row)} |" for row in cells)]
    if intervals := _intervals(audit):
        lines += ["", "## How tight the examples are", "", *(f"- {line}" for line in intervals)]
        radii = audit["tightness"]["radii"]
        lines += ["", "| Decoding radius | Example 1 | Example 2 |", "|---|--:|--:|"]
        lines += [f"| {name} | {radii[0][name]:,} | {radii[1][name]:,} |" for name in list(radii[0])[1:]]
    return "\n".join(lines) + "\n"


def html(audit: Audit) -> str:
    from prmspec.audit import figures  # matplotlib is slow to load

    environment = templates()
    environment.filters.update(math=_mathml, value=value, statement_of=statement_of)
    return environment.get_template("audit.html").render(
        audit=audit,
        ids={entry["id"] for entry in audit["claims"]},
        findings=findings(audit),
        totals=totals(audit),
        verdicts=VERDICTS,
        details=details,
        graph=figures.graph(audit["claims"]),
        plot=figures.plot,
    )
