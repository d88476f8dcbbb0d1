"""The symbols in lines of text, without a table's header row or index column."""

import re
from itertools import pairwise

from prmspec.storage.files import UserError
from prmspec.workbench.words import positions
from prmspec.workbench.words.page import SEPARATORS, Cell, Page, Row
from prmspec.workbench.words.symbols import is_number

_NO_VALUE = {"nan", "na", "none", "null", "inf", "true", "false", "n/a"}
_INDEX_NAMES = positions.POSITION_NAMES | positions.INDEX_NAMES
_SYMBOL_NAMES = {"symbol", "value", "coefficient"}


def values(page: Page, row: Row) -> Row:
    """The values of a line. Its separators must be of one kind, with nothing missing between them."""
    found: Row = []
    kinds = set()
    separator = None
    padded = len({len(cell.text) for cell in row if cell.text not in SEPARATORS}) == 1
    for cell in row:
        if cell.text in SEPARATORS:
            if separator or not found:
                page.refuse(f"a value is missing before this {cell.text!r}", cell.offset)
            separator = cell.text
            continue
        if found:
            kinds.add(separator)
        if len(kinds) > 1 and is_number(cell.text):
            page.refuse(
                "this line mixes separators, so one of them might be a decimal or a thousands mark", cell.offset
            )
        if not padded and page.text[cell.offset - 1] == "," and re.fullmatch("0[0-9][0-9]", cell.text):
            page.refuse(f"the comma before {cell.text!r} might be a thousands mark", cell.offset)
        found.append(cell)
        separator = None
    return found


def _name(cell: Cell) -> str:
    return cell.text.strip("\"'").rstrip(":").lower()


def _is_label(cell: Cell) -> bool:
    name = _name(cell)
    return bool(re.match(r"[^\W\d]", name)) and name not in _NO_VALUE


def _counts(cells: Row) -> bool:
    """Whether they read 0, 1, 2, ... or 1, 2, 3, ..."""
    names = [_name(cell).removesuffix(".0") for cell in cells]
    return any(all(name == str(i) for i, name in enumerate(names, start)) for start in (0, 1))


def _filled(row: Row) -> Row:
    return [cell for cell in row if cell.text not in (*SEPARATORS, '""')]


def _is_heading(row: Row) -> bool:
    """A title or a header has names in it, and does not go on with symbols as a labelled row does."""
    cells = _filled(row)
    if not cells or not _is_label(cells[0]):
        return False
    return len(cells) == 1 or not is_number(cells[-1].text) or _is_label(cells[1])


def _numbers_the_columns(rows: list[Row], length: int) -> bool:
    """Whether the first row is the header that pandas gives to columns with no names."""
    if len(rows) < 2:
        return False
    header = _filled(rows[0])
    width = len(_filled(rows[1]))
    if not _counts(header):
        return False
    if len(rows) == 2 and len(header) == length:
        return width in (length, length + 1)
    return len(header) == 1 and width == 2 and _counts([row[0] for row in rows[1:]])


def _without_margin(rows: list[Row]) -> list[Row]:
    """A sheet may start in its second column."""
    while len(rows) > 1 and all(row[0].text in SEPARATORS for row in rows):
        rows = [row[1:] for row in rows]
    return rows


def _with_blank_name(page: Page, header: Row, width: int) -> Row:
    """A header that is one name short lacks the first, as in pandas and R, or the last if a separator follows it."""
    if len(header) != width - 1 or len(header) < 2:
        return header
    first, last = header[0], header[-1]
    has_separator_before = page.text[: first.offset].rstrip('" ').endswith(SEPARATORS)
    has_separator_after = page.text.startswith(SEPARATORS, last.offset + len(last.text))
    if has_separator_after and not has_separator_before:
        return [*header, Cell("", last.offset)]
    return [Cell("", first.offset), *header]


def _column_names(header: Row, width: int) -> list[str]:
    """The name of each column, or "" where it is not clear. If the counts differ, only the two ends can be named."""
    names = [_name(cell) for cell in header]
    if len(names) == width:
        return names
    first = names[0] if names and names[0] in _INDEX_NAMES else ""
    last = names[-1] if names and names[-1] not in _INDEX_NAMES else ""
    return [first, *[""] * (width - 2), last]


def _reading_order(page: Page, labels: Row) -> list[int]:
    found = positions.numbers([_name(cell) for cell in labels])
    if found is None:
        page.refuse("these positions are not all whole numbers", labels[0].offset)
    try:
        return positions.reading_order(found)
    except UserError as error:
        page.refuse(str(error))


def _is_numbering(cells: Row) -> bool:
    found = positions.numbers([_name(cell) for cell in cells])
    return found is not None and positions.is_numbering(found)


def _is_out_of_order(cells: Row) -> bool:
    """Whether they are numbers, or numbered labels, that do not rise."""
    found = positions.numbers([_name(cell) for cell in cells])
    return found is not None and any(before >= after for before, after in pairwise(found))


def _are_labels_out_of_order(cells: Row) -> bool:
    """Such as s2, s0, s1."""
    return all(map(_is_label, cells)) and _is_out_of_order(cells)


