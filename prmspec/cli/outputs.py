"""The report files of `prmspec check`. However a run ends, an older report must not be mistaken for its result."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

import click

from prmspec.storage.files import SCRIPT_SUFFIXES, UserError, is_stream, remove


def remove_old_reports(flags: Mapping[str, Path | None], config: Path | None) -> None:
    """Delete the report files that the flags name, and then those that the settings name.

    This works even if other keys of the settings are invalid.
    """
    from prmspec.harness.settings import REPORTS, stored_reports

    def remove_unless_input(path: Path | None) -> None:
        """Keep inputs, TOML files and scripts, since the user may have named one as a report by mistake."""
        named_as_input = path in (config, flags.get("known_failures"))
        if path and not named_as_input and path.suffix not in {".toml", *SCRIPT_SUFFIXES}:
            remove(path)

    for form in REPORTS.values():
        remove_unless_input(flags.get(form))
    for form, path in stored_reports(config).items():
        if not flags.get(form):
            remove_unless_input(path)


def require_separate(reports: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Refuse a report that would overwrite another, or a file that the run reads."""
    taken = {path.resolve(): "the run reads it" for path in inputs if path and path.exists()}
    for path in reports:
        if path is None or is_stream(path):
            continue
        if cause := taken.get(path.resolve()):
            raise UserError(f"cannot write a report to {path}: {cause}")
        taken[path.resolve()] = "another report goes there"


class ReportingCommand(click.Command):
    """A command that deletes the old reports even if its flags cannot be parsed, since that run has failed too."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        given = list(args)
        try:
            return super().parse_args(ctx, args)
        except click.UsageError:
            lenient = click.Context(self, resilient_parsing=True, ignore_unknown_options=True)
            values, _, _ = self.make_parser(lenient).parse_args(given)
            paths = {name: Path(value) for name, value in values.items() if isinstance(value, str) and value}
            if values.get("only_list") is not True:
                with suppress(UserError):
                    remove_old_reports(paths, paths.get("config"))
            raise
