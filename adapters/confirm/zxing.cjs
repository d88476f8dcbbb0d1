// The defects in @zxing/library's decoder, with neither prmspec nor its adapter.
const assert = require("node:assert");
const { GenericGF, ReedSolomonDecoder, ReedSolomonEncoder, ReedSolomonException } = require("@zxing/library");

const GONE = "the defect is gone: update docs/systems.md";
const encoder = new ReedSolomonEncoder(GenericGF.QR_CODE_FIELD_256);
const decoder = new ReedSolomonDecoder(GenericGF.QR_CODE_FIELD_256);

const word = Int32Array.from([0, 0, 0, 0, 0, 1, 2]);
assert.doesNotThrow(() => decoder.decode(word, 2), GONE);
const encoded = word.slice();
encoder.encode(encoded, 2);
console.log(`RS(7, 5): the decoder reports success with ${word}, and the codeword of those data is ${encoded}`);
assert.notDeepStrictEqual(word, encoded, GONE);

assert.throws(
  () => decoder.decode(Int32Array.from([0, 0, 0, 0, 0, 0, 1]), 1),
  (error) => {
    console.log(`RS(7, 6), one error: ${error}`);
    return !(error instanceof ReedSolomonException);
  },
  GONE,
);
