"""Integers of more than 64 bits in TOML. Other tools reject a file that has one, so they are written as strings."""

import re
from typing import Any


def _mapped(value: Any, change: Any) -> Any:
    if isinstance(value, dict):
        return {key: _mapped(item, change) for key, item in value.items()}
    return [_mapped(item, change) for item in value] if isinstance(value, list) else change(value)


def _is_wide(number: int) -> bool:
    return not -(2**63) <= number < 2**63


def to_toml(value: Any) -> Any:
    return _mapped(value, lambda item: str(item) if type(item) is int and _is_wide(item) else item)


def from_toml(value: Any) -> Any:
    def read(item: Any) -> Any:
        is_number = isinstance(item, str) and re.fullmatch(r"-?[0-9]{19,4000}", item)
        return int(item) if is_number and _is_wide(int(item)) else item

    return _mapped(value, read)
