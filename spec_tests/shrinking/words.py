"""Simpler cases for the decoders of Reed-Solomon and one-point codes.

A word is taken as the word of a planted message plus errors. So the code, the message and the errors each shrink
while the others stay as they are.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from math import inf

import numpy as np

from prmspec.interface import Matrix
from prmspec.limits.scope import Case, Scope
from prmspec.limits.sizes import Params, decoding_of
from prmspec.schoolbook.codes import MatrixCode, reed_solomon
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.linear import systematic
from prmspec.spec_tests.shrinking.encoders import other_point_sets
from prmspec.spec_tests.shrinking.steps import Table, fewer, plainer, runs, smaller, smaller_curves, smaller_fields


def no_harder_radius(before: Params, after: Params, fewer_positions: int) -> int:
    """The largest radius up to the old one that needs no higher multiplicity on the new code, or -1."""
    multiplicity = decoding_of(before).multiplicity
    if multiplicity is None:  # it was beyond all guarantees, and keeps the number of agreements that it asks for
        return int(after["radius"] - fewer_positions)

    def too_hard(radius: int) -> bool:
        return (decoding_of(after | {"radius": radius}).multiplicity or inf) > multiplicity

    return bisect_left(range(after["radius"] + 1), True, key=too_hard) - 1


def _code_of(case: Case) -> MatrixCode:
    if "points" in case:
        return reed_solomon(gf(case["field"]), tuple(case["points"]), case["k"])
    X = model(case["curve"])
    functions = X.functions(X.pole_numbers(case["degree"]), np.array(case["places"]))
    return MatrixCode(X.F, functions, len(case["places"]) - case["degree"])


def _messages_of(code: MatrixCode, words: Matrix) -> Matrix:
    with_identity = np.hstack([code.generator, np.eye(code.dimension, dtype=np.int64)])
    reduced, pivots = systematic(code.F, with_identity, list(range(code.length)))
    return list(code.F.product(code.F.array(words)[:, pivots], reduced[:, code.length :]).tolist())


class _Sent:
    """A case, taken apart."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.code = _code_of(case)
        self.lists: Matrix = case.get("lists") or [[y] for y in case["word"]]
        planted = case.get("planted")
        if planted and "places" in case:
            planted = _messages_of(self.code, planted)
        self.messages: Matrix = planted or [[0] * self.code.dimension]
        self.words: Matrix = self.code.encode(self.messages).tolist()

    def with_lists(self, lists: Matrix) -> Case:
        """An erasure that is filled in no longer counts towards the radius."""
        if "word" in self.case:
            return self.case | {"word": [y for [y] in lists]}
        filled = sum(bool(new and not old) for old, new in zip(self.lists, lists, strict=True))
        return self.case | {"lists": lists, "radius": max(self.case["radius"] - filled, 0)}

    def sent_again(
        self, changes: Case, messages: Matrix | None = None, positions: Sequence[int] = ()
    ) -> Iterator[Case]:
        """The same errors, with another code or other messages. `positions` are those of the old word that remain."""
        case = self.case | changes
        length = len(case.get("points") or case["places"])
        if case.get("k", 0) > length or case.get("degree", 0) >= length:
            return
        code = _code_of(case)
        F, k = code.F, code.dimension

        def fitted(message: list[int]) -> list[int]:
            return [c % F.q for c in message[:k]] + [0] * (k - len(message))

        planted = list(map(fitted, messages or self.messages))
        words = code.encode(planted).tolist()
        old_words = self.words[: len(words)]
        lists = []
        for i, old in enumerate(positions or range(length)):
            moved = {before[old]: after[i] for before, after in zip(old_words[::-1], words[::-1], strict=True)}
            for y in set(self.lists[old]) - moved.keys():
                error = int(self.code.F.sub(y, self.words[0][old])) % F.q or 1
                moved[y] = int(F.add(words[0][i], error))
            lists.append(list(dict.fromkeys(moved[y] for y in self.lists[old])))

        case |= {"word": [y for [y] in lists]} if "word" in case else {"lists": lists}
        if "planted" in case:
            case["planted"] = words if "places" in case else planted
        if "shift" in case:
            case |= {"shift": fitted(case["shift"]), "scale": case["scale"] % F.q or 1}
        case["radius"] = no_harder_radius(self.case, case, self.code.length - length)
        if 0 <= case["radius"] < length:
            yield case


