"""Not the paper's: what the tuned decoder costs, and the cheapest parameters within its limits."""

from collections.abc import Callable
from typing import NoReturn

from prmspec.reference.codes import FunctionCode
from prmspec.reference.errors import BeyondLimits
from prmspec.reference.parameters import Parameters, conditions_at, inside_johnson_bound, least_list_size

MAX_MULTIPLICITY = 32
MAX_ROWS = 1024
MAX_DIMENSION = 2048
MAX_WORK = 2 * 10**12


def longest_affordable_list(code: FunctionCode) -> int:
    return MAX_ROWS // code.curve.semigroup.period - 1


def rows(code: FunctionCode, chosen: Parameters) -> int:
    """The rank of the module of interpolation polynomials over F_q[x]."""
    return code.curve.semigroup.period * (chosen.list_size + 1)


def work(code: FunctionCode, chosen: Parameters) -> int:
    """The cost of interpolation: rows x conditions^2 products in GF(p^e), each of e^2 products in GF(p)."""
    return rows(code, chosen) * chosen.conditions**2 * code.field.degree**2


def affordable(code: FunctionCode, chosen: Parameters) -> bool:
    return rows(code, chosen) <= MAX_ROWS and work(code, chosen) <= MAX_WORK and code.dimension <= MAX_DIMENSION


def cheapest_parameters(code: FunctionCode, radius: int, ell: int = 1, erasures: int = 0) -> Parameters | None:
    """The least affordable multiplicity that guarantees the radius, for lists of `ell` symbols.

    The radius counts the erasures, which are the empty lists. They impose no conditions, so the counts are those
    of the places that are left. None if the radius is past the Johnson bound there, or the work is past the limits.
    """
    N = code.length - erasures
    errors = radius - erasures
    if not inside_johnson_bound(N, code.degree, ell, errors):
        return None
    for s in range(1, MAX_MULTIPLICITY + 1):
        conditions = N * ell * conditions_at(s)
        if not affordable(code, Parameters(s, 0, conditions)):
            break
        least_score = s * (N - errors)  # of a message within the radius
        D = least_score - 1  # the largest weighted degree that makes each of them a root of Q
        list_size = least_list_size(code, D, conditions, at_most=longest_affordable_list(code))
        if list_size is not None and affordable(code, chosen := Parameters(s, list_size, conditions)):
            return chosen
    return None


def last_radius(length: int, guaranteed: Callable[[int], object]) -> int:
    """The largest radius that is guaranteed, or -1. It bisects, since a smaller radius is never harder."""
    largest_guaranteed = -1
    least_refused = length
    while least_refused - largest_guaranteed > 1:
        middle = (largest_guaranteed + least_refused + 1) // 2
        if guaranteed(middle):
            largest_guaranteed = middle
        else:
            least_refused = middle
    return largest_guaranteed


def largest_recovery_radius(code: FunctionCode, ell: int = 1, erasures: int = 0) -> int:
    """The largest radius that Guruswami and Sudan's decoder takes for such lists, or -1."""

    def guaranteed(radius: int) -> bool:
        no_message_fits = radius < erasures
        return no_message_fits or cheapest_parameters(code, radius, ell, erasures) is not None

    return last_radius(code.length, guaranteed)


def decline_radius(radius: int, largest: int) -> NoReturn:
    can = f"the largest radius that it can do is {largest}" if largest >= 0 else "it can do none on this code"
    raise BeyondLimits(f"the decoder cannot guarantee radius {radius} within its limits; {can}")
