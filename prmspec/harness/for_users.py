"""The implementation under test, as the pytest fixture `implementation` gives it to a user's own tests."""

import json
from collections.abc import Callable
from typing import Any

import pytest
from hypothesis.errors import UnsatisfiedAssumption

from prmspec.harness.greeting import read_greeting
from prmspec.harness.settings import Settings
from prmspec.interface import BeyondLimits, InvalidInput, Limits
from prmspec.limits.scope import narrowest
from prmspec.protocol.client import Client
from prmspec.protocol.faults import Broken, Declined
from prmspec.protocol.methods import METHODS
from prmspec.storage.files import printable


class DeclinedExample(BeyondLimits, UnsatisfiedAssumption):
    """Unless the test catches it, Hypothesis discards the example, since declining is no failure."""

    def __init__(self, message: str) -> None:
        UnsatisfiedAssumption.__init__(self, message)
        self.args = (message,)


class NoAnswer(BaseException):
    """Hypothesis lets this through, and so does not shrink a time-out, which would cost the whole wait at each try."""


class ImplementationUnderTest:
    """It has the methods of `prmspec.interface`, whatever language the implementation is in."""

    def __init__(self, settings: Settings, client: Client) -> None:
        self._client = client
        self.limits: Limits = narrowest(read_greeting(client.greet()).limits, settings.limits)

    def __repr__(self) -> str:
        return printable(f"<{self._client.target.description}>")

    def __getattr__(self, attribute: str) -> Callable[..., Any]:
        for method in METHODS.values():
            if method.attribute == attribute:
                return lambda **params: self._call(method.name, params)
        raise AttributeError(attribute)

    def _call(self, method: str, params: dict[str, Any]) -> Any:
        __tracebackhide__ = True
        if method not in self._client.hello["methods"]:
            pytest.skip(f"{method} is not offered")
        self._client.history.clear()  # nothing will be replayed
        try:
            return self._client.call(method, params)
        except Declined as reason:
            raise (InvalidInput if reason.invalid else DeclinedExample)(printable(str(reason))) from None
        except Broken as broken:
            if broken.kind == "time-out":
                raise NoAnswer(printable(f"{broken}: {method} {json.dumps(params, default=repr)}")) from None
            said = f"\nThe end of its standard error:\n{self._client.stderr}" if self._client.stderr.strip() else ""
            raise AssertionError(printable(f"{broken.kind}: {broken}{said}")) from None
