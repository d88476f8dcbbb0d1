"""How long to wait for an answer. A right implementation may be slow, so most waits end without blame."""

import math
from collections import defaultdict
from typing import Literal, NamedTuple

from prmspec.limits.scope import Profile

# A case whose exhaustive search takes no more steps than this is small: not to answer it is a hang.
SMALL_SEARCH = 10**6
_CLIMB_SHARE: dict[Profile, float] = {"quick": 0.2, "ci": 0.5, "deep": 1}  # of the time-out
LONGEST_CLIMB: dict[Profile, float] = {"quick": 6, "ci": 30, "deep": math.inf}  # seconds, under any time-out
_HEAVY = 20

# What hangs on a case: the gate; only the count of evidence; or only how far a climb goes.
Stake = Literal["required", "ordinary", "climb"]
_STRIKES: dict[Stake, int] = {"required": 1, "ordinary": 1, "climb": 3}  # before costlier cases are not sent


class TooSlow(Exception):
    """The case was given up, or not even sent."""


class Wait(NamedTuple):
    seconds: float
    blameless: bool  # if the time runs out, the case is too slow, and no failure


class Pace:
    """Learns from the waits that ran out, so that a brute-force implementation is not waited for again and again.

    A `search` is the number of steps that exhaustive search would take on a case.
    """

    def __init__(self, timeout: float, profile: Profile) -> None:
        self.timeout = timeout
        self.short_wait = timeout * _CLIMB_SHARE[profile]
        self.climb_seconds = min(self.short_wait, LONGEST_CLIMB[profile])  # for one answer, and for all together
        self.slow_seconds = self.climb_seconds / 4  # an answer that takes longer is the last of its climb
        self._timed_out: set[str] = set()  # methods
        self._too_slow: dict[tuple[str, Stake], list[int]] = defaultdict(list)  # searches

    def wait_for(self, method: str, search: int, stake: Stake, heavy: bool) -> Wait:
        if stake != "climb" and search <= SMALL_SEARCH:
            return Wait(self.timeout, blameless=False)
        too_slow = self._too_slow[method, stake]
        if len(too_slow) >= _STRIKES[stake] and search >= max(min(too_slow), SMALL_SEARCH // 10):
            raise TooSlow("smaller cases had no answer in time")
        if stake == "climb":
            return Wait(self.climb_seconds, blameless=True)
        if stake == "ordinary" and method in self._timed_out and not heavy:
            return Wait(self.short_wait, blameless=True)
        return Wait(self.timeout * (_HEAVY if heavy else 1), blameless=True)

    def ran_out(self, method: str, search: int, stake: Stake) -> None:
        self._timed_out.add(method)
        self._too_slow[method, stake].append(search)

    def answered(self, method: str, search: int, stake: Stake, seconds: float) -> None:
        """Alone, a slow answer may be a library warming up. After a time-out it shows where the method's reach ends."""
        slow = self.slow_seconds if stake == "climb" else self.short_wait / 4
        if stake != "required" and method in self._timed_out and seconds > slow:
            self._too_slow[method, stake].append(search)
