"""Stop invalid input before the library sees it. The report does not credit the library for that."""

from collections.abc import Sequence

from prmspec.adapt.fields import size, why_not_a_field
from prmspec.interface import Field
from prmspec.protocol.faults import RefusedByAdapter


def require(condition: object, cause: str) -> None:
    """Refuse the request as invalid, in the adapter's name, unless the condition holds."""
    if not condition:
        raise RefusedByAdapter(cause)


def require_elements(field: Field, *lists: Sequence[int]) -> None:
    """Refuse the request unless the field is one, and every entry of the lists is an element of it."""
    if cause := why_not_a_field(field):
        raise RefusedByAdapter(cause)
    q = size(field)
    for values in lists:
        for value in values:
            if not 0 <= value < q:
                raise RefusedByAdapter(f"{value} is not an element of GF({q})")


def require_points(field: Field, points: Sequence[int]) -> None:
    require_elements(field, points)
    require(len(set(points)) == len(points), "a point is repeated")
