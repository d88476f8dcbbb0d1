"""The strategies' cases, imported when one is first drawn. So a replay runs without Hypothesis."""

import importlib
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

__all__ = ["algebra", "by_method", "constructions", "curves", "encoders", "reed_solomon", "requests_of"]


class _OnFirstCall:
    def __init__(self, module: str) -> None:
        self._module = f"prmspec.strategies.{module}"

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith(("_", "pytest", "prmspec")):  # a collector is looking, and no property
            raise AttributeError(name)
        return lambda *arguments, **options: getattr(importlib.import_module(self._module), name)(*arguments, **options)


if TYPE_CHECKING:
    from prmspec.strategies import by_method
    from prmspec.strategies.cases import algebra, constructions, curves, encoders, reed_solomon
else:
    by_method = _OnFirstCall("by_method")
    algebra = _OnFirstCall("cases.algebra")
    constructions = _OnFirstCall("cases.constructions")
    curves = _OnFirstCall("cases.curves")
    encoders = _OnFirstCall("cases.encoders")
    reed_solomon = _OnFirstCall("cases.reed_solomon")


def requests_of(method: str) -> Callable[..., Any]:
    """A `given` whose cases are the parameters of a valid request to this method."""
    return partial(by_method.valid_request, method=method)
