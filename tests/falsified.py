"""False versions of the audit's formulas. A claim must lose its verdict to each of them."""

from functools import cache

from mutated_formulas import (
    Values,
    at_least,
    at_most,
    conclusion,
    exactly,
    hypothesis,
    order_at_least,
    order_at_most,
    verdict_with,
)

from prmspec.audit.evidence import FAULTY
from prmspec.audit.registry import CLAIMS

# For each formula of each claim that is proved or tested, and of the cited claims whose samples can notice: its role
# in the claim, and a version that makes the claim false.
FALSIFIED = {
    "section-1/reed-muller": {"distance": (exactly, "1 - d/(q+1)")},
    "section-1/singleton": {"rate": (at_most, "eps/4")},
    "section-1/field-size": {"distance": (hypothesis, "Z <= 2*eps*N"), "field": (at_least, "d**2/eps")},
    "section-1/frequent-values": {"zeros": (conclusion, "Z >= (d + 1)*N/q")},
    "section-1/random-rate-corrected": {
        "length": (hypothesis, "N_prime > 0.01*K*ln(q)/eps"),
        "field": (hypothesis, "d/q <= 2*eps"),
    },
    "section-1/comparison-corrected": {
        "ours": (order_at_most, "eps**2/factorial(d)"),
        "theirs": (order_at_least, "eps*ln(q)"),
    },
    "theorem-1.1/i": {
        "field": (order_at_most, "d"),
        "rate": (order_at_least, "1"),
        "distance": (at_least, "1"),
        "radius": (at_least, "1 + sqrt(eps)"),
        "size": (order_at_most, "eps"),
    },
    "theorem-1.1/ii": {
        "field": (order_at_most, "d"),
        "rate": (order_at_least, "1"),
        "distance": (at_least, "1"),
        "radius": (at_least, "1 + sqrt(eps)"),
        "size": (order_at_most, "eps"),
    },
    "theorem-1.1/guarantees": {
        "distance": (at_least, "1 - eps/2"),
        "first_radius": (at_least, "1 + sqrt(eps)"),
        "second_radius": (at_least, "1 - eps"),
        "size": (at_most, "1"),
    },
    "theorem-1.1/improved": {
        "field": (hypothesis, "r >= d"),
        "first_rate": (at_least, "eps"),
        "second_rate": (at_least, "eps/d"),
        "distance": (at_least, "1 - eps/2"),
        "first_radius": (at_least, "1 + sqrt(eps)"),
        "second_radius": (at_least, "1 - eps"),
        "size": (at_most, "1"),
    },
    "theorem-1.1/odd": {
        "field": (hypothesis, "r >= d"),
        "first_rate": (at_least, "eps"),
        "second_rate": (at_least, "eps/d"),
    },
    "theorem-1.1/tower": {
        "field": (hypothesis, "r >= d"),
        "first_rate": (at_least, "eps/d"),
        "second_rate": (at_least, "eps/d"),
    },
    "theorem-1.1/ii-radius": {"radius": (at_least, "1 - eps**(1/2)"), "smaller": (exactly, "eps/2")},
    "theorem-1.1/corrected": {
        "first_field": (order_at_most, "d/eps"),
        "first_rate": (order_at_least, "1"),
        "second_field": (order_at_most, "d/sqrt(eps)"),
        "second_rate": (order_at_least, "eps**2/factorial(d)"),
        "size": (order_at_most, "eps"),
    },
    "theorem-1.1/restored": {
        "first_rate": (order_at_least, "eps/factorial(d)"),
        "second_rate": (order_at_least, "eps/(d**2*factorial(d))"),
        "large_field": (hypothesis, "r >= d"),
        "small_field": (hypothesis, "r <= d**9/eps**9"),
    },
    "section-2/dimension": {"length": (exactly, "q**n - 1"), "dimension": (exactly, "binomial(n+d-1, d)")},
    "lemma-3.1": {"shift": (at_most, "M"), "large": (hypothesis, "M > A/3")},
    "section-3/rate-zero": {"size": (order_at_most, "n**d")},
    "lemma-3.2/subfield": {"bound": (exactly, "p**d")},
    "lemma-3.2/sidon": {"order": (at_least, "d + 1"), "bound": (at_most, "p**d/2")},
    "lemma-3.2/prime-gap": {"gap": (order_at_most, "10")},
    "lemma-3.2/modular": {"modulus": (exactly, "p**d")},
    "lemma-3.2/size-corrected": {"error": (order_at_most, "n**(d - 1)"), "large": (conclusion, "M <= 2*n**d/d**2")},
    "corollary-3.3/interval": {"low": (at_least, "d*M + 2"), "high": (at_most, "(d + 1/2)*M")},
    "section-4.1/riemann-roch": {"dimension": (exactly, "m - g + 2"), "start": (at_most, "g")},
    "section-4.1/hurwitz": {"genus": (conclusion, "g == 1 + h*(g_0 - 1) + D")},
    "section-4.2/distance": {"distance": (at_least, "N - m + 1")},
    "section-4.3/places": {"places": (at_least, "r**(t+1)")},
    "section-4.3/genus": {"even": (exactly, "r**t - r**(t/2)"), "odd": (exactly, "(r**((t-1)/2) - 1)**2")},
    "section-4.3/genus-bound": {"bound": (conclusion, "g_t <= r**t - 3*r**(t/2)")},
    "section-4.3/semigroup": {"factor": (exactly, "r + 1"), "conductor": (exactly, "r**t - r**floor(t/2)")},
    "section-4.3/between-levels": {
        "places": (exactly, "S*r"),
        "conductor": (at_most, "S/4"),
        "genus": (at_most, "S/4"),
    },
    "section-4.3/even-curves": {
        "enough": (conclusion, "2*K <= S"),
        "small": (conclusion, "S <= K"),
        "places": (conclusion, "A >= S*r"),
        "genus": (conclusion, "g <= S/4"),
    },
    "section-4.3/levels": {
        "enough": (conclusion, "2*K <= S"),
        "small": (conclusion, "S <= 2*K"),
        "places": (conclusion, "A >= S*r"),
        "genus": (conclusion, "g <= S/4"),
    },
    "section-4.3/elliptic-orders": {
        "low": (conclusion, "E >= r + 1 - sqrt(r)"),
        "high": (conclusion, "E <= r + 1 + sqrt(r)"),
    },
    "section-4.3/elliptic-subgroups": {"low": (conclusion, "h >= 2*H"), "high": (conclusion, "h <= H/3")},
    "section-4.3/elliptic-splitting": {"enough": (conclusion, "c >= r/2")},
    "section-4.3/odd-curves": {"places": (conclusion, "A >= K*r**2"), "genus": (conclusion, "g <= K/12")},
    "lemma-5.1": {"dimension": (exactly, "k - 1")},
    "lemma-5.2/identity": {"factors": (at_least, "d + 1")},
    "lemma-5.2/distance": {"distance": (at_least, "m - d*(k-1) + 1")},
    "lemma-5.2/injective-step-corrected": {"room": (conclusion, "k < m")},
    "lemma-6.1/subcode": {"degree": (at_most, "d*L - 1")},
    "lemma-6.1/dimension": {"dimension": (exactly, "binomial(n+d, n) - 1")},
    "lemma-6.1/distance": {"distance": (at_least, "N - d*L + 1")},
    "lemma-6.1/valuation-corrected": {"valuation": (exactly, "S")},
    "lemma-6.1/explicit": {
        "poles": (conclusion, "L <= K + g - 2"),
        "dimension": (exactly, "binomial(n+2, 2)"),
        "distance": (at_least, "N - L"),
    },
    "lemma-6.1/sidon-limit": {"bound": (conclusion, "d*L + 1 >= n**(d + 1)")},
    "lemma-6.1/generic": {"dimension": (exactly, "binomial(n+d, n) + 1")},
    "corollary-6.2/riemann-roch-step": {"large": (hypothesis, "a >= g")},
    "corollary-6.2/relative-distance": {"dimension": (exactly, "n**d"), "relative": (at_least, "1 - eps/4")},
    "corollary-6.2/binomial": {"bound": (conclusion, "binomial(n+d, n) >= n**d")},
    "corollary-6.2/repaired": {
        "shift": (exactly, "M"),
        "distance": (at_least, "N - d*(d+1)*M"),
        "relative": (at_least, "1 - eps/2"),
        "degree": (conclusion, "m < d*r**t"),
    },
    "corollary-6.2/modular": {"degree": (conclusion, "d*L/N <= eps/3")},
    "corollary-6.2/distance": {"bound": (conclusion, "1 - d*(d+1)*M/N >= 1 - (d+1)/(r-1) >= 1 - eps")},
    "corollary-6.2/overlap": {"outer": (conclusion, "m/N < eps/2")},
    "corollary-6.2/rate-corrected": {"bound": (at_least, "2*K/(d*M*(r-1))"), "rate": (order_at_least, "1")},
    "example-1/figures": {
        "whole_rate": (exactly, "9.7*10**-20"),
        "whole_distance": (exactly, "0.9836"),
        "rate": (exactly, "0.05"),
        "distance": (exactly, "0.636"),
    },
    "example-1/shifted-sidon": {"sequence": (exactly, "[163, 164, 165]"), "order": (at_least, "3")},
    "example-1/curve": {
        "genus": (exactly, "54"),
        "places": (exactly, "1331"),
        "functions": (exactly, "[x**5*y**8]"),
        "orders": (exactly, "[163]"),
    },
    "example-1/parameters": {"size": (exactly, "[1331, 67]"), "distance": (at_least, "846"), "field": (exactly, "11")},
    "example-1/order-bound": {"distance": (exactly, "846")},
    "section-6.2/inner-code": {"parameters": (exactly, "[q, 2, q]")},
    "lemma-6.3": {"size": (exactly, "[L, binomial(n+d, d)]"), "distance": (at_least, "q*L*(1 - d/q)")},
    "lemma-6.3/product": {"size": (exactly, "[L, binomial(n+d, d)]"), "distance": (at_least, "L*(q - d)")},
    "lemma-6.3/short-blocks": {"distance": (at_least, "L*(1 - rho)*(q - d)")},
    "corollary-6.4/outer-step": {"bound": (conclusion, "1 - d*(d+1)*M/L >= 1 - (d+1)*q**t/L")},
    "corollary-6.4/parameters": {"dimension": (exactly, "(n+1)*(n+2)/2"), "relative": (at_least, "1 - d/q")},
    "corollary-6.4/repaired": {
        "shift": (exactly, "M"),
        "distance": (at_least, "N*(1 - d/q)"),
        "relative": (at_least, "1 - eps/2"),
        "degree": (conclusion, "m < d*q**t"),
    },
    "corollary-6.4/distance": {
        "bound": (conclusion, "1 - 2*(d+1)*q**t/L - d/q >= 1 - 2*(d+1)/(q-1) + eps/2 >= 1 - eps")
    },
    "corollary-6.4/overlap": {"outer": (conclusion, "m/L <= eps/4"), "inner": (conclusion, "d/q <= eps/8")},
    "corollary-6.4/rate-corrected": {
        "bound": (at_least, "2*K/(d*M*q*(q-1))"),
        "rate": (order_at_least, "eps**2/factorial(d)"),
    },
    "example-2/parameters": {
        "size": (exactly, "[14641, 65]"),
        "distance": (at_least, "9631"),
        "field": (exactly, "121"),
    },
    "example-2/corrected": {"lemma": (exactly, "9999"), "product": (exactly, "7606")},
    "example-2/light-word": {"polynomial": (exactly, "(x_6 + x_10)*(x_1 + 7*x_10)"), "weight": (exactly, "9629")},
    "section-7/concatenations": {"first": (exactly, "2"), "second": (exactly, "q**2")},
    "lemma-7.1/johnson": {"size": (at_most, "1"), "applies": (hypothesis, "alpha > ell*delta")},
    "lemma-7.1/q-ary-count": {"count": (conclusion, "L*alpha - 1 <= (L - 1)*eps/2")},
    "lemma-7.1/q-ary": {
        "radius": (at_least, "1 - eps"),
        "size": (at_most, "1/eps"),
        "field": (hypothesis, "1/q <= 2*sqrt(eps)"),
    },
    "lemma-7.1/corrected": {
        "radius": (at_least, "1 + sqrt(ell*eps)"),
        "size": (at_most, "ell"),
        "degree": (hypothesis, "m <= eps*N"),
    },
    "lemma-7.1/decoder": {"agreement": (at_most, "m")},
    "lemma-7.2/corrected": {"radius": (hypothesis, "tau < 1 - 1/(ell+1)")},
    "theorem-7.3/parameters": {"dimension": (exactly, "binomial(n+2, 2)"), "relative": (at_least, "1 - eps/4")},
    "theorem-7.3/degree-step": {"bound": (conclusion, "(d*(d+1)*M - g)/N <= 2*(d+1)/(r-1) <= eps/2")},
    "theorem-7.3/positive-m": {"m": (exactly, "d*(d+1)*M - g"), "holds_code": (conclusion, "m >= d*(d+1)*M")},
    "theorem-7.3/radius": {"radius": (at_least, "1 - eps")},
    "theorem-7.3/list-size": {"radius": (at_least, "1 + sqrt(eps)"), "size": (order_at_most, "1")},
    "theorem-7.3/corrected": {"radius": (at_least, "1 - sqrt(eps)"), "size": (at_most, "1")},
    "theorem-7.4/parameters": {"dimension": (exactly, "15"), "relative": (at_least, "1 - eps/8")},
    "theorem-7.4/radius": {"radius": (at_least, "1 - eps**(1/2)")},
    "theorem-7.4/list-size": {"radius": (at_least, "1 + eps**(1/3)"), "size": (order_at_most, "1")},
    "theorem-7.4/through-psi": {"radius": (at_least, "2*(e + 1)*(tau + 1)")},
    "theorem-7.4/inner-hypothesis": {"ell": (hypothesis, "ell <= 1/eps"), "short": (conclusion, "ell**4 <= 2*q/(d+1)")},
    "theorem-7.4/radius-corrected": {"radius": (at_least, "1 - eps**(1/3)")},
    "theorem-7.4/soft-decoder": {"radius": (at_least, "1/2")},
    "theorem-7.4/radius-soft": {
        "radius": (at_least, "1 - 1.2*sqrt(eps)"),
        "small": (hypothesis, "eps < 0.32"),
        "inner": (hypothesis, "d/b <= eps"),
        "outer": (hypothesis, "m/L <= 100*eps"),
    },
    "theorem-7.4/half-distance": {"few": (hypothesis, "2*E <= D*e")},
}

