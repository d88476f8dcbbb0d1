"""The audit's verdicts are pinned here, with the evidence behind them and the pages that show them."""

import json
import re
from dataclasses import replace
from functools import cache
from itertools import combinations, product
from math import comb
from xml.etree import ElementTree

import pytest
from falsified import FALSIFIED
from generated import whole_audit
from harness import ROOT, run

from prmspec import reference
from prmspec.audit import run as audit
from prmspec.audit.claims import corollaries_6, findings
from prmspec.audit.claims.recipes import FIRST, is_pole_number
from prmspec.audit.evidence import FAULTY, Evidence
from prmspec.audit.pages import errata, graph, plots, terminal, text, web
from prmspec.audit.pages.outline import Outline
from prmspec.audit.registry import CLAIMS, SLIP
from prmspec.audit.verdicts import Auditor
from prmspec.reference import corollaries
from prmspec.spec_tests.catalogue import CHECKS
from prmspec.storage.files import UserError

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("audit")]  # all share one run of the whole audit
VERDICTS = {
    "proved": """
        theorem-1.1/i theorem-1.1/ii theorem-1.1/improved theorem-1.1/odd theorem-1.1/tower theorem-1.1/guarantees
        section-4.3/even-curves section-4.3/levels section-4.3/elliptic-subgroups section-4.3/elliptic-splitting
        section-4.3/odd-curves corollary-6.2/overlap corollary-6.4/overlap theorem-7.3/radius
        section-1/field-size section-1/random-rate-corrected section-1/comparison-corrected theorem-1.1/ii-radius
        theorem-1.1/corrected theorem-1.1/restored lemma-3.1 section-3/rate-zero lemma-3.2/size-corrected
        section-4.3/genus-bound lemma-5.2/injective-step-corrected corollary-6.2/distance corollary-6.2/rate-corrected
        example-1/figures example-1/shifted-sidon example-1/curve example-1/parameters example-1/order-bound
        corollary-6.4/outer-step corollary-6.4/distance corollary-6.4/rate-corrected example-2/parameters
        example-2/corrected example-2/light-word lemma-7.1/q-ary lemma-7.1/corrected lemma-7.2/corrected
        theorem-7.3/degree-step theorem-7.3/list-size theorem-7.3/corrected theorem-7.4/radius theorem-7.4/list-size
        theorem-7.4/inner-hypothesis theorem-7.4/radius-corrected theorem-7.4/radius-soft
    """,
    "tested": """
        section-1/reed-muller section-2/dimension lemma-3.2/subfield lemma-3.2/sidon lemma-3.2/modular
        corollary-3.3/interval section-4.3/between-levels lemma-5.1 lemma-5.2/identity lemma-5.2/distance
        lemma-6.1/subcode lemma-6.1/dimension lemma-6.1/distance lemma-6.1/valuation-corrected lemma-6.1/generic
        corollary-6.2/riemann-roch-step corollary-6.2/relative-distance corollary-6.2/binomial corollary-6.2/repaired
        corollary-6.2/modular section-6.2/inner-code lemma-6.3/product corollary-6.4/parameters corollary-6.4/repaired
        theorem-7.3/positive-m theorem-7.3/parameters theorem-7.4/parameters
        theorem-7.4/through-psi theorem-7.4/soft-decoder section-1/frequent-values section-7/concatenations
        lemma-6.1/explicit lemma-6.1/sidon-limit lemma-6.3/short-blocks
    """,
    "cited": """
        abstract/random-field section-1/singleton section-1/list-decoding proposition-2.1/i proposition-2.1/ii
        lemma-3.2/prime-gap lemma-3.2/time section-4.1/principal-divisor section-4.1/riemann-roch
        section-4.2/dimension section-4.2/distance section-4.3/places section-4.3/genus section-4.3/time
        section-4.3/semigroup lemma-5.2/time corollary-6.2/time lemma-6.3 corollary-6.4/time lemma-7.1/johnson
        lemma-7.1/decoder theorem-7.4/half-distance theorem-1.1/time section-4.1/hurwitz section-4.3/elliptic-orders
        lemma-7.1/q-ary-count
    """,
    "unproven": """
        section-1/random-distance section-1/random-lists theorem-1.1/square theorem-1.1/odd-time
        lemma-3.2/bound corollary-3.3/size
    """,
    "refuted": """
        section-1/random-rate section-1/comparison lemma-3.2/size lemma-5.2/injective-step lemma-6.1/valuation-sign
        corollary-6.2/level corollary-6.2/genus corollary-6.2/functions-exist corollary-6.2/parameters
        corollary-6.2/distance-step corollary-6.2/length corollary-6.2/rate example-1/base-sidon
        example-1/shift-hypothesis corollary-6.4/functions-exist corollary-6.4/distance-step corollary-6.4/length
        corollary-6.4/rate example-2/derivation lemma-7.1/small-field lemma-7.1/list-size
        lemma-7.2/boundary theorem-7.3/rate theorem-7.4/rate theorem-7.4/block-count theorem-7.4/concatenation
        theorem-7.4/radius-step
    """,
}
REPAIRED = """
    lemma-6.1/dimension corollary-6.2/relative-distance corollary-6.2/time example-1/shifted-sidon
    corollary-6.4/parameters corollary-6.4/time example-2/parameters theorem-7.3/parameters theorem-7.3/radius
    theorem-7.3/list-size theorem-7.4/parameters theorem-7.4/radius theorem-7.4/list-size theorem-1.1/i theorem-1.1/ii
"""


