"""Simpler cases for fields, Sidon sequences, pairs and curves."""

from collections.abc import Iterator

from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.fields import gf
from prmspec.spec_tests.shrinking.steps import Table, fewer, plainer, smaller, smaller_curves, smaller_fields


def _operands(case: Case) -> list[str]:
    """The keys that hold lists of operands."""
    return [key for key in "ab" if isinstance(case.get(key), list)]


def fewer_operands(case: Case, scope: Scope) -> Iterator[Case]:
    for kept in fewer(len(case["a"])) if _operands(case) else ():
        yield case | {key: [case[key][i] for i in kept] for key in _operands(case)}


def operands_in_a_smaller_field(case: Case, scope: Scope) -> Iterator[Case]:
    def reduced(a: int, q: int) -> int:
        return a % q or min(a, q - 1)  # what is not zero stays so

    for F in smaller_fields(gf(case["field"]), scope):
        lists: Case = {key: [reduced(a, F.q) for a in case[key]] for key in _operands(case)}
        yield case | {"field": F.json()} | (lists or {key: reduced(case[key], F.q) for key in "abc"})


def plainer_operands(case: Case, scope: Scope) -> Iterator[Case]:
    for key in _operands(case):
        yield from (case | {key: operands} for operands in plainer(case[key], values=(1, 2, 3)))


def fewer_fields(case: Case, scope: Scope) -> Iterator[Case]:
    for kept in fewer(len(case["fields"])):
        yield case | {"fields": [case["fields"][i] for i in kept]}


def fewer_terms(case: Case, scope: Scope) -> Iterator[Case]:
    """Any part of a Sidon sequence is one."""
    for kept in fewer(len(case["sequence"])):
        yield case | {"sequence": [case["sequence"][i] for i in kept]}


def smaller_terms(case: Case, scope: Scope) -> Iterator[Case]:
    sequence, d = case["sequence"], case["d"]
    if len(sequence) <= 16 and max(sequence) > (d + 1) ** (len(sequence) - 1):
        yield case | {"sequence": [(d + 1) ** i for i in range(len(sequence))]}
    if sequence != sorted(sequence):
        yield case | {"sequence": sorted(sequence)}
    if "m" in case:
        yield from (case | {"m": m} for m in smaller(case["m"], max(sequence) + 1))


def lower_degree(case: Case, scope: Scope) -> Iterator[Case]:
    return (case | {"d": d} for d in smaller(case["d"], 2))


def smaller_sidon_parameters(case: Case, scope: Scope) -> Iterator[Case]:
    if case.keys() == {"n", "d"}:
        yield from (case | {"n": n} for n in smaller(case["n"], 1))
        yield from lower_degree(case, scope)


def smaller_pair(case: Case, scope: Scope) -> Iterator[Case]:
    """Lemma 5.2 needs d(k - 1) < m <= q."""
    F, d, k, m = gf(case["field"]), case["d"], case["k"], case["m"]
    for other in smaller_fields(F, scope, least=d * (k - 1) + 1):
        yield case | {"field": other.json(), "m": min(m, other.q)}
    yield from (case | {"k": lower} for lower in smaller(k, 1))
    yield from lower_degree(case, scope)
    yield from (case | {"m": lower} for lower in smaller(m, d * (k - 1) + 1))


def smaller_space(case: Case, scope: Scope) -> Iterator[Case]:
    if "places" in case:
        return
    for X in smaller_curves(model(case["curve"]), scope):
        degree = {"degree": min(case["degree"], X.size - 1)} if "degree" in case else {}
        yield case | {"curve": X.json(), **degree}
    yield from (case | {"degree": degree} for degree in smaller(case.get("degree", 0), 0))


SIMPLIFIERS: Table = [
    ("a", fewer_operands),
    ("field a", operands_in_a_smaller_field),
    ("fields", fewer_fields),
    ("a", plainer_operands),
    ("sequence", fewer_terms),
    ("sequence d", lower_degree),
    ("sequence", smaller_terms),
    ("n d", smaller_sidon_parameters),
    ("field d k m", smaller_pair),
    ("curve", smaller_space),
]
