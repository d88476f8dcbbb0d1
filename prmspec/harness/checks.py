"""A check is a property, with an id and a strategy. The corpus may attach fixed cases to that id."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from prmspec.interface import Limits
from prmspec.limits.scope import Case, Scope
from prmspec.protocol.methods import Signature

Property = TypeVar("Property", bound=Callable[..., None])
REFUSALS = "Invalid input"  # the statement of the checks that send it


class Corners(NamedTuple):
    """Fixed cases, from small to large."""

    cases: Iterable[Case]
    may_decline: bool = False  # even if their check is not marked so


class Climb(NamedTuple):
    """Fixed cases that grow along one axis while the others stay small. It ends at a step that is declined."""

    axis: str
    steps: Sequence[int]
    cases_at: Callable[[int], Iterable[Case]]  # for any size, between the steps too; none if there is no such input
    ceiling: int = 0  # how far past the last step a declared limit or a gate can take it


Source = Corners | Climb
Corpus = dict[str, Callable[[Scope], Iterable[Source]]]  # by check id
Simplifier = Callable[[Case, Scope], Iterable[Case]]  # valid cases that are simpler in one way, the boldest first


@dataclass(frozen=True)
class Check:
    id: str  # the method, a slash, and a name
    statement: str  # of the paper
    claim: str
    judge: Callable[..., None]  # the property: it takes the implementation, and the case by keyword
    given: Callable[..., Case] | None = None  # draws a case; one of `strategies.cases`
    examples: int = 40  # how many cases `quick` draws
    counts: tuple[str, ...] = ()  # the claim is put to the test only if each of these is exercised by some case
    optional: bool = False  # past what the paper asks for: `--require` on its method does not cover it
    heavy: bool = False  # left out of `quick`, and given twenty times the time-out
    may_decline: bool = False  # its cases are large or hard, so even a required check need not answer them all
    unless_limit: str | None = None  # but it may not decline, if the gate's limits have this key

    def is_lenient_under(self, limits: Limits) -> bool:
        """Whether, even if required under these limits of the gate, it may decline cases."""
        return self.may_decline and self.unless_limit not in limits

    @property
    def method(self) -> str:
        return self.id.partition("/")[0]

    @property
    def needs(self) -> set[str]:
        """A code can only come from the implementation's own `prm.construct`."""
        return {self.method, "prm.construct"} if self.method.startswith("prm.") else {self.method}

    @cached_property
    def signature(self) -> Signature:
        return Signature(self.judge)


def check(id: str, statement: str, given: Callable[..., Case] | None, **options: Any) -> Callable[[Property], Property]:
    """Make a check of a property. The first line of its docstring is the claim, and `options` are those of `Check`."""

    def attach(judge: Property) -> Property:
        claim = inspect.cleandoc(judge.__doc__ or "").partition("\n")[0]
        vars(judge)["prmspec_check"] = Check(id, statement, claim, judge, given, **options)
        return judge

    return attach
