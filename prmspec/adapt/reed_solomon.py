"""`rs.encode`, `rs.list_decode` and `rs.list_recover`, from a library's own encoder and decoders."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Literal

from prmspec.adapt import limits as declared
from prmspec.adapt.answers import Answer, Question, answer, with_remark
from prmspec.adapt.codes import Code
from prmspec.adapt.erasures import ErasedWord
from prmspec.adapt.fields import identity, size
from prmspec.adapt.outputs import Candidate, Decoded, Symbols, candidate, symbols
from prmspec.adapt.refusals import require, require_elements, require_points
from prmspec.interface import BeyondLimits, Field, InvalidInput, Limits, Word
from prmspec.storage.files import brief

Results = Decoded | Iterable[Decoded] | None
Decoder = Callable[[Code, int, list[int], int], Results]
ErasureDecoder = Callable[[Code, int, list[int], list[int]], Results]
Encoder = Callable[[Code, list[int]], Symbols]
Promise = Literal["half the distance", "the radius"]


class ReedSolomon:
    """An implementation made of a library's functions. They see only valid input inside the limits.

    decode(code, k, word, radius) gives a `Decoded`, several, or None.
    decode_erasures(code, k, word, erased) does the same, given the positions whose symbols are lost.
    rebuild(code, k, symbols, positions) does the same from just k symbols of a codeword.
    encode(code, data), for a systematic encoder, or else evaluate(code, polynomial), gives a word.
    `codes` are the codes that the library has. Without them, it takes any points.
    `gives_up` is the exception by which a decoder says that it found nothing. Any other is a failure.
    `signals_failure` is False if a decoder that found nothing hands the word back unchanged.
    `stays_within` is how far from the word the library promises its results to be. One from further away is a failure.
    """

    def __init__(
        self,
        name: str,
        version: str = "",
        *,
        decode: Decoder | None = None,
        decode_erasures: ErasureDecoder | None = None,
        rebuild: ErasureDecoder | None = None,
        encode: Encoder | None = None,
        evaluate: Encoder | None = None,
        codes: Iterable[Code] | None = None,
        limits: Limits | None = None,
        gives_up: type[Exception] | tuple[type[Exception], ...] = (),
        signals_failure: bool = True,
        stays_within: Promise | None = None,
    ) -> None:
        if not (decode or decode_erasures or rebuild or encode or evaluate):
            raise ValueError("give at least one of decode, decode_erasures, rebuild, encode and evaluate")
        if decode_erasures and rebuild:
            raise ValueError("give decode_erasures or rebuild, and not both")
        if encode and evaluate:
            raise ValueError("give encode or evaluate, and not both")
        if stays_within not in (None, "half the distance", "the radius"):
            raise ValueError('stays_within is "half the distance", "the radius" or None')
        self.name = name
        self.version = version
        self.limits: Limits = limits.copy() if limits else {}
        self._codes: dict[tuple[int, ...], Code] = {}
        if codes is not None:
            self._declare(list(codes))
        if decode_erasures:
            self.limits.setdefault("erasures", "with errors")
        if rebuild and self.limits.setdefault("erasures", "only") != "only":
            raise ValueError('rebuild corrects no errors, so the limit `erasures` can be nothing but "only"')
        declared.validate(self.limits)
        self._decode = decode
        self._decode_erasures = decode_erasures
        self._rebuild = rebuild
        self._encoder = encode or evaluate
        self._systematic = encode is not None
        self._gives_up = gives_up
        self._signals_failure = signals_failure
        self._stays_within = stays_within

        # `hello` offers the methods that can be called.
        if decode:
            self.rs_list_decode = self._rs_list_decode
        if decode_erasures or rebuild:
            self.rs_list_recover = self._rs_list_recover
        if self._encoder:
            self.rs_encode = self._rs_encode

    def _declare(self, codes: list[Code]) -> None:
        if len({identity(code.field) for code in codes}) != 1:
            raise ValueError("codes must hold at least one code, all over one field; give each field its own adapter")
        if self.limits.keys() & {"fields", "point_sets"}:
            raise ValueError("codes set the limits `fields` and `point_sets`, so leave those out")
        self._codes = {tuple(code.points): code for code in codes}
        if len(self._codes) < len(codes):
            raise ValueError("two codes have the same points, so no request tells them apart; use two adapters")
        self.limits["fields"] = [codes[0].field]
        self.limits["point_sets"] = [code.points for code in codes]

    def _code(self, field: Field, points: list[int], k: int) -> Code:
        declared.admit_code(self.limits, field, points, k)
        return self._codes[tuple(points)] if self._codes else Code(field, points)

    def _rs_encode(self, *, field: Field, points: list[int], message: list[int]) -> Word:
        assert self._encoder
        require_points(field, points)
        require_elements(field, message)
        k = len(message)
        require(1 <= k <= len(points), f"the message must have from 1 to {len(points)} coefficients")
        code = self._code(field, points, k)
        given = list(message)
        if self._systematic:  # it gets k symbols of the word, and must supply the others
            given = code.word_of(message)[code.data_positions(k)]
        word = symbols(code, self._encoder(code, given), "word", code.length)
        return {"word": code.from_library(word)}

    def _code_to_decode(self, field: Field, points: list[int], k: int, lists: list[list[int]], radius: int) -> Code:
        n = len(points)
        require_points(field, points)
        require_elements(field, *lists)
        require(len(lists) == n, f"the received word has {len(lists)} places, and there are {n} points")
        require(1 <= k <= n, f"k must be from 1 to the length, {n}")
        require(radius >= 0, "the radius is negative")
        return self._code(field, points, k)

    def _rs_list_decode(self, *, field: Field, points: list[int], k: int, word: list[int], radius: int) -> Answer:
        assert self._decode
        n = len(points)
        code = self._code_to_decode(field, points, k, [[y] for y in word], radius)
        declared.admit_radius(self.limits, n, k, radius)

        received = code.to_library(word)
        promised = {None: n, "half the distance": (n - k) // 2, "the radius": radius}[self._stays_within]
        question = Question(k, received, erased=[], errors_asked=radius, errors_promised=promised)
        results = self._results(partial(self._decode, code, k, list(received), radius))
        return answer(question, [candidate(code, k, result, received) for result in results], self._signals_failure)

    def _rs_list_recover(
        self, *, field: Field, points: list[int], k: int, lists: list[list[int]], radius: int
    ) -> Answer:
        n = len(points)
        code = self._code_to_decode(field, points, k, lists, radius)
        declared.admit_erasures(self.limits, code, k, lists, radius)

        erased = [i for i, listed in enumerate(lists) if not listed]
        received = ErasedWord(code.to_library([listed[0] if listed else 0 for listed in lists]), erased, size(field))
        if self.limits["erasures"] == "only":
            promised = 0
        elif self._stays_within == "half the distance":
            promised = (n - k - len(erased)) // 2
        else:
            promised = n
        question = Question(k, received.word, erased, errors_asked=radius - len(erased), errors_promised=promised)
        if self._rebuild:
            return self._rebuilt(code, question, received.some_kept_positions(k))

        # The right symbols are not known until the word is decoded. So a second call gets them, and must succeed too.
        result, found = self._with_erasures(code, question._replace(word=received.with_arbitrary_symbols()))
        if erased and len(found) == 1 and question.is_answered_by(found[0]):
            result, _ = self._with_erasures(code, question._replace(word=received.with_right_symbols(found[0].word)))
        return result

    def _rebuilt(self, code: Code, question: Question, positions: list[int]) -> Answer:
        assert self._rebuild
        given = [question.word[i] for i in positions]
        results = self._results(partial(self._rebuild, code, question.k, given, list(positions)))
        found = [candidate(code, question.k, result, given=None) for result in results]
        remark = f"The library was given the symbols at {brief(positions, 80)}."
        return with_remark(answer(question, found, self._signals_failure), remark)

    def _with_erasures(self, code: Code, question: Question) -> tuple[Answer, list[Candidate]]:
        assert self._decode_erasures
        k, word, erased = question.k, question.word, question.erased
        results = self._results(partial(self._decode_erasures, code, k, list(word), list(erased)))
        found = [candidate(code, k, result, word) for result in results]
        result = answer(question, found, self._signals_failure)
        if erased:
            result = with_remark(result, f"The erased places held {brief([word[i] for i in erased], 80)}.")
        return result, found

    def _results(self, call: Callable[[], Results]) -> list[Decoded]:
        results: list[object] = []
        try:
            returned = call()
            if isinstance(returned, Iterable):
                for result in returned:  # if a generator gives up midway, what it has yielded still counts
                    results.append(result)
            elif returned is not None:
                results.append(returned)
        except (InvalidInput, BeyondLimits):
            raise
        except self._gives_up:
            pass
        decoded = [result for result in results if isinstance(result, Decoded)]
        if len(decoded) < len(results):
            raise TypeError("a decoder must return a Decoded, a list of them, or None; for a word, Decoded(word=...)")
        return decoded
