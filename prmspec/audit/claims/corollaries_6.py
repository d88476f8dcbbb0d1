"""Corollaries 6.2 and 6.4: whether their functions exist. Distances are in distances_6.py, and rates in rates_6.py."""

from collections.abc import Iterator
from functools import cache, partial

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.hypotheses import D_AT_LEAST_TWO
from prmspec.audit.claims.recipes import (
    CONDUCTOR,
    DIMENSION,
    FIRST,
    SECOND,
    Corollary,
    Recipe,
    conductor,
    for_both,
    is_pole_number,
    over_recipes,
    pole_numbers_up_to,
    recipes,
)
from prmspec.audit.claims.tower import genus_of
from prmspec.audit.evidence import Case, Evidence, cited, partly_proved, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import SLIP, Says, claim
from prmspec.spec_tests.oracles.sidon import equal_sums

SECOND_DISTANCE = Formula("1 - 2*(d+1)*q**t/L - d/q")
AT_RECIPE = "For $r = #r$, $n = #n$ and $d = #d$, the recipe has $M = #M$ and $t = #t$."
_NO_FUNCTIONS = {"severity": "breaks a construction", "cause": "functions", "recipe_only": True}
_sidon_sequence = cache(ref.sidon_sequence)


@cache
def _is_sidon(orders: tuple[int, ...], d: int) -> bool:
    return equal_sums(list(orders), d) is None


def _are_pole_orders(s: Recipe, orders: list[int]) -> bool:
    return _is_sidon(tuple(orders), s.d) and all(is_pole_number(s.r, s.t, a) for a in orders)


@cache
def _plan(corollary: Corollary, s: Recipe) -> ref.Plan:
    return corollary.plan(s)


@claim(
    "corollary-6.2/level",
    "The field $F_t$ that the corollary uses is defined: Section 4.3 defines it for $@defined$.",
    str(FIRST),
    formulas={"defined": "t >= 2"},
    place="Corollary 6.2, first paragraph",
    step=True,
    witness=AT_RECIPE,
    severity=SLIP,
    corrected_by="corollary-6.2/repaired",
    in_short="Let $F_1$ be the rational function field.",
)
def level(says: Says, deep: bool) -> Evidence:
    def case(s: Recipe) -> Case:
        return Case(says.defined.margin(t=s.t), s.facts())

    argument = "For small $n$ it is $F_1$, here and in Corollary 6.4."
    return over_recipes(FIRST, deep, case, partial(recheck.level_one, 2), argument, least_level=1)


@claim(
    "corollary-6.2/genus",
    "The choice of $t$ gives $@enough$, where $g$ is the genus of $F_t$.",
    str(FIRST),
    formulas={"enough": "d*M >= 2*g"},
    place="Proof of Corollary 6.2, third paragraph",
    premises=["section-4.3/genus"],
    step=True,
    witness=f"{AT_RECIPE} The genus is #g, which is more than $dM/2$.",
    corrected_by="corollary-6.2/repaired",
    reference=["corollary_6_2"],
    **_NO_FUNCTIONS,
)
def genus(says: Says, deep: bool) -> Evidence:
    def case(s: Recipe) -> Case:
        facts = s.facts(g=genus_of(s.r, s.t))
        return Case(says.enough.margin(**facts), facts)

    argument = r"Rounding $t$ up bounds $dM$ from above, by $2r^t$, and the step needs a bound from below."
    return over_recipes(FIRST, deep, case, recheck.genus_step, argument)


