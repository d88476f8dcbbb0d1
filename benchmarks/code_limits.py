"""Every `prmspec code` command, with each parameter in turn at its extreme, under a cap of 4 GB.

A command must refuse at once, or finish, or keep showing progress until we stop it. It must never run out of
memory or end in a traceback. Arguments choose the rows that contain them.
"""

import os
import resource
import select
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

CAP = 4 * 2**30
AT_ONCE = 15  # seconds for a refusal, and for the longest silence
PATIENCE = 90  # seconds, after which a command that shows progress is stopped
HUGE = 10**40
PRIME = 2097143  # the largest below 2^21


def _with_each(command, usual, extremes):
    return [
        " ".join([command, *(f"--{flag} {value}" for flag, value in (usual | {name: extreme}).items())])
        for name, values in extremes.items()
        for extreme in values
    ]


SHAPE = {
    "q": [2, 2**21, PRIME, 2**62, 2**64 - 59, HUGE],
    "n": [0, 1, 100, 2000, 2 * 10**7, HUGE],
    "d": [0, 12, 120, 1024, HUGE],
}
GOAL = {"distance": [0, 10**6, 10**12, HUGE], "eps": [0, f"1/{10**20}", 1]}
USUAL = {"q": 121, "n": 2, "d": 2}
ROWS = [
    "random --q 257 --n 1 --d 1 --length 30000000",
    "random --q 2 --n 1 --d 1 --length 50000",
    "random --q 2 --n 99999 --d 1 --length 1",
    "random --q 2 --n 200 --d 1 --length 490",
    "random --q 2 --n 1 --d 1 --length 22",
    "random --q 251 --n 2 --d 1 --length 60",
    "random --q 256 --n 1 --d 255 --length 390",
    *_with_each("random", {"q": 5, "n": 2, "d": 1, "length": 8}, SHAPE | {"length": [HUGE], "seed": [-HUGE]}),
    "plan --q 2097152 --n 2 --d 40 --distance 1",
    "plan --q 2097152 --n 2 --d 1024 --distance 1",
    "plan --q 2097152 --n 1 --d 1024 --distance 1000000000",
    "plan --q 2097152 --n 2 --d 32 --distance 1",
    "plan --q 2097152 --n 11 --d 10 --distance 1",
    "plan --q 4611686018427387904 --n 20 --d 60 --distance 1",
    *_with_each("plan", USUAL | {"distance": 10}, SHAPE | GOAL | {"seed": [HUGE]}),
    "build --q 2097152 --n 2 --d 40 --distance 1",
    "build --q 2097152 --n 2 --d 40 --eps 0.9 --construction 2",
    "build --q 1048576 --n 2 --d 40 --family line",
    "build --q 2097152 --n 2 --d 40 --family line",
    f"build --q {PRIME} --n 31 --d 1 --family line --generic",
    f"build --q {PRIME} --n 7 --d 1 --family line --generic",
    "build --q 8191 --n 5000 --d 1 --family line --generic",
    "build --q 8191 --n 100 --d 2 --family line --generic",
    "build --q 1447 --n 1 --d 2 --family line --construction 2 --generic",
    *_with_each("build", USUAL | {"eps": 0.9}, SHAPE | {"eps": GOAL["eps"]}),
    *_with_each("build", USUAL | {"distance": 10}, SHAPE | GOAL),
    *_with_each("build --generic", USUAL | {"distance": 10}, SHAPE | GOAL | {"seed": [HUGE]}),
    *_with_each(
        "build", USUAL | {"family": "hermitian"}, SHAPE | {"places": [0, HUGE], "pole-orders": [f"11,{10**17}"]}
    ),
    *_with_each("build --generic", USUAL | {"family": "hermitian"}, SHAPE | {"places": [0, HUGE]}),
    *_with_each("build --explicit", USUAL | {"distance": 10}, SHAPE | GOAL),
    *_with_each("build --explicit", USUAL | {"family": "hermitian"}, SHAPE | {"places": [0, HUGE]}),
    *_with_each("build --generic", {"q": 4, "n": 1, "d": 2, "family": "tower"}, {"level": [0, 9, 10, 21, HUGE]}),
]
LARGEST = {  # a code at the edge of each limit, and every command on it
    "long": "--q 199 --n 1 --d 2 --family line --construction 2 --generic",
    "file": f"--q {PRIME} --n 6 --d 1 --family line --generic",
    "field": "--q 2097152 --d 3 --family line --pole-orders 1,4 --places 2097152",
    "poles": f"--q {PRIME} --d 2 --family line --pole-orders 1,1000000",
    "degree": "--q 65537 --d 1024 --family line --pole-orders 1 --places 65000",
    "dimension": "--q 8191 --n 80 --d 2 --family line --generic",
    "curve": "--q 16384 --n 3 --d 2 --family hermitian --generic",
    "tower": "--q 256 --n 30 --d 2 --family tower --level 3 --generic",
}
ON_A_CODE = [
    "message {0}.json -o {0}.message",
    "encode {0}.json {0}.message -o {0}.word",
    "corrupt {0}.json {0}.word --errors 1000 -o {0}.received",
    "decode {0}.json {0}.received --radius 1000",
    "export {0}.json -o export.csv",
    "export {0}.json -o export.npy",
    "export {0}.json -o export.sage",
    "verify {0}.json",
]
for code, flags in LARGEST.items():
    ROWS += [f"build {flags} -o {code}.json", *(line.format(code) for line in ON_A_CODE)]
