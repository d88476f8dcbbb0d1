"""A server for `sidon.shift`: python delayed.py BEHAVIOUR DELAY. With no import of prmspec, it starts at once."""

import json
import random
import sys
import time

BEHAVIOUR, DELAY = sys.argv[1:]


def pause(number, terms):
    usual = 0.0003 + terms / 100_000
    if DELAY == "slow-start" and number == 1:
        return 1.2
    if DELAY == "random-pauses" and random.random() < 0.01:
        return 0.9
    return 10 * usual if DELAY == "ten-times-slower" else usual


for number, line in enumerate(sys.stdin):
    request = json.loads(line)
    if request["method"] == "hello":
        result = {"protocol": 1, "name": "delayed", "version": "1", "methods": ["sidon.shift"]}
    else:
        sequence, d, m = (request["params"][key] for key in ("sequence", "d", "m"))
        time.sleep(600 if BEHAVIOUR == "hanging" and len(sequence) == 9 else pause(number, len(sequence)))
        is_wrong = BEHAVIOUR == "wrong" and len(sequence) >= 256
        result = {"sequence": [a + d * m + is_wrong for a in sequence]}
    print(json.dumps({"jsonrpc": "2.0", "id": request["id"], "result": result}), flush=True)
