"""Loading a file of properties, so that a failed `assert` is a wrong answer that says what was expected.

Each `assert` is turned into a call, as pytest does. So `python -O`, which drops them, cannot turn the suite off. An
`assert` anywhere else stays a bug of ours, and is never blamed on an implementation.
"""

import ast
import operator
from collections.abc import Callable
from typing import Any

from prmspec.harness.expectations import Finding, expect, expect_equal

_RELATIONS: dict[str, tuple[Callable[[Any, Any], object], str]] = {
    "NotEq": (operator.ne, "anything but"),
    "Lt": (operator.lt, "less than"),
    "LtE": (operator.le, "at most"),
    "Gt": (operator.gt, "more than"),
    "GtE": (operator.ge, "at least"),
    "In": (lambda item, items: item in items, "one of"),
    "NotIn": (lambda item, items: item not in items, "none of"),
    "Is": (operator.is_, ""),
    "IsNot": (operator.is_not, "anything but"),
}


def _compare(relation: str, got: Any, wanted: Any, message: str) -> None:
    """The answer stands on the left of the comparison, and what is expected on the right."""
    if relation == "Eq":
        expect_equal(message, wanted, got)
    else:
        holds, words = _RELATIONS[relation]
        expect(holds(got, wanted), message, f"{words} {wanted}".strip(), got)


def _affirm(source: str, value: Any, message: str) -> None:
    if isinstance(value, Finding) and value.violation:
        raise value.violation
    expect(value, message, source, value)


class _Rewriter(ast.NodeTransformer):
    def visit_Assert(self, node: ast.Assert) -> ast.AST:
        test = node.test
        if isinstance(test, ast.Compare) and len(test.ops) == 1:
            function = "__compare"
            arguments = [ast.Constant(type(test.ops[0]).__name__), test.left, test.comparators[0]]
            message = f"`{ast.unparse(test.left)}`" if isinstance(test.ops[0], ast.Eq) else None
        else:
            function, arguments, message = "__affirm", [ast.Constant(ast.unparse(test)), test], None
        arguments.append(node.msg or ast.Constant(message or f"`{ast.unparse(test)}` does not hold"))
        return ast.copy_location(ast.Expr(ast.Call(ast.Name(function, ast.Load()), arguments, [])), node)


def load_properties(module: str, source: str, path: str) -> dict[str, Any]:
    """The names that a file defines."""
    tree = ast.fix_missing_locations(_Rewriter().visit(ast.parse(source, path)))
    names = {"__name__": module, "__file__": path, "__compare": _compare, "__affirm": _affirm}
    exec(compile(tree, path, "exec", optimize=0), names)
    return names
