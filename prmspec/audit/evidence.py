"""Claims, and the five ways to reach a verdict on one."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal, NamedTuple

import numpy as np
import sympy

Verdict = Literal["proved", "tested", "refuted", "unproven", "cited"]
Severity = Literal["breaks a construction", "changes a bound", "slip of the pen"]
Facts = dict[str, Any]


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


@dataclass(frozen=True)
class Claim:
    """Texts are in our own words, with mathematics between dollar signs."""

    id: str
    statement: str
    hypotheses: str
    judge: Callable[[bool], Evidence]  # takes whether the audit is deep
    depends_on: Sequence[str] = ()
    reference: Sequence[str] = ()  # as module.name in prmspec.reference
    checks: Sequence[str] = ()
    step: bool = False  # a step of an argument, and not a result
    severity: Severity | None = None  # if it fails
    corrected_by: str | None = None


CLAIMS: dict[str, Claim] = {}


def claim(
    id: str, statement: str, hypotheses: str, **links: Any
) -> Callable[[Callable[[bool], Evidence]], Callable[[bool], Evidence]]:
    def register(judge: Callable[[bool], Evidence]) -> Callable[[bool], Evidence]:
        CLAIMS[id] = Claim(id, statement, hypotheses, judge, **links)
        return judge

    return register


class Case(NamedTuple):
    """One instance of a claim. It holds if `margin` is not negative, or is True."""

    margin: int | Fraction | bool
    facts: Facts


def search(
    searched: str, cases: Iterable[Case], recheck: Callable[..., bool] | None = None, argument: str = ""
) -> Evidence:
    """`tested`, or `refuted` by the first counterexample; so list the cases from small to large.

    `recheck` takes the witness by keyword, and confirms its hypotheses and its failure by other means.
    """
    tried = [case._replace(margin=bool(case.margin)) if isinstance(case.margin, np.bool_) else case for case in cases]
    if not tried:
        raise ArithmeticError(f"there are no cases in the range {searched}")
    failing = [case for case in tried if case.margin is False or case.margin < 0]
    evidence = Evidence("tested", argument, searched, len(tried), len(failing))
    if not failing:
        if bounds := [case for case in tried if not isinstance(case.margin, bool)]:
            nearest = min(bounds, key=lambda case: case.margin)
            evidence.closest = {**nearest.facts, "margin": nearest.margin}
    elif recheck and recheck(**failing[0].facts):
        evidence.verdict, evidence.witness = "refuted", failing[0].facts
    else:
        evidence.verdict, evidence.measured = "unproven", [failing[0].facts]
        evidence.argument = "A case failed, but no separate code confirms it."
    return evidence


def in_full(cases: Iterable[Case], recheck: Callable[..., bool] | None = None, argument: str = "") -> Evidence:
    """A claim about finitely many things, all of which are here."""
    tried = list(cases)
    evidence = search("the whole claim", tried, recheck, argument)
    if evidence.verdict == "tested":
        evidence.verdict, evidence.closest, evidence.measured = "proved", None, [case.facts for case in tried]
    return evidence


def cited(argument: str, sample: Evidence) -> Evidence:
    """A result of other work, unless the sample speaks against it."""
    if sample.verdict == "tested":
        return replace(sample, verdict="cited", argument=argument)
    return sample


def gap(argument: str, measured: list[Facts], shown: bool) -> Evidence:
    """`unproven` if the measurements show the gap. No finite table refutes an O() or an Omega()."""
    return Evidence("unproven" if shown else "tested", argument, "the table", len(measured), measured=measured)


def grows(measured: list[Facts], key: str, factor: int = 2) -> bool:
    """Whether a supposed constant ends well above where it starts."""
    return bool(measured[-1][key] > factor * measured[0][key])


class Step(NamedTuple):
    holds: bool
    text: str


def _signs(expression: Any) -> tuple[bool, bool]:
    """Whether a quotient of polynomials in non-negative symbols is >= 0, and > 0, by its coefficients alone."""
    parts = [sympy.expand(part) for part in sympy.fraction(sympy.cancel(sympy.together(expression)))]
    return bool(parts[0].is_nonnegative and parts[1].is_positive), all(part.is_positive for part in parts)


def at_most(left: Any, right: Any, text: str, strictly: bool = False) -> Step:
    return Step(_signs(right - left)[strictly], text)


def identity(left: Any, right: Any, text: str) -> Step:
    return Step(left == right or sympy.simplify(left - right) == 0, text)


def slack(names: str) -> Any:
    """Non-negative symbols. A hypothesis x >= y is put in by writing x as y plus one of these."""
    return sympy.symbols(names, nonnegative=True)


def positive(names: str) -> Any:
    return sympy.symbols(names, positive=True)


def proof(argument: str, *steps: Step) -> Evidence:
    """`proved` if sympy confirms each step."""
    texts = [step.text if step.holds else f"NOT CONFIRMED: {step.text}" for step in steps]
    return Evidence("proved" if all(step.holds for step in steps) else "unproven", argument, steps=texts)
