"""Fixed cases for invalid input."""

from collections.abc import Iterator
from functools import partial

from prmspec.harness.checks import Corners, Corpus, Source
from prmspec.limits.scope import Scope
from prmspec.protocol.methods import METHODS
from prmspec.schoolbook.curves import Line
from prmspec.spec_tests.corpus.support import reed_solomon as rs
from prmspec.spec_tests.corpus.support.fields import corner_fields
from prmspec.spec_tests.corpus.support.invalid import LARGE, Base, invalid_cases


def one_fault_each(method: str, scope: Scope) -> Iterator[Source]:
    """Invalid requests, each of which differs in one way from a valid request within the limits.

    They stay within the limits because an implementation may decline any other request without validating it.
    """
    for F in corner_fields(scope, 7, 8)[:2]:
        base = Base(radius=scope.least("min_radius", 0))
        if method.startswith("rs."):
            code = rs.fitted(scope, F, 4, 2)
            if code is None:
                continue
            base = base._replace(points=rs.standard(scope, F, code.n, 0).points, k=code.k)
        elif method.startswith(("ag.", "prm.", "curve.")) and (F.q > 2**10 or not scope.takes_curve(Line(F))):
            continue
        cases = list(invalid_cases(method, F.json(), F.q, base))
        yield Corners([case for case in cases if case["fault"] not in LARGE])
        yield Corners([case for case in cases if case["fault"] in LARGE], may_decline=True)


CASES: Corpus = {f"{method}/invalid": partial(one_fault_each, method) for method in METHODS}
