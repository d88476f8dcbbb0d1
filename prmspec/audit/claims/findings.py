"""What the verdicts add up to: the conclusion, and the few root causes behind all faults but the slips."""

from collections.abc import Sequence
from typing import NamedTuple

from prmspec.audit.claims.rates_6 import PRINTED_RATE, PROVED_RATE
from prmspec.audit.claims.recipes import FIRST, SECOND
from prmspec.audit.claims.theorem_1_1 import IMPROVED_RATE
from prmspec.audit.claims.theorem_7_4 import SECOND_RADIUS, SOFT_RADIUS

PAPER = "Efficiently list-decodable punctured Reed-Muller codes"
AUTHORS = "Guruswami, Jin and Xing"
VERSION = (
    "arXiv:1508.00603, in the revision that ends by thanking two referees. "
    "The journal version (IEEE Transactions on Information Theory, 2017, DOI 10.1109/TIT.2017.2692212) has the same "
    "rates, radii and field sizes in its abstract. We have not seen its body, which may differ."
)
STATEMENTS = """
    theorem-1.1 abstract section-1 section-2 proposition-2.1 lemma-3.1 section-3 lemma-3.2 corollary-3.3
    section-4.1 section-4.2 section-4.3 lemma-5.1 lemma-5.2 lemma-6.1 corollary-6.2 example-1
    section-6.2 lemma-6.3 corollary-6.4 example-2 section-7 lemma-7.1 lemma-7.2 theorem-7.3 theorem-7.4
""".split()  # noqa: SIM905
THEOREM_1_1 = {
    "Part (i) as printed, where $q$ is an even square": "theorem-1.1/i",
    "Part (ii) as printed, where $q$ is even": "theorem-1.1/ii",
    "Both parts with $d$ in place of $d!$, where $q$ is even": "theorem-1.1/improved",
    "Codes with rates of that order exist where $q$ is odd": "theorem-1.1/odd",
    "They can be built in polynomial time where $q$ is odd": "theorem-1.1/odd-time",
    "Part (i) where $q$ is no square": "theorem-1.1/square",
}
PROOF_OF_THEOREM_1_1 = """
    lemma-6.1/explicit section-4.3/between-levels section-4.3/even-curves theorem-1.1/guarantees theorem-1.1/improved
    section-4.3/elliptic-subgroups section-4.3/elliptic-splitting section-4.3/odd-curves theorem-1.1/odd
    theorem-1.1/tower lemma-6.1/sidon-limit
""".split()  # noqa: SIM905
MAIN_THEOREMS = ("theorem-7.3", "theorem-7.4")
MAIN_PARTS = {"Dimension and distance": "parameters", "Radius": "radius", "List size": "list-size", "Rate": "rate"}


class Conclusion(NamedTuple):
    """It is shown as confirmed only if these claims stand, and those are refuted."""

    headline: str
    text: str
    standing: Sequence[str]
    refuted: Sequence[str] = ()


CONCLUSIONS = [
    Conclusion(
        "Theorem 1.1 stands, and with better rates than it states.",
        "One linear system in place of the Sidon sequence, on a curve of the right size, gives explicit codes of rate "
        rf"${IMPROVED_RATE[FIRST]}$ and ${IMPROVED_RATE[SECOND]}$, where the theorem promises "
        rf"$\Omega({PRINTED_RATE[FIRST]})$ and $\Omega({PRINTED_RATE[SECOND]})$. All else in the two "
        "constructions is the authors' own. This is for even $q$, which is a square in part (i). For odd $q$ such "
        "codes exist too, with other constants, but we have not bounded the time to build them.",
        ["theorem-1.1/i", "theorem-1.1/ii", "theorem-1.1/improved", "theorem-1.1/odd"],
    ),
    Conclusion(
        "The approach is sound.",
        "The two constructions (Lemmas 6.1 and 6.3) hold, and so do the parameters of both examples.",
        ["lemma-6.1/dimension", "lemma-6.1/distance", "lemma-6.3", "example-1/parameters", "example-2/parameters"],
    ),
    Conclusion(
        "Theorems 7.3 and 7.4 have the printed distance, radius and list size.",
        "Their proofs need repair: the tower often lacks the functions that they ask for, and Lemma 7.1 is false as "
        "stated. Other pole orders on the same curve get round both. The proof of Theorem 7.4 gives its radius "
        r"only with a constant factor before $\varepsilon^{1/3}$. Theorem 1.1 allows such a factor, and another "
        "decoder needs none.",
        [
            *(f"{theorem}/{part}" for theorem in MAIN_THEOREMS for part in ("parameters", "radius", "list-size")),
            "theorem-1.1/ii-radius",
        ],
        ["corollary-6.2/functions-exist", "lemma-7.1/small-field", "lemma-7.1/list-size", "theorem-7.4/radius-step"],
    ),
    Conclusion(
        "Only the printed recipe falls short of the rates.",
        "With the parameters of Corollaries 6.2 and 6.4, the least field and large $n$, it guarantees "
        rf"$\Omega({PROVED_RATE[FIRST]})$ in place of "
        rf"$\Omega({PRINTED_RATE[FIRST]})$, and "
        rf"$\Omega({PROVED_RATE[SECOND]})$ in place of $\Omega({PRINTED_RATE[SECOND]})$. "
        r"In characteristic two, Sidon sequences on the curves between the tower's levels have the printed dependence "
        r"on $\varepsilon$.",
        ["theorem-1.1/corrected", "theorem-1.1/restored"],
        ["corollary-6.2/rate", "corollary-6.4/rate"],
    ),
    Conclusion(
        "More is true than is printed.",
        rf"Construction II decodes to ${SOFT_RADIUS}$, which beats ${SECOND_RADIUS}$ for small $\varepsilon$. And "
        "in the cases tried, random functions in place of the Sidon sequence give a far better rate than the recipe, "
        "though we have no proof that they always do.",
        ["theorem-7.4/radius-soft", "lemma-6.1/generic"],
    ),
]


