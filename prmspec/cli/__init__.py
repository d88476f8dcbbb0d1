"""The command line. Commands import their machinery when they run, so that `--help` is immediate."""

import signal
import sys
from types import FrameType
from typing import Any

import click

from prmspec import __version__
from prmspec.cli import checking, codes, failures, tools
from prmspec.storage.files import UserError, own_fault, printable
from prmspec.storage.streams import forgive_closed_streams


def _interrupt(number: int, frame: FrameType | None) -> None:
    raise KeyboardInterrupt


def _refusals() -> tuple[type[Exception], ...]:
    """Only code that has loaded the reference can raise its errors."""
    errors = sys.modules.get("prmspec.reference.errors")
    return (UserError, errors.InvalidInput, errors.BeyondLimits) if errors else (UserError,)


class _Main(click.Group):
    def main(self, *arguments: Any, **options: Any) -> Any:
        forgive_closed_streams()
        return super().main(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        signal.signal(signal.SIGTERM, _interrupt)
        try:
            return super().invoke(ctx)
        except _refusals() as error:
            click.echo(f"prmspec: {printable(str(error))}", err=True)
            sys.exit(2)
        except click.Abort:  # a question that got no answer
            click.echo("\nprmspec: nothing was run", err=True)
            sys.exit(2)
        except KeyboardInterrupt:
            click.echo("prmspec: interrupted", err=True)
            sys.exit(130)
        except (click.ClickException, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception:  # Python would exit with status 1, which says that the implementation is wrong
            click.echo(printable(str(own_fault())), err=True)
            sys.exit(2)


@click.group(cls=_Main, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="prmspec")
def main() -> None:
    """The executable specification of "Efficiently list-decodable punctured Reed-Muller codes"."""


for _command in (*checking.COMMANDS, *failures.COMMANDS, *tools.COMMANDS, codes.code):
    main.add_command(_command)
