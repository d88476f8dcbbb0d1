"""Fixed cases for field arithmetic."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby, product

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.corpus.support.fields import corner_fields, field_climbs, fields_at_least, large_fields
from prmspec.spec_tests.corpus.support.steps import fixed_source, steps
from prmspec.strategies.builders.fields import cost_of_product, named_fields
from prmspec.strategies.builders.operands import edge_elements, in_montgomery_form, operand_pairs, standing_pairs

Request = Callable[[GF, list[tuple[int, int]]], Case]


def two_operands(F: GF, pairs: list[tuple[int, int]]) -> Case:
    return {"field": F.json(), "a": [a for a, _ in pairs], "b": [b for _, b in pairs]}


def one_operand(F: GF, pairs: list[tuple[int, int]]) -> Case:
    return {"field": F.json(), "a": [a or 1 for a, _ in pairs]}


def carries(scope: Scope, request: Request, F: GF) -> Iterator[Case]:
    """The largest element with itself, and then operands that are apt to lose a carry.

    A field that the limits name gets many more of them.
    """
    yield request(F, [(F.q - 1, F.q - 1)])
    named = "fields" in scope.limits
    count = 3000 * scope.size(1, 5, 25) if named else 150 * scope.size(1, 4, 16)
    affordable = count // (1 + cost_of_product(F) // 400)
    pairs = operand_pairs(F, affordable, fixed_source(F.q)) if named else list(standing_pairs(F, affordable))
    if named and F.small:
        pairs += product(range(F.q), range(F.q))
    elif named and F.e == 1 and request is two_operands:
        pairs += in_montgomery_form(F.p, pairs)
    if request is one_operand:  # send fewer, since an inverse costs as much as hundreds of products
        others = dict.fromkeys(a for a, _ in pairs[::-1])
        firsts = [*edge_elements(F)[: None if named else 16], *others]
        pairs = [(a, a) for a in firsts[: 100 * named + max(count // max(F.q.bit_length() // 8, F.e, 3), 24)]]
    for start in range(0, len(pairs), 1000):
        yield request(F, pairs[start : start + 1000])


def small_fields(request: Request, scope: Scope) -> Iterator[Source]:
    """The whole table of each field up to 49 elements. A larger one gets a part of it, and hard operands."""
    for F in named_fields(scope) or corner_fields(scope):
        firsts = range(min(F.q, 49))
        yield Corners([request(F, list(product(firsts, [0] if request is one_operand else firsts)))])
        if F.q > 49:
            yield Corners(carries(scope, request, F))


def wide_fields(request: Request, scope: Scope) -> Iterator[Source]:
    for F in large_fields(scope):
        yield Corners(carries(scope, request, F))


def growing(request: Request, scope: Scope) -> Iterator[Source]:
    def of_batch(size: int) -> Iterator[Case]:
        source = random.Random(size)
        for F in fields_at_least(scope, 11, ("any",)):
            if size * cost_of_product(F) * (F.q.bit_length() if request is one_operand else 1) <= 10**6:
                yield request(F, [(source.randrange(F.q), source.randrange(F.q)) for _ in range(size)])

    yield from field_climbs(scope, partial(carries, scope, request))
    yield Climb("batch", steps(scope, 4097 if request is one_operand else 65537, 65537, 65537), of_batch)


def fields_in_turn(scope: Scope) -> Iterator[Source]:
    """Cases that switch between fields: among those of one size, among three small ones, and among all."""
    fields = corner_fields(scope)
    same_size = [list(group) for _, group in groupby(fields, key=lambda F: F.q)]
    for turn in [*same_size, fields[1:4], fields[::-1]]:
        if len(turn) > 1:
            a = list(range(min(256, *(F.q for F in turn))))
            yield Corners([{"fields": [F.json() for F in turn], "a": a, "b": a}])


OPERANDS = {"field.add": two_operands, "field.multiply": two_operands, "field.inverse": one_operand}
CASES: Corpus = {
    "field.multiply/in-turn": fields_in_turn,
    **{
        f"{method}/{name}": partial(cases, request)
        for method, request in OPERANDS.items()
        for name, cases in [("values", small_fields), ("large", wide_fields), ("sizes", growing)]
    },
}
