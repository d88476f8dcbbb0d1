"""What all versioned files have in common."""

from pathlib import Path
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError

from prmspec.storage.files import UserError, brief, json_text, near_miss, parse_json, read_text, write_text

SCHEMA_DIALECT = "https://json-schema.org/draft/2020-12/schema"


def explain(error: ValidationError) -> str:
    """The first fault that validation found, with the path of keys that leads to it."""
    first = error.errors(include_url=False)[0]
    where = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in first["loc"]).lstrip(".")
    cause = "is not a known key" if first["type"] == "extra_forbidden" else first["msg"]
    return f"{where}: {cause}" if where else cause


class Record(BaseModel):
    """Validated data, in which an unknown key is an error."""

    model_config = ConfigDict(extra="forbid", validate_by_name=True, defer_build=True, allow_inf_nan=False)

    @classmethod
    def checked(cls, data: Any, source: object) -> Self:
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            first = error.errors()[0]
            keys = [field.alias or name for name, field in cls.model_fields.items()]
            is_unknown_key = first["type"] == "extra_forbidden" and len(first["loc"]) == 1
            hint = near_miss(str(first["loc"][0]), keys) if is_unknown_key else ""
            raise UserError(f"{source}: {explain(error).replace('Value error, ', '')}{hint}") from None


class Stored(Record):
    """The contents of a file that has a format number. Every format from 1 to `newest_format` can be read."""

    newest_format: ClassVar[int] = 1
    format: int = 1

    @classmethod
    def checked(cls, data: Any, source: object) -> Self:
        if not isinstance(data, dict) or "format" not in data:
            raise UserError(f"{source} is not a file of prmspec's: it has no `format`")
        if type(data["format"]) is not int or not 1 <= data["format"] <= cls.newest_format:
            *older, newest = map(str, range(1, cls.newest_format + 1))
            known = f"{', '.join(older)} and {newest}" if older else newest
            found = brief(data["format"])
            raise UserError(f"{source} has format {found}; this prmspec reads format {known}, as an integer")
        return super().checked(data, source)

    @classmethod
    def read(cls, path: Path) -> Self:
        data = parse_json(read_text(path), path)
        wanted = cls.model_fields["kind"].default
        if isinstance(data, dict) and data.get("kind", wanted) != wanted:
            raise UserError(f"{path} holds a {brief(data['kind'])}, and a {brief(wanted)} is needed here")
        return cls.checked(data, path)

    @classmethod
    def schema_document(cls) -> dict[str, Any]:
        return {"$schema": SCHEMA_DIALECT, **cls.model_json_schema()}

    def write(self, path: Path) -> None:
        write_text(path, json_text(self.model_dump()))
