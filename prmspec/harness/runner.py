"""`prmspec check`: choose the checks, hand them to workers, and gather one report."""

import os
import pkgutil
import platform
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from multiprocessing.connection import wait
from tempfile import TemporaryDirectory

import psutil

from prmspec import __version__
from prmspec.harness import gate, replays, shards
from prmspec.harness.checks import REFUSALS, Check
from prmspec.harness.greeting import Greeting, notes_on
from prmspec.harness.known import read_known_failures
from prmspec.harness.results import CheckResult, Identity, Replay, Report, Run
from prmspec.harness.settings import Settings
from prmspec.harness.suite import Suite
from prmspec.harness.tally import extents, untested
from prmspec.harness.trial import Outcome
from prmspec.harness.workers import Worker, WorkerLost
from prmspec.storage.files import UserError

Progress = Callable[[CheckResult, int], None]  # each result as it arrives, and how many there will be
StartWorker = Callable[[Settings], Worker]


def versions() -> dict[str, str]:
    libraries = {name: version(name) for name in ("hypothesis", "pytest", "numpy")}
    return {"prmspec": __version__, "python": platform.python_version(), **libraries}


@contextmanager
def _worker_pool(suite_name: str, several: bool) -> Iterator[StartWorker]:
    """A way to start workers, all of which are ended when the block is."""
    started: list[Worker] = []
    with TemporaryDirectory(prefix="prmspec-") as scratch:
        environment = {"HYPOTHESIS_STORAGE_DIRECTORY": scratch}
        if several:  # they fill the cores, and numpy's own threads would only spin
            environment["OPENBLAS_NUM_THREADS"] = os.environ.get("OPENBLAS_NUM_THREADS", "1")

        def start_worker(settings: Settings) -> Worker:
            started.append(Worker(suite_name, settings, environment))
            return started[-1]

        grace = 0
        try:
            yield start_worker
            grace = 5
            for worker in started:
                worker.dismiss()
        finally:
            for worker in started:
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
        if workers[0].settings.in_process:
            raise UserError(f"failed start: the implementation did not answer hello: {lost}") from None
        raise UserError(f"prmspec itself failed, since a worker did not start: {lost}") from None
    return greetings[0]


def _is_long(check: Check) -> bool:
    return check.heavy or check.may_decline


def _next_check(waiting: list[Check], from_the_end: bool) -> Check:
    """The long ones go first. Neighbours share fields and curves, so two workers that start at opposite ends build
    fewer of those twice."""
    candidates = list(filter(_is_long, waiting)) or waiting
    return candidates[-1 if from_the_end else 0]


def _run_checks(checks: list[Check], workers: list[Worker], start_worker: StartWorker) -> Iterator[CheckResult]:
    """Each worker takes the next check when it is free."""
    waiting = list(checks)
    idle = list(workers)
    busy: dict[Worker, Check] = {}
    lost_in: dict[str, str] = {}
    while waiting or busy:
        while waiting and idle:
            worker = idle.pop(0)
            busy[worker] = _next_check(waiting, from_the_end=worker in workers[1::2])
            waiting.remove(busy[worker])
            worker.send("run", busy[worker].id)
        ready = wait([signal for worker in busy for signal in worker.signals])
        worker = next(worker for worker in busy if any(signal in ready for signal in worker.signals))
        check = busy.pop(worker)
        try:
            result: CheckResult = worker.receive()
        except WorkerLost as lost:
            result = untested(check, "prmspec itself failed")
            result.crash = f"the worker that ran this check was lost: {lost}"
            was_in_process = worker.settings.in_process
            worker = start_worker(worker.settings.model_copy(update={"in_process": False}))
            if was_in_process:  # in a process of its own, the implementation shows which case ends it
                lost_in[check.id] = f"the check did not finish: {lost}"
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
        implementation=Identity(name=hello["name"], version=hello["version"], methods=hello["methods"], limits=limits),
        target=settings.description,
        sources=shards.digest_of_sources(settings),
        **settings.model_dump(include={"profile", "seed", "limits", "select", "require", "reach", "run_id"}),
        timeout=settings.timeout,
        start_timeout=settings.start_timeout,
    )


def run_suite(suite_name: str, settings: Settings, shard: shards.Shard | None, progress: Progress) -> Report:
    """`suite_name` says where to import the suite from, as MODULE:ATTR."""
    if settings.seed is None:  # shards must agree on the seed without talking
        seed = 0 if settings.profile == "ci" or shard else secrets.randbelow(10**6)
        settings = settings.model_copy(update={"seed": seed})
    suite: Suite = pkgutil.resolve_name(suite_name)
    whole = suite.selected(settings)
    read_known_failures(suite, settings.known_failures)
    count = _number_of_workers(settings, len(whole))
    done: dict[str, CheckResult] = {}
    with _worker_pool(suite_name, several=count > 1) as start_worker:
        workers = [start_worker(settings) for _ in range(count)]
        greeting = _greet(workers)
        run = _describe(settings, greeting)
        offered = set(greeting.hello["methods"])
        checks = shards.deal(whole, offered, shard) if shard else whole
        replays.clear(settings.failures, [check.id for check in checks])
        runnable = {check.id for check in checks if check.needs <= offered}
        for result in _run_checks(checks, workers, start_worker):
            replays.save(result, settings, run)
            done[result.id] = result
            if result.id in runnable or result.fails:
                progress(result, len(runnable))

    results = [done[check.id] for check in checks]
    if shard:  # whether enough was judged is for `merge` to say
        status = gate.exit_status(results, any(c.needs <= offered and c.statement != REFUSALS for c in whole))
    else:
        status = gate.conclude(suite, run, results)
    return Report(
        **dict(run),
        shard=shard,
        methods=extents(results, run.implementation.methods),
        checks=results,
        warnings=notes_on(settings, greeting),
        settings_file=str(settings.source) if settings.source else None,
        exit_status=status,
    )


def replay(suite_name: str, settings: Settings, saved: Replay) -> Outcome:
    with _worker_pool(suite_name, several=False) as start_worker:
        worker = start_worker(settings)
        _greet([worker])
        try:
            failure = saved.failure
            outcome: Outcome = worker.call("repeat", saved.check, failure.case, failure.earlier_requests, failure.kind)
        except WorkerLost as lost:
            if not settings.in_process:
                raise UserError(f"the case did not finish: {lost}") from None
            return replay(suite_name, settings.model_copy(update={"in_process": False}), saved)
    return outcome
