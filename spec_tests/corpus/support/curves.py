"""The curves that a run may use."""

from collections.abc import Callable, Iterable, Iterator

from prmspec.harness.checks import Climb
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Model, curve_over
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.corpus.support.fields import corner_fields, field_climbs
from prmspec.spec_tests.corpus.support.steps import PRIME_POWERS, steps
from prmspec.strategies.builders.fields import field_at_least

Tops = tuple[int, int, int]  # the last step of a climb in the profiles quick, ci and deep
_FIELD_LIMITS = {"fields", "max_field_size", "characteristics"}


def small_curves(scope: Scope, max_places: int, max_field_size: int = 25, max_rank: int = 16) -> list[Model]:
    """Every curve within these bounds over each corner field, from small to large.

    `max_rank` bounds the pole order of x on the tower. If the limits name only larger fields, this gives the smallest
    curve over them, provided that it has at most 512 places.
    """
    curves = []
    for F in corner_fields(scope):
        curves.append(curve_over("line", F))
        if F.e % 2 == 0:
            curves += [curve_over("hermitian", F), *(curve_over("tower", F, level) for level in range(2, 9))]
    curves = [X for X in curves if scope.takes_curve(X) and (not X.has_levels or X.x_order <= max_rank)]
    curves.sort(key=lambda X: X.size)
    small = [X for X in curves if X.size <= max_places and X.F.q <= max_field_size]
    return small or [X for X in curves[:1] if "fields" in scope.limits and X.size <= 512]


def one_modulus(curves: list[Model]) -> list[Model]:
    """One curve for each family, level and size of field, for checks whose cases are too costly for every modulus."""
    return list({(X.family, X.t, X.F.q): X for X in curves}.values())


def curve_from_r(scope: Scope, family: str, r: int, level: int | None = None) -> Model | None:
    """The curve over the least allowed field of square size from r^2 on, or None if that field is much larger."""
    F = field_at_least(scope, r * r, "square")
    X = curve_over(family, F, level) if F and F.q <= (r + 2 + r // 4) ** 2 else None
    return X if X and scope.takes_curve(X) else None


def curve_climbs(
    scope: Scope,
    cases_on: Callable[[Model], Iterable[Case]],
    hermitian: Tops,
    tower: Tops,
    levels: dict[int, Tops],
    values_of_r: tuple[int, ...] = PRIME_POWERS,
) -> Iterator[Climb]:
    """Climbs in r on the Hermitian curve and on level 2 of the tower, and in the level for each r in `levels`."""

    def cases(family: str, r: int, level: int | None) -> Iterable[Case]:
        X = curve_from_r(scope, family, r, level)
        return cases_on(X) if X and (X.r == r or level in (None, 2)) else ()

    yield Climb("r", steps(scope, *hermitian, values_of_r), lambda r: cases("hermitian", r, None), hermitian[-1])
    yield Climb("r", steps(scope, *tower, values_of_r), lambda r: cases("tower", r, 2), tower[-1])
    for r, tops in levels.items():
        up_the_levels = range(2, scope.size(*tops) + 1)
        yield Climb("level", up_the_levels, lambda t, r=r: cases("tower", r, t) if t > 1 else (), tops[-1])  # type: ignore[misc]


def line_climbs(scope: Scope, cases_on: Callable[[Model], Iterable[Case]], top: int) -> Iterator[Climb]:
    """Climbs on the line over ever larger fields. The line has as many places as its field has elements."""

    def over(F: GF) -> Iterable[Case]:
        X = curve_over("line", F)
        affordable = F.q <= 4099 or F.q == top or scope.profile != "quick" or scope.limits.keys() & _FIELD_LIMITS
        return cases_on(X) if scope.takes_curve(X) and affordable else ()

    def of_length(places: int) -> Iterable[Case]:
        """The shortest line with so many places or, if that number is the limit `max_length`, the longest within it."""
        shorter = range(places, places // 2, -1) if places == scope.limits.get("max_length") else [places]
        lines = (curve_over("line", F) for size in shorter if (F := field_at_least(scope, size)))
        return next((cases_on(X) for X in lines if scope.takes_curve(X) and X.size <= 2 * top), ())

    yield from field_climbs(scope, over, top, ceiling=2 * top)
    yield Climb("length", [], of_length, top)
