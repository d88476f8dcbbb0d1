"""Simpler cases for the encoders of Section 2."""

from collections.abc import Iterator

from prmspec.interface import Vector
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import gf
from prmspec.spec_tests.shrinking.steps import Table, fewer, in_fewer_terms, plainer, smaller, smaller_fields


def other_point_sets(points: Vector, scope: Scope) -> Iterator[Vector]:
    """The shorter ones that the limits name, or else the points 0, 1, 2, ..."""
    if "point_sets" in scope.limits:
        yield from sorted((named for named in scope.limits["point_sets"] if len(named) < len(points)), key=len)
    elif points != list(range(len(points))):
        yield list(range(len(points)))
        yield list(range(1, len(points) + 1)) if 0 not in points else sorted(points)


def plainer_message(case: Case, scope: Scope) -> Iterator[Case]:
    return (case | {"message": message} for message in plainer(case["message"]))


def smaller_reed_solomon(case: Case, scope: Scope) -> Iterator[Case]:
    if "d" in case:
        return
    points, message = case["points"], case["message"]
    yield from (case | {"message": [message[i] for i in kept]} for kept in fewer(len(message)))
    for other in other_point_sets(points, scope):
        yield case | {"points": other, "message": message[: len(other)]}
    for kept in fewer(len(points), least=len(message)) if "point_sets" not in scope.limits else ():
        yield case | {"points": [points[i] for i in kept]}
    for F in smaller_fields(gf(case["field"]), scope, least=len(points)):
        in_order = points if max(points) < F.q else list(range(len(points)))
        yield case | {"field": F.json(), "points": in_order, "message": [c % F.q for c in message]}


def smaller_reed_muller(case: Case, scope: Scope) -> Iterator[Case]:
    n, d, points, message = case["n"], case["d"], case["points"], case["message"]
    yield from (case | {"points": [points[i] for i in kept]} for kept in fewer(len(points)))
    for lower in smaller(d, 1):
        yield case | {"d": lower, "message": in_fewer_terms(message, n, range(n), lower)}
    for kept in fewer(n):
        shorter = [[point[i] for i in kept] for point in points]
        yield case | {"n": len(kept), "points": shorter, "message": in_fewer_terms(message, n, kept, d)}
    for F in smaller_fields(gf(case["field"]), scope, least=d + 1):
        reduced = [[x % F.q for x in point] for point in points]
        yield case | {"field": F.json(), "points": reduced, "message": [c % F.q for c in message]}
    yield from (case | {"points": [point, *points[1:]]} for point in plainer(points[0]))


SIMPLIFIERS: Table = [
    ("points message", smaller_reed_solomon),
    ("n d points message", smaller_reed_muller),
    ("points message", plainer_message),
]
