"""The four source folders as one `prmspec/` tree, for tools that do not follow setuptools' mapping."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parent.parent
SUBPACKAGES = ["reference", "strategies", "spec_tests"]


def assemble(folder):
    skip = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "prmspec", folder / "prmspec", ignore=skip)
    for name in SUBPACKAGES:
        shutil.copytree(ROOT / name, folder / "prmspec" / name, ignore=skip)
    return folder / "prmspec"


def mypy(folder):
    options = [f"--config-file={ROOT / 'pyproject.toml'}", f"--cache-dir={ROOT / '.mypy_cache'}"]
    command = [sys.executable, "-m", "mypy", "--strict", *options, "-p", "prmspec"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def check_types():
    """Run `mypy --strict`. Then plant a type error in each folder, to see that mypy really reads it."""
    with TemporaryDirectory() as scratch:
        package = assemble(Path(scratch))
        clean = mypy(scratch)
        if clean.returncode:
            sys.exit(clean.stdout + clean.stderr)
        planted = [Path(name, "planted.py") for name in ["", *SUBPACKAGES]]
        for path in planted:
            (package / path).write_text('wrong: int = "text"\n')
        output = mypy(scratch).stdout
        if unread := [str(path) for path in planted if f"{'prmspec' / path}:1: error" not in output]:
            sys.exit(f"mypy missed the errors planted in {unread}")
        print(clean.stdout.strip())


if __name__ == "__main__":
    check_types()
