"""Judge claims, let a verdict fall with its premises, and trace each fault to the results that rest on it."""

from collections.abc import Mapping
from dataclasses import replace

from prmspec.audit.evidence import FAULTY, Evidence
from prmspec.audit.registry import Claim, Says
from prmspec.reference import BeyondLimits, InvalidInput


class Auditor:
    """One run over a set of claims. Each is judged once, when it is first asked for."""

    def __init__(self, claims: Mapping[str, Claim], deep: bool = False) -> None:
        self.claims = claims
        self.deep = deep
        self._found: dict[str, Evidence] = {}

    def evidence(self, id: str) -> Evidence:
        if id not in self._found:
            self._found[id] = self._judge(self.claims[id])
        return self._found[id]

    def verdict(self, id: str) -> str:
        return self.evidence(id).verdict

    def stands(self, id: str) -> bool:
        return self.verdict(id) not in FAULTY

    def _judge(self, claim: Claim) -> Evidence:
        if fallen := [id for id in claim.premises if not self.stands(id)]:
            return Evidence("unproven", f"It rests on {', '.join(fallen)}, which this run does not confirm.")
        return self.own_evidence(claim)

    def own_evidence(self, claim: Claim) -> Evidence:
        """What the claim's own check finds, if its premises are granted."""
        premises = [self.claims[id] for id in claim.premises]
        try:
            found = claim.judge(Says(claim.formulas, premises), self.deep)
        except (InvalidInput, BeyondLimits, ArithmeticError) as error:
            return Evidence("unproven", f"The check could not be completed: {error}.")
        granted = [claim.hypotheses, *(premise.statement for premise in premises)] if found.assumptions else []
        for assumption in found.assumptions:
            if not any(str(assumption.original) in text.split("$")[1::2] for text in granted):
                return Evidence("unproven", f"The proof assumes ${assumption}$, which no hypothesis or premise states.")
        return replace(found, argument=claim.says.fill(found.argument))

    def assumed(self, id: str) -> list[str]:
        """The premises that are only tested or cited, directly or behind proved ones."""
        found = []
        for premise in self.claims[id].premises:
            found += self.assumed(premise) if self.verdict(premise) == "proved" else [premise]
        return list(dict.fromkeys(found))

    def printed_proof(self, id: str) -> str | None:
        """How the paper's own argument fares, whatever the verdict on its statement. None if it prints none."""
        claim = self.claims[id]
        if claim.place is None or claim.open_question:
            return None
        if not self.stands(id):
            return "gap"
        if not all(map(self.stands, claim.depends_on)):
            return "repaired"
        return "sound" if claim.proof_printed and self.verdict(id) != "cited" else None

    def printed_route(self, id: str) -> set[str]:
        """Every claim that the printed argument leads through."""
        found = set()
        for used in self.claims[id].depends_on:
            if self.claims[used].place:
                found |= {used} | self.printed_route(used)
        return found

    def outcome_for(self, id: str) -> str:
        """What becomes of a result whose printed argument leads through a fault."""
        if self.stands(id):
            return "survives the repair" if self.printed_proof(id) == "repaired" else "survives"
        correction = self.claims[id].corrected_by
        return "survives in a weaker form" if correction and self.stands(correction) else "is open"
