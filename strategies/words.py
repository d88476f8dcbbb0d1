"""Messages, radii and received words."""

from functools import lru_cache
from typing import NamedTuple, get_args

import numpy as np
from hypothesis import strategies as st

from prmspec.reference import ConstructionII
from prmspec.reference.beyond.channel import Pattern, plant
from prmspec.reference.beyond.decoding import cheapest_method
from prmspec.reference.codes import FunctionCode, LinearCode
from prmspec.reference.decoder_cost import cheapest_parameters, last_radius, rows
from prmspec.strategies.arguments import between, drawn, ensure

Decodable = FunctionCode | ConstructionII
_MAX_ROWS = 200
PATTERNS: tuple[Pattern, ...] = get_args(Pattern)


class Received(NamedTuple):
    """`word` is exactly `errors` from the word of messages[0], and within that of as many others as fit."""

    word: list[int]
    messages: list[list[int]]
    errors: int
    pattern: Pattern
    seed: int
    hits: int  # in the block patterns, the errors that a block gets before the next one is struck


@st.composite
def messages(draw: st.DrawFn, code: LinearCode | st.SearchStrategy[LinearCode]) -> list[int]:
    """Messages of a code. They shrink towards zero."""
    C = drawn(draw, code)
    return draw(st.lists(st.integers(0, C.field.q - 1), min_size=C.dimension, max_size=C.dimension))


@lru_cache(maxsize=256)
def affordable_radius(code: Decodable, max_multiplicity: int, paper_only: bool = True, ell: int = 1) -> int:
    """The largest radius that this multiplicity guarantees with a module of modest rank, or -1."""
    outer = code.outer if isinstance(code, ConstructionII) else code

    def guaranteed(radius: int) -> bool:
        if isinstance(code, ConstructionII):
            chosen = method.outer if (method := cheapest_method(code, radius, paper_only)) else None
        else:
            chosen = cheapest_parameters(code, radius, ell)
        return chosen is not None and chosen.multiplicity <= max_multiplicity and rows(outer, chosen) <= _MAX_ROWS

    return last_radius(code.length, guaranteed)


@st.composite
def radii(
    draw: st.DrawFn, code: Decodable | st.SearchStrategy[Decodable], *, min_radius: int = 0, max_multiplicity: int = 2
) -> int:
    """Radii that the paper's decoder guarantees at a modest cost, with the largest drawn often."""
    top = affordable_radius(drawn(draw, code), max_multiplicity)
    return draw(between("radius", 0, min_radius, top) | st.just(top))


@st.composite
def received_words(
    draw: st.DrawFn,
    code: LinearCode | st.SearchStrategy[LinearCode],
    errors: int | st.SearchStrategy[int],
    *,
    min_planted: int = 1,
    max_planted: int = 3,
    patterns: tuple[Pattern, ...] = PATTERNS,
) -> Received:
    """Words near distinct planted codewords: errors at random, in a burst, at either end, or block by block."""
    C, weight = drawn(draw, code), drawn(draw, errors)
    ensure(0 <= weight <= C.length, f"the number of errors must be from 0 to {C.length}, and is {weight}")
    ensure(patterns and set(patterns) <= set(PATTERNS), f"the patterns are {PATTERNS}")
    q, planted = C.field.q, list[list[int]]()
    for _ in range(draw(between("planted", 1, min_planted, min(max_planted, q)))):
        message = draw(messages(C))
        while message in planted:
            message = [(message[0] + 1) % q, *message[1:]]
        planted.append(message)
    pattern, seed = draw(st.sampled_from(patterns)), draw(st.integers(0, 2**16))
    d = C.d if isinstance(C, ConstructionII) else 0
    half = (q - d + 1) // 2
    hits = draw(st.sampled_from([half, half + 1, q - d])) if pattern in ("blocks", "strided") else 1
    word = plant(C.field, np.array([C.encode(f) for f in planted]), weight, pattern, seed, hits, d)
    return Received(word.tolist(), planted, weight, pattern, seed, hits)
