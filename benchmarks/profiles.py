"""What each profile costs on the reference, and how much of it is drawn.

    nox -s bench -- profiles             quick, ci and deep
    nox -s bench -- profiles quick ci    without deep, which is long

`quick` may be no slower than at the commit BASELINE, which is installed beside it and run in turn with it.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

ROOT = Path(__file__).parent.parent.resolve()
BASELINE = "c10b4fe"
LEAST_DRAWN = {"quick": 0.3, "ci": 0.6, "deep": 0.9}
MOST_TIMES_QUICK = 5  # for `ci`
ROUNDS = 5


def installed(source, folder):
    """An environment in which `import prmspec` finds a copy from this source, with the same libraries."""
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", folder, source]
    subprocess.run(pip, check=True, stderr=subprocess.DEVNULL)
    return os.environ | {"PYTHONPATH": str(folder)}


def run(profile, seed, environment, folder):
    """The seconds that it takes, and its report."""
    words = ["check", "--profile", profile, "--seed", str(seed), "--json", "report.json"]
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "prmspec", *words], cwd=folder, env=environment, check=True, capture_output=True
    )
    return time.perf_counter() - start, json.loads((folder / "report.json").read_text())


def main(profiles, folder):
    ours = installed(ROOT, folder / "ours")
    baseline = installed(f"git+{ROOT.as_uri()}@{BASELINE}", folder / "baseline")
    rounds = [(run("quick", seed, ours, folder), run("quick", seed, baseline, folder)) for seed in range(ROUNDS)]
    quick = median(seconds for (seconds, _), _ in rounds)
    before = median(seconds for _, (seconds, _) in rounds)
    print(f"quick takes {quick / before:.2f} times as long as at {BASELINE}, where it takes {before:.1f} s.")
    met = quick <= before
    for profile in profiles:
        seconds, report = (quick, rounds[0][0][1]) if profile == "quick" else run(profile, 0, ours, folder)
        judged = sum(check["cases"] for check in report["checks"])
        share = report["drawn_share"]
        print(f"{profile}: {seconds:.1f} s, {seconds / quick:.1f} times quick; {judged:,} judged, {share:.0%} drawn")
        met &= share >= LEAST_DRAWN[profile] and (profile != "ci" or seconds <= MOST_TIMES_QUICK * quick)
    return met


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if main(sys.argv[1:] or LEAST_DRAWN, Path(scratch)) else "A target was missed.")
