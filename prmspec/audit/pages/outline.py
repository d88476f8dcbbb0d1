"""What every page says, and in which order. The three media only lay it out."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from prmspec.audit.claims.findings import AUTHORS, MAIN_PARTS, MAIN_THEOREMS, THEOREM_1_1
from prmspec.audit.evidence import FAULTY, TABLE, WHOLE_CLAIM
from prmspec.audit.pages import text
from prmspec.audit.run import Audit, Entry

Line = tuple[str, str]  # a label, and its text

VERDICTS = {
    "proved": "There is an argument, or the claim is finite and was checked in full. It names what it takes as given.",
    "tested": "A search of a stated range found no counterexample.",
    "cited": "The claim is taken from other work, and is only sampled here.",
    "unproven": "We cannot decide the claim, and the paper's argument does not.",
    "refuted": "The claim is false. Its witness is a counterexample within the hypotheses, checked twice.",
}
CHECKED = {"all": "all of the argument", "algebra": "the algebra only", "little": "little of the argument"}
CHECKED_MEANS = (
    "Beside a proof stands how much of it code has checked: all of the argument, the algebra only, or little of the "
    "argument. The rest is prose, for the reader to check."
)
SLIPS = "None of these harms the main results. Each is mended by a few words, a sign or a constant."
_PROOFS = {"sound": "we found no fault in it", "repaired": "it needs the repair given here", "gap": "it has a gap"}
_FAILS = {"recipe": "this recipe, and not every way to such a code or sequence", "statement": "the statement itself"}


class RootCause(NamedTuple):
    id: str
    title: str
    explanation: str
    witnesses: list[Entry]
    repairs: list[Entry]
    faults: list[Entry]
    consequences: list[Line]


def verdict(entry: Entry) -> str:
    """The verdict, and for a proof what it assumes and how much of it is checked."""
    if entry["verdict"] != "proved":
        return str(entry["verdict"])
    kinds = sorted({premise["verdict"] for premise in entry["assumes"]}, reverse=True)
    premises = f" from {' and '.join(kinds)} premises" if kinds else ""
    return f"proved{premises}; code checked {CHECKED[entry['checked']]}"


def full_verdict(entry: Entry) -> str:
    """The verdict on one of the paper's results, with what it means for the paper's own argument."""
    if entry["fails"] == "recipe":
        return f"{verdict(entry)}, for this recipe"
    if entry["printed_proof"] == "repaired":
        return f"{verdict(entry)}; the printed proof needs repair"
    return verdict(entry)


def evidence(entry: Entry) -> Iterator[Line]:
    found = entry["evidence"]
    yield "Hypotheses", entry["hypotheses"]
    if found["argument"] or found["steps"]:
        yield "Argument", " ".join([found["argument"], *found["steps"]]).strip()
    if found["searched"] not in ("", TABLE, WHOLE_CLAIM):
        failing = f"{found['counterexamples']:,} fail" if found["counterexamples"] else "none fails"
        yield "Range", f"{found['searched']}. Cases: {found['cases']:,}, of which {failing}."
    if found["closest"]:
        yield "Closest case", text.facts(found["closest"])
    if entry["assumes"]:
        yield "Assumes", ", ".join(f"{premise['id']} ({premise['verdict']})" for premise in entry["assumes"])
    if entry["credit"]:
        yield "Credit", entry["credit"]


def details(entry: Entry) -> Iterator[Line]:
    """All about one claim, but for its statement and its table."""
    yield "Place", entry["place"] or "It is not in the paper."
    if entry["printed_proof"]:
        yield "Printed proof", f"{entry['printed_proof']}: {_PROOFS[entry['printed_proof']]}"
    elif entry["place"]:
        yield "Printed proof", "The paper prints none."
    if entry["evidence"]["witness"]:
        yield "Witness", entry["evidence"]["witness_text"]
        yield "What fails", _FAILS[entry["fails"]]
    yield from evidence(entry)
    if correction := entry["correction"]:
        yield "Instead", f"{correction['statement']} ({correction['id']}: {correction['verdict']})"
    if entry["inherited_by"]:
        yield "Rests on it", "; ".join(f"{result['id']} {result['fate']}" for result in entry["inherited_by"])


def _encoding(field: dict[str, Any]) -> str:
    """How to read an integer as an element of a field of degree one or two."""
    if len(field["modulus"]) == 2:
        return ""
    constant, linear, _ = field["modulus"]
    return f" Here the integer $a + {field['p']}b$ stands for $a + bz$, where $z^2 + {linear}z + {constant} = 0$."


class Outline:
    def __init__(self, audit: Audit) -> None:
        self.audit = audit
        self.whole = "conclusions" in audit
        self.entries: dict[str, Entry] = {entry["id"]: entry for entry in audit["claims"]}
        self.faults = [entry for entry in audit["claims"] if entry["verdict"] in FAULTY]
        self.byline = f"{AUTHORS}. The version audited is {audit['paper_version']}"

    def verdicts_used(self) -> list[Line]:
        used = {entry["verdict"] for entry in self.entries.values()}
        return [line for line in VERDICTS.items() if line[0] in used]

    def conclusions(self) -> list[Line]:
        return [
            (("" if row["confirmed"] else "NOT CONFIRMED BY THIS RUN: ") + row["headline"], row["text"])
            for row in self.audit.get("conclusions", [])
        ]

    def theorem_1_1(self) -> dict[str, Entry]:
        return {reading: self.entries[id] for reading, id in THEOREM_1_1.items()}

    def cited_for_theorem_1_1(self) -> str:
        """The cited work that the proofs rest on, directly or through other claims, and their least checked steps."""

        def behind(id: str) -> dict[str, Entry]:
            found = {id: self.entries[id]}
            for premise in self.entries[id]["premises"]:
                found |= behind(premise)
            return found

        def credits(entries: list[Entry]) -> str:
            return "; ".join(dict.fromkeys(entry["credit"] for entry in entries if entry["verdict"] == "cited"))

        even = list(behind("theorem-1.1/improved").values())
        odd = [entry for entry in behind("theorem-1.1/odd").values() if entry not in even]
        in_prose = ", ".join(entry["id"] for entry in even + odd if entry["checked"] == "little")
        return (
            f"Our proof of Theorem 1.1 rests on this cited work, which we only sample: {credits(even)}. "
            f"The odd case also rests on {credits(odd)}. Of the proofs on the way, these are mostly prose: {in_prose}."
        )

    def main_theorems(self) -> dict[str, list[Entry]]:
        """For each part of Theorems 7.3 and 7.4, its two claims."""
        return {name: [self.entries[f"{id}/{part}"] for id in MAIN_THEOREMS] for name, part in MAIN_PARTS.items()}

    def causes(self) -> list[RootCause]:
        """Those whose witnesses this run confirms."""
        found = []
        for cause in self.audit.get("causes", []):
            witnesses = [self.entries[id] for id in cause["witnesses"]]
            if all(entry["verdict"] == "refuted" for entry in witnesses):
                repairs = [self.entries[id] for id in cause["repairs"]]
                faults = [entry for entry in self.faults if entry["cause"] == cause["id"]]
                heading = (cause["id"], cause["title"], cause["told"])
                found.append(RootCause(*heading, witnesses, repairs, faults, self._consequences(faults)))
        return found

    def _consequences(self, faults: list[Entry]) -> list[Line]:
        affected = dict.fromkeys(result["id"] for entry in faults for result in entry["inherited_by"])
        groups = {
            "Steps that fail": [e["id"] for e in faults if e["verdict"] == "refuted" and e["kind"] == "step"],
            "False for this recipe": [e["id"] for e in faults if e["fails"] == "recipe" and e["kind"] == "result"],
            "False as stated": [e["id"] for e in faults if e["fails"] == "statement" and e["kind"] == "result"],
            "Left open": [e["id"] for e in faults if e["verdict"] == "unproven"],
            "True after the repair": [id for id in affected if self.entries[id]["printed_proof"] == "repaired"],
        }
        return [(label, ", ".join(ids)) for label, ids in groups.items() if ids]

    def slips(self) -> list[Entry]:
        return [entry for entry in self.faults if entry["severity"] == "slip of the pen"]

    def open_questions(self) -> list[Entry]:
        return [entry for entry in self.faults if entry["open_question"]]

    def unexplained(self) -> list[Entry]:
        """Faults that are no slips or open questions, and have no confirmed root cause. A sound run has none."""
        causes = {cause.id for cause in self.causes()}
        explained = [*self.slips(), *self.open_questions()]
        return [entry for entry in self.faults if entry["cause"] not in causes and entry not in explained]

    def fault_of(self, slip: Entry) -> str:
        return " ".join(filter(None, [slip["evidence"]["argument"], slip["evidence"]["witness_text"]]))

    def by_source(self) -> dict[str, list[Entry]]:
        grouped: dict[str, list[Entry]] = {}
        for entry in self.entries.values():
            grouped.setdefault(entry["source"], []).append(entry)
        return grouped

    def credits(self) -> list[Line]:
        """Who is credited, and for which claims."""
        used: dict[str, list[str]] = {}
        for entry in self.audit["claims"]:
            if entry["credit"]:
                used.setdefault(entry["credit"], []).append(entry["id"])
        return [(credit[0].upper() + credit[1:], ", ".join(ids)) for credit, ids in used.items()]

    def intervals(self) -> list[str]:
        return [
            f"The minimum distance of Example {row['example']} is from {row['at_least']:,} to {row['at_most']:,}. "
            f"The lightest word found is that of ${text.polynomial(row['polynomial'])}$.{_encoding(row['field'])}"
            for row in self.audit.get("tightness", {}).get("distances", [])
        ]

    def radii(self) -> dict[str, list[int]]:
        first, second = self.audit["tightness"]["radii"]
        return {name: [first[name], second[name]] for name in first if name not in ("example", "claimed")}

    def shares_of_singleton(self) -> list[dict[str, str]]:
        return [
            {name: str(item) if name == "d" else f"{100 * item:.3g}%" for name, item in row.items()}
            for row in self.audit["tightness"]["singleton"]
        ]

    def totals(self) -> str:
        def counted(entries: list[Entry]) -> str:
            counts = Counter(entry["verdict"] for entry in entries)
            return ", ".join(f"{counts[name]} {name}" for name in VERDICTS if counts[name])

        groups = {
            "The paper's results": [e for e in self.entries.values() if e["place"] and e["kind"] == "result"],
            "Its steps": [e for e in self.entries.values() if e["place"] and e["kind"] == "step"],
            "Claims that are not in it": [e for e in self.entries.values() if not e["place"]],
        }
        if not self.whole:
            return f"Claims: {len(self.entries)}; {counted(list(self.entries.values()))}."
        tallies = " ".join(f"{name}: {counted(entries)}." for name, entries in groups.items())
        return (
            f"{tallies} These counts are no score: most steps are listed because they are at fault, and of the "
            f"{len(self.faults)} claims that are refuted or unproven, {len(self.slips())} are slips."
        )
