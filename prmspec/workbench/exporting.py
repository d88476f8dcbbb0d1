"""`prmspec code export`: a code's points or generator matrix, for other systems."""

import io
import sys
from pathlib import Path

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from prmspec.reference.algebra.fields import Array
from prmspec.reference.constructions import Concatenation, Substitution
from prmspec.storage.files import UserError, write_bytes, write_text
from prmspec.workbench.progress import busy
from prmspec.workbench.saved_code import BuiltCode, load_code

FORMATS = {".csv": "csv", ".npy": "npy", ".sage": "sage", ".py": "sage", ".g": "gap", ".gap": "gap"}


def _chosen_format(given: str | None, output: Path) -> str:
    if given is None and str(output) != "-" and output.suffix.lower() not in FORMATS:
        raise UserError(f"give --format, or end the name {output} with one of {', '.join(FORMATS)}")
    chosen = given or FORMATS.get(output.suffix.lower(), "csv")
    if chosen == "npy" and str(output) == "-" and sys.stdout.isatty():
        raise UserError("a .npy file is binary, and is not written to a terminal; give -o")
    return chosen


def _lines(matrix: Array, between_rows: str = "\n") -> str:
    return between_rows.join(",".join(map(str, row.tolist())) for row in matrix)


def _script(code: BuiltCode, system: str, with_generator: bool) -> str:
    """Only numbers go into a script, and no text from the saved file."""
    templates = Environment(
        loader=PackageLoader("prmspec", "templates/exports"),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    between_rows = "\n" if system == "sage" else "],\n["
    return templates.get_template(f"{system}.txt").render(
        code=code,
        modulus=list(code.field.modulus),
        distance=code.distance if isinstance(code, Substitution | Concatenation) else None,
        points=_lines(code.points, between_rows),
        generator=_lines(code.generator, between_rows) if with_generator else None,
    )


def export(code: Path, what: str, file_format: str | None, output: Path) -> None:
    file_format = _chosen_format(file_format, output)
    if str(code) != "-" and output.exists() and code.exists() and output.samefile(code):
        raise UserError(f"the export would replace the code itself, {code}")
    C = load_code(code)
    with busy("exporting"):
        if file_format in ("sage", "gap"):
            write_text(output, _script(C, file_format, with_generator=what == "generator"))
            return
        matrix = C.generator if what == "generator" else C.points
        if file_format == "csv":
            write_text(output, _lines(matrix) + "\n")
            return
        stream = io.BytesIO()
        np.save(stream, np.ascontiguousarray(matrix, "<i8"), allow_pickle=False)
        write_bytes(output, stream.getvalue())
