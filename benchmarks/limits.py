"""Every row of the table of limits in docs/reference.md, at its edge and just past it, under a cap of 4 GB.

    nox -s bench -- limits                       every case
    nox -s bench -- limits pair tower         those whose names contain one of these words

Each case runs in a new process: a request to `prmspec serve`, a command, or a line of Python. One that is past a
limit must be declined at once. One that is inside must end well in its time, with a reply that a client takes.
"""

import json
import multiprocessing
import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

from limit_cases import CASES
from measure import Measured, Table, selected

from prmspec.protocol.methods import BEYOND_LIMITS
from prmspec.protocol.process import MAX_REPLY

CAP = 4 * 2**30
AT_ONCE = 5  # seconds, with the start of the process and the reading of the request
PROGRAM = [sys.executable, "-m", "prmspec"]
PYTHON = "from prmspec.reference import *\ntry:\n    {}\nexcept BeyondLimits:\n    exit(2)"


def _cap():
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))


def _run(command, folder, patience):
    """Its exit status, its cost, and its processor time. Its standard streams are files in the folder."""
    with (folder / "in").open() as source, (folder / "out").open("w") as out, (folder / "err").open("w") as err:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdin=source, stdout=out, stderr=err, preexec_fn=_cap)
        timer = threading.Timer(patience, child.kill)
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        timer.cancel()
    child.returncode = os.waitstatus_to_exitcode(status)
    return (
        child.returncode,
        Measured(time.perf_counter() - start, usage.ru_maxrss / 1024),
        usage.ru_utime + usage.ru_stime,
    )


def _write_requests(case, path):
    with path.open("w") as file:
        for method, params in case.work() if case.kind == "requests" else []:
            request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
            print(json.dumps(request, separators=(",", ":")), file=file)


def _outcome_of_replies(path):
    outcomes = set()
    with path.open() as replies:
        for line in replies:
            if len(line) > MAX_REPLY:
                outcomes.add("reply too long")
            elif '"result":' in line[:40]:
                outcomes.add("done")
            else:
                error = json.loads(line)["error"]
                outcomes.add("declined" if error["code"] == BEYOND_LIMITS else error["message"][:80])
    return ", ".join(sorted(outcomes)) or "no reply"


def attempt(case, folder):
    """What came of a case, what it cost, and its processor time."""
    # A child counts its parent's memory as its own, so a large request is written by another process.
    writer = multiprocessing.get_context("fork").Process(target=_write_requests, args=(case, folder / "in"))
    writer.start()
    writer.join()
    if writer.exitcode:
        sys.exit(f"The request of this case could not be made: {case.name}")
    if case.kind == "requests":
        command = [*PROGRAM, "serve"]
    elif case.kind == "command":
        command = [*PROGRAM, *case.work.split()]
    else:
        command = [sys.executable, "-c", PYTHON.format(case.work)]
    status, cost, processor = _run(command, folder, 2 * case.seconds + 4 * AT_ONCE)
    return _outcome(case, status, folder), cost, processor


def _outcome(case, status, folder):
    complaints = (folder / "err").read_text()
    if status < 0:
        return "stopped"
    if "Traceback" in complaints:
        return complaints.splitlines()[-1][:80]
    if case.kind == "requests":
        return _outcome_of_replies(folder / "out")
    if status == 2 and (case.kind == "python" or "limit" in complaints):
        return "declined"
    return "done" if status == 0 else complaints.strip()[-80:]


def main(words):
    table = Table(["Processor, seconds"])
    with tempfile.TemporaryDirectory() as folder:  # shared, so that a command may read what an earlier one wrote
        for case in selected(CASES, words):
            outcome, cost, processor = attempt(case, Path(folder))
            expected = "done" if case.seconds else "declined"
            seconds = case.seconds or AT_ONCE
            met = outcome == expected and cost.seconds <= seconds
            table.row(f"{case.name}: {outcome}", cost, f"{processor:.3g}", target=f"{expected} in {seconds} s", met=met)
    table.finish()


if __name__ == "__main__":
    main(sys.argv[1:])
