"""`prmspec code`: the options. The work is in `prmspec.workbench`."""

import re
import sys
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from prmspec.cli import options
from prmspec.storage.files import UserError, check_writable


def _fraction(ctx: click.Context, param: click.Parameter, text: str | None) -> Fraction | None:
    if text is not None and not re.fullmatch(r"[0-9]{0,20}\.?[0-9]{1,20}|[0-9]{1,20}/[1-9][0-9]{0,20}", text):
        raise click.BadParameter(f"{text!r} is not a number such as 0.25 or 1/4")
    return None if text is None else Fraction(text)


def _integers(ctx: click.Context, param: click.Parameter, text: str | None) -> tuple[int, ...] | None:
    if text is not None and not re.fullmatch(r"\s*[0-9]{1,18}([,\s]+[0-9]{1,18})*\s*", text):
        raise click.BadParameter(f"{text!r} is not a list such as 11,12,46")
    return None if text is None else tuple(map(int, re.findall("[0-9]+", text)))


def _writable(ctx: click.Context, param: click.Parameter, path: Path | None) -> Path | None:
    check_writable(path)
    return path


def _shape(required: bool) -> options.Decorator:
    return options.together(
        click.option("--q", type=int, required=required, help="The size of the alphabet."),
        click.option("--n", type=int, required=required, help="The number of variables."),
        click.option("--d", type=int, required=required, help="The degree."),
    )


_goal = options.together(
    click.option("--distance", type=int, help="The wanted minimum distance."),
    click.option("--eps", callback=_fraction, metavar="FRACTION", help="The wanted relative distance is 1 - eps."),
    click.option("--construction", type=click.IntRange(1, 2), help="Construction I or II."),
)
_output = options.file("-o", "--output", default="-", callback=_writable, help="[default: standard output]")
_seed = click.option("--seed", type=int, default=0, show_default=True)
_code = click.argument("code", type=options.FILE)


@click.group()
def code() -> None:
    """Plan, build, encode, corrupt, decode, export and verify the paper's codes."""


def _run(name: str, arguments: dict[str, Any]) -> Any:
    module, function = name.split(".")
    try:
        return getattr(import_module(f"prmspec.workbench.{module}"), function)(**arguments)
    except MemoryError:
        raise UserError("there is not enough memory for this code; the limits are set for 4 GB") from None


@code.command()
@_shape(True)
@_goal
@click.option("--seed", type=int, default=0, show_default=True, help="For the generic functions.")
def plan(**arguments: Any) -> None:
    """Show the shortest code that the planner can prove, beside the paper's, a generic and an explicit one."""
    _run("planning.plan", arguments)


@code.command()
@click.option("--example", type=click.IntRange(1, 2), help="The paper's Example 1 or 2.")
@_shape(False)
@_goal
@click.option("--planner", is_flag=True, help="With --eps: the planner's code, and not the paper's.")
@click.option("--family", metavar="NAME", help="A curve of your choice, such as line, hermitian or tower.")
@click.option("--level", type=int, help="With --family tower.")
@click.option("--pole-orders", callback=_integers, metavar="A,B,...", help="With --family.  [default: the paper's]")
@click.option("--places", type=int, help="With --family: how many places to use.  [default: all]")
@click.option("--explicit", is_flag=True, help="Find the functions by interpolation, with no search and no chance.")
@click.option("--generic", is_flag=True, help="Draw the functions at random, and prove the code by a rank.")
@click.option("--seed", type=int, help="With --generic.  [default: 0]")
@_output
def build(**arguments: Any) -> None:
    """Build a code and save it as JSON.

    Give one of --example; --eps, for Corollary 6.2 or 6.4, repaired; --distance, for the planner; or --family.
    With --explicit or --generic, --eps and --distance give the shortest code of that kind.
    """
    _run("building.build", arguments)


@code.command()
@_shape(True)
@click.option("--length", type=click.IntRange(1), required=True, help="The number of points.")
@_seed
@options.file("-o", "--output", callback=_writable, help="Save the code.")
def random(**arguments: Any) -> None:
    """Puncture at random (Section 2), and find the exact distance and largest lists. For small codes."""
    _run("commands.random_code", arguments)


@code.command()
@_code
@click.argument("message", type=options.FILE)
@_output
def encode(**arguments: Any) -> None:
    """Encode the MESSAGE in a file ("-" for standard input)."""
    _run("commands.encode", arguments)


@code.command()
@_code
@_seed
@_output
def message(**arguments: Any) -> None:
    """Write a random message."""
    _run("commands.random_message", arguments)


@code.command()
@_code
@click.argument("word", type=options.FILE)
@click.option("--errors", type=int, required=True, help="Exactly how many symbols to change.")
@click.option(
    "--pattern",
    type=click.Choice(["random", "burst", "first", "last", "ends", "blocks"]),
    default="random",
    show_default=True,
    help="'blocks' misleads as many inner blocks of Construction II as it can.",
)
@_seed
@_output
def corrupt(**arguments: Any) -> None:
    """Put errors in a WORD."""
    _run("commands.corrupt", arguments)


@code.command()
@_code
@click.argument("word", type=options.FILE)
@click.option("--radius", type=int, required=True, help="The most errors to allow.")
@click.option("--paper", is_flag=True, help="Use Theorem 7.4's decoder, and never the soft-decision one.")
@_output
def decode(**arguments: Any) -> None:
    """List every message within the radius of a WORD, as JSON."""
    _run("commands.decode", arguments)


@code.command()
@_code
@click.option("--what", type=click.Choice(["generator", "points"]), default="generator", show_default=True)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(["csv", "npy", "sage", "gap"]),
    help="[default: by the output's suffix, or csv]",
)
@_output
def export(**arguments: Any) -> None:
    """Write the generator matrix or the points of a CODE, as a table or as a script for Sage or GAP."""
    _run("exporting.export", arguments)


@code.command()
@_code
def verify(**arguments: Any) -> None:
    """Prove the length, dimension and distance that a CODE states, without trusting its builder.

    The exit status is 0 if all three are proved, 1 if not, and 2 if the file cannot be read or is past a limit.
    """
    if not _run("verifying.verify", arguments):
        sys.exit(1)
