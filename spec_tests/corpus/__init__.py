"""Fixed cases, attached to checks by their ids. The suite works with this folder deleted.

The strategies find faults. The corpus keeps the cases that must run on every seed, and those too large to draw.
Each file here has a table `CASES`, and `support` holds what the files share.
"""

import importlib
import pkgutil

from prmspec.harness.checks import Corpus

CASES: Corpus = {}
for _file in pkgutil.iter_modules(__path__):
    if not _file.ispkg:
        CASES |= importlib.import_module(f"{__name__}.{_file.name}").CASES
