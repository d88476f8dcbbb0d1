"""`nox` alone runs the quick tests. CI also runs `slow`, `package` and `lowest`. The rest are run by hand."""

import shlex
import shutil
import tempfile
import tomllib
from ctypes.util import find_library
from pathlib import Path

import nox

nox.options.sessions = ["tests"]
nox.options.default_venv_backend = "venv"
nox.options.reuse_existing_virtualenvs = True
ROOT = Path(__file__).parent.resolve()
SYSTEMS = tomllib.loads((ROOT / "adapters" / "systems.toml").read_text())
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}  # where workers already fill the cores
FOR_TESTS = ["jsonschema", "reedsolo"]

# The scripts in benchmarks/, each with the packages that it needs besides ours.
BENCHMARKS = {
    "power": [],
    "profiles": [],
    "mutation": [],
    "falsify": [],
    "speed": SYSTEMS["sage"]["pip"],
    "generic": [],
    "soft": [],
    "tower": [],
    "libraries": ["unireedsolomon"],
    "limits": [],
    "code_limits": [],
}


def install(session, *more):
    session.install("-e", ".", *more)
    session.run("python", "-m", "compileall", "-q", "prmspec", "reference", "strategies", "spec_tests", "tests")


def run_pytest(session, *arguments):
    session.run("pytest", "-n", "auto", "--dist", "loadgroup", *arguments, env=ONE_THREAD)


def chosen(session, names):
    """The first word after `--`, which must be one of the names, and the other words."""
    if not session.posargs or session.posargs[0] not in names:
        session.error(f"say which, as in `nox -s {session.name} -- NAME`: {', '.join(names)}")
    return session.posargs[0], session.posargs[1:]


@nox.session
def tests(session):
    """ruff, mypy and the quick tests. Words after `--` go to pytest, which then runs alone."""
    install(session, "ruff", "mypy", "types-psutil", *FOR_TESTS)
    if not session.posargs:
        session.run("ruff", "check", ".")
        session.run("ruff", "format", "--check", ".")
        session.run("python", "tests/tree.py")
    run_pytest(session, *(session.posargs or ["-m", "not slow and not heavy"]))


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
            ["pytest", "--pyargs", "prmspec.spec_tests", "-q", "-n", "auto"],
            ["prmspec", "new", "mine"],
        ]
        for source, commands in runs.items():
            session.run("python", "-m", "pip", "uninstall", "--yes", "prmspec", silent=True)
            session.install(source)
            with session.chdir(folder):
                for command in commands:
                    session.run(*command, silent=True, env=ONE_THREAD)
                    session.log("passed")


@nox.session
def lowest(session):
    """Run on the lowest version of each dependency that pyproject.toml allows."""
    allowed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    install(session, *(requirement.replace(">=", "==") for requirement in allowed))
    session.run("prmspec", "check", "--seed", "1", "--require", "all", silent=True)
    session.run("prmspec", "audit", "lemma-3.1", "--html", f"{session.create_tmp()}/audit.html", silent=True)
    run_pytest(session, "tests/test_requests.py", "tests/test_honest_reports.py", "-k", "shrinks or pytest")


@nox.session
def systems(session):
    """Check a real system, such as `-- zfec`. It passes if just the known failures show."""
    name, flags = chosen(session, SYSTEMS)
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
        run_gate(session, gate, flags, **options)


def run_gate(session, name, flags, *, require, impl=None, cmd=None, timeout=20):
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
        options += ["--require", require, "--timeout", str(timeout), "--seed", "1", *flags]
        session.run("prmspec", "check", *target, *options, env=ONE_THREAD)


@nox.session
def bench(session):
    """Run a script of benchmarks/, such as `-- power`. It fails if a target is missed."""
    name, words = chosen(session, BENCHMARKS)
    install(session, *BENCHMARKS[name])
    session.run("python", f"benchmarks/{name}.py", *words, env={} if name in ("speed", "limits") else ONE_THREAD)


@nox.session
def generate(session):
    """Write the parts of the docs that are made from the code."""
    install(session)
    session.run("python", "tests/generated.py")
