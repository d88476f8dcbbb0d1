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

ALL = 10**6  # examples
ROOT = Path(__file__).parent.parent
PATIENT = 1000  # seconds, so that no test depends on how busy the machine is


class Direct(Client):
    """`make` stands for a new process."""

    def __init__(self, make):
        super().__init__(Target())
        self.make = make

    def connect(self):
        return InProcess(self.make())


def drawing(examples):
    """The suite with fewer drawn cases, for tests that are not about its power."""
    checks = {id: replace(check, examples=min(check.examples, examples)) for id, check in SUITE.checks.items()}
    return replace(SUITE, checks=checks)


def session(make, examples=10, **settings):
    return Session(drawing(examples), Settings(**{"timeout": PATIENT, **settings}), Direct(make))


def search(check, client, scope, shrink=False):
    return Search(check, Conditions(client, Pace(PATIENT), scope), not check.may_decline, {}, thorough=shrink)


def results(make, seed=0, profile="quick", select=(), shrink=False, steps=None, corpus=True, examples=10, axes=()):
    """The result of each check that applies, as it comes; those of small cases first.

    With no seed nothing is drawn. `steps` cuts each climb short, and `examples` the drawing.
    With `axes`, only the climbs of those are run.
    """
    checks = drawing(examples).selected(Settings(select=list(select), profile=profile))
    with Direct(make) as client:
        scope = Scope(client.hello.get("limits") or {}, profile)
        for check in sorted(checks, key=lambda check: check.may_decline):
            if check.needs <= set(client.hello["methods"]):
                searching = search(check, client, scope, shrink)
                fixed = SUITE.fixed_cases(check, scope) if corpus else []
                fixed = (source for source in fixed if not axes or getattr(source, "axis", None) in axes)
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


def run_pytest(*arguments, cwd):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *arguments]
    return subprocess.run(command, cwd=cwd, env=ENVIRONMENT, capture_output=True, text=True, check=False)
