"""Theorem 1.1. It says that good puncturings exist, and the explicit codes are such, with d in place of d!.

What the paper's own Sidon sequences give is in theorem_1_1_sidon.py.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import count
from math import ceil, comb, floor, isqrt
from typing import NamedTuple

import numpy as np

from prmspec import reference as ref
from prmspec.audit.claims.curve_sizes import LARGE_ODD_FIELD, least_size
from prmspec.audit.claims.explicit import explicit_code, is_decoded, measured
from prmspec.audit.claims.hypotheses import D_AT_LEAST_TWO, EPS_BELOW_ONE, assume_ranges_of_d_and_eps
from prmspec.audit.claims.rates_6 import PRINTED_RATE
from prmspec.audit.claims.recipes import FIRST, SECOND, Corollary, for_both
from prmspec.audit.claims.samples import oracle_field, prime_powers
from prmspec.audit.claims.section_7_1 import by_johnson
from prmspec.audit.claims.theorem_7_3 import FIRST_RADIUS, LIST_SIZE
from prmspec.audit.claims.theorem_7_4 import SECOND_RADIUS, SOFT_RADIUS
from prmspec.audit.claims.tower import genus_of
from prmspec.audit.evidence import Case, Evidence, Facts, cited, grows, proved_and_tried, search, undecided
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim, shown
from prmspec.reference.beyond.between_levels import BetweenLevels
from prmspec.reference.beyond.explicit import Explicit, explicit_pole_bound
from prmspec.reference.constructions import Concatenation
from prmspec.reference.curves import Outline
from prmspec.schoolbook.linear import rank
from prmspec.schoolbook.polynomials import reed_muller

PRINTED_FIELD = {FIRST: Formula("d**2/eps**2"), SECOND: Formula("d/eps")}
PRINTED_RADIUS = {FIRST: FIRST_RADIUS, SECOND: SECOND_RADIUS}
IMPROVED_RATE = {FIRST: Formula("eps/(6*d)"), SECOND: Formula("eps**2/(30*d**2)")}
EVEN_FIELD = Formula("r >= 4*d/eps + 1")
_PLACES = Formula("N >= 2*d*L/eps")
_BLOCK = Formula("b >= 4*d/eps")
_SMALL_EPS = Formula("eps <= 0.3")
_RANGES = shown(D_AT_LEAST_TWO, EPS_BELOW_ONE)
_FIELDS = "$q = r^2$ in part (i), and $q = r$ in part (ii)"
_GUARANTEES = {"distance": "1 - eps", "first_radius": FIRST_RADIUS, "second_radius": SOFT_RADIUS, "size": "2/sqrt(eps)"}
_GUARANTEED = (
    "Both have relative distance $@distance$. They are decoded in polynomial time from the fractions $@first_radius$ "
    "and $@second_radius$ of errors, with lists of at most $@size$ words."
)


@claim(
    "theorem-1.1/guarantees",
    f"Take the explicit code on $N$ places, and its concatenation with blocks of $b$ points. {_GUARANTEED}",
    f"{shown(_PLACES, _BLOCK)}, {_RANGES}; for the decoders, bases of the curve's spaces can be computed",
    formulas=_GUARANTEES,
    premises=[
        "lemma-6.1/explicit",
        "lemma-6.3/short-blocks",
        "lemma-7.1/decoder",
        "lemma-7.1/johnson",
        "theorem-7.4/radius-soft",
    ],
    step=True,
)
def guarantees(says: Says, deep: bool) -> Evidence:
    outer = says.premise("lemma-6.1/explicit").distance
    blocks = says.premise("lemma-6.3/short-blocks").distance.at(L="N", rho="m/N")
    needed = says.premise("lemma-7.1/decoder").agreement.at(ell="1")
    soft = says.premise("theorem-7.4/radius-soft")

    proof = Proof()
    proof.let("m", "d*L", "The words on the curve have degree @,")
    proof.assume(_PLACES, "N", "with @", ratio=True, roots=2)
    proof.assume(_BLOCK, "b", "and @.", ratio=True)
    proof.show(f"({outer.source})/N >= {says.distance.source}", "The relative distances are @")
    proof.show(f"({blocks.source})/(N*b) >= {says.distance.source}", "and @.")
    agreement = says.first_radius.complement()
    proof.show(f"N*({agreement.source}) > {needed.source}", "The decoder of Guruswami and Sudan applies, as @.")
    proof.show(soft.inner, "The soft decoder applies, as @")
    proof.show(soft.outer.at(L="N"), "and @,")
    proof.show(f"{soft.radius.source} >= {says.second_radius.source}", "and it reaches @.")
    overlaps = [proof.show("m/N <= eps/2", "Two words overlap in @"), proof.show("m/N + d/b <= 3*eps/4", "and @.")]

    for radius, overlap in zip((says.first_radius, says.second_radius), overlaps, strict=True):
        proof.restart()
        proof.let("ell", "1", "With @,")
        proof.let("alpha", radius.complement(), "put @")
        proof.let("delta", overlap.sides[1], "and, at worst, @.")
        by_johnson(proof, says, says.size.source)
    return proof.evidence()


class _Bound(NamedTuple):
    """A formula of the premise that supplies the curve, and the name to solve it for."""

    name: str
    solve_for: str


_SIZED_TO_FIT = [_Bound("places", "A"), _Bound("genus", "g"), _Bound("enough", "K")]
_SIZED_FOR_RATE = [_Bound("genus", "g"), _Bound("small", "S")]


def _prove_rates(proof: Proof, says: Says, curves: Says, to_fit: Sequence[_Bound], for_rate: Sequence[_Bound]) -> None:
    """That the curve has enough places, the field enough elements for a block, and the codes the stated rates."""

    def start(opening: str, bounds: Sequence[_Bound]) -> None:
        proof.restart()
        proof.let("N", f"{_PLACES.sides[1].source} + 1", f"{opening}, rounding up gives at most @ places,")
        proof.let("b", f"{_BLOCK.sides[1].source} + 1", "and blocks of at most @ points.")
        proof.assume(says.premise("lemma-6.1/explicit").poles, "L", "We have @,")
        for name, solve_for in bounds:
            proof.assume(getattr(curves, name), solve_for, "and @,")
        proof.assume(says.field, "r", "and @.")
        assume_ranges_of_d_and_eps(proof)

    start("For the size", to_fit)
    proof.show("N <= A", "So the curve has enough places, @,")
    proof.show("b <= r", "and the field enough elements, @.")
    start("For the rates", for_rate)
    proof.show(f"N <= K/({says.first_rate.source})", "So @")
    proof.show(f"N*b <= K/({says.second_rate.source})", "and @.")


@claim(
    "theorem-1.1/time",
    "On the line, the tower and its subfields, the explicit codes are built deterministically, in time polynomial in "
    "the dimension and the size of the field.",
    "as in the paper, the field is near the least that is allowed",
    credit="the times that the paper cites for Section 4.3 and Lemma 5.2",
    premises=["section-4.3/time", "lemma-5.2/time"],
    step=True,
)
def time(says: Says, deep: bool) -> Evidence:
    def case(r: int, K: int) -> Case:
        return Case(K * r * r - least_size(K, r, r) * (r - 1), {"r": r, "K": K})

    argument = (
        "The level of the tower that holds the curve has fewer than $Kr^2$ places, which is sampled here. Finding "
        "the functions that a group fixes, and the interpolation, are linear algebra. No time was measured."
    )
    return cited(argument, search(r"$r \le 16$, $K \le 300$", (case(r, K) for r in (2, 3, 16) for K in range(1, 301))))


def even_plan(r: int, n: int, d: int, eps: Fraction) -> tuple[Outline, int]:
    """The curve of section-4.3/even-curves, and the number of its places that part (i) takes."""
    K = comb(n + d, d)
    S = least_size(K, r, 2)
    t = next(t for t in count(1) if r**t >= S)
    if t == 1:
        curve = ref.Line.outline_over(r * r)
    elif r**t == S:
        curve = ref.Tower.outline_over(r * r, t)
    else:
        curve = BetweenLevels.outline_over(r * r, t, r**t // S)
    L = explicit_pole_bound(curve.semigroup, n, d)
    return curve, ceil(_PLACES.sides[1](d=d, L=L, eps=eps))


@cache
def _even_codes(r: int, n: int, d: int, eps: Fraction) -> tuple[Explicit, Facts]:
    """The code of part (i), with what the oracles measure of it and of the code of part (ii)."""
    outline, places = even_plan(r, n, d, eps)
    curve = outline.build(ref.field_of_order(r * r))
    b = ceil(_BLOCK.sides[1](d=d, eps=eps))
    code = explicit_code(curve, n, d, places)
    concatenated = Concatenation(code)
    points = concatenated.points[np.arange(concatenated.length) % r < b]
    F = oracle_field(concatenated.field)
    return code, measured(code) | {"eps": eps, "b": b, "rank in (ii)": rank(F, reed_muller(F, points, d))}


def _even_cases(says: Says, deep: bool) -> Iterator[Case]:
    shapes = [(16, 3, 2, Fraction(8, 15)), (16, 9, 2, Fraction(8, 15)), (16, 3, 3, Fraction(4, 5))]
    shapes += [(32, 3, 2, Fraction(8, 31))] + [(32, 7, 2, Fraction(8, 31)), (16, 19, 2, Fraction(8, 15))] * deep
    for r, n, d, eps in shapes:
        code, facts = _even_codes(r, n, d, eps)
        K, N, b = comb(n + d, d), facts["N"], facts["b"]
        distance = Fraction(N - d * facts["L"], N) * Fraction(b - d, b)  # of part (ii), which has the smaller
        errors = floor(N * says.first_radius(eps=eps))
        values = facts | {"r": r}
        margins = [
            Fraction(K, N) - says.first_rate(**values),
            Fraction(K, N * b) - says.second_rate(**values),
            distance - says.distance(**values),
        ]
        is_right = facts["K"] == facts["rank in (ii)"] == K and is_decoded(code, errors)
        yield Case(is_right and min(margins), facts | {"errors": errors, "half the distance": (code.distance - 1) // 2})


@claim(
    "theorem-1.1/improved",
    "For even $q$, Theorem 1.1 holds for all $n$ and $d$, with $d$ in place of $d!$. The explicit codes have rate at "
    f"least $@first_rate$ in part (i), and $@second_rate$ in part (ii). {_GUARANTEED}",
    f"$r$ is a power of two with $@field$; {_FIELDS}; {_RANGES}",
    formulas={
        "field": EVEN_FIELD,
        "first_rate": IMPROVED_RATE[FIRST],
        "second_rate": IMPROVED_RATE[SECOND],
        **_GUARANTEES,
    },
    premises=["lemma-6.1/explicit", "section-4.3/even-curves", "theorem-1.1/guarantees", "theorem-1.1/time"],
    reference=["explicit_plan", "list_decode"],
)
def improved(says: Says, deep: bool) -> Evidence:
    known = says.premise("theorem-1.1/guarantees")
    proof = Proof("Put the explicit functions on the curve of section-4.3/even-curves, for the dimension $K$.")
    proof.show(f"{known.distance.source} >= {says.distance.source}", "The distance is @,")
    proof.show(f"{known.first_radius.source} >= {says.first_radius.source}", "and the radii are @")
    proof.show(f"{known.second_radius.source} >= {says.second_radius.source}", "and @,")
    proof.show(f"{known.size.source} <= {says.size.source}", "with lists of @ words.")
    _prove_rates(proof, says, says.premise("section-4.3/even-curves"), _SIZED_TO_FIT, _SIZED_FOR_RATE)
    searched = "codes of both parts that were built, and measured by the oracles; those of part (i) were decoded too"
    return proved_and_tried(proof.evidence(), lambda: search(searched, _even_cases(says, deep), table=True))


@claim(
    "theorem-1.1/odd",
    "For odd $q$ too there are codes of rate at least $@first_rate$ in part (i), and $@second_rate$ in part (ii), "
    "with the distance and the list sizes of theorem-1.1/guarantees. This leaves aside the time to build them, and "
    "to find the bases that their decoders need.",
    f"$r$ is an odd prime power with $@field$; {_FIELDS}; {_RANGES}",
    formulas={"field": "r >= 108*d/eps", "first_rate": "eps/(26*d)", "second_rate": "eps**2/(130*d**2)"},
    premises=["lemma-6.1/explicit", "section-4.3/odd-curves", "theorem-1.1/guarantees"],
)
def odd(says: Says, deep: bool) -> Evidence:
    proof = Proof("Put the explicit functions on the curve of section-4.3/odd-curves, for the dimension $K$.")
    proof.assume(says.field, "r")
    assume_ranges_of_d_and_eps(proof)
    proof.show(LARGE_ODD_FIELD, "So @, as that curve needs.")
    curves = says.premise("section-4.3/odd-curves")
    _prove_rates(proof, says, curves, [_Bound("places", "A"), _Bound("genus", "g")], [_Bound("genus", "g")])
    return proof.evidence()


@claim(
    "theorem-1.1/tower",
    "On the paper's own tower, in any characteristic and in the time that the paper cites, the explicit codes have "
    "rate at least $@first_rate$ in part (i), and $@second_rate$ in part (ii), with all else as in "
    "theorem-1.1/guarantees.",
    f"$r$ is a prime power with $@field$; {_FIELDS}; {_RANGES}",
    formulas={"field": EVEN_FIELD, "first_rate": "eps/(2*d*(r + 1))", "second_rate": "eps**2/(10*d**2*(r + 1))"},
    premises=["lemma-6.1/explicit", "section-4.3/levels", "theorem-1.1/guarantees", "theorem-1.1/time"],
    reference=["explicit_plan"],
)
def on_the_tower(says: Says, deep: bool) -> Evidence:
    proof = Proof("Put the explicit functions on the curve of section-4.3/levels, for the dimension $K$.")
    _prove_rates(proof, says, says.premise("section-4.3/levels"), _SIZED_TO_FIT, _SIZED_FOR_RATE)
    return proof.evidence()


@for_both
def _printed_parts(corollary: Corollary) -> None:
    part = corollary.numeral.lower()
    fields = "an even square" if corollary is FIRST else "even"

    @claim(
        f"theorem-1.1/{part}",
        r"With $q = \Omega(@field)$ there is an explicit puncturing of rate $\Omega(@rate)$ and relative distance "
        "$@distance$, efficiently list decodable from a $@radius$ fraction of errors with lists of size $O(@size)$.",
        f"{shown(D_AT_LEAST_TWO, _SMALL_EPS)}; the paper calls the statement informal, and we take it to leave the "
        f"choice of the field to us: $q$ is {fields}. Other fields are the subject of theorem-1.1/odd, "
        "theorem-1.1/odd-time and theorem-1.1/square",
        formulas={
            "field": PRINTED_FIELD[corollary],
            "rate": PRINTED_RATE[corollary],
            "distance": "1 - eps",
            "radius": PRINTED_RADIUS[corollary],
            "size": LIST_SIZE,
        },
        place=f"Theorem 1.1({part}), and the abstract",
        printed_with=[corollary.theorem_id(name) for name in ("rate", "parameters", "radius")],
        premises=["theorem-1.1/improved"],
        reference=["explicit_plan"],
    )
    def printed_part(says: Says, deep: bool) -> Evidence:
        ours = says.premise("theorem-1.1/improved")
        least_r = ours.field.sides[1].source
        if corollary is FIRST:
            field, rate, radius = f"({least_r})**2", ours.first_rate, ours.first_radius
        else:
            field, rate, radius = least_r, ours.second_rate, ours.second_radius
        proof = Proof("The printed recipe falls short of this rate, and the explicit codes reach it.")
        proof.assume(D_AT_LEAST_TWO, "d", "For @")
        proof.assume(_SMALL_EPS, "eps", "and @,", ratio=True, roots=6)
        proof.show(f"{field} <= {5 ** (3 - corollary.construction)}*({says.field.source})", "the field needs @,")
        proof.show(f"{ours.distance.source} >= {says.distance.source}", "the distance is @,")
        proof.show(f"{radius.source} >= {says.radius.source}", "the radius is @,")
        proof.show(f"{ours.size.source} <= 2*({says.size.source})", "and the lists have @ words.")
        proof.restart()
        proof.use_factorial("d", corollary.construction, "As @")
        proof.assume(D_AT_LEAST_TWO, "d", "and @,")
        proof.show(f"{rate.source} >= ({says.rate.source})/{6 if corollary is FIRST else 60}", "the rate is @.")
        return proof.evidence()


@claim(
    "theorem-1.1/odd-time",
    "For odd $q$ too, codes of the printed rates are built deterministically in polynomial time.",
    r"$\varepsilon$ is small, and $q$ is a square in part (i)",
    place="Theorem 1.1, which does not restrict the characteristic",
    open_question=True,
    corrected_by="theorem-1.1/odd",
)
def odd_time(says: Says, deep: bool) -> Evidence:
    rows: list[Facts] = []
    for r in (27, 81, 243):
        n = next(n for n in count(1) if comb(n + 2, 2) > r * r)  # the least n that needs level three
        rows.append({"r": r, "n": n, "d": 2, "t": 3, "genus/K": genus_of(r, 3) / comb(n + 2, 2)})
    argument = (
        "The codes exist (theorem-1.1/odd). Their curves need a general algorithm for Riemann-Roch spaces, such as "
        "that of Hess, and we have not checked that its time is deterministic and polynomial. The tower has such an "
        "algorithm (theorem-1.1/tower), but its genus can be nearly $r$ times the dimension $K$, as in the table."
    )
    return undecided(argument, rows, grows(rows, "genus/K"))


@claim(
    "theorem-1.1/square",
    r"Part (i) holds for every $q = \Omega(@field)$, also if $q$ is no square.",
    r"$\varepsilon$ is small",
    formulas={"field": PRINTED_FIELD[FIRST]},
    place="Theorem 1.1(i), and the abstract, on their widest reading",
    open_question=True,
    corrected_by="theorem-1.1/i",
)
def square(says: Says, deep: bool) -> Evidence:
    rows: list[Facts] = []
    for eps in (Fraction(1, 2), Fraction(1, 4)):
        least = FIRST.least_r(2, eps) ** 2
        sizes = prime_powers(least, 2 * least)
        squares = sum(isqrt(q) ** 2 == q for q in sizes)
        rows.append({"d": 2, "eps": eps, "from q": least, "to q": 2 * least, "fields": len(sizes), "squares": squares})
    argument = (
        "The tower needs a square $q$, as Corollary 6.2 says, and most fields are not squares. Over a prime field we "
        "know no curves with so many places for their genus."
    )
    return undecided(argument, rows, all(row["squares"] < row["fields"] for row in rows))
