"""The audit, and the commands that write files for implementers."""

from pathlib import Path
from typing import Any

import click

from prmspec.cli import options
from prmspec.storage.files import check_writable, json_text, printable, write_text


@click.command()
@click.argument("claims", nargs=-1)
@click.option("--deep", is_flag=True, help="Search wider ranges.")
@click.option("--list", "only_list", is_flag=True, help="List the claims, and audit none.")
@options.file("--json", "json_file", help="Write the audit as JSON.")
@options.file("--html", help="Write it as one self-contained page.")
@options.file("--markdown", help="Write the errata in Markdown.")
@options.file("--svg", help="Draw our rates for Theorem 1.1 against the paper's.")
def audit(claims: tuple[str, ...], deep: bool, only_list: bool, **paths: Path | None) -> None:
    """Give a verdict on each statement of the paper, or on the CLAIMS named by id.

    Exits 0 if the audit ran, whatever it finds.
    """
    from prmspec.audit import run
    from prmspec.audit.pages import errata, terminal, web
    from prmspec.reports.terminal import steps

    chosen = run.select(claims)
    if only_list:
        terminal.list_claims(chosen)
        return
    check_writable(*paths.values())
    with steps(quiet=True) as step:
        result = run.audit(chosen, deep, step, whole=not claims)
    terminal.show(result, stderr=Path("-") in paths.values())
    writers = {"json_file": json_text, "html": web.html, "markdown": errata.markdown, "svg": web.picture}
    for form, path in paths.items():
        if path:
            write_text(path, writers[form](result))


@click.command()
@click.argument("methods", nargs=-1)
@options.file("-o", "--output", default="-", help="[default: standard output]")
@options.file("--schema", help="Write the file's JSON Schema too.")
def vectors(methods: tuple[str, ...], output: Path, schema: Path | None) -> None:
    """Export test vectors for the METHODS whose answer is unique; for all of them by default."""
    from prmspec.toolkit.vectors import Vectors, export

    check_writable(output, schema)
    export(methods).write(output)
    if schema:
        write_text(schema, json_text(Vectors.schema_document()))


@click.command()
@click.argument("folder", type=options.FILE, metavar="DIR")
def schemas(folder: Path) -> None:
    """Write JSON Schemas for the protocol's messages and for prmspec's files."""
    from prmspec.toolkit.schemas import all_schemas

    written = all_schemas()
    for name, schema in written.items():
        write_text(folder / name, json_text(schema))
    click.echo(printable(f"Wrote {len(written)} schemas to {folder}"))


@click.command()
@click.argument("folder", type=options.FILE, metavar="DIR")
@click.option("--language", type=click.Choice(["python", "javascript", "cpp"]), default="python", show_default=True)
def new(folder: Path, language: str) -> None:
    """Start an implementation in DIR, with one method filled in."""
    from prmspec.toolkit.starter import write_starter

    names = write_starter(folder, language)
    click.echo(printable(f"Wrote {', '.join(names)} to {folder}. Go there and run `prmspec check`."))


@click.command()
@options.target
@options.file("--config", help="The file with [tool.prmspec].  [default: pyproject.toml]")
def limits(config: Path | None, **flags: Any) -> None:
    """Print the limits that an implementation declares, as a table to append to pyproject.toml.

    With that table, --require asks for what the implementation takes today, whatever it declares later.
    """
    from prmspec.harness.greeting import read_greeting
    from prmspec.harness.settings import load_settings
    from prmspec.protocol.client import Client
    from prmspec.toolkit.gate_limits import limits_table

    with Client(load_settings(config, **flags).target) as client:
        greeting = read_greeting(client.greet())
    for warning in greeting.warnings:
        click.echo(printable(f"Note: {warning}"), err=True)
    click.echo(limits_table(greeting.limits))


COMMANDS = [audit, vectors, schemas, new, limits]
