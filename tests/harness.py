"""The suite run in this process against an object, and the command line run in a child."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from prmspec.harness.checks import Climb
from prmspec.harness.pace import Pace
from prmspec.harness.search import Search
from prmspec.harness.session import Session
from prmspec.harness.settings import Settings
from prmspec.harness.trial import Conditions
from prmspec.limits.scope import Scope
from prmspec.protocol.client import Client
from prmspec.protocol.in_process import InProcess
from prmspec.protocol.target import Target
from prmspec.spec_tests.catalogue import SUITE

ROOT = Path(__file__).parent.parent
PATIENT = 1000  # seconds, so that no test depends on how busy the machine is


class Direct(Client):
    """`make` stands for a new process."""

    def __init__(self, make):
        super().__init__(Target())
        self.make = make

    def connect(self):
        return InProcess(self.make())


def session(make, **settings):
    return Session(SUITE, Settings(**{"timeout": PATIENT, **settings}), Direct(make))


def search(check, client, scope, shrink=False):
    return Search(check, Conditions(client, Pace(PATIENT), scope), not check.may_decline, {}, thorough=shrink)


def results(make, seed=0, profile="quick", select=(), shrink=False, steps=None, corpus=True, examples=None):
    """The result of each check that applies, as it comes; those of small cases first.

    With no seed nothing is drawn. `steps` cuts each climb short, and `examples` the drawing.
    """
    checks = SUITE.selected(Settings(select=list(select), profile=profile))
    with Direct(make) as client:
        scope = Scope(client.hello.get("limits") or {}, profile)
        for check in sorted(checks, key=lambda check: check.may_decline):
            if check.needs <= set(client.hello["methods"]):
                searching = search(replace(check, examples=examples or check.examples), client, scope, shrink)
                fixed = SUITE.fixed_cases(check, scope) if corpus else []
                searching.explore(
                    (s._replace(steps=s.steps[:steps]) if isinstance(s, Climb) else s for s in fixed), seed
                )
                yield searching.result(SUITE.simplifiers(check))


def failures(make, **options):
    """If only a method that takes a code is wrong, the checks of `prm.construct` can be spared."""
    made = make()
    inherited = getattr(getattr(made, "prm_construct", None), "__name__", "") == "prm_construct"
    options.setdefault("select", ["prm.encode", "prm.list_decode", "rm"] if inherited else [])
    return (result for result in results(make, **options) if result.status == "failed")


def caught_on_its_axis(make, method, axis, least):
    """Whether the steps of one axis from this size on find a wrong answer."""
    check, scope = SUITE.checks[f"{method}/sizes"], Scope({})
    searching = search(check, Direct(make), scope)
    along = {axis, "characteristic"} if axis == "length" else {axis}  # a line is as long as its field is large
    climbs = [
        source for source in SUITE.fixed_cases(check, scope) if isinstance(source, Climb) and source.axis in along
    ]
    climbs.sort(key=lambda climb: climb.axis != axis)
    searching.explore((climb._replace(steps=[s for s in climb.steps if s >= least]) for climb in climbs), seed=None)
    failure = searching.result([]).failure
    return failure is not None and failure.kind == "wrong answer"


def command(*arguments):
    return [sys.executable, "-P", "-m", "prmspec", *map(str, arguments)]


ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT / "tests"), "OPENBLAS_NUM_THREADS": "1"}
ENVIRONMENT["XDG_STATE_HOME"] = str(ROOT / "build" / "state")  # for the key that seals replay files


def run(*arguments, cwd, **options):
    done = subprocess.run(
        command(*arguments),
        cwd=cwd,
        env=ENVIRONMENT,
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
        **options,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done
