"""The five verdicts, and the searches and tables that earn them. Symbolic proofs are in proofs.py."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from prmspec.audit.formulas import Formula, Margin, holds

Verdict = Literal["proved", "tested", "refuted", "unproven", "cited"]
Checked = Literal["all", "algebra", "little"]  # how much of a proof is checked by code
Facts = dict[str, Any]
Recheck = Callable[..., bool]  # takes a witness by keyword, and confirms its hypotheses and its failure by other means

FAULTY = ("refuted", "unproven")
WHOLE_CLAIM = "the whole claim"
TABLE = "the table"


@dataclass
class Evidence:
    verdict: Verdict
    argument: str = ""
    searched: str = ""  # the range
    cases: int = 0
    counterexamples: int = 0
    closest: Facts | None = None  # the case that came nearest to the bound, with its margin
    witness: Facts | None = None
    steps: list[str] = field(default_factory=list)
    measured: list[Facts] = field(default_factory=list)
    checked: Checked | None = None
    assumptions: list[Formula] = field(default_factory=list)  # what the steps take for granted


class Case(NamedTuple):
    """One instance of a claim. It holds if `margin` is not negative, or is True."""

    margin: Margin
    facts: Facts


def _listed(cases: Iterable[Case]) -> list[Case]:
    return [case._replace(margin=bool(case.margin)) if isinstance(case.margin, np.bool_) else case for case in cases]


def search(
    searched: str, cases: Iterable[Case], recheck: Recheck | None = None, argument: str = "", table: bool = False
) -> Evidence:
    """`tested`, or `refuted` by the first counterexample; so list the cases from small to large."""
    tried = _listed(cases)
    if not tried:
        raise ArithmeticError(f"there are no cases in the range {searched}")
    failing = [case for case in tried if not holds(case.margin)]
    evidence = Evidence("tested", argument, searched, len(tried), len(failing))
    if not failing:
        if bounds := [case for case in tried if not isinstance(case.margin, bool)]:
            nearest = min(bounds, key=lambda case: case.margin)
            evidence.closest = {**nearest.facts, "margin": nearest.margin}
        if table:
            evidence.measured = [case.facts for case in tried]
    elif recheck and recheck(**failing[0].facts):
        evidence.verdict = "refuted"
        evidence.witness = failing[0].facts
    else:
        evidence.verdict = "unproven"
        evidence.measured = [failing[0].facts]
        evidence.argument = "A case failed, but no separate code confirms it."
    return evidence


def in_full(
    cases: Iterable[Case], recheck: Recheck | None = None, argument: str = "", checked: Checked = "all"
) -> Evidence:
    """A claim about finitely many things, all of which are here."""
    evidence = search(WHOLE_CLAIM, cases, recheck, argument, table=True)
    if evidence.verdict != "tested":
        return evidence
    return replace(evidence, verdict="proved", closest=None, checked=checked)


def cited(argument: str, sample: Evidence) -> Evidence:
    """A result of other work, unless the sample speaks against it."""
    return replace(sample, verdict="cited", argument=argument) if sample.verdict == "tested" else sample


def partly_proved(proof: Evidence, sample: Evidence) -> Evidence:
    """A proof of some steps, and cases for the rest. The verdict is that of the cases, if the steps hold."""
    verdict = sample.verdict if proof.verdict == "proved" else proof.verdict
    argument = " ".join(filter(None, [proof.argument, sample.argument]))
    return replace(sample, verdict=verdict, argument=argument, steps=proof.steps, assumptions=proof.assumptions)


def proved_and_tried(proof: Evidence, try_cases: Callable[[], Evidence]) -> Evidence:
    """A proof of the whole claim, and cases that must agree with it. They are tried only if the proof holds."""
    if proof.verdict != "proved":
        return proof
    evidence = partly_proved(proof, try_cases())
    return replace(evidence, verdict="proved", checked=proof.checked) if evidence.verdict == "tested" else evidence


def undecided(argument: str, measured: list[Facts], shown: bool) -> Evidence:
    """`unproven`: the printed argument falls short, and we cannot decide the statement. The table shows how."""
    if not shown:
        argument = "The table does not show the gap that was expected, so nothing is known."
    return Evidence("unproven", argument, TABLE, len(measured), measured=measured)


def grows(measured: list[Facts], key: str) -> bool:
    """Whether a supposed constant ends well above where it starts."""
    return bool(measured[-1][key] > 2 * measured[0][key])


def family(
    described: str, proof: Evidence, members: Iterable[Case], recheck: Recheck, values: Callable[[Facts], Facts] = dict
) -> Evidence:
    """`refuted` by infinitely many counterexamples, as an O() or an Omega() needs.

    The proof shows that the hidden constant is unbounded along the family. The first members are computed:
    the margin of each is how far it passes the proof's bound, and `recheck` confirms each of them. Each must also
    meet all that the proof assumes; `values` gives the proof's names their values, from a member's facts.
    """

    def is_confirmed(member: Case) -> bool:
        as_assumed = all(assumption.holds(**values(member.facts)) for assumption in proof.assumptions)
        return as_assumed and holds(member.margin) and recheck(**member.facts)

    tried = _listed(members)
    measured = [case.facts for case in tried]
    evidence = replace(proof, verdict="unproven", searched=TABLE, cases=len(tried), measured=measured, assumptions=[])
    if proof.verdict == "proved" and tried and all(map(is_confirmed, tried)):
        return replace(evidence, verdict="refuted", counterexamples=len(tried), witness={"family": described})
    return replace(evidence, argument="A family of counterexamples was expected, and is not confirmed.")
