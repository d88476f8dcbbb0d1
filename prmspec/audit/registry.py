"""What a claim is, and the list of them. The claims themselves are in claims/."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from prmspec.audit.evidence import Evidence
from prmspec.audit.formulas import Formula, formula

Severity = Literal["breaks a construction", "changes a bound", "slip of the pen"]
SLIP: Severity = "slip of the pen"


class Says:
    """The formulas of a claim, by name. A judge has no other way to learn what the claim or a premise says."""

    def __init__(self, formulas: Mapping[str, str | Formula], premises: Sequence["Claim"] = ()) -> None:
        self._formulas = {name: formula(written) for name, written in formulas.items()}
        self._premises = {premise.id: premise for premise in premises}

    def premise(self, id: str) -> "Says":
        return self._premises[id].says

    def __getattr__(self, name: str) -> Formula:
        if name not in self._formulas:
            raise AttributeError(f"the claim has no formula named {name}")
        return self._formulas[name]

    def fill(self, text: str) -> str:
        """Put the formula of that name in place of each @name."""
        return re.sub(r"@([a-z_]+)", lambda found: str(getattr(self, found[1])), text)


Judge = Callable[[Says, bool], Evidence]  # the flag says whether the audit is deep


@dataclass(frozen=True)
class Claim:
    """Texts are in our own words. Mathematics stands between dollar signs, where @name is one of `formulas`."""

    id: str
    wording: str
    conditions: str
    judge: Judge
    formulas: Mapping[str, str | Formula] = field(default_factory=dict)
    place: str | None = None  # where the paper prints it; None if it does not, and the claim is ours
    proof_printed: bool = True  # False if the paper states it without an argument
    credit: str | None = None  # whose result or method it is, if neither the paper's nor ours
    step: bool = False  # a step of an argument, and not a result
    premises: Sequence[str] = ()  # what our evidence rests on: the verdict falls if one of these does
    printed_with: Sequence[str] = ()  # what the printed argument uses besides, and our evidence does not
    reference: Sequence[str] = ()  # public names of prmspec.reference
    checks: Sequence[str] = ()
    # If it fails:
    witness: str | None = None  # a sentence, in which #name is one of the facts of the first counterexample
    open_question: bool = False  # the paper's methods do not reach it, and we cannot decide it
    severity: Severity | None = None
    cause: str | None = None  # the root cause, unless it is a slip
    recipe_only: bool = False  # it is this way of building that fails, and another might not
    corrected_by: str | None = None
    in_short: str | None = None  # what to read instead of a slip, if the correcting claim says much more

    @property
    def source(self) -> str:
        return statement_of(self.id)

    @property
    def says(self) -> Says:
        return Says(self.formulas)

    @property
    def statement(self) -> str:
        return self.says.fill(self.wording)

    @property
    def hypotheses(self) -> str:
        return self.says.fill(self.conditions)

    @property
    def depends_on(self) -> list[str]:
        return [*self.printed_with, *self.premises]


CLAIMS: dict[str, Claim] = {}


def claim(id: str, wording: str, conditions: str, **more: Any) -> Callable[[Judge], Judge]:
    def register(judge: Judge) -> Judge:
        CLAIMS[id] = Claim(id, wording, conditions, judge, **more)
        return judge

    return register


def shown(*formulas: Formula) -> str:
    """Formulas as they stand in a text. Use this for hypotheses that several claims share."""
    return ", ".join(f"${each}$" for each in formulas)


def statement_of(id: str) -> str:
    return id.partition("/")[0]
