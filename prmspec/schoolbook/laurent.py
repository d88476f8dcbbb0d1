"""Matrices of Laurent series in x over GF(p), which know how far they are exact."""

from typing import NamedTuple

import numpy as np

from prmspec.schoolbook.fields import Array


class Laurent(NamedTuple):
    """terms[i] is the matrix that goes with x^(low + i). Nothing is known from x^end on."""

    p: int
    low: int
    terms: Array

    @property
    def end(self) -> int:
        return self.low + len(self.terms)

    def trimmed(self) -> "Laurent":
        """The same, starting at the first term that is not zero."""
        zeros = next((i for i, term in enumerate(self.terms) if term.any()), len(self.terms) - 1)
        return Laurent(self.p, self.low + zeros, self.terms[zeros:])

    def plus(self, other: "Laurent") -> "Laurent":
        first, second = (self, other) if self.low <= other.low else (other, self)
        total = first.terms[: min(self.end, other.end) - first.low].copy()
        overlap = total[second.low - first.low :]
        overlap += second.terms[: len(overlap)]
        return Laurent(self.p, first.low, total % self.p).trimmed()

    def times(self, other: "Laurent") -> "Laurent":
        """By Fourier transform. The sums are integers far below 2^40, so rounding gives them exactly."""
        known = min(len(self.terms), len(other.terms))
        size = 1 << (2 * known).bit_length()
        spectrum = np.fft.rfft(self.terms[:known], size, axis=0) @ np.fft.rfft(other.terms[:known], size, axis=0)
        product = np.fft.irfft(spectrum, size, axis=0)[:known].round() % self.p
        return Laurent(self.p, self.low + other.low, product.astype(np.int32)).trimmed()

    def kronecker(self, constant: Array) -> "Laurent":
        """Put a multiple of a constant matrix in place of each entry."""
        return Laurent(self.p, self.low, np.kron(self.terms, constant[None].astype(np.int32)) % self.p)
