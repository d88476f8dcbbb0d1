"""Every check of the `test_` files, as one suite."""

import importlib
import pkgutil

from prmspec import spec_tests
from prmspec.harness.checks import Check, checks_of
from prmspec.harness.suite import Suite
from prmspec.limits.validity import fault_in_limits
from prmspec.protocol.methods import METHODS


def _all_checks() -> dict[str, Check]:
    found: list[Check] = []
    for file in pkgutil.iter_modules(spec_tests.__path__):
        if file.name.startswith("test_"):
            module = importlib.import_module(f"{spec_tests.__name__}.{file.name}")
            found += [
                check for name, value in vars(module).items() if name.startswith("test_") for check in checks_of(value)
            ]
    found.sort(key=lambda check: (list(METHODS).index(check.method), check.id))
    return {check.id: check for check in found}


CHECKS = _all_checks()
SUITE = Suite(CHECKS, fault_in_limits)
