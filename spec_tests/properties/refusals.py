"""Input that means nothing must be refused, and not answered."""

from typing import Any

from prmspec.spec_tests.properties.constructions import Built, Recipe
from prmspec.spec_tests.trial import Trial, check
from prmspec.wire.faults import Declined
from prmspec.wire.methods import INVALID_INPUT, METHODS

STATEMENT = "Invalid input"


def refuses(trial: Trial, *, fault: str, params: dict[str, Any], recipe: Recipe | None = None) -> None:
    code = {"code": Built(trial, recipe).code} if recipe else {}
    try:
        answer = trial.ask(**code, **params)
    except Declined as reason:
        if not reason.invalid:
            raise
    else:
        trial.fail(f"invalid input was answered: {fault}", f"error {INVALID_INPUT}", answer)


for _method in METHODS:
    check(f"{_method}/invalid", STATEMENT, f"invalid input gets error {INVALID_INPUT}")(refuses)
