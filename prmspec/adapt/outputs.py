"""Read what a library gave back, without correcting it."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, SupportsIndex

from prmspec.adapt.codes import Code
from prmspec.adapt.fields import size
from prmspec.protocol.faults import WrongOutput

Symbols = Iterable[SupportsIndex]


@dataclass(frozen=True, kw_only=True)
class Decoded:
    """One result of a decoder, in each form that the library gives it. The forms must agree."""

    word: Symbols | None = None  # the corrected word: n symbols
    data: Symbols | None = None  # the k symbols that a systematic encoder was given
    polynomial: Symbols | None = None  # k coefficients, low degree first


class Candidate(NamedTuple):
    message: list[int]  # of more than k coefficients if the word is outside the code
    word: list[int]  # in the library's symbols
    unchanged: bool  # whether the library gave back just what it was given


def symbols(code: Code, output: Any, what: str, count: int | None) -> list[int]:
    """The output as a list of `count` elements of the field."""
    try:
        values = [int(operator.index(symbol)) for symbol in output]
    except TypeError as error:
        raise WrongOutput(f"the library's {what} is not a sequence of integers: {error}") from None
    if count is not None and len(values) != count:
        raise WrongOutput(f"the library's {what} has {len(values)} symbols, and not {count}")
    q = size(code.field)
    for value in values:
        if not 0 <= value < q:
            raise WrongOutput(f"the library's {what} holds {value}, which is not an element of GF({q})")
    return values


def _padded(polynomial: list[int], k: int) -> list[int]:
    return polynomial + [0] * (k - len(polynomial))


def candidate(code: Code, k: int, decoded: Decoded, given: list[int] | None) -> Candidate:
    """`given` is the whole word that the library got, if it got one."""
    word = None if decoded.word is None else symbols(code, decoded.word, "word", code.length)
    data = None if decoded.data is None else symbols(code, decoded.data, "data", k)

    if decoded.polynomial is not None:
        message = symbols(code, decoded.polynomial, "polynomial", None)
        if len(message) < k:
            raise WrongOutput(f"the library's polynomial has {len(message)} coefficients, and not {k}")
        encoded = code.word_of(message)
        if word is not None and word != encoded:
            raise WrongOutput("the library's polynomial disagrees with its corrected word")
        word = encoded
    elif word is not None:
        message = _padded(code.polynomial_through(word), k)
    elif data is not None:
        message = _padded(code.polynomial_through(data, code.data_positions(k)), k)
        word = code.word_of(message)
    else:
        raise WrongOutput("a Decoded needs a word, data or a polynomial; return None if the library found nothing")

    if data is not None and data != word[code.data_positions(k)]:
        raise WrongOutput("the library's data disagree with its corrected word")
    only_data = decoded.word is None and decoded.polynomial is None
    returned = code.data_positions(k) if only_data else slice(None)
    return Candidate(message, word, unchanged=given is not None and word[returned] == given[returned])
