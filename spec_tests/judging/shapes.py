"""The shape of an answer, and the sizes of a request."""

import numpy as np

from prmspec.harness.expectations import expect_equal, fail
from prmspec.interface import Matrix, Vector
from prmspec.limits.scope import Sizes
from prmspec.schoolbook.curves import Model
from prmspec.schoolbook.fields import GF, Array


def read_matrix(what: str, F: GF, rows: Matrix, height: int | None, width: int) -> Array:
    """Rows of field elements as an array, after checking their shape and range."""
    if height is not None:
        expect_equal(f"the number of rows in {what}", height, len(rows))
    for row in rows:
        if len(row) != width:
            fail(f"{what} has a row of the wrong length", width, len(row))
    try:
        matrix = np.array(rows, F.dtype).reshape(len(rows), width)
    except OverflowError:
        matrix = np.array(rows, object)
    outside = np.flatnonzero(((matrix < 0) | (matrix >= F.q)).any(axis=1))
    if len(outside):
        fail(f"{what} holds a number that is no field element", f"0 to {F.q - 1}", rows[outside[0]])
    return matrix


def read_vector(what: str, F: GF, values: Vector, length: int) -> Array:
    return F.array(read_matrix(what, F, [values], 1, length)[0])


def field_sizes(F: GF) -> Sizes:
    return {"field_size": F.q, "characteristic": F.p, "extension_degree": F.e}


def curve_sizes(X: Model) -> Sizes:
    r = {"r": X.r} if X.needs_square_field else {}
    level = {"level": X.t} if X.has_levels else {}
    return field_sizes(X.F) | r | level
