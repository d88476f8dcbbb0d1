"""How many wrong implementations the suite catches, and that it fails no right one.

nox -s bench -- power               everything
nox -s bench -- power drawn seen    only these parts: drawn, seen, fixed, steps, right
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from harness import ALL, caught_on_its_axis, failures, results
from right import CHOICES
from wrong import FAULTS
from wrong.axes import HEIGHTS, wrong_from
from wrong.meeting import DRAWN_FAULTS

from prmspec.harness.checks import Climb
from prmspec.limits.scope import Scope
from prmspec.spec_tests.catalogue import CHECKS, SUITE

SEEDS = range(20)
LEAST_WITHOUT_THE_CORPUS = 112


def caught_by_drawing(name):
    return any(failures(FAULTS[name], seed=0, profile="ci", corpus=False, examples=ALL))


def drawn(pool):
    missed = [name for name, caught in zip(FAULTS, pool.map(caught_by_drawing, FAULTS), strict=True) if not caught]
    print(f"Without the corpus, `ci` catches {len(FAULTS) - len(missed)} of {len(FAULTS)}. It misses {missed}.")
    return len(FAULTS) - len(missed) >= LEAST_WITHOUT_THE_CORPUS


def seeds_that_catch(name):
    """The check that caught it on one seed is tried first on the next. All are tried if that one fails to."""
    caught, last = 0, None
    for seed in SEEDS:
        again = last and next(failures(DRAWN_FAULTS[name], seed=seed, examples=ALL, select=[last.id]), None)
        last = again or next(failures(DRAWN_FAULTS[name], seed=seed, examples=ALL), None)
        caught += last is not None
    return caught


def seen(pool):
    counts = dict(zip(DRAWN_FAULTS, pool.map(seeds_that_catch, DRAWN_FAULTS), strict=True))
    for name, count in counts.items():
        print(f"`quick` catches {name} on {count} of {len(SEEDS)} seeds.")
    return min(counts.values()) >= len(SEEDS) - 1


def caught_by_the_corpus(name):
    return any(failures(FAULTS[name], seed=None))


def fixed(pool):
    caught = sum(pool.map(caught_by_the_corpus, FAULTS))
    print(f"The corpus of `quick` catches {caught} of {len(FAULTS)}, and so on every seed.")
    return caught == len(FAULTS)


def steps_caught(method):
    """For each step of each axis, whether its climb catches a fault that is wrong from that size on."""
    sources = SUITE.fixed_cases(CHECKS[f"{method}/sizes"], Scope({}))
    climbs = [source for source in sources if isinstance(source, Climb)]
    every = {(climb.axis, step) for climb in climbs for step in climb.steps if step <= HEIGHTS[method][climb.axis]}
    return [caught_on_its_axis(wrong_from(method, *step), method, *step) for step in sorted(every)]


def steps(pool):
    caught = [each for of_method in pool.map(steps_caught, HEIGHTS) for each in of_method]
    print(f"The climbs catch {sum(caught)} of {len(caught)} generated faults.")
    return all(caught)


def false_alarms(name):
    runs = ((seed, results(CHOICES[name], seed=seed, examples=ALL)) for seed in SEEDS[:3])
    return [(name, seed, result.id) for seed, run in runs for result in run if result.status == "failed"]


def right(pool):
    alarms = [alarm for of_one in pool.map(false_alarms, CHOICES) for alarm in of_one]
    print(f"On 3 seeds, `quick` fails these of {len(CHOICES)} right implementations: {alarms or 'none'}.")
    return not alarms


if __name__ == "__main__":
    parts = {part.__name__: part for part in (drawn, seen, fixed, steps, right)}
    with ProcessPoolExecutor() as workers:
        missed_targets = [name for name in sys.argv[1:] or parts if not parts[name](workers)]
    sys.exit(f"Targets missed: {', '.join(missed_targets)}" if missed_targets else 0)
