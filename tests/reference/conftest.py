from contextlib import nullcontext

import pytest

from prmspec.reference.seam import plain_only
from prmspec.reference.tuned import search


@pytest.fixture(params=[nullcontext, plain_only], ids=["tuned", "plain"])
def either_path(request, monkeypatch):
    """Both paths interpolate, although the codes of these tests are small enough to search."""
    monkeypatch.setattr(search, "_LONGEST_SEARCH", 0)
    with request.param():
        yield