# For refuted claims, a true version, against which the same search or family must find nothing.
MENDED = {
    "lemma-3.2/size": {"error": "n**d"},
    "lemma-5.2/injective-step": {"room": "k <= m"},
    "lemma-6.1/valuation-sign": {"valuation": "-S"},
    "corollary-6.2/genus": {"enough": "d*M <= 2*r**t"},
    "corollary-6.2/functions-exist": {"low": "r**t", "high": "r**t + M"},
    "corollary-6.2/parameters": {"degree": "2*(d+1)*r**t"},
    "corollary-6.2/length": {"length": "n**d/eps**2"},
    "corollary-6.2/rate": {"rate": "eps**2/factorial(d)"},
    "corollary-6.4/rate": {"rate": "eps**3/factorial(d)"},
    "example-2/derivation": {"rho": "486/1331", "inner": "2/11"},
    "lemma-7.1/small-field": {"size": "9**(2*m)"},
    "lemma-7.1/list-size": {"size": "r**4"},
    "lemma-7.2/boundary": {"radius": "1 - 1/(ell+1) - ell*d/(2*q) - 1/100"},
    "theorem-7.4/radius-step": {"radius": "1 - (17/8)*eps**(1/3)"},
}

# Where the names of a claim, or of one formula, depend on each other. Here x_ stands for a free value of x.
WITHIN_HYPOTHESES = {
    "section-1/comparison-corrected": {"d": "2", "eps": "eps_/3"},
    "theorem-1.1/i": {"eps": "0.3*eps_"},
    "theorem-1.1/ii": {"eps": "0.3*eps_"},
    "theorem-1.1/tower": {"r": "r_ + 7"},
    "lemma-3.2/prime-gap": {"n": "n_ + 1"},
    "lemma-3.2/size-corrected": {"n": "n_ + 100"},
    "section-4.2/distance": {"N": "m + N_"},
    "section-4.3/elliptic-splitting": {"r": "r_ + 47"},
    "lemma-5.2/distance": {"m": "d*(k-1) + m_"},
    "lemma-6.1/distance": {"N": "d*L + N_"},
    "lemma-6.1/explicit": {"N": "d*L + N_"},
    ("theorem-7.4/inner-hypothesis", "short"): {"q": "4*(d+1)/eps + q_ - 1", "ell": "rho/eps**(1/3)"},
}

