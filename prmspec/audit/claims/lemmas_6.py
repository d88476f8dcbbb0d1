"""Lemmas 6.1 and 6.3. Every sample for Lemma 6.1 has n >= 2, as one variable needs no Sidon sequence."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb, isqrt
from typing import Any

import numpy as np

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.recipes import DIMENSION
from prmspec.audit.claims.samples import (
    SMALL_CURVES,
    curve_name,
    measured_pole_orders,
    oracle_curve,
    oracle_field,
    prime_powers,
    small_curves,
)
from prmspec.audit.evidence import Case, Evidence, Facts, cited, partly_proved, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import follows
from prmspec.audit.registry import SLIP, Says, claim
from prmspec.schoolbook.linear import rank
from prmspec.spec_tests.oracles.lists import minimum_distance
from prmspec.spec_tests.oracles.sidon import equal_sums

_RANGE = rf"codes with $2 \le n \le 4$ and $2 \le d \le 3$ on {SMALL_CURVES}"
_EXACT = f"those of the {_RANGE} whose distance can be found exactly"
_LEMMA_6_1 = r"the $f_i$ have the $d$-Sidon pole orders $a_i \le L$, and no other poles"
_LEMMA_6_3 = r"$d < q$, and the code on $\mathcal{T}_1$ over $\mathbb{F}_{q^2}$ is $[L, \binom{n+d}{d}, \ge L(1-\rho)]$"


def _greedy_orders(curve: ref.Curve, n: int, d: int) -> list[int] | None:
    """The first n pole numbers that stay d-Sidon, if Lemma 6.1 has room for them."""
    chosen: list[int] = []
    for a in oracle_curve(curve).pole_numbers((len(curve.places) - 1) // d):
        if len(chosen) < n and equal_sums([*chosen, a], d) is None:
            chosen.append(a)
    return chosen if len(chosen) == n else None


@cache
def _codes(deep: bool, construction: int) -> list[tuple[Facts, Any]]:
    found = []
    larger = [ref.Line(ref.field_of_order(q)) for q in (11, 13, 25, 49)] + [ref.Hermitian(ref.field_of_order(25))] * (
        not deep
    )
    for curve, n, d in product([*small_curves(deep), *larger], (2, 3, 4), (2, 3)):
        q = curve.field.q if construction == 1 else isqrt(curve.field.q)
        orders = _greedy_orders(curve, n, d)
        if orders and d < q and q**construction == curve.field.q:
            code = (ref.ConstructionI if construction == 1 else ref.ConstructionII)(curve, n, d, orders)
            found.append(({"curve": curve_name(curve), "q": q, "n": n, "d": d, "pole orders": orders}, code))
    return found


@cache
def _distances(deep: bool, construction: int) -> list[tuple[Facts, Any]]:
    found = []
    for facts, code in _codes(deep, construction):
        if facts["q"] ** comb(facts["n"] + facts["d"], facts["d"]) * code.length <= 10**9:
            exact = minimum_distance(oracle_field(code.field), code.generator, 10**8 if deep else 10**7)
            if exact is not None:
                found.append(({**facts, "N": code.length, "distance": exact}, code))
    return found


@cache
def _pole_orders_of_monomials(deep: bool) -> list[tuple[Facts, list[int]]]:
    """For each monomial's word, the least m that has it in C(P, m P_inf). A word in none has the length."""
    found = []
    for facts, code in _codes(deep, 1):
        at_most = facts["d"] * max(facts["pole orders"]) + 8
        found.append((facts, measured_pole_orders(code.curve, code.places, code.generator, at_most)))
    return found


@claim(
    "lemma-6.1/subcode",
    r"$\mathrm{RM}_q(n,d)|_{\mathcal{T}_1}$ is a subcode of $C(\mathcal{P}, @degree P_\infty)$.",
    _LEMMA_6_1,
    formulas={"degree": "d*L"},
    place="Lemma 6.1",
    reference=["ConstructionI"],
    checks=["prm.construct/I-certificate", "prm.encode/I-evaluation"],
)
def subcode(says: Says, deep: bool) -> Evidence:
    def case(facts: Facts, orders: list[int]) -> Case:
        return Case(says.degree(d=facts["d"], L=max(facts["pole orders"])) == max(orders), facts)

    searched = f"{_RANGE}, none of which fits in a smaller degree"
    return search(searched, (case(facts, orders) for facts, orders in _pole_orders_of_monomials(deep)))


