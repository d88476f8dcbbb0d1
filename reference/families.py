"""The families of curves, by name. A new family needs its class, and an entry in `FAMILIES`."""

from collections.abc import Iterator
from heapq import merge

from prmspec.reference.algebra.fields import Field
from prmspec.reference.curves import Curve, Hermitian, Line, Outline
from prmspec.reference.errors import require
from prmspec.reference.tower import Tower

FAMILIES: dict[str, type[Curve]] = {kind.family: kind for kind in (Line, Hermitian, Tower)}


def _class_and_parameters(family: str, level: int | None) -> tuple[type[Curve], dict[str, int]]:
    *others, last = FAMILIES
    require(family in FAMILIES, f"{family!r} is not {', '.join(others)} or {last}")
    kind = FAMILIES[family]
    require((level is not None) == kind.has_levels, "a tower needs a level, and no other curve has one")
    return kind, {} if level is None else {"level": level}


def make_curve(family: str, field: Field, level: int | None = None) -> Curve:
    """A curve by the name of its family."""
    kind, parameters = _class_and_parameters(family, level)
    return kind(field, **parameters)


def make_outline(family: str, q: int, level: int | None = None) -> Outline:
    """The outline of that curve over GF(q)."""
    kind, parameters = _class_and_parameters(family, level)
    return kind.outline_over(q, **parameters)


def outlines_for_planning(q: int) -> Iterator[Outline]:
    """The curves over GF(q) that a planner should try, of all families, by rising size."""
    each_family = [kind.outlines_for_planning(q) for kind in FAMILIES.values()]
    yield from merge(*each_family, key=lambda outline: outline.size)
