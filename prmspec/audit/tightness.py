"""How tight the paper is: figures for its examples, and the data behind the plots.

Every point of a plot meets the hypothesis of Corollary 6.2 or 6.4, or of the improved Theorem 1.1, over the least field
that does.
"""

from contextlib import suppress
from fractions import Fraction
from itertools import count
from math import comb, isqrt
from typing import Any

from prmspec import reference as ref
from prmspec.audit.claims.examples import first_example, second_example
from prmspec.audit.claims.rates_6 import PRINTED_RATE
from prmspec.audit.claims.recipes import FIRST, SECOND, Corollary
from prmspec.audit.claims.section_1_random import union_bound_length
from prmspec.audit.claims.theorem_1_1 import EVEN_FIELD, IMPROVED_RATE, even_plan
from prmspec.audit.claims.theorem_7_3 import FIRST_RADIUS
from prmspec.audit.claims.theorem_7_4 import PRODUCT_RADIUS, SECOND_RADIUS, SOFT_RADIUS
from prmspec.audit.evidence import Facts
from prmspec.audit.light_words import distance_interval
from prmspec.reference.concatenated import inner_code, inner_list_size

Point = dict[str, float]  # the height of each line at one x
_NAMES = {corollary: f"Construction {corollary.numeral}" for corollary in (FIRST, SECOND)}


def _recipe(corollary: Corollary, n: int, d: int, eps: Fraction) -> ref.Plan:
    return corollary.plan(corollary.recipe(corollary.least_r(d, eps), n, d)._replace(eps=eps))


def _theorem_rates(n: int, d: int, eps: Fraction) -> Point:
    """Theorem 1.1(i). The explicit codes have relative distance 1 - eps/2, as their short lists need."""
    K = comb(n + d, d)
    r = next(2**j for j in count(1) if EVEN_FIELD.holds(r=2**j, d=d, eps=eps))
    return {
        "Singleton bound": _singleton_bound(K, eps),
        "our explicit codes": K / even_plan(r, n, d, eps)[1],
        "what we prove": float(IMPROVED_RATE[FIRST](eps=eps, d=d)),
        "printed order": float(PRINTED_RATE[FIRST](eps=eps, d=d)),
        "the paper's recipe": K / FIRST.recipe(FIRST.least_r(d, eps), n, d).N,
    }


def _singleton_bound(K: int, eps: Fraction) -> float:
    return float(eps * K / (K - 1))  # K - 1 <= N - D <= eps N


def theorem_plots() -> list[dict[str, Any]]:
    """Our rates against the paper's."""
    by_d = {d: _theorem_rates(10, d, Fraction(1, 2)) for d in range(2, 9)}
    by_eps = {eps: _theorem_rates(10, 5, eps) for eps in (Fraction(k, 10) for k in range(1, 10))}
    return [
        _plot("Theorem 1.1(i) against d (eps = 1/2, n = 10)", "d", "rate", by_d),
        _plot("Theorem 1.1(i) against eps (d = 5, n = 10)", "eps", "rate", by_eps),
    ]


def _rates(corollary: Corollary, n: int, d: int, eps: Fraction, deep: bool) -> Point:
    """All over the field of the recipe, at relative distance 1 - eps."""
    recipe = _recipe(corollary, n, d, eps)
    K, q, construction = comb(n + d, d), recipe.q, corollary.construction
    rates = {"printed order": float(PRINTED_RATE[corollary](eps=eps, d=d)), _NAMES[corollary]: K / recipe.length}
    with suppress(ref.BeyondLimits):
        steps = 10**7 if deep else 2 * 10**5
        rates["planner"] = K / ref.shortest_plan(q, n, d, construction=construction, eps=eps, steps=steps).length
    with suppress(ref.BeyondLimits):
        rates["generic functions"] = K / ref.generic_plan(q, n, d, construction=construction, eps=eps).length
    rates["random (union bound)"] = K / union_bound_length(q, n, d, eps)
    rates["Singleton bound"] = _singleton_bound(K, eps)
    return rates


