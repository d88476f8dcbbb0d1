"""Input that means nothing must be refused, and not answered."""

from functools import partial
from typing import Any

from prmspec.harness.checks import REFUSALS, Property, check
from prmspec.harness.expectations import fail
from prmspec.harness.pace import SMALL_SEARCH, TooSlow
from prmspec.harness.trial import Ended, Trial
from prmspec.protocol.faults import Declined
from prmspec.protocol.methods import INVALID_INPUT, METHODS
from prmspec.spec_tests.corpus.refusals import one_fault_each
from prmspec.spec_tests.corpus.support.invalid import LARGE
from prmspec.spec_tests.judging.codes import Recipe, build, measure_recipe


def for_each_method(judge: Property) -> Property:
    for method in METHODS:
        claim = f"invalid input gets error {INVALID_INPUT}"
        check(f"{method}/invalid", REFUSALS, claim, partial(one_fault_each, method))(judge)
    return judge


@for_each_method
def test_invalid_input_is_refused(
    trial: Trial, *, fault: str, params: dict[str, Any], recipe: Recipe | None = None
) -> None:
    trial.measure(**{name: params[name] for name in params.keys() & {"n", "d"}})
    if fault in LARGE:
        trial.exhaustive_search_takes(SMALL_SEARCH + 1)
    code = {}
    if recipe:
        measure_recipe(trial, recipe)
        code = {"code": build(trial, recipe).code}
    try:
        answer = trial.ask(**code, **params)
    except TooSlow:
        raise Ended("ruled out") from None  # only a large one is waited for without blame
    except Declined as reason:
        if not reason.invalid and fault in LARGE:
            raise Ended("ruled out") from None
        if not reason.invalid:
            raise
        if reason.by_adapter:
            raise Ended("refused by adapter", "the library never saw the request") from None
    else:
        fail(f"invalid input was answered: {fault}", f"error {INVALID_INPUT}", answer)
