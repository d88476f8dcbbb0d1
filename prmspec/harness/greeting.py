"""What an implementation says of itself in `hello`, and what in that may be a slip."""

from pathlib import Path
from typing import Any, NamedTuple, cast

from prmspec.harness.settings import Settings
from prmspec.interface import Hello, Limits
from prmspec.limits.scope import narrowest
from prmspec.limits.validity import fault_in_limits
from prmspec.protocol.methods import METHODS, adapter, mismatch
from prmspec.storage.files import UserError, brief, near_miss

_MOST_WARNINGS = 20


class Greeting(NamedTuple):
    hello: Hello
    limits: Limits  # those that prmspec understands
    warnings: list[str]


def read_greeting(hello: Hello) -> Greeting:
    warnings = [
        f"hello offers {brief(name, 60)}, which is no method and is not tested{near_miss(name, METHODS)}"
        for name in hello["methods"]
        if name not in METHODS
    ]
    limits: dict[str, Any] = {}
    for key, value in (hello.get("limits") or {}).items():
        if key not in Limits.__annotations__:
            hint = near_miss(key, Limits.__annotations__)
            warnings.append(f"hello declares {brief(key, 60)}, which is no limit of the protocol and is ignored{hint}")
        elif cause := mismatch(adapter(Limits), {key: value}):
            warnings.append(f"hello declares a limit of the wrong type, which is ignored: {cause}")
        else:
            limits[key] = value
    for key in hello.keys() - Hello.__annotations__.keys():
        if key in Limits.__annotations__:
            warnings.append(f'hello has the key {brief(key)}, which is ignored unless it stands inside "limits"')
        elif hint := near_miss(key, Hello.__annotations__.keys() - hello.keys()):
            warnings.append(f"hello has the key {brief(key, 60)}, which is ignored{hint}")
    if cause := fault_in_limits(cast(Limits, limits)):
        raise UserError(f"the limits in hello make no sense: {cause}")
    return Greeting(hello, cast(Limits, limits), sorted(warnings)[:_MOST_WARNINGS])


def notes_on_settings(settings: Settings) -> list[str]:
    """What a user might not have meant."""
    notes = []
    if not (settings.impl or settings.cmd):
        notes.append("no implementation was named, so this tests prmspec's own reference")
        notes += [f"{path} is read only if --config names it" for path in sorted(Path().glob("*prmspec*.toml"))]
    if settings.source and settings.directory:
        selection = f", and only {', '.join(settings.select)} is selected" if settings.select else ""
        notes.append(f"the settings come from {settings.source}, in a folder above this one{selection}")
    return notes


def notes_on(settings: Settings, greeting: Greeting) -> list[str]:
    notes = [*notes_on_settings(settings), *greeting.warnings]
    gates: dict[str, Any] = dict(settings.limits)
    narrower = [key for key, value in narrowest(settings.limits, greeting.limits).items() if value != gates.get(key)]
    if narrower and settings.require and settings.limits:
        keys = ", ".join(sorted(narrower))
        notes.append(
            f"the implementation declares limits that the gate lacks or sets wider ({keys}). Required checks follow "
            "the gate's. To adopt these, replace the gate's limits by the output of `prmspec limits`"
        )
    return notes
