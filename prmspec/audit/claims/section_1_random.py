"""What the abstract and Sections 1 and 2 say of random puncturing, and how the paper compares itself with it."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from math import ceil, comb, isqrt, log, log1p, log10

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.hypotheses import EPS_BELOW_ONE
from prmspec.audit.evidence import Case, Evidence, cited, family, grows, partly_proved, search, undecided
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import SLIP, Says, claim, shown
from prmspec.schoolbook.radii import johnson_list_size
from prmspec.workbench import exact_figures

_RUDRA_WOOTTERS = "Rudra and Wootters (2014), as the paper cites them"
_THEIR_RATE = Formula("eps/(ln(1/eps)**5*ln(q))")
_Q_ABOVE_ONE = Formula("q > 1")
_THEIR_FIELD = Formula("d/eps**2")


def union_bound_length(q: int, n: int, d: int, eps: Fraction) -> int:
    """A length at which Chernoff's bound, over all q^K words, proves relative distance 1 - eps > d/q."""
    x, p = float(eps), d / q
    divergence = x * log(x / p) + (1 - x) * log((1 - x) / (1 - p))
    return ceil(comb(n + d, d) * log(q) / divergence)


@claim(
    "section-1/random-distance",
    r"Keeping $N'$ random positions of an $[N,K,D]$ code leaves distance about $@distance$.",
    "none; the paper calls it a standard argument, and gives no error term",
    formulas={"distance": "D*(N_prime - K)/(N - K)"},
    place="Section 1, second paragraph",
    step=True,
    severity="changes a bound",
    cause="random",
    corrected_by="section-1/random-rate-corrected",
    reference=["random_puncturing"],
)
def random_distance(says: Says, deep: bool) -> Evidence:
    measured = []
    for q, n, d, length in [(7, 3, 1, 20), (7, 3, 1, 40), (11, 3, 1, 20), (11, 3, 1, 40), (7, 2, 2, 24)]:
        codes = [ref.random_puncturing(ref.field_of_order(q), n, d, length, seed) for seed in range(20 if deep else 5)]
        mean = sum(exact_figures.exact_distance(code).distance for code in codes) / len(codes)
        expected = float(says.distance(N=q**n, K=comb(n + d, d), D=q ** (n - 1) * (q - d), N_prime=length))
        measured.append({"q": q, "n": n, "d": d, "length": length, "formula": expected, "mean exact distance": mean})
    argument = (
        "With no error term this can be neither proved nor refuted. As a rule of thumb it leaves out that the "
        "lightest of $q^K$ words lies below the average. Every sampled size falls short of it."
    )
    return undecided(argument, measured, all(row["mean exact distance"] < row["formula"] for row in measured))


