"""Section 3: Sidon sequences."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, pairwise
from math import factorial, isqrt

import sympy

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.evidence import Case, Evidence, Facts, cited, family, grows, partly_proved, search, undecided
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim
from prmspec.reference.algebra.extensions import extension_field
from prmspec.spec_tests.oracles.sidon import equal_sums

_M = Formula("(p**(d+1) - 1)/(p - 1)")
_PRIME_GAP = Formula("n**0.525")
_PRINTED_ERROR = Formula("n**(d-1)")
_FEW_TERMS = Formula("w <= d")
_PRIME_FROM_N = Formula("p >= n")
_TWO_TERMS = Formula("n >= 2")
_LEAST_PRIME = f"$p$ is the least prime with ${_PRIME_FROM_N}$"
_SIZE_FAULT = {"severity": "changes a bound", "cause": "primes", "corrected_by": "lemma-3.2/size-corrected"}


@cache
def _sequences(deep: bool) -> tuple[str, list[tuple[Facts, list[int]]]]:
    """Lemma 3.2's sequences, with at least two terms."""
    tops = {1: 60, 2: 200, 3: 50, 4: 16} if deep else {1: 20, 2: 40, 3: 14, 4: 7}
    searched = "; ".join(rf"$d = {d}$, $2 \le n \le {top}$" for d, top in tops.items())
    found = []
    for d, top in tops.items():
        for n in range(2, top + 1):
            found.append(({"n": n, "d": d, "p": int(sympy.nextprime(n - 1))}, ref.sidon_sequence(n, d)))
    return searched, found


@claim(
    "lemma-3.1",
    r"Adding $@shift$ to each term of a $d$-Sidon sequence gives a $d$-Sidon sequence.",
    f"$@large$, where $A$ is the largest term; a sum has $w$ terms, where ${_FEW_TERMS}$",
    formulas={"shift": "d*M", "large": "M > A"},
    place="Lemma 3.1",
    reference=["sidon_shift", "sidon_collision"],
    checks=["sidon.shift/values", "sidon.test/verdict"],
)
def shift(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        "Two sums of equal weight gain the same, so they stay distinct. Otherwise say the lighter has $w - 1$ terms. "
        "It is at most $(w - 1)(A + s)$, and the heavier is at least $ws$.",
        checked="little",
    )
    proof.let("s", says.shift)
    proof.assume(says.large, "M")
    proof.assume(_FEW_TERMS, "d", "Here @.")
    proof.show("(w - 1)*(A + s) < w*s")
    return proof.evidence()


@claim(
    "section-3/rate-zero",
    r"Terms of size $@size$ would give codes whose rate tends to zero.",
    "$d$ is fixed and $n$ grows; the length must pass the largest term",
    formulas={"size": "n**(d+1)"},
    place="Section 3, before Lemma 3.2",
    proof_printed=False,
)
def rate_zero(says: Says, deep: bool) -> Evidence:
    proof = Proof(r"For $n \ge d$ the dimension is at most $(2n)^d$.", checked="little")
    proof.show(f"{says.size.source} > 0", "The terms are positive: @.")
    proof.vanishes(f"(2*n)**d/({says.size.source})", "n", "And @ tends to zero.")
    return proof.evidence()


