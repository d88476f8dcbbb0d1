"""Formulas, proofs and searches are seen to be able to say no."""

from dataclasses import replace
from fractions import Fraction

import pytest
from markupsafe import Markup

from prmspec.audit.claims import recheck
from prmspec.audit.evidence import Case, Evidence, family, partly_proved, proved_and_tried, search
from prmspec.audit.formulas import Formula
from prmspec.audit.pages import text
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Claim
from prmspec.audit.verdicts import Auditor


@pytest.mark.parametrize(
    ("source", "shown", "value"),
    [
        ("a - (b - c)", "a - (b - c)", 5),
        ("a/(b*c)", "a/(b c)", 1),
        ("a/b*c", "(a/b) c", 4),
        ("a/b/c", "(a/b)/c", 1),
        ("(a*b)**c", "(a b)^c", 324),
        ("(-c)**2", "(-c)^2", 4),
        ("a*2", "a * 2", 12),
        ("0.1*b", "0.1 b", Fraction(3, 10)),
        ("binomial(a, c)/factorial(b)", "C(a, c)/b!", Fraction(5, 2)),
        ("ceil(log(b**5, b))", "ceil(log_b(b^5))", 5),
        ("ceil(log(b**40 + 1, b))", "ceil(log_b(b^40 + 1))", 41),
        ("sqrt(a*b*c)", "sqrt(a b c)", 6),
    ],
)
def test_a_formula_shows_what_it_computes(source, shown, value):
    assert (text.plain(str(Formula(source))), Formula(source)(a=6, b=3, c=2)) == (shown, value)


def test_a_chain_holds_only_if_every_link_does():
    chain = Formula("0 < a <= b")
    assert [chain.holds(a=a, b=2) for a in range(4)] == [False, True, True, False]
    assert [Formula("sqrt(a) >= 1.5").holds(a=a) for a in (2, 3)] == [False, True]


def test_a_complement_is_one_minus_the_formula():
    for source, shown in [("1 - a/b", "a/b"), ("1 - a - b", "1 - (1 - a - b)"), ("2 - a", "1 - (2 - a)")]:
        complement = Formula(source).complement()
        assert (str(complement), complement(a=6, b=3)) == (shown, 1 - Formula(source)(a=6, b=3))


def verdict(conclusion, *hypotheses):
    proof = Proof()
    for relation, name in hypotheses:
        proof.assume(Formula(relation), name)
    proof.show(conclusion)
    return proof.evidence().verdict


def test_the_prover_confirms_only_what_follows():
    assert verdict("x**2 >= x", ("x >= 1", "x")) == verdict("x < 2*y", ("x <= y", "y")) == "proved"
    assert verdict("2*ln(2) > 1") == "proved"
    for false in ("x**2 >= x", "1/(1 - x) >= 0", "x == 2*x", "x < x", "ln(2) > 1", "x < x + 1 < x"):
        assert verdict(false) == "unproven"
    assert verdict("x < y", ("x <= y", "y")) == "unproven"


def test_a_hypothesis_that_could_lose_solutions_is_not_confirmed():
    assert verdict("x >= 0", ("x**2 >= y", "x")) == "unproven"
    assert verdict("x >= 0", ("x*(y - 1) >= 1", "x")) == "unproven"


def test_a_proof_without_a_conclusion_proves_nothing():
    proof = Proof("Clearly.")
    proof.assume(Formula("x >= 1"), "x")
    assert proof.evidence().verdict == "unproven"


def test_a_split_needs_both_of_its_cases():
    proof = Proof()
    small, large = proof.split("x", "1/4")
    proof.assume(small, "x", ratio=True, roots=2)
    proof.show("sqrt(x) < 1")
    assert proof.evidence().verdict == "unproven"
    proof.restart()
    proof.assume_between(large, Formula("x < 1"), roots=2)
    proof.show("1/2 <= sqrt(x) < 1")
    assert (proof.evidence().verdict, list(map(str, proof.evidence().assumptions))) == ("proved", ["x < 1"])


def test_a_bound_on_an_exponent_needs_a_base_above_one():
    proof = Proof()
    proof.assume_exponent(Formula("t >= 2"), "r")
    proof.show("r**t >= r**2")
    assert proof.evidence().verdict == "unproven"
    proof.assume(Formula("r > 1"), "r")
    assert proof.evidence().verdict == "proved"


def test_what_holds_in_the_end_keeps_its_direction():
    for relation, expected in [("n + 5 <= 2*n", "proved"), ("n + 5 >= 2*n", "unproven"), ("n**d <= n**2", "unproven")]:
        proof = Proof()
        proof.eventually(Formula(relation), "n", "@")
        assert proof.evidence().verdict == expected


