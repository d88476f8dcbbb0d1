"""unireedsolomon's `RSCoder` with its defaults: the plain methods, and the fast ones."""

from functools import cache
from importlib.metadata import version

from unireedsolomon.rs import RSCodecError, RSCoder

from prmspec import adapt

CODES = [adapt.CyclicCode(adapt.binary_field(0x11B), n, generator=3, first_root=1) for n in (255, 40, 24, 12)]
coder = cache(RSCoder)


def adapter(encoder, decoder, with_parity=True):
    def encode(code, data):
        return encoder(coder(code.length, len(data)), data, return_string=False)

    def decode_erasures(code, k, word, erased):
        data, parity = decoder(coder(code.length, k), word, erasures_pos=erased, nostrip=True, return_string=False)
        return adapt.Decoded(word=data + parity) if with_parity else adapt.Decoded(data=data)

    def decode(code, k, word, radius):
        return decode_erasures(code, k, word, erased=None)

    return adapt.ReedSolomon(
        f"unireedsolomon, {decoder.__name__}",
        version("unireedsolomon"),
        encode=encode,
        decode=decode,
        decode_erasures=decode_erasures,
        codes=CODES,
        limits={"unique_only": True, "min_redundancy": 1, "max_redundancy": 40},  # with more, it is very slow
        gives_up=RSCodecError,
    )


plain = adapter(RSCoder.encode, RSCoder.decode)
fast = adapter(RSCoder.encode_fast, RSCoder.decode_fast)

# Without the parity, the one defect left is that decode_fast misses messages. benchmarks/libraries.py seeks it.
fast_data = adapter(RSCoder.encode_fast, RSCoder.decode_fast, with_parity=False)
