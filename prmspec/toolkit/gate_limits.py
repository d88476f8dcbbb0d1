"""`prmspec limits`: an implementation's limits, as the table that a gate's owner keeps."""

import json
from textwrap import wrap
from typing import Any

from prmspec.interface import Limits
from prmspec.storage.wide_numbers import to_toml


def _entry(key: str, value: Any) -> list[str]:
    """Numbers, strings and lists of them are written in TOML as in JSON."""
    name = key.replace("_", "-")
    if key == "fields":
        rows = [f"    {{ p = {json.dumps(field['p'])}, modulus = {json.dumps(field['modulus'])} }}," for field in value]
    elif key == "point_sets":
        rows = []
        for points in value:
            text = f"{json.dumps(points)},"
            rows += wrap(text, 120, initial_indent=" " * 4, subsequent_indent=" " * 5, break_long_words=False)
    else:
        return [f"{name} = {json.dumps(value)}"]
    return [f"{name} = [", *rows, "]"]


def limits_table(limits: Limits) -> str:
    """For limits whose types were checked. It starts with an empty line, as the file's last line may have no end."""
    lines = ["", "[tool.prmspec.limits]"]
    for key, value in to_toml(limits).items():
        lines += _entry(key, value)
    return "\n".join(lines)
