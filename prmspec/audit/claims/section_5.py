"""Section 5: multiplication friendly pairs."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement, product

import numpy as np

from prmspec import reference as ref
from prmspec.audit.claims import recheck
from prmspec.audit.claims.hypotheses import D_AT_LEAST_TWO
from prmspec.audit.claims.samples import oracle_field, prime_powers
from prmspec.audit.evidence import Case, Evidence, Facts, cited, search
from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import SLIP, Says, claim, shown
from prmspec.schoolbook.fields import GF, Array
from prmspec.schoolbook.linear import rank, systematic
from prmspec.schoolbook.polynomials import factor, products, remainder
from prmspec.spec_tests.oracles.lists import minimum_distance

_SHAPE = Formula("d*(k-1) < m <= q")
_LONG_ENOUGH = Formula(f"m >= {_SHAPE.sides[0].source} + 1")
_K_AT_LEAST_ONE = Formula("k >= 1")
_LEMMA_5_2 = rf"$d \ge 2$ and ${_SHAPE}$"
_SOURCES = "Chudnovsky and Chudnovsky; Guruswami and Xing, as the paper cites them. The paper gives a proof"


def _irreducible(F: GF, k: int) -> list[Array]:
    monic = (np.array([*low, 1]) for low in product(range(F.q), repeat=k))
    return [Q for Q in monic if factor(F, Q) is None]


@cache
def _ranks_of_all_pairs(top: int) -> list[Facts]:
    """For k = 2, pi is fixed by pi(x). A psi exists just if the products of a basis obey the residues' relations."""
    found = []
    for q, d in product(prime_powers(2, top), (2, 3)):
        F = oracle_field(ref.field_of_order(q))
        residues = remainder(F, np.eye(d + 1, dtype=np.int64), _irreducible(F, 2)[0])
        for m in (2, 3, 4):
            for image in product(range(q), repeat=m):
                powers = F.powers(np.array(image), d + 1)
                if rank(F, np.hstack([powers, residues])) == rank(F, powers):
                    found.append({"q": q, "d": d, "k": 2, "pi(x)": image, "rank": rank(F, powers[:2])})
    return found


@claim(
    "lemma-5.1",
    r"In a multiplication friendly pair, $\pi$ is injective: its image has dimension $@dimension$.",
    r"$\pi(1) = (1,\dots,1)$, and $\psi$ turns $d$-fold products back",
    formulas={"dimension": "k"},
    place="Lemma 5.1",
    credit=_SOURCES,
    checks=["mfp.construct/injective"],
)
def injective(says: Says, deep: bool) -> Evidence:
    top = 7 if deep else 4

    def of_lemma_5_2(shape: Facts) -> Facts:
        F, pair = _pair(**shape)
        return shape | {"rank": rank(F, pair.pi.T)}

    described, shapes = _shapes(deep)
    searched = rf"every $\pi$ that has a $\psi$, for $k = 2$, $m \le 4$, $d \le 3$, $q \le {top}$"
    pairs = [*_ranks_of_all_pairs(top), *map(of_lemma_5_2, shapes)]
    cases = (Case(pair["rank"] == says.dimension(**pair), pair) for pair in pairs)
    return search(f"{searched}; and the pair of Lemma 5.2 for {described}", cases)


@cache
def _shapes(deep: bool) -> tuple[str, list[Facts]]:
    top = 11 if deep else 7
    shapes = []
    for q in prime_powers(2, top):
        for d, k, m in product((2, 3, 4), (1, 2, 3, 4), range(1, q + 1)):
            if _SHAPE.holds(q=q, d=d, k=k, m=m):
                shapes.append({"q": q, "d": d, "k": k, "m": m})
    return rf"every $(d,k,m)$ with $d, k \le 4$ and $q \le {top}$", shapes


@cache
def _pair(q: int, d: int, k: int, m: int) -> tuple[GF, ref.Pair]:
    field = ref.field_of_order(q)
    return oracle_field(field), ref.friendly_pair(field, d, k, m)


