"""How many faults in the paper's files the conformance checks of `quick` catch. docs/benchmarks.md has the method.

    nox -s bench -- mutation                     the seeded sample
    nox -s bench -- mutation tower.py:9       those of the sample whose names contain one of these words

It fails unless 95% of the mutants that give a wrong answer to valid input are caught.
"""

import json
import random
import sys
import time
from collections import Counter, defaultdict
from itertools import chain, zip_longest
from typing import NamedTuple

from measure import selected
from mutants import Served, all_mutants, mutated, probed
from valid_requests import conversations

from prmspec.harness.checks import REFUSALS, Check
from prmspec.harness.pace import Duty, Pace
from prmspec.harness.search import Search
from prmspec.harness.settings import Settings
from prmspec.harness.trial import Conditions, run_case
from prmspec.limits.scope import Scope
from prmspec.protocol.faults import Broken, Declined
from prmspec.spec_tests.catalogue import CHECKS, SUITE

SEED = 1
SAMPLE = 320  # of the mutants in code that some request runs
TARGET = 0.95
TIMEOUT = 10  # seconds
ROUNDS = 60  # of the wider corpus
FIRST_LOOK = 2  # seconds of the cases of `quick`, before a mutant must show that it changes anything
# Where the paper leaves a choice, a changed answer need not be wrong, and this property decides.
JUDGES = {
    "sidon.test": "sidon.test/verdict",
    "sidon.construct": "sidon.construct/sizes",
    "mfp.construct": "mfp.construct/sizes",
    "curve.describe": "curve.describe/sizes",
    "ag.basis": "ag.basis/functions",
    "prm.construct": "prm.construct/sizes",
}

CAUGHT = "caught on valid input"
MISSED = "MISSED: a wrong answer to valid input"
REFUSAL = "caught by a check of invalid input"
DECLINES = "only declines more, or is slow"
RIGHT = "other answers, all judged right"
SAME = "no change found"


class Recorded(NamedTuple):
    """A case on the unchanged code: its requests with their answers, and the mutants that it could tell from it."""

    check: Check | None
    case: dict
    exchanges: list
    reached: set
    seconds: float


def _answer(method, reply):
    """The order of a list of messages is free."""
    if method.endswith(("list_decode", "list_recover")) and isinstance(reply, dict):
        return {key: sorted(value) for key, value in reply.items()}
    return reply


def ask(client, method, params):
    try:
        return _answer(method, client.call(method, params, TIMEOUT))
    except Declined as refusal:
        return "invalid" if refusal.invalid else "declined"
    except Broken as broken:
        return broken.kind


def _recorded(check, case, log):
    exchanges = []
    for request, reply, _, _ in log:
        request, reply = json.loads(request), json.loads(reply)
        if request["method"] != "hello":
            refusal = "declined" if reply.get("error", {}).get("code") == 1 else "invalid"
            answer = _answer(request["method"], reply.get("result", refusal))
            exchanges.append((request["method"], request["params"], answer))
    reached = set().union(*(reached for _, _, reached, _ in log))
    return Recorded(check, case, exchanges, reached, sum(seconds for *_, seconds in log))


def conditions(client):
    return Conditions(client, Pace(TIMEOUT), Scope({}))


def record_quick(client):
    """Every case that `quick` sends to the unchanged code, which must pass."""
    records = []

    class Recording(Search):
        def _run(self, case, *arguments, **options):
            client.log.clear()
            outcome = super()._run(case, *arguments, **options)
            if outcome.failure:
                sys.exit(f"The unchanged code fails {self.check.id}: {outcome.failure.message}")
            if client.log and outcome.ending in ("judged", "declined"):
                records.append(_recorded(self.check, json.loads(json.dumps(case)), client.log))
            return outcome

    for check in SUITE.selected(Settings(profile="quick")):
        search = Recording(check, conditions(client), not check.may_decline, reach={})
        search.explore(SUITE.fixed_cases(check, search.conditions.scope), SEED)
    return records


def record_corpus(client):
    records = []
    for requests in conversations(SEED, ROUNDS):
        client.log.clear()
        answers = [ask(client, *request) for request in requests]
        method, params = requests[0]
        case = {"recipe": params} if method == "prm.construct" else params
        if all(isinstance(answer, dict) for answer in answers):
            records.append(_recorded(CHECKS.get(JUDGES.get(method)), case, client.log))
    return records