@cache
def by_id():
    return {claim["id"]: claim for claim in whole_audit()["claims"]}


def with_verdict(*verdicts):
    return [id for verdict in verdicts for id in VERDICTS[verdict].split()]


def test_the_verdicts():
    assert {id: claim["verdict"] for id, claim in by_id().items()} == {
        id: verdict for verdict in VERDICTS for id in with_verdict(verdict)
    }
    assert {claim.source for claim in CLAIMS.values()} == set(findings.STATEMENTS)
    assert {id for id, claim in by_id().items() if claim["printed_proof"] == "repaired"} == set(REPAIRED.split())
    assert all(conclusion["confirmed"] for conclusion in whole_audit()["conclusions"])


def test_the_main_witnesses():
    evidence = {id: claim["evidence"] for id, claim in by_id().items()}
    counts = [
        evidence[f"corollary-6.2/{id}"]["counterexamples"] for id in ("genus", "functions-exist", "distance-step")
    ]
    assert counts == [648, 412, 162]
    witness = evidence["corollary-6.2/functions-exist"]["witness"]
    assert [witness[key] for key in ("r", "n", "d", "M", "t", "pole_numbers")] == [8, 3, 2, 13, 2, [32]]
    assert evidence["lemma-7.2/boundary"]["witness"]["q"] == 3
    assert evidence["theorem-7.3/parameters"]["measured"][-1]["proved distance"] == 352
    rescued = evidence["corollary-6.4/parameters"]["measured"][-1]
    assert (rescued["proved distance"], rescued["stated distance"]) == (48832, 29184)
    fates = {heir["id"]: heir["fate"] for heir in by_id()["corollary-6.2/genus"]["inherited_by"]}
    assert fates["theorem-7.4/parameters"] == "survives the repair"


def test_theorem_1_1_comes_first_and_its_codes_are_those_expected():
    assert whole_audit()["claims"][0]["id"] == "theorem-1.1/i"
    assert whole_audit()["conclusions"][0]["headline"].startswith("Theorem 1.1 stands")
    assert whole_audit()["tightness"]["plots"][0]["title"].startswith("Theorem 1.1")
    codes = {row["curve"]: row for row in by_id()["lemma-6.1/explicit"]["evidence"]["measured"]}
    assert [codes["hermitian over GF(121)"][key] for key in ("N", "K", "L")] == [1331, 66, 120]
    assert [codes["tower of level 2 over GF(64)"][key] for key in ("N", "K", "L")] == [448, 66, 114]
    between = by_id()["theorem-1.1/improved"]["evidence"]["measured"][1]
    assert [between[key] for key in ("curve", "g", "K")] == ["tower of level 2 and index 4 over GF(256)", 45, 55]
    cited = Outline(whole_audit()).cited_for_theorem_1_1()
    even, odd = cited.split("The odd case")
    assert "Garcia and Stichtenoth" in even and "Waterhouse" in odd and "Waterhouse" not in even


def test_the_functions_are_missing_for_large_n_too():
    for r, t in product((3, 4, 5, 8), (2, 3, 4)):
        top = r**t - r ** (t - 1)
        assert [a for a in range(1, top) if is_pole_number(r, t, a)] == list(range(r ** (t - 1), top, r ** (t - 1)))
    for corollary in ("6.2", "6.4"):
        rows = by_id()[f"corollary-{corollary}/functions-exist"]["evidence"]["measured"]
        assert [(row["n"], row["pole numbers in it"]) for row in rows] == [(17, 1), (257, 1), (4097, 1)]


def test_rounding_costs_a_factor_r_for_some_n_and_not_for_others():
    def hidden_constant(r, n):
        recipe = FIRST.recipe(r, n, 2)
        return recipe.eps / 2 * recipe.N / comb(n + 2, 2)

    for r, prime_below in [(32, 31), (128, 127), (512, 509)]:
        assert hidden_constant(r, prime_below) < 7 < r < hidden_constant(r, r + 1)


