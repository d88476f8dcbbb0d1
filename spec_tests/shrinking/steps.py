"""Smaller numbers, lists, fields and curves. In each the boldest step comes first."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement
from typing import TypeVar

from prmspec.harness.checks import Simplifier
from prmspec.interface import Vector
from prmspec.limits.scope import Scope
from prmspec.schoolbook.curves import Line, Model, curve_over
from prmspec.schoolbook.fields import GF

T = TypeVar("T")
Table = list[tuple[str, Simplifier]]  # the parameters that a simplifier needs, and the simplifier
_MOST_RUNS = 16


def smaller(value: int, least: int) -> Iterator[int]:
    step = value - least
    for _ in range(12):
        if step > 0:
            yield value - step
        step //= 2
    if step > 0:
        yield value - 1


def runs(items: Sequence[T]) -> Iterator[Sequence[T]]:
    """All the items, then each half, each quarter and so on, from the end. Of many items, not every one alone."""
    length = len(items)
    while length:
        starts = range(len(items) - length, -length, -length)
        for start in starts if len(starts) <= _MOST_RUNS else (starts[0], 0):
            yield items[max(start, 0) : start + length]
        length = (length + 1) // 2 if length > 1 else 0


def fewer(count: int, least: int = 1) -> Iterator[list[int]]:
    """The indices that are left of so many, without one run of them."""
    for run in runs(range(count)):
        if count - len(run) >= least:
            yield [i for i in range(count) if i not in run]


def plainer(vector: Vector, values: Sequence[int] = (0, 1)) -> Iterator[Vector]:
    """With some entries set to one of these values."""
    for value in values:
        for run in runs([i for i, a in enumerate(vector) if a > value]):
            chosen = set(run)
            yield [value if i in chosen else a for i, a in enumerate(vector)]


def smaller_fields(F: GF, scope: Scope, least: int = 2) -> Iterator[GF]:
    """Those of at least so many elements. The last is F with its first modulus."""
    from prmspec.strategies.builders.fields import field_at_least, field_of, named_fields  # this loads Hypothesis

    if "fields" in scope.limits:
        yield from (other for other in named_fields(scope) if least <= other.q < F.q)
        return
    sizes = [(first.p, first.e) for first in [field_at_least(scope, least)] if first]
    sizes += [(F.p, e) for e in smaller(F.e, 1)]
    primes = (field_at_least(scope, p, "prime") for p in smaller(F.p, 2))
    sizes += [(prime.p, F.e) for prime in primes if prime]
    for p, e in dict.fromkeys([*sizes, (F.p, F.e)]):
        if least <= p**e <= F.q and scope.takes_size(p, e) and field_of(p, e, 0).json() != F.json():
            yield field_of(p, e, 0)


def smaller_curves(X: Model, scope: Scope) -> Iterator[Model]:
    """The smallest of any family, then smaller ones of its own. The last is X with its first modulus."""
    from prmspec.strategies.builders.curves import curve_shapes
    from prmspec.strategies.builders.fields import field_of

    shapes = [Y for Y in curve_shapes(min(X.F.q, 1024), X.size) if Y.size < X.size or Y.F.q < X.F.q]
    of_its_family = [Y for Y in shapes if Y.family == X.family and (Y.needs_square_field or Y.F.e % 2 == 0)]
    for Y in shapes[:6] + of_its_family[:12]:
        yield curve_over(Y.family, X.F if Y.F.q == X.F.q else field_of(Y.F.p, Y.F.e, 0), Y.t)
    for F in smaller_fields(X.F, scope):
        if X.family == Line.family or F.q == X.F.q:
            yield curve_over(X.family, F, X.t)


def in_fewer_terms(message: Vector, n: int, variables: Sequence[int], d: int) -> Vector:
    """The coefficients of a Reed-Muller message that belong to these variables, up to degree d."""
    monomials = (m for degree in range(d + 1) for m in combinations_with_replacement(range(n), degree))
    kept = set(variables)
    return [c for c, monomial in zip(message, monomials, strict=False) if kept.issuperset(monomial)]
