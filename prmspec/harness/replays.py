"""Replay files: writing them, deleting old ones, and recognising those that this user's own runs wrote."""

import hmac
import json
import os
import secrets
from contextlib import suppress
from pathlib import Path

import platformdirs

from prmspec.harness.results import CheckResult, Failure, Replay, Run
from prmspec.harness.search import MOST_SORTS
from prmspec.harness.settings import Settings
from prmspec.storage.files import UserError, remove


def _path(folder: Path, id: str, number: int) -> Path:
    return folder / f"{id.replace('/', '--')}{f'.{number}' if number > 1 else ''}.json"


def clear(folder: Path, ids: list[str]) -> None:
    """Delete the replay files that earlier runs of these checks left, so that none is taken for this run's."""
    for id in ids:
        for number in range(1, MOST_SORTS + 1):
            remove(_path(folder, id, number))


def _key(create: bool) -> bytes | None:
    """This user's secret key for signing replay files. If it cannot be stored or read, files go unsigned."""
    with suppress(OSError, RuntimeError):
        path = platformdirs.user_state_path("prmspec") / "replay-key"
        if create and not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as file:
                file.write(secrets.token_bytes(32))
        return path.read_bytes() or None
    return None


def _seal(replay: Replay, key: bytes) -> str:
    """A signature of the implementation's name or command, the case, and the working directory.

    The directory is included because a command such as `./server` runs another program elsewhere.
    """
    sealed = [replay.target.impl, replay.target.cmd, replay.check, replay.failure.case, str(Path.cwd())]
    return hmac.new(key, json.dumps(sealed).encode(), "sha256").hexdigest()


def is_own(replay: Replay) -> bool:
    """Whether a run by this user, in this working directory, wrote the replay file."""
    key = _key(create=False)
    return key is not None and replay.seal == _seal(replay, key)


def save(result: CheckResult, settings: Settings, run: Run) -> None:
    """Write a file for each failure of a check, and name it in the result."""

    def write(failure: Failure, number: int) -> str:
        replay = Replay(
            check=result.id,
            target=settings.target,
            profile=run.profile,
            seed=run.seed,
            versions=run.versions,
            failure=failure,
        )
        if key := _key(create=True):
            replay.seal = _seal(replay, key)
        path = _path(settings.failures, result.id, number)
        replay.write(path)
        return str(path)

    if result.failure is None or result.status != "failed":
        return
    try:
        result.replay = write(result.failure, 1)
        for number, further in enumerate(result.further_failures, 2):
            further.replay = write(further.failure, number)
    except UserError as error:  # the report must not be lost over this
        result.gate = f"the failure was not saved: {error}"