@pytest.mark.parametrize("id", CLAIMS)
def test_each_verdict_has_its_evidence_and_each_fault_a_sound_correction(id):
    claim = by_id()[id]
    evidence, verdict = claim["evidence"], claim["verdict"]
    assert bool(evidence["witness"]) == bool(claim["fails"]) == (verdict == "refuted")
    assert evidence["cases"] or (verdict == "proved" and evidence["steps"])
    assert claim["place"] or claim["printed_proof"] is None
    assert verdict != "cited" or claim["printed_proof"] != "sound"
    assert (claim["checked"] in ("all", "algebra", "little")) == (verdict == "proved")
    assert not (claim["checked"] == "all" and evidence["steps"] and evidence["argument"])
    if verdict == "refuted":
        assert re.fullmatch(r"[A-Z][^#]*\.", evidence["witness_text"])
        assert CLAIMS[id].witness or "family" in evidence["witness"]
    assert verdict != "cited" or claim["credit"]
    if verdict == "refuted" and re.search(r"O\(|Omega", claim["statement"]):
        assert "family" in evidence["witness"] and evidence["steps"]
    if verdict in FAULTY:
        assert claim["place"] and claim["correction"]["verdict"] in ("proved", "tested")
        has_a_cause = claim["cause"] in {cause.id for cause in findings.CAUSES}
        assert (claim["severity"] == SLIP) + has_a_cause + claim["open_question"] == 1


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_what_a_claim_names_exists(claim):
    assert set(claim.checks) <= CHECKS.keys()
    assert {*claim.depends_on, claim.corrected_by or claim.id} <= CLAIMS.keys()
    assert set(claim.reference) <= set(reference.__all__)
    assert set(re.findall(r"@([a-z_]+)", claim.wording + " " + claim.conditions)) == claim.formulas.keys()


def test_every_formula_of_every_proved_or_tested_claim_is_falsified():
    for id in with_verdict("proved", "tested"):
        assert FALSIFIED[id].keys() == CLAIMS[id].formulas.keys() != set()


def recorded(id, verdict=None):
    """The claim, with a judge that only repeats a verdict."""
    evidence = Evidence(verdict or by_id()[id]["verdict"])
    return replace(CLAIMS[id], judge=lambda says, deep: evidence)


@cache
def all_recorded():
    return {id: recorded(id) for id in CLAIMS}


@pytest.mark.parametrize("premise", sorted({id for claim in CLAIMS.values() for id in claim.premises}))
def test_a_verdict_falls_with_its_premise(premise):
    auditor = Auditor(all_recorded() | {premise: recorded(premise, "unproven")})
    fallen = {id for id in CLAIMS if auditor.verdict(id) != by_id()[id]["verdict"]}
    resting = {id for id, claim in CLAIMS.items() if fallen & set(claim.premises)}
    assert resting and fallen == {premise} | resting


def test_a_broken_reference_takes_the_verdict_from_what_rests_on_it_and_the_page_says_so(monkeypatch):
    right = corollaries.tower_level
    monkeypatch.setattr(corollaries, "tower_level", lambda r, n, d: right(r, n, d) + 1)
    monkeypatch.setattr(corollaries_6, "_plan", corollaries_6._plan.__wrapped__)
    auditor = Auditor(all_recorded() | {"corollary-6.2/repaired": CLAIMS["corollary-6.2/repaired"]})
    fallen = ["corollary-6.2/repaired", "theorem-7.3/corrected", "theorem-1.1/corrected"]
    assert {auditor.verdict(id) for id in fallen} == {"unproven"}
    assert [audit._conclusion(auditor, each)["confirmed"] for each in findings.CONCLUSIONS[:3]] == [True, True, False]
    broken = json.loads(json.dumps(whole_audit()))
    broken["conclusions"][1]["confirmed"] = False
    for claim in broken["claims"]:
        claim["verdict"] = "unproven" if claim["id"] in fallen else claim["verdict"]
    page = errata.markdown(broken)
    assert "NOT CONFIRMED" in page and "## `theorem-7.3/corrected`: unproven" in page


def test_cases_reach_what_their_claims_are_about():
    for id in ("theorem-1.1/improved", "theorem-7.3/radius", "theorem-7.4/through-psi", "theorem-7.4/soft-decoder"):
        rows = by_id()[id]["evidence"]["measured"]
        assert any(row["errors"] > row["half the distance"] for row in rows)
    assert all(row["listed"] >= 2 for row in by_id()["theorem-7.3/radius"]["evidence"]["measured"])
    for id in ("lemma-6.1/distance", "lemma-6.3", "lemma-6.3/product"):
        assert by_id()[id]["evidence"]["closest"]["n"] >= 2 and by_id()[id]["evidence"]["cases"] >= 7
    assert {row["d"] for row in by_id()["lemma-6.1/generic"]["evidence"]["measured"]} == {2, 3, 4, 5}


