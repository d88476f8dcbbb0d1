"""Fixed cases, attached to checks by their ids. The suite works with this folder deleted.

New faults are meant to be found by drawn cases. The corpus keeps the cases that must run on every seed, and those too
large to draw. Each file here has a table `CASES`, which maps a check's id to a function. That function takes the run's
`Scope` (its profile and limits) and yields `Corners`, which are plain series of cases, and `Climb`s, which are series
that grow in one size. `support` holds what the files share. docs/glossary.md explains the terms.
"""

import importlib
import pkgutil
from collections.abc import Iterator
from functools import partial

from prmspec.harness.checks import Corpus, Source
from prmspec.limits.scope import Scope

_FILES = [file.name for file in pkgutil.iter_modules(__path__) if not file.ispkg]
_TABLES: list[Corpus] = [importlib.import_module(f"{__name__}.{name}").CASES for name in _FILES]


def _attached_to(id: str, scope: Scope) -> Iterator[Source]:
    for table in _TABLES:
        if id in table:
            yield from table[id](scope)


CASES: Corpus = {id: partial(_attached_to, id) for table in _TABLES for id in table}
