"""reedsolo's `RSCodec`: with its defaults, on a field whose symbols pass a byte, and for erasures alone."""

from importlib.metadata import version

import reedsolo

from prmspec import adapt


def adapter(modulus, first_root, lengths, only_erasures=False):
    bits = modulus.bit_length() - 1

    def codec(code, k):
        return reedsolo.RSCodec(code.length - k, code.length, fcr=first_root, prim=modulus, c_exp=bits)

    def encode(code, data):
        return codec(code, len(data)).encode(data)

    def decode(code, k, word, radius):
        data, corrected, _ = codec(code, k).decode(word)
        return adapt.Decoded(word=corrected, data=data)

    def decode_erasures(code, k, word, erased):
        data, corrected, _ = codec(code, k).decode(word, erase_pos=erased, only_erasures=only_erasures)
        return adapt.Decoded(word=corrected, data=data)

    field = adapt.binary_field(modulus)
    return adapt.ReedSolomon(
        f"reedsolo, GF(2^{bits})",
        version("reedsolo"),
        encode=encode,
        decode=None if only_erasures else decode,
        decode_erasures=decode_erasures,
        codes=[adapt.CyclicCode(field, n, generator=2, first_root=first_root) for n in lengths],
        limits={"unique_only": True, "min_redundancy": 1, "erasures": "only" if only_erasures else "with errors"},
        gives_up=reedsolo.ReedSolomonError,
        stays_within="half the distance",
    )


default = adapter(0x11D, first_root=0, lengths=[255, 204, 26, 7])
wide = adapter(0x409, first_root=1, lengths=[300, 20])
erasures_only = adapter(0x11D, first_root=0, lengths=[255, 14, 7], only_erasures=True)