def test_the_lightest_words_weigh_what_is_said():
    rows = whole_audit()["tightness"]["distances"]
    assert [row["at_most"] for row in rows] == [1000, 9630]
    for row, code in zip(rows, (reference.example_1(), reference.example_2()), strict=True):
        assert code.distance == row["at_least"] <= row["at_most"] == (code.encode(row["message"]) != 0).sum()


def test_the_errata_say_how_to_read_the_light_words_coefficients():
    assert whole_audit()["tightness"]["distances"][0]["field"] == {"p": 11, "modulus": [2, 7, 1]}
    assert "$a + 11b$ stands for $a + bz$, where $z^2 + 7z + 2 = 0$" in errata.markdown(whole_audit())


def test_no_plotted_code_passes_its_bound():
    for plot in whole_audit()["tightness"]["plots"]:
        lines = {name: dict(map(tuple, points)) for name, points in plot["lines"].items()}
        bound = lines.pop("Singleton bound" if plot["y"] == "rate" else "Johnson bound")
        assert all(height <= bound[x] for line in lines.values() for x, height in line.items())
        assert lines.keys() & {"printed order", "printed radius"}
        if plot["title"].startswith("Theorem 1.1"):
            assert all(lines["our explicit codes"][x] >= lines["what we prove"][x] for x in bound)
            assert all(lines["what we prove"][x] > lines["the paper's recipe"][x] for x in bound)
        elif plot["y"] == "rate":
            recipe = lines.get("Construction I") or lines["Construction II"]
            assert all(lines["generic functions"][x] > 5 * recipe[x] for x in bound)


def test_the_page_is_self_contained_and_its_links_lead_somewhere():
    page = web.html(whole_audit())
    assert all(address.startswith(("#", "data:")) for address in re.findall(r'(?:src|href)="([^"]*)', page))
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r' id="([^"]+)"', page))
    body = page.partition("<body>")[2]
    assert (body.count("<img"), "$" in body, "\\" in body, "@" in body) == (8, False, False, False)


def test_the_graph_fits_a_phone_and_its_edges_stay_clear():
    drawn = graph.graph(whole_audit()["claims"])
    assert drawn.width <= 360
    assert max(lane.x for lane in drawn.lanes) < drawn.column == min(node.x for node in drawn.nodes)
    assert all(lane.start < min(lane.ends) for lane in drawn.lanes)
    for one, other in combinations(drawn.lanes, 2):
        assert one.x != other.x or one.ends[-1] < other.start or other.ends[-1] < one.start


def test_the_errata_page_is_the_audits():
    assert (ROOT / "docs" / "errata.md").read_text() == errata.markdown(whole_audit()), "run `nox -s generate`"


def test_the_picture_shows_the_audits_points():
    """Its bytes depend on the version of matplotlib, so only the points in its description are compared."""
    description = ElementTree.parse(ROOT / "docs" / "rates.svg").find(".//{*}description").text
    assert description == plots.points_as_text(whole_audit()["tightness"]["plots"][:2]), "run `nox -s generate`"


def test_the_terminal_explains_the_verdicts_first_and_keeps_within_100_columns(capsys):
    terminal.show(whole_audit())
    terminal.show({key: value for key, value in whole_audit().items() if key not in ("conclusions", "causes")})
    terminal.list_claims(audit.select())
    shown = capsys.readouterr().out
    assert max(map(len, shown.splitlines())) <= 100
    assert shown.index("refuted:") < shown.index("theorem-1.1/i ")


def test_the_errata_state_and_place_every_fault():
    page = errata.markdown(whole_audit())
    for claim in map(by_id().get, with_verdict(*FAULTY)):
        assert text.markdown(claim["statement"]) in page and text.markdown(claim["place"]) in page, claim["id"]
    assert not any("`" in formula for formula in page.split("$")[1::2])


def test_one_claim_alone(tmp_path):
    files = ("--json", "a.json", "--html", "a.html", "--markdown", "a.md", "--svg", "a.svg")
    done = run("audit", "example-1/base-sidon", *files, cwd=tmp_path)
    assert (done.returncode, "are equal: 1 + 1 = 2." in done.stdout) == (0, True)
    written = json.loads((tmp_path / "a.json").read_text())
    assert written["format"] == 1
    assert [(claim["id"], claim["verdict"]) for claim in written["claims"]] == [("example-1/base-sidon", "refuted")]
    assert all("1 + 1 = 2" in (tmp_path / name).read_text() for name in ("a.html", "a.md"))
    assert "our explicit codes" in (tmp_path / "a.svg").read_text()


def test_an_unknown_claim_gets_a_hint():
    with pytest.raises(UserError, match=r"did you mean 'lemma-3\.1'"):
        audit.select(["lemma-31"])
