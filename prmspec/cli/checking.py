"""The commands that test an implementation."""

import re
import sys
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import click

from prmspec.cli import options, outputs
from prmspec.cli.fast_imports import importing
from prmspec.storage.files import UserError, check_writable, is_stdout, remove, write_text

if TYPE_CHECKING:
    from prmspec.harness.results import CheckResult, Report
    from prmspec.reports.checking import RunDisplay

SUITE_NAME = "prmspec.spec_tests.catalogue:SUITE"  # for the workers, which import it themselves


def _finish(report: "Report", paths: dict[str, Path | None], display: "RunDisplay") -> NoReturn:
    """The files come first, and one that cannot be written does not cost the others."""
    from prmspec.reports import documents

    errors = []
    for form, path in paths.items():
        try:
            if path:
                write_text(path, getattr(documents, form.removesuffix("_file"))(report))
        except UserError as error:
            errors.append(error)
    display.finish(report)
    if errors:
        raise errors[0]
    sys.exit(report.exit_status)


def _display(paths: dict[str, Path | None], verbose: bool) -> "RunDisplay":
    from prmspec.reports.checking import RunDisplay

    return RunDisplay(stderr=any(map(is_stdout, paths.values())), verbose=verbose)


def _reach(texts: tuple[str, ...]) -> dict[str, int]:
    wanted: dict[str, int] = {}
    for text in texts:
        match = re.fullmatch(r"([\w.]+):([\w-]+)=([0-9]{1,400})", text)
        if not match:
            raise UserError(f"--reach takes METHOD:AXIS=SIZE, such as rs.list_decode:length=255, and not {text!r}")
        name = f"{match[1]}.{match[2]}"
        wanted[name] = max(int(match[3]), wanted.get(name, 0))
    return wanted


def _shard(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    match = re.fullmatch(r"([0-9]{1,6})/([0-9]{1,6})", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise UserError(f"--shard takes I/N, with I from 1 to N, and {text!r} is not that")
    return int(match[1]), int(match[2])


@click.command(cls=outputs.ReportingCommand)
@options.target
@click.option("--profile", type=click.Choice(["quick", "ci", "deep"]), help="How much to try.  [default: quick]")
@click.option("--seed", type=int, metavar="N", help="[default: 0 for ci and for shards, and else random]")
@click.option("--select", multiple=True, metavar="NAME", help="Run only this check id, method or statement.")
@click.option("--require", multiple=True, metavar="NAME", help="Fail unless this is tested in full; or 'all'.")
@click.option("--reach", multiple=True, metavar="METHOD:AXIS=SIZE", help="Fail unless a case this large is judged.")
@click.option("--list", "only_list", is_flag=True, help="List the selected checks, and run none.")
@options.file("--known-failures", help="Failures to forgive; see `prmspec known`.")
@click.option("--failures", type=options.FILE, metavar="DIR", help="For replay files.  [default: .prmspec/failures]")
@options.reports
@options.verbose
@click.option("--workers", type=int, metavar="N", help="[default: the number of cores, up to 8]")
@click.option("--shard", metavar="I/N", help="Run part I of N; see `prmspec merge`.")
@click.option("--run-id", metavar="TEXT", help="What shards must share to be merged.  [default: the CI's commit]")
@options.file("--config", help="The file with [tool.prmspec].  [default: the nearest pyproject.toml with it]")
def check(
    config: Path | None, only_list: bool, verbose: bool, shard: str | None, reach: tuple[str, ...], **flags: Any
) -> None:
    """Test an implementation against the paper; the reference, if none is named.

    Exits 0 if everything tested conforms, 1 if something does not, and 2 if it could not run or tested nothing.
    """
    with importing():
        if not only_list:
            outputs.remove_old_reports(flags, config)
        from prmspec.harness import runner
        from prmspec.harness.settings import REPORTS, load_settings
        from prmspec.harness.shards import sources
        from prmspec.reports import summary, terminal
        from prmspec.spec_tests.catalogue import SUITE

    settings = load_settings(config, **flags, reach=_reach(reach))
    if only_list:
        for each in SUITE.selected(settings.model_copy(update={"profile": "deep"})):
            marks = " (optional)" * each.optional + " (not in quick)" * each.heavy + " (may decline)" * each.may_decline
            click.echo(f"{each.id:<30} {each.statement:<14} {each.claim}{marks}")
        return
    paths = {form: getattr(settings, form) for form in REPORTS.values()}
    inputs = [config, Path("pyproject.toml"), settings.known_failures, *sources(settings)]
    outputs.require_separate(paths.values(), inputs)
    check_writable(*paths.values())
    for path in paths.values():
        remove(path)
    display = _display(paths, verbose)
    with terminal.steps() as step:

        def progress(result: "CheckResult", total: int) -> None:
            step(f"{result.id}: {summary.status(result)}", total, display.news_in(result))

        report = runner.run_suite(SUITE_NAME, settings, _shard(shard), progress)
    _finish(report, paths, display)


@click.command()
@options.impl
@options.plain
def serve(impl: str | None, plain: bool | None) -> None:
    """Speak the protocol on standard input and output; as the reference, if none is named."""
    with importing():
        from prmspec.protocol import server
        from prmspec.reference.seam import plain_only
    with plain_only() if plain else nullcontext():
        try:
            server.serve(impl or server.REFERENCE)
        except OSError as error:
            raise UserError(f"cannot use standard input and output: {error.strerror}") from None


@click.command()
@click.argument("shards", nargs=-1, required=True, type=options.FILE)
@options.reports
@options.verbose
def merge(shards: tuple[Path, ...], verbose: bool, **paths: Path | None) -> None:
    """Join the JSON reports of all shards into one. Exits as `check` does."""
    from prmspec.harness.results import Report
    from prmspec.harness.shards import merge as merged
    from prmspec.spec_tests.catalogue import SUITE

    outputs.require_separate(paths.values(), inputs=[])
    check_writable(*paths.values())
    for path in paths.values():
        if path and path.resolve() not in {shard.resolve() for shard in shards}:
            remove(path)
    _finish(
        merged(SUITE, [(path, Report.read(path)) for path in dict.fromkeys(shards)]), paths, _display(paths, verbose)
    )


COMMANDS = [check, serve, merge]