@claim(
    "lemma-3.2/subfield",
    r"$\gamma^M$ lies in $\mathbb{F}_p^*$, for $M = @bound$.",
    r"$\gamma$ is primitive in $\mathbb{F}_{p^{d+1}}$",
    formulas={"bound": _M},
    place="Proof of Lemma 3.2",
    step=True,
    reference=["sidon_bound"],
)
def subfield(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for p in map(int, sympy.primerange(60 if deep else 14)):
            for d in (1, 2, 3):
                K = extension_field(ref.field_of_order(p), d + 1, primitive=True)
                beta = K.power(K.x, int(says.bound(p=p, d=d)))
                is_in_subfield = bool(beta[0] and not beta[1:].any())
                yield Case(is_in_subfield and sympy.is_primitive_root(int(beta[0]), p), {"p": p, "d": d})

    return search(rf"$p < {60 if deep else 14}$, $d \le 3$, where it even generates that group", cases())


@claim(
    "lemma-3.2/sidon",
    r"The logarithms of $\gamma + \alpha_i$ modulo $M$ are $@order$-Sidon, and lie below $M = @bound$.",
    _LEAST_PRIME + r". Definition 2 asks for $d \ge 2$, but reads the same at $d = 1$",
    formulas={"order": "d", "bound": _M},
    place="Proof of Lemma 3.2",
    premises=["lemma-3.2/subfield"],
    reference=["sidon_sequence"],
    checks=["sidon.construct/unique-sums", "sidon.construct/size"],
)
def construction(says: Says, deep: bool) -> Evidence:
    def case(size: Facts, c: list[int]) -> Case:
        is_sidon = equal_sums(c, int(says.order(**size))) is None
        M = says.bound(**size)
        is_the_modulus = says.premise("lemma-3.2/subfield").bound(**size) == M
        return Case(is_sidon and is_the_modulus and M - 1 - max(c), {**size, "largest": max(c)})

    searched, found = _sequences(deep)
    return search(searched, (case(size, c) for size, c in found))


@claim(
    "lemma-3.2/modular",
    "Their sums of at most $d$ terms differ even modulo $@modulus$. So each term may be moved by its own multiple "
    "of that, and the sequence stays $d$-Sidon.",
    _LEAST_PRIME,
    formulas={"modulus": _M},
    premises=["lemma-3.2/subfield"],
    reference=["sidon_sequence"],
)
def modular(says: Says, deep: bool) -> Evidence:
    def case(size: Facts, c: list[int]) -> Case:
        modulus = int(says.modulus(**size))
        sums = [sum(terms) % modulus for terms in combinations_with_replacement([0, *c], size["d"])]
        is_the_papers = says.premise("lemma-3.2/subfield").bound(**size) == says.modulus(**size)
        return Case(is_the_papers and len(set(sums)) == len(sums), size)

    searched, found = _sequences(deep)
    argument = r"The paper's own proof shows it, since a multiple of $M$ in the exponent only changes $\beta$."
    return search(searched, (case(size, c) for size, c in found), argument=argument)


@claim(
    "lemma-3.2/prime-gap",
    r"The least prime $p \ge n$ is $n + O(@gap)$.",
    "none",
    formulas={"gap": _PRIME_GAP},
    place="Proof of Lemma 3.2",
    credit="Baker, Harman and Pintz (2001)",
    step=True,
)
def prime_gap(says: Says, deep: bool) -> Evidence:
    rows = [row for row in _after_record_gaps(deep) if row["n"] > 127]
    cases = (Case(float(says.gap(**row)) - (row["p"] - row["n"]), row) for row in rows)
    sample = search(f"the record gaps from 127 to {rows[-1]['p']:,}, with the constant 1", cases)
    proof = Proof()
    proof.unbounded(says.gap.source, "n", "There are gaps of every length, and @ is unbounded too.")
    return cited("", partly_proved(proof.evidence(), sample))


@cache
def _after_record_gaps(deep: bool) -> list[Facts]:
    rows: list[Facts] = []
    widest = 0
    for before, p in pairwise(map(int, sympy.primerange(7, 10**6 if deep else 40000))):
        if p - before > widest:
            widest = p - before
            n = before + 1
            M = ref.sidon_bound(n, 2)
            rows.append({"n": n, "p": p, "M": M, "(M - n^2)/n": (M - n * n) / n})
    return rows


@claim(
    "lemma-3.2/size",
    r"$M = n^d + O(@error)$.",
    f"$M = {_M}$, and {_LEAST_PRIME}",
    formulas={"error": _PRINTED_ERROR},
    place="Proof of Lemma 3.2, fourth sentence",
    step=True,
    printed_with=["lemma-3.2/prime-gap"],
    recipe_only=True,
    reference=["sidon_bound"],
    checks=["sidon.construct/size"],
    **_SIZE_FAULT,
)
def size(says: Says, deep: bool) -> Evidence:
    proof = Proof(r"No prime lies from $k! + 2$ to $k! + k$, so there are gaps of every length. And $M > p^d$.")
    proof.let("d", "2")
    proof.assume(Formula("p >= n + k - 1"), "p", "At $n = k! + 2$ we have @.")
    proof.assume(Formula("k >= 1"), "k", "Let @.")
    least = Formula("2*(k - 1)")
    proof.show(f"(p**d - n**d)/({says.error.source}) >= {least.source}", "The hidden constant is then above @.")

    def member(k: int) -> Case:
        n = factorial(k) + 2
        M = ref.sidon_bound(n, 2)
        constant = Fraction(M - n * n) / says.error(n=n, d=2)
        return Case(constant - least(k=k), {"k": k, "n": n, "M": M, "constant": float(constant)})

    described = r"$d = 2$ and $n = k! + 2$, for growing $k$: the hidden constant grows with $k$"

    def values(facts: Facts) -> Facts:
        return facts | {"p": sympy.nextprime(facts["n"] - 1)}

    return family(described, proof.evidence(), map(member, (3, 5, 7, 9)), recheck.past_a_prime_gap, values)


def _no_such_sequence_is_known(deep: bool) -> Evidence:
    measured = _after_record_gaps(deep)[::3]
    argument = (
        "The construction that is given has no such error term. Another might, and we can neither give one nor rule "
        "it out. The table has $d = 2$, after some record gaps between primes."
    )
    return undecided(argument, measured, grows(measured, "(M - n^2)/n"))


@claim(
    "lemma-3.2/bound",
    r"Some $d$-Sidon sequence of $n$ terms has none above $n^d + O(@error)$.",
    "$d$ is fixed",
    formulas={"error": _PRINTED_ERROR},
    place="Lemma 3.2",
    printed_with=["lemma-3.2/size", "lemma-3.2/sidon"],
    **_SIZE_FAULT,
)
def bound(says: Says, deep: bool) -> Evidence:
    return _no_such_sequence_is_known(deep)


@claim(
    "lemma-3.2/size-corrected",
    r"$M = n^d + O(@error)$, so $M/n^d$ still tends to one, and $@large$ for large $n$.",
    f"$d$ is fixed, ${_TWO_TERMS}$, and {_LEAST_PRIME}",
    formulas={"error": "n**(d - 0.475)", "large": "M <= 2*n**d"},
    premises=["lemma-3.2/prime-gap"],
    reference=["sidon_bound"],
)
def size_corrected(says: Says, deep: bool) -> Evidence:
    gap = says.premise("lemma-3.2/prime-gap").gap
    proof = Proof(r"$M$ lies between $n^d$ and $p^d \cdot p/(p-1)$. Write $p \le n(1 + x)$.")
    proof.assume(_PRIME_FROM_N, "p")
    proof.assume(_TWO_TERMS, "n", "Let @.")
    proof.show("p/(p-1) <= 1 + 2/n")
    proof.restart()
    proof.let("x", f"c*{gap.source}/n", "By the bound on gaps between primes, we may put @.")
    proof.let("M", "n**d*(1 + x)**d*(1 + 2/n)", "So @ at most.")
    proof.let("n", "k**40", "Write @, which clears the exponents.")
    proof.bounded(f"((1 + x)**d*(1 + 2/n) - 1)*n**d/({says.error.source})", "k", "Then @ has a finite limit,")
    proof.vanishes(f"({says.error.source})/n**d", "k", "and @ tends to zero,")
    proof.show(f"{says.error.source} > 0", "with @.")
    proof.eventually(says.large, "k", "So in the end @.")
    return proof.evidence()


@claim(
    "lemma-3.2/time",
    r"The sequence is found deterministically in time $O(@time)$.",
    "$d$ is fixed",
    formulas={"time": "n**(d/2 + 2)"},
    place="Lemma 3.2, and Corollary 3.3",
    credit="Shoup's book, as the paper cites it",
    reference=["sidon_sequence"],
)
def time(says: Says, deep: bool) -> Evidence:
    def case(size: Facts) -> Case:
        steps = 2 * isqrt(size["n"] * size["p"] ** (size["d"] + 1))
        return Case(4 ** size["d"] * float(says.time(**size)) - steps, {**size, "field operations": steps})

    searched, found = _sequences(deep)
    searched = f"the count of baby and giant steps for {searched}, with the constant $4^d$"
    return cited(
        "The time for a primitive element was not sampled.", search(searched, (case(size) for size, _ in found))
    )


@claim(
    "corollary-3.3/interval",
    r"There is a $d$-Sidon sequence of $n$ terms in $[@low, @high)$.",
    "$M$ is that of the proof of Lemma 3.2",
    formulas={"low": "d*M", "high": "(d+1)*M"},
    place="Corollary 3.3",
    premises=["lemma-3.1", "lemma-3.2/sidon"],
    reference=["sidon_in_interval"],
)
def interval(says: Says, deep: bool) -> Evidence:
    def case(size: Facts, unshifted: list[int]) -> Case:
        a = ref.sidon_in_interval(size["n"], size["d"])
        M = _M(**size)
        low, high = says.low(**size, M=M), says.high(**size, M=M)
        is_the_shifted_range = a == [low + c for c in unshifted] and high == low + M
        return Case(is_the_shifted_range and equal_sums(a, size["d"]) is None and high - 1 - max(a), size)

    searched, found = _sequences(deep)
    return search(searched, (case(size, c) for size, c in found))


@claim(
    "corollary-3.3/size",
    r"Such a sequence exists with $M = n^d + O(@error)$.",
    "$d$ is fixed",
    formulas={"error": _PRINTED_ERROR},
    place="Corollary 3.3",
    printed_with=["lemma-3.2/bound"],
    **_SIZE_FAULT,
)
def interval_size(says: Says, deep: bool) -> Evidence:
    return _no_such_sequence_is_known(deep)
