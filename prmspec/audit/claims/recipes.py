"""The parameters of Corollaries 6.2 and 6.4, which many claims share. In the second, the paper's q is r."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import count
from typing import Any, NamedTuple

from sympy import factorint

from prmspec import reference as ref
from prmspec.audit.claims.hypotheses import D_AT_LEAST_TWO, EPS_BELOW_ONE
from prmspec.audit.claims.samples import prime_powers
from prmspec.audit.evidence import Case, Evidence, Facts, Recheck, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import shown

DIMENSION = Formula("binomial(n+d, n)")
CONDUCTOR = Formula("r**t - r**ceil(t/2)")  # c_t


@cache
def conductor(r: int, t: int) -> int:
    return int(CONDUCTOR(r=r, t=t))


@cache
def pole_numbers_up_to(r: int, t: int, m: int) -> int:
    """l(m P_inf) on F_t, by section-4.3/semigroup."""
    if t == 1:
        return m + 1
    c_t = conductor(r, t)
    multiples = pole_numbers_up_to(r, t - 1, min(m, c_t - 1) // r)
    return multiples + max(m + 1 - c_t, 0)


def is_pole_number(r: int, t: int, a: int) -> bool:
    return pole_numbers_up_to(r, t, a) > pole_numbers_up_to(r, t, a - 1)


class Corollary(NamedTuple):
    """What differs between the two constructions. A claim that both have is written once, as a function of this."""

    construction: int
    numeral: str  # of the construction; in lower case, of its part of Theorem 1.1
    number: str  # of the corollary
    theorem: str  # the number of the theorem that decodes its code
    letter: str  # the paper's name for the r of the tower
    share: int  # the hypothesis allows d up to about eps r/share
    length: Formula

    def id(self, name: str) -> str:
        return f"corollary-{self.number}/{name}"

    def theorem_id(self, name: str) -> str:
        return f"theorem-{self.theorem}/{name}"

    @cache  # noqa: B019  (there are only two corollaries)
    def formula(self, source: str) -> Formula:
        """A formula that is written with r, in this corollary's letter."""
        return Formula(Formula(source).at(r=self.letter).source)

    @property
    def hypothesis(self) -> Formula:
        return self.formula(f"d <= eps*(r - 1)/{self.share} - 1")

    @property
    def is_field(self) -> Formula:
        return self.formula("r > 1")

    @property
    def level_is_enough(self) -> Formula:
        return self.formula("d*M <= 2*r**t")

    @property
    def level_is_least(self) -> Formula:
        return self.formula("r**(t-1) < d*M/2")

    def __str__(self) -> str:
        field = "$q = r^2$" if self.construction == 1 else "$r = q$, $L = q^t(q-1)$"
        level = f"$t$ is the whole number with ${self.level_is_least}$ and ${self.level_is_enough}$"
        bounds = shown(self.hypothesis, D_AT_LEAST_TWO, EPS_BELOW_ONE)
        return f"${self.is_field}$, {field}, $N = {self.length}$, {bounds}; {level}, for the $M$ of Lemma 3.2's proof"

    def least_r(self, d: int, eps: Fraction) -> int:
        """The least prime power that meets the hypothesis."""
        hypothesis = self.hypothesis
        start = int(self.share * (d + 1) / eps)
        return next(r for r in count(start) if hypothesis.holds(d=d, eps=eps, r=r, q=r) and len(factorint(r)) == 1)

    def recipe(self, r: int, n: int, d: int) -> "Recipe":
        M = ref.sidon_bound(n, d)
        is_enough = self.level_is_enough
        t = next(t for t in count(1) if is_enough.holds(d=d, M=M, r=r, q=r, t=t))
        N = int(self.length(r=r, q=r, t=t))
        return Recipe(r, n, d, M, t, Fraction(self.share * (d + 1), r - 1), N)

    def plan(self, recipe: "Recipe") -> ref.Plan:
        """The reference's code for these parameters, which has the repaired shift."""
        if self.construction == 1:
            return ref.corollary_6_2(recipe.r**2, recipe.n, recipe.d, recipe.eps)
        return ref.corollary_6_4(recipe.r, recipe.n, recipe.d, recipe.eps)

    def distance(self, recipe: "Recipe", degree: int) -> int:
        """What Goppa's bound proves, if the words on the curve have this degree. A block weighs q - d or more."""
        if self.construction == 1:
            return recipe.N - degree
        return (recipe.N // recipe.r - degree) * (recipe.r - recipe.d)

    def define_lengths(self, proof: Proof) -> None:
        proof.let("N", self.length, "Here @.")
        if self.construction == 2:
            proof.let("L", "N/q", "And @.")

    def assume_hypothesis(self, proof: Proof) -> None:
        proof.assume(self.is_field, self.letter, "We have @")
        proof.assume(self.hypothesis, "eps", "and, by hypothesis, @.")

    def assume_all(self, proof: Proof) -> None:
        """The lengths, the choice of t and the hypothesis."""
        self.define_lengths(proof)
        proof.assume(self.level_is_enough, "M", "The choice of $t$ gives @.", ratio=True)
        self.assume_hypothesis(proof)


FIRST = Corollary(1, "I", "6.2", "7.3", "r", 2, Formula("r**t*(r-1)"))
SECOND = Corollary(2, "II", "6.4", "7.4", "q", 4, Formula("q**(t+1)*(q-1)"))


def for_both(register: Callable[[Corollary], None]) -> None:
    """A decorator for a function that registers claims: it is called for each of the two corollaries."""
    register(FIRST)
    register(SECOND)


class Recipe(NamedTuple):
    r: int
    n: int
    d: int
    M: int
    t: int
    eps: Fraction  # the least that the hypothesis allows
    N: int

    def facts(self, **more: Any) -> Facts:
        return {**self._asdict(), **more}

    def values(self, **more: Any) -> Facts:
        """For a formula of either corollary."""
        return self.facts(q=self.r, L=self.r**self.t * (self.r - 1), **more)


@cache
def recipes(corollary: Corollary, deep: bool, least_level: int = 2, small: bool = False) -> tuple[str, list[Recipe]]:
    """A range of parameters within the hypothesis, lowest level and smallest field first, and its description.

    With `small`, the Sidon sequences are short enough to be computed and checked.
    """
    top_r, top_d, top_n = (64, 4, 60) if deep else (32, 3, 30)
    if small:
        top_d, top_n = 3, top_n // 3
    found = []
    for r in prime_powers(2, top_r):
        for d in range(2, top_d + 1):
            for n in range(2, top_n + 1):
                recipe = corollary.recipe(r, n, d)
                if recipe.eps < 1 and recipe.t >= least_level and d * recipe.M <= 10**6:
                    found.append(recipe)
    found.sort(key=lambda recipe: recipe.t)
    searched = rf"prime powers ${corollary.letter} \le {top_r}$, $2 \le d \le {top_d}$, $2 \le n \le {top_n}$"
    if least_level > 1:
        searched += rf", $t \ge {least_level}$"
    if deep and not small:
        searched += r", $dM \le 10^6$"
    return searched + ", within the hypothesis", found


def over_recipes(
    corollary: Corollary,
    deep: bool,
    case: Callable[[Recipe], Case],
    recheck: Recheck | None = None,
    argument: str = "",
    least_level: int = 2,
) -> Evidence:
    searched, found = recipes(corollary, deep, least_level)
    return search(searched, map(case, found), recheck, argument)
