"""Programs, headers and libraries that some tests need, and that pip does not install."""

import os
import shutil
import subprocess
from ctypes.util import find_library

import pytest


def _has_header(name):
    probe = ["g++", "-E", "-x", "c++", "-"]
    return subprocess.run(probe, input=f"#include <{name}>".encode(), capture_output=True, check=False).returncode == 0


def need(*programs, header=None, library=None):
    """Skip the test if one of these is missing. Where `CI` is set, nothing may be skipped, so the test fails."""
    missing = [program for program in programs if shutil.which(program) is None]
    if header and not missing and not _has_header(header):
        missing = [f"the C++ header {header}"]
    if library and find_library(library) is None:
        missing.append(f"the shared library lib{library}")
    if missing:
        end_the_test = pytest.fail if os.environ.get("CI") else pytest.skip
        end_the_test(f"this test needs {' and '.join(missing)}, which this machine lacks")
