"""Cases that have shown a fault. Such cases are drawn at random too, but these run on every seed."""

from collections.abc import Callable, Iterator
from functools import partial

from sympy import prevprime

from prmspec.harness.checks import Corners, Corpus, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Line
from prmspec.strategies.builders.designs import Design
from prmspec.strategies.builders.fields import field_of
from prmspec.strategies.builders.sidon import sidon_orders


def _before_a_round_size(case: Callable[[list[int]], Case], scope: Scope) -> Iterator[Source]:
    """Large operands in the last prime field below each power of two or ten, and in the largest of characteristic 3.

    A program often changes to wider integers at a round size. Its narrow ones are most likely to overflow just
    before that.
    """
    round_sizes = sorted([*(2**bits for bits in range(8, 54)), *(10**digits for digits in range(3, 16))])
    fields = [*(field_of(int(prevprime(size)), 1) for size in round_sizes), field_of(3, 20, 0), field_of(3, 33, 0)]
    yield Corners({"field": F.json(), **case([F.q - 2, F.q - 4, F.q - 7, F.q // 2])} for F in fields)


def _of_the_encoder(scope: Scope) -> Iterator[Source]:
    """Also long sums of products that each fit a machine word, for a program that reduces only at the end."""
    yield from _before_a_round_size(lambda large: {"points": large, "message": large}, scope)
    primes = [int(prevprime(2**bits)) for bits in (13, 16, 24, 26, 29, 31)]
    yield Corners({"field": field_of(p, 1).json(), "points": [*range(129)], "message": [p - 2] * 129} for p in primes)


def _large_n_and_d(scope: Scope) -> Iterator[Source]:
    yield Corners([{"n": 37, "d": 4}])


def _inexact_factorials(scope: Scope) -> Iterator[Source]:
    """C(28, 2) is the first dimension that a quotient of factorials in floating point gets wrong."""
    design = Design(1, Line(field_of(2179, 1)), 2, sidon_orders(lambda a: True, 2, [0] * 26))
    yield Corners([{"recipe": design.recipe()}])


def _sidon_only_for_a_lower_degree(scope: Scope) -> Iterator[Source]:
    case = {"fault": "the sequence is not Sidon", "params": {"sequence": [1, 3], "d": 3, "m": 4}}
    yield Corners([case], may_decline=True)


def _three_quadratic_factors(scope: Scope) -> Iterator[Source]:
    params = {"field": {"p": 3, "modulus": [1, 0, 1, 0, 1, 0, 1]}, "a": [1], "b": [1]}
    yield Corners([{"fault": "the modulus is reducible, though it has no root", "params": params}], may_decline=True)


def _zero_in_a_long_batch(scope: Scope) -> Iterator[Source]:
    params = {"field": field_of(257, 1).json(), "a": [*range(1, 257), 0, 1]}
    yield Corners([{"fault": "zero has no inverse", "params": params}], may_decline=True)


def _a_radius_to_decline(scope: Scope) -> Iterator[Source]:
    design = Design(1, Line(field_of(11, 1)), 2, (4, 3))
    yield Corners([design.case(5, design.planted(5))])


CASES: Corpus = {
    "field.add/sizes": partial(_before_a_round_size, lambda large: {"a": large, "b": large}),
    "field.multiply/sizes": partial(_before_a_round_size, lambda large: {"a": large, "b": large}),
    "field.inverse/sizes": partial(_before_a_round_size, lambda large: {"a": large}),
    "field.multiply/invalid": _three_quadratic_factors,
    "field.inverse/invalid": _zero_in_a_long_batch,
    "rs.encode/sizes": _of_the_encoder,
    "sidon.construct/sizes": _large_n_and_d,
    "sidon.shift/invalid": _sidon_only_for_a_lower_degree,
    "prm.construct/sizes": _inexact_factorials,
    "prm.list_decode/sizes": _a_radius_to_decline,
}