ROWS += [
    "build --example 2 -o small.json",
    f"message small.json --seed {HUGE} -o small.message",
    "encode small.json small.message -o small.word",
    *(f"corrupt small.json small.word --errors {errors} --pattern blocks" for errors in [-1, 14641, HUGE]),
    *(f"decode small.json small.word --radius {radius}" for radius in [-1, 14641, HUGE]),
    "encode small.json long.word",
]


class Run(NamedTuple):
    status: int | None  # None if we stopped it
    seconds: float
    silence: float
    megabytes: float
    said: str


def run(line, folder):
    process = subprocess.Popen(
        [sys.executable, "-m", "prmspec", "code", *line.split()],
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP)),
    )
    start = heard = time.monotonic()
    silence = 0.0
    said = b""
    stopped = False
    while not stopped:
        ready = select.select([process.stderr], [], [], 1)[0]
        now = time.monotonic()
        silence = max(silence, now - heard)
        if ready:
            more = os.read(process.stderr.fileno(), 2**16)
            if not more:
                break
            said += more
            heard = now
        stopped = now - start > PATIENCE * (4 if " -o " in line else 1)  # later rows need these files
    if stopped:
        process.kill()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    seconds = time.monotonic() - start
    return Run(None if stopped else process.returncode, seconds, silence, usage.ru_maxrss / 1024, said.decode())


def verdict(done):
    """What happened, and whether that is allowed."""
    if "Traceback" in done.said or "not enough memory" in done.said or done.status not in (None, 0, 2):
        return "FAILED", False
    if done.silence > AT_ONCE:
        return "SILENT", False
    if done.status == 2:
        return "refused" if done.seconds <= AT_ONCE else "refused, after showing progress", True
    return "finished" if done.status == 0 else "showing progress", True


if __name__ == "__main__":
    bad = []
    print("| `prmspec code` | Outcome | Seconds | Longest silence | Peak MB | Last words |\n|---|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for row in ROWS:
            if sys.argv[1:] and not any(part in row for part in sys.argv[1:]):
                continue
            result = run(row, scratch)
            outcome, allowed = verdict(result)
            last = (result.said.strip().splitlines() or [""])[-1][:110]
            figures = f"{result.seconds:.1f} | {result.silence:.1f} | {result.megabytes:.0f}"
            print(f"| `{row}` | {outcome} | {figures} | {last} |", flush=True)
            bad += [row] * (not allowed)
    sys.exit(f"Not allowed: {'; '.join(bad)}" if bad else 0)
