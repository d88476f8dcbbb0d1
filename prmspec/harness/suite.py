"""All the checks, and the names by which users choose among them."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from prmspec.harness.checks import Check, Climb, Corpus, Simplifier, Source
from prmspec.harness.settings import Settings
from prmspec.limits.scope import Profile, Scope
from prmspec.protocol.methods import METHODS
from prmspec.storage.files import UserError, near_miss


def _slug(text: str) -> str:
    return re.sub(r"[\s-]+", "-", text.strip().lower())


def single_names(names: Iterable[str]) -> list[str]:
    """One flag may hold several names, with commas between."""
    return [part.strip() for name in names for part in name.split(",")]


@dataclass(frozen=True)
class Suite:
    checks: dict[str, Check]  # by id, in the order of the protocol's methods
    corpus: Callable[[], Corpus]  # which is loaded only when a search needs it
    simplifiers: Callable[[Check], Sequence[Simplifier]]

    def fixed_cases(self, check: Check, scope: Scope) -> Iterable[Source]:
        attached = self.corpus().get(check.id)
        return attached(scope) if attached else []

    def hint(self, name: str) -> str:
        known = [*self.checks, *METHODS, *(check.statement for check in self.checks.values())]
        return near_miss(name, known) or "; `prmspec check --list` shows them"

    def matching(self, name: str) -> list[Check]:
        """The checks with this id, method, family of methods (`sidon`), statement (`Lemma 3.2`) or `*` pattern."""
        found = [
            check
            for check in self.checks.values()
            if name in ("all", check.method, check.method.partition(".")[0])
            or fnmatchcase(check.id, name)
            or _slug(name) == _slug(check.statement)
        ]
        if not found:
            raise UserError(f"no check, method or statement is called {name!r}{self.hint(name)}")
        return found

    def _in_profile(self, name: str, profile: Profile) -> list[Check]:
        """Heavy checks stay out of `quick`, unless the name stands for no others."""
        named = self.matching(name)
        return [check for check in named if profile != "quick" or not check.heavy] or named

    def required_by(self, name: str, profile: Profile) -> list[Check]:
        """An optional check is required only by a name that stands for no other kind."""
        named = self._in_profile(name, profile)
        return [check for check in named if not check.optional] or named

    def required(self, settings: Settings) -> set[str]:
        by_name = [
            check for name in single_names(settings.require) for check in self.required_by(name, settings.profile)
        ]
        return {check.id for check in by_name} | {f"{method}/sizes" for method in settings.reach}

    def selected(self, settings: Settings) -> list[Check]:
        self._validate_reach(settings)
        names = single_names(settings.select or ["all"])
        chosen = {check.id for name in names for check in self._in_profile(name, settings.profile)}
        chosen |= self.required(settings)
        return [check for check in self.checks.values() if check.id in chosen]

    def axes(self, method: str) -> list[str]:
        """Those that `METHOD/sizes` climbs."""
        check = self.checks.get(f"{method}/sizes")
        sources = self.fixed_cases(check, Scope({})) if check else []
        return list(dict.fromkeys(source.axis for source in sources if isinstance(source, Climb)))

    def _validate_reach(self, settings: Settings) -> None:
        for method, sizes in settings.reach.items():
            if method not in METHODS:
                raise UserError(f"reach: there is no method {method!r}{near_miss(method, METHODS)}")
            axes = self.axes(method)
            if not axes:
                raise UserError(f"reach: no check climbs the sizes of {method}")
            for axis in sizes:
                if axis not in axes:
                    raise UserError(f"reach: {method} has no axis {axis!r}; it has {', '.join(axes)}")
