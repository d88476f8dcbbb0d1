"""The four source folders: as one `prmspec/` tree for tests that change a copy, and under `mypy --strict`."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
SUBPACKAGES = ["reference", "strategies", "spec_tests"]


def assemble(folder):
    shutil.copytree(ROOT / "prmspec", folder / "prmspec")
    for name in SUBPACKAGES:
        shutil.copytree(ROOT / name, folder / "prmspec" / name)
    return folder / "prmspec"


def check_types():
    """Run mypy as pyproject.toml sets it up, and see that it really read every source file."""
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict"], cwd=ROOT, capture_output=True, text=True, check=False
    )
    print(done.stdout + done.stderr, end="")
    files = sum(1 for name in ["prmspec", *SUBPACKAGES] for _ in (ROOT / name).rglob("*.py"))
    read = re.search(r"in (\d+) source files", done.stdout)  # mypy counts folders of data too
    if done.returncode or not read or int(read[1]) < files:
        sys.exit(f"mypy must find no issues in all {files} source files")


if __name__ == "__main__":
    check_types()
