"""The list of known failures: what each entry forgives, and the file that holds them."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self

import tomlkit
from pydantic import StrictBool, StrictInt, StrictStr, StringConstraints, field_validator, model_validator
from tomlkit.items import Comment, Table

from prmspec.harness.checks import REFUSALS, Check
from prmspec.harness.results import Facts, Failure, Replay
from prmspec.harness.suite import Suite
from prmspec.limits.scope import Case
from prmspec.protocol.client import Request
from prmspec.protocol.faults import Kind
from prmspec.protocol.methods import METHODS
from prmspec.storage.files import UserError, near_miss, parse_json, parse_toml, read_text, write_text
from prmspec.storage.records import Record, Stored
from prmspec.storage.wide_numbers import from_toml, to_toml

# Each failure of these kinds costs a restart of the implementation. Once an entry has forgiven this many in a check,
# the cases that meet its `where` are no longer sent.
_AFFORDABLE: dict[Kind, int] = {"time-out": 6, "failed start": 1, "crash": 12, "malformed reply": 12}


class Range(Record):
    min: StrictInt | None = None
    max: StrictInt | None = None

    @model_validator(mode="after")
    def _bounded(self) -> Self:
        if self.min is None and self.max is None:
            raise ValueError("a range needs min or max")
        return self


Condition = StrictInt | StrictStr | list[StrictInt | StrictStr] | Range


def _meets(value: int | str | None, condition: Condition) -> bool:
    if not isinstance(condition, Range):
        return value in condition if isinstance(condition, list) else value == condition
    if not isinstance(value, int):
        return False
    return (condition.min is None or condition.min <= value) and (condition.max is None or value <= condition.max)


class Entry(Record):
    check: str
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
    kind: Kind | None = None  # format 1 has none
    where: dict[str, Condition] = {}
    message: str = ""  # a part of the failure's message
    covers: list[str] = []  # names of further checks in which the same fault shows
    intermittent: StrictBool = False
    case: str
    earlier_requests: str = "[]"

    @field_validator("where", mode="before")
    @classmethod
    def _with_wide_numbers(cls, where: Any) -> Any:
        return from_toml(where)

    def holds_for(self, facts: Facts) -> bool:
        return all(_meets(facts.get(name), condition) for name, condition in self.where.items())

    def forgives(self, failure: Failure) -> bool:
        return self.kind in (None, failure.kind) and self.message in failure.message and self.holds_for(failure.facts)


class _File(Stored):
    newest_format: ClassVar[int] = 3
    failure: list[Entry] = []


@dataclass(frozen=True)
class Known:
    """An entry, with its stored case parsed, and with the ids of all the checks to which it applies."""

    entry: Entry
    case: Case
    earlier_requests: list[Request]
    checks: set[str]

    @property
    def is_blanket(self) -> bool:
        """Whether it forgives every failure of its check, as entries of format 1 do. Further cases are then useless."""
        return self.entry.kind is None and not self.entry.where and not self.entry.message


class Forgiveness:
    """The entries that apply to one check, and how often each has forgiven a failure while that check runs."""

    def __init__(self, entries: list[Entry]) -> None:
        self.entries = entries
        self.first: tuple[Entry, Failure] | None = None
        self._uses = Counter[tuple[int, Kind]]()

    def forgives(self, failure: Failure) -> bool:
        """Whether some entry forgives the failure. If so, this counts as a use of that entry."""
        for i, entry in enumerate(self.entries):
            if entry.forgives(failure):
                self._uses[i, failure.kind] += 1
                self.first = self.first or (entry, failure)
                return True
        return False

    def covers(self, failure: Failure) -> bool:
        """Whether some entry forgives the failure, without counting a use."""
        return any(entry.forgives(failure) for entry in self.entries)

    def spares(self, facts: Callable[[], Facts]) -> Kind | None:
        """Whether to skip a case with these facts: the kind of known failure that it would probably repeat, or None.

        A case is skipped if it meets the `where` of an entry that has forgiven too many costly failures already.
        """
        for (i, kind), uses in self._uses.items():
            if kind in _AFFORDABLE and uses >= _AFFORDABLE[kind] and self.entries[i].holds_for(facts()):
                return kind
        return None


def stored_check(suite: Suite, id: str, failure: Failure, source: object) -> Check:
    """The check with this id. It refuses a stored failure whose case or earlier requests do not fit the check."""
    if id not in suite.checks:
        raise UserError(f"{source}: there is no check {id!r}{suite.hint(id)}")
    if cause := suite.checks[id].signature.mismatch(failure.case):
        raise UserError(f"{source}: the case does not fit {id}: {cause}")
    if unknown := {request.method for request in failure.earlier_requests} - METHODS.keys():
        raise UserError(f"{source}: there is no method {min(unknown)!r}")
    return suite.checks[id]


def _resolved(suite: Suite, entry: Entry, path: Path) -> Known:
    source = f"{path}, entry for {entry.check}"
    stored = {key: parse_json(getattr(entry, key), f"{source}, {key}") for key in ("case", "earlier_requests")}
    failure = Failure.checked({"kind": "wrong answer", "message": entry.reason, **stored}, source)
    own = stored_check(suite, entry.check, failure, path)
    covered = [check for name in entry.covers for check in suite.matching(name)]
    if not own.may_decline:  # a fault on small cases shows again among the large and hard ones
        covered += [check for check in suite.matching(own.method) if check.may_decline]
    alike = [check for check in covered if (check.statement == REFUSALS) == (own.statement == REFUSALS)]
    return Known(entry, failure.case, failure.earlier_requests, {own.id, *(check.id for check in alike)})


def _parse(suite: Suite, text: str, path: Path) -> list[Known]:
    entries = _File.checked(parse_toml(text, path), path).failure
    for i, entry in enumerate(entries):
        if any(_same_cases(entry, other) for other in entries[:i]):
            raise UserError(f"{path} lists {entry.check} twice, for the same cases")
    return [_resolved(suite, entry, path) for entry in entries]


def _same_cases(one: Entry, other: Entry) -> bool:
    return all(getattr(one, key) == getattr(other, key) for key in ("check", "kind", "where", "message"))


def read_known_failures(suite: Suite, path: Path | None) -> list[Known]:
    return _parse(suite, read_text(path), path) if path else []


def unmet_condition(entry: Entry, facts: Facts) -> str | None:
    """Why the entry's own counterexample lies outside its `where`, or None."""
    for name, condition in entry.where.items():
        if name not in facts:
            return f"`where` names {name!r}, and its case has only {', '.join(facts)}{near_miss(name, facts)}"
        if not _meets(facts[name], condition):
            return f"its case has {name} = {facts[name]}, which is outside its `where`"
    return None


