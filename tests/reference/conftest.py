import sys

import pytest


@pytest.fixture(autouse=True)
def fresh_caches():
    """Each test builds its own objects. A mutant must not hide behind what an earlier test left."""
    for name, module in list(sys.modules.items()):
        if name.startswith("prmspec.reference."):
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and value.__module__ == name:
                    value.cache_clear()
