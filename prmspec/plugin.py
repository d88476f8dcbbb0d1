"""The pytest plugin. Every pytest run loads it, so it imports nothing heavy until a conformance test is collected."""

import json
import tomllib
import warnings
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from prmspec.harness.results import CheckResult
    from prmspec.harness.settings import Settings

_SESSION = pytest.StashKey[Any]()  # a harness.session.Session
_OPTIONS = ("impl", "cmd", "profile", "seed")


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("prmspec", "prmspec (these override [tool.prmspec])").addoption
    add("--prmspec-impl", metavar="MODULE:ATTR", help="a Python implementation to check")
    add("--prmspec-cmd", metavar="COMMAND", help="a command that speaks the protocol")
    add("--prmspec-profile", choices=["quick", "ci", "deep"], help="how much to try")
    add("--prmspec-seed", type=int, metavar="N", help="the seed (default 0)")
    add("--prmspec-config", type=Path, metavar="FILE", help="the file with [tool.prmspec]")


@contextmanager
def _as_usage_errors() -> Iterator[None]:
    from prmspec.storage.files import UserError, printable

    try:
        yield
    except UserError as error:
        raise pytest.UsageError(printable(str(error))) from None


def _settings(config: pytest.Config) -> "Settings":
    from prmspec.harness.settings import load_settings

    with _as_usage_errors():
        flags = {name: config.getoption(f"prmspec_{name}") for name in _OPTIONS}
        return load_settings(config.getoption("prmspec_config"), **flags)


def _project_has_a_gate(config: pytest.Config) -> bool:
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        table = tomllib.loads((config.rootpath / "pyproject.toml").read_text("utf-8-sig"))["tool"]["prmspec"]
        return bool(table.get("require") or table.get("reach"))
    return False


@pytest.fixture(scope="session")
def implementation(request: pytest.FixtureRequest) -> Iterator[Any]:
    """The implementation that prmspec's options or settings name, with the protocol's methods and its `limits`."""
    from prmspec.harness.for_users import ImplementationUnderTest
    from prmspec.protocol.client import Client

    settings = _settings(request.config)
    if not (settings.impl or settings.cmd):
        warnings.warn("prmspec: no implementation was named, so this fixture is its own reference", stacklevel=1)
    with Client(settings.target) as client, _as_usage_errors():
        yield ImplementationUnderTest(settings, client)


class WholeRun:
    """Some requirements bear on several checks together. Their results come in reports, from any pytest worker."""

    def __init__(self) -> None:
        self.results: dict[str, str] = {}  # as JSON, by test
        self.lines: list[str] = []

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if result := dict(report.user_properties).get("prmspec"):
            self.results[report.nodeid] = str(result)

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self.results:
            self._conclude(session)
        elif _project_has_a_gate(session.config) and not session.config.option.collectonly:
            self.lines = ["prmspec: its gate was not checked; `pytest --pyargs prmspec.spec_tests` runs its checks"]

    def _conclude(self, session: pytest.Session) -> None:
        from prmspec.harness.gate import hold_against_requirements
        from prmspec.harness.greeting import notes_on_settings
        from prmspec.harness.results import CheckResult
        from prmspec.harness.suite import single_names
        from prmspec.reports.summary import cut_short, drawn_share
        from prmspec.spec_tests.catalogue import SUITE
        from prmspec.storage.files import printable

        settings = _settings(session.config)
        by_id = {result.id: result for result in (CheckResult(**json.loads(text)) for text in self.results.values())}
        results = [by_id[id] for id in SUITE.checks if id in by_id]
        had_failed = {result.id for result in results if result.fails}
        run_whole = [
            name
            for name in single_names(settings.require)
            if all(check.id in by_id for check in SUITE.required_by(name, settings.profile))
        ]
        hold_against_requirements(SUITE, run_whole, settings.profile, results)
        unmet = [result for result in results if result.fails and result.id not in had_failed]
        if any(result.crash for result in results):
            session.exitstatus = 2
        elif unmet and session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

        lines = [f"FAILED {result.id}: {result.gate}" for result in unmet]
        lines += [f"prmspec: {note}" for note in notes_on_settings(settings)]
        if left_out := SUITE.required(settings) - by_id.keys():
            lines.append(f"prmspec: its gate was not checked in full, as {len(left_out)} required checks were left out")
        source = f" with the settings in {settings.source}" if settings.source else ""
        drawn = f"the strategies drew {int(100 * (drawn_share(results) or 0))}% of the judged cases"
        lines.append(f"prmspec: tested {settings.description}{source}; {drawn}{cut_short(results)}")
        self.lines = list(map(printable, lines))

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        for line in self.lines:
            terminalreporter.write_line(line, red=line.startswith("FAILED"))


def pytest_configure(config: pytest.Config) -> None:
    if not hasattr(config, "workerinput"):  # a worker of pytest-xdist sees only its share
        config.pluginmanager.register(WholeRun())


class CheckItem(pytest.Item):
    """One check, as a test."""

    def __init__(self, *, check_id: str, **options: Any) -> None:
        super().__init__(**options)
        self.check_id = check_id

    def runtest(self) -> None:
        from prmspec.reports.failures import failure_text
        from prmspec.storage.files import printable

        result: CheckResult = self.config.stash[_SESSION].run(self.check_id)
        self.user_properties.append(("prmspec", json.dumps(result.model_dump())))
        if result.fails or result.crash:
            pytest.fail(failure_text(result), pytrace=False)
        if result.status == "known failure":
            pytest.xfail(printable(result.note))
        if result.status == "not tested":
            pytest.skip(printable(f"not tested: {result.note}"))

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.check_id


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makeitem(collector: pytest.Module, name: str, obj: object) -> list[CheckItem] | None:
    """A property becomes one test for each of its checks."""
    if not (name.startswith("test_") and "prmspec_check" in getattr(obj, "__dict__", {})):
        return None
    from prmspec.spec_tests.catalogue import CHECKS

    first = CHECKS.get(vars(obj)["prmspec_check"].id)
    ids = [check.id for check in CHECKS.values() if first and check.judge is first.judge]
    return [CheckItem.from_parent(collector, name=f"{name}[{id}]", check_id=id) for id in ids]


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(session: pytest.Session, items: list[pytest.Item]) -> Generator[None, None, None]:
    """Keep the checks that the settings select, and add the required ones that were not collected.

    This comes before `-k` and the like have their say. Each pytest worker gets a session of its own.
    """
    config = session.config
    checks = [item for item in items if isinstance(item, CheckItem)]
    if checks or any(config.getoption(f"prmspec_{name}") is not None for name in (*_OPTIONS, "config")):
        from prmspec.harness.session import Session
        from prmspec.protocol.client import Client
        from prmspec.spec_tests.catalogue import SUITE

        settings = _settings(config)
        client = Client(settings.target)
        with _as_usage_errors():
            wanted = {check.id for check in SUITE.selected(settings)}
            config.stash[_SESSION] = Session(SUITE, settings, client)
        config.add_cleanup(lambda: client.stop(grace=1))
        unwanted = [item for item in checks if item.check_id not in wanted]
        config.hook.pytest_deselected(items=unwanted)
        items[:] = [item for item in items if item not in unwanted]
        uncollected = SUITE.required(settings) - {item.check_id for item in checks}
        items += [CheckItem.from_parent(session, name=f"required[{id}]", check_id=id) for id in sorted(uncollected)]
    yield
