"""Mutation testing of `reference/` with mutmut, against `tests/reference`.

    nox -s mutation                     every mutant
    nox -s mutation -- soft tower       those of some modules

It fails unless 95% are caught. Survivors are listed with their changes. All of them count against the
score, though many change no behaviour, so the score is a lower bound on the share of those that do.
"""

import ast
import json
import os
import resource
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parent.parent
WORK = ROOT / "build" / "mutation"
TARGET = 0.95
CONFIG = """
[tool.mutmut]
source_paths = ["prmspec"]
only_mutate = ["prmspec/reference/*"]
pytest_add_cli_args_test_selection = ["tests/reference"]
pytest_add_cli_args = ["-m", "not slow", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]
timeout_multiplier = 3.0
timeout_constant = 1.0

[tool.pytest.ini_options]
addopts = ["--import-mode=importlib"]
pythonpath = ["tests"]
markers = ["slow"]
"""


class Undecorate(ast.NodeTransformer):
    """mutmut skips decorated functions, so write `f = decorator(f)` after them instead."""

    def visit_FunctionDef(self, node):
        if not node.decorator_list or ast.unparse(node.decorator_list[0]) == "abstractmethod":
            return node
        applied = [ast.parse(f"{node.name} = {ast.unparse(d)}({node.name})").body[0] for d in node.decorator_list]
        node.decorator_list = []
        return [node, *reversed(applied)]


def prepare():
    sys.path.insert(0, str(ROOT / "tests"))
    from tree import assemble

    shutil.rmtree(WORK, ignore_errors=True)
    for path in (assemble(WORK) / "reference").glob("*.py"):
        path.write_text(ast.unparse(Undecorate().visit(ast.parse(path.read_text()))) + "\n")
    shutil.copytree(ROOT / "tests" / "reference", WORK / "tests" / "reference")
    shutil.copy(ROOT / "tests" / "judges.py", WORK / "tests")
    shutil.copy(ROOT / "conftest.py", WORK / "tests")
    (WORK / "pyproject.toml").write_text(CONFIG)


def report():
    from mutmut.mutation.diff_apply import get_diff_for_mutant
    from mutmut.stats import status_by_exit_code

    counts = Counter()
    for meta in sorted(Path("mutants/prmspec/reference").glob("*.meta")):
        for name, code in json.loads(meta.read_text())["exit_code_by_key"].items():
            status = status_by_exit_code[code]
            counts[status] += 1
            if status in ("survived", "no tests", "suspicious"):
                changes = [line for line in get_diff_for_mutant(name).splitlines()[2:] if line.startswith(("+", "-"))]
                print(f"{name}: {status}", *changes, sep="\n")
    tried = counts.total() - counts["not checked"]
    caught = counts["killed"] + counts["timeout"] + counts["segfault"]
    print(f"{dict(counts)}\nCaught {caught} of {tried} mutants: {caught / tried:.1%}")
    return caught / tried


def main(modules):
    prepare()
    os.chdir(WORK)
    resource.setrlimit(resource.RLIMIT_AS, (6 * 2**30, 6 * 2**30))  # a mutant may ask for any amount
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    patterns = [f"prmspec.reference.{module}.*" for module in modules]
    children = ["--max-children", os.environ.get("MUTATION_WORKERS", str(os.cpu_count()))]
    with Path("mutmut.log").open("w") as log:
        print(f"Running mutmut; its progress is in {log.name} in {WORK}", flush=True)
        command = [sys.executable, "-m", "mutmut", "run", *children, *patterns]
        subprocess.run(command, env=environment, stdout=log, check=True)
    sys.exit(report() < TARGET)


if __name__ == "__main__":
    main(sys.argv[1:])
