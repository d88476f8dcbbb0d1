"""The power of `quick`: every wrong implementation on each of 20 seeds, and every right one on 3.

Also a generated fault for each step of each axis, which is wrong from that size on.
`nox -s power -- 3` takes 3 seeds in place of 20.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from harness import caught_on_its_axis, failures, results
from right import CHOICES
from wrong import FAULTS
from wrong.axes import HEIGHTS, wrong_from

from prmspec.harness.checks import Climb
from prmspec.limits.scope import Scope
from prmspec.spec_tests.catalogue import CHECKS, SUITE

SEEDS = range(int(sys.argv[1]) if sys.argv[1:] else 20)


def missed(name):
    """The check that caught it on one seed is tried first on the next. All are tried if that one fails to."""
    seeds, first = [], None
    for seed in SEEDS:
        again = first and next(failures(FAULTS[name], seed=seed, select=[first.id]), None)
        first = again or next(failures(FAULTS[name], seed=seed), None)
        seeds += [] if first else [seed]
    print(f"{name}: {f'MISSED on seeds {seeds}' if seeds else f'caught by {first.id}'}", flush=True)
    return bool(seeds)


def steps_missed(method):
    """The number of generated faults for this method, and those of them that its climbs miss."""
    climbs = [source for source in SUITE.fixed_cases(CHECKS[f"{method}/sizes"], Scope({})) if isinstance(source, Climb)]
    steps = {(climb.axis, step) for climb in climbs for step in climb.steps if step <= HEIGHTS[method][climb.axis]}
    passed = [step for step in sorted(steps) if not caught_on_its_axis(wrong_from(method, *step), method, *step)]
    print(f"{method}: {len(steps)} generated faults, {f'MISSED {passed}' if passed else 'all caught'}", flush=True)
    return len(steps), len(passed)


def failed(name):
    wrongly = [(seed, r.id) for seed in SEEDS[:3] for r in results(CHOICES[name], seed=seed) if r.status == "failed"]
    print(f"{name}: {f'FAILED {wrongly}' if wrongly else 'passes'}", flush=True)
    return bool(wrongly)


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        misses, alarms = sum(pool.map(missed, FAULTS)), sum(pool.map(failed, CHOICES))
        generated, passed = map(sum, zip(*pool.map(steps_missed, HEIGHTS), strict=True))
    print(f"{generated - passed} of {generated} generated faults were caught.")
    print(f"{len(FAULTS) - misses} of {len(FAULTS)} wrong implementations were caught on all {len(SEEDS)} seeds.")
    print(f"{len(CHOICES) - alarms} of {len(CHOICES)} right ones were never failed.")
    sys.exit(bool(misses or alarms or passed))
