"""Codes with generic and explicit functions: building each row of the tables in docs/codes.md, decoding, and verifying.

Each time is that of a whole command, with the start of Python.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import Measured, Table

HERMITIAN = "--q 121 --family hermitian"
ROWS = [  # the flags, the parameters to reach, and the seconds allowed
    (f"{HERMITIAN} --n 10 --d 2", [1331, 66, 1211], 5),
    (f"{HERMITIAN} --n 10 --d 3", [1331, 286, 989], 5),
    (f"{HERMITIAN} --n 20 --d 2", [1331, 231, 1045], 5),
    (f"{HERMITIAN} --n 5 --d 3", [1331, 56, 1199], 5),
    ("--q 1009 --family line --n 5 --d 5", [1009, 252, 754], 5),
    ("--q 64 --family tower --level 2 --n 10 --d 2", [448, 66, 324], 5),
    ("--q 121 --family tower --level 3 --n 40 --d 2", [13310, 861, 10796], 180),
]
EXPLICIT_ROWS = [  # the flags, the parameters to reach, and the errors to decode, if any
    (f"{HERMITIAN} --n 10 --d 2", [1331, 66, 1091], 620),
    (f"{HERMITIAN} --n 5 --d 3", [1331, 56, 1001], None),
    ("--q 11 --family hermitian --construction 2 --n 10 --d 2", [14641, 66, 9819], 4950),
    ("--q 64 --family tower --level 2 --n 10 --d 2", [448, 66, 220], None),
    ("--q 256 --family hermitian --n 5 --d 5", [4096, 252, 2241], None),
    ("--q 256 --n 9 --d 2 --eps 1/4", [792, 55, 594], 350),
    ("--q 64 --n 19 --d 2 --eps 6/7", [733, 210, 105], None),
]
EXPLICIT_SECONDS = 30  # to build and verify
EXPLICIT_MEGABYTES = 2048


def prmspec(folder, line):
    """Run a command that must succeed, and measure it."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "prmspec", "code", *line.split()]
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"`prmspec code {line}` failed")
    return Measured(time.perf_counter() - start, usage.ru_maxrss / 1024)


def build(folder, flags, wanted, name):
    building = prmspec(folder, f"build {flags} -o {name}")
    code = json.loads((folder / name).read_text())["code"]
    if [code["length"], code["dimension"], code["distance"]] != wanted:
        sys.exit(f"{flags} did not give the code {wanted}")
    return building


def decode(folder, name, errors):
    prmspec(folder, f"message {name} -o message.json")
    prmspec(folder, f"encode {name} message.json -o word.json")
    prmspec(folder, f"corrupt {name} word.json --errors {errors} -o received.json")
    decoding = prmspec(folder, f"decode {name} received.json --radius {errors} -o list.json")
    if json.loads((folder / "message.json").read_text()) not in json.loads((folder / "list.json").read_text()):
        sys.exit("the decoder lost the message")
    return decoding


def written(parameters):
    return "[{}, {}, ≥ {}]".format(*parameters)


def generic_rows(folder, table):
    for i, (flags, wanted, seconds) in enumerate(ROWS):
        table.within(f"Build {written(wanted)}", build(folder, f"{flags} --generic", wanted, f"{i}.json"), seconds)
    table.within("Decode [1331, 66, ≥ 1211] from 871 errors", decode(folder, "0.json", 871), 30)
    for i in (0, len(ROWS) - 1):
        table.row(f"Verify {written(ROWS[i][1])}", prmspec(folder, f"verify {i}.json"))


def explicit_rows(folder, table):
    for flags, wanted, errors in EXPLICIT_ROWS:
        building = build(folder, f"{flags} --explicit", wanted, "explicit.json")
        verifying = prmspec(folder, "verify explicit.json")
        both = Measured(building.seconds + verifying.seconds, max(building.megabytes, verifying.megabytes))
        table.within(f"Build and verify the explicit {written(wanted)}", both, EXPLICIT_SECONDS, EXPLICIT_MEGABYTES)
        if errors:
            table.row(f"Decode {written(wanted)} from {errors:,} errors", decode(folder, "explicit.json", errors))


def main(folder):
    table = Table()
    generic_rows(folder, table)
    explicit_rows(folder, table)
    table.finish()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
