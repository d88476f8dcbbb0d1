"""Small changes to the audit's formulas, and a test of whether a changed formula only makes its claim weaker.

A change is to a sign, a constant or an exponent, or it fixes a variable at a value that the claim's check samples.
A weaker claim is still true, and may keep its verdict. To tell, both formulas are evaluated at many points, far
outside the checks' own ranges, by numpy and with none of the audit's code.
"""

import ast
import copy
import math
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise

import numpy as np

from prmspec.audit import claims  # noqa: F401  (importing them registers them)
from prmspec.audit.formulas import Formula
from prmspec.audit.registry import CLAIMS
from prmspec.audit.verdicts import Auditor

# For a name that a proof treats as a symbol, and so never samples.
TYPICAL = {"eps": Fraction(1, 4), "d": 2, "n": 4, "t": 2, "ell": 2, "r": 16, "q": 16}
_OPPOSITE = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.LtE: ast.GtE, ast.GtE: ast.LtE, ast.Lt: ast.Gt, ast.Gt: ast.Lt}


def _parsed(source):
    return ast.parse(source, mode="eval").body


def _changes_to(node):
    """What may stand in place of this one node."""
    text = f"({ast.unparse(node)})"
    match node:
        case ast.Constant(int(number)):
            yield from (str(number + 1), str(number - 1), str(2 * number))
        case ast.Constant(number):
            yield from (f"{number * 1.1:.6g}", f"{number * 0.9:.6g}")
        case ast.Name(name):
            yield f"{name}**2"
        case ast.UnaryOp(_, operand) | ast.Call(ast.Name("sqrt"), [operand]):
            yield ast.unparse(operand)
        case ast.BinOp(left, ast.Pow(), right):
            yield from (f"({ast.unparse(left)})**({ast.unparse(right)} {sign} 1)" for sign in "+-")
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
            yield ast.unparse(ast.BinOp(left, _OPPOSITE[type(sign)](), right))
        case ast.Compare(left, [relation], right) if type(relation) in _OPPOSITE:
            yield ast.unparse(ast.Compare(left, [_OPPOSITE[type(relation)]()], right))
    if getattr(node, "is_whole_side", False):
        yield from (f"{text} + 1", f"{text} - 1", f"2*{text}", f"{text}/2", f"-{text}")


def _with_one_change(source):
    tree = _parsed(source)
    sides = [tree.left, *tree.comparators] if isinstance(tree, ast.Compare) else getattr(tree, "elts", [tree])
    for side in sides:
        side.is_whole_side = True
    functions = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
    for position, node in enumerate(ast.walk(tree)):
        if isinstance(node, ast.expr) and node not in functions:
            for change in _changes_to(node):
                changed = copy.deepcopy(tree)
                target, new = list(ast.walk(changed))[position], _parsed(change)
                target.__class__, target.__dict__ = type(new), new.__dict__
                yield ast.unparse(changed)


class _Watched(Formula):
    """A formula that notes the numbers at which it is evaluated."""

    def __init__(self, source):
        super().__init__(source)
        self.seen = {name: [] for name in self.names}

    def _value(self, node, values):
        if isinstance(node, ast.Name) and isinstance(values[node.id], int | Fraction):
            self.seen[node.id].append(values[node.id])
        return super()._value(node, values)


@cache
def _sampled_values(id):
    """For each formula and each of its names, the first and the last value that the claim's check gives it."""
    claim = CLAIMS[id]
    watched = {name: _Watched(getattr(claim.says, name).source) for name in claim.formulas}
    Auditor(CLAIMS).own_evidence(replace(claim, formulas=watched))
    return {
        name: {x: sorted({*seen[:1], *seen[-1:]}) or [TYPICAL.get(x, 10)] for x, seen in sorted(each.seen.items())}
        for name, each in watched.items()
    }


def mutations(id, name, sampled=True):
    """Without `sampled`, a variable is fixed at a typical value, which saves running the claim's check."""
    formula = getattr(CLAIMS[id].says, name)
    values = _sampled_values(id)[name] if sampled else {x: [TYPICAL.get(x, 10)] for x in sorted(formula.names)}
    fixed = (formula.at(**{x: str(value)}).source for x in values for value in values[x])
    found = dict.fromkeys(ast.unparse(_parsed(source)) for source in [*_with_one_change(formula.source), *fixed])
    return [source for source in found if source != ast.unparse(_parsed(formula.source))]


