"""Short codes at their last radius, which need high multiplicities and yet are cheap to decode."""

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
    """(multiplicity, cost, code and radius), for the last two radii of each code."""
    table = []
    for code in codes:
        last = last_radius_below_johnson(code, symbols)
        for radius in range(max(last - 1, 0), last + 1):
            if found := interpolation(code, radius, symbols):
                conditions = _conditions(code, symbols, found.multiplicity)
                table.append((found.multiplicity, conditions**2 * found.degree_in_y, (code, radius)))
    return sorted(table)


def needing(multiplicity: int, codes: Iterable[OnePoint], symbols: int = 1, count: int = 3) -> list[Hard]:
    """The cheapest codes that need this multiplicity, or else the next that any needs; each at another radius."""
    table = [row for row in _by_cost(tuple(codes), symbols) if multiplicity <= row[0] <= multiplicity * 5 // 4 + 1]
    chosen: dict[int, Hard] = {}
    for needed, cost, hard in table:
        if needed == table[0][0] and cost <= max(4 * table[0][1], 10**6):
            chosen.setdefault(hard[1], hard)
    return list(chosen.values())[:count]


def undecodable_with_less(scope: Scope, multiplicity: int, codes: Iterable[OnePoint], symbols: int = 1) -> list[Hard]:
    """The cheapest code, if any, on which a decoder with less than this multiplicity misses most planted messages.

    That is more than `needing` asks. Q(f) has fewer poles than zeros if the count is met, but on a curve of genus g
    it is nearly always zero with g more poles too. So on short codes a smaller multiplicity does as well by luck.
    """
    most_conditions = scope.size(1250, 4400, 7000)
    for needed, _, (code, radius) in sorted(_by_cost(tuple(codes), symbols), key=lambda row: row[1]):
        if needed >= multiplicity and _conditions(code, symbols, needed) <= most_conditions:
            by_luck = interpolation(code, radius, symbols, leeway=len(code.gaps))
            if by_luck and by_luck.multiplicity >= multiplicity:
                return [(code, radius)]
    return []