@claim(
    "section-1/random-rate",
    r"A random puncturing of rate $\Omega(@rate)$ keeps relative distance $1 - \varepsilon$.",
    r"the whole code has relative distance $1 - \varepsilon/2$, that is, $d/q = \varepsilon/2$",
    formulas={"rate": "eps"},
    place="Section 1, second paragraph",
    printed_with=["section-1/random-distance"],
    severity="changes a bound",
    cause="random",
    recipe_only=True,
    corrected_by="section-1/random-rate-corrected",
    reference=["random_puncturing"],
)
def random_rate(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        "At $d = 1$ the code holds a random linear code, which lies at the Gilbert-Varshamov bound and not above. "
        "There are at least $q^{n-1}$ linear forms of which no two are proportional, and their words are pairwise "
        "independent. Each has $3N'/q$ zeros, which is too many, with probability at least "
        r"$(q/3)^{3N'/q} q^{-3N'/q} (1-1/q)^{N'} \ge 108^{-N'/q}$. By Chebyshev's inequality, the chance that none "
        "has is at most $1/E$, where $E$ is the expected number that have; the table has this bound. "
        "The points are drawn independently; two coincide with a chance that tends to zero too. "
        r"We do not decide the claim for $d \ge 2$."
    )
    proof.let("eps", "2/q", "Here @.")
    proof.let("N_prime", "k*q*(n+1)")
    proof.show(f"(n+1)/N_prime == ({says.rate.source})/(2*k)", "The rate is @, with a constant as small as we like.")
    proof.let("q", "256**k")
    proof.let("n", "20", "For @, and the more so for larger $n$:")
    least = Formula("q**(n-1)/108**(N_prime/q)")
    proof.unbounded(least.source, "k", "$E$ is at least @, which grows with $k$ beyond any bound.")

    def member(k: int) -> Case:
        q, n = 256**k, 20
        N = k * q * (n + 1)
        zeros = 3 * N // q
        log_E = log10((q**n - 1) // (q - 1) * comb(N, zeros)) - zeros * log10(q) + (N - zeros) * log1p(-1 / q) / log(10)
        facts = {"k": k, "q": q, "n": n, "length": N, "eps": Fraction(2, q), "log10_chance": -log_E}
        return Case(log_E - log10(least(q=q, n=n, N_prime=N)), facts)

    described = (
        r"$d = 1$, $q = 256^k$, $\varepsilon = 2/q$, $n \ge 20$ and rate $\varepsilon/(2k)$, for $k = 1, 2, \dots$: "
        "the chance of keeping the distance tends to zero"
    )
    return family(described, proof.evidence(), map(member, (1, 2, 3)), recheck.random_code_is_light)


@claim(
    "section-1/random-rate-corrected",
    r"Some puncturing of any length $@length$ has relative distance $1 - \varepsilon$. A random one "
    "has it with a chance that tends to one as $K$ grows.",
    f"$@length$, $@field$, ${_Q_ABOVE_ONE}$",
    formulas={"length": "N_prime > 6*K*ln(q)/eps", "field": "d/q <= eps/2"},
    premises=["section-1/reed-muller"],
)
def random_rate_corrected(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        r"Let $Z$ count the zeros of one non-zero word. The mean of $2^Z$ is at most $(1 + d/q)^{N'} \le e^{N'd/q}$. "
        r"By Markov's inequality, $Z \ge \varepsilon N'$ has probability at most $e^{N'd/q} 2^{-\varepsilon N'}$.",
        checked="little",
    )
    proof.assume(says.length, "N_prime")
    proof.assume(says.field, "d", "Let @.", ratio=True)
    proof.assume(_Q_ABOVE_ONE, "q", "Also @.")
    proof.show("K*ln(q) + N_prime*d/q < eps*N_prime*ln(2)", "Then @: over all $q^K$ words, that sums to less than one.")
    return proof.evidence()


@cache
def _random_lists(deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for (q, n, d), N, seed in product([(5, 2, 1), (7, 2, 1), (5, 2, 2)], (7, 8), range(20 if deep else 4)):
            code = ref.random_puncturing(ref.field_of_order(q), n, d, N, seed)
            if D := exact_figures.exact_distance(code).distance:
                radius = N - isqrt(N * (N - D)) - 1
                size = exact_figures.largest_lists(code)[radius]
                facts = {"q": q, "n": n, "d": d, "length": N, "seed": seed, "radius": radius, "largest list": size}
                yield Case((johnson_list_size(N, D, radius) or 0) - size, facts)

    return search("the exact largest lists of random puncturings of length 7 and 8, against Johnson's bound", cases())


@claim(
    "section-1/random-lists",
    r"By Johnson's bound, a random puncturing of rate $\Omega(\varepsilon)$ is list decodable from a "
    r"$1 - \sqrt{\varepsilon}$ fraction of errors.",
    r"$q = \Omega(d/\varepsilon)$",
    place="Section 1, the paragraph on combinatorial decodability",
    printed_with=["section-1/random-rate"],
    severity="changes a bound",
    cause="random",
    corrected_by="section-1/random-rate-corrected",
)
def random_lists(says: Says, deep: bool) -> Evidence:
    measured = []
    for q in (2**4, 2**8, 2**12, 2**16, 2**24):
        eps = Fraction(4, q)
        rate = comb(12, 2) / union_bound_length(q, 10, 2, eps)
        measured.append({"q": q, "eps": eps, "eps / rate": float(eps) / rate})
    argument = (
        r"Johnson's bound needs the distance, and that is only assured at rate $\Omega(\varepsilon/\log q)$. The "
        "table has the rate for $n = 10$, $d = 2$. This faults the route, and the statement may well be true."
    )
    return undecided(argument, measured, grows(measured, "eps / rate"))


@claim(
    "proposition-2.1/i",
    r"Some puncturing of rate $\Omega(@rate)$ is $(1-\varepsilon, O(1/\varepsilon))$-list decodable.",
    r"$q = \Omega(@field)$",
    formulas={"rate": _THEIR_RATE, "field": _THEIR_FIELD},
    place="Proposition 2.1, part 1",
    credit=_RUDRA_WOOTTERS,
    premises=["section-1/reed-muller"],
    reference=["random_puncturing"],
)
def proposition_i(says: Says, deep: bool) -> Evidence:
    return cited("Codes that are small enough to search cannot show its regime.", _random_lists(deep))


@claim(
    "proposition-2.1/ii",
    r"Some puncturing of rate $\Omega(\varepsilon)$ is $(1-\sqrt{\varepsilon}, O(1/\varepsilon))$-list decodable.",
    r"$q = \Omega(d/\varepsilon)$",
    place="Proposition 2.1, part 2",
    credit=_RUDRA_WOOTTERS,
    premises=["section-1/reed-muller"],
    reference=["random_puncturing"],
)
def proposition_ii(says: Says, deep: bool) -> Evidence:
    argument = (
        "The paper derives it from a corollary of theirs, which we have not checked it against. Section 1 gives "
        "another route, which is judged as section-1/random-lists."
    )
    return cited(argument, _random_lists(deep))


@claim(
    "abstract/random-field",
    r"Random puncturings reach the rate and radius of the first construction when $q = \Omega(@field)$.",
    shown(EPS_BELOW_ONE),
    formulas={"field": _THEIR_FIELD},
    place="Abstract, fourth sentence",
    credit=_RUDRA_WOOTTERS,
    premises=["proposition-2.1/i", "proposition-2.1/ii"],
)
def abstract_field(says: Says, deep: bool) -> Evidence:
    proof = Proof()
    proof.assume(EPS_BELOW_ONE, "eps", "For @,", ratio=True)
    proof.show(f"{says.field.source} >= d/eps", "we have @.")
    argument = (
        r"At this radius, Section 1 and Proposition 2.1 ask only for $q = \Omega(d/\varepsilon)$. The abstract names "
        r"the larger field that they need for the radius $1 - \varepsilon$. So it understates, and is not wrong."
    )
    return cited(argument, partly_proved(proof.evidence(), _random_lists(deep)))


@claim(
    "section-1/comparison",
    r"The rate $@ours$ of Theorem 1.1(i) is better than the $@theirs$ of Rudra and Wootters.",
    r"both as orders of growth, at $q$ of order $d^2/\varepsilon^2$; the text puts no bound on $d$",
    formulas={"ours": "eps/factorial(d)", "theirs": _THEIR_RATE},
    place="Section 1, the paragraph on combinatorial decodability",
    severity=SLIP,
    corrected_by="section-1/comparison-corrected",
    in_short=(
        r"Add that $d$ is a constant and $\varepsilon$ is small. Or take the better rate of "
        "theorem-1.1/improved."
    ),
)
def comparison(says: Says, deep: bool) -> Evidence:
    ratio = Formula(f"({says.theirs.source})/({says.ours.source})")
    proof = Proof("The comparison needs $d$ to be a constant, which the paper may well intend.")
    proof.let("q", "d**2/eps**2")
    proof.let("eps", "1/16", "Fix any $\\varepsilon$, say @.")
    proof.unbounded(ratio.source, "d", "Their rate over the paper's is @, which grows with $d$ beyond any bound.")

    def member(d: int) -> Case:
        eps = Fraction(1, 16)
        q = int(d / eps) ** 2
        times = float(ratio(d=d, eps=eps, q=q))
        return Case(times > 1, {"d": d, "eps": eps, "q": q, "ratio": times})

    described = r"$\varepsilon$ fixed, and $d$ growing"
    return family(described, proof.evidence(), map(member, (8, 16, 32)), recheck.their_rate_is_larger)


@claim(
    "section-1/comparison-corrected",
    r"For constant $d$ and small $\varepsilon$, the order $@ours$ is better than $@theirs$.",
    r"$q = d^2/\varepsilon^2$; this compares the printed orders, and does not say that either is reached",
    formulas={"ours": "eps/factorial(d)", "theirs": _THEIR_RATE},
)
def comparison_corrected(says: Says, deep: bool) -> Evidence:
    proof = Proof(checked="all")
    proof.let("q", "d**2/eps**2")
    proof.let("eps", "1/k")
    proof.show(f"{says.ours.source} > 0", "We have @.")
    proof.vanishes(f"({says.theirs.source})/({says.ours.source})", "k", "As $k$ grows, @ tends to zero.")
    return proof.evidence()
