"""Input that means nothing must be refused, and not answered."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from prmspec.harness.checks import REFUSALS, Corners, Property, Source, check
from prmspec.harness.expectations import fail
from prmspec.harness.limits import Scope
from prmspec.harness.pace import SMALL_SEARCH, TooSlow
from prmspec.harness.trial import Ended, Trial
from prmspec.protocol.faults import Declined
from prmspec.protocol.methods import INVALID_INPUT, METHODS
from prmspec.spec_tests.cases import reed_solomon as rs
from prmspec.spec_tests.cases.fields import corner_fields
from prmspec.spec_tests.cases.invalid import LARGE, Base, invalid_cases
from prmspec.spec_tests.judging.codes import Recipe, build, measure_recipe


def one_fault_each(method: str, scope: Scope) -> Iterator[Source]:
    """Each differs in one way from a request within the limits. Outside them, an implementation need not look."""
    for F in corner_fields(scope, 7, 8)[:2]:
        base = Base(radius=scope.least("min_radius", 0))
        if method.startswith("rs."):
            code = rs.fitted(scope, F, 4, 2)
            if code is None:
                continue
            base = base._replace(points=rs.standard(scope, F, code.n, 0).points, k=code.k)
        elif method.startswith(("ag.", "prm.", "curve.")) and (F.q > 2**10 or not scope.takes_curve("line", None, F.q)):
            continue
        yield Corners(invalid_cases(method, F.json(), F.q, base))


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
