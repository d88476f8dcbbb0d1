"""A child process that answers each line with a line. It cannot block its parent, fill its memory, or outlive it."""

import os
import signal
import subprocess
import time
import uuid
from collections.abc import Sequence
from contextlib import suppress
from io import BufferedReader
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import cast

import psutil

from prmspec.protocol.faults import Broken

MAX_REPLY = 64 * 2**20
STDERR_TAIL = 2000
_FLOOD = 2**20
_POLL = 0.1
_MARK = "PRMSPEC_PROCESS"  # an environment variable that the child's descendants inherit, so orphans can be found


def descendants(pid: int | None = None) -> list[psutil.Process]:
    with suppress(psutil.Error):
        return psutil.Process(pid).children(recursive=True)
    return []


def kill(processes: list[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.kill()


class Process:
    def __init__(self, argv: Sequence[str], directory: Path | None = None) -> None:
        pipe, self._mark = subprocess.PIPE, uuid.uuid4().hex
        try:
            self._child = subprocess.Popen(
                argv,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                env={**os.environ, _MARK: self._mark},
                cwd=directory,
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            raise Broken("failed start", f"cannot run {argv[0]!r}: {getattr(error, 'strerror', error)}") from None
        self._watchdog = None
        if os.name == "posix":
            # This shell waits on a pipe from us. The pipe closes however we end, even if we are killed,
            # and the shell then kills the child's whole process group.
            script = ["/bin/sh", "-c", 'read _; kill -s KILL -- "-$0"', str(self._child.pid)]
            quiet = subprocess.DEVNULL
            self._watchdog = subprocess.Popen(script, stdin=pipe, stdout=quiet, stderr=quiet, start_new_session=True)
        self._requests: SimpleQueue[bytes] = SimpleQueue()
        self._replies: SimpleQueue[bytes] = SimpleQueue()
        self._tail, self._noise = b"", 0
        self._drainer = Thread(target=self._drain, daemon=True)
        self._drainer.start()
        Thread(target=self._converse, daemon=True).start()

    def _drain(self) -> None:
        """Keep reading standard error, so that the child never blocks on it. Keep only its end, and count its bytes."""
        with cast(BufferedReader, self._child.stderr) as stream:
            while chunk := stream.read1(2**16):
                self._tail, self._noise = (self._tail + chunk)[-STDERR_TAIL:], self._noise + len(chunk)

    def _converse(self) -> None:
        """Send each queued request, and queue the first line of reply that is not blank. Empty bytes mean the end."""
        assert self._child.stdin and self._child.stdout
        with suppress(OSError), self._child.stdin as requests, self._child.stdout as replies:
            while request := self._requests.get():
                requests.write(request)
                requests.flush()
                while (line := replies.readline(MAX_REPLY + 1)).isspace() and len(line) <= MAX_REPLY:
                    pass
                self._replies.put(line)
        self._replies.put(b"")

    @property
    def stderr(self) -> str:
        """The end of what the child has written to standard error."""
        self._drainer.join(0.02)
        return self._tail.decode(errors="replace")

    def exchange(self, request: bytes, timeout: float) -> bytes:
        self._requests.put(request)
        deadline, before, line, ended = time.monotonic() + timeout, self._noise, None, False
        while line is None:
            try:
                line = self._replies.get(timeout=_POLL)
            except Empty:
                if ended:  # the child has exited, but a process that it started holds the pipe open
                    line = b""
                elif time.monotonic() > deadline:
                    flood = ", while it flooded standard error" if self._noise - before > _FLOOD else ""
                    raise Broken("time-out", f"no reply within {timeout:g} s{flood}") from None
                ended = self._child.poll() is not None
        if not line:
            raise Broken("crash", f"the process {self._ending()} without a reply")
        if len(line) > MAX_REPLY:
            raise Broken("malformed reply", f"the reply is oversized: it is longer than {MAX_REPLY >> 20} MiB")
        return line

    def _ending(self) -> str:
        try:
            status = self._child.wait(1)
        except subprocess.TimeoutExpired:
            return "closed its standard output"
        if status < 0:
            return f"was killed by signal {-status} ({signal.strsignal(-status)})"
        return f"exited with status {status}"

    def _marked(self) -> list[psutil.Process]:
        return [p for p in psutil.process_iter(["environ"]) if (p.info["environ"] or {}).get(_MARK) == self._mark]

    def close(self, grace: float = 0) -> None:
        """Close the child's input, give it `grace` seconds to exit, and then kill it and all its descendants."""
        family = descendants(self._child.pid) if self._child.poll() is None else []
        self._requests.put(b"")
        try:
            with suppress(subprocess.TimeoutExpired):
                self._child.wait(grace)
        finally:
            kill(family + self._marked())
            if self._watchdog:
                self._watchdog.communicate()
            self._child.kill()
            self._child.wait()
        self._drainer.join(1)
