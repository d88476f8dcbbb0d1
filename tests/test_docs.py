"""Every sample in the README and the docs runs, and what the docs name exists.

The `sh` blocks of a page run in order, in one empty folder. A block whose first line is `# NAME` or
`// NAME` is saved there under that name first; other `python` blocks are run. `sh heavy` is too long for CI.
A `text output` block holds lines that the block before it prints, in order; `...` stands for any others.
`sh setup` is how one gets here, or a nox session; `.ci/run` and the `package` session run those.
"""

import doctest
import importlib
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import generated
import pytest
from harness import ENVIRONMENT, ROOT
from system_tools import need
from test_layout import MODULES

from prmspec import reference, strategies

SAMPLE_ENVIRONMENT = ENVIRONMENT | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"^```(.*)\n((?:.*\n)*?)```$", page.read_text(), re.MULTILINE)


def file_name(kind, text):
    named = kind in ("python", "toml", "javascript") and re.match(r"(?:#|//) (\S+\.(?:py|toml|cjs))\n", text)
    return named[1] if named else None


def run_samples(page, folder, kinds):
    ran = 0
    printed = ""
    for kind, text in blocks(page):
        if named := file_name(kind, text):
            (folder / named).write_text(text)
        elif kind in kinds:
            if "(cd in-javascript" in text:
                need("node")
            if "npm install" in text:
                need("node", "npm")
            if "fec_adapter" in text:
                need(library="fec")
            program = [sys.executable, "-c", text] if kind == "python" else ["bash", "-euo", "pipefail", "-c", text]
            done = subprocess.run(
                program, cwd=folder, env=SAMPLE_ENVIRONMENT, capture_output=True, text=True, check=False
            )
            assert done.returncode == 0, f"{text}\n{done.stdout}\n{done.stderr}"
            ran += 1
            printed = done.stdout
        elif kind == "text output":
            pattern = r"(?s:.*)".join(map(re.escape, text.split("...\n")))
            assert re.search(pattern, printed), f"{page.name} shows\n{text}\nbut the output is\n{printed}"
    return ran


def pages_with(*kinds):
    return [pytest.param(page, id=page.name) for page in PAGES if any(kind in kinds for kind, _ in blocks(page))]


@pytest.mark.slow
@pytest.mark.parametrize("page", pages_with("sh", "python"))
def test_samples(page, tmp_path):
    assert run_samples(page, tmp_path, ["sh", "python"])


@pytest.mark.heavy
@pytest.mark.parametrize("page", pages_with("sh heavy"))
def test_heavy_samples(page, tmp_path):
    assert run_samples(page, tmp_path, ["sh", "sh heavy"])


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.name)
def test_links_sessions_and_kinds_of_block(page):
    text = page.read_text()
    kinds = {"sh", "sh heavy", "sh setup", "python", "javascript", "toml", "yaml", "text", "text output"}
    assert {kind for kind, _ in blocks(page)} <= kinds
    assert all((page.parent / target).exists() for target in re.findall(r"\]\((?!http)([^)#\s]+\.\w+|\w+/)[)#]", text))
    assert all(f"def {session}(" in (ROOT / "noxfile.py").read_text() for session in re.findall(r"nox -s (\w+)", text))


def test_the_real_systems_that_the_docs_show_are_those_that_are_run():
    shown = {file_name(kind, text): text for page in PAGES for kind, text in blocks(page)}
    for name in ("zfec_codes.py", "zxing_codes.py", "zxing_pipe.cjs"):
        assert shown[name].partition("\n")[2] == (ROOT / "adapters" / name).read_text()
    named = set(re.findall(r"\| `([a-z]+)` \|", (ROOT / "docs" / "systems.md").read_text()))
    assert named == set(tomllib.loads((ROOT / "adapters" / "systems.toml").read_text()))


def test_ci_runs_the_readmes_test_command():
    install, test = (text.strip() for kind, text in blocks(ROOT / "README.md") if kind == "sh setup")
    assert test in (ROOT / ".ci" / "run").read_text()
    assert install.endswith("prmspec check")


def test_the_generated_parts_are_current():
    assert [path.name for path, text in generated.files() if path.read_text() != text] == [], "run `nox -s generate`"


def test_the_public_names_are_listed_and_the_map_is_complete():
    api, guide = ((ROOT / "docs" / name).read_text() for name in ("python.md", "reference.md"))
    assert [name for name in [*reference.__all__, *strategies.__all__] if not re.search(rf"`{name}\b", api)] == []
    assert {path.name for path in (ROOT / "reference").glob("[a-z]*.py")} == set(re.findall(r"`(\w+\.py)`", guide))


@pytest.mark.parametrize("name", [name for name, path in MODULES.items() if "    >>> " in path.read_text()])
def test_docstring_examples(name):
    outcome = doctest.testmod(importlib.import_module(name))
    assert (outcome.failed, outcome.attempted > 0) == (0, True)
