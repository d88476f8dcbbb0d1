"""Words for a constructed code. They depend on the implementation's own points, so a case holds how to make them."""

import numpy as np
from typing_extensions import TypedDict

from prmspec.harness.expectations import Undecided
from prmspec.interface import Matrix, Vector
from prmspec.protocol.encoding import field_from
from prmspec.reference.beyond.channel import Pattern, plant
from prmspec.schoolbook.codes import MatrixCode
from prmspec.schoolbook.fields import Array
from prmspec.spec_tests.judging.codes import Built, inner_images
from prmspec.spec_tests.judging.functions import read_functions
from prmspec.spec_tests.judging.lists import Ball, singletons


class Planted(TypedDict):
    """The word is `errors` from that of the first message, and as near to the others as it can be."""

    messages: Matrix
    errors: int
    pattern: Pattern
    seed: int
    hits: int  # in the block patterns, the errors that a block gets before the next one is struck


def _word_of_function(built: Built, pole_order: int, factor: int) -> Array:
    """The word, in the larger code that the decoder works in, of `factor` times a function with this pole order.

    Each point is matched with a place that gives it. Without a certificate, the places are taken to come in order.
    """
    X = built.X
    try:
        places, rows = read_functions(X, built.certificate)
    except Undecided:
        if built.second:
            raise
        return X.F.mul(factor, X.functions([pole_order], np.array(X.places))[0])
    values = X.F.mul(factor, X.functions([pole_order], places)[0])
    points = rows.T
    if built.second:
        images = inner_images(built)
        by_block = (images[points].transpose(0, 2, 1), images[values])
        interleaved = (by_block[0].transpose(1, 0, 2), by_block[1].T)
        fits = np.array_equal(interleaved[0].reshape(-1, built.n), built.points)
        points, values = interleaved if fits else by_block
    word = np.empty(built.length, np.int64)
    word[np.lexsort(built.points.T)] = values.ravel()[np.lexsort(points.reshape(-1, built.n).T)]
    return word


def _code(built: Built) -> MatrixCode:
    return MatrixCode(built.F, built.generator, built.proved(built.largest_order))


def received_word(built: Built, planted: Planted, pole_order: int = 0, factor: int = 0) -> Vector:
    """The planted word, plus `factor` times the word of a function with this pole order."""
    codewords = _code(built).encode(planted["messages"])
    how = (planted["errors"], planted["pattern"], planted["seed"], planted["hits"], built.d if built.second else 0)
    word = plant(field_from(built.code["field"]), codewords, *how)
    return list((built.F.add(word, _word_of_function(built, pole_order, factor)) if factor else word).tolist())


def ball_around(built: Built, word: Vector, radius: int, planted: Planted) -> Ball:
    return Ball(_code(built), singletons(word), radius, planted["messages"])
