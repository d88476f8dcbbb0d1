"""Section 4.3: the Garcia-Stichtenoth tower, its pole numbers, and the fields between its levels."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from prmspec import reference as ref
from prmspec.audit.claims.recipes import CONDUCTOR
from prmspec.audit.claims.samples import oracle_curve, tower
from prmspec.audit.evidence import Case, Evidence, cited, partly_proved, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim, shown
from prmspec.schoolbook.fields import GF, Array
from prmspec.schoolbook.linear import rank

_GARCIA_STICHTENOTH = "Garcia and Stichtenoth (1996)"
_ABOVE_THE_LINE = Formula("t >= 2")
_IS_FIELD = Formula("r > 1")
_INDEX = Formula("h <= r")
_LEVEL = shown(_IS_FIELD, _ABOVE_THE_LINE)
EVEN_GENUS = Formula("(r**(t/2) - 1)**2")
ODD_GENUS = Formula("(r**((t-1)/2) - 1)*(r**((t+1)/2) - 1)")


@cache
def genus_of(r: int, t: int) -> int:
    return int((ODD_GENUS if t % 2 else EVEN_GENUS)(r=r, t=t))


def _shapes(deep: bool) -> tuple[str, list[tuple[int, int]]]:
    shapes = [(2, 2), (2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (4, 2), (4, 3), (5, 2), (7, 2), (8, 2)]
    shapes += [(2, 6), (3, 4), (5, 3), (9, 2), (16, 2)] * deep
    return "$(r, t)$ = " + ", ".join(map(str, sorted(shapes))), shapes


def _characteristic_polynomials(F: GF, conjugates: Array) -> Array:
    """The product of the Y - f over the conjugates f of each function, which are power series in x - alpha.

    conjugates[u, j, i] is the u-th term of function j at place i above alpha. In the result, [u, j, k] is the
    u-th term of its coefficient of Y^k, up to sign.
    """
    precision, functions, degree = conjugates.shape
    product = np.zeros((precision, functions, degree + 1), np.int64)
    product[0, :, 0] = 1
    for i in range(degree):
        so_far = product[:, :, : i + 1].copy()
        product = np.roll(product, 1, axis=2)
        for u in range(precision):
            term = F.mul(conjugates[u, :, i, None], so_far[: precision - u])
            product[u:, :, : i + 1] = F.add(product[u:, :, : i + 1], term)
    return product


@cache
def measured_pole_numbers(r: int, t: int) -> set[int]:
    """Pole numbers below 2 r^t, read off actual functions with no formula for them.

    A function has no pole but P_inf just if its characteristic polynomial over F_q(x) has polynomial coefficients,
    and then its pole order is the degree of its norm. Both show in the series at the places above one value of x.
    """
    curve = tower(r, t)
    x_order = r ** (t - 1)
    fibre = curve.places[curve.places[:, 0] == curve.places[0, 0]]
    longest = r**t + x_order
    series = curve.expand(curve.semigroup.minima, fibre, longest + 16)
    coefficients = _characteristic_polynomials(oracle_curve(curve).F, series)
    found: set[int] = set()
    for function in coefficients.swapaxes(0, 1):
        if not function[longest:].any():
            norm_degree = int(np.flatnonzero(function[:, 0])[-1])
            found.update(range(norm_degree, 2 * r**t, x_order))  # times powers of x
    return found


@claim(
    "section-4.3/places",
    r"$F_t$ has at least $@places$ rational places.",
    _LEVEL,
    formulas={"places": "r**(t-1)*(r**2 - r) + 1"},
    place="Section 4.3, third paragraph",
    credit=_GARCIA_STICHTENOTH,
    reference=["Tower"],
    checks=["curve.describe/places"],
)
def places(says: Says, deep: bool) -> Evidence:
    searched, shapes = _shapes(deep)
    cases = (
        Case(len(oracle_curve(tower(r, t)).places) + 1 - says.places(r=r, t=t), {"r": r, "t": t}) for r, t in shapes
    )
    return cited("The equations were solved in every way.", search(searched, cases))


@claim(
    "section-4.3/genus",
    "The genus $g_t$ is $@even$ for even $t$, and $@odd$ for odd $t$.",
    _LEVEL,
    formulas={"even": EVEN_GENUS, "odd": ODD_GENUS},
    place="Section 4.3, third paragraph",
    credit=_GARCIA_STICHTENOTH,
    reference=["Tower"],
    checks=["curve.describe/genus", "ag.basis/functions"],
)
def genus(says: Says, deep: bool) -> Evidence:
    def case(r: int, t: int) -> Case:
        gaps = 2 * r**t - len(measured_pole_numbers(r, t))
        return Case(gaps == (says.odd if t % 2 else says.even)(r=r, t=t), {"r": r, "t": t, "gaps": gaps})

    searched, shapes = _shapes(deep)
    argument = "The functions that we find leave exactly that many gaps, which bounds the genus from above."
    return cited(argument, search(searched, (case(r, t) for r, t in shapes)))


@claim(
    "section-4.3/genus-bound",
    "$@bound$.",
    _LEVEL,
    formulas={"bound": "g_t <= r**t - r**(t/2)"},
    place="Section 4.3, third paragraph",
    premises=["section-4.3/genus"],
    proof_printed=False,
)
def genus_bound(says: Says, deep: bool) -> Evidence:
    genus = says.premise("section-4.3/genus")
    proof = Proof(checked="all")
    for parity, value in [("even", genus.even), ("odd", genus.odd)]:
        proof.restart()
        proof.let("g_t", value, f"For {parity} $t$ we have @,")
        proof.assume_exponent(_ABOVE_THE_LINE, "r", "with @")
        proof.assume(_IS_FIELD, "r", "and @.", ratio=True, roots=2)
        proof.show(says.bound)
    return proof.evidence()


@claim(
    "section-4.3/semigroup",
    r"The pole numbers of $F_t$ at $P_\infty$ are $@factor$ times those of $F_{t-1}$, and every number from "
    "$c_t = @conductor$ on.",
    _LEVEL + ", and $F_1$ is the line",
    formulas={"factor": "r", "conductor": CONDUCTOR},
    credit="Pellikaan, Stichtenoth and Torres (1998)",
    premises=["section-4.3/genus"],
    reference=["Tower"],
    checks=["curve.describe/genus", "ag.basis/functions"],
)
def semigroup(says: Says, deep: bool) -> Evidence:
    def case(r: int, t: int) -> Case:
        top = 2 * r**t
        below = range(top) if t == 2 else measured_pole_numbers(r, t - 1)
        multiples = {int(says.factor(r=r)) * a for a in below} & set(range(top))
        c_t = says.conductor(r=r, t=t)
        stated = multiples | {a for a in range(top) if a >= c_t}
        return Case(stated == measured_pole_numbers(r, t) and c_t - 1 not in stated, {"r": r, "t": t})

    searched, shapes = _shapes(deep)
    argument = (
        "The sample does not use the formula. It takes the functions of the computed basis, confirms from their "
        "characteristic polynomials over $F_1$ that they have no other pole, and measures each pole order as the "
        "degree of the norm. They leave as many gaps as the genus that the paper prints, so no pole number is missed."
    )
    return cited(argument, search(searched, (case(r, t) for r, t in shapes)))


@cache
def _subfield_dimension(r: int, t: int, kernel: int, m: int) -> int:
    """l(m P) in the subfield of F_t that is fixed by adding to z_t a group of `kernel` roots of z^r + z."""
    curve = tower(r, t)
    F = oracle_curve(curve).F
    group = {0}
    for v in range(F.q):
        if len(group) < kernel and F.power(v, r) == v:
            group |= {int(F.add(v, w)) for w in group}
    index = {tuple(place): i for i, place in enumerate(curve.places.tolist())}
    words = ref.AGCode(curve, m * kernel).generator
    differences = []
    for v in group - {0}:
        moved = [index[*place[:-1], int(F.add(place[-1], v))] for place in index]
        differences.append(F.add(words, words[:, moved]))
    return len(words) - rank(F, np.hstack(differences))


@claim(
    "section-4.3/between-levels",
    r"For each power of two $S > r$, some subfield of the tower has $@places$ rational places besides "
    r"$P_\infty$, genus at most $@genus$, and every number from $@conductor$ on as a pole number.",
    f"$r$ is a power of two, and $S = r^t/h$, where {_LEVEL} and ${_INDEX}$",
    formulas={"places": "S*(r - 1)", "genus": "S", "conductor": "2*S"},
    premises=["section-4.3/places", "section-4.3/genus-bound", "section-4.1/riemann-roch", "section-4.1/hurwitz"],
)
def between_levels(says: Says, deep: bool) -> Evidence:
    hurwitz = says.premise("section-4.1/hurwitz").genus.at(g="g_t", g_0="g")
    all_places = says.premise("section-4.3/places").places
    proof = Proof(
        r"$F_t$ is Galois over $F_{t-1}$, with the roots of $z^r + z$ as its group. So it has a subfield of each "
        r"index $h = 2^j \le r$. There the split places still split, and $P_\infty$ still ramifies totally."
    )
    proof.let("S", "r**t/h", "With @,")
    proof.show(f"({all_places.source} - 1)/h == {says.places.source}", "it has @ other rational places.")
    proof.assume(hurwitz, "g", "By Hurwitz's formula, its genus $g$ has @,")
    proof.assume(says.premise("section-4.3/genus-bound").bound, "g_t", "where @,")
    proof.assume(_INDEX, "h", "and @,", ratio=True)
    proof.assume_exponent(_ABOVE_THE_LINE, "r", "and @")
    proof.assume(_IS_FIELD, "r", "and @.")
    proof.show(f"g <= {says.genus.source}")
    proof.show(f"2*g <= {says.conductor.source}", "So @, and Riemann-Roch gives the pole numbers.")

    def cases() -> Iterator[Case]:
        for r, t, h in [(4, 2, 2), (4, 3, 2), (8, 2, 4)] + [(8, 2, 2)] * deep:
            S = r**t // h
            N = len(tower(r, t).places) // h
            start = min(int(says.conductor(S=S, r=r)), N)
            dimension = _subfield_dimension(r, t, h, N - 1)
            has_no_late_gap = dimension - _subfield_dimension(r, t, h, start - 1) == N - start
            facts = {"r": r, "t": t, "S": S, "places": N, "gaps": N - dimension}
            yield Case(says.places(**facts) == N and has_no_late_gap and says.genus(**facts) - facts["gaps"], facts)

    searched = "subfields with $r = 4$ and $8$, by the rank of the functions that the group fixes"
    return partly_proved(proof.evidence(), search(searched, cases()))


@claim(
    "section-4.3/time",
    "The tower's codes can be built in time cubic in their length.",
    "none",
    place="Section 4.3, last sentence",
    credit="Shum, Aleshnikov, Kumar, Stichtenoth and Deolalikar (2001)",
    reference=["Tower", "AGCode"],
)
def tower_time(says: Says, deep: bool) -> Evidence:
    def case(r: int, t: int) -> Case:
        code = ref.AGCode(tower(r, t), r**t * (r - 1) - 1)
        return Case(len(code.generator) - (code.length - genus_of(r, t)), {"r": r, "t": t})

    searched, shapes = _shapes(False)
    return cited("No time was measured: the codes were only built.", search(searched, (case(r, t) for r, t in shapes)))
