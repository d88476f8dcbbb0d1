"""How much of Theorem 1.1 the paper's own means give: Sidon sequences, and its decoders."""

from prmspec.audit.claims.hypotheses import D_AT_LEAST_TWO, EPS_BELOW_ONE, assume_ranges_of_d_and_eps
from prmspec.audit.claims.rates_6 import LARGE_N, PROVED_RATE, SMALL_FIELD
from prmspec.audit.claims.recipes import DIMENSION, FIRST, SECOND
from prmspec.audit.claims.theorem_1_1 import PRINTED_FIELD
from prmspec.audit.claims.theorem_7_3 import LIST_SIZE
from prmspec.audit.claims.theorem_7_4 import SECOND_RADIUS
from prmspec.audit.evidence import Evidence
from prmspec.audit.proofs import Proof
from prmspec.audit.registry import Says, claim, shown

_DECODED = ["theorem-7.3/radius", "theorem-7.3/list-size", "theorem-7.4/radius", "theorem-7.4/list-size"]


@claim(
    "theorem-1.1/ii-radius",
    "The paper's own decoder reaches the radius $@radius$ of Theorem 1.1(ii), if the code is built for $@smaller$.",
    "the field is larger and the rate smaller by constant factors, which the statement allows",
    formulas={"radius": SECOND_RADIUS, "smaller": "eps/10"},
    premises=["theorem-7.4/radius-corrected"],
)
def part_ii_radius(says: Says, deep: bool) -> Evidence:
    reached = says.premise("theorem-7.4/radius-corrected").radius.at(eps=says.smaller.source)
    proof = Proof()
    proof.show(f"eps/100 <= {says.smaller.source}", "Only a constant factor is lost, as @,")
    proof.show(f"{reached.source} >= {says.radius.source}", "and @.")
    return proof.evidence()


@claim(
    "theorem-1.1/corrected",
    r"With the paper's recipe and the least field, Theorem 1.1(i) holds with a square $q = O(@first_field)$ and "
    r"rate $\Omega(@first_rate)$, and part (ii) with $q = O(@second_field)$ and rate $\Omega(@second_rate)$. "
    "The distances, the radii and the list size $O(@size)$ are as printed.",
    f"{shown(D_AT_LEAST_TWO, *SMALL_FIELD.values())}, and {LARGE_N}",
    formulas={
        "first_field": PRINTED_FIELD[FIRST],
        "first_rate": PROVED_RATE[FIRST],
        "second_field": PRINTED_FIELD[SECOND],
        "second_rate": PROVED_RATE[SECOND],
        "size": LIST_SIZE,
    },
    premises=[
        "corollary-6.2/rate-corrected",
        "corollary-6.4/rate-corrected",
        "corollary-6.2/time",
        "corollary-6.4/time",
        "theorem-7.3/parameters",
        "theorem-7.4/parameters",
        *_DECODED,
    ],
)
def corrected(says: Says, deep: bool) -> Evidence:
    proof = Proof(
        "Take the pole orders of corollary-6.2/modular in part (i), and of corollary-6.4/repaired in part (ii). The "
        "distances and the radii are those of Theorems 7.3 and 7.4. The rest follows from the bounds proved there.",
        checked="little",
    )
    parts = [(FIRST, says.first_field, says.first_rate), (SECOND, says.second_field, says.second_rate)]
    for corollary, field, rate in parts:
        small_field = SMALL_FIELD[corollary]
        size, constant = ("r**2", 49) if corollary is FIRST else ("q", 13)
        proved_rate = says.premise(corollary.id("rate-corrected")).rate
        list_size = says.premise(corollary.theorem_id("list-size")).size
        proof.restart()
        proof.show(f"{proved_rate.source} >= {rate.source}", f"In part ({corollary.numeral.lower()}) the rate is @,")
        proof.show(f"{list_size.source} <= {says.size.source}", "and the list size @.")
        proof.assume(small_field, "eps", "As @,", ratio=True)
        proof.show(f"{size} <= {constant}*({field.source})", "the field has @ elements.")
    return proof.evidence()


@claim(
    "theorem-1.1/restored",
    r"In characteristic two, Sidon sequences on other curves have the printed dependence on $\varepsilon$: there are "
    r"codes as in Theorem 1.1(i) of rate $\Omega(@first_rate)$, and as in (ii) of rate $\Omega(@second_rate)$.",
    "$r$ is a power of two with $@large_field$ and $@small_field$; $q = r^2$ in (i), and $q = r$ in (ii); "
    f"{shown(D_AT_LEAST_TWO, EPS_BELOW_ONE)}, and {LARGE_N}",
    formulas={
        "first_rate": "eps/(d*factorial(d))",
        "second_rate": "eps**2/(d**2*factorial(d))",
        "large_field": "r >= 6*d/eps + 1",
        "small_field": "r <= 13*d/eps",
    },
    premises=[
        "section-4.3/even-curves",
        "section-4.1/riemann-roch",
        "lemma-3.2/modular",
        "lemma-3.2/size-corrected",
        "lemma-6.1/dimension",
        "lemma-6.1/distance",
        "lemma-6.3/product",
        "corollary-6.2/binomial",
        "lemma-7.1/johnson",
        "lemma-7.1/decoder",
        "theorem-7.4/radius",
    ],
)
def restored(says: Says, deep: bool) -> Evidence:
    curves = says.premise("section-4.3/even-curves")
    proof = Proof(
        "Take the curve of section-4.3/even-curves for the number $M$, and $S(r-1)$ of its places. Move each term of "
        "Lemma 3.2's sequence, by a multiple of $M$, to the first such number from $2g$ on.",
        checked="little",
    )
    proof.assume(curves.genus, "g", "As @,")
    proof.assume(curves.enough.at(K="M"), "S", "and @,")
    proof.assume(says.large_field, "r", "and @,")
    proof.show("d*(2*g + M)/(S*(r-1)) <= eps/2", "the degree is a fraction @ of the places,")
    proof.show("d/r <= eps/4", "and @. So the distances, radii and list sizes follow as in Theorems 7.3 and 7.4.")

    proof.restart()
    assume_ranges_of_d_and_eps(proof)
    least, most = says.large_field.sides[1], says.small_field.sides[1]
    proof.show(f"2*({least.source}) <= {most.source}", "So @, and there is such a power of two.")

    proof.restart()
    proof.let("K", DIMENSION, "Now use @,")
    proof.assume(says.premise("corollary-6.2/binomial").bound, DIMENSION.source, "with @,")
    proof.assume(curves.small.at(K="M"), "S", "and @,", ratio=True)
    proof.assume(says.premise("lemma-3.2/size-corrected").large, "M", "and @ for large $n$,", ratio=True)
    proof.assume(says.small_field, "r", "and @.", ratio=True)
    proof.show(f"K/(S*r) >= ({says.first_rate.source})/52", "The rates are above @,")
    proof.show(f"K/(S*r**2) >= ({says.second_rate.source})/676", "and @.")
    return proof.evidence()
