"""Words for a constructed code. They depend on the implementation's own points, so a case holds how to make them."""

from typing import NamedTuple

import numpy as np
from typing_extensions import TypedDict

from prmspec.harness.expectations import Undecided
from prmspec.harness.trial import Trial
from prmspec.interface import Matrix, Vector
from prmspec.protocol.encoding import field_from
from prmspec.reference.beyond.channel import Pattern, plant
from prmspec.schoolbook.codes import Code
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.fields import Array
from prmspec.schoolbook.radii import OnePoint, concatenated_multiplicity, multiplicity_needed
from prmspec.spec_tests.judging.codes import Built, Recipe, build, inner_images, measure_recipe
from prmspec.spec_tests.judging.functions import read_functions
from prmspec.spec_tests.judging.lists import search_size


class Planted(TypedDict):
    """The word is `errors` from that of the first message, and as near to the others as it can be."""

    messages: Matrix
    errors: int
    pattern: Pattern
    seed: int
    hits: int  # in the block patterns, the errors that a block gets before the next one is struck


class Transmission(NamedTuple):
    built: Built
    code: Code
    word: Vector


def _measure(trial: Trial, recipe: Recipe, planted: Planted, radius: int) -> None:
    measure_recipe(trial, recipe)
    X, d = model(recipe["curve"]), recipe["d"]
    outer = OnePoint(X.size, d * max(recipe.get("pole_orders", [0])), tuple(X.gaps))
    distance = X.size - outer.degree
    if recipe["construction"] == 2:
        q, distance = X.r, distance * (X.r - d)
        multiplicity = concatenated_multiplicity(outer, q, d, radius)
    else:
        q, multiplicity = X.F.q, multiplicity_needed(outer, radius)
    trial.measure(errors=planted["errors"] if planted["errors"] <= radius else None)
    trial.exhaustive_search_takes(search_size(q, len(planted["messages"][0]), trial.sizes["length"]))
    trial.decodes_to(radius, distance, multiplicity or (1 if 2 * radius < distance else None))


def transmit(trial: Trial, recipe: Recipe, planted: Planted, radius: int) -> Transmission:
    """Have the code built, and plant the messages in a word of it."""
    _measure(trial, recipe, planted, radius)
    built = build(trial, recipe)
    code = Code(built.F, built.generator, built.proved(built.largest_order))
    how = (planted["errors"], planted["pattern"], planted["seed"], planted["hits"], built.d if built.second else 0)
    word = plant(field_from(built.code["field"]), code.encode(planted["messages"]), *how)
    return Transmission(built, code, word.tolist())


def word_of_function(built: Built, pole_order: int, factor: int) -> Array:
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