class Cause(NamedTuple):
    id: str
    title: str
    explanation: str
    witnesses: Sequence[str]
    repairs: Sequence[str]


CAUSES = [
    Cause(
        "functions",
        "The tower often lacks the functions that Corollaries 6.2 and 6.4 ask for",
        r"The proof needs $dM \ge 2g$, so that every number from $dM$ on is a pole number. But $t$ is rounded up, "
        "which makes the genus larger, and below the genus pole numbers are sparse.",
        ["corollary-6.2/functions-exist"],
        ["corollary-6.2/repaired", "corollary-6.2/modular"],
    ),
    Cause(
        "rate",
        "The recipe's codes are longer than stated",
        r"Rounding $t$ up can cost a factor $r$, which is of order $d/\varepsilon$ at least. Whether it does "
        "depends on $n$: where $dM/2$ lies just below a power of the least $r$, the printed dependence on "
        r"$\varepsilon$ holds. For every $n$, the degree $d(d+1)M$ puts a factor $d(d+1)$ into the length, which the "
        "printed rates leave out. The length also grows with the field, so the printed rates and times are for a field "
        "near the least, which the corollaries do not say.",
        ["corollary-6.2/rate"],
        ["theorem-1.1/improved", "theorem-1.1/corrected", "theorem-1.1/restored"],
    ),
    Cause(
        "lists",
        "Lemma 7.1 says a little more than is true",
        "It leaves the genus out of the radius, and it claims short lists at Johnson's radius itself. Both are "
        "cured by asking that the whole degree lie below Johnson's by a constant factor.",
        ["lemma-7.1/small-field", "lemma-7.1/list-size"],
        ["lemma-7.1/corrected", "theorem-7.3/list-size"],
    ),
    Cause(
        "radius",
        "Theorem 7.4's proof reaches its radius only up to a constant",
        "The product of the printed inner and outer radii falls short of the theorem's, by a constant factor on "
        r"$\varepsilon^{1/3}$. That may be all that the paper means, and it is enough for Theorem 1.1. A decoder that "
        "weights the inner lists reaches the printed radius and more, so the radius stands as printed.",
        ["theorem-7.4/radius-step"],
        ["theorem-7.4/radius-corrected", "theorem-1.1/ii-radius", "theorem-7.4/radius-soft", "theorem-7.4/radius"],
    ),
    Cause(
        "primes",
        "The error term of $M$ ignores the gaps between primes",
        "The next prime can lie more than any constant above $n$. No later result needs the sharper term.",
        ["lemma-3.2/size"],
        ["lemma-3.2/size-corrected"],
    ),
    Cause(
        "random",
        r"Random puncturing can lose a factor $\log q$ in rate",
        "The introduction's estimate follows a typical word, and the distance is that of the lightest. We show the "
        r"loss for $d = 1$, and leave $d \ge 2$ open. This is background, and the constructions do not use it.",
        ["section-1/random-rate"],
        ["section-1/random-rate-corrected"],
    ),
]
