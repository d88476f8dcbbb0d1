"""Input that means nothing must be refused, and not answered. `variants` runs this on every method."""

from functools import partial
from typing import Any

from prmspec.harness.checks import REFUSALS, check
from prmspec.harness.trial import REFUSED, Implementation
from prmspec.spec_tests.judging.codes import Built, Recipe
from prmspec.spec_tests.lazy import by_method


@check("field.add/invalid", REFUSALS, given=partial(by_method.invalid_cases, method="field.add"), examples=32)
def test_invalid_input_is_refused(
    implementation: Implementation,
    *,
    fault: str,
    params: dict[str, Any],
    recipe: Recipe | None = None,
    earlier: list[dict[str, Any]] | None = None,
) -> None:
    """Invalid input gets error -32602.

    That holds after `earlier` requests too, such as the very same one.
    """
    code = {"code": Built(recipe, implementation.prm_construct(**recipe)["code"]).code} if recipe else {}
    for other in earlier or []:
        implementation.reply_to_invalid(code | other)
    assert implementation.reply_to_invalid(code | params) is REFUSED, f"invalid input was answered: {fault}"