def _literal(value: object) -> Any:
    return tomlkit.string(json.dumps(value).replace("'", "\\u0027"), literal=True)


def _inline(value: Any) -> Any:
    if not isinstance(value, dict):
        return list(value) if isinstance(value, tuple) else value
    table = tomlkit.inline_table()
    table.update({key: _inline(item) for key, item in value.items()})
    return table


def _comments(table: Table) -> list[str]:
    items = [item for key, item in table.value.body if key is not None or isinstance(item, Comment)]
    return [item.trivia.comment.removeprefix("#").strip() for item in [table, *items] if item.trivia.comment]


def _put(tables: Any, keys: dict[str, Any], entry: Entry) -> None:
    """Add an entry's table to the file's tables. If it replaces older ones, it takes their place and their comments."""

    def is_outdated(table: Table) -> bool:
        old = Entry.model_validate(table.unwrap())
        return _same_cases(old, entry) or (old.check == entry.check and (old.kind is None or old.case == entry.case))

    new = tomlkit.table()
    new.update(keys)
    outdated = [i for i, table in enumerate(tables) if is_outdated(table)]
    for i in outdated:
        for comment in _comments(tables[i]):
            new.add(tomlkit.comment(comment))
    for i in reversed(outdated):
        del tables[i]
    tables.insert(min(outdated, default=len(tables)), new)


def add_known_failures(suite: Suite, path: Path, replays: list[Replay], reason: str, **scope: Any) -> int:
    """Add or replace an entry for each replay, keeping the file's comments, and return how many were written.

    `scope` holds the further keys of each entry, such as `where` and `covers`.
    """
    if not reason.strip():
        raise UserError("the reason is empty")
    text = read_text(path) if path.exists() else "format = 2\n"
    _parse(suite, text, path)
    document: Any = tomlkit.parse(text)
    wide = to_toml(scope.get("where", {})) != scope.get("where", {})  # only format 3 can hold such numbers
    document["format"] = max(document["format"], 3 if wide else 2)
    tables = document.setdefault("failure", tomlkit.aot())
    for replay in replays:
        failure = replay.failure
        stored_check(suite, replay.check, failure, "the replay file")
        table = {"check": replay.check, "reason": reason, "kind": failure.kind}
        table |= {key: _inline(to_toml(value)) for key, value in scope.items() if value}
        table["case"] = _literal(failure.case)
        if failure.earlier_requests:
            table["earlier_requests"] = _literal([request.model_dump() for request in failure.earlier_requests])
        entry = Entry.checked(tomlkit.item(table).unwrap(), "the options")
        if failure.facts and (cause := unmet_condition(entry, failure.facts)):
            raise UserError(f"the failure of {replay.check} does not fit: {cause}")
        if entry.message not in failure.message:
            raise UserError(f"the failure of {replay.check} does not say {entry.message!r}, but: {failure.message}")
        _put(tables, table, entry)
    text = tomlkit.dumps(document)
    _parse(suite, text, path)
    write_text(path, text)
    return len({(replay.check, replay.failure.kind) for replay in replays})
