"""The dimensions and distances of Corollaries 6.2 and 6.4, which Theorems 7.3 and 7.4 state again."""

from collections.abc import Callable
from functools import cache

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.corollaries_6 import AT_RECIPE, SECOND_DISTANCE
from prmspec.audit.claims.recipes import DIMENSION, FIRST, SECOND, Corollary, Recipe, for_both, over_recipes
from prmspec.audit.claims.samples import measured_pole_orders, oracle_field, tower
from prmspec.audit.evidence import Case, Evidence, Facts, partly_proved, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import SLIP, Judge, Says, claim
from prmspec.schoolbook.linear import rank

ANY_ORDERS = "; the pole orders may be chosen anew, on the same curve and places"
INNER_OVERLAP = Formula("d/q <= eps/4")
OUTER_OVERLAP = Formula("m/L <= eps/2")

_PRINTED_STEP = {
    FIRST: "1 - d*(d+1)*M/N >= 1 - (d+1)/(r-1)",
    SECOND: f"{SECOND_DISTANCE.source} >= 1 - 2*(d+1)/(q-1) + eps/2",
}
_CORRECTED_STEP = {
    FIRST: "1 - d*(d+1)*M/N >= 1 - 2*(d+1)/(r-1) >= 1 - eps",
    SECOND: f"{SECOND_DISTANCE.source} >= 1 - 2*(d+1)/(q-1) - eps/2 >= 1 - eps",
}
_FAULT_OF_STEP: dict[Corollary, tuple[Callable[..., bool], str]] = {
    FIRST: (recheck.lost_factor, "A factor 2 is missing. The hypothesis has room for it, and Section 7.2 has it."),
    SECOND: (recheck.wrong_sign, "The last sign should be a minus."),
}


def follows_from_the_recipe(corollary: Corollary) -> Judge:
    """The judge of a claim that is nothing but the inequality `bound`."""

    def judge(says: Says, deep: bool) -> Evidence:
        proof = Proof(checked="all")
        corollary.assume_all(proof)
        proof.show(says.bound)
        return proof.evidence()

    return judge


@for_both
def _distance_steps(corollary: Corollary) -> None:
    @claim(
        corollary.id("distance-step"),
        "$@bound$.",
        str(corollary),
        formulas={"bound": _PRINTED_STEP[corollary]},
        place=f"Proof of Corollary {corollary.number}, fourth paragraph",
        step=True,
        witness=rf"{AT_RECIPE} At $\varepsilon = #eps$ the left side is #left, and the right side is #right.",
        severity=SLIP,
        corrected_by=corollary.id("distance"),
    )
    def printed_step(says: Says, deep: bool) -> Evidence:
        def case(s: Recipe) -> Case:
            [(right, left, _)] = says.bound.comparisons(**s.values())
            return Case(left - right, s.facts(left=left, right=right))

        return over_recipes(corollary, deep, case, *_FAULT_OF_STEP[corollary])

    corrected = {"bound": _CORRECTED_STEP[corollary]}
    register = claim(corollary.id("distance"), "$@bound$.", str(corollary), formulas=corrected, step=True)
    register(follows_from_the_recipe(corollary))


claim(
    "corollary-6.4/outer-step",
    "$@bound$.",
    str(SECOND),
    formulas={"bound": "1 - d*(d+1)*M/L >= 1 - 2*(d+1)*q**t/L"},
    place="Proof of Corollary 6.4, third paragraph",
    step=True,
)(follows_from_the_recipe(SECOND))


@for_both
def _overlaps(corollary: Corollary) -> None:
    bounds = {"outer": Formula("m/N < eps")} if corollary is FIRST else {"outer": OUTER_OVERLAP, "inner": INNER_OVERLAP}

    @claim(
        corollary.id("overlap"),
        "Two words on the curve agree in at most $m$ places, where $@outer$."
        + " Two blocks agree in at most $d$ places, where $@inner$." * (corollary is SECOND),
        f"{corollary}; the pole orders are those of {corollary.id('repaired')}",
        formulas=bounds,
        premises=[corollary.id("repaired"), "section-4.2/distance"],
        step=True,
    )
    def overlap(says: Says, deep: bool) -> Evidence:
        proof = Proof("Two functions or polynomials agree in no more places than their degree.")
        corollary.define_lengths(proof)
        proof.assume(says.premise(corollary.id("repaired")).degree, "m", "The degree has @.", ratio=True)
        corollary.assume_hypothesis(proof)
        for name in bounds:
            proof.show(getattr(says, name))
        return proof.evidence()


