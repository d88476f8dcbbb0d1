"""Each witness checked again, hypotheses first, in a few lines of plain Python that import nothing of ours.

A witness is found with the reference and the oracles. If a fault in either had made it up, the same code would
confirm it. So this file has its own arithmetic: integers modulo a prime, GF(p^2) as pairs, and GF(2^k) as a table.
"""

from fractions import Fraction
from itertools import combinations_with_replacement, count, product
from math import comb, factorial, isclose, isqrt, lgamma, log, log1p, log2, sqrt
from typing import Any


def _prime(n: int) -> bool:
    return n > 1 and all(n % k for k in range(2, isqrt(n) + 1))


def _prime_power(n: int) -> bool:
    return sum(n % p == 0 and _prime(p) for p in range(2, n + 1)) == 1


def _sidon_bound(n: int, d: int) -> int:
    p = next(p for p in count(n) if _prime(p))
    return int(p ** (d + 1) - 1) // (p - 1)


def _genus(r: int, t: int) -> int:
    return int((r ** (t // 2) - 1) * (r ** (t - t // 2) - 1))


def _level_two_pole_numbers(r: int, top: int) -> set[int]:
    """The pole numbers of F_2 below `top`, from explicit functions and the genus that the paper prints.

    z_1 has pole order r. Besides a simple pole at P_inf, z_2 has one above each root of z_1^(r-1) + 1, which has
    a zero of order r there. So (z_1^(r-1) + 1) z_2^e has no other pole for e < r, and has pole order r(r-1) + e.
    """
    end = max(top, r * r)
    least = [0] + [r * (r - 1) + e for e in range(1, r)]
    found = {a for start in least for a in range(start, end, r)}
    if end - len(found) != _genus(r, 2):
        raise ArithmeticError("these functions leave more gaps than the genus")
    return {a for a in found if a < top}


def _recipe(r: int, n: int, d: int, M: int, t: int, eps: Fraction, share: int) -> bool:
    """The hypothesis d <= eps (r - 1)/share - 1, with the paper's M and t."""
    chosen = _sidon_bound(n, d) == M and 2 * r ** (t - 1) < d * M <= 2 * r**t
    return _prime_power(r) and d >= 2 and 0 < eps < 1 and d <= eps * (r - 1) / share - 1 and chosen


def genus_step(r: int, n: int, d: int, M: int, t: int, eps: Fraction, **_: Any) -> bool:
    return _recipe(r, n, d, M, t, eps, 2) and t >= 2 and d * M < 2 * _genus(r, t)


def too_few_poles(share: int, r: int, n: int, d: int, M: int, t: int, eps: Fraction, **_: Any) -> bool:
    poles = sum(a >= d * M for a in _level_two_pole_numbers(r, (d + 1) * M))
    return _recipe(r, n, d, M, t, eps, share) and t == 2 and poles < n


def too_little_room(r: int, n: int, d: int, M: int, t: int, eps: Fraction, **_: Any) -> bool:
    room = len(_level_two_pole_numbers(r, d * (d + 1) * M + 1))
    return _recipe(r, n, d, M, t, eps, 2) and t == 2 and room < comb(n + d, d)


def level_one(share: int, r: int, n: int, d: int, M: int, t: int, eps: Fraction, **_: Any) -> bool:
    return _recipe(r, n, d, M, t, eps, share) and t < 2


def lost_factor(r: int, n: int, d: int, M: int, t: int, eps: Fraction, **_: Any) -> bool:
    return _recipe(r, n, d, M, t, eps, 2) and t >= 2 and d * M > r**t


def wrong_sign(r: int, n: int, d: int, M: int, t: int, eps: Fraction, **_: Any) -> bool:
    left = 1 - Fraction(2 * (d + 1) * r**t, r**t * (r - 1)) - Fraction(d, r)
    return _recipe(r, n, d, M, t, eps, 4) and t >= 2 and left < 1 - Fraction(2 * (d + 1), r - 1) + eps / 2


def too_long(share: int, kind: str, r: int, n: int, d: int, M: int, t: int, eps: Fraction, constant: float) -> bool:
    construction = share // 2
    N = r ** (t + construction - 1) * (r - 1)
    promised = n**d if kind == "length" else factorial(d) * comb(n + d, d)
    return _recipe(r, n, d, M, t, eps, share) and isclose(N * eps**construction / promised, constant) and constant > r


def past_a_prime_gap(k: int, n: int, M: int, constant: float) -> bool:
    return _sidon_bound(n, 2) == M and isclose((M - n * n) / n, constant) and constant > k


def random_code_is_light(q: int, n: int, length: int, eps: Fraction, log10_chance: float, **_: Any) -> bool:
    """The expected number of linear forms, up to multiples, with 3/2 times the zeros that the distance allows."""
    zeros = int(eps * length * 3 / 2)
    choices = lgamma(length + 1) - lgamma(zeros + 1) - lgamma(length - zeros + 1)
    expected = (n - 1) * log(q) + choices - zeros * log(q) + (length - zeros) * log1p(-1 / q)
    return q.bit_count() == 1 and Fraction(1, q) == eps / 2 and abs(expected / log(10) + log10_chance) < 0.1 < expected


def their_rate_is_larger(d: int, eps: Fraction, q: int, ratio: float) -> bool:
    theirs = eps / (log(1 / eps) ** 5 * log(q))
    return (
        _prime_power(isqrt(q)) and q == (d / eps) ** 2 and isclose(theirs / (eps / factorial(d)), ratio) and ratio > 1
    )


def not_sidon(sequence: list[int], d: int, **_: Any) -> bool:
    sums = [sum(terms) for terms in combinations_with_replacement([0, *sequence], d)]
    return len(set(sums)) < len(sums)


def shift_too_small(sequence: list[int], shifted: list[int], d: int, M: int, **_: Any) -> bool:
    return shifted == [a + d * M for a in sequence] and not max(sequence) < M


def k_not_below_m(q: int, d: int, k: int, m: int) -> bool:
    return _prime_power(q) and d >= 2 and d * (k - 1) < m <= q and not k < m


def valuation_sign(curve: str, exponents: list[int], stated: int, **facts: Any) -> bool:
    """On the line, with f = x^a and the local parameter t = 1/x, the function f^i is t^(-ia)."""
    valuation = -sum(i * a for i, a in zip(exponents, facts["pole orders"], strict=True))
    return curve.startswith("line") and stated != valuation


def other_numbers(printed_rho: Fraction, printed_inner: Fraction, **_: Any) -> bool:
    return printed_rho != Fraction(2 * 243, 11**3) and printed_inner != Fraction(2, 11)


def list_is_exponential(r: int, t: int, eps: Fraction, m: int, radius: int, log2_mean_list: float) -> bool:
    """Over all received words, the mean list is the size of the code times the chance to lie within the radius."""
    q, N = r * r, r**t * (r - 1)
    outside = sum(comb(N, a) * (q - 1) ** (N - a) for a in range(N - radius))
    found = (m + 1) * log2(q) + log2(1 - Fraction(outside, q**N))
    allowed = 0 < m <= eps * N and m + _genus(r, t) < N and (N - radius) ** 2 >= eps * N * N
    return allowed and isclose(found, log2_mean_list) and found > m


def _binary_field(q: int) -> list[int]:
    """The powers of a generator of GF(q), where q is a power of two. Adding is exclusive or."""
    for modulus in range(q + 1, 2 * q, 2):
        powers = [1]
        for _ in range(q - 2):
            doubled = 2 * powers[-1]
            powers.append(doubled ^ modulus if doubled >= q else doubled)
        if len(set(powers)) == q - 1:
            return powers
    raise ArithmeticError(f"there is no field of {q} elements")


def hyperplanes_are_listed(b: int, r: int, eps: Fraction, N: int, m: int, radius: int, listed: int, **_: Any) -> bool:
    """Evaluate the polynomials f themselves at each z_1 = g^i that splits, and count the distinct near words."""
    q = r * r
    g = _binary_field(q)
    split = [i for i in range(q - 1) if g[i * r % (q - 1)] != g[i]]
    received = [g[i * (q // b) % (q - 1)] for i in split]
    exponents = [b**j for j in range(q.bit_length()) if b ** (j + 2) <= q]
    near = set()
    for a in range(q - 1):
        linear = [0] * len(split)
        for e in exponents:
            linear = [y ^ g[((a + i) * e - a * (q // b)) % (q - 1)] for y, i in zip(linear, split, strict=True)]
        differences = [y ^ z for y, z in zip(linear, received, strict=True)]
        for constant in set(differences):
            if r * differences.count(constant) >= N - radius:
                near.add(tuple(y ^ constant for y in linear))
    in_the_code = 0 < m <= eps * N and r * max(exponents) <= m + _genus(r, 2)
    return r * len(split) == N and in_the_code and (N - radius) ** 2 >= eps * N * N and len(near) == listed >= q


def _words(p: int, d: int) -> list[list[int]]:
    return [[sum(c * x**i for i, c in enumerate(f)) % p for x in range(p)] for f in product(range(p), repeat=d + 1)]


def list_too_long(q: int, d: int, ell: int, word: list[int], **_: Any) -> bool:
    tau = 1 - Fraction(1, ell + 1) - Fraction(ell * d, 2 * q)
    near = sum(sum(a != b for a, b in zip(c, word, strict=True)) <= tau * q for c in _words(q, d))
    return _prime(q) and 1 <= d < q and ell >= 1 and ell**2 * (d + 1) <= 2 * q and near > ell


def two_blocks(
    q: int, d: int, eps: Fraction, modulus: list[int], u: list[int], messages: list[list[int]], **_: Any
) -> bool:
    """At the outer point u = u_0 + u_1 x, equal values F(u) come with unequal blocks."""
    values, blocks = set(), set()
    for f in messages:
        a = b = 0
        for c in reversed(f):  # Horner's rule, with x^2 = -modulus[1] x - modulus[0]
            a, b = a * u[0] - b * u[1] * modulus[0] + c, a * u[1] + b * u[0] - b * u[1] * modulus[1]
        values.add((a % q, b % q))
        blocks.add(tuple(sum(c * (u[0] + u[1] * x) ** i for i, c in enumerate(f)) % q for x in range(q)))
    irreducible = all((modulus[0] + modulus[1] * x + x * x) % q for x in range(q))
    allowed = max(map(len, messages)) <= d + 1 <= eps * (q - 1) / 4 and eps < 1
    return _prime(q) and irreducible and allowed and len(values) == 1 < len(blocks)


def block_count(q: int, t: int, N: int, blocks: int) -> bool:
    return _prime_power(q) and q ** (t + 1) * (q - 1) == N and blocks * q == N != blocks


def product_falls_short(eps: Fraction, d: int, q: int, **_: Any) -> bool:
    """Every list size is tried, up to where the outer radius is zero."""
    radii = [(1 - 1 / (ell + 1) - ell * d / (2 * q)) * (1 - sqrt(ell * eps)) for ell in range(1, int(1 / eps) + 1)]
    return _prime_power(q) and d <= eps * (q - 1) / 4 - 1 and max(radii) + 0.001 < 1 - float(eps) ** (1 / 3)
