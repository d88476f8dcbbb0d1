"""Turn a decoder's results into the list that the protocol asks for, and hide no fault."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple, NotRequired

from prmspec.adapt.outputs import Candidate
from prmspec.interface import Messages

UNCHANGED = "The word came back from the library unchanged."
HOW_TO_DECLARE = "Only if that is how it always says that it found nothing, give the adapter signals_failure=False."


class Answer(Messages):
    remark: NotRequired[str]  # the suite adds it to the message of a failure


class Question(NamedTuple):
    """What a decoder was given, and what is expected of it. Errors are counted outside the erased places."""

    k: int
    word: list[int]  # in the library's symbols
    erased: Sequence[int]
    errors_asked: int  # a codeword with at most this many belongs in the list
    errors_promised: int  # the library says that it returns no codeword with more

    def is_near(self, found: Candidate, errors: int) -> bool:
        """Whether the result is a codeword with at most this many errors."""
        differing = {i for i, (a, b) in enumerate(zip(found.word, self.word, strict=True)) if a != b}
        return len(found.message) == self.k and len(differing - set(self.erased)) <= errors

    def is_answered_by(self, found: Candidate) -> bool:
        return self.is_near(found, self.errors_asked)


def answer(question: Question, candidates: list[Candidate], signals_failure: bool) -> Answer:
    """Leave out only what a right library may give, and the list may not hold.

    That is a codeword with more errors than were asked for, within the library's promise. And if the library has
    no failure signal, it is the word itself, handed back unchanged.
    """
    times_listed = Counter(tuple(found.message) for found in candidates)
    result: Answer = {"messages": []}
    for found in candidates:
        if question.is_answered_by(found):
            result["messages"].append(found.message)
            continue
        within_promise = question.is_near(found, question.errors_promised)
        gave_up = found.unchanged and not signals_failure
        if times_listed[tuple(found.message)] > 1 or not (within_promise or gave_up):
            result["messages"].append(found.message)
        if found.unchanged:
            result["remark"] = f"{UNCHANGED} {HOW_TO_DECLARE}" if signals_failure else UNCHANGED
    return result


def with_remark(result: Answer, remark: str) -> Answer:
    return {"messages": result["messages"], "remark": f"{result.get('remark', '')} {remark}".strip()}
