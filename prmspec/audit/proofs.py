"""Short proofs, in which each line that is shown is the line that sympy checks.

Every name stands for a positive real number. An assumption is put in by solving it for one of its names, with
a new symbol for the slack. An inequality is confirmed if the difference of its sides is then a quotient of
polynomials with no negative coefficient. That is sufficient and not necessary: a true line may need a rewrite.

A proof records what it assumes. verdicts.py then requires that the claim's hypotheses, or a premise, state it.
"""

from collections import defaultdict
from functools import cache
from typing import Any

import sympy

from prmspec.audit.evidence import Checked, Evidence
from prmspec.audit.formulas import Comparison, Formula, formula


def _symbol(name: str) -> Any:
    return sympy.Symbol(name, positive=True)


def _is_positive_sum(polynomial: Any, strictly: bool) -> bool:
    symbols = polynomial.free_symbols
    coefficients: dict[Any, Any] = defaultdict(int)
    for term in sympy.Add.make_args(sympy.expand(polynomial)):
        number, monomial = term.as_independent(*symbols, as_Add=False) if symbols else (term, sympy.S.One)
        coefficients[monomial] += number
    terms = [number * monomial for monomial, number in coefficients.items()]
    return all(term.is_nonnegative for term in terms) and (not strictly or any(term.is_positive for term in terms))


@cache
def is_positive(expression: Any, strictly: bool) -> bool:
    top, bottom = sympy.fraction(sympy.cancel(sympy.together(expression)))
    return any(_is_positive_sum(sign * top, strictly) and _is_positive_sum(sign * bottom, True) for sign in (1, -1))


@cache
def _solution(equation: Any, unknown: Any, factored: bool) -> Any:
    """None unless the equation is linear with a slope of one sign, so that no solution is left out."""
    numerator = sympy.fraction(sympy.together(equation))[0].as_poly(unknown)
    if numerator is None or numerator.degree() != 1:
        return None
    slope, constant = numerator.all_coeffs()
    if not (is_positive(slope, True) or is_positive(-slope, True)):
        return None
    return (sympy.factor if factored else sympy.cancel)(-constant / slope)


