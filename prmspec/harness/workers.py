"""The worker processes that run checks. If an implementation crashes one, the main process still writes the report."""

import multiprocessing
import os
import pkgutil
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from threading import Thread
from typing import Any

from prmspec.harness.session import Session
from prmspec.harness.settings import Settings
from prmspec.protocol.client import Client
from prmspec.protocol.process import descendants, kill
from prmspec.protocol.server import collect_garbage_rarely
from prmspec.storage.files import UserError, own_fault

_leave = os._exit


class WorkerLost(Exception):
    """The worker's process ended before a job was done."""


@contextmanager
def _environment(**variables: str) -> Iterator[None]:
    before = dict(os.environ)
    os.environ.update(variables)
    try:
        yield
    finally:
        os.environ.clear()
        os.environ.update(before)


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        _leave(1)


def _work(connection: Connection, suite_name: str, settings: Settings, environment: dict[str, str]) -> None:
    """The main loop of a worker. It answers each job (name, arguments) by calling that method of a `Session`."""
    os.environ.clear()
    os.environ.update(environment)
    signal.signal(signal.SIGINT, lambda *_: None)  # ignore Ctrl-C, which the parent handles
    Thread(target=_leave_with_parent, daemon=True).start()
    os.dup2(2, 1)  # print to standard error, since the report may be going to standard output
    if settings.in_process and os.isatty(0):  # for a debugger
        sys.stdin = os.fdopen(0, closefd=False)
    suite = pkgutil.resolve_name(suite_name)
    collect_garbage_rarely()
    session = None
    with Client(settings.target) as client, suppress(EOFError, BrokenPipeError):
        while job := connection.recv():
            name, arguments = job
            try:
                session = session or Session(suite, settings, client)
                answer = getattr(session, name)(*arguments)
            except UserError as error:
                answer = error
            except Exception:
                answer = own_fault()
            connection.send(answer)
    _leave(0)  # without waiting for threads that an implementation left running


class Worker:
    """The parent's handle on one worker process. `suite_name` says where to import the suite from, as MODULE:ATTR."""

    def __init__(self, suite_name: str, settings: Settings, environment: dict[str, str]) -> None:
        self.settings = settings
        context = multiprocessing.get_context("spawn")
        self.connection, other_end = context.Pipe()
        arguments = (other_end, suite_name, settings, {**os.environ, **environment})
        self._process = context.Process(target=_work, args=arguments)
        # A safe path keeps a random.py in the working directory from standing in for Python's own.
        with _environment(PYTHONSAFEPATH="1", **environment):
            self._process.start()
        other_end.close()

    @property
    def signals(self) -> list[Any]:
        """One of these becomes ready when the job is done or the worker is gone."""
        return [self.connection, self._process.sentinel]

    def send(self, name: str, *arguments: object) -> None:
        with suppress(OSError):  # if the worker is gone, `receive` reports that
            self.connection.send((name, arguments))

    def receive(self) -> Any:
        try:
            answer = self.connection.recv()
        except (EOFError, OSError):
            self._process.join()
            raise WorkerLost(f"its process ended with status {self._process.exitcode}") from None
        if isinstance(answer, UserError | WorkerLost):
            raise answer
        return answer

    def call(self, name: str, *arguments: object) -> Any:
        self.send(name, *arguments)
        return self.receive()

    def dismiss(self) -> None:
        with suppress(OSError):
            self.connection.send(None)

    def close(self, grace: float) -> None:
        """Give the worker `grace` seconds to stop its implementation, and then kill it and whatever it started."""
        family = descendants(self._process.pid) if self._process.is_alive() else []
        self._process.join(grace)
        kill(family)
        self._process.kill()
        self._process.join()
        self.connection.close()
