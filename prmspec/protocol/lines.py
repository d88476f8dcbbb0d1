"""One message as one line of JSON. pydantic's routines are several times faster than Python's on long vectors."""

import json
from typing import Any, NoReturn

from pydantic_core import from_json, to_json


def _not_json(constant: str) -> NoReturn:
    raise ValueError(f"{constant} is no JSON value")


def parse_line(line: bytes) -> Any:
    try:
        return from_json(line, allow_inf_nan=False)
    except ValueError:  # Python's parser takes a little more, such as a byte-order mark, and words the error
        return json.loads(line.decode("utf-8-sig"), parse_constant=_not_json)


def request_line(number: int, method: str, params: dict[str, Any]) -> bytes:
    request = {"jsonrpc": "2.0", "id": number, "method": method, "params": params}
    if "code" in params:  # it is the implementation's own, and may hold any text
        return json.dumps(request, separators=(",", ":")).encode() + b"\n"
    return to_json(request) + b"\n"
