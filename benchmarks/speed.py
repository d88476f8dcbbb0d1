"""Speed and memory: against their targets, beside the released version, and beside Sage.

    nox -s bench -- speed                     everything
    nox -s bench -- speed "GF(256)" audit     the rows whose names contain one of these words

No row may be more than 10% slower than the released version. `audit` has a target of its own instead.
"""

import json
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
from measure import Measured, Table, selected
from our_side import build
from profiles import installed

from prmspec.protocol.encoding import field_json
from prmspec.reference.beyond import soft
from prmspec.reference.beyond.channel import mislead_blocks, plant
from prmspec.reference.decoder_cost import cheapest_parameters, last_radius
from prmspec.strategies.builders.fields import field_of

HERE = Path(__file__).parent.resolve()
RELEASED = "912710a"
SLOWDOWN = 1.1
MEGABYTES = 4096
PATIENCE = 5  # seconds given to Sage, unless it takes longer to see that the target is met
PROGRAM = [sys.executable, "-m", "prmspec"]
SCRATCH = tempfile.TemporaryDirectory()


class Row(NamedTuple):
    name: str
    measure: Callable[[], "Result"]


class Result(NamedTuple):
    ours: Measured
    targets: dict[str, bool]
    released: float | None = None
    peer: str = ""
    ratio: str = ""


@cache
def released():
    return installed(f"git+{HERE.parent.as_uri()}@{RELEASED}", Path(SCRATCH.name, "released"))


def run_job(job, environment=None):
    command = [sys.executable, HERE / "our_side.py"]
    options = {"input": json.dumps(job), "env": environment, "cwd": SCRATCH.name}
    return Measured(
        *json.loads(subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True, **options).stdout)
    )


def side_by_side(run, seconds=None, speedup=1 / SLOWDOWN):
    """Both versions in turn, each in a new process. Work of under ten seconds gets the best of three rounds."""
    rounds = [(run(None), run(released()))]
    if rounds[0][1].seconds < 10:
        rounds += [(run(None), run(released())) for _ in range(2)]
    ours = min(new for new, _ in rounds)
    before = min(old.seconds for _, old in rounds)
    against_released = f"{speedup} times released" if speedup > 1 else "released + 10%"
    targets = {against_released: ours.seconds * speedup <= before}
    if seconds:
        targets[f"{seconds} s"] = ours.seconds <= seconds
    return Result(ours, targets, before)


