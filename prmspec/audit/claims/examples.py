"""Examples 1 and 2."""

from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.lemmas_6 import LEMMA_6_3_DISTANCE, PRODUCT_DISTANCE
from prmspec.audit.claims.samples import oracle_curve, oracle_field
from prmspec.audit.evidence import Case, Evidence, Facts, in_full
from prmspec.audit.formulas import Formula
from prmspec.audit.registry import SLIP, Says, claim
from prmspec.schoolbook.linear import rank
from prmspec.spec_tests.oracles.sidon import equal_sums

_BASE = Formula("[1, 2, 4, 8, 13, 21, 31, 45, 66, 81]")
_SHIFTED = Formula("[163, 164, 166, 170, 175, 183, 193, 207, 228, 243]")
_FUNCTIONS = Formula(
    "[x**5*y**9, x**4*y**10, x**14*y, x**10*y**5, x**5*y**10, x**9*y**7, x**11*y**6, x**9*y**9, x**12*y**8, x**21*y]"
)
_EXAMPLE_1 = "the code of Example 1"
first_example = cache(ref.example_1)
second_example = cache(ref.example_2)


def _integers(written: Formula) -> list[int]:
    return [int(number) for number in written()]


def _proved_distance() -> int:
    """Of Example 1, by Goppa's bound and the printed pole orders."""
    code = first_example()
    return code.length - code.d * max(_integers(_SHIFTED))


def _exponents(functions: Formula) -> list[tuple[int, int]]:
    """The (i, j) of each x^i y^j."""
    in_x, in_y = functions(x=2, y=1), functions(x=1, y=2)
    exponents = [(int(a).bit_length() - 1, int(b).bit_length() - 1) for a, b in zip(in_x, in_y, strict=True)]
    if functions(x=3, y=5) != [3**i * 5**j for i, j in exponents]:
        raise ArithmeticError("the functions are not products of powers of x and y")
    return exponents


@claim(
    "example-1/figures",
    "The whole code has rate about $@whole_rate$ and relative distance $@whole_distance$. "
    "The punctured code has about $@rate$ and $@distance$.",
    "$q = 121$, $n = 10$, $d = 2$",
    formulas={"whole_rate": "9.8*10**-20", "whole_distance": "0.9835", "rate": "0.0496", "distance": "0.635"},
    place="Example 1",
    premises=["section-1/reed-muller", "section-2/dimension", "example-1/parameters"],
    proof_printed=False,
)
def figures(says: Says, deep: bool) -> Evidence:
    def case(printed: Formula, exact: Fraction, digits: int) -> Case:
        return Case(Fraction(f"{float(exact):.{digits}g}") == printed(), {"printed": float(printed()), "exact": exact})

    code = first_example()
    q = code.field.q
    return in_full(
        [
            case(says.whole_rate, Fraction(code.dimension, q**code.n), 2),
            case(says.whole_distance, 1 - Fraction(code.d, q), 4),
            case(says.rate, Fraction(code.dimension, code.length), 3),
            case(says.distance, Fraction(_proved_distance(), code.length), 3),
        ]
    )


def _sidon_case(says: Says) -> Case:
    sequence, d = _integers(says.sequence), int(says.order())
    collision = equal_sums(sequence, d)
    facts = {"sequence": sequence, "d": d, "equal sums": collision or "none"}
    if collision:
        facts["equation"] = " = ".join(" + ".join(map(str, terms)) for terms in collision)
    return Case(collision is None, facts)


@claim(
    "example-1/base-sidon",
    "$@sequence$ is $@order$-Sidon.",
    "Definition 2",
    formulas={"sequence": _BASE, "order": "2"},
    place="Example 1",
    step=True,
    severity=SLIP,
    corrected_by="example-1/shifted-sidon",
    reference=["sidon_collision"],
    witness="Two different sums of its terms are equal: #equation.",
)
def base_sidon(says: Says, deep: bool) -> Evidence:
    argument = "Its sums of exactly two terms differ, but Definition 2 compares sums of different weights too."
    return in_full([_sidon_case(says)], recheck.not_sidon, argument)