def _valuations(says: Says, deep: bool) -> Iterator[Case]:
    for facts, orders in _pole_orders_of_monomials(deep):
        for monomial, order in zip(ref.monomials(facts["n"], facts["d"]), orders, strict=True):
            exponents = [monomial.count(i) for i in range(facts["n"])]
            stated = says.valuation(S=sum(facts["pole orders"][i] for i in monomial))
            yield Case(stated == -order, {**facts, "exponents": exponents, "stated": stated, "valuation": -order})


_SUM = r"where $S = \sum i_k a_k$"


@claim(
    "lemma-6.1/valuation-sign",
    rf"The valuation of $f_1^{{i_1}} \cdots f_n^{{i_n}}$ at $P_\infty$ is $@valuation$, {_SUM}.",
    _LEMMA_6_1,
    formulas={"valuation": "S"},
    place="Proof of Lemma 6.1, second paragraph",
    step=True,
    severity=SLIP,
    corrected_by="lemma-6.1/valuation-corrected",
    witness="On the #curve, take the pole orders #pole_orders and the exponents #exponents. The valuation is "
    "#valuation, where #stated is printed.",
)
def valuation_sign(says: Says, deep: bool) -> Evidence:
    return search(_RANGE, _valuations(says, deep), recheck.valuation_sign, "A pole has negative valuation.")


@claim(
    "lemma-6.1/valuation-corrected",
    f"The valuation of a monomial is $@valuation$, {_SUM}. So distinct monomials still differ.",
    _LEMMA_6_1,
    formulas={"valuation": "-S"},
    step=True,
)
def valuation_corrected(says: Says, deep: bool) -> Evidence:
    argument = "Each pole order was measured, as the least degree whose code holds the monomial's word."
    return search(f"every monomial of the {_RANGE}", _valuations(says, deep), argument=argument)


@claim(
    "lemma-6.1/dimension",
    "The code has dimension $@dimension$.",
    _LEMMA_6_1 + "; $N > dL$",
    formulas={"dimension": DIMENSION},
    place="Lemma 6.1",
    printed_with=["lemma-6.1/valuation-sign"],
    premises=["lemma-6.1/valuation-corrected", "section-4.2/dimension"],
    reference=["ConstructionI"],
    checks=["prm.construct/I-parameters"],
)
def dimension(says: Says, deep: bool) -> Evidence:
    def case(facts: Facts, code: ref.ConstructionI) -> Case:
        return Case(rank(oracle_field(code.field), code.generator) == says.dimension(**facts), facts)

    return search(_RANGE, (case(facts, code) for facts, code in _codes(deep, 1)))


@claim(
    "lemma-6.1/distance",
    "The code has minimum distance at least $@distance$.",
    _LEMMA_6_1,
    formulas={"distance": "N - d*L"},
    place="Lemma 6.1",
    premises=["lemma-6.1/subcode", "section-4.2/distance"],
    reference=["ConstructionI"],
    checks=["prm.construct/I-distance"],
)
def distance(says: Says, deep: bool) -> Evidence:
    def case(facts: Facts) -> Case:
        return Case(facts["distance"] - says.distance(**facts, L=max(facts["pole orders"])), facts)

    by_goppa = says.premise("section-4.2/distance").distance.at(m=says.premise("lemma-6.1/subcode").degree.source)
    proof = follows(f"{by_goppa.source} >= {says.distance.source}", "Goppa's bound gives @.")
    return partly_proved(proof, search(_EXACT, (case(facts) for facts, _ in _distances(deep, 1))))


@claim(
    "section-6.2/inner-code",
    r"$\pi(\mathbb{F}_{q^2})$ is a $[@parameters]$ code.",
    r"$(\pi, \psi)$ is the $(d,2,q)_q$ pair of Lemma 5.2",
    formulas={"parameters": "[q, 2, q - 1]"},
    place="Section 6.2, second paragraph",
    premises=["lemma-5.1", "lemma-5.2/identity"],
    reference=["friendly_pair"],
    proof_printed=False,
)
def inner_code(says: Says, deep: bool) -> Evidence:
    def case(q: int) -> Case:
        field = ref.field_of_order(q)
        F = oracle_field(field)
        rows = ref.friendly_pair(field, 2, 2, q).pi.T
        return Case([rows.shape[1], rank(F, rows), minimum_distance(F, rows)] == says.parameters(q=q), {"q": q})

    top = 64 if deep else 16
    return search(rf"$3 \le q \le {top}$", map(case, prime_powers(3, top)))


