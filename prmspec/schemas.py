"""Every JSON Schema that prmspec publishes."""

from typing import Any

from prmspec.results import Replay, Report
from prmspec.saved_code import SavedCode
from prmspec.stored import Stored
from prmspec.vectors import Vectors
from prmspec.wire import methods

FILES: dict[str, type[Stored]] = {"report": Report, "replay": Replay, "vectors": Vectors, "code": SavedCode}


def all_schemas() -> dict[str, dict[str, Any]]:
    return methods.schemas() | {f"{name}.json": kind.schema_document() for name, kind in FILES.items()}
