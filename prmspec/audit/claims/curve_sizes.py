"""For each dimension K, a curve whose genus is not much more than K and which has about Kr places.

The paper's tower misses that by a factor r. In characteristic two the fields between its levels do it, and in odd
characteristic a cover that comes from an elliptic curve.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import count, product
from math import ceil, isqrt

import numpy as np
from sympy import primefactors

from prmspec import reference as ref
from prmspec.audit.claims.samples import oracle_field, prime_powers
from prmspec.audit.evidence import Case, Evidence, Facts, cited, proved_and_tried, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim, shown
from prmspec.schoolbook.fields import GF, Array

LARGE_ODD_FIELD = Formula("r >= 49")
_ORDER_IS_WHOLE = Formula("h >= 1")
_ODD = f"$r$ is an odd prime power with ${LARGE_ODD_FIELD}$"


def least_size(K: int, r: int, step: int) -> int:
    """The S of the curve for dimension K: K itself on the line, and otherwise the least power of `step` from K on."""
    return K if r >= K else next(step**j for j in count() if step**j >= K)


_SIZES = (
    "For each $K$ there is an $S$ with $@enough$ and $@small$, and the line or {} with $A$ evaluation places and "
    "genus $g$, where $@places$ and $@genus$."
)
_SIZE_BOUNDS = {"enough": "K <= S", "places": "A >= S*(r - 1)", "genus": "g <= S"}


def _is_least_power(base: str) -> tuple[Formula, Formula]:
    return Formula(f"K <= {base}**t"), Formula(f"{base}**(t - 1) < K")


def _prove_size(says: Says, base: str) -> Proof:
    """The bounds on S, which is the least power of the base from K on."""
    proof = Proof(r"If $K \le r$, take the line and $S = K$.")
    for choice, bound in zip(_is_least_power(base), (says.enough, says.small), strict=True):
        proof.restart()
        proof.let("S", f"{base}**t", "Otherwise @," if bound is says.enough else "With @,")
        proof.assume(choice, "K", "and @,", ratio=True)
        proof.show(bound, "so @.")
    return proof


@claim(
    "section-4.3/even-curves",
    _SIZES.format("a subfield of the tower"),
    f"$r$ is a power of two, and $t$ is the whole number with {shown(*_is_least_power('2'))}",
    formulas={**_SIZE_BOUNDS, "small": "S <= 2*K"},
    premises=["section-4.3/between-levels"],
)
def even_curves(says: Says, deep: bool) -> Evidence:
    between = says.premise("section-4.3/between-levels")
    proof = _prove_size(says, "2")
    proof.assume(between.places.as_bound("A >="), "A", "The subfield for $S$ has @,")
    proof.assume(between.genus.as_bound("g <="), "g", "and @.")
    proof.show(says.places, "So @")
    proof.show(says.genus, "and @.")
    return proof.evidence()


@claim(
    "section-4.3/levels",
    _SIZES.format("a level of the tower"),
    f"$r$ is a prime power, and $t$ is the whole number with {shown(*_is_least_power('r'))}",
    formulas={**_SIZE_BOUNDS, "small": "S <= r*K"},
    premises=["section-4.3/places", "section-4.3/genus-bound"],
)
def levels(says: Says, deep: bool) -> Evidence:
    proof = _prove_size(says, "r")
    proof.assume(says.premise("section-4.3/places").places.as_bound("A + 1 >="), "A", "Level $t$ has @,")
    proof.assume(says.premise("section-4.3/genus-bound").bound.at(g_t="g"), "g", "and @.")
    proof.show(says.places, "So @")
    proof.show(says.genus, "and @.")
    return proof.evidence()


def _points(F: GF, a: int, b: int) -> tuple[Array, Array]:
    """The x and the y of the finite points of y^2 = x^3 + ax + b."""
    elements = np.arange(F.q)
    cubic = F.add(F.mul(F.add(F.mul(elements, elements), a), elements), b)
    root = np.full(F.q, -1)
    root[F.mul(elements, elements)] = elements
    x = np.flatnonzero(root[cubic] >= 0)
    y = root[cubic[x]]
    return np.concatenate([x, x[y > 0]]), np.concatenate([y, F.neg(y[y > 0])])


def _is_smooth(p: int, a: int, b: int) -> bool:
    return (4 * a**3 + 27 * b**2) % p != 0


def _hasse_interval(r: int) -> range:
    return range(r + 1 - isqrt(4 * r), r + 2 + isqrt(4 * r))


@cache
def _group_orders(p: int) -> set[int]:
    F = oracle_field(ref.field_of_order(p))
    return {len(_points(F, a, b)[0]) + 1 for a, b in product(range(p), repeat=2) if _is_smooth(p, a, b)}


@claim(
    "section-4.3/elliptic-orders",
    r"An elliptic curve over $\mathbb{F}_r$ has $E$ points, where $@low$ and $@high$. Each $E$ in that range occurs, "
    "if the characteristic does not divide $r + 1 - E$.",
    "$r$ is a prime power",
    formulas={"low": "E >= r + 1 - 2*sqrt(r)", "high": "E <= r + 1 + 2*sqrt(r)"},
    credit="Hasse's bound, and the theorem of Deuring and Waterhouse (1969)",
)
def elliptic_orders(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for r in [5, 7, 13, 23] + [53] * deep:
            for E in range(1, 2 * r + 2):
                is_allowed = says.low.holds(E=E, r=r) and says.high.holds(E=E, r=r)
                occurs = E in _group_orders(r)
                yield Case(occurs == is_allowed or (is_allowed and (E - 1) % r == 0), {"r": r, "E": E})

    return cited("", search("the points of every curve over some prime fields", cases()))


def _subgroup_order(r: int, H: Fraction) -> tuple[int, int]:
    """The h of the argument below, and the order of the group that has it as a subgroup."""
    [p] = primefactors(r)
    c = ceil(H) if r >= H * H else r // H
    E = next(E for E in _hasse_interval(r) if E % c == 0 and (r + 1 - E) % p)
    return (c if r >= H * H else E // c), E


@claim(
    "section-4.3/elliptic-subgroups",
    rf"Some elliptic curve over $\mathbb{{F}}_r$ has a group of $h$ rational points, where ${_ORDER_IS_WHOLE}$, "
    "$@low$ and $@high$.",
    rf"{_ODD}, and $1 \le H < r$",
    formulas={"low": "h >= H/2", "high": "h <= 3*H"},
    premises=["section-4.3/elliptic-orders"],
    step=True,
)
def elliptic_subgroups(says: Says, deep: bool) -> Evidence:
    top = 1499 if deep else 125

    def cases() -> Iterator[Case]:
        for r in (r for r in prime_powers(49, top) if r % 2):
            small = [Fraction(k, 2) for k in range(2, 2 * isqrt(r) + 2)]
            for H in small + [Fraction(r, c) - less for c in (2, 3, 5) for less in (0, -1)] + [Fraction(r - 1)]:
                h, E = _subgroup_order(r, H)
                facts = {"r": r, "H": H, "h": h, "E": E}
                yield Case(E % h == 0 and min(says.low.margin(**facts), says.high.margin(**facts)), facts)

    hasse = says.premise("section-4.3/elliptic-orders")
    proof = Proof(
        r"For $c \le 2\sqrt{r}$, the range of orders holds two consecutive multiples of $c$. If the characteristic "
        "divided $r + 1 - E$ for both, it would divide $c$, then $E$, and so 1. So one is the order $E$ of a curve, "
        r"whose group has a subgroup of each order that divides $E$. If $H \le \sqrt{r}$, take "
        r"$h = c = \lceil H \rceil$. Otherwise take $c = \lfloor r/H \rfloor$ and $h = E/c$.",
        checked="little",
    )
    proof.show(says.low.at(h="H"), "In the first case $h$ lies from $H$ to $2H$, and @")
    proof.show(says.high.at(h="2*H"), "and @.")
    for c, order, bound in [("r/H", hasse.low, says.low), ("r/(2*H)", hasse.high, says.high)]:
        proof.restart()
        proof.let("h", f"E/({c})", "In the second, the extreme @,")
        proof.assume(order, "E", "with @")
        proof.assume(LARGE_ODD_FIELD, "r", "and @,", ratio=True, roots=2)
        proof.show(bound, "has @.")
    searched = f"odd prime powers from 49 to {top:,}, with $H$ small and large"
    return proved_and_tried(proof.evidence(), lambda: search(searched, cases()))


def _sums(F: GF, a: int, x: Array, y: Array, point: tuple[int, int]) -> tuple[Array, Array]:
    """Each (x, y) plus one point, on y^2 = x^3 + ax + b. None of them is the negative of that point."""
    x_0, y_0 = point
    doubles = x == x_0
    rise = np.where(doubles, F.add(F.mul(3, F.mul(x, x)), a), F.sub(y, y_0))
    run = np.where(doubles, F.add(y, y), F.sub(x, x_0))
    slope = F.mul(rise, F.power(run, F.q - 2))
    x_sum = F.sub(F.mul(slope, slope), F.add(x, x_0))
    return x_sum, F.sub(F.mul(slope, F.sub(x, x_sum)), y)


@cache
def _splitting(p: int, a: int, b: int) -> Facts:
    """Count the values of u in GF(p) that have 2h points over GF(p^2), for the cyclic group of one rational point.

    By Velu's formula, u(P) is the sum of the x-coordinates of the P + Q over the group, up to a constant.
    """
    F = oracle_field(ref.field_of_order(p * p))  # its elements below p are those of GF(p)
    x, y = _points(F, a, b)
    first = np.flatnonzero((x < p) & (y < p) & (y > 0))[0]
    generator = (int(x[first]), int(y[first]))
    multiples = [(x[[first]], y[[first]])]
    while len(multiples) == 1 or multiples[-1][0] != generator[0]:
        multiples.append(_sums(F, a, *multiples[-1], generator))
    h = len(multiples) + 1
    outside = ~np.isin(x, [multiple[0] for multiple in multiples])
    x, y = x[outside], y[outside]
    u = x
    for _ in range(h - 1):
        x, y = _sums(F, a, x, y, generator)
        u = F.add(u, x)
    fibres = Counter(u.tolist())
    return {"r": p, "a": a, "b": b, "h": h, "c": sum(fibres[value] == 2 * h for value in range(1, p))}


@claim(
    "section-4.3/elliptic-splitting",
    r"Divide such a curve by that group, and let $u$ be the $x$-coordinate of the quotient. Then $c$ non-zero values "
    r"of $u$ in $\mathbb{F}_r$ each have $2h$ points over $\mathbb{F}_{r^2}$, where $@enough$.",
    _ODD,
    formulas={"enough": "c >= r/4"},
    premises=["section-4.3/elliptic-orders"],
    step=True,
)
def elliptic_splitting(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        "Take a value whose two points on the quotient are conjugate. Above it, Frobenius takes each point $P$ to "
        "$a - P$, for some $a$ in the group. So the square of Frobenius fixes $P$. Of the $r$ values, at most three "
        "have one point, and the others with a rational point have two. The quotient has $E$ points.",
        checked="little",
    )
    proof.let("c", "r - 3 - (E - 4)/2 - 1", "Leaving out zero, @ at worst.")
    proof.assume(says.premise("section-4.3/elliptic-orders").high, "E", "We have @")
    proof.assume(LARGE_ODD_FIELD, "r", "and @.", ratio=True, roots=2)
    proof.show(says.enough)
    curves = [(53, 1, 1), (53, 2, 7)] + [(61, a, 1) for a in range(1, 9)] * deep
    cases = (Case(says.enough.margin(**facts), facts) for facts in (_splitting(*curve) for curve in curves))
    searched = r"curves $y^2 = x^3 + ax + b$, with all their points over $\mathbb{F}_{r^2}$"
    return proved_and_tried(proof.evidence(), lambda: search(searched, cases, table=True))


@claim(
    "section-4.3/odd-curves",
    r"For each $K$, some curve over $\mathbb{F}_{r^2}$ has $A$ evaluation places and genus $g$, where $@places$ and "
    "$@genus$.",
    f"{_ODD}. The reference does not build these curves",
    formulas={"places": "A >= K*r/4", "genus": "g <= 12*K"},
    premises=[
        "section-4.3/elliptic-subgroups",
        "section-4.3/elliptic-splitting",
        "section-4.1/hurwitz",
        "section-4.3/places",
        "section-4.3/genus-bound",
    ],
)
def odd_curves(says: Says, deep: bool) -> Evidence:
    subgroups = says.premise("section-4.3/elliptic-subgroups")
    proof = Proof(
        r"If $K \le r$, take the line. Otherwise let $r^t \le K < r^{t+1}$. The elliptic curve is a Galois cover of "
        "the $u$-line, of degree $2h$, with four branch points of index two. Put $u = z_1^r + z_1$ in $F_t$, and take "
        "the compositum of the two fields. The pole of $u$ ramifies totally in $F_t$, with the odd index $r^t$. So "
        r"the compositum has degree $2h$ over $F_t$, and a rational place above $P_\infty$. Each non-zero value of $u$ "
        r"in $\mathbb{F}_r$ splits completely in $F_t$.",
        checked="little",
    )
    proof.let("H", "K/r**t", "Take the group for @.")
    proof.let("A", "c*r**t*2*h", "The values that split in both fields give @ places.")
    proof.assume(says.premise("section-4.3/elliptic-splitting").enough, "c", "Here @")
    proof.assume(subgroups.low, "h", "and @.")
    proof.show(says.places)

    proof.restart()
    hurwitz = says.premise("section-4.1/hurwitz").genus.at(h="2*h", g_0="g_t")
    proof.let("D", "4*h*r**t", "The cover of $F_t$ is tame, and its different has degree @ at worst.")
    proof.assume(hurwitz, "g", "By Hurwitz's formula @,")
    proof.assume(says.premise("section-4.3/genus-bound").bound, "g_t", "where @")
    proof.assume(_ORDER_IS_WHOLE, "h", "and @.")
    genus = proof.show("g <= 4*h*r**t")

    proof.restart()
    proof.let("H", "K/r**t", "With @,")
    proof.assume(genus, "g", "from @")
    proof.assume(subgroups.high, "h", "and @")
    proof.show(says.genus, "we get @.")
    return proof.evidence()