def _rows_by_position(page: Page, header: Row, body: list[Row], what: str) -> list[Row]:
    """A table with one row for each symbol, sorted by its column of positions if it has one."""
    columns = [list(column) for column in zip(*body, strict=True)]
    named = list(zip(_column_names(header, len(columns)), columns, strict=True))
    by_position = [column for name, column in named if name in positions.POSITION_NAMES]
    by_index = [column for name, column in named if name in positions.INDEX_NAMES and _is_numbering(column)]
    by_label = [columns[0]] if _are_labels_out_of_order(columns[0]) else []
    if deciding := by_position or by_index or by_label:
        order, *other_orders = (_reading_order(page, column) for column in deciding)
        if any(other != order for other in other_orders):
            page.refuse("two columns give the rows different positions; keep one of them")
        return [body[i] for i in order]
    symbol_names = {what, *_SYMBOL_NAMES}
    has_named_symbols = any(name in symbol_names for name, _ in named)
    for name, column in named if has_named_symbols else named[:1]:
        may_be_positions = name in positions.INDEX_NAMES or (name not in symbol_names and _is_numbering(column))
        if may_be_positions and _is_out_of_order(column):
            cause = "this column looks like positions that are out of order"
            page.refuse(f"{cause}; head it 'position' to read the rows by it, or remove it", column[0].offset)
    return body


def _in_order(page: Page, header: Row, body: list[Row], length: int, what: str) -> list[Row]:
    """The table, with its symbols in the order of the positions that stand beside or above them."""
    if _is_grid(body) and len(body) == length and (header or _is_label(body[0][0])):
        return _rows_by_position(page, header, body, what)
    labels = header[-length:]
    if len(body) == 1 and len(labels) == length <= len(body[0]) and _are_labels_out_of_order(labels):
        margin, symbols = body[0][:-length], body[0][-length:]
        return [margin + [symbols[i] for i in _reading_order(page, labels)]]
    return body


def _without_index(page: Page, body: list[Row], header: Row, length: int) -> list[Row]:
    widths = {len(row) for row in body}
    first = [row[0] for row in body]
    header_has_more = bool(header) and page.text[header[-1].offset - 1] in SEPARATORS
    is_named_index = bool(header) and _name(header[0]) in _INDEX_NAMES
    if widths == {1} and ((header_has_more and _counts(first)) or (is_named_index and _is_numbering(first))):
        page.refuse("it has an index column, and no symbols beside it")
    if widths == {1, 2} and len(body) == length and _is_numbering(first):
        page.refuse("there is no symbol beside this index", min(body, key=len)[0].offset)
    if len(widths) != 1 or widths == {1}:
        return body
    rest = [row[1:] for row in body]
    if all(map(_is_label, first)):
        return rest
    if len(body) == 1:
        return rest if header and len(rest[0]) == length and _counts(first) else body
    if widths == {2} and not header and all(_is_decimal(page, row) for row in body):
        page.refuse("these commas might be decimal marks; add a header row if they are not", first[0].offset)
    if _counts(first) and len(body) == length:
        return rest
    if widths == {2} and _counts(first) and (header or len(body) > 2):
        page.refuse(f"the first column looks like an index, and the other has {len(body):,} symbols, not {length:,}")
    if len(body) == length and not header:
        page.refuse("if the first column is an index, it must count up from 0 or 1", first[0].offset)
    return body


def _is_decimal(page: Page, pair: Row) -> bool:
    return page.text[pair[1].offset - 1] == "," and not pair[1].text.strip("0")


def _is_grid(body: list[Row]) -> bool:
    widths = {len(row) for row in body}
    return len(body) > 1 and len(widths) == 1 and widths != {1}


def _one_column(page: Page, header: Row, body: list[Row], what: str) -> Row:
    """Of several columns, the one that is headed "word" or "message", or else "symbol" or the like."""
    width = len(body[0])
    names = [_name(cell) for cell in header[-width:]]
    wanted = [i for i, name in enumerate(names) if name == what or (name in _SYMBOL_NAMES and what not in names)]
    if len(names) != width or len(wanted) != 1:
        page.refuse(f"it has {width:,} columns of {len(body):,} rows; keep one row or column, or head one {what!r}")
    return [row[wanted[0]] for row in body]


def table_cells(page: Page, rows: list[Row], length: int, what: str) -> Row:
    """The cells that hold the symbols: one row, one column, or all values in reading order."""
    rows = _without_margin(rows)
    start = 0
    while start < len(rows) - 1 and _is_heading(rows[start]):
        start += 1
    start += _numbers_the_columns(rows[start:], length)
    header = _filled(rows[start - 1]) if start else []
    body = [values(page, row) for row in _without_margin(rows[start:])]
    if _is_grid(body) and len(body) == length:
        header = _with_blank_name(page, header, len(body[0]))
    body = _in_order(page, header, body, length, what)
    body = _without_index(page, body, header, length)
    if _is_grid(body) and (length in (len(body), len(body[0])) or len(header) >= len(body[0])):
        return _one_column(page, header, body, what)
    cells = [cell for row in body for cell in row]
    if len(cells) == length + 1 and _counts(cells[:1]) and is_number(cells[-1].text):
        part = "an index" if len(body) == 1 else "a header row"
        count = f"a {what} of this code has {length:,} symbols, and this has {length + 1:,}"
        page.refuse(f"{count}; if the first is {part}, remove it")
    return cells
