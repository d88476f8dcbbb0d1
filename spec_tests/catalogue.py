"""Every check, as one suite."""

import importlib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from prmspec import spec_tests
from prmspec.harness.assertions import load_properties
from prmspec.harness.checks import Check, Corpus
from prmspec.harness.suite import Suite
from prmspec.protocol.methods import METHODS
from prmspec.spec_tests.shrinking import simplifiers
from prmspec.spec_tests.variants import with_variants


def _properties() -> Iterator[Check]:
    for file in files(spec_tests).iterdir():
        if file.name.startswith("test_") and file.name.endswith(".py"):
            module = f"{spec_tests.__name__}.{file.name.removesuffix('.py')}"
            for name, value in load_properties(module, file.read_text(encoding="utf-8"), str(file)).items():
                if name.startswith("test_"):
                    yield value.prmspec_check


@cache
def _corpus() -> Corpus:
    """Empty if the folder is gone."""
    if not (files(spec_tests) / "corpus" / "__init__.py").is_file():
        return {}
    return dict(importlib.import_module(f"{spec_tests.__name__}.corpus").CASES)


_in_order = sorted(with_variants(_properties()), key=lambda check: (list(METHODS).index(check.method), check.id))
CHECKS = {check.id: check for check in _in_order}
SUITE = Suite(CHECKS, _corpus, simplifiers)
