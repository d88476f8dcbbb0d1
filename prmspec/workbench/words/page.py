"""A text whose parts can be replaced by spaces, while every error still names the right line and column."""

import re
from pathlib import Path
from typing import NamedTuple, NoReturn

from prmspec.storage.files import UserError

_TERM = r"(?:[^\s,;()]|\([^()\n]{0,40}\))++"  # 12, 2*z^3 or Z(3^2)
_TOKEN = re.compile(rf'[,;\n]|"[^"\n]*"|{_TERM}(?: \+\s+{_TERM})*+|\S')
SEPARATORS = (",", ";")


class Cell(NamedTuple):
    """A value or a separator, and where it starts."""

    text: str
    offset: int


Row = list[Cell]


class Page:
    def __init__(self, text: str, source: Path) -> None:
        self.text = text
        self.source = source

    def refuse(self, cause: str, offset: int | None = None) -> NoReturn:
        if offset is None:
            raise UserError(f"{self.source}: {cause}")
        line = self.text.count("\n", 0, offset) + 1
        column = offset - self.text.rfind("\n", 0, offset)
        raise UserError(f"{self.source}, line {line}, column {column}: {cause}")

    def erase(self, pattern: str) -> bool:
        """Put spaces in place of each match, and say whether there was one."""
        self.text, count = re.subn(pattern, lambda match: _blank(match[0]), self.text, flags=re.MULTILINE)
        return count > 0

    def keep(self, start: int, end: int) -> None:
        """Put spaces in place of all that lies outside a span."""
        self.text = _blank(self.text[:start]) + self.text[start:end]

    def rows(self, most: int) -> list[Row]:
        """The values and separators of each line that has a value. Separators at the end are a sheet's padding."""
        rows: list[Row] = []
        row: Row = []
        values = 0
        for token in _TOKEN.finditer(self.text + "\n"):
            if token[0] != "\n":
                row.append(Cell(token[0], token.start()))
                values += token[0] not in SEPARATORS
                if values > most or len(row) > 2 * most:
                    self.refuse(f"it holds more than {most:,} values, far too many for this code")
                continue
            while row and row[-1].text in (*SEPARATORS, '""'):
                row.pop()
            if row:
                rows.append(row)
            row = []
        return rows


def _blank(text: str) -> str:
    return "\n".join(" " * len(line) for line in text.split("\n"))
