// The QR code's Reed-Solomon codec in @zxing/library. Each line in is a request, and each line out its answer.
const readline = require("node:readline");
const { GenericGF, ReedSolomonDecoder, ReedSolomonEncoder, ReedSolomonException } = require("@zxing/library");

const encoder = new ReedSolomonEncoder(GenericGF.QR_CODE_FIELD_256);
const decoder = new ReedSolomonDecoder(GenericGF.QR_CODE_FIELD_256);

function answer({ verb, word, redundancy }) {
  const symbols = Int32Array.from(word); // the library changes them in place
  try {
    if (verb === "encode") encoder.encode(symbols, redundancy);
    else decoder.decode(symbols, redundancy);
    return { word: Array.from(symbols) };
  } catch (error) {
    return error instanceof ReedSolomonException ? { word: null } : { error: String(error) };
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(answer(JSON.parse(line))));
});