class Proof:
    """In each text, @ stands for the formula of that line. `checked` says how much of the argument the lines are."""

    def __init__(self, argument: str = "", checked: Checked = "algebra") -> None:
        self._argument = argument
        self._checked = checked
        self._lines: list[str] = []
        self._substitutions: list[tuple[Any, Any]] = []
        self._assumptions: list[Formula] = []
        self._own: list[Formula] = []  # what this proof has shown, and the cases that it has split into
        self._still_to_assume: list[Formula] = []
        self._conclusions = 0
        self._confirmed = True

    def let(self, name: str, value: str | Formula, text: str = "Put @.") -> None:
        """Define a name."""
        value = formula(value)
        self._substitutions.append((_symbol(name), self._expression(value)))
        self._write(Formula(f"{name} == {value.source}"), text)

    def assume(
        self, relation: Formula, solve_for: str, text: str = "Let @.", ratio: bool = False, roots: int = 1
    ) -> None:
        """Put in one comparison: a hypothesis, a formula of a premise, or a line that `show` returned.

        With `ratio` the slack is a factor, which keeps a small positive side positive. That factor is a perfect
        power of degree `roots`, so that later lines can take such roots of it.
        """
        self._record(relation)
        [(smaller, larger, kind)] = self._comparisons(relation)
        slack = self._slack(kind)
        equation = larger - (smaller * (1 + slack) ** roots if ratio else smaller + slack)
        unknown = self._expression(Formula(solve_for))
        solution = _solution(equation, unknown, factored=roots > 1)
        solved = solution is not None and (not ratio or is_positive(smaller, True))
        if solved:
            self._substitutions.append((unknown, solution))
        self._write(relation, text, solved)

    def assume_between(self, lower: Formula, upper: Formula, roots: int, text: str = "Let @.") -> None:
        """Put in `low < x` and `x < high` together, in such a way that later lines can take roots of x."""
        self._record(lower)
        self._record(upper)
        [(low, unknown, _)], [(same, high, kind)] = self._comparisons(lower), self._comparisons(upper)
        weight = self._slack()
        root = (sympy.root(low, roots) + weight * sympy.root(high, roots)) / (1 + weight)
        self._substitutions.append((unknown, root**roots))
        shown = Formula(f"{lower.source} < {upper.sides[1].source}")
        self._write(shown, text, unknown.is_Symbol and same == unknown and kind == "<")

    def assume_exponent(self, at_least: Formula, base: str, text: str = "Let @.") -> None:
        """Put in `t >= c` for a name t that stands only in exponents of `base`. Assume `base > 1` next."""
        self._record(at_least)
        [(least, exponent, _)] = self._comparisons(at_least)
        excess = 2 * sympy.log(1 + self._slack()) / sympy.log(_symbol(base))
        self._substitutions.append((exponent, least + excess))
        self._still_to_assume.append(Formula(f"{base} > 1"))
        self._write(at_least, text, exponent.is_Symbol)

    def use_factorial(self, name: str, factors: int, text: str) -> None:
        """For a whole number d, the factorial is at least the product of its first few factors d, d - 1, ..."""
        first_factors = Formula("*".join([name, *(f"({name} - {i})" for i in range(1, factors))]))
        self._substitutions.append((sympy.gamma(_symbol(name) + 1), self._expression(first_factors) + self._slack()))
        self._write(Formula(f"factorial({name}) >= {first_factors.source}"), text)

    def split(self, name: str, at: str) -> tuple[Formula, Formula]:
        """Two cases. The proof is confirmed only if it goes on to assume each."""
        cases = Formula(f"{name} <= {at}"), Formula(f"{at} < {name}")
        self._own += cases
        self._still_to_assume += cases
        return cases

    def show(self, relation: str | Formula, text: str = "Then @.") -> Formula:
        relation = formula(relation)
        self._conclusions += 1
        self._own.append(relation)
        is_as_stated = len(set(map(str, relation.sides))) == 1  # a premise gives the very formula, so show it once
        shown = relation.sides[0] if is_as_stated else relation
        self._write(shown, text, all(map(_is_confirmed, self._comparisons(relation))))
        return relation

    def bounded(self, expression: str, name: str, text: str) -> None:
        """The expression has a finite limit as `name` grows."""
        self._conclusions += 1
        self._write(Formula(expression), text, bool(_limit(self._expression(Formula(expression)), name).is_finite))

    def unbounded(self, expression: str, name: str, text: str) -> None:
        self._conclusions += 1
        self._write(Formula(expression), text, _limit(self._expression(Formula(expression)), name) == sympy.oo)

    def vanishes(self, expression: str, name: str, text: str) -> None:
        self._conclusions += 1
        self._write(Formula(expression), text, _limit(self._expression(Formula(expression)), name) == 0)

    def eventually(self, relation: Formula, name: str, text: str) -> None:
        """A comparison holds for large `name`: the smaller side is positive, and the ratio ends above one."""
        self._conclusions += 1
        [(smaller, larger, kind)] = self._comparisons(relation)
        ratio = _limit(larger / smaller, name)
        self._write(relation, text, kind != "=" and smaller.is_positive and (ratio - 1).is_extended_positive)

    def restart(self) -> None:
        """Forget the definitions and assumptions so far, for another part of the argument."""
        self._substitutions = []

    def evidence(self) -> Evidence:
        proved = self._confirmed and self._conclusions > 0 and not self._still_to_assume
        return Evidence(
            "proved" if proved else "unproven",
            self._argument,
            steps=list(self._lines),
            checked=self._checked,
            assumptions=list(self._assumptions),
        )

    def _slack(self, kind: str = "<=") -> Any:
        """By how much one side of a comparison of this kind exceeds the other. Each substitution has its own."""
        name = f"slack {len(self._substitutions)}"
        if kind == "=":
            return sympy.S.Zero
        return sympy.Symbol(name, positive=True) if kind == "<" else sympy.Symbol(name, nonnegative=True)

    def _record(self, relation: Formula) -> None:
        self._still_to_assume = [case for case in self._still_to_assume if str(case) != str(relation)]
        if relation not in self._own:
            self._assumptions.append(relation)

    def _substituted(self, value: Any) -> Any:
        result = sympy.expand_power_exp(sympy.sympify(value))
        for symbol, replacement in self._substitutions:
            result = result.subs(symbol, replacement)
            if replacement.has(sympy.log):
                result = sympy.expand_power_exp(result)
        return result

    def _expression(self, written: Formula) -> Any:
        return self._substituted(written(**{name: _symbol(name) for name in written.names}))

    def _comparisons(self, relation: Formula) -> list[Comparison]:
        found = relation.comparisons(**{name: _symbol(name) for name in relation.names})
        return [Comparison(self._substituted(low), self._substituted(high), kind) for low, high, kind in found]

    def _write(self, shown: Formula, text: str, confirmed: bool = True) -> None:
        line = text.replace("@", f"${shown}$")
        self._lines.append(line if confirmed else f"NOT CONFIRMED: {line}")
        self._confirmed &= bool(confirmed)


@cache
def _limit(expression: Any, name: str) -> Any:
    """As `name` grows. Where sympy cannot tell, it is not a number."""
    try:
        return sympy.limit(sympy.powsimp(sympy.expand(expression)), _symbol(name), sympy.oo)
    except NotImplementedError:
        return sympy.nan


@cache
def _is_confirmed(comparison: Comparison) -> bool:
    difference = comparison.larger - comparison.smaller
    if comparison.kind == "=":
        return bool(sympy.cancel(sympy.together(sympy.expand(difference))) == 0)
    return is_positive(difference, strictly=comparison.kind == "<")


def follows(relation: str, text: str) -> Evidence:
    """A proof of one line: that a stated bound follows from the formulas of the premises, for all values.

    Cases alone cannot tell a bound from one that is right only as far as they go.
    """
    proof = Proof()
    proof.show(relation, text)
    return proof.evidence()
