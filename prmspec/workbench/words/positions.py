"""Symbols that come with their positions, and may be listed in another order."""

import re
from collections.abc import Sequence
from itertools import pairwise

from prmspec.storage.files import UserError
from prmspec.workbench.words.symbols import integer

POSITION_NAMES = {"position", "positions", "pos"}
INDEX_NAMES = {"index", "idx", "i", "id", "row"}  # these may only number the rows, so a position takes precedence


def numbers(cells: Sequence[str]) -> list[int] | None:
    """The integers in the cells, or in labels such as s0, s1, s2 that differ in nothing else. None for other cells."""
    labels = [re.fullmatch(r"([^\W\d][^\d]*)([0-9]{1,9})(\D*)", cell) for cell in cells]
    if all(labels) and len({label.group(1, 3) for label in labels if label}) == 1:
        return [int(label[2]) for label in labels if label]
    try:
        return [integer(cell) for cell in cells]
    except UserError:
        return None


def is_numbering(positions: Sequence[int]) -> bool:
    """Whether they are 0, 1, 2, ... or 1, 2, 3, ..., in any order."""
    return sorted(positions) in (list(range(len(positions))), list(range(1, len(positions) + 1)))


def reading_order(positions: Sequence[int]) -> list[int]:
    """The numbers of the entries, by rising position. No position may be repeated or left out."""
    order = sorted(range(len(positions)), key=positions.__getitem__)
    for before, after in pairwise(positions[i] for i in order):
        if after == before:
            raise UserError(f"position {after} is given twice")
        if after > before + 1:
            raise UserError(f"position {before + 1} is missing")
    return order