@claim(
    "lemma-5.2/identity",
    r"Evaluation, and interpolation modulo $Q$, form a $(@factors, k, m)_q$ multiplication friendly pair.",
    _LEMMA_5_2,
    formulas={"factors": "d"},
    place="Lemma 5.2",
    credit=_SOURCES,
    reference=["friendly_pair"],
    checks=["mfp.construct/identity"],
)
def pair_identity(says: Says, deep: bool) -> Evidence:
    def case(shape: Facts) -> Case:
        F, pair = _pair(**shape)
        factors = int(says.factors(**shape))
        residues = remainder(F, np.eye(factors * (shape["k"] - 1) + 1, dtype=np.int64), pair.extension.modulus)
        degrees = [sum(exponents) for exponents in combinations_with_replacement(range(shape["k"]), factors)]
        turned_back = F.product(products(F, pair.pi.T, factors), pair.psi.T)
        return Case((pair.pi[:, 0] == 1).all() and (turned_back == residues[degrees]).all(), shape)

    searched, shapes = _shapes(deep)
    return search(searched, map(case, shapes))


@claim(
    "lemma-5.2/distance",
    r"The $d$-th power code of that pair has distance at least $@distance$.",
    _LEMMA_5_2,
    formulas={"distance": "m - d*(k-1)"},
    place="Lemma 5.2",
    credit=_SOURCES,
    reference=["friendly_pair"],
    checks=["mfp.construct/power-distance"],
)
def power_distance(says: Says, deep: bool) -> Evidence:
    searched, shapes = _shapes(deep)

    def cases() -> Iterator[Case]:
        for shape in shapes:
            F, pair = _pair(**shape)
            rows, pivots = systematic(F, products(F, pair.pi.T, shape["d"]), list(range(shape["m"])))
            if exact := minimum_distance(F, rows[: len(pivots)]):
                yield Case(exact == says.distance(**shape), {**shape, "distance": exact})

    return search(f"{searched}, where it is exactly that", cases())


@claim(
    "lemma-5.2/injective-step",
    r"$\pi$ is injective because $@room$.",
    _LEMMA_5_2,
    formulas={"room": "k < m"},
    place="Proof of Lemma 5.2, second paragraph",
    step=True,
    severity=SLIP,
    corrected_by="lemma-5.2/injective-step-corrected",
    witness="The hypothesis allows $q = #q$, $d = #d$, $k = #k$ and $m = #m$.",
)
def injective_step(says: Says, deep: bool) -> Evidence:
    searched, shapes = _shapes(deep)
    cases = (Case(says.room.margin(**shape), shape) for shape in shapes)
    return search(searched, cases, recheck.k_not_below_m, "It fails only in the trivial case $k = m = 1$.")


@claim(
    "lemma-5.2/injective-step-corrected",
    "$@room$, which is enough.",
    f"{shown(D_AT_LEAST_TWO, _K_AT_LEAST_ONE)}, and for whole numbers ${_SHAPE}$ means ${_LONG_ENOUGH}$",
    formulas={"room": "k <= m"},
    step=True,
)
def injective_step_corrected(says: Says, deep: bool) -> Evidence:
    proof = Proof(checked="all")
    proof.assume(_LONG_ENOUGH, "m")
    proof.assume(D_AT_LEAST_TWO, "d")
    proof.assume(_K_AT_LEAST_ONE, "k")
    proof.show(says.room)
    return proof.evidence()


@claim(
    "lemma-5.2/time",
    "The pair is built in polynomial time.",
    _LEMMA_5_2,
    place="Lemma 5.2",
    credit="known methods for finding an irreducible polynomial",
    reference=["friendly_pair"],
)
def pair_time(says: Says, deep: bool) -> Evidence:
    def cases() -> Iterator[Case]:
        for q, k in product((2, 3, 4, 5), range(1, 7)):
            if q**k <= 125:
                found = len(_irreducible(oracle_field(ref.field_of_order(q)), k))
                yield Case(2 * k * found - q**k, {"q": q, "k": k, "irreducible": found})

    sample = search(r"that one monic $Q$ in $2k$ is irreducible, for $q^k \le 125$", cases())
    return cited("All is linear algebra but for finding an irreducible $Q$.", sample)
