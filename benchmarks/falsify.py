"""Change every formula of the audit in every small way, and see that no verdict survives a false statement.

    python benchmarks/falsify.py [CLAIM OR PREFIX ...]

A change that only weakens its claim is true, and is not judged. Exits 1 if any other keeps its verdict: then either
strengthen the claim's check, or show in tests/falsified.py that the changed claim is true.
"""

import sys
import time
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from falsified import FALSIFIED, is_true, survives
from mutated_formulas import mutations


def main(prefixes: list[str]) -> int:
    outcomes: Counter[str] = Counter()
    for id in FALSIFIED:
        if prefixes and not id.startswith(tuple(prefixes)):
            continue
        for name in FALSIFIED[id]:
            for source in mutations(id, name):
                if is_true(id, name, source):
                    outcomes["are true"] += 1
                elif survives(id, name, source):
                    outcomes["survive"] += 1
                    print(f"{id} keeps its verdict with {name} = {source}", flush=True)
                else:
                    outcomes["lose the verdict"] += 1
    counts = ", ".join(f"{outcomes[outcome]:,} {outcome}" for outcome in ("are true", "lose the verdict", "survive"))
    print(f"Of {outcomes.total():,} changed formulas, {counts}. That took {time.process_time():.0f} s.")
    return int(outcomes["survive"] > 0 or not outcomes)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