def _measured(corollary: Corollary, s: Recipe, code: ref.ConstructionI | ref.ConstructionII) -> Facts:
    """The oracles find the rank and the pole orders, and from those the distance. The reference's is only noted."""
    outer = code.outer if isinstance(code, ref.ConstructionII) else code
    orders = measured_pole_orders(outer.curve, outer.places, outer.points.T, int(max(outer.pole_orders)))
    facts = {"r": s.r, "n": s.n, "d": s.d, "eps": s.eps, "pole orders": orders}
    facts |= {"length": code.length, "rank": rank(oracle_field(code.field), code.generator)}
    return facts | {"proved distance": corollary.distance(s, s.d * max(orders)), "by the reference": code.distance}


@cache
def _built(corollary: Corollary, deep: bool) -> list[tuple[Recipe, Facts]]:
    """Repaired codes, and last a code with powers of x alone where the printed interval has too few pole numbers."""
    if corollary is FIRST:
        sizes = [(8, 3, 2), (9, 3, 2), (11, 4, 2), (11, 2, 3), (13, 2, 4), (16, 2, 2)]
        by_powers: ref.ConstructionI | ref.ConstructionII = ref.ConstructionI(tower(8, 2), 3, 2, [8, 32, 48])
    else:
        sizes = [(16, 4, 2), (16, 2, 2), (23, 2, 3)] + [(17, 4, 2)] * deep
        by_powers = ref.ConstructionII(tower(16, 2), 4, 2, [16, 64, 144, 176])
    codes = [(s, corollary.plan(s).build()) for s in (corollary.recipe(*size) for size in sizes)]
    codes.append((codes[0][0], by_powers))
    return [(s, _measured(corollary, s, code)) for s, code in codes]


def _has_parameters(corollary: Corollary) -> Judge:
    """The judge of a claim that the code has the dimension `dimension` and the relative distance `relative`."""

    def judge(says: Says, deep: bool) -> Evidence:
        lemma, repair = says.premise("lemma-6.1/dimension"), says.premise(corollary.id("repaired"))
        proof = Proof("The printed pole orders may not exist, but others do, and they give the printed parameters.")
        proof.show(f"{lemma.dimension.source} == {says.dimension.source}", "By Lemma 6.1 the dimension is @.")
        proof.let("M_prime", corollary.formula("2*r**t/d"), "At worst @.")
        corollary.define_lengths(proof)
        corollary.assume_hypothesis(proof)
        proof.show(f"({repair.distance.source})/N >= {says.relative.source}", "So the repaired code has @.")

        def case(s: Recipe, facts: Facts) -> Case:
            stated = s.N * says.relative(**s.values())
            found = (facts["length"], facts["rank"], facts["by the reference"])
            is_right = found == (s.N, says.dimension(**s.values()), facts["proved distance"])
            return Case(is_right and facts["proved distance"] - stated, facts | {"stated distance": stated})

        searched = "codes that were built with the repaired shift and with another choice, and measured by the oracles"
        cases = (case(s, facts) for s, facts in _built(corollary, deep))
        return partly_proved(proof.evidence(), search(searched, cases, table=True))

    return judge


def _claim_parameters(corollary: Corollary, id: str, place: str, relative: Formula, printed_with: list[str]) -> None:
    claim(
        id,
        f"The code of Corollary {corollary.number} is $[N, @dimension]$, of relative distance at least $@relative$.",
        f"{corollary}{ANY_ORDERS}",
        formulas={"dimension": DIMENSION, "relative": relative},
        place=place,
        printed_with=[corollary.id("functions-exist"), *printed_with],
        premises=[corollary.id("repaired"), "lemma-6.1/dimension"],
        reference=[f"corollary_{corollary.number.replace('.', '_')}"],
    )(_has_parameters(corollary))


_RELATIVE = Formula("1 - eps")
_claim_parameters(
    FIRST,
    "corollary-6.2/relative-distance",
    "Corollary 6.2, second paragraph",
    _RELATIVE,
    ["corollary-6.2/distance-step", "corollary-6.2/level"],
)
_claim_parameters(
    SECOND,
    "corollary-6.4/parameters",
    "Corollary 6.4, first paragraph",
    SECOND_DISTANCE,
    ["corollary-6.4/outer-step", "lemma-6.3"],
)
_claim_parameters(
    FIRST, "theorem-7.3/parameters", "Theorem 7.3, first sentence", _RELATIVE, ["corollary-6.2/relative-distance"]
)
_claim_parameters(
    SECOND,
    "theorem-7.4/parameters",
    "Theorem 7.4, first sentence, and Corollary 6.4, second paragraph",
    _RELATIVE,
    ["corollary-6.4/parameters", "corollary-6.4/distance-step"],
)
