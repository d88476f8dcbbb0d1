"""`prmspec check`: choose the checks, hand them to workers, and gather one report."""

import os
import pkgutil
import platform
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from multiprocessing.connection import wait
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil

from prmspec import __version__
from prmspec.harness import gate, replays, shards
from prmspec.harness.checks import REFUSALS, Check
from prmspec.harness.greeting import Greeting
from prmspec.harness.known import read_known_failures
from prmspec.harness.results import CheckResult, Implementation, Replay, Report, Run
from prmspec.harness.settings import Settings
from prmspec.harness.suite import Suite
from prmspec.harness.tally import extents, untested
from prmspec.harness.trial import Outcome
from prmspec.harness.workers import Worker, WorkerLost
from prmspec.limits.scope import narrowest
from prmspec.storage.files import UserError

Progress = Callable[[CheckResult, int], None]  # each result as it arrives, and how many there will be
Hire = Callable[[Settings], Worker]
NOT_NAMED = "no implementation was named by --impl, --cmd or [tool.prmspec], so this tests prmspec's own reference"


def versions() -> dict[str, str]:
    libraries = {name: version(name) for name in ("hypothesis", "pytest", "numpy")}
    return {"prmspec": __version__, "python": platform.python_version(), **libraries}


@contextmanager
def _hiring(suite_name: str, several: bool) -> Iterator[Hire]:
    """A way to start workers, all of which are ended when the block is."""
    hired: list[Worker] = []
    with TemporaryDirectory(prefix="prmspec-") as scratch:
        environment = {"HYPOTHESIS_STORAGE_DIRECTORY": scratch}
        if several:  # they fill the cores, and numpy's own threads would only spin
            environment["OPENBLAS_NUM_THREADS"] = os.environ.get("OPENBLAS_NUM_THREADS", "1")

        def hire(settings: Settings) -> Worker:
            hired.append(Worker(suite_name, settings, environment))
            return hired[-1]

        grace = 0
        try:
            yield hire
            grace = 5
            for worker in hired:
                worker.dismiss()
        finally:
            for worker in hired:
                worker.close(grace)


def _number_of_workers(settings: Settings, checks: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else psutil.cpu_count() or 1
    return min(settings.workers or min(cores, 8, 1 + checks // 8), checks)


def _greet(workers: list[Worker]) -> Greeting:
    try:
        for worker in workers:
            worker.send("greet")
        greetings: list[Greeting] = [worker.receive() for worker in workers]
    except WorkerLost as lost:
        raise UserError(f"failed start: the implementation did not answer hello: {lost}") from None
    return greetings[0]


def _run_checks(checks: list[Check], workers: list[Worker], hire: Hire) -> Iterator[CheckResult]:
    """Each worker takes the next check when it is free. The long ones go first."""
    waiting = sorted(checks, key=lambda check: not (check.heavy or check.may_decline))
    idle = list(workers)
    busy: dict[Worker, Check] = {}
    lost_in: dict[str, str] = {}
    while waiting or busy:
        while waiting and idle:
            worker = idle.pop(0)
            busy[worker] = waiting.pop(0)
            worker.send("run", busy[worker].id)
        ready = wait([signal for worker in busy for signal in worker.signals])
        worker = next(worker for worker in busy if any(signal in ready for signal in worker.signals))
        check = busy.pop(worker)
        try:
            result: CheckResult = worker.receive()
        except WorkerLost as lost:
            lost_in[check.id] = f"the check did not finish: {lost}"
            result = untested(check, "the check did not finish")
            was_in_process = worker.settings.in_process
            worker = hire(worker.settings.model_copy(update={"in_process": False}))
            if was_in_process:  # in a process of its own, the implementation shows which case ends it
                waiting.insert(0, check)
                idle.append(worker)
                continue
        idle.append(worker)
        if not result.fails:
            result.gate = lost_in.get(check.id)
        yield result


def _describe(settings: Settings, greeting: Greeting) -> Run:
    hello = greeting.hello
    limits = dict(hello.get("limits") or {})
    return Run(
        versions=versions(),
        implementation=Implementation(
            name=hello["name"], version=hello["version"], methods=hello["methods"], limits=limits
        ),
        target=settings.description,
        sources=shards.digest_of_sources(settings),
        **settings.model_dump(include={"profile", "seed", "limits", "select", "require", "reach", "run_id"}),
    )


def _warnings(settings: Settings, greeting: Greeting) -> list[str]:
    if not (settings.impl or settings.cmd):
        unread = [path for path in Path().glob("*prmspec*.toml") if path.is_file()]
        return [NOT_NAMED, *(f"{path} is read only if --config names it" for path in sorted(unread))]
    gates: dict[str, Any] = dict(settings.limits)
    narrower = [key for key, value in narrowest(settings.limits, greeting.limits).items() if value != gates.get(key)]
    if not (narrower and settings.require and settings.limits):
        return greeting.warnings
    keys = ", ".join(sorted(narrower))
    return [*greeting.warnings, f"hello's limits are narrower than the gate's in {keys}; the climbs follow hello"]


def check(suite_name: str, settings: Settings, shard: shards.Shard | None, progress: Progress) -> Report:
    """`suite_name` says where to import the suite from, as MODULE:ATTR."""
    if settings.seed is None:  # shards must agree on the seed without talking
        seed = 0 if settings.profile == "ci" or shard else secrets.randbelow(10**6)
        settings = settings.model_copy(update={"seed": seed})
    suite: Suite = pkgutil.resolve_name(suite_name)
    whole = suite.selected(settings)
    read_known_failures(suite, settings.known_failures)
    count = _number_of_workers(settings, len(whole))
    done: dict[str, CheckResult] = {}
    with _hiring(suite_name, several=count > 1) as hire:
        workers = [hire(settings) for _ in range(count)]
        greeting = _greet(workers)
        run = _describe(settings, greeting)
        offered = set(greeting.hello["methods"])
        checks = shards.deal(whole, offered, shard) if shard else whole
        replays.clear(settings.failures, [check.id for check in checks])
        runnable = {check.id for check in checks if check.needs <= offered}
        for result in _run_checks(checks, workers, hire):
            replays.save(result, settings, run)
            done[result.id] = result
            if result.id in runnable:
                progress(result, len(runnable))

    results = [done[check.id] for check in checks]
    if not shard:
        status = gate.conclude(suite, run, results)
    elif any(result.fails for result in results):
        status = 1
    else:  # whether enough was judged is for `merge` to say
        status = 0 if any(check.needs <= offered and check.statement != REFUSALS for check in whole) else 2
    methods = extents(results, run.implementation.methods)
    warnings = _warnings(settings, greeting)
    return Report(**dict(run), shard=shard, methods=methods, checks=results, warnings=warnings, exit_status=status)


def replay(suite_name: str, settings: Settings, saved: Replay) -> Outcome:
    with _hiring(suite_name, several=False) as hire:
        worker = hire(settings)
        _greet([worker])
        try:
            outcome: Outcome = worker.call("repeat", saved.check, saved.failure.case, saved.failure.earlier_requests)
        except WorkerLost as lost:
            if not settings.in_process:
                raise UserError(f"the case did not finish: {lost}") from None
            return replay(suite_name, settings.model_copy(update={"in_process": False}), saved)
    return outcome