@claim(
    "corollary-6.2/riemann-roch-step",
    "Every $a$ with $@large$ is a pole number.",
    "$@large$, where $g$ is the genus of the curve, here $F_t$",
    formulas={"large": "a >= 2*g"},
    place="Proof of Corollary 6.2, third paragraph",
    premises=["section-4.1/riemann-roch"],
    step=True,
)
def no_late_gaps(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for r, t in [(2, 2), (3, 2), *sorted({(s.r, s.t) for s in recipes(FIRST, deep)[1]})]:
            gaps = (a for a in range(conductor(r, t), 0, -1) if not is_pole_number(r, t, a))
            for a in (1, next(gaps)):
                yield Case(not says.large.holds(a=a, g=genus_of(r, t)), {"r": r, "t": t, "gap": a})

    searched = f"the first and the last gap of two small towers, and of those for {recipes(FIRST, deep)[0]}"
    proof = Proof()
    proof.assume(says.large, "a")
    start = says.premise("section-4.1/riemann-roch").start
    proof.show(f"a - 1 >= {start.source}", "Then @, so the dimension grows from $a - 1$ to $a$.")
    return partly_proved(proof.evidence(), search(searched, cases()))


@for_both
def _functions_exist(corollary: Corollary) -> None:
    first_route = ["corollary-6.2/genus", "corollary-6.2/riemann-roch-step", "corollary-3.3/interval"]

    @claim(
        corollary.id("functions-exist"),
        "$F_t$ has functions $f_i$ whose pole orders are a Sidon sequence in $[@low, @high)$.",
        str(corollary),
        formulas={"low": "d*M", "high": "(d+1)*M"},
        place=f"Proof of Corollary {corollary.number}, {'third' if corollary is FIRST else 'second'} paragraph",
        printed_with=first_route if corollary is FIRST else ["corollary-6.2/functions-exist"],
        premises=["section-4.3/semigroup"],
        step=True,
        witness=f"{AT_RECIPE} It needs #n pole numbers in #interval, and the only ones there are #pole_numbers.",
        corrected_by=corollary.id("repaired"),
        reference=["Tower"],
        **_NO_FUNCTIONS,
    )
    def functions_exist(says: Says, deep: bool) -> Evidence:
        def interval(s: Recipe) -> tuple[int, int, int]:
            """Its ends, and how many pole numbers it has."""
            low, high = int(says.low(**s.values())), int(says.high(**s.values()))
            return low, high, pole_numbers_up_to(s.r, s.t, high - 1) - pole_numbers_up_to(s.r, s.t, low - 1)

        def case(s: Recipe) -> Case:
            low, high, found = interval(s)
            poles = [a for a in range(low, high) if is_pole_number(s.r, s.t, a)] if found < s.n and s.t == 2 else []
            return Case(found - s.n, s.facts(interval=f"[{low}, {high})", pole_numbers=poles))

        argument = (
            "The interval has fewer than $n$ pole numbers, so no Sidon sequence in it will do. This is no accident "
            "of small $n$, or of the exact $M$: below $r^t - r^{t-1}$, the only pole numbers are the multiples of "
            "$r^{t-1}$. So an interval that ends by then has fewer than $r$ of them, however large $n$ is, as in the "
            "table."
        )
        evidence = over_recipes(corollary, deep, case, partial(recheck.too_few_poles, corollary.share), argument)
        if evidence.verdict == "refuted":
            for s in (corollary.recipe(16, 16**k + 1, 2) for k in (1, 2, 3)):
                low, high, found = interval(s)
                row = {"r": s.r, "n": s.n, "d": s.d, "t": s.t, "interval": f"[{low}, {high})"}
                evidence.measured.append(row | {"pole numbers in it": found})
        return evidence


@claim(
    "corollary-6.2/parameters",
    r"Lemma 6.1 on $F_t$ gives an $[N, @dimension, \ge N - @degree]$ code.",
    rf"{FIRST}; the $f_i$ lie in $\mathcal{{L}}((d+1)MP_\infty)$, as the proof and Section 7.2 have them",
    formulas={"dimension": DIMENSION, "degree": "d*(d+1)*M"},
    place="Corollary 6.2, first paragraph",
    printed_with=["corollary-6.2/functions-exist", "lemma-6.1/dimension", "lemma-6.1/distance", "section-4.3/places"],
    premises=["section-4.3/semigroup"],
    witness=f"{AT_RECIPE} The code needs dimension #dimension, and the functions with at most #degree poles have "
    "dimension #room.",
    corrected_by="corollary-6.2/repaired",
    **_NO_FUNCTIONS,
)
def parameters(says: Says, deep: bool) -> Evidence:
    def case(s: Recipe) -> Case:
        degree = int(says.degree(**s.values()))
        room, needed = pole_numbers_up_to(s.r, s.t, degree), int(says.dimension(**s.values()))
        return Case(room - needed, s.facts(degree=degree, room=room, dimension=needed))

    argument = (
        r"Such a code lies in $C(\mathcal{P}, @degree P_\infty)$, whose dimension can be too small to hold "
        "it, whatever the $f_i$ are. We do not claim that no other puncturing has this distance, and the relative "
        r"distance $1 - \varepsilon$ is not touched."
    )
    return over_recipes(FIRST, deep, case, recheck.too_little_room, argument)


_REPAIR_RESTS_ON = {
    FIRST: [
        "lemma-3.1",
        "lemma-3.2/sidon",
        "section-4.3/places",
        "section-4.3/semigroup",
        "lemma-6.1/dimension",
        "lemma-6.1/distance",
    ],
    SECOND: ["corollary-6.2/repaired", "lemma-6.3/product", "corollary-6.4/outer-step"],
}


@for_both
def _repaired(corollary: Corollary) -> None:
    @claim(
        corollary.id("repaired"),
        f"Shift the Sidon sequence by $dM'$, where $M' = @shift$ and $c_t = {CONDUCTOR}$. Then the functions exist, "
        "the words on the curve have a degree $m$ with $@degree$, and the distance is at least $@distance$, which is "
        "a fraction $@relative$ of the length or more.",
        f"{corollary}; $F_1$ is the line",
        formulas={
            "shift": "max(M, ceil(c_t/d))",
            "degree": corollary.formula("m < 2*(d+1)*r**t"),
            "distance": "N - d*(d+1)*M_prime" if corollary is FIRST else f"N*({SECOND_DISTANCE.source})",
            "relative": "1 - eps",
        },
        premises=[*_REPAIR_RESTS_ON[corollary], corollary.id("distance")],
        reference=[f"corollary_{corollary.number.replace('.', '_')}", "sidon_in_interval"],
        checks=[f"prm.construct/{corollary.numeral}-own-orders"],
    )
    def repaired(says: Says, deep: bool) -> Evidence:
        def case(s: Recipe) -> Case:
            shift = says.shift(M=s.M, d=s.d, c_t=conductor(s.r, s.t))
            orders = [int(c + s.d * shift) for c in _sidon_sequence(s.n, s.d)]
            degree = s.d * max(orders)
            distance = corollary.distance(s, degree)
            plan = _plan(corollary, s)
            planned = (list(plan.pole_orders), plan.level, plan.length, plan.distance)
            values = s.values(M_prime=shift, m=degree)
            is_right = planned == (orders, s.t, s.N, distance) and _are_pole_orders(s, orders)
            stated = says.distance(**values)
            margin = min(distance - stated, stated - s.N * says.relative(**values))
            return Case(is_right and says.degree.holds(**values) and margin, s.facts())

        proof = Proof(
            r"Every number from $c_t$ on is a pole number, and Lemma 3.1 allows any $M' \ge M$. As $c_t$ and $d$ are "
            r"both below $r^t$, the bound $dM' \le 2r^t$ holds as it did for $M$."
        )
        proof.let("M_prime", corollary.formula("2*r**t/d"), "So at worst @,")
        proof.let("m", "d*((d+1)*M_prime - 1)", "and @.")
        corollary.define_lengths(proof)
        corollary.assume_hypothesis(proof)
        proof.show(says.degree)
        proof.show(f"({says.distance.source})/N >= {says.relative.source}", "And @.")
        searched, found = recipes(corollary, deep, least_level=1, small=True)
        return partly_proved(proof.evidence(), search(searched, map(case, found)))


@claim(
    "corollary-6.2/modular",
    "Move each term of Lemma 3.2's sequence, by a multiple of $M$, to the first such number from $c_t$ on. Then the "
    "functions exist, and the largest pole order $L$ is so small that $@degree$.",
    f"{FIRST}; $F_1$ is the line",
    formulas={"degree": "d*L/N <= 2*eps/3"},
    premises=[
        "lemma-3.2/modular",
        "section-4.3/places",
        "section-4.3/semigroup",
        "lemma-6.1/dimension",
        "lemma-6.1/distance",
    ],
    reference=["sidon_sequence", "ConstructionI"],
)
def modular(says: Says, deep: bool) -> Evidence:
    proof = Proof("Now each pole order is below $c_t + M$, and $c_t < r^t$.")
    proof.let("L", "r**t + M", "So @ at worst.")
    FIRST.assume_all(proof)
    proof.assume(D_AT_LEAST_TWO, "d")
    proof.show(says.degree)

    def case(s: Recipe) -> Case:
        c_t = conductor(s.r, s.t)
        orders = [c_t + (c - c_t) % s.M for c in _sidon_sequence(s.n, s.d)]
        return Case(_are_pole_orders(s, orders) and says.degree.margin(**s.facts(L=max(orders))), s.facts())

    searched, found = recipes(FIRST, deep, least_level=1, small=True)
    return partly_proved(proof.evidence(), search(searched, map(case, found)))


@for_both
def _time(corollary: Corollary) -> None:
    cited_times = ["lemma-3.2/time", "section-4.3/time"] + ["lemma-5.2/time"] * (corollary is SECOND)

    @claim(
        corollary.id("time"),
        r"Over a field near the least, the code is built in time $\mathrm{poly}(n^d/\varepsilon)$.",
        f"{corollary}; we take ${corollary.letter}$ to be near its least value, as the proof does",
        place=f"Corollary {corollary.number}, second paragraph",
        credit="the times that the paper cites for Lemma 3.2 and Section 4.3",
        printed_with=[corollary.id("functions-exist")],
        premises=[*cited_times, corollary.id("repaired")],
    )
    def time(says: Says, deep: bool) -> Evidence:
        bound = corollary.formula(f"N <= d*M*r**{corollary.construction + 1}/2")
        argument = (
            f"It rests on the cited times, and on ${bound}$, which is sampled here. No time was measured. "
            r"The length grows with the field, so the field must be polynomial in $d/\varepsilon$."
        )
        return cited(argument, over_recipes(corollary, deep, lambda s: Case(bound.margin(**s.values()), s.facts())))
