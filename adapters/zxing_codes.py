"""@zxing/library, in JavaScript, through a pipe to one Node.js process. It exits with this one."""

import json
from pathlib import Path
from subprocess import PIPE, Popen

from prmspec import adapt

node = Popen(["node", Path(__file__).with_name("zxing_pipe.cjs")], stdin=PIPE, stdout=PIPE, text=True)


def ask(verb, word, redundancy):
    print(json.dumps({"verb": verb, "word": word, "redundancy": redundancy}), file=node.stdin, flush=True)
    reply = json.loads(node.stdout.readline() or '{"error": "node has ended"}')
    if "error" in reply:
        raise RuntimeError(reply["error"])
    return reply["word"]


def encode(code, data):
    redundancy = code.length - len(data)
    return ask("encode", data + [0] * redundancy, redundancy)


def decode(code, k, word, radius):
    corrected = ask("decode", word, code.length - k)
    return None if corrected is None else adapt.Decoded(word=corrected)


codes = [adapt.CyclicCode(adapt.binary_field(0x11D), n, generator=2, first_root=0) for n in (255, 26, 7)]
limits = {"unique_only": True, "min_redundancy": 1}
library = adapt.ReedSolomon("@zxing/library", encode=encode, decode=decode, codes=codes, limits=limits)
