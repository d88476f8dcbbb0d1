"""Which implementation to talk to, and how to start it."""

import os
import shlex
from pathlib import Path
from typing import Self

from pydantic import Field, PrivateAttr, field_validator, model_validator

from prmspec.storage.records import Record


def split_command(command: str, windows: bool = os.name == "nt") -> list[str]:
    """The words of a command, without their quotes. On Windows, backslashes and apostrophes belong to paths."""
    words = shlex.shlex(command, posix=True)
    words.whitespace_split = True
    words.commenters = ""
    if windows:
        words.escape = ""
        words.quotes = '"'
    return list(words)


class Target(Record):
    """An implementation, and how long to wait for it. With neither `impl` nor `cmd`, the reference."""

    impl: str | None = None
    cmd: str | None = None
    in_process: bool = False
    plain: bool = False
    timeout: float = Field(default=20, gt=0)
    start_timeout: float = Field(default=60, gt=0)
    _directory: Path | None = PrivateAttr(default=None)  # private, so that no settings or replay file can set it

    @field_validator("cmd")
    @classmethod
    def _splits(cls, cmd: str | None) -> str | None:
        if cmd is not None and not split_command(cmd):
            raise ValueError("the command is empty")
        return cmd

    @field_validator("impl")
    @classmethod
    def _named(cls, impl: str | None) -> str | None:
        if impl is not None and ":" not in impl:
            raise ValueError(f"an implementation is named as MODULE:ATTR, and {impl!r} is not")
        return impl

    @model_validator(mode="after")
    def _one_implementation(self) -> Self:
        if self.cmd is not None and (self.impl is not None or self.in_process):
            raise ValueError("cmd goes with neither impl nor in-process")
        if self.cmd is not None and self.plain:
            raise ValueError("plain cannot reach into a command; make the command `prmspec serve --plain`")
        return self

    @property
    def directory(self) -> Path | None:
        """Where the implementation runs, if not in the working directory."""
        return self._directory

    def started_in(self, directory: Path | None) -> Self:
        moved = self.model_copy()
        moved._directory = directory.resolve() if directory else None
        return moved

    @property
    def description(self) -> str:
        return (self.cmd or self.impl or "the reference") + (", on the plain path" if self.plain else "")
