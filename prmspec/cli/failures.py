"""The commands that work on saved failures."""

import json
import os
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from prmspec.cli import options
from prmspec.cli.checking import SUITE_NAME
from prmspec.storage.files import UserError, printable

if TYPE_CHECKING:
    from prmspec.harness.results import Replay
    from prmspec.harness.settings import Settings


def _replay_settings(saved: "Replay", flags: dict[str, Any]) -> "Settings":
    """The settings for a replay, which name the implementation to run. The flags override the file.

    A replay file may come from anyone, and names a command. So at a terminal the user is asked first, unless that
    command is the configured one, or their own run wrote the file.
    """
    from prmspec.harness.replays import is_own
    from prmspec.harness.settings import Settings, load_settings, override

    settings = override(Settings(**dict(saved.target)), flags)
    if flags["impl"] or flags["cmd"] or not (settings.impl or settings.cmd):
        return settings
    try:
        configured = load_settings()
    except UserError:  # a replay does not depend on the settings
        configured = Settings()
    if (configured.impl, configured.cmd) == (settings.impl, settings.cmd):
        return settings.started_in(configured.directory)
    if os.isatty(0) and not is_own(saved):
        verb = "run the command" if settings.cmd else "import and run"
        click.echo(printable(f"This file asks to {verb} {json.dumps(settings.cmd or settings.impl)}"), err=True)
        if not click.confirm("It is not the configured one, and no run of yours wrote it here. Go on?", err=True):
            raise UserError("nothing was run; name the implementation with --impl or --cmd")
    return settings


@click.command()
@click.argument("file", type=options.FILE)
@options.target
def replay(file: Path, **flags: Any) -> None:
    """Run a saved failure again. Exits 1 if it still fails, and 0 if it passes.

    Without --impl or --cmd, this runs the implementation that FILE names. At a terminal it asks first,
    unless that is the configured one or your own run wrote FILE.
    """
    from prmspec.harness import runner
    from prmspec.harness.known import stored_check
    from prmspec.harness.results import Replay
    from prmspec.harness.tally import untested
    from prmspec.reports.failures import failure_text
    from prmspec.spec_tests.catalogue import SUITE

    saved = Replay.read(file)
    wanted = stored_check(SUITE, saved.check, saved.failure, file)
    settings = _replay_settings(saved, flags)
    click.echo(printable(f"Replaying {wanted.id} on {settings.description}").replace("\n", "\\n"), err=True)
    outcome = runner.replay(SUITE_NAME, settings, saved)
    if outcome.failure:
        result = untested(wanted, "").model_copy(update={"status": "failed", "failure": outcome.failure})
        click.echo(failure_text(result))
        sys.exit(1)
    if outcome.ending == "not offered":
        raise UserError(f"{outcome.reason} is not offered, so nothing was tested")
    if outcome.ending != "judged":
        raise UserError(f"the case was not tested: {outcome.ending}: {outcome.reason}")
    click.echo(f"PASSED {wanted.id}")


def _where(texts: tuple[str, ...]) -> dict[str, Any]:
    """Parse the `--where` options. Two bounds on one name make a range, and several values mean any one of them."""
    conditions: dict[str, Any] = {}
    for text in texts:
        match = re.fullmatch(r"\s*(\w+)\s*(?:(=|<=|>=)\s*(-?[0-9]{1,400})|=\s*([A-Za-z].*?))\s*", text)
        if not match:
            raise UserError(f"--where takes NAME=VALUE, NAME<=NUMBER or NAME>=NUMBER, and {text!r} is none of these")
        name, sign, number, word = match.groups()
        value = word or int(number)
        earlier = conditions.get(name)
        if earlier is not None and isinstance(earlier, dict) != (sign in ("<=", ">=")):
            raise UserError(f"--where gives {name} both a value and a bound")
        if sign in ("<=", ">="):
            bounds = conditions.setdefault(name, {})
            side, stricter = ("max", min) if sign == "<=" else ("min", max)
            bounds[side] = stricter(value, bounds.get(side, value))
        elif earlier is None:
            conditions[name] = value
        else:
            conditions[name] = [*earlier, value] if isinstance(earlier, list) else [earlier, value]
    return conditions


@click.command()
@click.argument("replays", nargs=-1, required=True, type=options.FILE)
@click.option("--reason", required=True, help="Why these failures are forgiven.")
@click.option("--where", multiple=True, metavar="CONDITION", help="Forgive only cases such as k=1 or 'length>=256'.")
@click.option("--message", metavar="TEXT", help="Forgive only failures whose message holds this.")
@click.option("--covers", multiple=True, metavar="NAME", help="Forgive the same in this check, method or pattern too.")
@click.option("--intermittent", is_flag=True, help="The stored case may pass.")
@options.file("--file", default="known-failures.toml", show_default=True, help="The list to add them to.")
def known(replays: tuple[Path, ...], reason: str, where: tuple[str, ...], file: Path, **scope: Any) -> None:
    """Add saved failures to a list of known failures. Each entry forgives one kind of failure."""
    from prmspec.harness.known import add_known_failures
    from prmspec.harness.results import Replay
    from prmspec.spec_tests.catalogue import SUITE

    saved = [Replay.read(path) for path in replays]
    added = add_known_failures(SUITE, file, saved, reason, where=_where(where), **scope)
    click.echo(
        printable(f"Added {added} to {file}, in place of any entry for the same cases. Use it with --known-failures.")
    )
    if not (where or scope["message"]):
        click.echo("Without --where, an entry forgives any failure of its kind in the checks that it covers.")


COMMANDS = [replay, known]
