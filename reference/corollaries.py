"""Corollaries 6.2 and 6.4, with their distance repaired. The recipe lacks their printed rates (docs/errata.md).

As printed, they ask for pole orders in [dM, (d+1)M). The proof takes all of those for pole numbers, by dM >= 2g,
but that step is false, and the tower often has too few there. Every number from the conductor
c_t = r^t - r^ceil(t/2) on is one, so here Lemma 3.1 shifts by M' = max(M, ceil(c_t / d)). The printed distance
N - d(d+1)M becomes N - d(d+1)M'. Since dM' <= 2 r^t still holds, the printed hypotheses still give relative
distance 1 - eps.
"""

from fractions import Fraction

from prmspec.reference.algebra.fields import prime_power, square_root
from prmspec.reference.errors import require
from prmspec.reference.plans import Plan
from prmspec.reference.reed_muller import require_reed_muller
from prmspec.reference.semigroups import tower_semigroup
from prmspec.reference.sidon import sidon_bound, sidon_in_interval


def tower_level(r: int, n: int, d: int) -> int:
    """t = ceil(log_r(dM/2)), and at least 1."""
    M = sidon_bound(n, d)
    t = 1
    while 2 * r**t < d * M:
        t += 1
    return t


def _pole_orders(r: int, t: int, n: int, d: int) -> tuple[int, ...]:
    """Corollary 3.3 with M' for M: a d-Sidon sequence in [dM', (d+1)M'), where dM' >= c_t."""
    c_t = tower_semigroup(r, t).conductor
    return tuple(sidon_in_interval(n, d, at_least=c_t))


def _require_parameters(q: int, n: int, d: int) -> None:
    prime_power(q)  # refuses any other q
    require_reed_muller(q, n, d)


def first_recipe(q: int, n: int, d: int) -> Plan:
    """The code of Corollary 6.2. It does not depend on eps. For small q, its distance proves nothing."""
    _require_parameters(q, n, d)
    r = square_root(q)
    t = tower_level(r, n, d)
    a = _pole_orders(r, t, n, d)
    N = r**t * (r - 1)
    return Plan(construction=1, q=q, d=d, family="tower", level=t, pole_orders=a, places=N)


def second_recipe(q: int, n: int, d: int) -> Plan:
    """The code of Corollary 6.4. Its outer code is on the tower over GF(q^2), so q takes the place of r."""
    _require_parameters(q, n, d)
    t = tower_level(q, n, d)
    a = _pole_orders(q, t, n, d)
    L = q**t * (q - 1)
    return Plan(construction=2, q=q, d=d, family="tower", level=t, pole_orders=a, places=L)


def _with_distance(plan: Plan, eps: Fraction) -> Plan:
    """Test the conclusion itself, relative distance 1 - eps, which often holds without the hypothesis on d."""
    require(0 < eps < 1, f"eps must lie strictly between 0 and 1, and is {eps}")
    least_eps = 1 - Fraction(plan.distance, plan.length)
    shortfall = f"it needs eps >= {least_eps}" if least_eps < 1 else "it proves no distance at all"
    require(eps >= least_eps, f"q = {plan.q} is too small for the recipe to reach eps = {eps}: {shortfall}")
    return plan


def corollary_6_2(q: int, n: int, d: int, eps: Fraction) -> Plan:
    """Construction I on F_t over GF(q), with q = r^2: length N = r^t (r - 1), and distance N - d max a.

    That is at least (1 - eps) N under the printed hypothesis, d <= eps (r - 1)/2 - 1. The limits on size still apply.

    >>> corollary_6_2(64, 3, 2, Fraction(6, 7)).length
    448
    """
    return _with_distance(first_recipe(q, n, d), eps)


def corollary_6_4(q: int, n: int, d: int, eps: Fraction) -> Plan:
    """Construction II on F_t over GF(q^2), with L = q^t (q - 1): length N = qL, and distance (L - d max a)(q - d).

    That is at least (1 - eps) N under the printed hypothesis, d <= eps (q - 1)/4 - 1.
    To build it, Lemma 5.2 needs d >= 2.
    """
    return _with_distance(second_recipe(q, n, d), eps)
