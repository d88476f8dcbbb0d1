"""Choose claims, judge them, and set the outcome down as the JSON that every page is made from."""

import difflib
import json
import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from prmspec import __version__
from prmspec.audit import tightness
from prmspec.audit.claims import findings
from prmspec.audit.claims.findings import STATEMENTS
from prmspec.audit.evidence import Facts
from prmspec.audit.pages import text
from prmspec.audit.registry import CLAIMS, Claim, statement_of
from prmspec.audit.verdicts import Auditor
from prmspec.storage.files import UserError

Audit = dict[str, Any]
Entry = dict[str, Any]


def select(names: Sequence[str] = ()) -> list[Claim]:
    """The claims with these ids, or of these statements, with Theorem 1.1 first and then in the paper's order."""
    for name in names:
        if name not in CLAIMS and name not in STATEMENTS:
            close = difflib.get_close_matches(name, [*CLAIMS, *STATEMENTS], 1)
            hint = f"did you mean {close[0]!r}?" if close else "`prmspec audit --list` shows them"
            raise UserError(f"there is no claim {name!r}; {hint}")
    statements = [name for name in names if name not in CLAIMS]
    chosen = [claim for claim in CLAIMS.values() if not names or claim.id in names or claim.source in statements]
    return sorted(chosen, key=lambda claim: (STATEMENTS.index(claim.source), claim.place is None))


def _affected_results(auditor: Auditor, fault: Claim) -> list[dict[str, str]]:
    """The paper's results whose printed argument leads through the fault."""
    results = [claim for claim in select() if claim.place and not claim.step]
    affected = [result.id for result in results if fault.id in auditor.printed_route(result.id)]
    return [{"id": id, "fate": auditor.outcome_for(id)} for id in affected]


def _witness_sentence(claim: Claim, witness: Facts) -> str:
    if "family" in witness:
        return f"There are infinitely many counterexamples. Take {witness['family']}."
    values = {name.replace(" ", "_"): text.value(value) for name, value in witness.items()}
    sentence = claim.witness or f"It fails for {text.facts(witness)}."
    return re.sub(r"#(\w+)", lambda name: values[name[1]], sentence)


def _entry(auditor: Auditor, claim: Claim) -> Entry:
    evidence = dict(vars(auditor.evidence(claim.id)))
    verdict = evidence.pop("verdict")
    checked = evidence.pop("checked")
    del evidence["assumptions"]  # the steps show them
    evidence["witness_text"] = evidence["witness"] and _witness_sentence(claim, evidence["witness"])
    faulty = not auditor.stands(claim.id)
    correction = None
    if faulty and claim.corrected_by:
        id = claim.corrected_by
        correction = {"id": id, "statement": auditor.claims[id].statement, "verdict": auditor.verdict(id)}
        correction["in_short"] = claim.in_short or correction["statement"]
    return {
        "id": claim.id,
        "verdict": verdict,
        "checked": checked if verdict == "proved" else None,
        "printed_proof": auditor.printed_proof(claim.id),
        "source": statement_of(claim.id).replace("-", " ").capitalize(),
        "place": claim.place,
        "credit": claim.credit,
        "kind": "step" if claim.step else "result",
        "statement": claim.statement,
        "hypotheses": claim.hypotheses,
        "severity": claim.severity if faulty else None,
        "fails": ("recipe" if claim.recipe_only else "statement") if verdict == "refuted" else None,
        "cause": claim.cause if faulty else None,
        "open_question": faulty and claim.open_question,
        "evidence": evidence,
        "assumes": [] if faulty and verdict != "refuted" else _assumed(auditor, claim),
        "correction": correction,
        "inherited_by": _affected_results(auditor, claim) if faulty else [],
        "depends_on": claim.depends_on,
        "premises": list(claim.premises),
        "reference": [f"prmspec.reference.{name}" for name in claim.reference],
        "checks": list(claim.checks),
    }


def _assumed(auditor: Auditor, claim: Claim) -> list[dict[str, str]]:
    return [{"id": id, "verdict": auditor.verdict(id)} for id in auditor.assumed(claim.id)]


def _conclusion(auditor: Auditor, conclusion: findings.Conclusion) -> dict[str, Any]:
    confirmed = all(map(auditor.stands, conclusion.standing))
    confirmed &= all(auditor.verdict(id) == "refuted" for id in conclusion.refuted)
    claims = [*conclusion.standing, *conclusion.refuted]
    return {"headline": conclusion.headline, "text": conclusion.text, "confirmed": confirmed, "claims": claims}


def _cause(cause: findings.Cause) -> dict[str, Any]:
    claims = {"witnesses": cause.witnesses, "repairs": cause.repairs}
    return {"id": cause.id, "title": cause.title, "told": cause.explanation, **claims}


def _plain(value: Any) -> int | str:
    """Fractions stay exact, as text."""
    return str(value) if isinstance(value, Fraction) and value.denominator > 1 else int(value)


def audit(claims: list[Claim], deep: bool, progress: Callable[[str, int], None], whole: bool) -> Audit:
    auditor = Auditor(CLAIMS, deep)
    result: Audit = {"format": 1, "kind": "audit", "paper": findings.PAPER, "paper_version": findings.VERSION}
    result |= {"prmspec": __version__, "deep": deep, "claims": []}
    for claim in claims:
        result["claims"].append(_entry(auditor, claim))
        progress(claim.id, len(claims) + whole)
    if whole:
        result["conclusions"] = [_conclusion(auditor, conclusion) for conclusion in findings.CONCLUSIONS]
        result["causes"] = list(map(_cause, findings.CAUSES))
        result["tightness"] = tightness.tightness(deep)
        progress("tightness", len(claims) + 1)
    return dict(json.loads(json.dumps(result, default=_plain)))
