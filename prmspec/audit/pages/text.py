"""The audit's texts hold LaTeX between dollar signs, and ids of claims. Here they are set for each medium."""

import json
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from markupsafe import Markup

from prmspec.audit.pages.typesetting import typeset

CLAIM_ID = re.compile(r"\b((?:abstract(?=/)|[a-z]+-\d(?:\.\d)?)(?:/[a-z-]*[a-z])?)")
_SIGNS = {"le": "<=", "ge": ">=", "times": "x", "cdot": "*", "cdots": "...", "dots": "..."}
_WORDS = [
    (r"\\l(ceil|floor) ", r"\1("),
    (r" \\r(ceil|floor)", ")"),
    (r"(?<=[A-Za-z])\\", r" \\"),
    (r"\\varepsilon", "eps"),
    (r"\\infty", "inf"),
    (r"\\,", " "),
]
_GROUPS = [  # each takes away one innermost pair of braces, or two
    (r"\\math(?:rm|cal|bb)\{(\w+)\}", r"\1"),
    (r"\\binom\{([^{}]*)\}\{([^{}]*)\}", r"C(\1, \2)"),
    (r"([\^_])\{(\w+)\}", r"\1\2"),
    (r"\{([^{}]*)\}", r"(\1)"),
]


def plain(text: str) -> str:
    """LaTeX as one would type it."""
    text = re.sub(rf"\\({'|'.join(_SIGNS)})\b", lambda found: _SIGNS[found[1]], text)
    for pattern, replacement in _WORDS:
        text = re.sub(pattern, replacement, text)
    for pattern, replacement in _GROUPS * 3:
        text = re.sub(pattern, replacement, text)
    return re.sub(r"[\\$]", "", text)


def html(text: str, link: Callable[[str], Markup]) -> Markup:
    def prose(part: str) -> Markup:
        return Markup("").join(link(piece) if i % 2 else piece for i, piece in enumerate(CLAIM_ID.split(part)))

    return Markup("").join(typeset(part) if i % 2 else prose(part) for i, part in enumerate(text.split("$")))


def markdown(text: str) -> str:
    """Ids become code, but only in prose: r-1 in a formula looks like one. A bar would end a table's cell."""
    parts = (part if i % 2 else CLAIM_ID.sub(r"`\1`", part) for i, part in enumerate(text.split("$")))
    return "$".join(parts).replace("|", r"\vert ")


def polynomial(typed: str) -> str:
    """As LaTeX, from a form such as "1 x1^2 + 8 x1 x10"."""
    return re.sub(r"x(\d+)", r"x_{\1}", re.sub(r"\b1 x", "x", typed))


def value(item: object) -> str:
    if isinstance(item, float):
        return f"{item:.4g}"
    return str(item) if isinstance(item, str | Fraction) else json.dumps(item, default=int)


def facts(found: dict[str, Any]) -> str:
    return "; ".join(f"{key.replace('_', ' ')} = {value(item)}" for key, item in found.items())
