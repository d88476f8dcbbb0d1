"""Cases for the encoders of Section 2."""

from math import comb

from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.codes import MatrixCode
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.strategies.algebra import degrees
from prmspec.strategies.builders.reed_solomon import shortest_length
from prmspec.strategies.choices import Choices, largest
from prmspec.strategies.parts.fields import any_field, any_field_for_tables
from prmspec.strategies.parts.points import any_reed_solomon
from prmspec.strategies.parts.vectors import any_message, any_vector
from prmspec.strategies.parts.work import any_budget, cost_of_products


def reed_solomon_messages(choose: Choices, scope: Scope) -> Case:
    budget = any_budget(choose, scope, may_be_dear=False)
    F = any_field(choose, scope, small=49, least=shortest_length(scope))

    def fits(n: int, k: int) -> bool:
        return 3 * n + cost_of_products(F, n * k * (2 if F.q <= 2**12 else 12)) <= budget

    code = any_reed_solomon(choose, scope, F, fits, small_length=16)
    return {"field": F.json(), "points": list(code.points), "message": any_message(choose, code.code)}


def reed_muller_messages(choose: Choices, scope: Scope) -> Case:
    """The points are a multiset. Some may be the same, or differ in one coordinate alone."""
    budget = any_budget(choose, scope)
    F = any_field_for_tables(choose, scope, budget, small=49)
    most_n = scope.highest("n", small=3, large=4097)
    most_d = scope.highest("d", small=4, large=4097)

    def fits(n: int, d: int, length: int = 4) -> bool:
        terms = comb(n + d, d)
        return 2 * terms + 30 * d + length * (n + 2) + cost_of_products(F, 3 * terms * length) <= budget

    if choose.one_in(2):
        n = choose.size(1, most_n, lambda n: fits(n, 1), key=True)
        d = choose.of(degrees(F, max_degree=largest(1, most_d, lambda d: fits(n, d))), key=True)
    else:
        d = choose.of(degrees(F, max_degree=largest(1, most_d, lambda d: fits(2, d))), key=True)
        n = choose.size(1, most_n, lambda n: fits(n, d), key=True)
    length = choose.size(1, scope.highest("length", small=12, large=2**17), lambda length: fits(n, d, length))

    coordinates = any_vector(choose, F, n * length)
    points = [coordinates[i : i + n] for i in range(0, n * length, n)]
    if length > 1 and choose.one_in(2):
        points[-1] = list(points[0])
        points[-1][choose.among([0, n - 1])] = choose.among([points[0][0], points[0][-1], 0, 1], key=True)
    code = MatrixCode(F, reed_muller(F, F.array(points), d), distance=0)
    return {"field": F.json(), "n": n, "d": d, "points": points, "message": any_message(choose, code)}
