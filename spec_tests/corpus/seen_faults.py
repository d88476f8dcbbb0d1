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


def _last_prime_of_each_octave(case: Callable[[list[int]], Case], scope: Scope) -> Iterator[Source]:
    """Large operands modulo the last prime below each power of two.

    A program often changes to wider integers at a power of two. Its narrow ones are most likely to overflow just
    before that.
    """
    primes = [int(prevprime(2**bits)) for bits in range(8, 54)]
    yield Corners({"field": field_of(p, 1).json(), **case([p - 2, p - 4, p - 7, p // 2])} for p in primes)


def _large_n_and_d(scope: Scope) -> Iterator[Source]:
    yield Corners([{"n": 37, "d": 4}])


def _inexact_factorials(scope: Scope) -> Iterator[Source]:
    """C(28, 2) is the first dimension that a quotient of factorials in floating point gets wrong."""
    design = Design(1, Line(field_of(2179, 1)), 2, sidon_orders(lambda a: True, 2, [0] * 26))
    yield Corners([{"recipe": design.recipe()}])


def _sidon_only_for_a_lower_degree(scope: Scope) -> Iterator[Source]:
    case = {"fault": "the sequence is not Sidon", "params": {"sequence": [1, 3], "d": 3, "m": 4}}
    yield Corners([case], may_decline=True)


def _a_radius_to_decline(scope: Scope) -> Iterator[Source]:
    design = Design(1, Line(field_of(11, 1)), 2, (4, 3))
    yield Corners([design.case(5, design.planted(5))])


CASES: Corpus = {
    "field.add/sizes": partial(_last_prime_of_each_octave, lambda large: {"a": large, "b": large}),
    "field.multiply/sizes": partial(_last_prime_of_each_octave, lambda large: {"a": large, "b": large}),
    "field.inverse/sizes": partial(_last_prime_of_each_octave, lambda large: {"a": large}),
    "rs.encode/sizes": partial(_last_prime_of_each_octave, lambda large: {"points": large, "message": large}),
    "sidon.construct/sizes": _large_n_and_d,
    "sidon.shift/invalid": _sidon_only_for_a_lower_degree,
    "prm.construct/sizes": _inexact_factorials,
    "prm.list_decode/sizes": _a_radius_to_decline,
}
