"""The defects in unireedsolomon's decoders, with neither prmspec nor its adapter."""

from unireedsolomon.rs import RSCodecError, RSCoder

GONE = "the defect is gone: update docs/systems.md"
AS_LISTS = {"nostrip": True, "return_string": False}

coder = RSCoder(12, 8)
word = coder.encode([1] * 8, return_string=False)
word[0] ^= 1
word[1] ^= 17
assert coder.decode(word, **AS_LISTS)[0] == [1] * 8
try:
    coder.decode_fast(word, **AS_LISTS)
except RSCodecError as error:
    print(f"RS(12, 8), two errors: decode corrects them, and decode_fast says: {error}")
else:
    raise AssertionError(GONE)

for decoder in (coder.decode, coder.decode_fast):
    _, parity = decoder([1] + [0] * 11, **AS_LISTS)
    print(f"RS(12, 8), one error in the zero word: {decoder.__name__} gives the parity {parity}")
    assert len(parity) < 4, GONE

shortened, whole = RSCoder(12, 10), RSCoder(255, 253)
for coder, decoder, word in [
    (shortened, shortened.decode, [1] + [0] * 10 + [1]),
    (whole, whole.decode, [0] * 253 + [1, 5]),
    (whole, whole.decode_fast, [0] * 253 + [1, 5]),
]:
    data, parity = decoder(word, **AS_LISTS)
    print(f"Length {coder.n}, a word too far: {decoder.__name__} gives one whose check is {coder.check(data + parity)}")
    assert not coder.check(data + parity), GONE

coder = RSCoder(24, 20)
sent = coder.encode([1] * 20, return_string=False)
word = [0, 0, 0, 0, *sent[4:]]
data, parity = coder.decode(word, erasures_pos=[0, 1], **AS_LISTS)
print(f"RS(24, 20), two erasures and two errors: decode gives a word whose check is {coder.check(data + parity)}")
assert not coder.check(data + parity), GONE

word = [72, 0, 0, *sent[3:]]
assert coder.decode(word, erasures_pos=[0, 1], **AS_LISTS)[0] == [1] * 20
try:
    coder.decode_fast(word, erasures_pos=[0, 1], **AS_LISTS)
except RSCodecError as error:
    print(f"RS(24, 20), two erasures and one error: decode corrects them, and decode_fast says: {error}")
else:
    raise AssertionError(GONE)
