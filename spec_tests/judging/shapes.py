"""The shape of an answer."""

import numpy as np
from numpy.typing import ArrayLike

from prmspec.harness.expectations import Expected, expect_equal, fail
from prmspec.interface import Matrix, Vector
from prmspec.schoolbook.fields import GF, Array
from prmspec.storage.files import brief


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


def results_of(a: Vector, sign: str, b: Vector, results: ArrayLike) -> Expected:
    """The values a[i] sign b[i]. A failure names the first pair of operands that differs."""
    expected = np.asarray(results, object).tolist()

    def explain(actual: Vector) -> str:
        if len(actual) != len(expected):
            return "the number of values is wrong"
        i = next(i for i in range(len(expected)) if actual[i] != expected[i])
        return f"{a[i]} {sign} {b[i]} in this field: expected {expected[i]}, got {brief(actual[i], 80)}"

    return Expected(expected, explain)