def plainer_messages(case: Case, scope: Scope) -> Iterator[Case]:
    sent = _Sent(case)
    first = sent.messages[0]
    for count in smaller(len(sent.messages), 1):
        yield from sent.sent_again({}, sent.messages[:count])
    if any(first):
        yield from sent.sent_again({}, sent.code.F.sub(sent.messages, first).tolist())
    for i, message in enumerate(sent.messages[:3]):
        for plain in plainer(message):
            yield from sent.sent_again({}, [*sent.messages[:i], plain, *sent.messages[i + 1 :]])


def fewer_errors(case: Case, scope: Scope) -> Iterator[Case]:
    sent = _Sent(case)
    right = sent.words[0]
    for run in runs([i for i, symbols in enumerate(sent.lists) if symbols != [right[i]]]):
        mended = set(run)
        yield sent.with_lists([[right[i]] if i in mended else symbols for i, symbols in enumerate(sent.lists)])


def plainer_errors(case: Case, scope: Scope) -> Iterator[Case]:
    sent = _Sent(case)
    off_by_one = sent.code.F.add(sent.words[0], 1).tolist()
    wrong = [i for i, symbols in enumerate(sent.lists) if len(symbols) == 1 and symbols[0] != sent.words[0][i]]
    for run in runs([i for i in wrong if sent.lists[i] != [off_by_one[i]]]):
        changed = set(run)
        yield sent.with_lists([[off_by_one[i]] if i in changed else symbols for i, symbols in enumerate(sent.lists)])


def smaller_radius(case: Case, scope: Scope) -> Iterator[Case]:
    return (case | {"radius": radius} for radius in smaller(case["radius"], scope.least("min_radius", 0)))


def fewer_positions(case: Case, scope: Scope) -> Iterator[Case]:
    """With the same dimension, or else with the same redundancy."""
    sent = _Sent(case)
    key, order = ("points", "k") if "points" in case else ("places", "degree")
    least = 1 if key == "points" else 0
    for kept in fewer(len(case[key])) if "point_sets" not in scope.limits else ():
        changes = {key: [case[key][i] for i in kept]}
        yield from sent.sent_again(changes, positions=kept)
        lower = case[order] - (len(case[key]) - len(kept))
        if lower >= least:
            yield from sent.sent_again(changes | {order: lower}, positions=kept)
    for lower in smaller(case[order], least):
        yield from sent.sent_again({order: lower})


def plainer_points(case: Case, scope: Scope) -> Iterator[Case]:
    """On fewer points, the errors are kept at the start, or else at the end."""
    sent = _Sent(case)
    n = len(case["points"])
    for points in other_point_sets(case["points"], scope):
        for k in dict.fromkeys([case["k"], max(case["k"] - (n - len(points)), 1)]):
            for positions in dict.fromkeys([range(len(points)), range(n - len(points), n)]):
                yield from sent.sent_again({"points": points, "k": k}, positions=positions)
    for F in smaller_fields(sent.code.F, scope, least=n):
        points = case["points"] if max(case["points"]) < F.q else list(range(n))
        yield from sent.sent_again({"field": F.json(), "points": points})


def plainer_places(case: Case, scope: Scope) -> Iterator[Case]:
    sent = _Sent(case)
    X, length = model(case["curve"]), len(case["places"])
    for Y in smaller_curves(X, scope):
        yield from sent.sent_again({"curve": Y.json(), "places": Y.places[:length]})
    if case["places"] != X.places[:length]:
        yield from sent.sent_again({"places": X.places[:length]})


SIMPLIFIERS: Table = [
    (f"{positions} radius", simplify)
    for positions, plainer_code in [("points", plainer_points), ("places", plainer_places)]
    for simplify in (fewer_errors, smaller_radius, plainer_code, fewer_positions, plainer_messages, plainer_errors)
]
