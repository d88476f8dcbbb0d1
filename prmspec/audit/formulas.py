"""Formulas that are written once, and both shown and checked.

A formula is a Python expression or a chain of comparisons, such as "d*M <= 2*r**t". It is shown as LaTeX in
the order in which it is written, and evaluated exactly: on fractions, or on sympy's symbols.
"""

import ast
import math
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

import sympy

Margin = bool | int | float | Fraction

_GREEK = ("alpha", "delta", "ell", "rho", "tau")
_RELATIONS = {ast.LtE: r"\le", ast.Lt: "<", ast.GtE: r"\ge", ast.Gt: ">", ast.Eq: "="}
_BRACKETS = {
    "binomial": r"\binom{{{}}}{{{}}}",
    "ceil": r"\lceil {} \rceil",
    "floor": r"\lfloor {} \rfloor",
    "log": r"\log_{{{1}}}({0})",
    "max": r"\max({}, {})",
    "min": r"\min({}, {})",
    "sqrt": r"\sqrt{{{}}}",
}
_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)  # how tightly each binds on the page


def _exact(value: Any) -> Any:
    """Rational numbers become fractions, whatever their type."""
    if isinstance(value, Fraction):
        return value
    if isinstance(value, sympy.Basic):
        return Fraction(int(value.p), int(value.q)) if value.is_Rational else value
    return Fraction(int(value)) if hasattr(value, "__index__") else value


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(exponent, Fraction) and exponent.denominator == 1:
        return base ** int(exponent)
    return sympy.Pow(sympy.sympify(base), sympy.sympify(exponent))


def _binomial(n: Any, k: Any) -> Any:
    if isinstance(n, Fraction) and isinstance(k, Fraction):
        return math.comb(int(n), int(k))
    return sympy.binomial(n, k)


def _log(x: Any, base: Any) -> Any:
    """A number with the same floor and ceiling as the logarithm, which is only ever rounded."""
    nearest = round(math.log(x) / math.log(base))
    return nearest + Fraction((x > base**nearest) - (x < base**nearest), 2)


_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _power,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "binomial": _binomial,
    "ceil": math.ceil,
    "factorial": lambda n: sympy.gamma(sympy.sympify(n) + 1),
    "floor": math.floor,
    "ln": sympy.log,
    "log": _log,
    "max": max,
    "min": min,
    "sqrt": sympy.sqrt,
}


class Comparison(NamedTuple):
    smaller: Any
    larger: Any
    kind: str  # "<=", "<" or "="

    def margin(self) -> Margin:
        """By how much a comparison of numbers holds: negative or False if it fails, True if an equality holds."""
        if self.kind == "=":
            return bool(self.smaller == self.larger)
        difference = _exact(self.larger - self.smaller)
        if difference == 0 and self.kind == "<":
            return False
        return difference if isinstance(difference, Fraction) else float(difference)


def holds(margin: Margin) -> bool:
    return margin is not False and margin >= 0


