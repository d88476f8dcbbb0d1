"""The file that `prmspec code` keeps a code in.

Format 2 adds generic functions. Format 3 adds explicit ones, and the curves between the levels of the tower. A code is
written in the first format that can hold it.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, ClassVar, Literal

from prmspec import interface
from prmspec.builtin import rebuild
from prmspec.protocol import encoding
from prmspec.protocol.methods import adapter, mismatch
from prmspec.reference import InvalidInput, PuncturedRM
from prmspec.reference.constructions import Concatenation, Substitution
from prmspec.reference.errors import require, within
from prmspec.storage.files import MAX_FILE, UserError, json_text, write_text
from prmspec.storage.records import Stored
from prmspec.workbench.progress import busy

BuiltCode = Substitution | PuncturedRM

MAX_LENGTH = 2**23


class SavedCode(Stored):
    newest_format: ClassVar[int] = 3
    kind: Literal["code"] = "code"
    code: dict[str, Any]  # a `Code` of the protocol; it has no "construction" if its points are random


@contextmanager
def _without_collector() -> Iterator[None]:
    """Turn off the garbage collector, which would search a large code's millions of lists for cycles many times."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _written_size(q: int) -> float:
    """The mean number of bytes in an element of GF(q) and the separator after it."""
    return 3 + sum(1 - 10**digits / q for digits in range(1, len(str(q - 1))))


def require_saveable(q: int, n: int, construction: int, places: int, coordinates: int) -> None:
    """Refuse, before it is built, a code whose file would be too large to open again."""
    length = places * q ** (construction - 1)
    within(length, MAX_LENGTH, "the length of a saved code")
    brackets = 2 * (length + places)
    points = length * n * _written_size(q)
    certificate = places * (n + coordinates) * _written_size(q**construction)
    within(int(brackets + points + certificate), MAX_FILE, "the size of the code's file, in bytes,")


def _first_format(code: dict[str, Any]) -> int:
    if "explicit" in code:
        return 3
    return 2 if "generic" in code else 1


@_without_collector()
def save_code(code: BuiltCode, path: Path, distance: int = 0) -> None:
    if isinstance(code, Substitution | Concatenation):
        saved = encoding.code_json(code)
    else:
        sizes = {"n": code.n, "d": code.d, "length": code.length, "dimension": code.dimension, "distance": distance}
        saved = {"field": encoding.field_json(code.field), **sizes, "points": code.points.tolist()}
    text = json_text(dict(SavedCode(format=_first_format(saved), code=saved)))
    within(len(text), MAX_FILE, "the size of the code's file, in bytes,")
    write_text(path, text)


@_without_collector()
def read_code(path: Path) -> Any:
    """What the file says. It has the keys and types of a `Code`, and nothing else is checked."""
    code: Any = SavedCode.read(path).code
    if cause := mismatch(adapter(interface.Code), code):
        raise UserError(f"{path}: code.{cause}")
    if type(code.get("n")) is not int or type(code.get("d")) is not int:
        raise UserError(f"{path}: the code needs the integers n and d")
    return code


def _random_code(code: Any) -> PuncturedRM:
    """It has no recipe to build it from again, so its points are held to the sizes that the file states."""
    built = PuncturedRM(encoding.field_from(code["field"]), code["n"], code["d"], code["points"])
    changed = "the code was changed"
    require(code["length"] == built.length, f"{changed}: it has {built.length:,} points, and states another length")
    require(code["dimension"] == built.dimension, f"{changed}: its n and d give dimension {built.dimension:,}")
    most = max(built.length - built.dimension + 1, 0)  # Singleton's bound
    require(0 <= code["distance"] <= most, f"{changed}: the distance of such a code is from 0 to {most:,}")
    return built


@_without_collector()
def load_code(path: Path) -> BuiltCode:
    with busy("loading the code"):
        code = read_code(path)
        try:
            return rebuild(code) if "construction" in code else _random_code(code)
        except InvalidInput as error:
            raise UserError(f"{path}: {error}") from None
