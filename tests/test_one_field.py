"""Libraries for one field or one code get the whole budget, at any size of field."""

import json

import pytest
from harness import results, run, session
from wrong import RIGHT
from wrong.one_field import BABY_BEAR, BN254, BYTES, GF_2_128, GOLDILOCKS, library

from prmspec.interface import BeyondLimits
from prmspec.spec_tests.catalogue import CHECKS
from prmspec.storage.files import UserError

MERSENNE = {"p": 2**31 - 1, "modulus": [0, 1]}
FFT_DOMAIN = [pow(31, (BABY_BEAR["p"] - 1) // 8 * i, BABY_BEAR["p"]) for i in range(8)]
SHAPED = [
    (BYTES, {"max_length": 20}),
    (BYTES, {"point_sets": [list(range(20, 0, -1))], "min_dimension": 12, "max_dimension": 12, "min_radius": 1}),
    (BABY_BEAR, {"point_sets": [FFT_DOMAIN, FFT_DOMAIN[::2]], "min_dimension": 2}),
    (GOLDILOCKS, {"min_length": 9, "max_length": 12, "min_redundancy": 4, "max_redundancy": 4}),
    (BN254, {"max_length": 8}),
    (GF_2_128, {"max_length": 5}),
]


@pytest.mark.slow
@pytest.mark.parametrize(("field", "limits"), SHAPED, ids=range(len(SHAPED)))
def test_a_right_library_meets_a_gate_with_its_limits(field, limits):
    made, seen = library(field, **limits), []

    class Watched(made):
        def rs_list_decode(self, **params):
            answer = super().rs_list_decode(**params)
            seen.append((params, answer["messages"]))
            return answer

    gate = session(Watched, require=["rs"], limits=made.limits)
    found = [gate.run(id) for id in CHECKS if id.startswith(("rs.list_decode/", "rs.encode/"))]
    assert [(result.id, result.gate, result.failure) for result in found if result.fails or result.refused] == []
    assert sum(result.cases for result in found if result.id == "rs.list_decode/one-field") >= 200
    assert {bool(messages) for _, messages in seen} == {True, False}
    for params, _ in seen:
        n, k = len(params["points"]), params["k"]
        assert params["points"] in limits.get("point_sets", [params["points"]])
        assert limits.get("min_length", 1) <= n <= limits.get("max_length", n)
        assert limits.get("min_dimension", 1) <= k <= limits.get("max_dimension", k)
        assert limits.get("min_redundancy", 0) <= n - k <= limits.get("max_redundancy", n)
        assert params["radius"] >= limits.get("min_radius", 0)


def test_a_decoder_for_bytes_gets_words_up_to_full_length():
    class Bytes:
        limits = {"fields": [BYTES], "unique_only": True, "min_redundancy": 2, "max_redundancy": 32}
        rs_list_decode = staticmethod(RIGHT.rs_list_decode)

    [result] = results(Bytes, select=["rs.list_decode/one-field"])
    assert (result.status, result.refused, result.largest["length"]) == ("passed", 0, 256)
    assert result.cases >= 200
    assert min(result.exercised[kind] for kind in ("empty lists", "errors of exactly the radius")) >= 30


@pytest.mark.parametrize(
    ("field", "fault", "method"),
    [
        (BYTES, "false success", "rs.list_decode"),
        (BYTES, "five errors", "rs.list_decode"),
        (BABY_BEAR, "no clean word", "rs.list_decode"),
        (BN254, "one degree a step", "rs.list_decode"),
        (MERSENNE, "sum stays p", "field.add"),
        (GOLDILOCKS, "carry lost", "field.add"),
        (BN254, "carry through a full limb lost in Montgomery form", "field.add"),
        (BN254, "borrow through equal limbs lost in Montgomery form", "rs.list_decode"),
        (BN254, "zero limb ends the product", "field.multiply"),
        (GF_2_128, "zero limb ends the product", "field.multiply"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_one_field_faults_are_caught_by_a_required_check(field, fault, method):
    found = results(library(field, fault, max_length=16), select=[method])
    assert any(result.status == "failed" and not CHECKS[result.id].optional for result in found)


@pytest.mark.slow
def test_wide_numbers_stay_exact_in_every_file(tmp_path):
    p, check = GOLDILOCKS["p"], ["check", "--impl", "wrong.one_field:lost_carry", "--select", "field.add/values"]
    done = run(*check, "--json", "r.json", "--junit", "r.xml", "--html", "r.html", "--markdown", "r.md", cwd=tmp_path)
    assert done.returncode == 1
    saved = ".prmspec/failures/field.add--values.json"
    case = json.loads((tmp_path / saved).read_text())["failure"]["case"]
    [a], [b] = case["a"], case["b"]
    assert (case["field"]["p"], max(a, b) < p, a + b >= 2**64) == (p, True, True)
    assert all(str(max(a, b)) in (tmp_path / f"r.{form}").read_text() for form in ("json", "xml", "html", "md"))
    assert run("known", saved, "--reason", "a carry", "--where", f"field_size={p}", cwd=tmp_path).returncode == 0
    assert run(*check, "--known-failures", "known-failures.toml", cwd=tmp_path).returncode == 0


def test_no_number_past_2_53_goes_to_an_implementation_that_named_no_such_field():
    def largest(value):
        inner = value.values() if isinstance(value, dict) else value
        return value if isinstance(value, int) else max(map(largest, inner), default=0)

    class Watching:
        def rs_encode(self, **params):
            assert largest(params) < 2**53
            return RIGHT.rs_encode(**params)

    assert {result.status for result in results(Watching)} == {"passed"}


@pytest.mark.parametrize(
    ("limits", "cause"),
    [
        ({"fields": [{"p": 9, "modulus": [0, 1]}]}, "9 is not prime"),
        ({"fields": [{"p": 2, "modulus": [1, 0, 1, 0, 1]}]}, "reducible"),
        ({"fields": [{"p": 2, "modulus": [285]}]}, "monic"),
        ({"point_sets": [[1, 2]]}, "exactly one field"),
        ({"fields": [BYTES], "point_sets": [[1, 256]]}, "distinct elements"),
    ],
)
def test_limits_that_make_no_sense_are_refused(limits, cause):
    with pytest.raises(UserError, match=cause):
        session(type("Odd", (), {"limits": limits})).greet()
    with pytest.raises(UserError, match=cause):
        session(library(BYTES), limits=limits)


def test_a_gate_that_names_the_codes_is_not_narrowed_by_hello():
    long, short = list(range(1, 41)), list(range(1, 8))
    limits = library(BYTES, point_sets=[long, short]).limits

    class Shortened(library(BYTES, point_sets=[short])):
        def rs_list_decode(self, **params):
            if params["points"] == long and params["radius"] > 16:
                raise BeyondLimits("too many errors")
            return super().rs_list_decode(**params)

    result = session(Shortened, require=["rs.list_decode"], limits=limits).run("rs.list_decode/one-field")
    assert "was not tested in full" in result.gate


@pytest.mark.parametrize("id", ["rs.encode/values", "rs.list_decode/unique"])
@pytest.mark.parametrize("dropped", [None, 9, 18, 255])
def test_a_gate_insists_on_every_one_of_many_point_sets(id, dropped):
    sets = [list(range(1, n + 1)) for n in (*range(7, 27), 255)] + [list(range(9, 0, -1))]

    def unless_dropped(method):
        def answer(self, **params):
            if len(params["points"]) == dropped and params["points"][0] == (9 if dropped == 9 else 1):
                raise BeyondLimits("no longer shipped")
            return method(**params)

        return answer

    class Library(library(BYTES, point_sets=sets)):
        rs_encode = unless_dropped(RIGHT.rs_encode)
        rs_list_decode = unless_dropped(RIGHT.rs_list_decode)

    result = session(Library, require=["rs"], limits=Library.limits).run(id)
    assert result.fails == (dropped is not None)


@pytest.mark.parametrize("id", ["field.inverse/values", "rs.encode/values", "rs.list_decode/unique"])
def test_a_gate_insists_on_every_one_of_many_fields(id):
    fields = [{"p": p, "modulus": [0, 1]} for p in (7, 53, 59, 61)] + [MERSENNE]

    def answer(self, **params):
        if params["field"] == MERSENNE:
            raise BeyondLimits("no longer shipped")
        return getattr(RIGHT, attribute)(**params)

    attribute = CHECKS[id].method.replace(".", "_")
    result = session(type("Library", (), {attribute: answer}), require=[id], limits={"fields": fields}).run(id)
    assert "no longer shipped" in result.gate


def test_an_error_in_the_first_position_that_shortening_removed():
    p, n = 929, 12
    points = [pow(3, i, p) for i in range(n)]
    field = {"p": p, "modulus": [0, 1]}

    class LooksOneTooFar(library(field, point_sets=[points])):
        """It takes the removed symbol for zero, in the longer code's multipliers, and lets an error lie there."""

        def rs_list_decode(self, *, word, k, radius, **code):
            found = super().rs_list_decode(word=word, k=k, radius=radius, **code)
            cleared = [y * (x - pow(3, n, p)) % p for x, y in zip(points, word, strict=True)]
            if not found["messages"] and radius >= 1:
                return super().rs_list_decode(word=cleared, k=k + 1, radius=0, **code)
            return found

    [result] = results(LooksOneTooFar, select=["rs.list_decode/one-field"])
    assert result.status == "failed"


@pytest.mark.parametrize("room", [4, 5])
def test_a_short_code_over_a_small_field_gets_a_long_list(room):
    class Buffered:
        limits = {"fields": [{"p": 17, "modulus": [0, 1]}], "max_length": 10, "min_dimension": 2, "max_dimension": 2}

        def rs_list_decode(self, **params):
            return {"messages": RIGHT.rs_list_decode(**params)["messages"][:room]}

    [result] = results(Buffered, select=["rs.list_decode/sizes"])
    assert result.status == ("failed" if room == 4 else "passed")