def _johnson_radius(length: int, distance: int) -> int:
    return length - isqrt(length * (length - distance)) - 1


def _radii(corollary: Corollary, eps: Fraction) -> Point:
    """Fractions of errors, for the repaired code with n = 10 and d = 2."""
    plan = _recipe(corollary, 10, 2, eps)
    if corollary is FIRST:
        radii = {"printed radius": FIRST_RADIUS(eps=eps)}
    else:
        by_formula = max(PRODUCT_RADIUS(ell=ell, d=2, q=plan.q, eps=eps) for ell in range(1, 9))
        radii = {"printed radius": SECOND_RADIUS(eps=eps), "the proof's formula": by_formula}
        radii["soft decoder"] = SOFT_RADIUS(eps=eps)
    radii["half the distance"] = (plan.distance - 1) // 2 / plan.length
    radii["Johnson bound"] = _johnson_radius(plan.length, plan.distance) / plan.length
    return {name: float(radius) for name, radius in radii.items() if radius >= 0}


def _plot(title: str, x: str, y: str, points: dict[Any, Point]) -> dict[str, Any]:
    lines: dict[str, list[tuple[float, float]]] = {}
    for at, heights in points.items():
        for name, height in heights.items():
            lines.setdefault(name, []).append((float(at), height))
    return {"title": title, "x": x, "y": y, "lines": lines}


def _paper_limit(code: ref.ConstructionII) -> int:
    """What Theorem 7.4's method guarantees with no limit on the multiplicity."""
    L, m, inner = code.outer.length, code.outer.degree, inner_code(code)
    sizes = [(e, inner_list_size(inner, e)) for e in range(inner.length)]
    return max((L - isqrt(ell * L * m)) * (e + 1) - 1 for e, ell in sizes if ell)


def _example_radii(example: int, code: ref.ConstructionI | ref.ConstructionII) -> Facts:
    """In errors. The paper claims no radius for its examples."""
    johnson = _johnson_radius(code.length, code.distance)
    return {
        "example": example,
        "claimed": None,
        "proved by the paper's method": _paper_limit(code) if isinstance(code, ref.ConstructionII) else johnson,
        "our decoder": ref.largest_radius(code),
        "half the distance": (code.distance - 1) // 2,
        "Johnson bound": johnson,
    }


def _shares_of_singleton(d: int, rates: Point) -> Facts:
    kinds = ("Construction I", "planner", "generic functions")
    return {"d": d, **{kind: rates[kind] / rates["Singleton bound"] for kind in kinds}}


def tightness(deep: bool) -> dict[str, Any]:
    half = Fraction(1, 2)
    epsilons = [Fraction(k, 20) for k in range(2, 20, 1 if deep else 2)]
    small = [Fraction(1, 100), Fraction(1, 40), Fraction(1, 20), *epsilons]
    sizes = range(2, 41) if deep else [*range(2, 16), 18, 22, 26, 30]
    by_d = {d: _rates(FIRST, 5, d, half, deep) for d in (2, 3, 4, 5)}
    plots = theorem_plots() + [
        _plot(f"Rate of {name} (n = 10, d = 2)", "eps", "rate", {e: _rates(c, 10, 2, e, deep) for e in epsilons})
        for c, name in _NAMES.items()
    ]
    by_n = {n: _rates(FIRST, n, 2, half, deep) for n in sizes}
    plots.append(_plot("Rate of Construction I against n (eps = 1/2, d = 2)", "n", "rate", by_n))
    plots.append(_plot("Rate of Construction I against d (eps = 1/2, n = 5)", "d", "rate", by_d))
    for corollary, name in _NAMES.items():
        radii = {eps: _radii(corollary, eps) for eps in small}
        plots.append(_plot(f"Radius of {name} (n = 10, d = 2)", "eps", "fraction of errors", radii))
    return {
        "distances": [distance_interval(example, deep) for example in (1, 2)],
        "radii": [_example_radii(1, first_example()), _example_radii(2, second_example())],
        "singleton": [_shares_of_singleton(d, rates) for d, rates in by_d.items()],
        "plots": plots,
    }
