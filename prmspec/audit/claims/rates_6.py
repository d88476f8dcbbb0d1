"""The lengths and rates of Corollaries 6.2 and 6.4, which Theorems 7.3 and 7.4 state again."""

from fractions import Fraction
from functools import partial
from itertools import product

from prmspec.audit.claims import recheck
from prmspec.audit.claims.hypotheses import assume_ranges_of_d_and_eps
from prmspec.audit.claims.recipes import DIMENSION, FIRST, SECOND, Corollary, for_both
from prmspec.audit.evidence import Case, Evidence, Facts, family, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim

PRINTED_RATE = {FIRST: Formula("eps/factorial(d)"), SECOND: Formula("eps**2/factorial(d)")}
PROVED_RATE = {FIRST: Formula("eps**2/(d**3*factorial(d))"), SECOND: Formula("eps**3/(d**4*factorial(d))")}
SMALL_FIELD = {FIRST: Formula("r <= 7*d/eps"), SECOND: Formula("q <= 13*d/eps")}  # the least field has this
LARGE_N = "$n$ is large for the given $d$"
_PRINTED_LENGTH = {FIRST: Formula("n**d/eps"), SECOND: Formula("n**d/eps**2")}
_RATE_BOUND = {FIRST: Formula("2*K/(d*M*r*(r-1))"), SECOND: Formula("2*K/(d*M*q**2*(q-1))")}
_RATE_FAULT = {"severity": "changes a bound", "cause": "rate", "recipe_only": True}


def _too_long(corollary: Corollary, constant: Formula, kind: str) -> Evidence:
    """`constant` is what the O() or Omega() says is bounded, in terms of the length N and the dimension K."""
    r = corollary.letter
    least = corollary.formula("r/2")
    proof = Proof(
        f"The length is fixed by $t$, and rounding $t$ up can cost a factor ${r}$. The family takes the least field "
        r"that its $\varepsilon$ allows, and $n$ as large as we like, so a constant that depends on $d$ is no help."
    )
    proof.let("K", "(n+1)*(n+2)/2", "At $d = 2$ the dimension is @.")
    proof.let("d", "2", "With @,")
    proof.let("eps", corollary.formula(f"{corollary.share}*(d+1)/(r-1)"), "the hypothesis allows @.")
    proof.let("n", "s + 1", f"Put $s = {r}^k$ and @.")
    length = Formula("N >= s**2*r*(r-1)" if corollary is FIRST else "N >= s**2*q**2*(q-1)")
    proof.assume(length, "N", f"Then $M > n^2 > {r}^{{2k}}$, so $t > 2k$ and @.")
    proof.assume(Formula("s >= 6"), "s", "Let @")
    proof.assume(corollary.is_field, r, "and @.")
    proof.show(f"{constant.source} >= {least.source}", "The hidden constant is @.")
    proof.restart()
    proof.unbounded(least.source, r, r"And @ is unbounded as $\varepsilon$ falls.")

    def member(size: int, k: int) -> Case:
        s = corollary.recipe(size, size**k + 1, 2)
        found = Fraction(constant(**s.values(K=DIMENSION(**s.values()))))
        facts = {"r": s.r, "n": s.n, "d": s.d, "M": s.M, "t": s.t, "eps": s.eps, "constant": float(found)}
        return Case(found - least(**s.values()), facts)

    def values(facts: Facts) -> Facts:
        return corollary.recipe(facts["r"], facts["n"], facts["d"]).values(s=facts["n"] - 1)

    members = [member(size, 1) for size in (16, 32, 64, 128)] + [member(128, 2)]
    described = (
        rf"$d = 2$, $\varepsilon = {3 * corollary.share}/({r}-1)$ and $n = {r}^k + 1$, "
        rf"for any $k \ge 1$ and growing ${r}$: the hidden constant grows with ${r}$"
    )
    return family(described, proof.evidence(), members, partial(recheck.too_long, corollary.share, kind), values)