def cheapest_first(records):
    """The quickest case of each check, then the second quickest of each, and so on; the slow ones last of all."""
    by_check = defaultdict(list)
    for record in sorted(records, key=lambda record: record.seconds):
        by_check[record.check.id if record.check else record.exchanges[-1][0]].append(record)
    in_turn = filter(None, chain.from_iterable(zip_longest(*by_check.values())))
    return sorted(in_turn, key=lambda record: record.seconds > 0.1)


def first_difference(client, record):
    """The number of the first request that gets another answer, and that answer. None if all are as recorded."""
    for i, (method, params, expected) in enumerate(record.exchanges):
        if (answer := ask(client, method, params)) != expected:
            return i, answer
    return None


class Examination:
    """One mutant. A case whose answers are those of the unchanged code passes as it did, so it is not judged again."""

    def __init__(self, client):
        self.client = client
        self.seen = Counter()
        self.detail = ""

    def judge(self, record):
        outcome = run_case(record.check, record.case, conditions(self.client), Duty())
        too_slow = outcome.failure and outcome.failure.kind == "time-out" and not outcome.load.is_small
        if outcome.failure and not too_slow:
            self.detail = f"{record.check.id} ({outcome.failure.kind})"
            return True
        self.seen[RIGHT if outcome.ending == "judged" else DECLINES] += 1
        self.seen["too slow"] += bool(too_slow)
        return False

    def by_quick(self, records):
        for record in records:
            if self.seen["too slow"] >= 2:
                break
            if first_difference(self.client, record) and self.judge(record):
                return REFUSAL if record.check.statement == REFUSALS else CAUGHT
        return None

    def by_corpus(self, records):
        """Whether some valid request gets a wrong answer."""
        for record in records:
            if self.seen["too slow"] >= 2:
                break
            if not (difference := first_difference(self.client, record)):
                continue
            i, answer = difference
            if answer in ("declined", "time-out"):
                self.seen[DECLINES] += 1
                self.seen["too slow"] += answer == "time-out"
            elif i > 0 or record.check is None or self.judge(record):
                method, params, expected = record.exchanges[i]
                shown = record.case if method.startswith("prm.") else {}
                params = {key: value for key, value in params.items() if key != "code"}
                self.detail = f"{method} {json.dumps(shown | params)} gives {answer!s:.200}, not {expected!s:.200}"
                return True
        return False

    def verdict(self, quick, corpus):
        spent = 0
        first = [record for record in quick if (spent := spent + record.seconds) <= FIRST_LOOK]
        if caught := self.by_quick(first):
            return caught
        wrong = self.by_corpus(corpus)
        witness = self.detail
        if (wrong or self.seen[RIGHT]) and (caught := self.by_quick(quick[len(first) :])):
            return caught
        self.detail = witness
        return MISSED if wrong else next((kind for kind in (DECLINES, RIGHT) if self.seen[kind]), SAME)


def main(words):
    start = time.perf_counter()
    mutants = list(all_mutants())
    random.Random(SEED).shuffle(mutants)
    drawn = mutants[: 3 * SAMPLE // 2]
    with Served(probed(drawn), log=[]) as client:
        quick = record_quick(client)
        corpus = record_corpus(client)
    run = set().union(*(record.reached for record in quick + corpus))
    sample = [mutant for number, mutant in enumerate(drawn) if ~number in run][:SAMPLE]
    print(f"{len(sample)} of {len(mutants)} mutants, {len(quick)} cases, and a corpus of {len(corpus)}", flush=True)

    counts = Counter()
    for mutant in selected(sample, words):
        number = drawn.index(mutant)
        relevant = [cheapest_first([r for r in records if number in r.reached]) for records in (quick, corpus)]
        with Served(mutated(mutant)) as client:
            examination = Examination(client)
            verdict = examination.verdict(*relevant)
        counts[verdict] += 1
        print(f"{mutant.name}: {verdict}. {examination.detail}", flush=True)
    for verdict, count in counts.most_common():
        print(f"{count:4} {verdict}")
    wrong = counts[CAUGHT] + counts[MISSED]
    seconds = time.perf_counter() - start
    print(f"Caught {counts[CAUGHT]} of the {wrong} that are wrong on valid input, in {seconds:.0f} s")
    sys.exit(counts[CAUGHT] < TARGET * wrong)


if __name__ == "__main__":
    main(sys.argv[1:])
