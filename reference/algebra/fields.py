"""Finite fields GF(p)[x]/(modulus). The element sum c_i x^i is the integer sum c_i p^i.

`PlainField` is the definition, on polynomials. `Field` tabulates its logarithms, and works on whole arrays.
"""

from collections.abc import Sequence
from functools import cached_property, reduce
from math import isqrt
from typing import Any

import numpy as np
from conway_polynomials import database
from numpy.typing import NDArray
from sympy import factorint, isprime, primefactors

from prmspec.reference.algebra.caches import kept
from prmspec.reference.errors import InvalidInput, require, within

Array = NDArray[np.int64]
Elements = Array | int

MAX_PLAIN_BITS = 64
MAX_ORDER = 2**21
_MAX_SUM_TABLE = 2**10
_COST_OF_A_CALL = 256  # to numpy, in entries of that table


class PlainField:
    """A field of up to 2^64 elements, as polynomials modulo `modulus` (monic, low degree first)."""

    max_bits = MAX_PLAIN_BITS

    def __init__(self, p: int, modulus: Sequence[int]) -> None:
        self.p = p
        self.modulus = tuple(modulus)
        self.degree = len(modulus) - 1
        require(p >= 2, f"p = {p} is not prime")
        require(self.degree >= 1 and modulus[-1] == 1, "the modulus must be monic, of degree at least 1")
        require(all(0 <= c < p for c in modulus), f"the modulus needs coefficients from 0 to {p - 1}")
        within(self.degree, self.max_bits, "the degree of the modulus")
        self.q: int = p**self.degree
        within((self.q - 1).bit_length(), self.max_bits, "the number of bits in a field element")
        require(isprime(p), f"p = {p} is not prime")
        # A polynomial is held as its value at x = 2^width, so that one product of integers multiplies two of them.
        self._width = (2 * self.degree * p * p).bit_length()  # room for any coefficient of a product
        self._x_to_the_degree = sum(-c % p << i * self._width for i, c in enumerate(modulus[:-1]))
        self._modulus_at_p = sum(c * p**i for i, c in enumerate(modulus))
        require(self._is_irreducible(), f"the modulus {list(modulus)} is reducible")

    def _is_irreducible(self) -> bool:
        """Rabin's test: x^q = x, and x^(p^(e/l)) - x is a unit for each prime l that divides the degree e."""
        if self.degree == 1:
            return True
        x = self.p
        conjugates = [x]  # entry i is x^(p^i)
        for _ in range(self.degree):
            conjugates.append(self.power(conjugates[-1], self.p))
        minus_x = self.mul(x, self.p - 1)
        differences = [self.add(conjugates[self.degree // ell], minus_x) for ell in primefactors(self.degree)]
        return conjugates[-1] == x and self.power(reduce(self.mul, differences), self.q - 1) == 1

    def _checked(self, a: int) -> int:
        if not 0 <= a < self.q:
            raise InvalidInput(f"{a} is not an element of GF({self.q})")
        return a

    def _polynomial(self, a: int) -> int:
        self._checked(a)
        f = shift = 0
        while a:
            a, c = divmod(a, self.p)
            f |= c << shift
            shift += self._width
        return f

    def _element(self, f: int) -> int:
        """Long division by the modulus, from the top. What is left below x^degree are the digits."""
        p = self.p
        degree_shift = self.degree * self._width
        a = 0
        for shift in range(f.bit_length() // self._width * self._width, -1, -self._width):
            c = f >> shift
            f -= c << shift
            if shift >= degree_shift:
                f += c % p * self._x_to_the_degree << shift - degree_shift
            else:
                a = a * p + c % p
        return a

    def add(self, a: int, b: int) -> int:
        if self.degree == 1:
            return (self._checked(a) + self._checked(b)) % self.p
        if self.p == 2:
            return self._checked(a) ^ self._checked(b)
        return self._element(self._polynomial(a) + self._polynomial(b))

    def mul(self, a: int, b: int) -> int:
        if self.degree == 1:
            return self._checked(a) * self._checked(b) % self.p
        if self.p == 2:
            return self._binary_product(self._checked(a), self._checked(b))
        return self._element(self._polynomial(a) * self._polynomial(b))

    def _binary_product(self, a: int, b: int) -> int:
        """Horner's rule on the bits of a. Adding is exclusive or."""
        product = 0
        for bit in f"{a:b}":
            product <<= 1
            if product >= self.q:
                product ^= self._modulus_at_p
            if bit == "1":
                product ^= b
        return product

    def power(self, a: int, n: int) -> int:
        if self.degree == 1:
            return pow(self._checked(a), n, self.p)
        result = self._checked(a) if n else 1
        for bit in f"{n:b}"[1:]:
            result = self.mul(result, result)
            if bit == "1":
                result = self.mul(result, a)
        return result

    def inverses(self, units: Sequence[int]) -> list[int]:
        """Montgomery's trick: invert the product of all, and take the factors off again one by one."""
        products = [1]
        for a in units:
            require(a != 0, "0 has no inverse")
            products.append(self.mul(products[-1], a))
        inverse_so_far = self.power(products.pop(), self.q - 2)
        found = []
        for a in reversed(units):
            found.append(self.mul(inverse_so_far, products.pop()))
            inverse_so_far = self.mul(inverse_so_far, a)
        return found[::-1]

    def inv(self, a: int) -> int:
        return self.inverses([a])[0]

    def evaluate(self, f: Sequence[int], x: int) -> int:
        return reduce(lambda value, c: self.add(self.mul(value, x), c), reversed(f), 0)

    def primitive_element(self) -> int:
        """The least element that generates the multiplicative group."""
        cofactors = [(self.q - 1) // prime for prime in primefactors(self.q - 1)]
        first = 1 if self.degree == 1 else self.p  # the elements below p generate no more than GF(p)
        return next(g for g in range(first, self.q) if all(self.power(g, c) != 1 for c in cofactors))


class Field:
    """A field of up to 2^21 elements. Operations broadcast over integer arrays.

    >>> F = finite_field(2, (1, 1, 1))
    >>> F.mul(F.elements([2, 3]), 2).tolist()
    [3, 1]
    """

    def __init__(self, p: int, modulus: Sequence[int]) -> None:
        self.plain = PlainField(p, modulus)
        self.p = p
        self.modulus = self.plain.modulus
        self.degree = self.plain.degree
        self.q = self.plain.q
        within(self.q, MAX_ORDER, "the size of the field")
        self.entries = 10 * self.q  # in its tables
        self.basis: Array = p ** np.arange(self.degree)
        self.primitive_element = self.plain.primitive_element()
        powers = self._powers_of(self.primitive_element)
        # log 0 is so large that any sum with it lands in the zeros at the end of `exp`.
        self._log_of_zero = 2 * (self.q - 1)
        self._exp = np.zeros(2 * self._log_of_zero + 1, np.int64)
        self._exp[: self._log_of_zero] = np.tile(powers, 2)
        self._log = np.full(self.q, self._log_of_zero)
        self._log[powers] = np.arange(self.q - 1)
        self._negatives = self.mul(np.arange(self.q), p - 1)
        self._sums_without_table = 0

    def __repr__(self) -> str:
        return f"finite_field({self.p}, {self.modulus})"

    def _powers_of(self, g: int) -> Array:
        """g^0, ..., g^(q-2). Multiplying the first n by g^n, which is linear over GF(p), gives the next n."""
        powers = np.ones(1, np.int64)
        matrix = self.digits(np.array([self.plain.mul(g, b) for b in self.basis.tolist()]))
        while len(powers) < self.q - 1:
            powers = np.concatenate([powers, self._linear_map(matrix, powers[: self.q - 1 - len(powers)])])
            matrix = matrix @ matrix % self.p
        return powers

    def _linear_map(self, matrix: Array, a: Array) -> Array:
        """The elements whose digits are those of `a`, times the matrix."""
        if self.p > 2:
            return self.digits(a) @ matrix % self.p @ self.basis
        image = np.zeros_like(a)
        for bit, row in enumerate(matrix @ self.basis):
            image ^= (a >> bit & 1) * row
        return image

    def elements(self, values: Any, what: str = "the list") -> Array:
        """`values` as an array, refusing anything that is not an element."""
        try:
            array = np.asarray(values)
        except ValueError:
            raise InvalidInput(f"the rows of {what} differ in length") from None
        if array.size and not (array.dtype.kind in "iu" and array.min() >= 0 and array.max() < self.q):
            for position, a in enumerate(np.asarray(values, object).flat):
                cause = f"entry {position + 1} of {what} is {a!r}, not an element of GF({self.q})"
                require(type(a) is int and 0 <= a < self.q, cause)
        return np.array(array, np.int64)

    def digits(self, a: Elements) -> Array:
        """The coordinates over GF(p), along a new last axis."""
        return np.asarray(np.expand_dims(a, -1) // self.basis % self.p)

    @cached_property
    def _zech(self) -> Array:
        """Zech's logarithms: entry log b - log a is log(a + b) - log a, even if a or b is zero."""
        order = self.q - 1
        powers = self._exp[:order]
        one_more = self._log[powers - powers % self.p + (powers + 1) % self.p]
        b_is_zero = np.zeros(order + 1, np.int64)
        a_is_zero = np.arange(-self._log_of_zero, -order)
        return np.concatenate([one_more, b_is_zero, a_is_zero, one_more])  # negative entries count from the end

    def _add_by_logarithms(self, a: Elements, b: Elements) -> Array:
        log_a = self._log.take(a)
        return np.asarray(self._exp.take(log_a + self._zech.take(self._log.take(b) - log_a)))

    @cached_property
    def _sums(self) -> Array:
        return self._add_by_logarithms(np.arange(self.q)[:, None], np.arange(self.q)).ravel()

    def add(self, a: Elements, b: Elements) -> Array:
        if self.p == 2:
            return np.asarray(a ^ b)
        if self.q <= _MAX_SUM_TABLE:
            if self._sums_without_table >= self.q**2:  # enough to have paid for the table
                return self._sums.take(a * self.q + b)
            self._sums_without_table += np.broadcast(a, b).size + _COST_OF_A_CALL
        if self.degree == 1:
            return np.asarray(np.add(a, b, dtype=np.int64) % self.p)
        return self._add_by_logarithms(a, b)

    def add_two(self, a: int, b: int) -> int:
        """`add` for two Python integers, without the cost of arrays."""
        log_a = self._log.item(a)
        return int(self._exp.item(log_a + self._zech.item(self._log.item(b) - log_a)))

    def mul_two(self, a: int, b: int) -> int:
        return int(self._exp.item(self._log.item(a) + self._log.item(b)))

    def neg(self, a: Elements) -> Array:
        return self._negatives.take(a)

    def sub(self, a: Elements, b: Elements) -> Array:
        return self.add(a, self.neg(b))

    def mul(self, a: Elements, b: Elements) -> Array:
        return np.asarray(self._exp.take(self._log.take(a) + self._log.take(b)))

    def mul_add(self, a: Elements, b: Elements, c: Elements) -> Array:
        """a b + c."""
        if self.degree > 1:
            return self.add(self.mul(a, b), c)
        total: Array = np.asarray(a * b + c)
        total -= total // self.p * self.p  # numpy vectorises // by a constant, and not %
        return total

    def div(self, a: Elements, b: Elements) -> Array:
        """a / b, for b without zeros."""
        return np.asarray(self._exp.take(self._log.take(a) + (self.q - 1 - self._log.take(b))))

    def power(self, a: Elements, n: Elements) -> Array:
        """a^n for n >= 0, with 0^0 = 1."""
        return np.where(np.equal(a, 0), np.equal(n, 0), self._exp.take(self._log.take(a) * n % (self.q - 1)))

    def evaluate(self, f: Array, x: Elements) -> Array:
        """The polynomial f (low degree first) at x, by Horner's rule."""
        value = np.zeros_like(x)
        for c in f[::-1]:
            value = self.mul_add(value, x, c)
        return value

    def roots(self, f: Array) -> Array:
        """The distinct roots in this field of a polynomial whose last coefficient is not zero."""
        if len(f) == 2:
            return self.neg(self.div(f[:1], f[1:]))
        return np.flatnonzero(self.evaluate(f, np.arange(self.q)) == 0)


def finite_field(p: int, modulus: Sequence[int]) -> Field:
    """GF(p)[x]/(modulus). Any monic linear modulus gives the prime field.

    >>> finite_field(3, [1, 0, 1]) is finite_field(3, (1, 0, 1))
    True
    """
    return _kept_field(p, tuple(modulus))


@kept(lambda field: field.entries)
def _kept_field(p: int, modulus: tuple[int, ...]) -> Field:
    return Field(p, modulus)


def prime_power(q: int) -> tuple[int, int]:
    """(p, e) with q = p^e."""
    within(q.bit_length(), MAX_PLAIN_BITS, "the number of bits in q")
    require(q >= 2 and len(factors := factorint(q)) == 1, f"q = {q} is not a prime power")
    [(p, e)] = factors.items()
    return int(p), int(e)


def field_of_order(q: int) -> Field:
    """GF(q), modulo its Conway polynomial (modulo x, for a prime)."""
    p, e = prime_power(q)
    within(q, MAX_ORDER, "the size of the field")
    return finite_field(p, (0, 1) if e == 1 else tuple(database()[p][e]))


def square_root(q: int) -> int:
    """The r with q = r^2, which the Hermitian curve, the tower and Construction II need."""
    require(isqrt(q) ** 2 == q, f"the field must have a square number of elements, and has {q}")
    return isqrt(q)


def half_field(K: Field) -> tuple[Field, Array]:
    """The subfield GF(q) of K = GF(q^2), and the image in K of each of its elements.

    Its x is the norm beta of K's primitive element. So if K has the Conway modulus, then so has GF(q).
    """
    q = square_root(K.q)
    if q == K.p:
        return finite_field(q, (0, 1)), np.arange(q)
    beta = K.power(K.primitive_element, q + 1)
    modulus = np.ones(1, np.int64)
    for conjugate in K.power(beta, K.basis[: K.degree // 2]):
        modulus = K.sub(np.append(0, modulus), K.mul(conjugate, np.append(modulus, 0)))
    F = finite_field(K.p, tuple(modulus.tolist()))
    return F, K.evaluate(F.digits(np.arange(q)).T, np.full(q, beta))
