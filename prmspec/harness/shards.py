"""Splitting a run among machines, and joining the reports again."""

import hashlib
from pathlib import Path

from prmspec.harness import gate
from prmspec.harness.checks import REFUSALS, Check
from prmspec.harness.results import Report, Run
from prmspec.harness.settings import Settings
from prmspec.harness.suite import Suite
from prmspec.harness.tally import extents
from prmspec.protocol.target import split_command
from prmspec.storage.files import SCRIPT_SUFFIXES, UserError, read_text

Shard = tuple[int, int]  # part I of N
_DIFFERENCES = {
    "sources": "the implementation's source or the known failures",
    "run_id": "run id",
    "timeout": "the time-out",
    "start_timeout": "the time-out for starting",
}


def deal(checks: list[Check], offered: set[str], shard: Shard) -> list[Check]:
    """The checks that belong to this shard.

    They are dealt to the shards in turn, like cards. Those that take time come first, so each shard gets its share of
    them. Checks of invalid input, and of methods that are not offered, come last.
    """
    by_work = sorted(checks, key=lambda check: (not check.needs <= offered, check.statement == REFUSALS))
    mine = {check.id for check in by_work[shard[0] - 1 :: shard[1]]}
    return [check for check in checks if check.id in mine]


def sources(settings: Settings) -> list[Path]:
    """The paths at which the implementation's own script or module may be. They need not exist."""
    folder = settings.directory or Path()
    if settings.cmd:
        return [folder / word for word in split_command(settings.cmd) if Path(word).suffix in SCRIPT_SUFFIXES]
    module = (settings.impl or "").rpartition(":")[0].replace(".", "/")
    return [folder / f"{module}.py", folder / module / "__init__.py"] if module else []


def digest_of_sources(settings: Settings) -> str:
    """A hash of the implementation's scripts and of the known failures, to tell shards of different runs apart.

    Compiled programs are left out, since they may differ from machine to machine.
    """
    digest = hashlib.sha256()
    for path in sources(settings):
        try:
            digest.update(path.read_bytes().replace(b"\r", b""))
        except (OSError, ValueError):
            continue
    if settings.known_failures:
        digest.update(read_text(settings.known_failures).encode(errors="replace"))
    return digest.hexdigest()[:16]


def merge(suite: Suite, reports: list[tuple[Path, Report]]) -> Report:
    """Join the reports of all shards into the report that one whole run would have given."""
    first_path, first = reports[0]
    shards = []
    for path, report in reports:
        if report.shard is None:
            raise UserError(f"{path} is not the report of a shard")
        for name in Run.model_fields:
            if getattr(report, name) != getattr(first, name):
                what = _DIFFERENCES.get(name, name)
                raise UserError(f"{path} and {first_path} are not from the same run: they differ in {what}")
        shards.append(report.shard)
    total = shards[0][1]
    if len(shards) != total or sorted(shards) != [(i + 1, total) for i in range(total)]:
        given = ", ".join(f"{i}/{n}" for i, n in sorted(shards))
        raise UserError(f"each of the {total} shards is needed once, and these are {given}")
    order = {id: i for i, id in enumerate(suite.checks)}
    results = [result for _, report in reports for result in report.checks]
    results.sort(key=lambda result: order.get(result.id, len(order)))
    whole: dict[str, object] = {"format": Report.newest_format, "shard": None, "checks": results}
    whole["methods"] = extents(results, first.implementation.methods)
    return first.model_copy(update={**whole, "exit_status": gate.conclude(suite, first, results)})