class Formula:
    """
    >>> bound = Formula("N - d*(d+1)*M")
    >>> print(bound, "is", bound(N=448, d=2, M=13))
    N - d (d + 1) M is 370
    """

    def __init__(self, source: str) -> None:
        self.source = source
        self.original = self  # what `at` or `as_bound` made this from
        self._tree = ast.parse(source, mode="eval").body
        called = {id(node.func) for node in ast.walk(self._tree) if isinstance(node, ast.Call)}
        self.names = {node.id for node in ast.walk(self._tree) if isinstance(node, ast.Name) and id(node) not in called}

    def __str__(self) -> str:
        return self._latex(self._tree)

    def __call__(self, /, **values: Any) -> Any:
        """The value of an expression. Values that it does not name are ignored."""
        return self._value(self._tree, values)

    @property
    def sides(self) -> list["Formula"]:
        """Of a chain of comparisons, from left to right."""
        assert isinstance(self._tree, ast.Compare)
        return [Formula(ast.unparse(side)) for side in (self._tree.left, *self._tree.comparators)]

    def at(self, **expressions: str) -> "Formula":
        """This formula, with expressions in place of some of its names.

        >>> print(Formula("d/b <= eps/4").at(b="q", eps="2*u"))
        d/q \\le 2 u/4
        """
        bracketed = {name: f"({expression})" for name, expression in expressions.items()}
        return self._instance(re.sub(r"\w+", lambda word: bracketed.get(word[0], word[0]), self.source))

    def as_bound(self, beginning: str) -> "Formula":
        """The comparison that a text puts in words: for "genus at most this", begin with `g <=`."""
        return self._instance(f"{beginning} {self.source}")

    def _instance(self, source: str) -> "Formula":
        instance = Formula(source)
        instance.original = self.original
        return instance

    def complement(self) -> "Formula":
        """One minus this, as a reader would write it: the agreement that goes with a radius."""
        match self._tree:
            case ast.BinOp(ast.Constant(1), ast.Sub(), rest):
                return Formula(ast.unparse(rest))
        return Formula(f"1 - ({self.source})")

    def comparisons(self, /, **values: Any) -> list[Comparison]:
        assert isinstance(self._tree, ast.Compare)
        sides = [self._value(side, values) for side in (self._tree.left, *self._tree.comparators)]
        found = []
        for relation, (left, right) in zip(self._tree.ops, pairwise(sides), strict=True):
            if isinstance(relation, ast.Gt | ast.GtE):
                left, right = right, left
            kind = "=" if isinstance(relation, ast.Eq) else "<" if isinstance(relation, ast.Lt | ast.Gt) else "<="
            found.append(Comparison(left, right, kind))
        return found

    def margin(self, /, **values: Any) -> Margin:
        """The least margin in a chain of comparisons."""
        margins = [comparison.margin() for comparison in self.comparisons(**values)]
        if any(margin is False for margin in margins):
            return False
        return min((margin for margin in margins if margin is not True), default=True)

    def holds(self, /, **values: Any) -> bool:
        return holds(self.margin(**values))

    def _value(self, node: ast.expr, values: dict[str, Any]) -> Any:
        match node:
            case ast.Constant(number):
                return Fraction(number) if isinstance(number, int) else Fraction(repr(number))
            case ast.Name(name):
                return _exact(values[name])
            case ast.List(items):
                return [self._value(item, values) for item in items]
            case ast.UnaryOp(ast.USub(), operand):
                return -self._value(operand, values)
            case ast.BinOp(left, operation, right):
                return _exact(_OPERATORS[type(operation)](self._value(left, values), self._value(right, values)))
            case ast.Call(ast.Name(function), arguments):
                return _exact(_FUNCTIONS[function](*(self._value(argument, values) for argument in arguments)))
        raise SyntaxError(f"{self.source!r} is not a formula")

    def _latex(self, node: ast.expr, at_least: int = _SUM) -> str:
        text, binding = self._laid_out(node)
        return text if binding >= at_least else f"({text})"

    def _laid_out(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Constant(number):
                return repr(number), _ATOM
            case ast.Name(name):
                return _symbol(name), _ATOM
            case ast.List(items):
                return ", ".join(map(self._latex, items)), _SUM
            case ast.UnaryOp(ast.USub(), operand):
                return "-" + self._latex(operand, _QUOTIENT), _SUM
            case ast.BinOp(left, ast.Add(), right):
                return f"{self._latex(left)} + {self._latex(right, _QUOTIENT)}", _SUM
            case ast.BinOp(left, ast.Sub(), right):
                return f"{self._latex(left)} - {self._latex(right, _QUOTIENT)}", _SUM
            case ast.BinOp(left, ast.Mult(), right):
                second = self._latex(right, _PRODUCT)
                between = (
                    r" \cdot " if second[0].isdigit() or (second.endswith("!") and isinstance(left, ast.Name)) else " "
                )
                return self._latex(left, _PRODUCT) + between + second, _PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                return f"{self._latex(left, _PRODUCT)}/{self._latex(right, _POWER)}", _QUOTIENT
            case ast.BinOp(left, ast.Pow(), right):
                return f"{self._latex(left, _ATOM)}^{{{self._latex(right)}}}", _POWER
            case ast.Call(ast.Name("factorial"), [argument]):
                return self._latex(argument, _ATOM) + "!", _POWER
            case ast.Call(ast.Name("ln"), [argument]):
                return rf"\ln({self._latex(argument)})", _POWER
            case ast.Call(ast.Name(function), arguments):
                return _BRACKETS[function].format(*map(self._latex, arguments)), _ATOM
            case ast.Compare(first, relations, rest):
                text = self._latex(first)
                for relation, side in zip(relations, rest, strict=True):
                    text += f" {_RELATIONS[type(relation)]} {self._latex(side)}"
                return text, _SUM
        raise SyntaxError(f"{self.source!r} is not a formula")


def _symbol(name: str) -> str:
    """eps and the Greek names are letters, M_prime is M', x_10 has a subscript, and any longer name is a word."""
    if name.endswith("_prime"):
        return _symbol(name.removesuffix("_prime")) + "'"
    if name == "eps":
        return r"\varepsilon"
    if name in _GREEK:
        return "\\" + name
    if name[1:2] == "_":
        return f"{name[0]}_{{{name[2:]}}}"
    return name if len(name) == 1 else rf"\mathrm{{{name}}}"


def formula(written: "str | Formula") -> Formula:
    return written if isinstance(written, Formula) else Formula(written)
