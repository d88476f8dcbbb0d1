"""Hypothesis and our strategies, imported when a case is first drawn. So a replay runs without them."""

import importlib
from typing import TYPE_CHECKING, Any

__all__ = ["prm", "st"]


class _OnFirstUse:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name.startswith(("pytest", "prmspec")):  # a collector is looking, and no property
            raise AttributeError(name)
        return getattr(importlib.import_module(self._module), name)


if TYPE_CHECKING:
    from hypothesis import strategies as st

    from prmspec import strategies as prm
else:
    st = _OnFirstUse("hypothesis.strategies")
    prm = _OnFirstUse("prmspec.strategies")
