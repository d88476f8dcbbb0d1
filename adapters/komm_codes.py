"""komm's Berlekamp decoder. It works on the bits of the symbols, and hands back a word that it cannot decode."""

from functools import cache
from importlib.metadata import version

import komm

from prmspec import adapt


def adapter(modulus):
    bits = modulus.bit_length() - 1
    n = 2**bits - 1  # komm has no shortened codes

    @cache
    def komm_code(k):
        return komm.ReedSolomonCode(bits, n - k + 1)

    def encode(code, data):
        return komm.bits_to_int(komm_code(len(data)).encode(komm.int_to_bits(data, bits)), bits)

    def decode(code, k, word, radius):
        corrected = komm.BerlekampDecoder(komm_code(k)).decode_to_codeword(komm.int_to_bits(word, bits))
        return adapt.Decoded(word=komm.bits_to_int(corrected, bits))

    return adapt.ReedSolomon(
        f"komm, GF(2^{bits})",
        version("komm"),
        encode=encode,
        decode=decode,
        codes=[adapt.CyclicCode(adapt.binary_field(modulus), n, generator=2, first_root=1, order="low first")],
        limits={"unique_only": True, "min_redundancy": 1},
        signals_failure=False,
    )


small = adapter(0x13)
bytewise = adapter(0x11D)
