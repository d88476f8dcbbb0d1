"""A failure may need earlier requests to the same process, as when a cache is at fault. Find the few that matter."""

from collections.abc import Callable
from typing import Any

from prmspec.harness.results import Failure
from prmspec.protocol.client import Request

_MOST_ATTEMPTS = 40  # each starts a process


def _field_size(params: Any) -> object:
    """That of the field that a request is about, as its characteristic and degree."""
    if not isinstance(params, dict):
        return None
    if isinstance(field := params.get("field"), dict):
        return field.get("p"), len(field.get("modulus", []))
    return _field_size(params.get("curve") or params.get("code"))


def _suspects(failure: Failure, history: list[Request]) -> list[list[Request]]:
    """Ever larger parts of the history, the likeliest first."""
    last = failure.request or history[-1]
    same_method = [request for request in history if request.method == last.method]
    same_size = [request for request in same_method if _field_size(request.params) == _field_size(last.params)]
    parts = [[], history[-1:], same_size, same_method, history]
    return [part for i, part in enumerate(parts) if part not in parts[:i]]


def isolated(failure: Failure, history: list[Request], repeat: Callable[[list[Request]], Failure | None]) -> Failure:
    """The failure as a fresh process shows it. `repeat` runs its case in one, after the requests that it is given."""
    again = next(filter(None, map(repeat, _suspects(failure, history))), None)
    if again is None:
        failure.message += " (it did not happen again in a fresh process)"
        return failure

    # Leave out ever shorter runs of requests, for as long as it still fails.
    attempts = 0
    run = (len(again.earlier_requests) + 1) // 2
    while len(again.earlier_requests) > 1 and attempts < _MOST_ATTEMPTS:
        needed = again.earlier_requests
        for start in reversed(range(0, len(needed), run)):
            attempts += 1
            if attempts <= _MOST_ATTEMPTS and (shorter := repeat(needed[:start] + needed[start + run :])):
                again = shorter
                run = min(run, (len(again.earlier_requests) + 1) // 2)
                break
        else:
            if run == 1:
                break
            run = (run + 1) // 2
    return again
