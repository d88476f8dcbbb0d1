"""Sections 1 and 2: the whole Reed-Muller code, and what no puncturing can beat."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product
from math import comb, isqrt

from prmspec import reference as ref
from prmspec.audit.claims.recipes import DIMENSION
from prmspec.audit.claims.samples import prime_powers
from prmspec.audit.evidence import Case, Evidence, Facts, cited, search
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim
from prmspec.schoolbook.radii import johnson_list_size
from prmspec.workbench import exact_figures

_WHOLE = r"whole codes with $n \le 3$ that are small enough to search in full"


@cache
def _whole_codes(deep: bool) -> list[tuple[Facts, ref.PuncturedRM]]:
    """Each with its length, and its exact rank and distance."""
    found = []
    for q in prime_powers(2, 9 if deep else 5):
        for n in (1, 2, 3):
            for d in range(1, q):
                if q ** (comb(n + d, d) + n) <= (10**8 if deep else 10**7):
                    code = ref.whole_reed_muller(ref.field_of_order(q), n, d)
                    exact = exact_figures.exact_distance(code)
                    found.append(
                        ({"q": q, "n": n, "d": d, "N": code.length, "K": exact.rank, "D": exact.distance}, code)
                    )
    return found


@claim(
    "section-1/reed-muller",
    r"$\mathrm{RM}_q(n,d)$ has relative distance exactly $@distance$.",
    "$d < q$",
    formulas={"distance": "1 - d/q"},
    place="Abstract, and Section 1, first paragraph",
    reference=["whole_reed_muller"],
    checks=["rm.encode/values"],
    proof_printed=False,
)
def reed_muller_distance(says: Says, deep: bool) -> Evidence:
    return search(
        _WHOLE, (Case(code["D"] == code["N"] * says.distance(**code), code) for code, _ in _whole_codes(deep))
    )


@claim(
    "section-1/singleton",
    r"Rate $\Omega(@rate)$ is the best possible, up to a constant, at relative distance $1 - \varepsilon$.",
    "any code",
    formulas={"rate": "eps"},
    place="Section 1, second paragraph",
    credit="Singleton's bound",
)
def singleton(says: Says, deep: bool) -> Evidence:
    def case(code: Facts) -> Case:
        eps = 1 - Fraction(code["D"], code["N"])
        return Case(says.rate(eps=eps) * code["N"] + 1 - code["K"], code)

    sample = search(_WHOLE, (case(code) for code, _ in _whole_codes(deep)))
    return cited(r"It is Singleton's bound, $K \le N - D + 1$.", sample)


@claim(
    "section-1/frequent-values",
    "On any $N$ points, some non-zero polynomial of degree $d$ vanishes at $Z$ of them, where $@zeros$.",
    "$d < q$",
    formulas={"zeros": "Z >= d*N/q"},
    step=True,
)
def frequent_values(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for q in prime_powers(2, 7):
            for counts, d in product(combinations_with_replacement(range(4), q), range(1, q)):
                facts = {"q": q, "d": d, "N": sum(counts), "Z": sum(counts[-d:])}
                margin = says.zeros.margin(**facts)
                yield Case(margin == 0 if len(set(counts)) == 1 else margin, facts)

    argument = "Take the $d$ values $v$ that $x_1$ takes most often, and the product of the $x_1 - v$."
    searched = r"$q \le 7$, where $x_1$ takes each value up to three times; if all equally often, the bound is met"
    return search(searched, cases(), argument=argument)


@claim(
    "section-1/field-size",
    r"No puncturing with full dimension and relative distance $1 - \varepsilon$ has a field smaller than $@field$.",
    "$d < q$; that distance means that a non-zero polynomial with $Z$ zeros among the $N$ points has $@distance$",
    formulas={"distance": "Z <= eps*N", "field": "d/eps"},
    place="Abstract, and the remark after Theorem 1.1: the field size of part (ii) is optimal",
    proof_printed=False,
    premises=["section-1/frequent-values"],
)
def field_size(says: Says, deep: bool) -> Evidence:
    proof = Proof(checked="all")
    proof.assume(says.distance, "eps", "Each word has @,")
    proof.assume(says.premise("section-1/frequent-values").zeros, "q", "and one has @.", ratio=True)
    proof.show(f"q >= {says.field.source}")
    return proof.evidence()


@claim(
    "section-1/list-decoding",
    r"$\mathrm{RM}_q(n,d)$ can be list decoded from a $1 - O(\sqrt{d/q})$ fraction of errors.",
    "$d < q$",
    place="Abstract, first sentence",
    credit="known before the paper; the list size is Johnson's bound",
    premises=["section-1/reed-muller"],
)
def reed_muller_lists(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for facts, code in _whole_codes(deep):
            N, D = facts["N"], facts["D"]
            if facts["q"] ** (N - facts["K"]) <= 10**5:
                radius = N - isqrt(N * (N - D)) - 1
                bound = johnson_list_size(N, D, radius) or 0
                yield Case(bound - exact_figures.largest_lists(code)[radius], {**facts, "radius": radius})

    sample = search("the largest lists of whole codes with at most $10^5$ cosets, against Johnson's bound", cases())
    return cited("Only the list size was sampled, and no decoder.", sample)


@claim(
    "section-2/dimension",
    r"$\mathrm{RM}_q(n,d)$ has length $@length$ and dimension $@dimension$.",
    "$d < q$",
    formulas={"length": "q**n", "dimension": DIMENSION},
    place="Section 2, second paragraph",
    reference=["PuncturedRM", "monomials"],
    checks=["rm.encode/values"],
    proof_printed=False,
)
def dimension(says: Says, deep: bool) -> Evidence:
    def case(code: Facts) -> Case:
        return Case(code["N"] == says.length(**code) and code["K"] == says.dimension(**code), code)

    return search(_WHOLE, (case(code) for code, _ in _whole_codes(deep)))
