"""Short codes at radii just below Johnson's. They need high multiplicities, and yet are cheap to decode."""

from collections.abc import Iterable
from functools import lru_cache
from math import comb

from prmspec.limits.scope import Scope
from prmspec.schoolbook.radii import OnePoint, interpolation, last_radius_below_johnson

Hard = tuple[OnePoint, int]  # a code and a radius


def _conditions(code: OnePoint, symbols: int, multiplicity: int) -> int:
    return code.length * symbols * comb(multiplicity + 1, 2)


@lru_cache(maxsize=64)
def _by_cost(codes: tuple[OnePoint, ...], symbols: int) -> list[tuple[int, int, Hard]]:
    """Sorted rows (multiplicity, cost, (code, radius)), for each code's last two radii below Johnson's."""
    table = []
    for code in codes:
        last = last_radius_below_johnson(code, symbols)
        for radius in range(max(last - 1, 0), last + 1):
            if found := interpolation(code, radius, symbols):
                conditions = _conditions(code, symbols, found.multiplicity)
                table.append((found.multiplicity, conditions**2 * found.degree_in_y, (code, radius)))
    return sorted(table)


def needing(multiplicity: int, codes: Iterable[OnePoint], symbols: int = 1, count: int = 3) -> list[Hard]:
    """Up to `count` cheap codes, each with a different radius, for which the proof needs this multiplicity.

    If none needs exactly this one, they are those that need the next higher one, if it is near.
    """
    table = [row for row in _by_cost(tuple(codes), symbols) if multiplicity <= row[0] <= multiplicity * 5 // 4 + 1]
    chosen: dict[int, Hard] = {}
    for needed, cost, hard in table:
        if needed == table[0][0] and cost <= max(4 * table[0][1], 10**6):
            chosen.setdefault(hard[1], hard)
    return list(chosen.values())[:count]


def undecodable_with_less(scope: Scope, multiplicity: int, codes: Iterable[OnePoint], symbols: int = 1) -> list[Hard]:
    """The cheapest code, if any, on which a decoder with less than this multiplicity misses most planted messages.

    That is more than `needing` asks. The decoder's proof shows that a message f is a root of its polynomial Q, because
    Q(f) has more zeros than poles. But on a curve of genus g, Q(f) is nearly always zero even if it may have g more
    poles than the proof allows. So on short codes, a smaller multiplicity often succeeds by luck.
    """
    most_conditions = scope.size(1250, 4400, 7000)
    for needed, _, (code, radius) in sorted(_by_cost(tuple(codes), symbols), key=lambda row: row[1]):
        if needed >= multiplicity and _conditions(code, symbols, needed) <= most_conditions:
            by_luck = interpolation(code, radius, symbols, leeway=len(code.gaps))
            if by_luck and by_luck.multiplicity >= multiplicity:
                return [(code, radius)]
    return []
