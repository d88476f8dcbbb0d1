"""The parts of the docs that are made from the code. Run this to write them; the tests see that they are current."""

from functools import cache
from math import log2
from pathlib import Path

from wrong.axes import HEIGHTS

from prmspec.audit import run
from prmspec.audit.pages import errata, web
from prmspec.protocol.methods import HELLO, METHODS
from prmspec.spec_tests.catalogue import CHECKS
from prmspec.storage.files import json_text
from prmspec.toolkit.schemas import all_schemas

DOCS = Path(__file__).parent.parent / "docs"


@cache
def whole_audit():
    return run.audit(run.select(), False, lambda *_: None, whole=True)


def methods_table():
    def keys(names):
        return ", ".join(f"`{name}`{'?' * optional}" for name, optional in names.items())

    yield from ["| Method | Parameters | Result | Meaning |", "|---|---|---|---|"]
    for method in [HELLO, *METHODS.values()]:
        result = {name: name in method.returns.__optional_keys__ for name in method.returns.__annotations__}
        yield f"| `{method.name}` | {keys(method.optional)} | {keys(result)} | {method.summary} |"


def checks_table():
    yield from ["| Check | Statement | Claim |", "|---|---|---|"]
    for c in CHECKS.values():
        if not c.id.endswith("/invalid"):
            marks = " (optional)" * c.optional + " (not in `quick`)" * c.heavy + " (may decline)" * c.may_decline
            yield f"| `{c.id}` | {c.statement} | {c.claim}{marks} |"


def heights_table():
    def shown(size):
        return f"{size:,}" if size < 10**6 else f"about 2^{round(log2(size))}"

    yield from ["| Method | Axes, and the size that `quick` reaches or passes on each, on the reference |", "|---|---|"]
    for method, heights in HEIGHTS.items():
        yield f"| `{method}` | {'; '.join(f'`{axis}` {shown(size)}' for axis, size in heights.items())} |"


def files():
    tables = {"protocol.md": {"generated": methods_table()}}
    tables["checks.md"] = {"generated": checks_table(), "heights": heights_table()}
    for name, by_marker in tables.items():
        text = (DOCS / name).read_text()
        for marker, rows in by_marker.items():
            before, _, rest = text.partition(f"<!-- {marker} -->")
            text = before + "\n".join([f"<!-- {marker} -->", *rows, rest[rest.index("<!-- end -->") :]])
        yield DOCS / name, text
    for name, schema in all_schemas().items():
        yield DOCS / "schemas" / name, json_text(schema)


if __name__ == "__main__":
    (DOCS / "schemas").mkdir(exist_ok=True)
    from_the_audit = {DOCS / "errata.md": errata.markdown, DOCS / "rates.svg": web.picture}
    for path, text in [*files(), *((path, write(whole_audit())) for path, write in from_the_audit.items())]:
        path.write_text(text)
