"""Decoding Construction II with a weight for each inner word, of which Theorem 7.4's equal weights are one case."""

from typing import NamedTuple

import numpy as np

from prmspec.reference import plain_limits
from prmspec.reference.algebra.elements import as_array
from prmspec.reference.algebra.fields import Array
from prmspec.reference.codes import FunctionCode
from prmspec.reference.concatenated import inner_code, inner_list, messages_within
from prmspec.reference.constructions import Concatenation
from prmspec.reference.guruswami_sudan import Zeros, candidates
from prmspec.reference.parameters import Parameters
from prmspec.reference.progress import advance
from prmspec.reference.seam import has_twin


class Weighting(NamedTuple):
    """An inner word at distance i from its block gives its outer symbol the multiplicity weights[i]."""

    name: str
    weights: tuple[int, ...]
    outer: Parameters


def unknowns(code: FunctionCode, D: Array) -> Array:
    """The number of coefficients of Q for each weighted degree D, if its degree in Y is free and m > 0."""
    m = code.degree
    top = max(int(D.max()), 0)
    degrees = (top // m + 1) * m
    dimensions = np.bincount(code.curve.semigroup.members(degrees - 1), minlength=degrees).cumsum()
    sums = dimensions.reshape(-1, m).cumsum(axis=0).ravel()  # entry D adds those at D, D - m, D - 2m, ...
    return np.where(D >= 0, sums[np.maximum(D, 0)], 0)


@has_twin("concatenated.inner_lists")
def inner_lists(code: Concatenation, word: Array, e: int) -> tuple[Array, Array]:
    """The inner words within e of each block, all together and in any order, and the block number of each."""
    q = code.field.q
    plain_limits.guard_inner_blocks(code.outer.length, q)
    inner = inner_code(code)
    lists = []
    for block in word.reshape(-1, q):
        lists.append(inner_list(inner, block, e))
        advance("inner blocks decoded", 1)
    block_numbers = [i for i, near in enumerate(lists) for _ in near]
    return np.concatenate(lists), as_array(block_numbers)


def decode(code: Concatenation, word: Array, radius: int, method: Weighting) -> list[list[int]]:
    """Every message within the radius, by a method that guarantees it."""
    inner_words, block_numbers = inner_lists(code, word, len(method.weights) - 1)
    distances = (inner_words != word.reshape(-1, code.field.q)[block_numbers]).sum(axis=1)
    # Inner words with the same image under psi count once, with the weight of the nearest.
    nearest_first = distances.argsort(kind="stable")
    listed = np.array([block_numbers, code.psi(inner_words)])[:, nearest_first]
    (position, symbol), first = np.unique(listed, axis=1, return_index=True)
    zeros = Zeros(position, symbol, np.array(method.weights)[distances[nearest_first[first]]])
    return messages_within(code, candidates(code.outer, zeros, method.outer.list_size), word, radius)
