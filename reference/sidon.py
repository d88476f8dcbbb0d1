"""Section 3: Sidon sequences."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations_with_replacement
from math import ceil, comb, isqrt

from sympy import nextprime

from prmspec.reference import plain_limits
from prmspec.reference.algebra.elements import vector
from prmspec.reference.algebra.extensions import ExtensionElement, extension_field
from prmspec.reference.algebra.fields import field_of_order
from prmspec.reference.errors import InvalidInput, require, within
from prmspec.reference.seam import has_twin

MAX_DEGREE = 1024
MAX_TERMS = 2 * 10**7
MAX_LOGARITHM_WORK = 2**44

Collision = tuple[list[int], list[int]]


def require_n_and_d(n: int, d: int) -> None:
    """The numbers of variables and the degrees that the reference takes."""
    require(n >= 1, f"n must be at least 1, and is {n}")
    require(d >= 1, f"d must be at least 1, and is {d}")
    within(d, MAX_DEGREE, "the degree d")
    within(n, MAX_TERMS, "n")


def sidon_collision(a: Sequence[int], d: int) -> Collision | None:
    """Definition 2: distinct I, J of weight at most d with sum i_k a_k = sum j_k a_k. None if a is d-Sidon.

    The paper has d >= 2. The same definition serves for d = 1.

    >>> sidon_collision([1, 2, 4], 2)
    ([0, 1, 0], [2, 0, 0])
    """
    n = len(a)
    require_n_and_d(n, d)
    require(min(a) >= 0, "a Sidon sequence has no negative terms")
    within(d * comb(n + d, d), MAX_TERMS, "the number of terms in all sums, d C(n+d, d),")
    return first_collision(a, d)


@has_twin("sidon.first_collision")
def first_collision(a: Sequence[int], d: int) -> Collision | None:
    """Go through all sums of at most d terms, until one comes up again."""
    n = len(a)
    plain_limits.guard_sidon_test(n, d)
    seen: dict[int, tuple[int, ...]] = {}
    for weight in range(d + 1):
        for indices in combinations_with_replacement(range(n), weight):
            total = sum(a[k] for k in indices)
            if total in seen:
                return _vector_of(seen[total], n), _vector_of(indices, n)
            seen[total] = indices
    return None


def _vector_of(indices: Sequence[int], n: int) -> list[int]:
    """The paper's I = (i_1, ..., i_n) for a sum that takes a_k once for each k in the list. wt(I) is its length."""
    return [indices.count(k) for k in range(n)]


def require_sidon(a: Sequence[int], d: int) -> None:
    """Refuse a sequence that is not d-Sidon, and show two equal sums."""

    def written(counts: list[int]) -> str:
        terms = [str(a_k) for a_k, i_k in zip(a, counts, strict=True) for _ in range(i_k)]
        return " + ".join(terms) or "the empty sum"

    if collision := sidon_collision(a, d):
        raise InvalidInput(f"the sequence is not {d}-Sidon: {written(collision[0])} = {written(collision[1])}")


def sidon_shift(a: Sequence[int], d: int, M: int) -> list[int]:
    """Lemma 3.1: if a is d-Sidon and M > max a, then a + dM is d-Sidon."""
    require_sidon(a, d)
    require(max(a) < M, f"Lemma 3.1 needs M > {max(a)}, and M is {M}")
    return _shifted(a, d, M)


def _shifted(a: Sequence[int], d: int, M: int) -> list[int]:
    return [a_i + d * M for a_i in a]


def least_prime_from(n: int) -> int:
    """The p of Lemma 3.2: the smallest prime p >= n."""
    return int(nextprime(n - 1))  # the first that is greater than n - 1


def sidon_bound(n: int, d: int) -> int:
    """The M of Lemma 3.2."""
    require_n_and_d(n, d)
    p = least_prime_from(n)
    return int(p ** (d + 1) - 1) // (p - 1)


def sidon_sequence(n: int, d: int) -> list[int]:
    """Lemma 3.2: a d-Sidon sequence of n terms below M, in rising order."""
    M = sidon_bound(n, d)
    p = least_prime_from(n)
    within(n * p ** (d + 1), MAX_LOGARITHM_WORK, "the work for the discrete logarithms, n p^(d+1),")
    F_p = field_of_order(p)
    alpha = vector(F_p, range(n))
    K = extension_field(F_p, d + 1, primitive=True)  # GF(p^(d+1)) = F_p[x]/(Q), with Q found by trying
    gamma = K(K.x)  # a primitive element
    ell = logarithms(gamma, p ** (d + 1) - 1, [gamma + alpha_i for alpha_i in alpha])
    c = [ell_i % M for ell_i in ell]
    return sorted(c)


@has_twin("sidon.logarithms")
def logarithms(gamma: ExtensionElement, order: int, targets: Sequence[ExtensionElement]) -> list[int]:
    """For each target, the ell < order with gamma^ell = target, by Shanks's baby steps and giant steps."""
    stride = isqrt(order * len(targets))  # then the giant steps of all the targets are as many as the baby steps
    plain_limits.guard_logarithms(stride, gamma.ring.k)
    baby_steps = {}
    power = gamma.one()
    for exponent in range(stride):
        baby_steps[power] = exponent
        power *= gamma
    giant_step = gamma ** (-stride % order)  # gamma^(-stride), since gamma^order = 1
    found = []
    for target in targets:
        skipped = 0
        rest = target  # always target / gamma^skipped
        while rest not in baby_steps:
            rest *= giant_step
            skipped += stride
        found.append((skipped + baby_steps[rest]) % order)
    return found


def sidon_in_interval(n: int, d: int, at_least: int = 0) -> list[int]:
    """Corollary 3.3: a d-Sidon sequence in [dM, (d+1)M), which is that of Lemma 3.2, shifted as in Lemma 3.1.

    Lemma 3.1 allows any larger M too. The repair of Corollary 6.2 takes the least with dM >= `at_least`.
    """
    c = sidon_sequence(n, d)
    M = sidon_bound(n, d)
    if d * M < at_least:
        M = ceil(Fraction(at_least, d))
    return _shifted(c, d, M)
