"""`nox` alone runs what CI runs. The other sessions are heavy, or need other systems."""

import shlex
import shutil
import tempfile
import tomllib
from ctypes.util import find_library
from pathlib import Path

import nox

nox.options.sessions = ["lint", "tests", "package"]
nox.options.default_venv_backend = "venv"
nox.options.reuse_existing_virtualenvs = True
ROOT = Path(__file__).parent.resolve()
SYSTEMS = tomllib.loads((ROOT / "adapters" / "systems.toml").read_text())
SAGE = SYSTEMS["sage"]["pip"]
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}  # where workers already fill the cores


def install(session, *more):
    session.install("-e", ".", *more)


@nox.session
def lint(session):
    """ruff on everything, and mypy --strict on the four installed folders."""
    install(session, "ruff", "mypy", "types-psutil")
    session.run("ruff", "check", ".")
    session.run("ruff", "format", "--check", ".")
    session.run("python", "tests/tree.py")


@nox.session
def tests(session):
    """The project's tests, and the conformance checks under plain pytest."""
    install(session, "jsonschema", "reedsolo")
    session.run("python", "-m", "compileall", "-q", "prmspec", "reference", "strategies", "spec_tests")
    session.run("pytest", "-n", "auto", "--dist", "loadgroup", *session.posargs, env=ONE_THREAD)


@nox.session
def package(session):
    """Install a built wheel, and then a git URL, and run each outside the checkout."""
    session.install("build")
    with tempfile.TemporaryDirectory() as folder:
        session.run("python", "-m", "build", "--outdir", folder, silent=True)
        [wheel] = Path(folder).glob("*.whl")
        runs = {str(wheel): [["prmspec", "check", "--profile", "ci", "--require", "all", "--html", "report.html"]]}
        if (ROOT / ".git").exists():
            runs[f"git+{ROOT.as_uri()}"] = [["prmspec", "check", "--select", "prm.construct"]]
        runs[str(wheel)] += [
            ["pytest", "--pyargs", "prmspec.spec_tests", "-q", "-k", "sidon"],
            ["prmspec", "new", "starter"],
        ]
        for source, commands in runs.items():
            session.run("python", "-m", "pip", "uninstall", "--yes", "prmspec", silent=True)
            session.install(source)
            with session.chdir(folder):
                for command in commands:
                    session.run(*command, silent=True)
                    session.log("passed")


@nox.session
@nox.parametrize("name", [nox.param(name, id=name) for name in SYSTEMS])
def systems(session, name):
    """Check a real system of adapters/systems.toml. It passes if just the known failures show."""
    system = SYSTEMS[name]
    if needed := system.get("debian"):
        found = shutil.which(needed["program"]) if "program" in needed else find_library(needed["library"])
        if found is None:
            session.error(f"{name} needs more. On Debian: apt-get install --no-install-recommends {needed['packages']}")
    install(session, *system.get("pip", []))
    if "npm" in system:
        folder = Path(session.create_tmp()).resolve()
        session.run("npm", "install", "--no-save", "--prefix", str(folder), *system["npm"], external=True)
        session.env["NODE_PATH"] = str(folder / "node_modules")
    for script in system.get("scripts", []):
        session.run(*shlex.split(script), external=True)
    for gate, options in system["gates"].items():
        run_gate(session, gate, **options)


def run_gate(session, name, *, require, impl=None, cmd=None, timeout=20):
    """Require the methods inside the limits that the adapter declares."""
    target = ["--impl", impl] if impl else ["--cmd", cmd]
    build = ROOT / "build" / "systems" / name
    build.mkdir(parents=True, exist_ok=True)
    options = ["--config", f"{build}/limits.toml", "--failures", str(build), "--json", f"{build}/report.json"]
    if (known := ROOT / "adapters" / "known-failures" / f"{name}.toml").exists():
        options += ["--known-failures", str(known)]
    with session.chdir(ROOT / "adapters"):
        with (build / "limits.toml").open("w") as table:
            session.run("prmspec", "limits", *target, stdout=table, stderr=None)
        options += ["--require", require, "--timeout", str(timeout), "--seed", "1", *session.posargs]
        session.run("prmspec", "check", *target, *options, env=ONE_THREAD)


@nox.session
def bench_libraries(session):
    """The speed of the kit for adapters, and the fault of unireedsolomon's decode_fast over many seeds."""
    install(session, "unireedsolomon")
    session.run("python", "benchmarks/libraries.py", env=ONE_THREAD)


@nox.session
def power(session):
    """The seeded wrong and right implementations, over many seeds."""
    install(session)
    session.run("python", "benchmarks/power.py", *session.posargs, env=ONE_THREAD)


@nox.session
def mutation(session):
    """The checks of `quick` against seeded faults in the plain reference."""
    install(session)
    session.run("python", "benchmarks/mutation.py", *session.posargs, env=ONE_THREAD)


@nox.session
def bench(session):
    """Speed and memory, beside the released version and Sage."""
    session.install(".", *SAGE)
    session.run("python", "benchmarks/bench.py", *session.posargs)


@nox.session
def limits(session):
    """Every stated limit, at its edge and just past it, under a cap of 4 GB."""
    session.install(".")
    session.run("python", "benchmarks/limits.py", *session.posargs)


@nox.session
def bench_tower(session):
    """The tower's bases, beside Singular."""
    session.install(".")
    session.run("python", "benchmarks/tower.py", *session.posargs)


@nox.session
def bench_soft(session):
    """The soft decoder, far past Theorem 7.4's."""
    session.install(".")
    session.run("python", "benchmarks/soft.py")


@nox.session
def bench_generic(session):
    """Codes with generic functions: building, decoding and verifying."""
    session.install(".")
    session.run("python", "benchmarks/generic.py")


@nox.session
def code_limits(session):
    """Every `prmspec code` command at its extremes, under a cap of 4 GB."""
    session.install(".")
    session.run("python", "benchmarks/code_limits.py", *session.posargs, env=ONE_THREAD)


@nox.session
def docs(session):
    """The samples in the docs that are too heavy for CI."""
    install(session, "jsonschema")
    session.run("pytest", "tests/test_docs.py", "-m", "heavy")


@nox.session
def generate(session):
    """Write the parts of the docs that are made from the code."""
    install(session)
    session.run("python", "tests/generated.py")
