"""Corollaries 6.2 and 6.4: whether the codes exist, and their distance. Their rates are in rates_6.py."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, partial

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.recipes import (
    CONDUCTOR,
    DIMENSION,
    FIRST,
    SECOND,
    Corollary,
    Recipe,
    is_pole_number,
    over_recipes,
    pole_numbers_up_to,
    recipes,
)
from prmspec.audit.claims.samples import oracle_field, tower
from prmspec.audit.claims.tower import genus_of
from prmspec.audit.evidence import Case, Evidence, Facts, both, cited, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import SLIP, Says, claim
from prmspec.schoolbook.linear import rank
from prmspec.spec_tests.oracles.sidon import equal_sums

SHIFT = Formula("max(M, ceil(c_t/d))")
MODULAR_DEGREE = Formula("2*eps/3")
PARAMETERS = {"dimension": DIMENSION, "relative": "1 - eps"}
ANY_ORDERS = "; the pole orders may be chosen anew, on the same curve and places"
_INTERVAL = {"low": "d*M", "high": "(d+1)*M"}
_SECOND_DISTANCE = Formula("1 - 2*(d+1)*q**t/L - d/q")
_NO_FUNCTIONS = {"severity": "breaks a construction", "cause": "functions", "recipe_only": True}
_sidon_sequence = cache(ref.sidon_sequence)


def _missing_functions(corollary: Corollary, says: Says, deep: bool) -> Evidence:
    def interval(s: Recipe) -> tuple[int, int, int]:
        """Its ends, and how many pole numbers it has."""
        low, high = int(says.low(**s.values())), int(says.high(**s.values()))
        return low, high, pole_numbers_up_to(s.r, s.t, high - 1) - pole_numbers_up_to(s.r, s.t, low - 1)

    def case(s: Recipe) -> Case:
        low, high, found = interval(s)
        poles = [a for a in range(low, high) if is_pole_number(s.r, s.t, a)] if found < s.n and s.t == 2 else []
        return Case(found - s.n, s.facts(interval=f"[{low}, {high})", pole_numbers=poles))

    argument = (
        "The interval has fewer than $n$ pole numbers, so no Sidon sequence in it will do. This is no accident of "
        "small $n$, or of the exact $M$: below $r^t - r^{t-1}$, the only pole numbers are the multiples of $r^{t-1}$. "
        "So an interval that ends by then has fewer than $r$ of them, however large $n$ is, as in the table."
    )
    evidence = over_recipes(corollary, deep, case, partial(recheck.too_few_poles, corollary.share), argument)
    if evidence.verdict == "refuted":
        for s in (corollary.recipe(16, 16**k + 1, 2) for k in (1, 2, 3)):
            low, high, found = interval(s)
            row = {"r": s.r, "n": s.n, "d": s.d, "t": s.t, "interval": f"[{low}, {high})", "pole numbers in it": found}
            evidence.measured.append(row)
    return evidence


def _are_pole_orders(s: Recipe, orders: list[int]) -> bool:
    return equal_sums(orders, s.d) is None and all(is_pole_number(s.r, s.t, a) for a in orders)


def _repaired(corollary: Corollary, says: Says, deep: bool) -> Evidence:
    r = corollary.letter
    proof = Proof(r"Every number from $c_t$ on is a pole number, and Lemma 3.1 allows any $M' \ge M$.")
    proof.assume(f"c_t <= {r}**t", "c_t", "We have @")
    proof.assume(f"d <= {r}**t", "d", "and @.")
    proof.show(f"c_t + d <= 2*{r}**t", rf"So @, and $dM' \le 2{r}^t$ holds as it did for $M$.")

    def case(s: Recipe) -> Case:
        shift = says.shift(M=s.M, d=s.d, c_t=CONDUCTOR(r=s.r, t=s.t))
        orders = [int(c + s.d * shift) for c in _sidon_sequence(s.n, s.d)]
        plan = corollary.plan(s)
        as_stated = (list(plan.pole_orders), plan.level, plan.length) == (orders, s.t, s.N)
        stated = says.distance(**s.values(M_prime=shift))
        margin = min(plan.distance - stated, stated - s.N * says.relative(eps=s.eps))
        return Case(as_stated and _are_pole_orders(s, orders) and margin, s.facts())

    searched, found = recipes(corollary, deep, least_level=1, small=True)
    return both(proof.evidence(), search(searched, map(case, found)))


@cache
def _built(corollary: Corollary, deep: bool) -> list[tuple[Recipe, Facts]]:
    """Codes for which the printed interval has too few pole numbers: repaired, and with powers of x alone."""
    sizes = [(8, 3), (9, 3), (11, 4)] if corollary is FIRST else [(16, 4)] + [(17, 4)] * deep
    codes = [(s, corollary.plan(s).build()) for s in (corollary.recipe(r, n, 2) for r, n in sizes)]
    if corollary is FIRST:
        codes.append((codes[0][0], ref.ConstructionI(tower(8, 2), 3, 2, [8, 32, 48])))
    else:
        codes.append((codes[0][0], ref.ConstructionII(tower(16, 2), 4, 2, [16, 64, 144, 176])))
    found = []
    for s, code in codes:
        outer = code.outer if isinstance(code, ref.ConstructionII) else code
        facts = {"r": s.r, "n": s.n, "d": s.d, "eps": s.eps, "pole orders": list(map(int, outer.pole_orders))}
        facts |= {"length": code.length, "rank": rank(oracle_field(code.field), code.generator)}
        found.append((s, facts | {"proved distance": code.distance}))
    return found


def has_parameters(corollary: Corollary, says: Says, deep: bool) -> Evidence:
    """That codes of the printed length have the dimension and the relative distance that the claim states."""

    def cases() -> Iterator[Case]:
        for s, facts in _built(corollary, deep):
            stated = s.N * says.relative(**s.values())
            right_size = (facts["length"], facts["rank"]) == (s.N, says.dimension(**s.values()))
            yield Case(right_size and facts["proved distance"] - stated, facts | {"stated distance": stated})

    argument = "The printed pole orders may not exist, but others do, and they give the printed parameters."
    searched = "codes that were built where the printed interval fails, with the repaired shift and with another choice"
    return search(searched, cases(), argument=argument, table=True)


def _time(corollary: Corollary, says: Says, deep: bool) -> Evidence:
    bound = Formula(f"N <= d*M*{corollary.letter}**{corollary.construction + 1}/2")
    argument = (
        f"It rests on the cited times, and on ${bound}$, which is sampled here. No time was measured. "
        r"The length grows with the field, so the field must be polynomial in $d/\varepsilon$."
    )
    return cited(argument, over_recipes(corollary, deep, lambda s: Case(bound.margin(**s.values()), s.facts())))


@claim(
    "corollary-6.2/level",
    "The field $F_t$ that the corollary uses is defined: Section 4.3 defines it for $@defined$.",
    str(FIRST),
    formulas={"defined": "t >= 2"},
    place="Corollary 6.2, first paragraph",
    step=True,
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
    corrected_by="corollary-6.2/repaired",
    reference=["corollary_6_2"],
    **_NO_FUNCTIONS,
)
def genus(says: Says, deep: bool) -> Evidence:
    def case(s: Recipe) -> Case:
        facts = s.facts(g=genus_of(s.r, s.t))
        return Case(says.enough.margin(**facts), facts)

    argument = r"Rounding up gives $dM \le 2r^t$, which points the other way."
    return over_recipes(FIRST, deep, case, recheck.genus_step, argument)


@claim(
    "corollary-6.2/riemann-roch-step",
    "Every $a$ with $@large$ is a pole number.",
    "$g$ is the genus of $F_t$",
    formulas={"large": "a >= 2*g"},
    place="Proof of Corollary 6.2, third paragraph",
    premises=["section-4.1/riemann-roch"],
    step=True,
)
def no_late_gaps(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for r, t in sorted({(s.r, s.t) for s in recipes(FIRST, deep)[1]}):
            last_gap = next(a for a in range(r**t, 0, -1) if not is_pole_number(r, t, a))
            yield Case(not says.large.holds(a=last_gap, g=genus_of(r, t)), {"r": r, "t": t, "last gap": last_gap})

    return search(f"the towers for {recipes(FIRST, deep)[0]}", cases())


@claim(
    "corollary-6.2/functions-exist",
    "$F_t$ has functions $f_i$ whose pole orders are a Sidon sequence in $[@low, @high)$.",
    str(FIRST),
    formulas=_INTERVAL,
    place="Proof of Corollary 6.2, third paragraph",
    printed_with=["corollary-6.2/genus", "corollary-6.2/riemann-roch-step", "corollary-3.3/interval"],
    premises=["section-4.3/semigroup"],
    step=True,
    corrected_by="corollary-6.2/repaired",
    reference=["Tower"],
    **_NO_FUNCTIONS,
)
def functions_exist(says: Says, deep: bool) -> Evidence:
    return _missing_functions(FIRST, says, deep)


@claim(
    "corollary-6.2/parameters",
    r"Lemma 6.1 on $F_t$ gives an $[N, @dimension, \ge N - @degree]$ code.",
    rf"{FIRST}; the $f_i$ lie in $\mathcal{{L}}((d+1)MP_\infty)$, as the proof and Section 7.2 have them",
    formulas={"dimension": DIMENSION, "degree": "d*(d+1)*M"},
    place="Corollary 6.2, first paragraph",
    printed_with=["corollary-6.2/functions-exist", "lemma-6.1/dimension", "lemma-6.1/distance", "section-4.3/places"],
    premises=["section-4.3/semigroup"],
    corrected_by="corollary-6.2/repaired",
    **_NO_FUNCTIONS,
)
def parameters(says: Says, deep: bool) -> Evidence:
    def case(s: Recipe) -> Case:
        degree = int(says.degree(**s.values()))
        room, needed = pole_numbers_up_to(s.r, s.t, degree), int(says.dimension(**s.values()))
        return Case(room - needed, s.facts(degree=degree, room=room, dimension=needed))

    argument = (
        r"Such a code lies in $C(\mathcal{P}, @degree P_\infty)$, whose dimension (the room) can be too small to hold "
        "it, whatever the $f_i$ are. We do not claim that no other puncturing has this distance, and the relative "
        r"distance $1 - \varepsilon$ is not touched."
    )
    return over_recipes(FIRST, deep, case, recheck.too_little_room, argument)


@claim(
    "corollary-6.2/repaired",
    f"Shift the Sidon sequence by $dM'$, where $M' = @shift$ and $c_t = {CONDUCTOR}$. Then the functions exist, "
    "and the distance is at least $@distance$, which is a fraction $@relative$ of the length or more.",
    f"{FIRST}; $F_1$ is the line",
    formulas={"shift": SHIFT, "distance": "N - d*(d+1)*M_prime", "relative": "1 - eps"},
    premises=[
        "lemma-3.1",
        "lemma-3.2/sidon",
        "section-4.3/places",
        "section-4.3/semigroup",
        "lemma-6.1/dimension",
        "lemma-6.1/distance",
        "corollary-6.2/distance",
    ],
    reference=["corollary_6_2", "sidon_in_interval"],
    checks=["prm.construct/I-own-orders"],
)
def repaired(says: Says, deep: bool) -> Evidence:
    return _repaired(FIRST, says, deep)


@claim(
    "corollary-6.2/modular",
    "Move each term of Lemma 3.2's sequence, by a multiple of $M$, to the first such number from $c_t$ on. Then the "
    "functions exist, and the degree $dL$ is even below $@degree$ of the length.",
    rf"{FIRST}; $d \ge 2$, and $F_1$ is the line",
    formulas={"degree": MODULAR_DEGREE},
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
    FIRST.assume(proof, level=True)
    proof.assume("d >= 2", "d")
    proof.show(f"d*(r**t + M)/({FIRST.length.source}) <= {says.degree.source}")

    def case(s: Recipe) -> Case:
        conductor = int(CONDUCTOR(r=s.r, t=s.t))
        orders = [conductor + (c - conductor) % s.M for c in _sidon_sequence(s.n, s.d)]
        return Case(
            _are_pole_orders(s, orders) and says.degree(eps=s.eps) - Fraction(s.d * max(orders), s.N), s.facts()
        )

    searched, found = recipes(FIRST, deep, least_level=1, small=True)
    return both(proof.evidence(), search(searched, map(case, found)))


@claim(
    "corollary-6.2/distance-step",
    "$@bound$.",
    str(FIRST),
    formulas={"bound": "1 - d*(d+1)*M/N >= 1 - (d+1)/(r-1)"},
    place="Proof of Corollary 6.2, fourth paragraph",
    step=True,
    severity=SLIP,
    corrected_by="corollary-6.2/distance",
)
def distance_step(says: Says, deep: bool) -> Evidence:
    def case(s: Recipe) -> Case:
        [(right, left, _)] = says.bound.comparisons(**s.values())
        return Case(left - right, s.facts(left=left, right=right))

    argument = "A factor 2 is missing. The hypothesis has room for it, and Section 7.2 has it."
    return over_recipes(FIRST, deep, case, recheck.lost_factor, argument)


def follows_from_the_recipe(corollary: Corollary, bound: Formula, argument: str = "") -> Evidence:
    proof = Proof(argument)
    proof.let("N", corollary.length, "Here @.")
    if corollary is SECOND:
        proof.let("L", "N/q", "And @.")
    corollary.assume(proof, level=True)
    proof.show(bound)
    return proof.evidence()


@claim(
    "corollary-6.2/distance",
    "$@bound$.",
    str(FIRST),
    formulas={"bound": "1 - d*(d+1)*M/N >= 1 - 2*(d+1)/(r-1) >= 1 - eps"},
    step=True,
)
def distance(says: Says, deep: bool) -> Evidence:
    return follows_from_the_recipe(FIRST, says.bound)


@claim(
    "corollary-6.2/relative-distance",
    "The code is $[N, @dimension]$, of relative distance at least $@relative$.",
    f"{FIRST}{ANY_ORDERS}",
    formulas=PARAMETERS,
    place="Corollary 6.2, second paragraph",
    printed_with=["corollary-6.2/functions-exist", "corollary-6.2/distance-step", "corollary-6.2/level"],
    premises=["corollary-6.2/repaired"],
    reference=["corollary_6_2"],
)
def relative_distance(says: Says, deep: bool) -> Evidence:
    return has_parameters(FIRST, says, deep)


_TIME = r"Over a field near the least, the code is built in time $\mathrm{poly}(n^d/\varepsilon)$."
_TIMES = "the times that the paper cites for Lemma 3.2 and Section 4.3"


@claim(
    "corollary-6.2/time",
    _TIME,
    f"{FIRST}; we take $r$ to be near its least value, as the proof does",
    place="Corollary 6.2, second paragraph",
    credit=_TIMES,
    printed_with=["corollary-6.2/functions-exist"],
    premises=["lemma-3.2/time", "section-4.3/time", "corollary-6.2/repaired"],
)
def time(says: Says, deep: bool) -> Evidence:
    return _time(FIRST, says, deep)


@claim(
    "corollary-6.4/functions-exist",
    "As in Corollary 6.2, $F_t$ has functions $f_i$ whose pole orders are a Sidon sequence in $[@low, @high)$.",
    str(SECOND),
    formulas=_INTERVAL,
    place="Proof of Corollary 6.4, second paragraph",
    printed_with=["corollary-6.2/functions-exist"],
    premises=["section-4.3/semigroup"],
    step=True,
    corrected_by="corollary-6.4/repaired",
    **_NO_FUNCTIONS,
)
def second_functions_exist(says: Says, deep: bool) -> Evidence:
    return _missing_functions(SECOND, says, deep)


@claim(
    "corollary-6.4/parameters",
    "The code is $[N, @dimension]$, of relative distance at least $@relative$.",
    f"{SECOND}{ANY_ORDERS}",
    formulas={"dimension": DIMENSION, "relative": _SECOND_DISTANCE},
    place="Corollary 6.4, first paragraph",
    printed_with=["corollary-6.4/functions-exist", "corollary-6.4/outer-step", "lemma-6.3"],
    premises=["corollary-6.4/repaired"],
    reference=["corollary_6_4"],
)
def second_parameters(says: Says, deep: bool) -> Evidence:
    return has_parameters(SECOND, says, deep)


@claim(
    "corollary-6.4/repaired",
    "With $M' = @shift$, as in the repaired Corollary 6.2, the functions exist. The distance is at least the "
    "printed $@distance$, which is a fraction $@relative$ of the length or more.",
    f"{SECOND}; $F_1$ is the line",
    formulas={"shift": SHIFT, "distance": f"N*({_SECOND_DISTANCE.source})", "relative": "1 - eps"},
    premises=["corollary-6.2/repaired", "lemma-6.3/product", "corollary-6.4/outer-step", "corollary-6.4/distance"],
    reference=["corollary_6_4"],
    checks=["prm.construct/II-own-orders"],
)
def second_repaired(says: Says, deep: bool) -> Evidence:
    return _repaired(SECOND, says, deep)


@claim(
    "corollary-6.4/outer-step",
    "$@bound$.",
    str(SECOND),
    formulas={"bound": "1 - d*(d+1)*M/L >= 1 - 2*(d+1)*q**t/L"},
    place="Proof of Corollary 6.4, third paragraph",
    step=True,
)
def outer_step(says: Says, deep: bool) -> Evidence:
    return follows_from_the_recipe(SECOND, says.bound)


@claim(
    "corollary-6.4/distance-step",
    "$@bound$.",
    str(SECOND),
    formulas={"bound": f"{_SECOND_DISTANCE.source} >= 1 - 2*(d+1)/(q-1) + eps/2"},
    place="Proof of Corollary 6.4, fourth paragraph",
    step=True,
    severity=SLIP,
    corrected_by="corollary-6.4/distance",
)
def second_distance_step(says: Says, deep: bool) -> Evidence:
    def case(s: Recipe) -> Case:
        [(right, left, _)] = says.bound.comparisons(**s.values())
        return Case(left - right, s.facts(left=left, right=right))

    return over_recipes(SECOND, deep, case, recheck.wrong_sign, "The last sign should be a minus.")


@claim(
    "corollary-6.4/distance",
    "$@bound$.",
    str(SECOND),
    formulas={"bound": f"{_SECOND_DISTANCE.source} >= 1 - 2*(d+1)/(q-1) - eps/2 >= 1 - eps"},
    step=True,
)
def second_distance(says: Says, deep: bool) -> Evidence:
    return follows_from_the_recipe(SECOND, says.bound)


@claim(
    "corollary-6.4/time",
    _TIME,
    f"{SECOND}; we take $q$ to be near its least value, as the proof does",
    place="Corollary 6.4, second paragraph",
    credit=_TIMES,
    printed_with=["corollary-6.4/functions-exist"],
    premises=["corollary-6.2/time", "lemma-5.2/time", "corollary-6.4/repaired"],
)
def second_time(says: Says, deep: bool) -> Evidence:
    return _time(SECOND, says, deep)
