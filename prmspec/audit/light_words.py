"""Searches for light words, which bound the true distances of the two examples from above."""

from collections.abc import Iterator
from itertools import chain, combinations, product

import numpy as np
from sympy import divisors

from prmspec import reference as ref
from prmspec.audit.claims.examples import first_example, second_example
from prmspec.audit.claims.samples import oracle_field
from prmspec.audit.evidence import Facts
from prmspec.protocol.encoding import field_json
from prmspec.reference.algebra.fields import Array
from prmspec.reference.algebra.matrices import information_set, matmul
from prmspec.reference.examples import POLE_ORDERS
from prmspec.schoolbook.polynomials import reed_muller

Example = ref.ConstructionI | ref.ConstructionII
Light = tuple[int, Array]  # a weight, and its message
_MONOMIALS = ref.monomials(10, 2)


def _by_cancelling(code: Example, rows: Array, tries: int, source: np.random.Generator) -> Iterator[Light]:
    """In the span of some monomials: make all but two of them cancel at random positions, and the last two
    cancel at as many more as they can (the method of Lee and Brickell)."""
    F = code.field
    generator = code.generator[rows]
    for _ in range(tries):
        J, back = information_set(F, generator[:, source.choice(code.length, 8 * len(rows))])
        if len(J) < len(rows):
            continue
        words = matmul(F, back, generator)
        for i, j in list(combinations(range(len(rows)), 2))[:12]:
            both = (words[i] != 0) & (words[j] != 0)
            ratio = int(np.bincount(F.div(words[i, both], words[j, both]), minlength=F.q).argmax())
            message = np.zeros(code.dimension, np.int64)
            message[rows] = F.sub(back[i], F.mul(ratio, back[j]))
            yield int(np.count_nonzero(F.sub(words[i], F.mul(ratio, words[j])))), message


def _in_symmetric_spans(code: Example, tries: int) -> Iterator[Light]:
    """The curve's automorphisms (x, y) -> (cx, c^12 y) scale alike the monomials whose pole orders agree modulo a
    divisor h of 120. So in their span zeros come h at a time."""
    orders = np.array([sum(POLE_ORDERS[i] for i in monomial) for monomial in _MONOMIALS])
    spans = [np.flatnonzero(orders % h == c) for h in divisors(120) if h >= 4 for c in range(h)]
    source = np.random.default_rng(0)
    for rows in spans:
        if len(rows) > 1:
            yield from _by_cancelling(code, rows, tries if len(rows) > 2 else 1, source)


def _best_product(code: Example) -> Light:
    """Of the forms x_i + c x_j with the most zeros, the two whose product has the most."""
    F = code.field
    forms = [(i, j, c) for (i, j), c in product(combinations(range(code.n), 2), range(F.q))]
    zeros = np.array([F.add(code.points[:, i], F.mul(c, code.points[:, j])) == 0 for i, j, c in forms])
    best = np.argsort(-zeros.sum(axis=1), kind="stable")[:512]
    non_zero = (~zeros[best]).astype(np.float32)  # the counts are far below 2^24, so they are exact
    weights = non_zero @ non_zero.T
    first, second = (forms[best[k]] for k in np.unravel_index(weights.argmin(), weights.shape))
    message = np.zeros(code.dimension, np.int64)
    for (u, a), (v, b) in product(*([(i, 1), (j, c)] for i, j, c in (first, second))):
        k = _MONOMIALS.index((min(u, v), max(u, v)))
        message[k] = F.add(message[k], F.mul(a, b))
    return int(weights.min()), message


def _polynomial(message: Array) -> str:
    terms = []
    for coefficient, monomial in zip(message, _MONOMIALS, strict=True):
        if coefficient:
            powers = [f"x{i + 1}" + "^2" * (monomial.count(i) - 1) for i in sorted(set(monomial))]
            terms.append(" ".join([str(coefficient), *powers]))
    return " + ".join(terms)


def distance_interval(example: int, deep: bool) -> Facts:
    code: Example = first_example() if example == 1 else second_example()
    cancelled = _in_symmetric_spans(code, 400 if example == 1 else 40) if deep else []
    _, message = min(chain([_best_product(code)], cancelled), key=lambda light: light[0])
    F = oracle_field(code.field)
    weight = int(np.count_nonzero(F.product(message, reed_muller(F, code.points, 2))))
    found = {"at_most": weight, "message": message.tolist(), "polynomial": _polynomial(message)}
    found["field"] = field_json(code.field)
    return {"example": example, "at_least": code.distance, **found}