# Changed formulas that keep their verdict and are not weaker, but true. Each follows from one of the formulas here,
# which the claim's own argument gives.
ALSO_TRUE = {
    # The factor ln(q) alone grows without bound.
    ("section-1/comparison-corrected", "theirs"): ["eps/ln(q)"],
    # Johnson's bound is exactly this at the first radius, and smaller at the second.
    ("theorem-1.1/guarantees", "size"): ["2/sqrt(eps) - 1"],
    # A block has at most 4d/eps + 1 points, and that is at most 4.5d/eps, as d >= 2.
    ("theorem-1.1/improved", "second_rate"): ["eps**2/(27*d**2)"],
    ("theorem-1.1/odd", "second_rate"): ["eps**2/(117*d**2)"],
    ("theorem-1.1/tower", "second_rate"): ["eps**2/(9*d**2*(r + 1))"],
    # The code needs at most 26dK/eps places, and the curve has Kr/4.
    ("theorem-1.1/odd", "field"): ["r >= 104*d/eps"],
    # Any constant from (17/8)^3 on will do.
    ("theorem-1.1/ii-radius", "smaller"): ["eps/11", "eps/20"],
    # M/n^d tends to one.
    ("lemma-3.2/size-corrected", "large"): ["M <= 1.5*n**d"],
    # This is the count in the argument, before it is simplified.
    ("section-4.3/elliptic-splitting", "enough"): ["c >= (r - 2*sqrt(r) - 5)/2"],
    # The largest pole order is below (d+1)M', so the degree is smaller by d or more.
    ("corollary-6.2/repaired", "distance"): ["N - d*(d+1)*M_prime + d"],
    ("corollary-6.4/repaired", "distance"): ["N*(1 - 2*(d+1)*q**t/L - d/q) + d"],
    # This is the product of the two distances.
    ("example-2/parameters", "distance"): ["7605"],
    # A non-zero multiple of a word has the same weight.
    ("example-2/light-word", "polynomial"): [f"{c}*(x_6 + x_10)*(x_1 + 8*x_10)" for c in (2, -1)],
    # The inequality holds even without subtracting the genus.
    ("theorem-7.3/degree-step", "bound"): ["d*(d+1)*M/N <= 2*(d+1)/(r-1) <= eps"],
    # The corollary's hypothesis gives 2q/(d+1) > 8/eps.
    ("theorem-7.4/inner-hypothesis", "ell"): ["ell <= sqrt(8/eps)"],
}


@cache
def _values(id, name):
    return Values(**WITHIN_HYPOTHESES.get((id, name), WITHIN_HYPOTHESES.get(id, {})))


def is_true(id, name, source):
    """Whether the claim with this formula follows from the claim as it stands, or from a known stronger one."""
    role, _ = FALSIFIED[id][name]
    stronger = ALSO_TRUE.get((id, name), [])
    try:
        return any(
            role(_values(id, name), known, source) for known in [getattr(CLAIMS[id].says, name).source, *stronger]
        )
    except ZeroDivisionError:
        return False


def survives(id, name, source):
    """A formula that has no value, as with a division by zero or a negative length, gets no verdict."""
    try:
        return verdict_with(id, {name: source}) not in FAULTY
    except (ValueError, TypeError, IndexError, KeyError):
        return False
