"""The power of `quick`: every wrong implementation on each of 20 seeds, and every right one on 3."""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from harness import failures, results
from right import CHOICES
from wrong import FAULTS

SEEDS = range(20)


def missed(name):
    """The check that caught it on one seed is tried first on the next. All are tried if that one fails to."""
    seeds, first = [], None
    for seed in SEEDS:
        again = first and next(failures(FAULTS[name], seed=seed, select=[first.id]), None)
        first = again or next(failures(FAULTS[name], seed=seed), None)
        seeds += [] if first else [seed]
    print(f"{name}: {f'MISSED on seeds {seeds}' if seeds else f'caught by {first.id}'}", flush=True)
    return bool(seeds)


def failed(name):
    wrongly = [(seed, r.id) for seed in SEEDS[:3] for r in results(CHOICES[name], seed=seed) if r.status == "failed"]
    print(f"{name}: {f'FAILED {wrongly}' if wrongly else 'passes'}", flush=True)
    return bool(wrongly)


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        misses, alarms = sum(pool.map(missed, FAULTS)), sum(pool.map(failed, CHOICES))
    print(f"{len(FAULTS) - misses} of {len(FAULTS)} wrong implementations were caught on all {len(SEEDS)} seeds.")
    print(f"{len(CHOICES) - alarms} of {len(CHOICES)} right ones were never failed.")
    sys.exit(bool(misses or alarms))
