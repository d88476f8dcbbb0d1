"""The recipes of CONTRIBUTING.md for a property and a method work, in a copy of the source.

A block that starts with `# PATH` becomes that file, and one with `# append to PATH` is added to its end.
"""

import re
import subprocess

import pytest
from harness import ROOT
from test_docs import SAMPLE_ENVIRONMENT, blocks
from tree import assemble

LENIENT = """
class Lenient:
    def field_negate(self, *, field, a):
        return {"values": [0] * len(a)}
"""
ANY_REQUEST = """
from prmspec.harness.checks import check
from prmspec.spec_tests.lazy import requests_of

@check("rs.list_decode/none", "Lemma 7.2", given=requests_of("rs.list_decode"))
def test_a_false_claim(implementation, *, field: dict, points: list, k: int, word: list, radius: int):
    assert implementation.rs_list_decode(field=field, points=points, k=k, word=word, radius=radius)["messages"] == []
"""


@pytest.mark.slow
def test_the_recipes_work(tmp_path):
    package = assemble(tmp_path)

    def shell(text):
        environment = SAMPLE_ENVIRONMENT | {"PYTHONPATH": str(tmp_path)}
        command = ["bash", "-euc", text]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)

    commands = []
    for kind, text in blocks(ROOT / "CONTRIBUTING.md"):
        if named := re.match(r"# (?:append to )?(\S+\.py)\n", text):
            path = package / named[1].removeprefix("prmspec/") if "/" in named[1] else tmp_path / named[1]
            with path.open("a") as file:
                file.write(text)
        elif kind == "sh":
            commands.append(shell(text))
    assert [(done.returncode, done.stderr) for done in commands] == [(0, "")] * 2

    (package / "spec_tests" / "test_any.py").write_text(ANY_REQUEST)
    shrunk = shell("prmspec check --select rs.list_decode/none --in-process --seed 1")
    assert (shrunk.returncode, '"points": [0], "k": 1, "word": [0], "radius": 0' in shrunk.stdout) == (1, True)

    (tmp_path / "lenient.py").write_text(LENIENT)
    assert "invalid input was answered" in shell("prmspec check --impl lenient:Lenient --select '*/invalid'").stdout
    assert "no check climbs the sizes of field.negate" in shell("prmspec check --reach field.negate:batch=9").stderr
