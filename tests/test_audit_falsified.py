"""No verdict survives a false statement. benchmarks/falsify.py tries every generated change, and these tests a few."""

import copy
import random
from dataclasses import replace

import pytest
from falsified import FALSIFIED, MENDED, is_true, survives
from mutated_formulas import mutations, verdict_with

from prmspec import reference
from prmspec.audit.claims import distances_6, explicit, theorem_1_1
from prmspec.audit.evidence import FAULTY, Case, search
from prmspec.audit.registry import CLAIMS
from prmspec.audit.verdicts import Auditor

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("audit")]  # in one process, the claims measure their codes once


@pytest.mark.parametrize(("id", "name"), [(id, name) for id in FALSIFIED for name in FALSIFIED[id]])
def test_a_falsified_claim_loses_its_verdict(id, name):
    _, false_version = FALSIFIED[id][name]
    assert not is_true(id, name, false_version), "the formula has the wrong role, or this version is only weaker"
    assert verdict_with(id, {name: false_version}) in FAULTY


@pytest.mark.parametrize("id", FALSIFIED)
def test_a_generated_change_is_true_or_loses_the_verdict(id):
    source = random.Random(id)
    name = source.choice(sorted(FALSIFIED[id]))
    changed = source.choice(mutations(id, name, sampled=False))
    assert is_true(id, name, changed) or not survives(id, name, changed), f"{name} = {changed}"


def test_the_changes_are_of_every_kind_and_a_weak_check_lets_them_through(monkeypatch):
    id, name = "lemma-6.1/distance", "distance"
    changes = mutations(id, name)
    assert {"N + d * L", "N - d * L + 1", "N - d ** 2 * L", "N - 2 * L"} <= set(changes)
    assert is_true(id, name, "N - d ** 2 * L") and not is_true(id, name, "N - 2 * L")

    def one_case(says, deep):
        return search("", [Case(1 - says.distance(N=7, d=2, L=3), {})])

    assert not survives(id, name, "N - 2 * L")
    monkeypatch.setitem(CLAIMS, id, replace(CLAIMS[id], judge=one_case))
    assert survives(id, name, "N - 2 * L")


@pytest.mark.parametrize("id", MENDED)
def test_a_mended_claim_is_no_longer_refuted(id):
    assert verdict_with(id, MENDED[id]) != "refuted"


@pytest.mark.parametrize(
    ("premise", "changed", "id"),
    [
        ("lemma-3.2/size-corrected", {"large": "M <= n**(d+1)"}, "theorem-1.1/restored"),
        ("corollary-6.4/overlap", {"outer": "m/L <= 100*eps"}, "theorem-7.4/radius"),
        ("theorem-7.4/radius-soft", {"outer": "m/L <= eps/100"}, "theorem-1.1/guarantees"),
        ("section-4.3/even-curves", {"small": "S <= r*K"}, "theorem-1.1/improved"),
        ("lemma-6.1/explicit", {"poles": "L <= factorial(d)*K + g"}, "theorem-1.1/odd"),
    ],
)
def test_a_proof_fails_if_its_premise_says_less(premise, changed, id):
    weaker = replace(CLAIMS[premise], formulas={**CLAIMS[premise].formulas, **changed})
    assert Auditor(CLAIMS | {premise: weaker}).own_evidence(CLAIMS[id]).verdict == "unproven"


def test_a_reference_that_overstates_distances_is_not_believed(monkeypatch):
    build = reference.Plan.build

    def overstating(plan):
        code = build(plan)
        code.distance += 1
        return code

    monkeypatch.setattr(reference.Plan, "build", overstating)
    monkeypatch.setattr(distances_6, "_built", distances_6._built.__wrapped__)
    assert verdict_with("theorem-7.3/parameters", {}) == "unproven"


@pytest.mark.parametrize("fault", ["two equal functions", "a word of no function"])
@pytest.mark.parametrize("id", ["lemma-6.1/explicit", "theorem-1.1/improved"])
def test_a_wrong_explicit_code_is_noticed(id, fault, monkeypatch):
    right = explicit.explicit_code

    def wrong(curve, n, d, places=None):
        """Only the codes in three variables are spoilt."""
        if n != 3:
            return right(curve, n, d, places)
        code = copy.copy(right(curve, n, d, places))
        code.points = code.points.copy()
        if fault == "two equal functions":
            code.points[:, 0] = code.points[:, -1]
        else:
            code.points[-1, 0] = code.points[-1, 0] == 0
        return code

    monkeypatch.setattr(explicit, "explicit_code", wrong)
    monkeypatch.setattr(explicit, "_samples", explicit._samples.__wrapped__)
    monkeypatch.setattr(theorem_1_1, "explicit_code", wrong)
    monkeypatch.setattr(theorem_1_1, "_even_codes", theorem_1_1._even_codes.__wrapped__)
    monkeypatch.setattr(theorem_1_1, "is_decoded", lambda code, errors: True)
    assert verdict_with(id, {}) == "unproven"