@claim(
    "example-1/shift-hypothesis",
    "Lemma 3.1 applies to the shift that gives $@shifted$.",
    r"Lemma 3.1 needs $M > \max a_i$",
    formulas={"shifted": _SHIFTED},
    place="Example 1",
    printed_with=["lemma-3.1", "example-1/base-sidon"],
    step=True,
    severity=SLIP,
    corrected_by="example-1/shifted-sidon",
    reference=["sidon_shift"],
    witness="The shift is by $dM$ with $d = #d$ and $M = #M$, and #M is itself a term of the sequence.",
)
def shift_hypothesis(says: Says, deep: bool) -> Evidence:
    base, shifted = _integers(_BASE), _integers(says.shifted)
    M = (shifted[0] - base[0]) // 2
    facts = {"sequence": base, "shifted": shifted, "d": 2, "M": M}
    argument = "Lemma 3.1 needs $M$ to lie above every term."
    return in_full([Case(max(base) < M, facts)], recheck.shift_too_small, argument)


@claim(
    "example-1/shifted-sidon",
    "$@sequence$ is $@order$-Sidon.",
    "Definition 2",
    formulas={"sequence": _SHIFTED, "order": "2"},
    place="Example 1",
    printed_with=["example-1/base-sidon", "example-1/shift-hypothesis"],
    reference=["example_1"],
)
def shifted_sidon(says: Says, deep: bool) -> Evidence:
    is_the_examples = says.sequence() == first_example().pole_orders.tolist()
    is_sidon = _sidon_case(says)
    case = Case(is_the_examples and is_sidon.margin, is_sidon.facts)
    return in_full([case], argument="All sums of at most two terms were compared.")


@claim(
    "example-1/curve",
    "The curve has genus $@genus$ and $@places$ rational places, and $@functions$ have the pole orders $@orders$.",
    r"$y^{11} + y = x^{12}$ over $\mathbb{F}_{121}$, where $x$ and $y$ have pole orders 11 and 12, "
    "which generate the rest",
    formulas={"genus": "55", "places": "1332", "functions": _FUNCTIONS, "orders": _SHIFTED},
    place="Example 1",
    reference=["Hermitian", "example_1"],
    checks=["curve.describe/genus", "curve.describe/places"],
    proof_printed=False,
)
def curve(says: Says, deep: bool) -> Evidence:
    places = len(oracle_curve(first_example().curve).places) + 1
    gaps = len(set(range(11 * 12)) - {11 * i + 12 * j for i in range(12) for j in range(11)})
    orders = [11 * i + 12 * j for i, j in _exponents(says.functions)]
    agrees = [gaps, places, orders] == [says.genus(), says.places(), says.orders()]
    return in_full([Case(agrees, {"places": places, "gaps": gaps, "pole orders": orders})])


def _has_parameters(says: Says, code: ref.ConstructionI | ref.ConstructionII, proved: int) -> Case:
    found = {"q": code.field.q, "length": code.length, "rank": rank(oracle_field(code.field), code.generator)}
    agrees = list(found.values()) == [says.field(), *says.size()]
    return Case(agrees and proved - says.distance(), {**found, "proved distance": proved})


@claim(
    "example-1/parameters",
    r"The code is $[@size, \ge @distance]$ over a field of $@field$ elements.",
    "the printed functions",
    formulas={"size": "[1331, 66]", "distance": "845", "field": "121"},
    place="Example 1",
    premises=["example-1/shifted-sidon", "example-1/curve", "section-4.2/distance"],
    printed_with=["lemma-6.1/dimension", "lemma-6.1/distance"],
    reference=["example_1"],
    checks=["prm.construct/example-1", "prm.list_decode/example-1"],
)
def example_1(says: Says, deep: bool) -> Evidence:
    code = first_example()
    F = oracle_field(code.field)
    x, y = code.places.T
    printed = [F.mul(F.power(x, i), F.power(y, j)) for i, j in _exponents(_FUNCTIONS)]
    case = _has_parameters(says, code, _proved_distance())
    return in_full([Case(np.array_equal(code.points.T, printed) and case.margin, case.facts)])


