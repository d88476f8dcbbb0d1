"""A word or a message from a file: JSON, .npy, a table, or what another system printed."""

import io
import re
import warnings
from pathlib import Path
from tokenize import TokenError
from typing import Any, NoReturn

import numpy as np
from numpy.lib import format as npy

from prmspec.reference import Field
from prmspec.storage.files import UserError, brief, decode_text, parse_json, read_bytes
from prmspec.workbench.progress import busy
from prmspec.workbench.words import positions, printing, symbols, tables
from prmspec.workbench.words.page import Page, Row

_LONG = 10**5  # from here on, speed matters more than naming the line and column
_PLAIN_LIST = re.compile(r"\[(?:(?:0|[1-9][0-9]{0,9}), )*+(?:0|[1-9][0-9]{0,9})\]\n?")  # as `encode` writes a word
_KEYS = ("word", "message", "messages")
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive, such as .npz or .xlsx",
    b"\xd0\xcf\x11\xe0": "an .xls workbook",
    b"\x1f\x8b": "compressed with gzip",
    b"MATLAB ": "a .mat file",
    b"\x89HDF": "an HDF5 file",
    b"PAR1": "a Parquet file",
    **dict.fromkeys([b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"], "a pickle, which is never loaded"),
}


def _refuse(where: object, cause: str) -> NoReturn:
    raise UserError(f"{where}: {cause}")


def _most_values(length: int) -> int:
    """More than a table of a few columns could hold. A larger file is refused before it fills the memory."""
    return 3 * length + 10**6


def _require_element(position: int, value: int, field: Field) -> int:
    if not 0 <= value < field.q:
        shown = brief(value, 40)
        raise UserError(f"symbol {position} is {shown}, and the elements of GF({field.q}) are 0 to {field.q - 1}")
    return value


def _from_list(entries: list[Any], source: Path, field: Field) -> list[int]:
    found = []
    for position, entry in enumerate(entries, 1):
        try:
            if type(entry) is str and symbols.is_number(entry):
                entry = symbols.integer(entry)
            if not (type(entry) is int or (type(entry) is float and entry.is_integer())):
                raise UserError(f"{brief(entry, 40)} is not an integer")
            found.append(_require_element(position, int(entry), field))
        except UserError as error:
            _refuse(f"{source}, entry {position}", str(error))
    return found


def _json_entries(value: Any, source: Path) -> list[Any]:
    """A row or a column; under a key that the protocol uses; or by position, as pandas writes it."""
    while True:
        if isinstance(value, dict):
            value = _inside_object(value, source)
        elif not isinstance(value, list):
            _refuse(source, "the JSON is not a list of integers")
        elif not value or not all(isinstance(row, list | dict) for row in value):
            return value
        elif len(value) == 1:
            value = value[0]
        elif all(len(row) == 1 for row in value):
            keys = [key for row in value if isinstance(row, dict) for key in row]
            value = [row[0] if isinstance(row, list) else next(iter(row.values())) for row in value]
            if len(set(keys)) > 1 and positions.numbers(keys):
                return _by_position(value, keys, source)
        else:
            _refuse(source, f"it holds {len(value):,} lists, and it is not clear which is meant")


def _by_position(entries: list[Any], labels: list[Any], source: Path) -> list[Any]:
    found = positions.numbers([str(label) for label in labels])
    if found is None or len(found) != len(entries):
        _refuse(source, "its positions are not one whole number for each symbol")
    try:
        return [entries[i] for i in positions.reading_order(found)]
    except UserError as error:
        _refuse(source, str(error))


def _in_order_of_positions(column: Any, table: dict[str, Any], source: Path) -> Any:
    """A column of a JSON table, sorted by another that has a position for each of its entries, if there is one."""
    if not isinstance(column, list | dict):
        return column
    beside: dict[str, Any] = {
        key.lower(): other for key, other in table.items() if type(other) is type(column) and len(other) == len(column)
    }
    names = sorted(beside.keys() & positions.POSITION_NAMES) or sorted(beside.keys() & positions.INDEX_NAMES)
    if not names or len(column) == 1:
        return column
    if isinstance(column, dict):  # as pandas writes it, with the row's label as the key in each column
        return _by_position(list(column.values()), [beside[names[0]].get(row) for row in column], source)
    return _by_position(_json_entries(column, source), beside[names[0]], source)


def _inside_object(value: dict[str, Any], source: Path) -> Any:
    keys = [key for key in _KEYS if key in value]
    if len(keys) == 1:
        return _in_order_of_positions(value[keys[0]], value, source)
    counted = [str(i) for i in range(len(value))]
    if value and value.keys() == set(counted):
        return [value[position] for position in counted]
    _refuse(source, 'a JSON object needs exactly one of the keys "word", "message" and "messages"')


def _npy_entries(data: bytes, source: Path, length: int) -> list[Any]:
    """Only the header goes to numpy, so nothing is unpickled, and a false shape allocates nothing."""
    stream = io.BytesIO(data)
    try:
        read_header = npy.read_array_header_1_0 if npy.read_magic(stream) == (1, 0) else npy.read_array_header_2_0
        with warnings.catch_warnings(action="ignore"):
            shape, _, dtype = read_header(stream)
    except (ValueError, TypeError, SyntaxError, IndexError, RecursionError, TokenError):
        _refuse(source, "the header of this .npy file is damaged")
    if dtype.hasobject:
        _refuse(source, "it holds pickled objects, which are never loaded; save an array of integers")
    if dtype.kind not in "iufb":
        _refuse(source, f"it holds values of the type {dtype}, and not integers")
    if [size for size in shape if size != 1] not in ([length], []):
        _refuse(source, f"its array has the shape {shape}, and one row or column of {length:,} symbols is needed")
    body = data[stream.tell() :]
    if len(body) != max(shape, default=1) * dtype.itemsize:
        _refuse(source, "its size is not the one that its header states: it is cut short, or holds several arrays")
    array = np.frombuffer(body, dtype)
    return list(array.astype({"b": int, "f": float}.get(dtype.kind, dtype)).tolist())


def _has_an_element_on_each_line(rows: list[Row], length: int) -> bool:
    """As a loop in Sage or GAP prints them. A lone letter on the first line alone may be a header."""
    if len(rows) != length or any(len(row) != 1 for row in rows):
        return False
    first, *others = (row[0].text for row in rows)
    return any(map(symbols.names_an_element, others)) or (symbols.names_an_element(first) and not first.isalnum())


def _from_text(page: Page, field: Field, length: int, what: str) -> list[int]:
    printing.remove_decorations(page, field)
    is_list = printing.remove_brackets(page, field)
    rows = page.rows(_most_values(length))
    is_list = is_list or _has_an_element_on_each_line(rows, length)
    if is_list:
        cells = [cell for row in rows for cell in tables.values(page, row)]
    else:
        cells = tables.table_cells(page, rows, length, what)
    read = symbols.Elements(field).read if is_list else symbols.integer
    found = []
    for position, cell in enumerate(cells, 1):
        try:
            found.append(_require_element(position, read(cell.text), field))
        except UserError as error:
            page.refuse(str(error), cell.offset)
    return found


def _symbols(data: bytes, path: Path, field: Field, length: int, what: str) -> list[int]:
    if data.startswith(npy.MAGIC_PREFIX):
        return _from_list(_npy_entries(data, path, length), path, field)
    for mark, kind in _OTHER_FORMATS.items():
        if data.startswith(mark):
            _refuse(path, f"this is {kind}; save the {what} as CSV, JSON or .npy")
    text = re.sub(r"^(?:```\w*|//.*)$", "", decode_text(data, path), flags=re.MULTILINE)  # fences, and lines of comment
    if sum(map(text.count, ",[(")) > 2 * _most_values(length):
        _refuse(path, f"it is far too long for a {what} of this code")
    if length > _LONG and _PLAIN_LIST.fullmatch(text):
        return _from_list(parse_json(text, path), path, field)
    if not re.match(r"""\s*+(?:\[\s*+)?\{\s*+(?:["'}/]|[A-Za-z_]+\s*:)""", text):
        return _from_text(Page(text, path), field, length, what)
    if '"' not in text:
        text = text.replace("'", '"')  # as Python prints a dictionary
    return _from_list(_json_entries(parse_json(text, path), path), path, field)


def read_symbols(path: Path, field: Field, length: int, what: str) -> list[int]:
    """`length` elements of the field. `what` is "word" or "message"."""
    data = read_bytes(path)
    with busy(f"reading the {what}"):
        found = _symbols(data, path, field, length, what)
    if len(found) != length:
        _refuse(path, f"a {what} of this code has {length:,} symbols, and this has {len(found):,}")
    return found