def test_a_proof_may_assume_only_what_a_hypothesis_or_a_premise_states():
    def judge(says, deep):
        proof = Proof()
        proof.assume(Formula("x >= 2"), "x")
        proof.show("x > 1")
        return proof.evidence()

    def judged(statement="", hypotheses="", premise=""):
        claims = {
            "premise": Claim("premise", premise, "$x \\ge 2$", lambda says, deep: Evidence("tested")),
            "claim": Claim("claim", statement, hypotheses, judge, premises=["premise"]),
        }
        return Auditor(claims).verdict("claim")

    assert judged(hypotheses=r"$x \ge 2$") == judged(premise=r"Always $x \ge 2$.") == "proved"
    assert judged() == judged(statement=r"$x \ge 2$") == judged(hypotheses=r"$x \ge 2 y$") == "unproven"


def proved():
    proof = Proof()
    proof.unbounded("k", "k", "@")
    return proof.evidence()


def test_searches_and_families_can_say_no():
    assert search("", [Case(0, {}), Case(True, {})]).verdict == "tested"
    assert search("", [Case(-1, {})], lambda: False).verdict == "unproven"
    assert partly_proved(Proof().evidence(), search("", [Case(0, {})])).verdict == "unproven"
    with pytest.raises(ArithmeticError):
        search("", [])
    assert family("", proved(), [Case(0, {})], lambda: True).verdict == "refuted"
    assert proved_and_tried(proved(), lambda: search("", [Case(0, {})])).verdict == "proved"
    assert proved_and_tried(proved(), lambda: search("", [Case(-1, {})])).verdict == "unproven"
    assuming = replace(proved(), assumptions=[Formula("k >= 2")])
    verdicts = [family("", assuming, [Case(0, {"k": k})], lambda k: True).verdict for k in (1, 2)]
    assert verdicts == ["unproven", "refuted"]
    for proof, members, confirmed in [
        (Proof().evidence(), [Case(0, {})], True),
        (proved(), [], True),
        (proved(), [Case(-1, {})], True),
        (proved(), [Case(0, {})], False),
    ]:
        assert family("", proof, members, lambda confirmed=confirmed: confirmed).verdict == "unproven"


def test_a_proof_names_what_it_assumes_and_a_printed_fault_does_not_take_its_verdict():
    def claim(id, evidence, **more):
        return id, Claim(id, "", "", lambda says, deep: evidence, **more)

    auditor = Auditor(
        dict(
            [
                claim("sample", search("", [Case(0, {})])),
                claim("lemma", proved(), premises=["sample"]),
                claim("slip", search("", [Case(-1, {})], lambda: True), place="here"),
                claim("theorem", proved(), premises=["lemma"], printed_with=["slip"], place="there"),
                claim("careless", proved(), premises=["slip"]),
            ]
        )
    )
    assert (auditor.verdict("theorem"), auditor.assumed("theorem")) == ("proved", ["sample"])
    assert [auditor.printed_proof(id) for id in ("theorem", "slip", "lemma")] == ["repaired", "gap", None]
    assert auditor.verdict("careless") == "unproven"


def test_the_rechecks_reject_a_witness_outside_the_hypotheses():
    good = {"r": 8, "n": 3, "d": 2, "M": 13, "t": 2, "eps": Fraction(6, 7)}
    assert recheck.genus_step(**good) and recheck.too_few_poles(2, **good)
    for change in ({"r": 6}, {"M": 12}, {"t": 3}, {"eps": Fraction(1, 2)}, {"eps": Fraction(1)}):
        assert not recheck.genus_step(**good | change)
    assert not recheck.too_few_poles(2, **good | {"n": 4, "M": 31})
    assert not recheck.too_little_room(**good)
    assert not recheck.list_too_long(3, 1, 1, [0, 0, 0])
    assert not recheck.not_sidon([1, 3], 2)
    assert not recheck.two_blocks(19, 2, Fraction(2, 3), [1, 0, 1], [0, 1], [[0, 0, 0], [1, 0, 0]])
    assert recheck.two_blocks(19, 2, Fraction(2, 3), [1, 0, 1], [0, 1], [[0, 0, 0], [1, 0, 1]])
    assert not recheck.product_falls_short(Fraction(1, 125), 2, 1499)
    planes = {"b": 2, "r": 4, "eps": Fraction(1, 4), "N": 48, "m": 12, "radius": 24, "listed": 27}
    assert recheck.hyperplanes_are_listed(**planes)
    for change in ({"m": 13}, {"m": 6}, {"radius": 25}, {"listed": 28}):
        assert not recheck.hyperplanes_are_listed(**planes | change)


def test_markdown_marks_ids_in_prose_and_leaves_formulas_alone():
    assert text.markdown("$q^{n-1}/(r-1)$ by lemma-3.1/a") == "$q^{n-1}/(r-1)$ by `lemma-3.1/a`"


def test_mathematics_is_set_as_plain_html_and_prose_stays_text():
    shown = text.html(r"<b> $x_1^{d - 1} \le -y$ by lemma-3.1/a", link=lambda id: Markup("<a>{}</a>").format(id))
    formula = "<i>x</i><sub>1</sub><sup><i>d</i>\u22121</sup>\u00a0≤ \u2212<i>y</i>"
    assert shown == f'&lt;b&gt; <span class="math short">{formula}</span> by <a>lemma-3.1/a</a>'
