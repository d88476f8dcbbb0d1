"""The conversation with no child process, for debuggers."""

import bdb
import io
import os
import signal
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from types import FrameType
from typing import NoReturn

from prmspec.protocol import server
from prmspec.protocol.faults import Broken
from prmspec.protocol.process import STDERR_TAIL
from prmspec.reference.seam import plain_only


class _OutOfTime(BaseException):
    """Passes through the implementation's own handlers."""


def _is_being_debugged(frame: FrameType | None) -> bool:
    """Tools such as coverage trace the program too, but they do not stop it."""
    monitoring = getattr(sys, "monitoring", None)  # from Python 3.12 on
    if (monitoring and monitoring.get_tool(monitoring.DEBUGGER_ID)) or "pydevd" in sys.modules:
        return True
    at_the_prompt = any(caller.f_globals.get("__name__") == "bdb" for caller, _ in traceback.walk_stack(frame))
    return at_the_prompt or isinstance(getattr(sys.gettrace(), "__self__", None), bdb.Bdb)


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Interrupt Python code that runs too long, where the system can, and unless a debugger is at work."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def ring(number: int, frame: FrameType | None) -> None:
        if _is_being_debugged(frame):
            signal.setitimer(signal.ITIMER_REAL, 0)
        else:
            raise _OutOfTime

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, min(seconds, 10**8), 0.25)  # and again, if the first one is swallowed
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


@contextmanager
def _exit_as_exception() -> Iterator[None]:
    """`os._exit(0)` would end the run as if it had passed."""
    real_exit, own_pid = os._exit, os.getpid()

    def leave(status: int) -> NoReturn:
        if os.getpid() != own_pid:  # a child that the implementation forked
            real_exit(status)
        raise SystemExit(status)

    os._exit = leave
    try:
        yield
    finally:
        os._exit = real_exit


@contextmanager
def import_path(folders: list[str]) -> Iterator[None]:
    """The implementation has a path of its own. Else a hypothesis.py beside it would stand in for the suite's."""
    ours = sys.path
    sys.path = folders
    try:
        yield
    finally:
        sys.path = ours


class _Printed(io.TextIOWrapper):
    def close(self) -> None:
        """It is still to be read, whatever the implementation does to its standard output."""


class InProcess:
    def __init__(
        self, implementation: object, plain: bool = False, directory: Path | None = None, path: list[str] | None = None
    ) -> None:
        self.implementation = implementation
        self._path = path or sys.path
        self.stderr = ""
        self._plain = plain
        self._directory = directory

    def exchange(self, request: bytes, timeout: float) -> bytes:
        printed = _Printed(io.BytesIO(), errors="backslashreplace", write_through=True)
        try:
            with ExitStack() as inside:
                inside.enter_context(chdir(self._directory or Path()))
                inside.enter_context(import_path(self._path))
                inside.enter_context(redirect_stderr(printed))
                if not os.isatty(0):  # at a terminal, a debugger needs it
                    inside.enter_context(redirect_stdout(printed))
                if self._plain:
                    inside.enter_context(plain_only())
                inside.enter_context(_exit_as_exception())
                inside.enter_context(_alarm(timeout))
                return server.answer(self.implementation, request)
        except SystemExit as error:
            raise Broken("crash", f"the implementation exited with status {error.code}") from None
        except _OutOfTime:
            raise Broken("time-out", f"no reply within {timeout:g} s") from None
        finally:
            printed.seek(0)
            self.stderr = (self.stderr + printed.read())[-STDERR_TAIL:]

    def close(self, grace: float = 0) -> None:
        del self.implementation