@claim(
    "corollary-6.2/binomial",
    "$@bound$.",
    r"$n, d \ge 1$",
    formulas={"bound": f"{DIMENSION.source} >= n**d/factorial(d)"},
    place="Proof of Corollary 6.2, fourth paragraph",
    step=True,
)
def binomial(says: Says, deep: bool) -> Evidence:
    top = 100 if deep else 20
    sizes = product([*range(1, top + 1), 10**6], range(1, top + 1))
    cases = (Case(says.bound.margin(n=n, d=d), {"n": n, "d": d}) for n, d in sizes)
    argument = r"Each factor of $(n+1) \cdots (n+d)$ is at least $n$."
    return search(rf"$n, d \le {top}$, and $n = 10^6$", cases, argument=argument)


@for_both
def _lengths_and_rates(corollary: Corollary) -> None:
    number, r = corollary.number, corollary.letter
    fault = _RATE_FAULT | {"corrected_by": corollary.id("rate-corrected")}

    @claim(
        corollary.id("length"),
        "$N = O(@length)$.",
        str(corollary),
        formulas={"length": _PRINTED_LENGTH[corollary]},
        place=f"Proof of Corollary {number}, {'fourth' if corollary is FIRST else 'third'} paragraph",
        printed_with=["corollary-3.3/size"],
        step=True,
        **fault,
    )
    def length(says: Says, deep: bool) -> Evidence:
        return _too_long(corollary, Formula(f"N/({says.length.source})"), "length")

    def rate(says: Says, deep: bool) -> Evidence:
        return _too_long(corollary, Formula(f"({says.rate.source})*N/K"), "rate")

    printings = [
        (corollary.id("rate"), f"Corollary {number}, second paragraph", [corollary.id("length"), FIRST.id("binomial")]),
        (corollary.theorem_id("rate"), f"Theorem {corollary.theorem}, first sentence", [corollary.id("rate")]),
    ]
    for id, place, printed_with in printings:
        claim(
            id,
            rf"The code of Corollary {number} has rate $\Omega(@rate)$.",
            str(corollary),
            formulas={"rate": PRINTED_RATE[corollary]},
            place=place,
            printed_with=printed_with,
            **fault,
        )(rate)

    @claim(
        corollary.id("rate-corrected"),
        f"With $K$ for the dimension, Construction {corollary.numeral} has rate above $@bound$. "
        rf"For the least ${r}$ that is $\Omega(@rate)$.",
        f"{corollary}; for the second sentence, {LARGE_N}, and ${SMALL_FIELD[corollary]}$, as the least ${r}$ has",
        formulas={"bound": _RATE_BOUND[corollary], "rate": PROVED_RATE[corollary]},
        premises=["lemma-3.2/size-corrected", "corollary-6.2/binomial", corollary.id("repaired")],
    )
    def rate_corrected(says: Says, deep: bool) -> Evidence:
        small_field = SMALL_FIELD[corollary]
        proof = Proof()
        proof.let("N", corollary.length, "The length is @.")
        proof.assume(corollary.level_is_least, "M", "The choice of $t$ gives @.")
        proof.assume(corollary.is_field, r)
        proof.show(f"K/N > {says.bound.source}", "So the rate is @.")

        proof.restart()
        assume_ranges_of_d_and_eps(proof)
        largest = small_field.sides[1]
        meaning = f"A power of two lies between any bound and its double, so the least ${r}$ is below that."
        proof.show(f"2*({corollary.share}*(d+1)/eps + 1) <= {largest.source}", f"Then @. {meaning}")

        proof.restart()
        proof.let("K", DIMENSION, "Now use @,")
        proof.assume(says.premise("corollary-6.2/binomial").bound, DIMENSION.source, "with @,")
        proof.assume(says.premise("lemma-3.2/size-corrected").large, "M", "and @ for large $n$,", ratio=True)
        proof.assume(small_field, "eps", "and @,", ratio=True)
        proof.assume(corollary.is_field, r, "and @.")
        constant = largest(d=1, eps=1) ** (corollary.construction + 1)
        proof.show(f"{says.bound.source} >= ({says.rate.source})/{constant}")
        return proof.evidence()