def sage(job, patience):
    """Its time, and whether it was stopped first."""
    command = [sys.executable, HERE / "sage_side.py"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:
        child.stdin.write(json.dumps(job))
        child.stdin.close()
        assert child.stdout.readline() == "ready\n"
        try:
            child.wait(patience)
        except subprocess.TimeoutExpired:
            child.kill()
            return patience, True
        return float(child.stdout.read()), False


def beside_sage(result, job, factor, slow_from=0):
    """We must be `factor` times faster where Sage needs over `slow_from` seconds, and never slower."""
    peer, stopped = sage(job, max(PATIENCE, 1.2 * factor * result.ours.seconds))
    factor = factor if peer > slow_from else 1
    ratio = peer / result.ours.seconds
    over = "over " * stopped
    targets = result.targets | {f"{factor} times Sage": ratio >= factor}
    return result._replace(targets=targets, peer=f"{over}{peer:.3g}", ratio=f"{over}{ratio:,.1f}")


def first_radius(code):
    """The largest that multiplicity 1 guarantees."""
    return last_radius(code.length, lambda e: (chosen := cheapest_parameters(code, e)) and chosen.multiplicity == 1)


def at_random(code, word, errors):
    return plant(code.field, word[None], errors)


def in_blocks(pattern, code, word, errors):
    """Errors in one block after another, as many in each as the pattern allows."""
    return mislead_blocks(code.field, 2, word, np.diff(np.minimum(np.cumsum(pattern(code)), errors), prepend=0))


def decoding_job(recipe, errors=None, damage=at_random, paper_only=False):
    code = build(*recipe)
    errors = first_radius(code) if errors is None else errors
    message = np.random.default_rng(0).integers(code.field.q, size=code.dimension).tolist()
    word = damage(code, code.encode(message), errors).tolist()
    return {
        "job": "decode",
        "code": recipe,
        "word": word,
        "radius": errors,
        "message": message,
        "paper_only": paper_only,
    }


def decoding(*job, seconds=None):
    return side_by_side(partial(run_job, decoding_job(*job)), seconds)


def reed_solomon(q, n, k, errors, speedup):
    """As for Sage, the time is for making the code and decoding, once the field is there."""
    recipe = ["reed-solomon", q, n, k]
    job = decoding_job(recipe, errors)
    result = side_by_side(partial(run_job, job | {"repeats": 3}), speedup=speedup)
    field = field_json(build(*recipe).field)
    params = {"field": field, "points": list(range(n)), "k": k, "word": job["word"], "radius": errors}
    repeats = 5 if errors in (97, 37) else 1  # where Sage is quick
    return beside_sage(
        result, {"job": "decode", "params": params, "message": job["message"], "repeats": repeats}, 10, 1
    )


def hermitian(r, p, e):
    result = side_by_side(
        partial(run_job, {"job": "hermitian", "r": r, "p": p, "modulus": tuple(field_of(p, e, 0).modulus)})
    )
    return beside_sage(result, {"job": "hermitian", "r": r, "degree": r**3 // 2}, 100)


def sidon(n, d):
    return side_by_side(partial(run_job, {"job": "sidon", "n": n, "d": d}), 10)


def run_command(words, environment=None, repeats=1):
    times = []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            done = subprocess.run([*PROGRAM, *words], cwd=folder, env=environment, capture_output=True, text=True)
            times.append(time.perf_counter() - start)
        if done.returncode:
            sys.exit(f"`prmspec {shlex.join(words)}` failed:\n{done.stdout}{done.stderr}")
    return Measured(median(times), 0)


def command(words, seconds, repeats=1, environment=None):
    ours = run_command(words, environment, repeats)
    return Result(ours, {f"{seconds} s": ours.seconds <= seconds})


def plain_quick():
    """Both the server and the suite's own process come from a copy that has no tuned/."""
    environment = installed(HERE.parent, Path(SCRATCH.name, "plain"))
    shutil.rmtree(Path(environment["PYTHONPATH"], "prmspec", "reference", "tuned"))
    words = ["check", "--cmd", shlex.join([*PROGRAM, "serve", "--plain"]), "--require", "all"]
    return command(words, 300, environment=environment)


def rows():
    for q, n, k, radii in [
        (251, 250, 70, (97, 110, 113, 115)),
        (256, 255, 32, (144, 152, 154)),
        (256, 250, 70, (110, 113)),
        (64, 64, 8, (37, 39, 40)),
    ]:
        for errors in radii:
            speedup = 2 if q == 256 else 1 / SLOWDOWN
            yield Row(f"RS [{n}, {k}] over GF({q}), {errors} errors", partial(reed_solomon, q, n, k, errors, speedup))
    for r, p, e in [(4, 2, 4), (5, 5, 2), (11, 11, 2)]:
        yield Row(f"Hermitian generator matrix, length {r**3}", partial(hermitian, r, p, e))
    for n, d in [(100, 3), (1000, 2)]:
        yield Row(f"Sidon sequence, n = {n}, d = {d}", partial(sidon, n, d))
    for errors, seconds in [(439, 10), (477, 10), (493, 60)]:
        yield Row(f"Example 1, {errors} errors", partial(decoding, ["example-1"], errors, seconds=seconds))
    five_a_block = partial(in_blocks, lambda code: [5] * 1331)
    yield Row(
        "Example 2, 2,199 errors, the paper's decoder", partial(decoding, ["example-2"], 2199, five_a_block, True)
    )
    worst = partial(in_blocks, lambda code: soft.worst_pattern(code, 5, 1))
    yield Row("Example 2, 3,803 errors in the worst pattern", partial(decoding, ["example-2"], 3803, worst, seconds=60))
    yield Row("Tower code of length 13,310, 4,992 errors", partial(decoding, ["tower"], 4992, seconds=180))
    for n in (400, 4000):
        yield Row(f"Growth: RS over GF(4001), length {n}", partial(decoding, ["reed-solomon", 4001, n, n // 4]))
    for r in (5, 11):
        yield Row(f"Growth: Hermitian, length {r**3}", partial(decoding, ["hermitian", r, r**3 // 4]))
    yield Row("`prmspec --help`", partial(side_by_side, partial(run_command, ["--help"], repeats=5), 0.3))
    yield Row("`prmspec audit --html FILE`", partial(command, ["audit", "--html", "audit.html"], 60))
    yield Row("`quick` against `serve --plain`, without tuned/", plain_quick)


def main(words):
    table = Table(["Released, seconds", "Sage, seconds", "Ratio"])
    for row in selected(list(rows()), words):
        result = row.measure()
        met = all(result.targets.values()) and result.ours.megabytes <= MEGABYTES
        before = f"{result.released:.3g}" if result.released else ""
        table.row(row.name, result.ours, before, result.peer, result.ratio, target="; ".join(result.targets), met=met)
    table.finish()


if __name__ == "__main__":
    with SCRATCH:
        main(sys.argv[1:])
