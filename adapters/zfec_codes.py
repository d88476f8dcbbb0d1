"""zfec, which rebuilds the data from any k blocks. Here each block is one byte."""

import zfec

from prmspec import adapt

FIELD = adapt.binary_field(0x11D)
POWERS_OF_2 = adapt.CyclicCode(FIELD, 255, generator=2, first_root=1, order="low first").points


def encode(code, data):
    return b"".join(zfec.Encoder(len(data), code.length).encode([bytes([symbol]) for symbol in data]))


def rebuild(code, k, symbols, positions):
    blocks = zfec.Decoder(k, code.length).decode([bytes([symbol]) for symbol in symbols], positions)
    return adapt.Decoded(data=b"".join(blocks))


codes = [adapt.Code(FIELD, [0, *POWERS_OF_2][:n]) for n in (256, 14, 10)]
library = adapt.ReedSolomon("zfec", zfec.__version__, encode=encode, rebuild=rebuild, codes=codes)
