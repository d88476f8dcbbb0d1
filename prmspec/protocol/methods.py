"""The table of the protocol's methods, derived from the types in `prmspec.interface`, with validation and schemas."""

import inspect
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any, NotRequired, Protocol, get_type_hints

from pydantic import TypeAdapter, ValidationError
from typing_extensions import TypedDict

from prmspec import interface
from prmspec.storage.records import SCHEMA_DIALECT, explain

PROTOCOL = 1
BEYOND_LIMITS = 1
PARSE_ERROR = -32700
INVALID_REQUEST = -32600
UNKNOWN_METHOD = -32601
INVALID_INPUT = -32602
INTERNAL_ERROR = -32603
FIRST_LIMITS = (
    "max_field_size",
    "max_field_degree",
    "characteristics",
    "families",
    "max_level",
    "constructions",
    "max_length",
    "max_n",
    "max_d",
)
BY_ADAPTER = {"refused_by": "adapter"}  # the `data` of a refusal that came from an adapter, and not its library


def mismatch(adapter: TypeAdapter[Any], value: object) -> str | None:
    """Why a JSON value does not have a type, or None. Nothing is coerced: 1.0, true and "1" are not integers."""
    try:
        adapter.validate_python(value, strict=True)
    except ValidationError as error:
        return explain(error)
    return None


class Signature:
    """The keyword-only parameters of a function, as the type of one JSON object."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        everything = inspect.signature(function).parameters.values()
        self.optional = {p.name: p.default is not p.empty for p in everything if p.kind is p.KEYWORD_ONLY}

    @cached_property
    def params(self) -> TypeAdapter[Any]:
        hints = get_type_hints(self.function)
        keys = {name: NotRequired[hints[name]] if may else hints[name] for name, may in self.optional.items()}
        make: Any = TypedDict
        return TypeAdapter(make("Params", keys))

    def mismatch(self, params: object) -> str | None:
        if isinstance(params, dict) and (unknown := sorted(params.keys() - self.optional.keys())):
            return f"{unknown[0]}: is not one of {', '.join(self.optional)}"
        return mismatch(self.params, params)


class Method(Signature):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self.attribute, self.summary = function.__name__, inspect.getdoc(function) or ""
        self.name = self.attribute.replace("_", ".", 1)
        self.returns = get_type_hints(function)["return"]

    @cached_property
    def result(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.returns)


class _Greeter(Protocol):
    def hello(self, *, protocol: int) -> interface.Hello:
        """The first request to every process."""


HELLO = Method(_Greeter.hello)
METHODS = {
    method.name: method
    for kind in vars(interface).values()
    if isinstance(kind, type) and kind.__module__ == interface.__name__
    for name, function in vars(kind).items()
    if not name.startswith("_") and inspect.isfunction(function)
    for method in [Method(function)]
}


@cache
def adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def schemas() -> dict[str, dict[str, Any]]:
    """One JSON Schema for the parameters and one for the result of each method, by file name."""
    return {
        f"{method.name}.{part}.json": {
            "$schema": SCHEMA_DIALECT,
            **kind.json_schema(),
            "title": f"{method.name} {part}",
            "description": method.summary,
        }
        for method in [HELLO, *METHODS.values()]
        for part, kind in [("params", method.params), ("result", method.result)]
    }