@claim(
    "example-1/order-bound",
    "The order bound on its distance is $@distance$ too, so it proves no more than the paper does.",
    _EXAMPLE_1,
    formulas={"distance": "845"},
    credit="the bound is that of Feng and Rao",
    premises=["example-1/curve"],
)
def order_bound(says: Says, deep: bool) -> Evidence:
    model = oracle_curve(first_example().curve)
    growing = [11 * i + 12 * j for i in range(121) for j in range(11)]  # the degrees at which the whole code grows
    leading = {a + b for a, b in combinations_with_replacement([0, *_integers(_SHIFTED)], 2)}
    least = min(sum(model.is_pole_number(m - order) for m in growing) for order in leading)
    argument = (
        "A word whose function has pole order $a$ weighs at least the number of degrees $m$ at which "
        r"$C(\mathcal{P}, mP_\infty)$ grows and $m - a$ is a pole number."
    )
    case = Case(least == says.distance(), {"pole orders": len(leading), "least": least})
    return in_full([case], argument=argument)


def _lemma_terms() -> Facts:
    outer = first_example()
    return {"q": 11, "d": outer.d, "L": outer.length, "rho": 1 - Fraction(_proved_distance(), outer.length)}


@claim(
    "example-2/derivation",
    "The bound of Lemma 6.3 comes to $@length(1 - @rho - @inner)$.",
    f"{_EXAMPLE_1}; we take the printed expression to be that bound, whose form it has",
    formulas={"length": "14641", "rho": "722/1331", "inner": "2/121"},
    place="Example 2",
    printed_with=["lemma-6.3", "example-1/parameters"],
    step=True,
    severity=SLIP,
    corrected_by="example-2/corrected",
    witness="The printed expression comes to #printed, and the bound of the lemma to #by_the_lemma.",
)
def derivation(says: Says, deep: bool) -> Evidence:
    terms = _lemma_terms()
    printed = says.length() * (1 - says.rho() - says.inner())
    facts = {"printed_rho": says.rho(), "printed_inner": says.inner(), "rho": terms["rho"]}
    facts |= {"d/q": Fraction(terms["d"], terms["q"]), "printed": printed, "by the lemma": LEMMA_6_3_DISTANCE(**terms)}
    argument = (
        rf"The lemma's terms are $\rho = {facts['rho']}$ and $d/q = {facts['d/q']}$. "
        "The example says only that the distance is at least the printed number, and that is true."
    )
    return in_full([Case(printed == facts["by the lemma"], facts)], recheck.other_numbers, argument)


@claim(
    "example-2/corrected",
    "Lemma 6.3 gives the distance $@lemma$, and the product of the two distances gives $@product$.",
    _EXAMPLE_1,
    formulas={"lemma": "6633", "product": "7605"},
    premises=["lemma-6.3", "lemma-6.3/product", "example-1/parameters"],
    reference=["example_2"],
)
def corrected(says: Says, deep: bool) -> Evidence:
    terms = _lemma_terms()
    found = {"by the lemma": LEMMA_6_3_DISTANCE(**terms), "by the product": PRODUCT_DISTANCE(**terms)}
    return in_full([Case(list(found.values()) == [says.lemma(), says.product()], terms | found)])


@claim(
    "example-2/parameters",
    r"The code is $[@size, \ge @distance]$ over a field of $@field$ elements.",
    _EXAMPLE_1,
    formulas={"size": "[14641, 66]", "distance": "6457", "field": "11"},
    place="Example 2",
    printed_with=["example-2/derivation"],
    premises=["example-2/corrected"],
    reference=["example_2"],
    checks=["prm.construct/example-2", "prm.list_decode/example-2"],
)
def example_2(says: Says, deep: bool) -> Evidence:
    return in_full([_has_parameters(says, second_example(), int(PRODUCT_DISTANCE(**_lemma_terms())))])


@claim(
    "example-2/light-word",
    "The word of $@polynomial$ weighs $@weight$, so the distance is no more than that.",
    "the code of Example 2, with the pair of the reference",
    formulas={"polynomial": "(x_6 + x_10)*(x_1 + 8*x_10)", "weight": "9630"},
    reference=["example_2"],
)
def light_word(says: Says, deep: bool) -> Evidence:
    code = second_example()
    names = sorted(says.polynomial.names)
    points, repeats = np.unique(code.points[:, [int(name[2:]) - 1 for name in names]], axis=0, return_counts=True)
    weight = 0
    for point, count in zip(points.tolist(), repeats.tolist(), strict=True):
        if says.polynomial(**dict(zip(names, point, strict=True))) % code.field.q:
            weight += count
    return in_full([Case(weight == says.weight(), {"length": code.length, "weight": weight})])
