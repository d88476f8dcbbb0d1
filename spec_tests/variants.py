"""Further checks. Each is a property of the `test_` files again, on other cases.

One with no strategy has only the cases that the corpus attaches to its id.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol

from prmspec.harness.checks import Check
from prmspec.harness.trial import LARGE_FIELDS
from prmspec.limits.scope import Case
from prmspec.protocol.methods import METHODS
from prmspec.spec_tests.judging.lists import CORRECTED, EMPTY, PAST_HALF, SEVERAL
from prmspec.spec_tests.lazy import algebra, by_method, constructions, curves, encoders, reed_solomon

if TYPE_CHECKING:
    from prmspec.strategies.parts.radii import RadiusKind

Given = Callable[..., Case] | None


class _Variant(Protocol):
    def __call__(self, name: str, claim: str, given: Given = None, examples: int = 0, **options: Any) -> Check: ...


def _variants_of(check: Check) -> _Variant:
    """A way to make further checks of the same method and statement. `options` are those of `Check`."""

    def variant(name: str, claim: str, given: Given = None, examples: int = 0, **options: Any) -> Check:
        made = Check(f"{check.method}/{name}", check.statement, claim, check.judge, given, examples)
        return replace(made, **options)

    return variant


def _of_algebra(checks: dict[str, Check]) -> Iterator[Check]:
    for method, results, examples in [
        ("field.add", "Sums", 80),
        ("field.multiply", "Products", 180),
        ("field.inverse", "Inverses", 100),
    ]:
        check = checks[f"{method}/values"]
        variant = _variants_of(check)
        yield variant("large", f"{results} are exact in large fields.", optional=True, counts=(LARGE_FIELDS,))
        yield variant(
            "sizes", f"{results} are exact as the field and the batch grow.", check.given, examples, may_decline=True
        )

    for id, claim, given, examples in [
        ("sidon.test/verdict", "The verdict is right as each size grows.", algebra.sidon_tests, 100),
        ("sidon.shift/values", "The shift is right as each size grows.", algebra.sidon_shifts, 80),
        ("rs.encode/values", "The word is right as each size grows.", encoders.reed_solomon_messages, 150),
        ("rm.encode/values", "The word is right as each size grows.", encoders.reed_muller_messages, 80),
        ("ag.basis/functions", "The basis is right as each size grows.", curves.spaces, 40),
    ]:
        yield _variants_of(checks[id])("sizes", claim, given, examples, may_decline=True)

    variant = _variants_of(checks["rs.encode/values"])
    yield variant("large", "The word is exact in large fields.", optional=True, counts=(LARGE_FIELDS,))


def _of_reed_solomon(checks: dict[str, Check]) -> Iterator[Check]:
    def words(radii: "RadiusKind") -> Given:
        return partial(reed_solomon.reed_solomon_words, radii=radii)

    hard: dict[str, Any] = {"may_decline": True, "counts": (CORRECTED,)}
    variant = _variants_of(checks["rs.list_decode/unique"])
    yield variant("smallest", "The list is exact for every word of the smallest codes.")
    yield variant("too-far", "One error too many gives no message.", counts=(EMPTY,))
    yield variant("past-half", "The list is exact past half the distance.", words("past half"), 25, counts=(PAST_HALF,))
    yield variant(
        "several", "The list is exact when it holds several messages.", words("several"), 20, counts=(SEVERAL,)
    )
    yield variant(
        "largest-radius",
        "The list is exact at the last radius below Johnson's.",
        words("last"),
        15,
        counts=(CORRECTED,),
    )
    yield variant("large", "The list is exact in large fields.", optional=True, counts=(LARGE_FIELDS,))
    yield variant("beyond", "From Johnson's radius on, a list that is given is exact.", optional=True)
    yield variant("sizes", "The list is right as each size grows.", words("any"), 130, **hard)
    yield variant("roots", "Repeated and neighbouring roots are all found.", words("several"), 25, **hard)
    yield variant(
        "one-field",
        "The list is right for many words in one field.",
        words("unique"),
        90,
        unless_limit="point_sets",
        **hard,
    )

    variant = _variants_of(checks["rs.list_recover/lists"])
    yield variant(
        "sizes", "The list is right as each size grows.", reed_solomon.reed_solomon_lists, 60, may_decline=True
    )
    yield variant(
        "erasures",
        "A word is recovered if 2 errors + erasures is at most n - k.",
        reed_solomon.erased_words,
        160,
        may_decline=True,
        unless_limit="erasures",
    )


def _of_one_point_codes(checks: dict[str, Check]) -> Iterator[Check]:
    def words(radii: "RadiusKind") -> Given:
        return partial(curves.one_point_words, radii=radii)

    hard: dict[str, Any] = {"may_decline": True, "counts": (CORRECTED,)}
    variant = _variants_of(checks["ag.list_decode/lists"])
    yield variant("several", "The list is exact when it holds several words.", words("several"), 6, counts=(SEVERAL,))
    yield variant("many-words", "The list is right for many words of a code.", **hard)
    yield variant("roots", "Related roots are all found, and none with too large a pole.", words("several"), 10, **hard)
    yield variant("sizes", "The list is right as each size grows.", words("any"), 50, **hard)
    variant = _variants_of(checks["ag.list_recover/lists"])
    yield variant("sizes", "The list is right as each size grows.", curves.one_point_lists, 30, may_decline=True)


def _of_construction_ii(checks: dict[str, Check]) -> Iterator[Check]:
    statements = {"Lemma 6.1": "Lemma 6.3", "Corollary 6.2": "Corollary 6.4", "Theorem 7.3": "Theorem 7.4"}
    claims = {
        "prm.construct/I-parameters": "The code is [qN, C(n+d, d)], with the paper's distance bound.",
        "prm.construct/I-certificate": "By its certificate, each block is pi of a point of Construction I.",
        "prm.list_decode/I-lists": "The list is exact as far as the paper's decoder goes.",
    }
    for id, check in checks.items():
        if "/I-" in id and check.given:
            yield replace(
                check,
                id=id.replace("/I-", "/II-"),
                statement=statements[check.statement],
                claim=claims.get(id, check.claim),
                given=partial(check.given, construction=2),
                examples=check.examples * 2 // 3,
            )


def _of_constructions(checks: dict[str, Check]) -> Iterator[Check]:
    large: dict[str, Any] = {"statement": "Section 6", "may_decline": True}
    variant = _variants_of(checks["prm.construct/I-own-orders"])
    yield variant("example-1", "The code is [1331, 66, >= 845].", statement="Example 1")
    yield variant("example-2", "The code is [14641, 66, >= 6633].", statement="Example 2")
    yield variant("sizes", "The stated parameters are true as each size grows.", constructions.recipes, 70, **large)
    variant = _variants_of(checks["prm.encode/I-evaluation"])
    yield variant("sizes", "The word is right as each size grows.", constructions.constructed_messages, 40, **large)


def _of_their_decoders(checks: dict[str, Check]) -> Iterator[Check]:
    words = constructions.constructed_words
    crowded = partial(words, construction=1, radii="several")
    subcode = "A root outside the Reed-Muller subcode is not listed."
    second: dict[str, Any] = {"statement": "Theorem 7.4", "may_decline": True}
    variant = _variants_of(checks["prm.list_decode/I-lists"])
    yield variant("I-several", "The list is exact when it holds several messages.", crowded, 6, counts=(SEVERAL,))
    yield variant("I-beyond", "From Johnson's radius on, a list that is given is exact.", optional=True)
    yield variant("I-subcode", subcode, may_decline=True)
    yield variant("II-subcode", subcode, **second)
    yield variant("II-several", "The list is exact when it holds two messages.", counts=(SEVERAL,), **second)
    yield variant("II-blocks", "The list is exact however the errors fall in the blocks.", **second)
    yield variant(
        "II-beyond", "Past the paper's decoder, a list that is given is exact.", statement="Theorem 7.4", optional=True
    )
    yield variant("example-1", "439 errors are corrected.", statement="Example 1", heavy=True)
    yield variant("example-2", "2,199 errors in the worst pattern are corrected.", statement="Example 2", heavy=True)
    yield variant(
        "sizes",
        "The list is right as each size grows.",
        words,
        70,
        statement="Section 7",
        may_decline=True,
        counts=(CORRECTED,),
    )


def _of_refusals(checks: dict[str, Check]) -> Iterator[Check]:
    check = checks["field.add/invalid"]
    for method in METHODS.keys() - {check.method}:
        yield replace(check, id=f"{method}/invalid", given=partial(by_method.invalid_cases, method=method))


def with_variants(properties: Iterable[Check]) -> list[Check]:
    checks = {check.id: check for check in properties}
    families = [_of_algebra, _of_reed_solomon, _of_one_point_codes, _of_construction_ii, _of_constructions]
    families += [_of_their_decoders, _of_refusals]
    return [*checks.values(), *(variant for family in families for variant in family(checks))]
