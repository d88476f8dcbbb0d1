"""What every form of a report says of a failure."""

import os
import shlex
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass, field

from prmspec.harness.results import CheckResult, Failure, ReceivedWord
from prmspec.reports.summary import status
from prmspec.storage.files import brief, printable

Lines = list[tuple[str, str]]  # each with its label
_LABEL_WIDTH = 17


@dataclass
class Fault:
    """Failures that look alike, in one or more checks. The first stands for them all."""

    result: CheckResult
    failure: Failure | None  # None if the check failed only the gate
    replay: str | None
    checks: list[str] = field(default_factory=list)

    def is_like(self, other: "Fault") -> bool:
        mine, theirs = self.failure, other.failure
        if mine is None or theirs is None:
            return mine is theirs and self.result.gate == other.result.gate
        same_method = (mine.request and mine.request.method) == (theirs.request and theirs.request.method)
        return (same_method and mine.sort == theirs.sort) or (
            mine.kind == theirs.kind and mine.request == theirs.request
        )


def _faults_of(result: CheckResult) -> list[Fault]:
    if result.status != "failed":
        return [Fault(result, None, None)] if result.fails else []
    further = [Fault(result, each.failure, each.replay) for each in result.further_failures]
    return [Fault(result, result.failure, result.replay), *further]


def add_faults(faults: list[Fault], result: CheckResult) -> list[Fault]:
    """Add the faults of one check to those that are known, and give the new ones."""
    known = len(faults)
    for fault in _faults_of(result):
        if not any(map(fault.is_like, faults)):
            faults.append(fault)
        checks = next(filter(fault.is_like, faults)).checks
        checks += [result.id] if result.id not in checks else []
    return faults[known:]


def faults_in(results: Iterable[CheckResult]) -> list[Fault]:
    faults: list[Fault] = []
    for result in results:
        add_faults(faults, result)
    return faults


def _quoted(path: str) -> str:
    return subprocess.list2cmdline([path]) if os.name == "nt" else shlex.quote(path)


def _as_message_plus_errors(received: ReceivedWord, limit: int) -> str:
    count = len(received.errors)
    errors = ", ".join(f"{value} at position {position}" for position, value in received.errors[:20])
    text = f"the word of {brief(received.message, limit // 2)}, plus "
    text += f"{count} error{'s' * (count > 1)}: {errors}{', ...' * (count > 20)}" if count else "no error"
    return (
        f"{text}; its symbol is erased or not listed at positions {brief(received.missing, limit // 2)}"
        if received.missing
        else text
    )


def _failure_lines(failure: Failure, replay: str | None, limit: int) -> Lines:
    lines: Lines = [(failure.kind, failure.message[: 4 * limit])]
    params = failure.request.params if failure.request else {}
    if any(params.get(key) != failure.case[key] for key in failure.case.keys() - {"planted", "params", "fault"}):
        lines.append(("input", brief(failure.case, limit)))
    if failure.request:
        shown = params | {"code": "(its own code for this recipe)"} if "code" in params else params
        lines.append(("request", f"{failure.request.method} {brief(shown, limit)}"))
    if failure.received:
        lines.append(("received", _as_message_plus_errors(failure.received, limit)))
    if failure.kind == "wrong answer":
        lines += [("expected", brief(failure.expected, limit)), ("got", brief(failure.actual, limit))]
    else:
        lines += [("expected", failure.expected or "a result, or a proper refusal"), ("got", f"none ({failure.kind})")]
    if failure.facts:
        lines.append(("where", ", ".join(f"{name} {value}" for name, value in failure.facts.items())))
    if earlier := failure.earlier_requests:
        first = f"{earlier[0].method} {brief(earlier[0].params, limit // 2)}"
        more = f", and {len(earlier) - 1} more that are saved with it" if earlier[1:] else ""
        lines.append(("only after", first + more))
    if failure.stderr.strip():
        lines.append(("stderr", failure.stderr.strip()))
    if replay:
        lines.append(("repeat", f"prmspec replay {_quoted(replay)}"))
    return lines


def _lines_of(result: CheckResult, faults: list[tuple[Failure | None, str | None]], limit: int) -> Lines:
    lines = [("claim", f"{result.statement}: {result.claim}")]
    if result.status == "known failure":
        lines.append(("reason", result.note))
    if result.crash:
        lines.append(("our own fault", result.crash.strip()))
    if result.gate and result.status == "failed":
        lines.append(("gate", result.gate))
    elif result.gate:
        lines += [("expected", "a result that meets the gate"), ("got", result.gate)]
    for i, (failure, replay) in enumerate(faults):
        lines += [("also", "it fails in another way too")] if i else []
        lines += _failure_lines(failure, replay, limit) if failure else []
    return [(label, printable(str(text))) for label, text in lines]


def details(result: CheckResult, limit: int = 600) -> Lines:
    """Every way in which one check failed."""
    further = [(each.failure, each.replay) for each in result.further_failures]
    return _lines_of(result, [(result.failure, result.replay), *further], limit)


def _as_text(title: str, lines: Lines) -> str:
    continued = "\n" + " " * _LABEL_WIDTH + "| "
    rows = [f"  {label + ':':<{_LABEL_WIDTH}}" + text.replace("\n", continued) for label, text in lines]
    return "\n".join([printable(title), *rows])


def failure_text(result: CheckResult) -> str:
    return _as_text(f"{status(result).upper()} {result.id}", details(result))


def fault_text(fault: Fault) -> str:
    return _as_text(f"FAILED {', '.join(fault.checks)}", _lines_of(fault.result, [(fault.failure, fault.replay)], 600))
