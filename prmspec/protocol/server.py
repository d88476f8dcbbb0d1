"""Serve a Python implementation by the JSON protocol, on standard input and output."""

import difflib
import gc
import importlib
import json
import os
import sys
import sysconfig
import traceback
from contextlib import suppress
from functools import reduce
from math import isfinite
from pathlib import Path
from typing import Any, BinaryIO

from prmspec.interface import BeyondLimits, InvalidInput
from prmspec.protocol import methods
from prmspec.protocol.faults import RefusedByAdapter, WrongOutput
from prmspec.protocol.lines import parse_line
from prmspec.protocol.methods import HELLO, METHODS
from prmspec.storage.files import UserError

REFERENCE = "prmspec.builtin:Reference"


def _search_after_pythons_own(folder: str) -> None:
    """Put the folder on the import path after the standard library, so that a `random.py` in it hides nothing."""
    library = sysconfig.get_path("stdlib")
    own = [i for i, entry in enumerate(sys.path) if entry in (library, str(Path(library, "lib-dynload")))]
    if folder not in sys.path:
        sys.path.insert(max(own, default=-1) + 1, folder)


def load(target: str) -> object:
    """Import the object named `module:attr`, looking in the working directory too. For a class, return an instance."""
    module, colon, attribute = target.rpartition(":")
    if not (module and colon and attribute):
        raise UserError(f"an implementation is named as MODULE:ATTR, and {target!r} is not")
    if module.partition(".")[0] in sys.stdlib_module_names:  # such as code.py: the user means their own file
        sys.path.insert(0, str(Path.cwd()))
    elif target != REFERENCE:
        _search_after_pythons_own(str(Path.cwd()))
    try:
        found: object = reduce(getattr, attribute.split("."), importlib.import_module(module))
        return found() if isinstance(found, type) else found
    except (Exception, SystemExit) as error:
        raise UserError(f"cannot load {target}: {type(error).__name__}: {error}") from None


def _misspelt_methods(implementation: object) -> list[str]:
    """Callable attributes whose names are close to a method's. `hello` lists them, so that the client can warn."""
    proper = [method.attribute for method in METHODS.values()]
    others = [name for name in dir(implementation) if name not in proper and not name.startswith("_")]
    nearly = [name for name in others if difflib.get_close_matches(name.lower(), proper, 1, cutoff=0.87)]
    return [name.replace("_", ".", 1) for name in nearly if callable(getattr(implementation, name, None))]


def _hello(implementation: object) -> dict[str, Any]:
    limits = getattr(implementation, "limits", None)
    offered = [name for name, method in METHODS.items() if callable(getattr(implementation, method.attribute, None))]
    return {
        "protocol": methods.PROTOCOL,
        "name": getattr(implementation, "name", type(implementation).__name__),
        "version": getattr(implementation, "version", ""),
        "methods": offered + _misspelt_methods(implementation),
    } | ({"limits": limits} if limits else {})


def _compact(value: object) -> str:
    return json.dumps(value, default=_plain, allow_nan=False, separators=(",", ":"))


def _error(code: int, message: str, **more: object) -> str:
    return f'"error":{_compact({"code": code, "message": message, **more})}'


def _envelope(id: object, outcome: str) -> str:
    return f'{{"jsonrpc":"2.0","id":{_compact(id)},{outcome}}}'


def _outcome(implementation: object, name: str, params: Any) -> str:
    """Call the method, and return the reply's `result` or `error` member as JSON text."""
    method = HELLO if name == "hello" else METHODS.get(name)
    function = getattr(implementation, method.attribute, None) if method else None
    if method is None or not (method is HELLO or callable(function)):
        return _error(methods.UNKNOWN_METHOD, f"this implementation has no method {name!r}")
    if cause := method.mismatch(params):
        return _error(methods.INVALID_INPUT, cause)
    try:
        result = function(**params) if function else _hello(implementation)
        return f'"result":{_compact(result)}'
    except RefusedByAdapter as error:
        return _error(methods.INVALID_INPUT, str(error), data=methods.BY_ADAPTER)
    except InvalidInput as error:
        return _error(methods.INVALID_INPUT, str(error))
    except BeyondLimits as error:
        return _error(methods.BEYOND_LIMITS, str(error))
    except WrongOutput as error:
        return _error(methods.INTERNAL_ERROR, f"WrongOutput: {error}")
    except Exception as error:
        traceback.print_exc()
        return _error(methods.INTERNAL_ERROR, f"{type(error).__name__}: {error}")


def _plain(value: Any) -> Any:
    """Convert numpy arrays and other libraries' integers to values that JSON can hold."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__index__"):
        return int(value)
    raise TypeError(f"the result holds a {type(value).__name__}, which is not a JSON value")


def _is_id(value: object) -> bool:
    return value is None or type(value) in (str, int) or (type(value) is float and isfinite(value))


def _reply(implementation: object, request: Any) -> str:
    id = request.get("id") if isinstance(request, dict) else None
    if not _is_id(id):
        return _envelope(None, _error(methods.INVALID_REQUEST, "an id is a string, a number or null"))
    if not (isinstance(request, dict) and request.get("jsonrpc") == "2.0" and isinstance(request.get("method"), str)):
        return _envelope(id, _error(methods.INVALID_REQUEST, "this is not a JSON-RPC 2.0 request"))
    outcome = _outcome(implementation, request["method"], request.get("params", {}))
    return _envelope(id, outcome) if "id" in request else ""


def answer(implementation: object, line: bytes) -> bytes:
    """The line of reply to one line of input. It is empty for a blank line, or for a request that has no id."""
    if not line.strip():
        return b""
    try:
        request = parse_line(line)
    except (ValueError, RecursionError) as error:
        reply = _envelope(None, _error(methods.PARSE_ERROR, f"this is not JSON: {error}"))
    else:
        if isinstance(request, list) and request:
            replies = [each for one in request if (each := _reply(implementation, one))]
            reply = f"[{','.join(replies)}]" if replies else ""
        else:
            reply = _reply(implementation, request)
    return reply.encode() + b"\n" if reply else b""


def _private_streams() -> tuple[BinaryIO, BinaryIO]:
    """Take standard input and output for the protocol. What the implementation prints goes to standard error."""
    sys.stdout.flush()
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return requests, replies


def collect_garbage_rarely() -> None:
    """Make the garbage collector skip what is loaded by now, and run less often.

    Otherwise it spends time on every imported module, and on the many small lists of a large answer.
    """
    gc.freeze()
    gc.set_threshold(200_000)


def serve(target: str) -> None:
    """Answer requests until standard input ends."""
    requests, replies = _private_streams()
    implementation = load(target)
    collect_garbage_rarely()
    with suppress(BrokenPipeError), replies:  # the other side may leave at any time
        for line in requests:
            replies.write(answer(implementation, line))
            replies.flush()
