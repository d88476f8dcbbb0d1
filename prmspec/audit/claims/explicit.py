"""One interpolation in place of the Sidon sequence, and why no Sidon sequence can do as well."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import numpy as np

from prmspec import reference as ref
from prmspec.audit.claims.recipes import DIMENSION
from prmspec.audit.claims.samples import curve_name, measured_pole_orders, oracle_curve, tower
from prmspec.audit.claims.section_7_1 import by_interpolation
from prmspec.audit.evidence import Case, Evidence, Facts, partly_proved, search
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim
from prmspec.reference.beyond.between_levels import BetweenLevels
from prmspec.reference.beyond.channel import plant
from prmspec.reference.beyond.explicit import Explicit
from prmspec.schoolbook.linear import rank
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.spec_tests.oracles.lists import minimum_distance


@cache
def explicit_code(curve: ref.Curve, n: int, d: int, places: int | None = None) -> Explicit:
    return Explicit(curve, n, d, places)


@cache
def measured(code: Explicit) -> Facts:
    """The rank, the largest pole order L of the functions, and the genus, all by the oracles.

    A curve of index h between two levels is judged on the level above. There each of its places stands for h
    places, each symbol is repeated h times, and each pole order is h times as large.
    """
    model = oracle_curve(code.curve)
    F = model.F
    h = code.curve.index if isinstance(code.curve, BetweenLevels) else 1
    group = [v for v in range(F.q) if F.power(v, model.r) == v][:h]
    places = np.repeat(code.places, h, axis=0)
    places[:, -1] = F.add(places[:, -1], np.tile(group, code.length))
    if not model.are_places(places).all() or len(np.unique(places, axis=0)) < len(places):
        raise ArithmeticError(f"the code on the {curve_name(code.curve)} does not have distinct places of its curve")
    words = np.repeat(code.points.T, h, axis=1)
    L = -(-max(measured_pole_orders(code.curve, places, words, h * code.pole_bound)) // h)
    g = sum(gap % h == 0 for gap in model.gaps)
    K = rank(F, reed_muller(F, code.points, code.d))
    return {"curve": curve_name(code.curve), "g": g, "n": code.n, "d": code.d, "N": code.length, "K": K, "L": L}


@cache
def is_decoded(code: Explicit, errors: int) -> bool:
    """Whether the reference finds a message whose word the oracles made, and which has so many errors."""
    F = oracle_curve(code.curve).F
    message = [1 + i % (F.q - 1) for i in range(code.dimension)]
    word = F.product([message], reed_muller(F, code.points, code.d))
    received = plant(code.field, word, errors).tolist()
    return message in by_interpolation(code, [[symbol] for symbol in received], errors)


@cache
def _samples(deep: bool) -> list[Facts]:
    def line(q: int) -> ref.Curve:
        return ref.Line(ref.field_of_order(q))

    def hermitian(q: int) -> ref.Curve:
        return ref.Hermitian(ref.field_of_order(q))

    small = [(line(7), 1, 2), (line(11), 2, 2), (line(13), 3, 1), (line(11), 1, 3), (hermitian(9), 2, 2)]
    large = [(line(307), 4, 4), (hermitian(121), 10, 2), (hermitian(49), 5, 3), (tower(8, 2), 10, 2)]
    large += [(tower(4, 3), 2, 2), (tower(7, 2), 3, 3), (BetweenLevels(ref.field_of_order(64), 2, 4), 3, 2)]
    large += [(hermitian(256), 5, 5), (BetweenLevels(ref.field_of_order(64), 3, 4), 14, 2)] * deep
    rows = []
    for shape in small + large:
        code = explicit_code(*shape)
        F = oracle_curve(code.curve).F
        exact = minimum_distance(F, reed_muller(F, code.points, code.d), 10**7) if shape in small else None
        rows.append(measured(code) | {"by the reference": code.distance, "exact distance": exact or "unknown"})
    return rows


@claim(
    "lemma-6.1/explicit",
    "One interpolation can replace the Sidon sequence, on any curve. It gives functions with at most $L$ poles, "
    "where $@poles$, and a code of dimension $K = @dimension$ and distance at least $@distance$.",
    r"$d < q$ and $dL < N$; $L$ is the least number for which $\mathcal{L}(LP_\infty)$ has dimension $K$",
    formulas={"poles": "L <= K + g - 1", "dimension": DIMENSION, "distance": "N - d*L"},
    credit="passing a curve through a hitting set is a known device",
    premises=["section-4.1/riemann-roch", "section-4.2/dimension", "section-4.2/distance"],
    reference=["explicit_plan"],
)
def explicit(says: Says, deep: bool) -> Evidence:
    def case(facts: Facts) -> Case:
        proved = facts["N"] - facts["d"] * facts["L"]
        known = facts["exact distance"] if isinstance(facts["exact distance"], int) else proved
        is_right = facts["K"] == says.dimension(**facts) and facts["by the reference"] == proved <= known
        return Case(is_right and min(says.poles.margin(**facts), known - says.distance(**facts)), facts)

    argument = (
        r"Fix distinct $c_0, \dots, c_d$, and take the $K$ points $u_a = (c_{a_1}, \dots, c_{a_n})$ with "
        r"$a_1 + \cdots + a_n \le d$. No non-zero polynomial $F$ of degree at most $d$ vanishes on them all, since "
        "the products of the $x_i - c_j$ over $j < b_i$ have a triangular matrix of values. There are $K$ places "
        r"$Q_a$ at which a function of $\mathcal{L}(LP_\infty)$ can take any values. Give $f_i$ the value $c_{a_i}$ at "
        r"$Q_a$. Then $F(f_1, \dots, f_n)$ has the value $F(u_a)$ there, so it is not zero, and it has at most $dL$ "
        "zeros."
    )
    searched = "codes on every family of curves, with the oracles' own rank and pole orders"
    dimension = says.premise("section-4.1/riemann-roch").dimension.at(m="L")
    by_goppa = says.premise("section-4.2/distance").distance.at(m="d*L")
    proof = Proof(argument)
    proof.show(f"{by_goppa.source} >= {says.distance.source}", "Goppa's bound gives @.")
    proof.let("K", dimension, "By Riemann-Roch, @ at least,")
    proof.show(says.poles, "so @.")
    return partly_proved(proof.evidence(), search(searched, map(case, _samples(deep)), table=True))


@claim(
    "lemma-6.1/sidon-limit",
    "No Sidon sequence has pole orders that small: its largest term $L$ has $@bound$. For large $n$ that is about "
    r"$2^d/\sqrt{d}$ times the dimension.",
    r"a $d$-Sidon sequence of $n \ge d$ terms",
    formulas={"bound": "d*L + 1 >= binomial(n, d)*binomial(d, floor(d/2))"},
    reference=["sidon_sequence"],
)
def sidon_limit(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for n, d in product(range(2, 9), range(1, 5)):
            if n >= d:
                terms = ref.sidon_sequence(n, d)
                splits = ((chosen, part) for chosen in combinations(terms, d) for part in combinations(chosen, d // 2))
                differences = len({sum(chosen) - 2 * sum(part) for chosen, part in splits})
                shortest = Fraction(differences - 1, d)  # the least L whose range can hold them
                is_least = says.bound.margin(n=n, d=d, L=shortest) == 0
                yield Case(is_least and says.bound.holds(n=n, d=d, L=max(terms)), {"n": n, "d": d})

    argument = (
        r"Choose $d$ terms, give $\lfloor d/2 \rfloor$ of them a minus sign, and add. Two equal results would make "
        "two sums of $d$ terms equal, so all differ. They lie in a range of $dL + 1$ numbers."
    )
    return search(r"the number of such results, for $n \le 8$ and $d \le 4$", cases(), argument=argument)