def _second_cases(says: Says, deep: bool) -> Iterator[Case]:
    for facts, code in _distances(deep, 2):
        L = code.outer.length
        values = {**facts, "L": L, "rho": Fraction(facts["d"] * max(facts["pole orders"]), L)}
        found = [code.length, rank(oracle_field(code.field), code.generator)]
        yield Case(found == says.size(**values) and facts["distance"] - says.distance(**values), values)


def _distances_multiply(says: Says, block: str) -> Evidence:
    inner = says.premise("lemma-5.2/distance").distance.at(m=block, k="2")
    text = r"A block that $\psi$ takes to a non-zero symbol is not zero, so the two distances multiply: @."
    return follows(f"L*(1 - rho)*({inner.source}) >= {says.distance.source}", text)


LEMMA_6_3_DISTANCE = Formula("q*L*(1 - rho - d/q)")
PRODUCT_DISTANCE = Formula("L*(1 - rho)*(q - d)")
_SIZE = Formula("[q*L, binomial(n+d, d)]")


@claim(
    "lemma-6.3",
    r"The code on $\mathcal{T}_2$ is $[@size, \ge @distance]$.",
    _LEMMA_6_3,
    formulas={"size": _SIZE, "distance": LEMMA_6_3_DISTANCE},
    place=r"Lemma 6.3, which writes $\mathrm{RM}(d,n)$ for $\mathrm{RM}(n,d)$, "
    r"and once $\mathcal{T}$ for $\mathcal{T}_1$",
    credit="Guruswami and Xing (2014), as the paper cites them",
    premises=["lemma-5.2/identity", "lemma-5.2/distance", "section-6.2/inner-code"],
    reference=["ConstructionII"],
    checks=["prm.construct/II-parameters", "prm.construct/II-certificate", "prm.encode/II-evaluation"],
)
def concatenation(says: Says, deep: bool) -> Evidence:
    sample = partly_proved(_distances_multiply(says, "q"), search(_EXACT, _second_cases(says, deep)))
    return cited("The paper refers to that work for the proof.", sample)


@claim(
    "lemma-6.3/product",
    r"A little better than printed, the code on $\mathcal{T}_2$ is $[@size, \ge @distance]$.",
    _LEMMA_6_3,
    formulas={"size": _SIZE, "distance": PRODUCT_DISTANCE},
    premises=["lemma-5.2/identity", "lemma-5.2/distance"],
    reference=["ConstructionII"],
    checks=["prm.construct/II-distance"],
)
def product_bound(says: Says, deep: bool) -> Evidence:
    return partly_proved(_distances_multiply(says, "q"), search(_EXACT, _second_cases(says, deep)))


@cache
def _with_short_blocks() -> list[Facts]:
    """Codes on the line, with only the first b points of each block, and their exact ranks and distances."""
    found = []
    for q, n, d, L in [(4, 2, 2, 7), (4, 2, 2, 12), (5, 2, 2, 8), (5, 1, 3, 5), (7, 1, 2, 4), (7, 1, 4, 9)]:
        orders = [1, 3][:n]
        code = ref.ConstructionII(ref.Line(ref.field_of_order(q * q)), n, d, orders, L)
        F = oracle_field(code.field)
        for b in range(d + 1, q + 1):
            rows = code.generator[:, np.arange(code.length) % q < b]
            facts = {"q": q, "n": n, "d": d, "L": L, "rho": Fraction(d * max(orders), L), "b": b}
            found.append(facts | {"rank": rank(F, rows), "distance": minimum_distance(F, rows, 10**7)})
    return found


@claim(
    "lemma-6.3/short-blocks",
    "With blocks of only $b$ points, from the $(d,2,b)_q$ pair, the code keeps its dimension, and has distance at "
    "least $@distance$.",
    rf"{_LEMMA_6_3}; $d < b \le q$",
    formulas={"distance": PRODUCT_DISTANCE.at(q="b").source},
    premises=["lemma-5.2/identity", "lemma-5.2/distance"],
)
def short_blocks(says: Says, deep: bool) -> Evidence:
    def case(facts: Facts) -> Case:
        return Case(facts["rank"] == DIMENSION(**facts) and facts["distance"] - says.distance(**facts), facts)

    sample = search(r"codes on lines with $q \le 7$, for every $b$", map(case, _with_short_blocks()))
    return partly_proved(_distances_multiply(says, "b"), sample)
