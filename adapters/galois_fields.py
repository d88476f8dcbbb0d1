"""The fields of galois."""

from functools import cache

import galois
from common import FieldMethods


class Galois(FieldMethods):
    name, version = "galois", galois.__version__

    @staticmethod
    @cache
    def codec(p, modulus):
        F = galois.GF(p, 1)
        if len(modulus) > 2:
            F = galois.GF(p, len(modulus) - 1, irreducible_poly=galois.Poly(modulus, field=F, order="asc"))
        return F, int