def verdict_with(id, formulas):
    """The verdict of the claim's own check, with some formulas changed and its premises granted."""
    changed = replace(CLAIMS[id], formulas={**CLAIMS[id].formulas, **formulas})
    return Auditor(CLAIMS).own_evidence(changed).verdict


POINTS = 4000
_ROUNDING = 1e-12
_HIDDEN_CONSTANT = 20  # the most by which two formulas of one order may differ


@cache
def points(name):
    """Values for one name, of all sizes. Those of different names are independent."""
    source = np.random.default_rng(list(name.encode()))
    bits = {"d": 7, "t": 4, "k": 5}.get(name, 40)
    sizes = 2 ** (source.random(POINTS) * np.minimum(bits, np.resize([2, 4, 7, 12, 40], POINTS)))
    if name in ("eps", "rho", "alpha", "delta", "tau"):
        return np.where(source.random(POINTS) < 0.3, source.random(POINTS), 0.999 / sizes).astype(np.longdouble)
    return (np.floor(sizes) + (name in ("d", "r", "q", "p", "t"))).astype(np.longdouble)


def _factorial(n):
    return np.exp(np.vectorize(lambda x: math.lgamma(x + 1) if x >= 0 else math.nan)(n).astype(np.longdouble))


def _binomial(n, k):
    n, k = np.broadcast_arrays(n, k)
    k, product = np.minimum(k, n - k), np.ones(n.shape, np.longdouble)
    for i in range(130):
        product = np.where(i < k, product * (n - i) / (i + 1), product)
    return np.where(k < 0, 0, np.where(k > 130, np.inf, product))


_FUNCTIONS = {"binomial": _binomial, "factorial": _factorial, "ln": np.log, "sqrt": np.sqrt}
_FUNCTIONS |= {"ceil": np.ceil, "floor": np.floor, "max": np.maximum, "min": np.minimum}


class Values(dict):
    """Points within a claim's hypotheses. `defined` gives some names as formulas, in which x_ is the free x."""

    def __init__(self, **defined):
        super().__init__(_FUNCTIONS)
        for name, source in defined.items():
            self[name] = self.of(source)

    def __missing__(self, name):
        return points(name.removesuffix("_"))

    def of(self, source):
        """At each point. A list has a row for each of its items."""
        with np.errstate(all="ignore"):
            value = eval(source, {}, self)
        if isinstance(value, list):
            return np.array([np.broadcast_to(item, POINTS) for item in value], np.longdouble)
        return np.asarray(value, np.longdouble)

    def holds(self, source):
        tree = _parsed(source)
        sides = [self.of(ast.unparse(side)) for side in (tree.left, *tree.comparators)]
        result = np.ones(POINTS, bool)
        for relation, (a, b) in zip(tree.ops, pairwise(sides), strict=True):
            low, high = (b, a) if isinstance(relation, ast.Gt | ast.GtE) else (a, b)
            result &= ~_at_most(high, low) if isinstance(relation, ast.Lt | ast.Gt) else _at_most(low, high)
            result &= _at_most(high, low) if isinstance(relation, ast.Eq) else True
        return result


def _at_most(a, b):
    with np.errstate(all="ignore"):
        return (a <= b) | np.isclose(a, b, rtol=_ROUNDING, atol=0)


# Each of these is a role that a formula can have in its claim. It says whether the claim with `old` implies the
# claim with `new`.
def at_least(values, old, new):
    return _at_most(values.of(new), values.of(old)).all()


def at_most(values, old, new):
    return at_least(values, new, old)


def exactly(values, old, new):
    are_lists_of_two_lengths = old.startswith("[") and len(values.of(old)) != len(values.of(new))
    return not are_lists_of_two_lengths and at_least(values, old, new) and at_most(values, old, new)


def order_at_least(values, old, new):
    return at_least(values, f"{_HIDDEN_CONSTANT}*({old})", new)


def order_at_most(values, old, new):
    return order_at_least(values, new, old)


def conclusion(values, old, new):
    return (values.holds(new) | ~values.holds(old)).all()


def hypothesis(values, old, new):
    return conclusion(values, new, old)
