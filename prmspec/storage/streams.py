"""Standard output and error that may be closed or full. Failing to print a message must not change a verdict."""

import io
import os
import sys
from typing import Any


class _Forgiving(io.FileIO):
    """A stream whose writes never raise. It keeps the first error in `error`, and discards all output from then on."""

    error: OSError | None = None

    def write(self, data: Any, /) -> int:
        if self.error is None:
            try:
                return super().write(data)
            except OSError as error:
                self.error = error
        return len(data)


def forgive_closed_streams() -> None:
    """Make printing to standard output and error safe, even if they are closed, full, or unable to encode the text."""
    for descriptor, name in [(1, "stdout"), (2, "stderr")]:
        stream = getattr(sys, name)
        if stream is None:  # it was closed at start-up; fill its descriptor, or the next opened file would get it
            os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
            os.set_inheritable(descriptor, True)
        elif stream is not getattr(sys, f"__{name}__") or stream.isatty():
            if isinstance(stream, io.TextIOWrapper):  # escape the characters that it cannot encode
                stream.reconfigure(errors="backslashreplace")
            continue
        buffer = io.BufferedWriter(_Forgiving(descriptor, "w", closefd=False))
        encoding = getattr(stream, "encoding", "utf-8")
        setattr(sys, name, io.TextIOWrapper(buffer, encoding, "backslashreplace", line_buffering=True))


def write_stdout(data: bytes) -> None:
    """Write a result, whatever the console's encoding. A reader that stops early is no error, but a full disk is."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()
    error = getattr(getattr(sys.stdout.buffer, "raw", None), "error", None)
    if error and not isinstance(error, BrokenPipeError):
        raise error
