"""Section 7.2: list decoding Construction I."""

from functools import cache
from math import floor

import numpy as np

from prmspec.audit.claims.distances_6 import ANY_ORDERS, follows_from_the_recipe
from prmspec.audit.claims.hypotheses import EPS_BELOW_ONE
from prmspec.audit.claims.recipes import FIRST, Recipe, over_recipes
from prmspec.audit.claims.section_7_1 import SMALL_DEGREE, by_interpolation, by_johnson
from prmspec.audit.claims.tower import genus_of
from prmspec.audit.evidence import Case, Evidence, proved_and_tried, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim
from prmspec.reference import ConstructionI
from prmspec.reference.beyond.channel import plant

FIRST_RADIUS = Formula("1 - sqrt(eps)")
FIRST_LIST = Formula("3/sqrt(eps)")
LIST_SIZE = Formula("1/eps")


claim(
    "theorem-7.3/degree-step",
    "$@bound$.",
    str(FIRST),
    formulas={"bound": "(d*(d+1)*M - g)/N <= 2*(d+1)/(r-1) <= eps"},
    place="Section 7.2, the displayed inequality",
    step=True,
)(follows_from_the_recipe(FIRST))


@claim(
    "theorem-7.3/positive-m",
    f"The least positive $m$ with $@holds_code$ is $@m$, and it meets the hypothesis of Lemma 7.1, ${SMALL_DEGREE}$.",
    str(FIRST),
    formulas={"m": "max(d*(d+1)*M - g, 1)", "holds_code": "m + g >= d*(d+1)*M"},
    place="Section 7.2, which applies Lemma 7.1 and does not name $m$",
    premises=["theorem-7.3/degree-step", "section-4.3/genus"],
    step=True,
)
def positive_m(says: Says, deep: bool) -> Evidence:
    def case(s: Recipe) -> Case:
        facts = s.facts(g=genus_of(s.r, s.t))
        facts["m"] = says.m(**facts)
        is_least = facts["m"] == 1 or not says.holds_code.holds(**facts | {"m": facts["m"] - 1})
        return Case(is_least and says.holds_code.holds(**facts) and SMALL_DEGREE.holds(**facts), facts)

    argument = "$d(d+1)M - g$ is often negative. That does no harm, as a larger code holds this one too."
    return over_recipes(FIRST, deep, case, argument=argument)


@cache
def _is_decoded(s: Recipe, errors: int) -> Case:
    code = FIRST.plan(s).build()
    messages = [list(range(1, code.dimension + 1)), list(range(code.dimension, 0, -1))]
    word = plant(code.field, np.array([code.encode(message) for message in messages]), errors)
    near = [message for message in messages if (code.encode(message) != word).sum() <= errors]
    assert isinstance(code, ConstructionI)
    found = by_interpolation(code, [[y] for y in word.tolist()], errors)
    half = (code.distance - 1) // 2
    facts = {"r": s.r, "n": s.n, "d": s.d, "t": s.t, "eps": s.eps, "N": s.N, "errors": errors}
    facts |= {"half the distance": half, "listed": len(found)}
    return Case(errors > half and bool(near) and all(message in found for message in near), facts)


@claim(
    "theorem-7.3/radius",
    "The code of Theorem 7.3 is decoded from a $@radius$ fraction of errors in polynomial time.",
    f"{FIRST}{ANY_ORDERS}",
    formulas={"radius": FIRST_RADIUS},
    place="Theorem 7.3, second sentence",
    printed_with=["corollary-6.2/functions-exist", "lemma-7.1/small-field", "theorem-7.3/positive-m"],
    premises=["corollary-6.2/overlap", "lemma-7.1/decoder"],
    reference=["list_decode"],
    checks=["prm.list_decode/I-lists", "prm.list_decode/I-several"],
)
def radius(says: Says, deep: bool) -> Evidence:
    needed = says.premise("lemma-7.1/decoder").agreement.at(ell="1")
    proof = Proof("Take the pole orders of corollary-6.2/repaired.")
    proof.assume(says.premise("corollary-6.2/overlap").outer, "m", "The degree $m$ has @.", ratio=True, roots=2)
    proof.show(
        f"N*({says.radius.complement().source}) > {needed.source}",
        "Then @: the radius is below Johnson's, so the decoder of Guruswami and Sudan reaches it.",
    )
    sizes = [(29, 3), (32, 2), (32, 4)] + [(23, 4)] * deep
    found = [FIRST.recipe(r, n, 2) for r, n in sizes]
    cases = (_is_decoded(s, floor(s.N * says.radius(eps=s.eps))) for s in found)
    searched = (
        r"repaired codes at the least $\varepsilon$, each past half its distance, with two messages planted if they fit"
    )
    return proved_and_tried(proof.evidence(), lambda: search(searched, cases, table=True))


@claim(
    "theorem-7.3/list-size",
    "The code of Theorem 7.3 has lists of size $O(@size)$ at the radius $@radius$.",
    f"{FIRST}; the pole orders are those of corollary-6.2/modular",
    formulas={"radius": FIRST_RADIUS, "size": LIST_SIZE},
    place="Theorem 7.3, second sentence",
    printed_with=["corollary-6.2/functions-exist", "lemma-7.1/list-size"],
    premises=["corollary-6.2/modular", "lemma-7.1/johnson"],
)
def list_size(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        r"The printed route has a real gap: with pole orders up to $(d+1)M$, the degree can come close to "
        r"$\varepsilon N$, and there Johnson's bound gives only $O(q)$ (lemma-7.1/q-ary). Smaller pole orders "
        "close it. They keep the distance and the radius too, so one code has all three."
    )
    proof.let("ell", "1")
    proof.let("alpha", says.radius.complement())
    proof.let("delta", "d*L/N", "The overlap is @,")
    proof.assume(says.premise("corollary-6.2/modular").degree, "L", "and now @.", ratio=True)
    proof.assume(EPS_BELOW_ONE, "eps", ratio=True, roots=2)
    by_johnson(proof, says, f"{FIRST_LIST.source} <= 3*({says.size.source})")
    return proof.evidence()


@claim(
    "theorem-7.3/corrected",
    "With the larger shift alone, the list at the radius $@radius$ has size at most $@size$.",
    f"{FIRST}; the pole orders are those of corollary-6.2/repaired",
    formulas={"radius": "1 - sqrt(2*eps)", "size": "sqrt(2/eps)"},
    premises=["corollary-6.2/overlap", "lemma-7.1/johnson"],
)
def corrected(says: Says, deep: bool) -> Evidence:
    proof = Proof()
    proof.let("ell", "1")
    proof.let("alpha", says.radius.complement())
    proof.let("delta", "m/N", "The overlap is @,")
    proof.assume(says.premise("corollary-6.2/overlap").outer, "m", "and @.", ratio=True)
    by_johnson(proof, says, says.size.source)
    return proof.evidence()
