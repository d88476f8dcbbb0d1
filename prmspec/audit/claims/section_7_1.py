"""Section 7.1: lists in algebraic geometry and Reed-Solomon codes."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb, floor, log2

import numpy as np

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.hypotheses import EPS_BELOW_ONE
from prmspec.audit.claims.samples import curve_name, oracle_curve, oracle_field, prime_powers, tower
from prmspec.audit.claims.tower import genus_of
from prmspec.audit.evidence import Case, Evidence, Facts, cited, family, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import SLIP, Says, claim, shown
from prmspec.reference.codes import FunctionCode
from prmspec.reference.decoder_cost import cheapest_parameters
from prmspec.reference.guruswami_sudan import recover
from prmspec.schoolbook.radii import johnson_list_size
from prmspec.spec_tests.oracles.lists import ball, recoverable
from prmspec.workbench import exact_figures

_AGREES = Formula("alpha > 0")
_PRINTED = {"radius": "1 - sqrt(ell*eps)", "size": "1/eps"}
SMALL_DEGREE = Formula("0 < m <= eps*N")
_LEMMA_7_1 = rf"$\varepsilon$ is small, ${SMALL_DEGREE}$, $N = r^t(r-1)$"
_LIST_FAULT = {"severity": "changes a bound", "cause": "lists", "corrected_by": "lemma-7.1/corrected"}
INNER_RADIUS = Formula("1 - 1/(ell+1) - ell*d/(2*q)")


def by_interpolation(code: FunctionCode, lists: list[list[int]], radius: int) -> list[list[int]]:
    """The list that Guruswami and Sudan's algorithm finds. On a small code, `list_recover` would search instead."""
    chosen = cheapest_parameters(code, radius, max(map(len, lists)))
    return recover(code, [set(symbols) for symbols in lists], radius, chosen) if chosen else []


def by_johnson(proof: Proof, says: Says, size: str) -> None:
    """End a proof that has fixed ell, the agreement alpha and the overlap delta."""
    bound = says.premise("lemma-7.1/johnson")
    proof.show(_AGREES, "Johnson's bound applies, as @")
    proof.show(bound.applies, "and @.")
    proof.show(f"{bound.size.source} <= {size}", "It gives @.")


