"""Fixed cases for curves and their Riemann-Roch spaces."""

from collections.abc import Callable, Iterator

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Model, curve_over
from prmspec.spec_tests.corpus.support.curves import curve_climbs, curve_from_r, line_climbs, one_modulus, small_curves
from prmspec.spec_tests.corpus.support.fields import fields_at_least
from prmspec.spec_tests.corpus.support.steps import steps


def every_small_curve(scope: Scope) -> Iterator[Source]:
    curves = small_curves(scope, scope.size(500, 2500, 2500), 49, max_rank=scope.size(27, 128, 128))
    yield Corners({"curve": X.json()} for X in curves)


def growing_curves(scope: Scope) -> Iterator[Source]:
    def described(X: Model) -> list[Case]:
        return [{"curve": X.json()}]

    yield from line_climbs(scope, described, 65537)
    levels = {2: (10, 12, 14), 3: (6, 7, 9), 4: (5, 5, 7), 5: (4, 5, 5), 8: (3, 3, 4), 9: (3, 3, 4)}
    yield from curve_climbs(scope, described, (27, 37, 64), (17, 32, 64), levels)


def space(X: Model, degree: int) -> Case:
    return {"curve": X.json(), "degree": degree}


def spaces(scope: Scope, curves: list[Model], degrees: Callable[[Model], list[int]]) -> Iterator[Source]:
    """Requests for a basis on each curve, one for each pole order that `degrees` gives for it."""
    curves = [X for X in curves if degrees(X)]
    for X in curves:
        yield Corners([space(X, degree) for degree in sorted(set(degrees(X))) if degree >= 0])


def basis_curves(scope: Scope) -> list[Model]:
    return small_curves(scope, scope.size(192, 343, 500), scope.size(25, 49, 49), max_rank=scope.size(16, 27, 32))


def whole_basis(X: Model) -> int:
    """A pole order so large that the basis shows every kind of function.

    It then holds x^2, and a function for each remainder of the pole orders modulo that of x.
    """
    return max(X.conductor + X.x_order, 2 * X.x_order)


def around_the_gaps(scope: Scope) -> Iterator[Source]:
    def degrees(X: Model) -> list[int]:
        return [0, X.x_order - 1, X.x_order, X.conductor - 1, 2 * X.genus - 1, 2 * X.genus]

    return spaces(scope, one_modulus(basis_curves(scope)), degrees)


def up_to_the_length(scope: Scope) -> Iterator[Source]:
    def degrees(X: Model) -> list[int]:
        around_length = [X.size - 1, X.size + 2 * X.genus] if X.size <= scope.size(64, 125, 200) else []
        return [X.x_order + 1, whole_basis(X), *around_length]

    return spaces(scope, basis_curves(scope), degrees)


def growing_spaces(scope: Scope) -> Iterator[Source]:
    def on_curve(X: Model) -> list[Case]:
        return [
            space(X, whole_basis(X) if X.size * X.conductor <= scope.size(10**5, 10**6, 10**7) else 2 * X.x_order + 2)
        ]

    def of_degree(degree: int) -> Iterator[Case]:
        """On curves with more places than `degree`, so that the values of a function determine its pole order."""
        r = next(r for r in range(2, degree + 2) if r**3 > degree)
        for X in (curve_from_r(scope, "hermitian", r), curve_from_r(scope, "tower", r + 1, 2)):
            if X and degree <= 513:
                yield space(X, degree)
        for F in fields_at_least(scope, degree + 1, ("any",)):
            if F.q <= 4097:
                yield space(curve_over("line", F), degree)

    yield from line_climbs(scope, lambda X: [space(X, 3 if X.size < 2**12 else 1)], 65537)
    levels = {2: (6, 6, 7), 3: (4, 4, 4), 4: (3, 3, 3), 5: (2, 3, 3)}
    yield from curve_climbs(scope, on_curve, (17, 27, 32), (9, 11, 16), levels)
    yield Climb("pole_order", steps(scope, 257, 513, 1025), of_degree, 2049)


def room_for_products(scope: Scope) -> Iterator[Source]:
    curves = [X for X in one_modulus(basis_curves(scope)) if 2 * X.x_order < X.size <= scope.size(64, 200, 500)]
    return spaces(scope, curves, lambda X: [min(2 * whole_basis(X), X.size - 1)])


def small_enough_to_search(scope: Scope) -> Iterator[Source]:
    def degrees(X: Model) -> list[int]:
        first_few = X.pole_numbers(X.size - 1)[1 : scope.size(4, 5, 5)]
        searchable = [m for m in first_few if X.F.q ** len(X.pole_numbers(m)) * X.size <= 10**7]
        return [m for m in searchable if X.size <= scope.size(27, 64, 64) or m <= X.x_order + 1]

    return spaces(scope, [X for X in one_modulus(basis_curves(scope)) if X.F.q <= 16], degrees)


CASES: Corpus = {
    "curve.describe/genus": every_small_curve,
    "curve.describe/places": every_small_curve,
    "curve.describe/sizes": growing_curves,
    "ag.basis/dimension": around_the_gaps,
    "ag.basis/functions": up_to_the_length,
    "ag.basis/sizes": growing_spaces,
    "ag.basis/products": room_for_products,
    "ag.basis/goppa-bound": small_enough_to_search,
}
