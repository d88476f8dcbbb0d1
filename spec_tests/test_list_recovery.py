"""Definition 4 on Reed-Solomon codes: every message whose word misses the lists at few enough positions."""

from prmspec.harness.checks import check
from prmspec.harness.trial import Trial
from prmspec.interface import Field, Matrix, Vector
from prmspec.spec_tests.corpus.list_recovery import growing_lists, small_lists
from prmspec.spec_tests.judging.lists import SEVERAL, expect_list, measured_reed_solomon


@check("rs.list_recover/lists", "Definition 4", "list recovery is exact", small_lists, counts=SEVERAL)
@check("rs.list_recover/sizes", "Definition 4", "the list is right as each size grows", growing_lists, may_decline=True)
def test_recovery_is_exact(
    trial: Trial, *, field: Field, points: Vector, k: int, lists: Matrix, radius: int, planted: Matrix
) -> None:
    code = measured_reed_solomon(trial, field, points, k, lists, radius, planted)
    given = trial.ask(field=field, points=points, k=k, lists=lists, radius=radius)["messages"]
    expect_list(trial, code, lists, radius, given, planted)
