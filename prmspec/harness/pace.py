"""What it means that a request got no answer. docs/checks.md has these rules as a table.

Every request gets the whole time-out, and an answer counts however slow it was. Each check starts afresh, so its
result does not depend on which others ran before it.
"""

from dataclasses import dataclass, field
from functools import cached_property
from math import inf

from prmspec.limits.sizes import Params, Sizes, brute_force_steps

SMALL_SEARCH = 10**6  # steps of brute force
_PROMPT = 1 / 20  # of the time-out
_MOST_TOO_SLOW = 3  # cases in one check, after which it sends only those that it has reason to expect an answer to


@dataclass(frozen=True)
class Load:
    """How much a request asks for."""

    method: str
    params: Params
    sizes: Sizes

    @cached_property
    def is_small(self) -> bool:
        return brute_force_steps(self.params, self.sizes) <= SMALL_SEARCH

    @property
    def multiplicity(self) -> float:
        """A radius that no multiplicity guarantees is harder than any that one does."""
        return self.sizes.get("multiplicity", inf) if "radius" in self.sizes else 0

    @property
    def kind(self) -> tuple[object, ...]:
        """Requests of different kinds take different algorithms, so their sizes cannot be compared."""
        family = self.params.get("curve", {}).get("family")
        return self.method, family, self.params.get("construction"), "pole_orders" in self.params

    def is_within(self, other: "Load") -> bool:
        """Whether it is no larger on any axis. A word near no codeword counts as one with the most errors."""
        sizes = {"errors": self.sizes.get("radius", 0), **self.sizes}
        no_larger = all(size <= other.sizes.get(axis, 0) for axis, size in sizes.items())
        return no_larger and self.multiplicity <= other.multiplicity and self.kind == other.kind


@dataclass(frozen=True)
class Duty:
    """What the gate asks of one case."""

    firm: bool = True  # it is not one that may be declined
    on_the_way_to: str | None = None  # the axis of a `reach`, if the case is a step of a climb up to that size


@dataclass
class Pace:
    """For one check."""

    timeout: float
    required: bool = False
    named_codes: list[list[int]] = field(default_factory=list)  # the gate's `point_sets`
    _prompt: list[Load] = field(default_factory=list)
    _too_slow: int = 0

    def answered(self, load: Load, seconds: float) -> None:
        if seconds <= _PROMPT * self.timeout:
            self._prompt.append(load)

    def was_too_slow(self) -> None:
        self._too_slow += 1

    def _is_within_a_prompt_one(self, load: Load) -> bool:
        return any(map(load.is_within, self._prompt))

    def why_owed(self, load: Load, duty: Duty) -> str | None:
        """Why slowness is no excuse for leaving this request unanswered, or None if it is one."""
        if load.is_small and (self.required or duty.firm):
            return "the case is small enough for brute force"
        if not self.required:
            return None
        if duty.firm:
            return "the gate requires every case of this check"
        if load.multiplicity <= 1 and load.params.get("points") in self.named_codes:
            return "the gate names this code"
        if duty.on_the_way_to == "multiplicity" or (duty.on_the_way_to and load.multiplicity <= 1):
            return "the gate's reach asks for this size"
        if self._is_within_a_prompt_one(load):
            return "a case that is no smaller was answered promptly"
        return None

    def is_worth_sending(self, load: Load, duty: Duty) -> bool:
        if self._too_slow < _MOST_TOO_SLOW or self.why_owed(load, duty):
            return True
        return self._is_within_a_prompt_one(load)