@claim(
    "section-7/concatenations",
    "Both constructions come from algebraic geometry codes, by putting a block in place of each symbol. The blocks "
    "have length $@first$ in Construction I, and $@second$ in Construction II.",
    "the paper calls both concatenations, and we take that to allow blocks of one symbol",
    formulas={"first": "1", "second": "q"},
    place="Section 7, first sentence",
    proof_printed=False,
    step=True,
)
def concatenations(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for q in (3, 4, 5):
            line = ref.Line(ref.field_of_order(q * q))
            first, second = ref.ConstructionI(line, 2, 2, [1, 3]), ref.ConstructionII(line, 2, 2, [1, 3])
            stated = (line.size * says.first(q=q), line.size * says.second(q=q))
            yield Case((first.length, second.length) == stated, {"q": q})

    return search("both constructions on three lines", cases())


@claim(
    "lemma-7.1/small-field",
    r"$C(\mathcal{P}, (m+g)P_\infty)$ is $(@radius, \ell, O(@size))$-list recoverable.",
    _LEMMA_7_1,
    formulas=_PRINTED,
    place=r"Lemma 7.1, which has nothing to tie $\varepsilon$ to $r$",
    premises=["section-4.1/riemann-roch", "section-4.2/dimension", "section-4.3/genus-bound"],
    **_LIST_FAULT,
)
def small_field(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        r"The radius should depend on $(m+g)/N$, and $g/N$ is about $1/(r-1)$. The code has at least $q^{m+1}$ "
        r"words, and on average they agree with any word in a fraction $1/q$ of the places. So a share "
        r"$1/q - \alpha$ of them agree in a fraction $\alpha$ or more. Theorems 7.3 and 7.4 cite the lemma, but their "
        "hypotheses bound the whole degree $m + g$, so the missing genus does them no harm."
    )
    proof.let("ell", "1", "Take @,")
    proof.let("alpha", says.radius.complement(), "so that @.")
    proof.let("q", "9", "Over the tower with $r = 3$ we have @,")
    proof.assume(Formula("g <= N/2"), "g", "and @,", ratio=True)
    proof.assume(Formula("m <= eps*N"), "m", "and @.", ratio=True)
    proof.assume(Formula("eps <= 1/324"), "eps", ratio=True, roots=2)
    proof.show("m + g < N", "Then @, so distinct functions have distinct words.")
    share = Formula("1/18")
    proof.show(f"1/q - alpha >= {share.source}", "The share is @.")
    proof.restart()
    least = Formula(f"9**(m+1)*({share.source})")
    proof.unbounded(f"({least.source})/({says.size.source})", "m", r"For fixed $\varepsilon$, @ is unbounded.")

    def member(t: int) -> Case:
        eps, N = Fraction(1, 324), 2 * 3**t
        m = int(eps * N)
        radius = floor(N * says.radius(ell=1, eps=eps))
        farther = sum(comb(N, e) * 8**e for e in range(radius + 1, N + 1))
        mean = 9 ** (m + 1) * (1 - Fraction(farther, 9**N))
        facts = {"r": 3, "t": t, "eps": eps, "m": m, "radius": radius, "log2_mean_list": log2(mean)}
        return Case(mean - least(m=m), facts)

    described = (
        r"$r = 3$, $\ell = 1$, any $\varepsilon \le 1/324$, $m = \lfloor \varepsilon N \rfloor$, and $t$ growing: "
        "the list is exponential in $m$"
    )

    def values(facts: Facts) -> Facts:
        return facts | {"g": genus_of(3, facts["t"]), "N": 2 * 3 ** facts["t"]}

    return family(described, proof.evidence(), map(member, (5, 6, 7)), recheck.list_is_exponential, values)


def _hyperplane_words(r: int, b: int, agreement: int) -> int:
    """How many polynomials x^(q/b) - (Tr(ax) - c)/a^(q/b) agree with x^(q/b) at that many places of F_2."""
    curve = tower(r, 2)
    F = oracle_curve(curve).F
    x, places_above = np.unique(curve.places[:, 0], return_counts=True)
    trace = power = np.arange(F.q)
    for _ in range(1, round(log2(F.q) / log2(b))):
        power = F.power(power, b)
        trace = F.add(trace, power)
    values = trace[F.mul(np.arange(1, F.q)[:, None], x)]
    found = sum(int(((values == c) @ places_above >= agreement).sum()) for c in np.unique(trace))
    return found // (b - 1)  # the multiples of (a, c) by GF(b) give the same polynomial


@claim(
    "lemma-7.1/list-size",
    "In particular, its lists at the radius $@radius$ have size $O(@size)$.",
    _LEMMA_7_1 + r". Our family also has $r$ as large as we like against $1/\varepsilon$, so a large field is no cure",
    formulas=_PRINTED,
    place="Lemma 7.1",
    credit="the long lists are those of subspace polynomials, known for Reed-Solomon codes",
    premises=["section-4.3/genus"],
    **_LIST_FAULT,
)
def list_size(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        r"This radius is Johnson's itself, or just past it. Let $r$ be a power of $b$, and $\mathrm{Tr}$ the trace "
        r"from $\mathbb{F}_{r^2}$ to $\mathbb{F}_b$. Each hyperplane $\mathrm{Tr}(az_1) = c$ is the set of roots of "
        r"some $z_1^{r^2/b} - f(z_1)$, with $f$ of degree $r^2/b^2$. So the word of $f$ agrees with that of "
        r"$z_1^{r^2/b}$ at $N/b$ places or more, unless the hyperplane holds all $r$ roots of $z^r + z$."
    )
    proof.let("ell", "1", "Take $t = 2$, @")
    proof.let("eps", "1/b**2", "and @.")
    proof.show(f"{says.radius.source} == 1 - 1/b", "The radius is @.")
    proof.let("m", "eps*r**2*(r-1)", "Take @.")
    proof.assume(Formula("r >= b"), "r", "As @")
    proof.assume(Formula("b >= 2"), "b", "and @,")
    proof.show("r*(r**2/b**2) <= m + (r-1)**2", "the pole order of $f$ is @, so its word is in the code.")
    least = Formula("r**2")
    proof.show(f"(b*(r**2 - 1) - (r - 1))/(b - 1) >= {least.source}", "The number of such hyperplanes is @.")
    proof.restart()
    proof.unbounded(f"{least.source}/({says.size.source})", "r", r"For fixed $\varepsilon$, @ is unbounded.")

    def member(b: int, r: int) -> Case:
        eps, N = Fraction(1, b * b), r * r * (r - 1)
        m, radius = int(eps * N), floor(N * says.radius(ell=1, eps=eps))
        found = _hyperplane_words(r, b, N - radius)
        facts = {"b": b, "r": r, "eps": eps, "N": N, "m": m, "g": genus_of(r, 2), "radius": radius, "listed": found}
        return Case(found - least(r=r), facts)

    members = [member(b, r) for b, r in [(2, 4), (2, 8), (2, 16), (4, 16)]]
    described = (
        r"$t = 2$, $\ell = 1$, $\varepsilon = 1/b^2$ for any prime power $b$, "
        r"$m = \varepsilon N$, and $r = b^k$ growing: the list has $r^2$ words or more"
    )
    return family(described, proof.evidence(), members, recheck.hyperplanes_are_listed)


@cache
def _reed_solomon_lists(deep: bool) -> list[tuple[int, int, list[int]]]:
    """q, d, and the exact largest list at each radius."""
    found = []
    for q in prime_powers(2, 9 if deep else 7):
        for d in range(1, q):
            if q ** (q - d) <= 10**6:
                code = ref.reed_solomon(ref.field_of_order(q), range(q), d + 1)
                found.append((q, d, exact_figures.largest_lists(code)))
    return found


@claim(
    "lemma-7.1/johnson",
    r"If two words agree in at most a fraction $\delta$ of the places, then at most $@size$ words meet lists of "
    r"$\ell$ symbols in a fraction $\alpha$.",
    f"${_AGREES}$, $@applies$",
    formulas={"size": "ell*(alpha - delta)/(alpha**2 - ell*delta)", "applies": "alpha**2 > ell*delta"},
    credit="Johnson's bound",
)
def johnson(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for (q, d, sizes), ell in product(_reed_solomon_lists(deep), (1, 2, 3)):
            for agreement in range(1, q + 1):
                values = {"ell": ell, "alpha": Fraction(agreement, q), "delta": Fraction(d, q)}
                stated = floor(says.size(**values)) if says.applies.holds(**values) else None
                as_the_oracle = stated == johnson_list_size(q, q - d, q - agreement, ell)
                found = max(sizes[q - agreement], ell)
                yield Case(as_the_oracle and (stated is None or stated - found), {"q": q, "d": d, **values})

    searched = r"small Reed-Solomon codes, against the oracles' bound and the exact largest lists for $\ell = 1$"
    return cited("", search(searched, cases()))


@claim(
    "lemma-7.1/q-ary-count",
    r"If $L$ words of a $q$-ary code of relative distance $1 - \varepsilon$ agree with one word in a fraction "
    r"$\alpha$ of the places, then $@count$.",
    "$@enough$",
    formulas={"count": "L*(alpha**2 + (1 - alpha)**2/(q - 1)) - 1 <= (L - 1)*eps", "enough": "alpha >= 1/q"},
    credit="Johnson's bound, in its $q$-ary form",
    step=True,
)
def q_ary_count(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for q, d, sizes in _reed_solomon_lists(deep):
            for agreement in range(q + 1):
                facts = {"q": q, "eps": Fraction(d, q), "alpha": Fraction(agreement, q), "L": sizes[q - agreement]}
                if says.enough.holds(**facts):
                    yield Case(says.count.margin(**facts), facts)
        for q in (2, 3, 4):  # the q constant words meet the bound, against a word that has each symbol once
            facts = {"q": q, "eps": 0, "alpha": Fraction(1, q), "L": q}
            yield Case(says.count.margin(**facts) == 0, facts)

    argument = (
        r"Count the agreements within the list. They are fewest if at each place a share $\alpha$ of the words have "
        "the received symbol, and the rest spread evenly over the other $q - 1$."
    )
    return cited(argument, search("the exact largest lists of small Reed-Solomon codes", cases()))


_Q_ABOVE_ONE = Formula("q > 1")


@claim(
    "lemma-7.1/q-ary",
    r"In any $q$-ary code of relative distance $1 - \varepsilon$, a list at the radius $@radius$ has at most $@size$ "
    "words. That does not grow with the length, but it does with the field.",
    f"$@field$, {shown(_Q_ABOVE_ONE, EPS_BELOW_ONE)}",
    formulas={"radius": "1 - sqrt(eps)", "size": "(1 - eps)*(q - 1)/(1 - sqrt(eps))**2", "field": "1/q <= sqrt(eps)"},
    credit="Johnson's bound, in its $q$-ary form",
    premises=["lemma-7.1/q-ary-count"],
)
def q_ary(says: Says, deep: bool) -> Evidence:
    count = says.premise("lemma-7.1/q-ary-count")
    proof = Proof(checked="all")
    proof.let("alpha", says.radius.complement())
    proof.assume(says.field, "q", "As @,", ratio=True)
    proof.show(count.enough, "we have @.")
    proof.restart()
    proof.let("alpha", says.radius.complement(), "With @,")
    proof.assume(EPS_BELOW_ONE, "eps", "and @", ratio=True, roots=2)
    proof.assume(_Q_ABOVE_ONE, "q", "and @,")
    proof.assume(count.count, "L", "the count gives @.")
    proof.show(f"L <= {says.size.source}")
    return proof.evidence()


@claim(
    "lemma-7.1/corrected",
    r"The code of Lemma 7.1 is $(@radius, \ell, @size)$-list recoverable if $@degree$.",
    r"$@degree$, $\ell \ge 1$, $m > 0$, $\varepsilon > 0$",
    formulas={"radius": _PRINTED["radius"], "size": "2*sqrt(ell/eps)", "degree": "m + g <= eps*N/2"},
    premises=["section-4.2/distance", "lemma-7.1/johnson", "lemma-7.1/decoder"],
    reference=["list_recover"],
    checks=["ag.list_recover/lists", "rs.list_recover/lists"],
)
def corrected(says: Says, deep: bool) -> Evidence:
    proof = Proof()
    proof.let("alpha", says.radius.complement())
    proof.let("delta", "(m + g)/N", "By Goppa's bound we may put @.")
    proof.assume(says.degree, "N", ratio=True)
    by_johnson(proof, says, says.size.source)
    return proof.evidence()


@claim(
    "lemma-7.1/decoder",
    r"In a code of degree $m$, the words that meet lists of $\ell$ symbols in more than $@agreement$ places are found "
    r"in polynomial time. If the symbols have weights $w$, so are those whose weights add up to more than "
    r"$\sqrt{m \sum w^2}$, with any fixed margin.",
    "bases of the Riemann-Roch spaces can be computed",
    formulas={"agreement": "sqrt(ell*N*m)"},
    credit="Guruswami and Sudan (1999)",
    premises=["section-4.3/time"],
    reference=["list_recover"],
    checks=["ag.list_decode/lists", "ag.list_decode/several", "rs.list_decode/largest-radius"],
)
def decoder(says: Says, deep: bool) -> Evidence:
    def case(curve: ref.Curve, m: int, ell: int, seed: int) -> Case:
        code, F = ref.AGCode(curve, m), oracle_curve(curve).F
        radius = code.length - floor(says.agreement(ell=ell, N=code.length, m=m)) - 1
        source = np.random.default_rng(seed)
        words = F.product(source.integers(F.q, size=(2 * ell, code.dimension)), code.generator)
        lists = [sorted(set(column[i % 2 :: 2].tolist())) for i, column in enumerate(words.T)]
        exact = recoverable(F, code.generator, lists, radius)
        found = set(map(tuple, by_interpolation(code, lists, radius)))
        facts = {"curve": curve_name(curve), "m": m, "ell": ell, "radius": radius}
        facts |= {"half the distance": (code.distance - 1) // 2, "listed": len(found)}
        return Case(exact.complete and found == exact.messages, facts)

    line, hermitian = ref.Line(ref.field_of_order(16)), ref.Hermitian(ref.field_of_order(9))
    shapes = [(line, 1, 1), (line, 2, 1), (line, 1, 2), (hermitian, 4, 1), (tower(3, 2), 3, 1)]
    cases = (case(*shape, seed) for shape in shapes for seed in range(3 if deep else 1))
    sample = search("mixtures of words at the last radius below Johnson's, against exact lists", cases, table=True)
    return cited("No time was measured. Weights are sampled in theorem-7.4/soft-decoder.", sample)


@claim(
    "lemma-7.2/boundary",
    r"The $[q, d+1]$ Reed-Solomon code is $(\tau, \ell)$-list decodable at $\tau = @radius$.",
    "$@short$",
    formulas={"radius": INNER_RADIUS, "short": "1 <= ell <= sqrt(2*q/(d+1))"},
    place="Lemma 7.2",
    severity=SLIP,
    corrected_by="lemma-7.2/corrected",
    witness=r"For $q = #q$, $d = #d$ and $\ell = #ell$, the radius is #radius. The word #word lies that near to each "
    "of the codewords #codewords.",
)
def boundary(says: Says, deep: bool) -> Evidence:
    def long_list(q: int, d: int, ell: int, radius: int) -> Facts:
        code = ref.reed_solomon(ref.field_of_order(q), range(q), d + 1)
        F = oracle_field(code.field)
        for word in map(np.array, product(range(q), repeat=q)):
            near = sorted(ball(F, code.generator, word, radius).messages)
            if len(near) > ell:
                return {"word": word.tolist(), "codewords": F.product(near, code.generator).tolist()}
        raise ArithmeticError("the long list was not found")

    def cases() -> Iterator[Case]:
        for q, d, sizes in _reed_solomon_lists(deep):
            for ell in (ell for ell in range(1, q + 1) if says.short.holds(ell=ell, q=q, d=d)):
                radius = floor(q * says.radius(ell=ell, q=q, d=d))
                facts = {"q": q, "d": d, "ell": ell, "radius": radius, "largest list": sizes[radius]}
                if sizes[radius] > ell and q <= 3:
                    facts |= long_list(q, d, ell, radius)
                yield Case(ell - sizes[radius], facts)

    searched = rf"the exact largest lists for $q \le {9 if deep else 7}$"
    return search(searched, cases(), recheck.list_too_long, r"It can fail only where $\tau q$ is an integer.")


@claim(
    "lemma-7.2/corrected",
    r"The code is $(\tau, \ell)$-list decodable for every $@radius$.",
    r"$@radius$, $\ell \ge 1$",
    formulas={"radius": f"tau < {INNER_RADIUS.source}"},
    credit="the radius is that of Sudan (1997), as the paper cites him",
    premises=["section-1/reed-muller"],
    reference=["list_decode"],
    checks=["rs.list_decode/unique", "rs.list_decode/past-half", "rs.list_decode/several"],
)
def strict(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        r"Suppose that $\ell + 1$ words each agree with one word in $(1 - \tau)q$ places. Any two share at most "
        "$d$ of these. By inclusion and exclusion they would cover more than all $q$ places:",
        checked="little",
    )
    proof.assume(says.radius, "tau", "for @")
    proof.show("(ell + 1)*(1 - tau)*q - d*ell*(ell + 1)/2 > q", "we have @.")
    return proof.evidence()
