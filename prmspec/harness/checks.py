"""A check is a property together with the sources of its cases."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from prmspec.interface import Limits
from prmspec.limits.scope import Case, Scope
from prmspec.protocol.methods import Signature

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy
Property = TypeVar("Property", bound=Callable[..., None])
REFUSALS = "Invalid input"  # the statement of the checks that send it


class Corners(NamedTuple):
    """Cases that are the same on every run, from small to large."""

    cases: Iterable[Case]


class Drawn(NamedTuple):
    """Cases from a Hypothesis strategy, which shrink. With a name they are the same on every run."""

    cases: "SearchStrategy[Case]"
    examples: int = 12
    fixed_name: str | None = None


class Climb(NamedTuple):
    """Cases that grow along one axis while the others stay small. It ends where an answer is declined or slow."""

    axis: str
    steps: Sequence[int]
    cases_at: Callable[[int], Iterable[Case]]  # for any size, between the steps too; none if there is no such input
    ceiling: int = 0  # how far past the last step a declared limit or a gate can take it


Source = Corners | Drawn | Climb
Corpus = dict[str, Callable[[Scope], Iterable[Source]]]  # by check id


@dataclass(frozen=True)
class Check:
    id: str  # the method, a slash, and the property
    statement: str
    claim: str
    judge: Callable[..., None]  # takes a Trial, and the case by keyword
    cases: Callable[[Scope], Iterable[Source]]
    simpler: Callable[[Case], Iterable[Case]] | None = None  # parts of a failing case that may fail too
    counts: str | None = None  # the claim is put to the test only if some case exercises this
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


def check(
    id: str, statement: str, claim: str, cases: Callable[[Scope], Iterable[Source]], **options: Any
) -> Callable[[Property], Property]:
    """Make a check of a property. One property may serve several checks, each with its own cases."""

    def attach(judge: Property) -> Property:
        vars(judge)["prmspec_checks"] = [Check(id, statement, claim, judge, cases, **options), *checks_of(judge)]
        return judge

    return attach


def checks_of(candidate: object) -> list[Check]:
    return list(getattr(candidate, "prmspec_checks", []))
