"""One product in F_q[x]/(Q), for an odd q = p^e. A matrix product there would cost e^2 for each entry."""

import numpy as np

from prmspec.reference.algebra.caches import per_object
from prmspec.reference.algebra.extensions import Extension, product_by_shifts
from prmspec.reference.algebra.fields import Array, Field

_LEAST_DIGITS = 3  # from here on p <= 127, since q <= 2^21
_LEAST_DEGREE = 48


def product(K: Extension, a: Array, b: Array) -> Array:
    """For a large degree, Barrett's reduction: the quotient by Q comes from one more product of polynomials."""
    F = K.base
    k = K.k
    if F.degree == 1 and k < _LEAST_DEGREE:  # in whole numbers, which stay below k p^2 < 2^48
        return np.asarray(np.convolve(a, b) % F.p @ K.residues[:-1] % F.p)
    if F.p == 2 or F.degree < _LEAST_DIGITS or k < _LEAST_DEGREE:
        return product_by_shifts(K, a, b)
    whole = _polynomial_product(F, a, b)
    reciprocal = K.residues[k - 1 : 2 * k - 1, -1][::-1]  # the quotient of x^(2k-1) by Q
    quotient = _polynomial_product(F, whole[k:], reciprocal)[k - 1 :]
    multiple_of_Q = _polynomial_product(F, quotient, K.modulus)
    return F.sub(whole[:k], multiple_of_Q[:k])


def _polynomial_product(F: Field, f: Array, g: Array) -> Array:
    """A convolution along the coefficients and along their digits, by Fourier transforms.

    Its entries are whole numbers below 257 x 13 x 127^2 < 2^26. The error of a transform in double precision is a
    small multiple of 2^-53 of that, so rounding restores them.
    """
    terms = len(f) + len(g) - 1
    digits = 2 * F.degree - 1
    shape = (1 << (terms - 1).bit_length(), 1 << (digits - 1).bit_length())
    spectrum = np.fft.rfft2(F.digits(f), shape) * np.fft.rfft2(F.digits(g), shape)
    sums = np.rint(np.fft.irfft2(spectrum, shape)[:terms, :digits]).astype(np.int64)
    return np.asarray(sums @ _digits_of_powers(F) % F.p @ F.basis)


@per_object
def _digits_of_powers(F: Field) -> Array:
    """Row i holds those of z^i, for the field's generator z and each i that a product of digits reaches."""
    z = F.basis[1]
    return F.digits(F.power(z, np.arange(2 * F.degree - 1)))
