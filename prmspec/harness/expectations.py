"""How a property says that an answer is wrong, or that it cannot tell."""

from collections.abc import Callable
from typing import Any, NamedTuple, NoReturn, ParamSpec

from prmspec.storage.files import brief

P = ParamSpec("P")


class Violation(Exception):
    """The answer is wrong."""

    def __init__(self, message: str, expected: Any, actual: Any) -> None:
        super().__init__(message)
        self.expected = expected
        self.actual = actual


class Undecided(Exception):
    """The answer gives nothing by which to judge this property."""


def fail(message: str, expected: Any, actual: Any) -> NoReturn:
    raise Violation(message, expected, actual)


def expect(holds: object, message: str, expected: Any, actual: Any) -> None:
    if not holds:
        fail(message, expected, actual)


class Expected(list[Any]):
    """An expected list that can say in its own terms how another differs from it."""

    def __init__(self, items: list[Any], explain: Callable[[list[Any]], str]) -> None:
        super().__init__(items)
        self.explain = explain


def expect_equal(what: str, expected: Any, actual: Any) -> None:
    """Of two lists of one length, name the first entry that differs."""
    if expected == actual:
        return
    if isinstance(expected, Expected):
        fail(expected.explain(actual), list(expected), actual)
    if isinstance(expected, list) and isinstance(actual, list) and len(expected) == len(actual):
        i = next(i for i in range(len(expected)) if expected[i] != actual[i])
        fail(f"{what}: entry {i} is {brief(actual[i])}, and not {brief(expected[i])}", expected, actual)
    fail(f"{what} is wrong", expected, actual)


class Finding(NamedTuple):
    """True if nothing is wrong. If an `assert` finds it false, the report says why."""

    violation: Violation | None

    def __bool__(self) -> bool:
        return self.violation is None


def predicate(examine: Callable[P, object]) -> Callable[P, Finding]:
    """For an `assert`, from a function that raises `Violation`."""

    def holds(*arguments: P.args, **keywords: P.kwargs) -> Finding:
        try:
            examine(*arguments, **keywords)
        except Violation as violation:
            return Finding(violation)
        return Finding(None)

    return holds
