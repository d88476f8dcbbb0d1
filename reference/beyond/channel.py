"""Received words that are hard to decode. Each is a fixed function of its seed, in every release."""

import random
from collections.abc import Sequence
from functools import reduce
from typing import Literal

import numpy as np

from prmspec.reference.algebra.fields import Array, Field
from prmspec.reference.errors import require

Pattern = Literal["random", "first", "last", "ends", "burst", "blocks", "strided"]


def damage_order(length: int, pattern: Pattern, source: random.Random, q: int = 1, hits: int = 1) -> Array:
    """All positions, in the order in which errors strike them.

    "blocks" strikes `hits` positions in one block of q after another, before any further ones.
    "strided" does the same where the blocks are interleaved.
    """
    i, keys = np.arange(length), np.array([source.random() for _ in range(length)])
    blocks = max(length // q, 1)
    rank = {
        "random": keys,
        "first": i,
        "last": -i,
        "ends": np.minimum(i, length - 1 - i),
        "burst": (i - keys.argmin()) % length,
        "blocks": (i % q >= hits) + keys[i // q],
        "strided": (i // blocks >= hits) + keys[i % blocks],
    }[pattern]
    return np.argsort(rank, kind="stable")


def lightest_inner_word(field: Field, d: int) -> Array:
    """The values of a product of d linear factors, zero at the end of the block. Its image under psi is not zero."""
    x = np.arange(field.q)
    return reduce(field.mul, (field.sub(x, alpha) for alpha in range(field.q - d, field.q)), np.ones_like(x))


def plant(
    field: Field, words: Array, errors: int, pattern: Pattern = "random", seed: int = 0, hits: int = 1, d: int = 0
) -> Array:
    """A word exactly `errors` from words[0], and within that of as many further rows as fit in turn.

    Given the d of a Construction II code, the errors of "blocks" all lead towards a wrong inner word.
    """
    length, source = words.shape[1], random.Random(seed)
    require(0 <= errors <= length, f"the number of errors must be from 0 to {length}, and is {errors}")
    noise = np.array([1 + int(source.random() * (field.q - 1)) for _ in range(length)])
    if pattern == "blocks" and d:
        towards = np.resize(lightest_inner_word(field, d), length)
        noise = np.where(towards != 0, towards, noise)
    order = damage_order(length, pattern, source, field.q, hits)
    # Put errors last where other words agree with the first, since a right symbol there is right for all of them.
    free = order[np.argsort((words[1:, order] == words[0, order]).sum(axis=0), kind="stable")][:errors]
    word = words[0].copy()
    word[free] = field.add(word[free], noise[free])
    for other in words[1:]:
        settled = np.setdiff1d(order, free)
        wanted = max(length - errors - int((word[settled] == other[settled]).sum()), 0)
        taken = free[other[free] != words[0, free]][:wanted]
        word[taken], free = other[taken], free[~np.isin(free, taken)]
    return np.asarray(word)


def mislead_blocks(field: Field, d: int, word: Array, pattern: Sequence[int]) -> Array:
    """Put pattern[i] <= q - d errors in block i of a Construction II word, all towards one wrong inner word."""
    struck = np.arange(field.q) < np.array(pattern)[:, None]
    return field.add(word, np.where(struck, lightest_inner_word(field, d), 0).ravel())
