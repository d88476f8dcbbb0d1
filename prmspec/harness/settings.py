"""What to check and how, from `[tool.prmspec]` and the command line."""

import difflib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, NamedTuple, TypeVar

from pydantic import ConfigDict, Field, PrivateAttr, StrictInt, field_validator

from prmspec.interface import Limits
from prmspec.limits.scope import Profile
from prmspec.protocol.target import Target
from prmspec.storage.files import UserError, near_miss, parse_toml, read_text
from prmspec.storage.wide_numbers import from_toml

T = TypeVar("T", bound=Target)
REPORTS = {"json": "json_file", "junit": "junit", "html": "html", "markdown": "markdown"}  # TOML key: field
_PATHS = ("known_failures", "failures", *REPORTS.values())
_COMMIT_VARIABLES = ("GITHUB_SHA", "CI_COMMIT_SHA", "GIT_COMMIT")  # GitHub, GitLab and Jenkins


def _flattened(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if value == {}:
            raise ValueError(f"{prefix}{key} names no size")
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


class Settings(Target):
    model_config = ConfigDict(alias_generator=lambda name: name.replace("_", "-"))

    profile: Profile = "quick"
    seed: StrictInt | None = None
    workers: int | None = Field(default=None, ge=1, le=256)
    select: list[str] = []
    require: list[str] = []
    reach: dict[str, dict[str, Annotated[StrictInt, Field(ge=1)]]] = {}  # by method and axis
    limits: Limits = {}
    known_failures: Path | None = None
    run_id: str | None = Field(default_factory=lambda: next(filter(None, map(os.getenv, _COMMIT_VARIABLES)), None))
    failures: Path = Path(".prmspec/failures")
    json_file: Path | None = Field(default=None, alias="json")
    junit: Path | None = None
    html: Path | None = None
    markdown: Path | None = None
    _source: Path | None = PrivateAttr(default=None)

    @field_validator(*_PATHS)
    @classmethod
    def _possible(cls, path: Path | None) -> Path | None:
        if "\0" in str(path):
            raise ValueError("a path cannot hold a null character")
        return path

    @field_validator("limits", mode="before")
    @classmethod
    def _either_spelling(cls, limits: Any) -> Any:
        if not isinstance(limits, dict):
            return limits
        spelt = {key.replace("-", "_"): value for key, value in limits.items()}
        for key in spelt.keys() - Limits.__annotations__.keys():
            raise ValueError(f"{key} is not a known key{near_miss(key, Limits.__annotations__)}")
        return from_toml(spelt)

    @field_validator("reach", mode="before")
    @classmethod
    def _by_method(cls, reach: Any) -> Any:
        """Group the sizes by method. TOML splits an unquoted name such as rs.encode at its dot; both forms work."""
        if not isinstance(reach, dict):
            return reach
        by_method: dict[str, dict[str, Any]] = {}
        for name, size in _flattened(from_toml(reach)):
            method, _, axis = name.replace("-", "_").rpartition(".")
            sizes = by_method.setdefault(method, {})
            earlier = sizes.get(axis)
            sizes[axis] = max(size, earlier) if type(size) is type(earlier) is int else size
        return by_method

    @property
    def source(self) -> Path | None:
        """The file that the settings came from."""
        return self._source

    @property
    def target(self) -> Target:
        return Target(**self.model_dump(include=set(Target.model_fields))).started_in(self.directory)


def _tables(outer: dict[str, Any], names: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    for name, value in outer.items():
        yield (*names, name), value
        if isinstance(value, dict):
            yield from _tables(value, (*names, name))


def _table_in(path: Path) -> Any:
    """The file's `[tool.prmspec]`, or None. A table with nearly that name is refused, since it is probably a typo."""
    document = parse_toml(read_text(path), path)
    tools = document.get("tool")
    if isinstance(tools, dict) and "prmspec" in tools:
        if not isinstance(tools["prmspec"], dict):
            raise UserError(f"{path}: tool.prmspec must be one table, which starts with the line [tool.prmspec]")
        return tools["prmspec"]
    for names, value in _tables(document):
        letters = "".join(filter(str.isalpha, names[-1].rpartition(".")[2].lower()))
        is_ours = difflib.SequenceMatcher(None, letters, "prmspec").ratio() > 0.8
        near_the_top = len(names) <= 2 and names[0] not in ("project", "dependency-groups")
        names_a_target = isinstance(value, dict) and value.keys() & {"impl", "cmd"}
        if is_ours and (near_the_top or names_a_target):
            header = ".".join(f'"{name}"' if "." in name else name for name in names)
            raise UserError(f"{path} has [{header}], which prmspec does not read; did you mean [tool.prmspec]?")
    return None


class _Found(NamedTuple):
    table: dict[str, Any]
    path: Path
    folder: Path  # the table's paths are relative to this


def _find(config: Path | None) -> _Found | None:
    """The table in `config`, or else in the first pyproject.toml that has one, from the working directory upwards."""
    if config:
        table = _table_in(config)
        if table is None:
            raise UserError(f"{config} has no [tool.prmspec] table")
        return _Found(table, config, Path())
    for depth in range(len(Path.cwd().parents) + 1):
        folder = Path(*[os.pardir] * depth)
        path = folder / "pyproject.toml"
        if os.path.isfile(path) and (table := _table_in(path)) is not None:  # noqa: PTH113, which never raises
            return _Found(table, path, folder)
    return None


def _stored(found: _Found | None) -> Settings:
    if found is None:
        return Settings()
    settings = Settings.checked(found.table, f"{found.path}, [tool.prmspec]")
    given = {name: getattr(settings, name) for name in _PATHS}
    moved = {name: found.folder / value for name, value in given.items() if value not in (None, Path("-"))}
    return settings.model_copy(update=moved).started_in(found.folder if found.folder.parts else None)


def stored_reports(config: Path | None) -> dict[str, Path]:
    """The report files that the settings name. This works even if their other keys are invalid."""
    found = _find(config)
    if found is None:
        return {}
    named = {form: found.table.get(key) for key, form in REPORTS.items()}
    return {form: found.folder / path for form, path in named.items() if isinstance(path, str) and path != "-"}


def override(stored: T, flags: dict[str, Any]) -> T:
    """The stored settings, with each flag that was given in place of its key.

    `--impl` or `--cmd` replaces all that was stored about the implementation's name, mode and directory.
    """
    given = {name: value for name, value in flags.items() if value not in (None, (), {})}
    renamed = bool(given.keys() & {"impl", "cmd"})
    kept = stored.model_dump(exclude={"impl", "cmd", "in_process", "plain"} if renamed else set())
    return stored.checked(kept | given, "the options").started_in(None if renamed else stored.directory)


def load_settings(config: Path | None = None, **flags: Any) -> Settings:
    """The settings from `config`, or else from the nearest pyproject.toml that has some, overridden by the flags."""
    found = _find(config)
    settings = override(_stored(found), flags)
    settings._source = found.path if found else None
    return settings
