"""Call an implementation, and tell a proper answer from everything else."""

import os
import sys
from contextlib import chdir
from itertools import chain
from typing import Any, NoReturn, Protocol, Self

from prmspec.interface import Hello
from prmspec.protocol import methods, server
from prmspec.protocol.faults import Broken, Declined
from prmspec.protocol.in_process import InProcess, import_path
from prmspec.protocol.lines import parse_line, request_line
from prmspec.protocol.methods import HELLO, METHODS, Method
from prmspec.protocol.process import Process
from prmspec.protocol.target import Target, split_command
from prmspec.storage.files import UserError, brief
from prmspec.storage.records import Record

MAX_DEPTH = 64


class Request(Record):
    method: str
    params: dict[str, Any]


class Transport(Protocol):
    @property
    def stderr(self) -> str: ...

    def exchange(self, request: bytes, timeout: float) -> bytes: ...

    def close(self, grace: float = 0) -> None: ...


def _connect(target: Target) -> Transport:
    impl = target.impl or server.REFERENCE
    if target.in_process:
        try:
            with chdir(target.directory or os.curdir), import_path(list(sys.path)):
                return InProcess(server.load(impl), target.plain, target.directory, sys.path)
        except UserError as error:
            raise Broken("failed start", str(error)) from None
    if target.cmd is not None:
        return Process(split_command(target.cmd), target.directory)
    plain = ["--plain"] if target.plain else []
    return Process([sys.executable, "-P", "-m", "prmspec", "serve", "--impl", impl, *plain], target.directory)


def _malformed(cause: str) -> NoReturn:
    raise Broken("malformed reply", cause)


def _surely_shallow(line: bytes) -> bool:
    """From the text alone, which is quick: too few brackets open, apart from those of lists of numbers."""
    skeleton = line.translate(None, b"0123456789, ").replace(b"[]", b"")
    return skeleton.count(b"[") + skeleton.count(b"{") + 1 < MAX_DEPTH


def _too_deep(value: Any) -> bool:
    containers = [value]
    for _ in range(MAX_DEPTH):
        items = list(chain.from_iterable(item.values() if type(item) is dict else item for item in containers))
        if set(map(type, items)).isdisjoint((list, dict)):
            return False
        containers = [item for item in items if type(item) in (list, dict)]
    return True


def _parse(line: bytes, number: int) -> dict[str, Any]:
    try:
        reply = parse_line(line)
    except RecursionError:
        _malformed(f"the reply is nested more than {MAX_DEPTH} deep")
    except ValueError:
        _malformed(f"the reply is not JSON: {line[:200].decode(errors='replace').strip()!r}")
    if isinstance(reply, list | dict) and not _surely_shallow(line) and _too_deep(reply):
        _malformed(f"the reply is nested more than {MAX_DEPTH} deep")
    if not isinstance(reply, dict) or reply.get("jsonrpc") != "2.0" or ("result" in reply) == ("error" in reply):
        _malformed(f'the reply needs "jsonrpc": "2.0" and one of "result" and "error": {brief(reply)}')
    error = reply.get("error")
    if reply.get("id") is None and isinstance(error, dict):  # how a server says that it could not read the request
        said = f"error {brief(error.get('code'))}: {str(error.get('message'))[:500]}"
        raise Broken("error", f"the request was not understood (the reply has no id): {said}")
    if type(reply.get("id")) is not int or reply["id"] != number:
        _malformed(f"the reply has the wrong id: {brief(reply.get('id'))} is not that of the request")
    return reply


def _without_later_limits(hello: Any) -> Any:
    """Protocol 1 ignores unknown limits, so a key that came later cannot make a `hello` malformed."""
    if not (isinstance(hello, dict) and isinstance(hello.get("limits"), dict)):
        return hello
    return hello | {"limits": {key: value for key, value in hello["limits"].items() if key in methods.FIRST_LIMITS}}


def _result(method: Method, reply: dict[str, Any]) -> Any:
    if "result" in reply:
        typed = _without_later_limits(reply["result"]) if method is HELLO else reply["result"]
        if cause := methods.mismatch(method.result, typed):
            _malformed(f"the result has the wrong type: {cause}")
        return reply["result"]
    error = reply["error"]
    if not (isinstance(error, dict) and type(error.get("code")) is int and isinstance(error.get("message"), str)):
        _malformed(f"an error needs an integer code and a message: {brief(error)}")
    if error["code"] in (methods.INVALID_INPUT, methods.BEYOND_LIMITS):
        by_adapter = error.get("data") == methods.BY_ADAPTER
        raise Declined(error["code"] == methods.INVALID_INPUT, error["message"][:500], by_adapter)
    raise Broken("error", f"error {brief(error['code'])}: {error['message'][:500]}")


class Client:
    """One implementation. Its process starts on the first call, and again after anything breaks it."""

    def __init__(self, target: Target) -> None:
        self.target, self.starts = target, 0
        self.history: list[Request] = []  # what the present process has been asked
        self.answered: set[str] = set()  # the methods that have ever replied
        self._transport: Transport | None = None
        self._hello: Hello | None = None
        self._number, self._last_words = 0, ""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, interrupted: object, *_: object) -> None:
        self.stop(grace=0 if interrupted else 1)

    @property
    def stderr(self) -> str:
        return self._transport.stderr if self._transport else self._last_words

    @property
    def hello(self) -> Hello:
        return self._hello or self._start()

    def greet(self) -> Hello:
        """The same, for a command that cannot go on without it."""
        try:
            return self.hello
        except Broken as broken:
            said = f"\nThe end of its standard error:\n{self.stderr}" if self.stderr.strip() else ""
            raise UserError(f"failed start: {broken}{said}") from None

    def connect(self) -> Transport:
        return _connect(self.target)

    def _start(self) -> Hello:
        self.history, self.starts = [], self.starts + 1
        try:
            self._transport = self.connect()
            hello: Hello = self._ask(HELLO, {"protocol": methods.PROTOCOL}, self.target.start_timeout)
            if hello["protocol"] != methods.PROTOCOL:
                _malformed(f"it speaks protocol {brief(hello['protocol'])}, and not {methods.PROTOCOL}")
        except (Broken, Declined) as error:
            self.stop()
            raise Broken("failed start", f"the implementation did not start and answer hello: {error}") from None
        self._hello = self._hello or hello
        return hello

    def _ask(self, method: Method, params: dict[str, Any], timeout: float) -> Any:
        assert self._transport
        self._number += 1
        try:
            line = self._transport.exchange(request_line(self._number, method.name, params), timeout)
            reply = _parse(line, self._number)
        except BaseException:  # the conversation is out of step
            self.stop()
            raise
        self.answered.add(method.name)
        return _result(method, reply)

    @property
    def running(self) -> bool:
        return self._transport is not None

    def ensure_started(self) -> None:
        if not self.running:
            self._start()

    def call(self, method: str, params: dict[str, Any], timeout: float | None = None) -> Any:
        """The result, with its type checked. Raises `Declined` or `Broken` if there is none."""
        self.ensure_started()
        self.history.append(Request.model_construct(method=method, params=params))
        return self._ask(METHODS[method], params, timeout or self.target.timeout)

    def stop(self, grace: float = 0) -> None:
        transport, self._transport, self.history = self._transport, None, []
        if transport:
            transport.close(grace)
            self._last_words = transport.stderr
