"""Options that several commands share."""

from collections.abc import Callable
from functools import reduce
from pathlib import Path
from typing import Any

import click

FILE = click.Path(path_type=Path, allow_dash=True)
Decorator = Callable[[Any], Any]


def together(*options: Decorator) -> Decorator:
    """One decorator that adds all these options, in this order."""
    return lambda command: reduce(lambda inner, option: option(inner), reversed(options), command)


def file(*names: str, help: str, **more: Any) -> Decorator:
    return click.option(*names, type=FILE, metavar="FILE", help=help, **more)


impl = click.option("--impl", metavar="MODULE:ATTR", help="A Python implementation.")
plain = click.option("--plain", is_flag=True, default=None, help="Turn the reference's tuned routines off.")
target = together(
    impl,
    plain,
    click.option("--cmd", metavar="COMMAND", help="A command that speaks the protocol. No shell reads it."),
    click.option("--in-process", is_flag=True, default=None, help="Run --impl inside the worker, for debuggers."),
    click.option("--timeout", type=float, metavar="SECONDS", help="For each request.  [default: 20]"),
    click.option("--start-timeout", type=float, metavar="SECONDS", help="For the answer to hello.  [default: 60]"),
)
reports = together(
    file("--json", "json_file", help="Write the report as JSON."),
    file("--junit", help="Write it as JUnit XML."),
    file("--html", help="Write it as one self-contained page."),
    file("--markdown", help="Write a summary in Markdown."),
)
verbose = click.option("-v", "--verbose", is_flag=True, help="Print the full tables, by statement and by method.")
