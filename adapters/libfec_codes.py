"""libfec, through ctypes: its general codecs on bytes and on ints, and its fixed CCSDS code."""

from contextlib import contextmanager
from ctypes import CDLL, c_int, c_ubyte, c_uint, c_void_p

from prmspec import adapt

fec = CDLL("libfec.so.0")
fec.init_rs_char.restype = c_void_p
fec.init_rs_int.restype = c_void_p


def positions(erased, redundancy):
    """The decoder writes the corrected positions into this array, so it must have room for n - k of them."""
    return (c_int * redundancy)(*erased) if erased else None


def without_erasures(decode_erasures):
    return lambda code, k, word, radius: decode_erasures(code, k, word, [])


def general(suffix, symbol, modulus, lengths):
    """The functions whose names end in `suffix`, on arrays of `symbol`. The generator is x, and the first root x^1."""
    bits = modulus.bit_length() - 1

    def fec_function(verb):
        return getattr(fec, f"{verb}_rs_{suffix}")

    @contextmanager
    def codec(n, k):
        padding = 2**bits - 1 - n
        handle = c_void_p(fec_function("init")(bits, modulus, 1, 1, n - k, padding))
        if not handle:
            raise RuntimeError(f"init_rs_{suffix} refused the code")
        yield handle
        fec_function("free")(handle)

    def encode(code, data):
        parity = (symbol * (code.length - len(data)))()
        with codec(code.length, len(data)) as handle:
            fec_function("encode")(handle, (symbol * len(data))(*data), parity)
        return [*data, *parity]

    def decode_erasures(code, k, word, erased):
        block = (symbol * code.length)(*word)
        with codec(code.length, k) as handle:
            corrected = fec_function("decode")(handle, block, positions(erased, code.length - k), len(erased))
        return adapt.Decoded(word=block) if corrected >= 0 else None

    return adapt.ReedSolomon(
        f"libfec, decode_rs_{suffix}",
        encode=encode,
        decode=without_erasures(decode_erasures),
        decode_erasures=decode_erasures,
        codes=[adapt.CyclicCode(adapt.binary_field(modulus), n, generator=2, first_root=1) for n in lengths],
        limits={"unique_only": True, "min_redundancy": 1},
    )


def encode_8(code, data):
    parity = (c_ubyte * 32)()
    fec.encode_rs_8((c_ubyte * len(data))(*data), parity, 255 - code.length)
    return [*data, *parity]


def decode_8(code, k, word, erased):
    block = (c_ubyte * code.length)(*word)
    corrected = fec.decode_rs_8(block, positions(erased, 32), len(erased), 255 - code.length)
    return adapt.Decoded(word=block) if corrected >= 0 else None


CCSDS_FIELD = adapt.binary_field(0x187)
X_TO_THE_11 = 0xAD

chars = general("char", c_ubyte, 0x11D, lengths=[255, 204, 26, 7])
ints = general("int", c_uint, 0x409, lengths=[300, 20])
ccsds = adapt.ReedSolomon(
    "libfec, decode_rs_8",
    encode=encode_8,
    decode=without_erasures(decode_8),
    decode_erasures=decode_8,
    codes=[adapt.CyclicCode(CCSDS_FIELD, n, generator=X_TO_THE_11, first_root=112) for n in (255, 100, 33)],
    limits={"unique_only": True, "min_redundancy": 32, "max_redundancy": 32},
)
