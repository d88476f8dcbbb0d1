"""Section 7.3: list decoding Construction II, by the paper's decoder and by soft information."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product
from math import ceil, floor

import numpy as np

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.distances_6 import ANY_ORDERS, INNER_OVERLAP, OUTER_OVERLAP
from prmspec.audit.claims.hypotheses import EPS_BELOW_ONE
from prmspec.audit.claims.recipes import SECOND
from prmspec.audit.claims.section_7_1 import INNER_RADIUS, by_johnson
from prmspec.audit.claims.theorem_7_3 import LIST_SIZE
from prmspec.audit.evidence import Case, Evidence, Facts, cited, partly_proved, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof, follows
from prmspec.audit.registry import SLIP, Says, claim, shown
from prmspec.reference.beyond.channel import mislead_blocks

SECOND_RADIUS = Formula("1 - eps**(1/3)")
SECOND_LIST = Formula("4/eps**(1/3)")
PRODUCT_RADIUS = Formula(f"({INNER_RADIUS.source})*(1 - sqrt(ell*eps))")
CORRECTED_RADIUS = Formula("1 - (17/8)*eps**(1/3)")
SOFT_RADIUS = Formula("1 - 1.21*sqrt(eps)")
_SOFT_HYPOTHESES = {"inner": INNER_OVERLAP.at(q="b").source, "outer": OUTER_OVERLAP}
_SOFT_SETTING = (
    "Construction II with an outer code of length $L$ and degree $m$, and blocks of $b$ symbols, where $@inner$ and "
    "$@outer$. The paper has $b = q$"
)
_SHORT_LISTS = Formula("ell <= 1/eps**(1/3)")
_LONGEST_SUCH = Formula("1/eps**(1/3) < ell + 1")
_REPAIRED = f"{SECOND}; the pole orders are those of corollary-6.4/repaired"
_SOFT_METHOD = "the method is that of Guruswami and Sudan, Decoding concatenated codes using soft information (2002)"


@claim(
    "theorem-7.4/block-count",
    r"The code lies in $\Sigma^{@blocks}$, where $\Sigma$ is the inner code.",
    f"$N = {SECOND.length}$",
    formulas={"blocks": "N"},
    place="Proof of Theorem 7.4, third sentence",
    step=True,
    severity=SLIP,
    corrected_by="theorem-7.4/through-psi",
    in_short=r"It lies in $\Sigma^L$.",
    witness="For $q = #q$ and $t = #t$, the length is $N = #N$, and there are #blocks blocks.",
)
def block_count(says: Says, deep: bool) -> Evidence:
    s = SECOND.recipe(16, 4, 2)
    blocks = SECOND.plan(s).places
    case = Case(blocks == says.blocks(**s.values()), {"q": s.r, "t": s.t, "N": s.N, "blocks": blocks})
    return search("the least code of level two", [case], recheck.block_count, "There are $L = N/q$ blocks.")


@claim(
    "theorem-7.4/concatenation",
    "The code is a concatenation of an algebraic geometry code and a Reed-Solomon code.",
    f"{_REPAIRED}; as usual, in a concatenation each inner block is a function of its outer symbol",
    place="Proof of Theorem 7.4, fourth sentence",
    printed_with=["lemma-6.3"],
    step=True,
    severity=SLIP,
    corrected_by="theorem-7.4/through-psi",
    in_short=r"Each block is an inner word, and $\psi$ takes it to the outer symbol.",
    reference=["ConstructionII"],
    witness="For $q = #q$, $n = #n$ and $d = #d$, take the two polynomials in $x_1$ with the coefficients #messages. "
    "In block #block both have the outer symbol zero, but only the first has a block of zeros.",
)
def concatenation(says: Says, deep: bool) -> Evidence:
    s = SECOND.recipe(17, 4, 2)
    q, code = s.r, SECOND.plan(s).build()
    assert isinstance(code, ref.ConstructionII)
    quadratics = np.array([[a, b, 1] for a, b in product(range(q), repeat=2)])

    def case(j: int) -> Case:
        """Is there a polynomial in x_1 whose outer symbol is zero, and whose block is not?"""
        line = code.points[j * q : (j + 1) * q, 0]
        blocks = quadratics @ line ** np.arange(3)[:, None] % q
        unseen = np.flatnonzero((code.psi(blocks) == 0) & blocks.any(axis=1))
        facts: Facts = {"q": q, "n": s.n, "d": s.d, "t": s.t, "eps": s.eps, "block": j}
        facts |= {"modulus": code.pair.extension.modulus.tolist(), "u": [int(line[0]), int(line[1] - line[0]) % q]}
        for i in unseen[:1]:
            facts |= {"messages": [[0] * 3, quadratics[i].tolist()], "second block": blocks[i].tolist()}
        return Case(not len(unseen), facts)

    argument = (
        "Not in the usual sense: two messages can share an outer symbol and differ in its block. "
        r"Pass the inner lists through $\psi$, and the argument goes on as printed."
    )
    searched = (
        "the first 50 blocks of the least such code of level two over a prime field. In the witness, $u$ is the "
        "first coordinate of the outer point, and the messages are polynomials in $x_1$"
    )
    return search(searched, map(case, range(50)), recheck.two_blocks, argument)


@cache
def _line_code(q: int, places: int) -> ref.ConstructionII:
    """Quadratics in two variables, on some places of the line."""
    return ref.ConstructionII(ref.Line(ref.field_of_order(q * q)), 2, 2, [1, 3], places)


@cache
def _is_decoded(q: int, places: int, errors: int, per_block: int, paper_only: bool) -> Case:
    """The errors fill one block after another up to `per_block`, and all lead towards a wrong inner word."""
    code = _line_code(q, places)
    message = list(range(1, code.dimension + 1))
    pattern = [min(max(errors - per_block * i, 0), per_block) for i in range(places)]
    word = mislead_blocks(code.field, code.d, code.encode(message), pattern)
    half = (code.distance - 1) // 2
    facts = {
        "q": q,
        "L": places,
        "N": code.length,
        "errors": errors,
        "in a block": per_block,
        "half the distance": half,
    }
    return Case(sum(pattern) == errors and message in ref.list_decode(code, word, errors, paper_only), facts)


def _tried_if_it_follows(proof: Evidence, searched: str, cases: Iterator[Case]) -> Evidence:
    """A radius that the proof does not support could keep the decoder busy for long."""
    return partly_proved(proof, search(searched, cases, table=True)) if proof.verdict == "proved" else proof


@claim(
    "theorem-7.4/through-psi",
    r"Each of the $L$ blocks is an inner word, which $\psi$ takes to the outer symbol. Inner lists within $e$ errors, "
    r"then $\psi$, then outer list recovery from $\tau$ errors, together decode $@radius$ errors.",
    "Construction II",
    formulas={"radius": "(e + 1)*(tau + 1) - 1"},
    premises=["lemma-6.3", "lemma-7.2/corrected", "lemma-7.1/decoder"],
    reference=["list_decode"],
    checks=["prm.list_decode/II-lists"],
)
def through_psi(says: Says, deep: bool) -> Evidence:
    def case(q: int, L: int, ell: int, tau: int) -> Case:
        e = ceil(q * INNER_RADIUS(ell=ell, d=2, q=q)) - 1
        return _is_decoded(q, L, int(says.radius(e=e, tau=tau)), e + 1, paper_only=True)

    shapes = [(61, 300, 3, 208)] + [(81, 300, 3, 208)] * deep
    searched = "the paper's decoder on the line, past half the distance, with $e + 1$ errors in each block that is hit"
    text = "It takes $e + 1$ errors to keep an inner word off its list, and @."
    proof = follows(f"({says.radius.source})/(e + 1) < tau + 1", text)
    return _tried_if_it_follows(proof, searched, (case(*shape) for shape in shapes))


@claim(
    "theorem-7.4/inner-hypothesis",
    r"Any $\ell$ with $@ell$ meets the hypothesis of Lemma 7.2, $@short$.",
    f"{SECOND}; $@ell$",
    formulas={"ell": _SHORT_LISTS, "short": "ell**2 <= 2*q/(d+1)"},
    step=True,
)
def inner_hypothesis(says: Says, deep: bool) -> Evidence:
    proof = Proof(checked="all")
    proof.assume(says.ell, "ell", ratio=True)
    proof.assume(SECOND.hypothesis, "q", "By hypothesis, @.")
    proof.assume(EPS_BELOW_ONE, "eps", ratio=True, roots=3)
    proof.show(says.short)
    return proof.evidence()


@claim(
    "theorem-7.4/radius-step",
    r"Some $\ell$ of order $\varepsilon^{-1/3}$ makes $\tau = @reached$ equal to $@radius$.",
    str(SECOND),
    formulas={"reached": PRODUCT_RADIUS, "radius": SECOND_RADIUS},
    place="Proof of Theorem 7.4, last sentence",
    printed_with=["theorem-7.4/concatenation", "theorem-7.4/block-count", "lemma-7.2/boundary"],
    step=True,
    severity="changes a bound",
    cause="radius",
    recipe_only=True,
    corrected_by="theorem-7.4/radius-corrected",
    witness=r"For $\varepsilon = #eps$, $d = #d$ and $q = #q$, the best choice is $\ell = #best_ell$. It gives the "
    "radius #reached, where #stated is printed.",
)
def radius_step(says: Says, deep: bool) -> Evidence:
    def case(k: int) -> Case:
        eps, d = Fraction(1, k**3), 2
        q = SECOND.least_r(d, eps)
        best, ell = max((float(says.reached(ell=ell, d=d, q=q, eps=eps)), ell) for ell in range(1, 3 * k))
        stated = float(says.radius(eps=eps))
        return Case(best - stated, {"eps": eps, "d": d, "q": q, "best ell": ell, "reached": best, "stated": stated})

    argument = (
        r"At $\varepsilon = 1/k^3$, for any $k$ and any field, the first factor is too small if $\ell < k$, and "
        r"the second if $\ell \ge k$. The formula gives $1 - c\varepsilon^{1/3}$, where $c$ tends to about $1.89$. "
        "Only a constant is lost, and the paper may have meant the radius up to one. This is about the formula: "
        "where rounding leaves the outer degree small, the decoder itself does better."
    )
    searched = r"$\varepsilon = 1/k^3$ for $k$ = 5, 10, 20 and 40, at the least field"
    return search(searched, map(case, (5, 10, 20, 40)), recheck.product_falls_short, argument)


@claim(
    "theorem-7.4/radius-corrected",
    "The paper's decoder reaches the radius $@radius$.",
    rf"{_REPAIRED}; $\ell$ is the whole number with ${_SHORT_LISTS}$ and ${_LONGEST_SUCH}$",
    formulas={"radius": CORRECTED_RADIUS},
    premises=[
        "corollary-6.4/overlap",
        "theorem-7.4/through-psi",
        "theorem-7.4/inner-hypothesis",
        "lemma-7.1/corrected",
    ],
    reference=["list_decode"],
)
def radius_corrected(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        r"The outer degree is at most $\varepsilon L/2$, as the corrected Lemma 7.1 needs. The losses of the inner and "
        "the outer radius at most add up."
    )
    proof.assume(_LONGEST_SUCH, "ell", "As @,")
    proof.show("1/(ell + 1) < eps**(1/3)", "the first loss is @.")
    proof.restart()
    proof.assume(says.premise("corollary-6.4/overlap").inner, "d", "For the others, use @,", ratio=True)
    proof.assume(EPS_BELOW_ONE, "eps", "and @,", ratio=True, roots=3)
    proof.assume(_SHORT_LISTS, "ell", "and @.", ratio=True, roots=2)
    proof.show(f"1 - eps**(1/3) - ell*d/(2*q) - sqrt(ell*eps) >= {says.radius.source}")
    return proof.evidence()


@claim(
    "theorem-7.4/soft-decoder",
    "The reference's soft decoder, which weights whole inner lists, corrects a $@radius$ fraction of errors.",
    f"Construction II with an outer code of length $L$ and degree $m$, where {shown(INNER_OVERLAP, OUTER_OVERLAP)}",
    formulas={"radius": SOFT_RADIUS},
    credit=_SOFT_METHOD,
    premises=["lemma-6.3", "lemma-7.1/decoder"],
    reference=["list_decode", "largest_radius"],
)
def soft_decoder(says: Says, deep: bool) -> Evidence:
    def errors_in(code: ref.ConstructionII) -> int:
        """The stated radius, at the least eps that meets both hypotheses."""
        q, L = code.field.q, code.outer.length
        sizes = {"d": code.d, "q": q, "m": code.outer.degree, "L": L, "eps": 1}
        eps = max(bound.sides[0](**sizes) / bound.sides[1](**sizes) for bound in (INNER_OVERLAP, OUTER_OVERLAP))
        errors: int = floor(code.length * says.radius(eps=eps))
        return errors

    def decoded() -> Iterator[Case]:
        for q, L in [(13, 20), (23, 35), (47, 71)] + [(61, 92), (81, 122)] * deep:
            code = _line_code(q, L)
            errors = errors_in(code)
            for per_block in (ceil(errors / L), q * 3 // 4, q - code.d):
                yield _is_decoded(q, L, errors, per_block, paper_only=False)

    searched = r"codes on the line at their least $\varepsilon$, with errors spread and gathered"
    losses = " - ".join(f"sqrt({bound.sides[1].source})" for bound in (INNER_OVERLAP, OUTER_OVERLAP))
    proof = follows(f"1 - {losses} > {says.radius.source}", "The weights promise no more than the left side of @.")
    return _tried_if_it_follows(proof, searched, decoded())


@claim(
    "theorem-7.4/radius-soft",
    "With weights on the inner lists, the code is decoded from a $@radius$ fraction of errors in polynomial time. "
    f"That beats the printed ${SECOND_RADIUS}$ for $@small$.",
    f"{_SOFT_SETTING}. The comparison is for $@small$",
    formulas={"radius": SOFT_RADIUS, "small": "eps < 0.318", **_SOFT_HYPOTHESES},
    credit=_SOFT_METHOD,
    premises=["lemma-7.1/decoder", "theorem-7.4/soft-decoder"],
    reference=["list_decode"],
)
def radius_soft(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        r"Put $s = \sqrt{d/b}$. List the inner words that agree with a block in a fraction $a > s$ of it, give each "
        r"the weight $w = a - s$, and pass them through $\psi$; where several give one symbol, keep the largest "
        r"weight. In one block let $W = \sum w$ and $S = \sum w^2$. "
        r"Two inner words agree in a fraction $s^2$ at most, so by Cauchy-Schwarz $(S + sW)^2 \le S + s^2W^2$.",
        checked="little",
    )
    proof.show("S*(S - 1) <= (S + s*W)**2 - (S + s**2*W**2)", r"As @, it follows that $S \le 1$.")
    proof.let(
        "s",
        "sqrt(d/b)",
        r"A word that agrees in a fraction $\alpha$ of all places scores at least $(\alpha - s)L$, where @.",
    )
    proof.let("alpha", says.radius.complement(), "Here @.")
    proof.assume(says.inner, "d", "By hypothesis @", ratio=True, roots=2)
    proof.assume(says.outer, "m", "and @.", ratio=True, roots=2)
    proof.show("alpha - s > sqrt(m/L)", r"So @. The score passes $\sqrt{mL}$, and the word is found.")
    proof.restart()
    proof.assume(says.small, "eps", "Lastly, for @,", ratio=True)
    ours, printed = says.radius.complement(), SECOND_RADIUS.complement()
    proof.show(f"({ours.source})**6 < ({printed.source})**6", "we have @.")
    return proof.evidence()


@claim(
    "theorem-7.4/half-distance",
    "Decoding the blocks, erasing the least sure ones and decoding the outer code corrects any $E$ errors with "
    "$@few$, where $D$ and $e$ are the outer and the inner distance.",
    "every number of erasures is tried",
    formulas={"few": "2*E < D*e"},
    credit="Forney's generalized minimum distance decoding (1966)",
    premises=["lemma-6.3", "lemma-7.1/decoder"],
)
def half_distance(says: Says, deep: bool) -> Evidence:
    def is_decoded(D: int, e: int, pattern: tuple[int, ...]) -> bool:
        """A block with x errors lies x from its inner word, and at worst e - x from a wrong one."""

        def cost(trusted: int) -> int:
            return sum(0 if x <= trusted else 2 if e - x <= trusted else 1 for x in pattern)

        return min(map(cost, range((e + 1) // 2))) < D

    def cases() -> Iterator[Case]:
        for D, e in product(range(2, 6), range(2, 8)):
            patterns = combinations_with_replacement(range(e + 1), D)
            first_failure = min(sum(pattern) for pattern in patterns if not is_decoded(D, e, pattern))
            for E in range(D * e + 1):
                yield Case(says.few.holds(E=E, D=D, e=e) == (first_failure > E), {"D": D, "e": e, "E": E})

    searched = r"every pattern on $D \le 5$ blocks with $e \le 7$; up to the bound, and no further, all are decoded"
    return cited("", search(searched, cases()))


def _assume_overlaps(proof: Proof, says: Says) -> None:
    overlap = says.premise("corollary-6.4/overlap")
    proof.assume(overlap.inner, "d", "The repaired code has @", ratio=True)
    proof.assume(overlap.outer, "m", "and @.", ratio=True)


@claim(
    "theorem-7.4/radius",
    "The code of Theorem 7.4 is decoded from a $@radius$ fraction of errors in polynomial time.",
    f"{SECOND}{ANY_ORDERS}",
    formulas={"radius": SECOND_RADIUS},
    place="Theorem 7.4, second sentence",
    printed_with=["corollary-6.4/functions-exist", "theorem-7.4/radius-step", "lemma-7.1/small-field"],
    premises=["corollary-6.4/overlap", "theorem-7.4/radius-soft", "theorem-7.4/half-distance"],
    reference=["list_decode"],
)
def radius(says: Says, deep: bool) -> Evidence:
    soft = says.premise("theorem-7.4/radius-soft")
    proof = Proof("The printed estimate does not reach it, but other decoders do.")
    small, large = proof.split("eps", "0.82**6")
    _assume_overlaps(proof, says)
    proof.show(soft.inner.at(b="q"), "So the soft decoder applies: @")
    proof.show(soft.outer, "and @.")
    proof.assume(small, "eps", "For @,", ratio=True, roots=6)
    proof.show(f"{soft.radius.source} >= {says.radius.source}", "it has @.")
    proof.restart()
    _assume_overlaps(proof, says)
    proof.assume_between(large, EPS_BELOW_ONE, 3, "For @,")
    proof.show(f"(1 - m/L)*(1 - d/q)/2 > {says.radius.source}", "half the distance is enough: @.")
    return proof.evidence()


@claim(
    "theorem-7.4/list-size",
    "The code of Theorem 7.4 has lists of size $O(@size)$ at the radius $@radius$.",
    f"{SECOND}{ANY_ORDERS}",
    formulas={"radius": SECOND_RADIUS, "size": LIST_SIZE},
    place="Theorem 7.4, second sentence",
    printed_with=["corollary-6.4/functions-exist", "lemma-7.1/list-size"],
    premises=["corollary-6.4/overlap", "lemma-7.1/johnson"],
)
def list_size(says: Says, deep: bool) -> Evidence:
    proof = Proof()
    proof.let("delta", "m/L + d/q", "The outer and the inner code leave the overlap @.")
    _assume_overlaps(proof, says)
    overlap = proof.show("delta <= 3*eps/4")
    proof.restart()
    proof.let("ell", "1")
    proof.let("alpha", says.radius.complement())
    proof.assume(overlap, "delta", "Use @", ratio=True)
    proof.assume(EPS_BELOW_ONE, "eps", "and @.", ratio=True, roots=3)
    by_johnson(proof, says, f"{SECOND_LIST.source} <= 4*({says.size.source})")
    return proof.evidence()
