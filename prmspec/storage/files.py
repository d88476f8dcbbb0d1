"""Reading text files in any usual encoding, writing files atomically, and making untrusted text safe to print."""

import codecs
import difflib
import json
import os
import re
import sys
import tomllib
import traceback
import uuid
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from prmspec.storage.streams import write_stdout

MAX_FILE = 256 * 2**20
SCRIPT_SUFFIXES = {".py", ".js", ".mjs", ".ts", ".g", ".sage", ".jl", ".rb", ".pl", ".sh"}
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class UserError(Exception):
    """Something that the user can put right. The command line prints it and exits with status 2."""


def own_fault() -> UserError:
    """An error that reports the exception now being handled as a bug in prmspec, with the end of its traceback."""
    return UserError(f"prmspec itself failed, which says nothing of your input:\n{traceback.format_exc(limit=-6)}")


def printable(text: str) -> str:
    """Spell out the characters that would act on a terminal or break an XML file."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text.replace("\r\n", "\n"))


def brief(value: object, limit: int = 300) -> str:
    """A JSON value on one line, cut to a readable length."""
    text = json.dumps(value, default=str)
    return text if len(text) <= limit else f"{text[:limit]} ... ({len(text):,} characters in all)"


def near_miss(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: a suggestion, or nothing."""
    spellings = {each.lower(): each for each in sorted(known)}
    close = difflib.get_close_matches(name[:100].lower(), spellings, 1)
    return f"; did you mean {spellings[close[0]]!r}?" if close else ""


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) > 1 and (data[0] == 0) != (data[1] == 0):  # every format here starts with an ASCII character
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def read_bytes(path: Path) -> bytes:
    """The contents of a file, or of standard input if the path is "-"."""
    try:
        with sys.stdin.buffer if str(path) == "-" else path.open("rb") as stream:
            data = stream.read(MAX_FILE + 1)
    except OSError as error:
        raise UserError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > MAX_FILE:
        raise UserError(f"{path} is larger than the limit of {MAX_FILE >> 20} MiB")
    return data


def read_text(path: Path) -> str:
    return decode_text(read_bytes(path), path)


def decode_text(data: bytes, path: Path) -> str:
    """The contents of a file in UTF-8, UTF-16 or UTF-32, with any line ends."""
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise UserError(f"{path}, line {line}: this is not UTF-8 or UTF-16 text; save the file as UTF-8") from None
    return re.sub("\r+\n?" if "\r\r\n" in text else "\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        keys = [key for key, _ in pairs]
        raise ValueError(f"the key {next(key for key in keys if keys.count(key) > 1)!r} appears twice")
    return result


def parse_json(text: str, source: object) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_no_repeats)
    except json.JSONDecodeError as error:
        hint = " (JSON allows no comments)" if text[error.pos :].startswith(("//", "/*", "#")) else ""
        raise UserError(f"{source}, line {error.lineno}, column {error.colno}: not JSON: {error.msg}{hint}") from None
    except RecursionError:
        raise UserError(f"{source}: the JSON is nested too deeply") from None
    except ValueError as error:
        raise UserError(f"{source}: {error}") from None


def parse_toml(text: str, source: object) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise UserError(f"{source}: not TOML: {error}") from None


def is_stdout(path: Path | None) -> bool:
    return str(path) in ("-", "/dev/stdout", "/dev/fd/1")


def is_stream(path: Path) -> bool:
    """Whether the path is standard output or a device. Paths in /dev/shm are ordinary files."""
    return is_stdout(path) or (path.is_relative_to("/dev") and not path.is_relative_to("/dev/shm"))


def remove(path: Path | None) -> None:
    """Delete the output of an earlier run, if there is one. Streams and devices are left alone."""
    try:
        if path and not is_stream(path) and path.is_file():
            path.resolve().unlink()
    except OSError as error:
        raise UserError(f"cannot remove the old {path}: {error.strerror}") from None


def check_writable(*paths: Path | None) -> None:
    """Refuse any path that cannot be written. Call this before long work, so that its result is not lost."""
    for path in filter(None, paths):
        if is_stdout(path):
            continue
        folder = next(parent for parent in path.absolute().parents if parent.exists())
        if path.is_dir() or not folder.is_dir():
            raise UserError(
                f"cannot write {path}: {'it is a folder' if path.is_dir() else f'{folder} is not a folder'}"
            )
        if not os.access(path if path.exists() else folder, os.W_OK):
            raise UserError(f"cannot write {path}: permission denied")


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 so that the file is either all old or all new. "-" is standard output."""
    write_bytes(path, text.encode("utf-8"))


def write_bytes(path: Path, data: bytes) -> None:
    """Write bytes so that the file is either all old or all new. "-" is standard output."""
    try:
        if is_stdout(path):
            write_stdout(data)
            return
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            path.write_bytes(data)
            return
        path = path.resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
        try:
            draft.write_bytes(data)
            if path.exists():
                draft.chmod(path.stat().st_mode)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise UserError(f"cannot write {path}: {error.strerror}") from None


def json_text(value: object) -> str:
    """Indented JSON, with each list of numbers on one line."""
    return _indented(value, "") + "\n"


def _indented(value: object, margin: str) -> str:
    inner = margin + "  "
    if isinstance(value, dict) and value:
        lines, ends = ([f"{json.dumps(str(key))}: {_indented(item, inner)}" for key, item in value.items()], "{}")
    elif isinstance(value, list) and any(isinstance(item, dict | str) for item in value):
        lines, ends = [_indented(item, inner) for item in value], "[]"
    else:
        return json.dumps(value)
    return ends[0] + "\n" + ",\n".join(inner + line for line in lines) + "\n" + margin + ends[1]
