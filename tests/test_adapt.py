"""The kit for adapters: it maps codes rightly, refuses in its own name, and hides no fault."""

import json
import random
import subprocess
import sys
from functools import reduce
from itertools import combinations, product

import pytest
from sympy import ZZ
from sympy.polys import galoistools

from prmspec import adapt, reference
from prmspec.adapt import Decoded
from prmspec.adapt.arithmetic import arithmetic_of
from prmspec.adapt.fields import size, why_not_a_field
from prmspec.builtin import Reference
from prmspec.interface import BeyondLimits
from prmspec.protocol import server
from prmspec.protocol.faults import WrongOutput

GF7 = adapt.prime_field(7)
GF16 = adapt.binary_field(0x13)
GF256 = adapt.binary_field(0x11D)
GF27 = {"p": 3, "modulus": [1, 2, 0, 1]}
BN254 = adapt.prime_field(21888242871839275222246405745257275088548364400416034343698204186575808495617)
FIELDS = {
    "GF(7)": GF7,
    "GF(27)": GF27,
    "GF(256)": GF256,
    "2^64 - 2^32 + 1": adapt.prime_field(2**64 - 2**32 + 1),
    "BN254": BN254,
    "GF(2^128)": adapt.binary_field(2**128 + 0x87),
    "GF((2^31 - 1)^2)": {"p": 2**31 - 1, "modulus": [1, 0, 1]},
}
each_field = pytest.mark.parametrize("field", FIELDS.values(), ids=FIELDS)


def value_at(field, coefficients, x):
    """A polynomial's value, by sympy alone."""
    p, modulus = field["p"], field["modulus"][::-1]

    def digits(a):
        return galoistools.gf_strip([a // p**i % p for i in reversed(range(len(modulus) - 1))])

    def step(value, c):
        return galoistools.gf_rem(galoistools.gf_add_mul(digits(c), value, digits(x), p, ZZ), modulus, p, ZZ)

    return reduce(lambda number, digit: number * p + int(digit), reduce(step, reversed(coefficients), []), 0)


@each_field
def test_evaluation_and_interpolation_in_fields_of_any_size(field):
    rng = random.Random(1)
    q = size(field)
    code = adapt.Code(field, {0, 1, q - 1, *(rng.randrange(q) for _ in range(4))})
    for f in [[], [q - 1], [0, 0, 1], [*(rng.randrange(q) for _ in code.points[1:]), q - 1]]:
        word = [value_at(field, f, x) for x in code.points]
        assert code.word_of(f) == word
        assert code.polynomial_through(word) == f


def test_a_modulus_is_taken_just_if_it_is_irreducible():
    for p, degree in [(2, 1), (2, 4), (2, 6), (3, 2), (3, 4), (5, 3)]:
        for lower in product(range(p), repeat=degree):
            irreducible = galoistools.gf_irreducible_p([1, *reversed(lower)], p, ZZ)
            assert (why_not_a_field({"p": p, "modulus": [*lower, 1]}) is None) == irreducible


@each_field
@pytest.mark.parametrize(("first_root", "order"), [(0, "high first"), (1, "low first"), (112, "high first")])
def test_a_cyclic_codes_words_vanish_at_its_roots(field, first_root, order):
    generator, n = 3, 6
    code = adapt.CyclicCode(field, n, generator=generator, first_root=first_root, order=order)
    power = arithmetic_of(field).scalars.power
    for k in (1, 4):
        word = code.word_of([2] * k)
        coefficients = word[::-1] if order == "high first" else word
        values = [value_at(field, coefficients, power(generator, first_root + j)) for j in range(n - k + 1)]
        assert [value == 0 for value in values] == [True] * (n - k) + [False]
        assert set(word[code.data_positions(k)]) == set(coefficients[n - k :])


def test_the_block_of_a_qr_code():
    """Version 1-M, holding "01234567": 16 bytes of data and 10 of parity."""
    data = list(bytes.fromhex("10200c566180ec11ec11ec11ec11ec11"))
    code = adapt.CyclicCode(GF256, 26, generator=2, first_root=0)
    word = code.word_of(code.polynomial_through(data, code.data_positions(16)))
    assert bytes(word[16:]).hex() == "a524d4c1ed36c7872c55"


# One request: RS [6, 2] over GF(7) with multipliers, and a word that is two errors from that of 1 + 2x.
CODE = adapt.Code(GF7, range(1, 7), [1, 2, 3, 4, 5, 6])
SENT = [3, 3, 0, 1, 6, 1]
REQUEST = {"field": GF7, "points": CODE.points, "k": 2, "word": [0, 0, 0, 2, 4, 6], "radius": 2}


def listed(result, radius=2, **options):
    adapter = adapt.ReedSolomon("stub", decode=lambda *_: result, codes=[CODE], **options)
    return adapter.rs_list_decode(**REQUEST | {"radius": radius})["messages"]


@pytest.mark.parametrize(
    "forms",
    [
        {"word": bytes(SENT)},
        {"data": SENT[:2]},
        {"polynomial": (1, 2)},
        {"word": SENT, "data": SENT[:2], "polynomial": [1, 2]},
    ],
)
def test_each_form_gives_the_message_and_is_cut_to_the_radius(forms):
    assert listed(Decoded(**forms)) == [[1, 2]]
    assert listed([Decoded(**forms)], radius=1) == []


def test_nothing_found_and_the_zero_message():
    assert listed(None) == listed([]) == []
    assert listed(Decoded(word=[0] * 6), radius=3) == [[0, 0]]


@pytest.mark.parametrize("radius", [0, 2])
def test_a_word_outside_the_code_and_a_repeat_are_never_cut(radius):
    outside = [*SENT[:5], 0]
    [polynomial] = listed(Decoded(word=outside), radius)
    assert len(polynomial) > 2
    assert CODE.word_of(polynomial) == outside
    assert listed(Decoded(polynomial=[1, 2, 0]), radius) == [[1, 2, 0]]
    assert listed([Decoded(word=SENT), Decoded(data=SENT[:2])], radius) == [[1, 2], [1, 2]]


def test_a_codeword_that_breaks_the_librarys_promise_is_not_cut():
    far = Decoded(data=[0, 0])  # three errors away
    assert listed(far) == []
    assert listed(far, stays_within="half the distance") == [[0, 0]]
    assert listed(Decoded(word=SENT), radius=1, stays_within="half the distance") == []
    assert listed(Decoded(word=SENT), radius=1, stays_within="the radius") == [[1, 2]]


@pytest.mark.parametrize(
    ("forms", "cause"),
    [
        ({"word": SENT[:5]}, "word has 5 symbols, and not 6"),
        ({"word": [*SENT, 0]}, "word has 7 symbols, and not 6"),
        ({"data": SENT[:1]}, "data has 1 symbols, and not 2"),
        ({"polynomial": [1]}, "1 coefficients, and not 2"),
        ({"word": [10, *SENT[1:]]}, "holds 10, which is not an element"),
        ({"polynomial": [1, -5]}, "holds -5, which is not an element"),
        ({"word": [3.0, *SENT[1:]]}, "not a sequence of integers"),
        ({"word": SENT, "data": [3, 4]}, "data disagree"),
        ({"polynomial": [1, 2], "data": [3, 4]}, "data disagree"),
        ({"word": SENT, "polynomial": [1, 3]}, "polynomial disagrees"),
        ({}, "needs a word, data or a polynomial"),
    ],
)
def test_malformed_output_is_an_error_even_past_the_radius(forms, cause):
    with pytest.raises(WrongOutput, match=cause):
        listed(Decoded(**forms), radius=0)


def test_a_bare_word_is_not_taken_for_a_list():
    with pytest.raises(TypeError, match=r"Decoded\(word=...\)"):
        listed(SENT)


def reply(adapter, method, params):
    line = json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params})
    return json.loads(server.answer(adapter, line.encode()))


def raising(error):
    def decode(*_):
        raise error

    return adapt.ReedSolomon("stub", decode=decode, gives_up=ArithmeticError)


def test_only_the_named_exception_means_that_nothing_was_found():
    assert reply(raising(ArithmeticError()), "rs.list_decode", REQUEST)["result"] == {"messages": []}
    assert reply(raising(ValueError()), "rs.list_decode", REQUEST)["error"]["code"] == -32603
    assert reply(raising(BeyondLimits()), "rs.list_decode", REQUEST)["error"]["code"] == 1


def test_a_library_may_correct_in_place():
    def decode(code, k, word, radius):
        assert word == [0, 0, 0, 1, 6, 1]
        word[:] = SENT
        return Decoded(word=word)

    adapter = adapt.ReedSolomon("stub", decode=decode, codes=[CODE])
    assert adapter.rs_list_decode(**REQUEST | {"radius": 1}) == {"messages": []}


def test_an_encoder_gets_the_data_and_answers_for_the_rest():
    def encoded(**encoder):
        adapter = adapt.ReedSolomon("stub", codes=[CODE], **encoder)
        assert reply(adapter, "hello", {"protocol": 1})["result"]["methods"] == ["rs.encode"]
        return adapter.rs_encode(field=GF7, points=CODE.points, message=[1, 2])["word"]

    assert encoded(encode=lambda code, data: data + SENT[2:]) == [3, 5, 0, 2, 4, 6]
    assert encoded(encode=lambda code, data: [*data, 0, 0, 0, 0]) == [3, 5, 0, 0, 0, 0]
    assert encoded(evaluate=lambda code, polynomial: code.word_of(polynomial)) == [3, 5, 0, 2, 4, 6]
    with pytest.raises(WrongOutput, match="2 symbols, and not 6"):
        encoded(encode=lambda code, data: data)


def never(*_):
    raise AssertionError("the library was called")


@pytest.mark.parametrize(
    "change",
    [
        {"field": {"p": 9, "modulus": [0, 1]}},
        {"field": {"p": 7, "modulus": [6, 0, 1]}},
        {"field": {"p": 7, "modulus": [0, 2]}},
        {"field": {"p": 7, "modulus": [7, 1]}},
        {"field": {"p": 7, "modulus": []}},
        {"points": [1, 2, 3, 4, 5, 5]},
        {"points": [1, 2, 3, 4, 5, 7]},
        {"word": [0] * 5},
        {"word": [0] * 5 + [-1]},
        {"k": 0},
        {"k": 7},
        {"radius": -1},
    ],
)
def test_invalid_input_is_refused_in_the_adapters_name_and_before_the_limits(change):
    adapter = adapt.ReedSolomon("stub", decode=never, codes=[adapt.Code(GF16, [1, 2])])
    error = reply(adapter, "rs.list_decode", REQUEST | change)["error"]
    assert (error["code"], error["data"]) == (-32602, {"refused_by": "adapter"})


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [
        ("fields", [{"p": 7, "modulus": [3, 1]}], [GF16]),
        ("point_sets", [CODE.points], [CODE.points[::-1]]),
        ("characteristics", [7], [2]),
        ("max_field_size", 7, 6),
        ("min_length", 6, 7),
        ("max_length", 6, 5),
        ("min_dimension", 2, 3),
        ("max_dimension", 2, 1),
        ("min_redundancy", 4, 5),
        ("max_redundancy", 4, 3),
        ("max_rate", [1, 3], [1, 4]),
        ("max_rate", [1, 4, 2], [1, 4, 1]),
        ("min_radius", 3, 4),
        ("unique_only", False, True),
    ],
)
def test_each_limit_declines_just_what_is_outside_it(key, inside, outside):
    request = REQUEST | {"radius": 3}
    taken = adapt.ReedSolomon("stub", decode=lambda *_: None, limits={key: inside})
    assert taken.rs_list_decode(**request) == {"messages": []}
    with pytest.raises(BeyondLimits):
        adapt.ReedSolomon("stub", decode=never, limits={key: outside}).rs_list_decode(**request)


@pytest.mark.parametrize("multiplicity", [1, 2, 3, 4])
def test_the_radius_of_a_multiplicity(multiplicity):
    """On RS [255, 32], the last radius with more monomials than equations, counted one by one."""

    def monomials(errors):
        degree = multiplicity * (255 - errors)
        return sum(i + 31 * j < degree for i in range(degree) for j in range(degree // 31 + 1))

    equations = 255 * multiplicity * (multiplicity + 1) // 2
    radius = max(errors for errors in range(120, 170) if monomials(errors) > equations)
    adapter = adapt.ReedSolomon("stub", decode=lambda *_: None, limits={"max_multiplicity": multiplicity})
    request = {"field": GF256, "points": list(range(255)), "k": 32, "word": [0] * 255}
    assert adapter.rs_list_decode(**request, radius=radius) == {"messages": []}
    with pytest.raises(BeyondLimits):
        adapter.rs_list_decode(**request, radius=radius + 1)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: adapt.CyclicCode(adapt.binary_field(0x11B), 255, generator=2, first_root=0), "has order 51"),
        (lambda: adapt.CyclicCode(GF256, 256, generator=2, first_root=0), "from 1 to 255"),
        (lambda: adapt.CyclicCode(adapt.binary_field(0x1D), 7, generator=2, first_root=0), "reducible"),
        (lambda: adapt.CyclicCode(GF256, 7, generator=2, first_root=0, order="big"), "high first"),
        (lambda: adapt.Code(GF7, [1, 2], [1, 0]), "a multiplier is zero"),
        (lambda: adapt.Code(GF7, [1, 2], [1]), "one multiplier for each point"),
        (lambda: adapt.ReedSolomon("x"), "at least one of"),
        (lambda: adapt.ReedSolomon("x", decode_erasures=never, rebuild=never), "not both"),
        (lambda: adapt.ReedSolomon("x", rebuild=never, limits={"erasures": "with errors"}), "corrects no errors"),
        (lambda: adapt.ReedSolomon("x", decode_erasures=never, limits={"erasures": True}), "erasures"),
        (lambda: adapt.ReedSolomon("x", decode=never, limits={"max_rate": [1, 0]}), "b must be at least 1"),
        (lambda: adapt.ReedSolomon("x", decode=never, limits={"max_rate": [1]}), "max_rate"),
        (lambda: adapt.ReedSolomon("x", decode=never, limits={"unique": True}), "'unique' is not one of"),
        (lambda: adapt.ReedSolomon("x", decode=never, limits={"max_length": "9"}), "max_length"),
        (lambda: adapt.ReedSolomon("x", decode=never, codes=[CODE, adapt.Code(GF16, [1])]), "over one field"),
        (lambda: adapt.ReedSolomon("x", decode=never, codes=[CODE, adapt.Code(GF7, CODE.points)]), "the same points"),
    ],
)
def test_a_wrong_description_gets_its_cause(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()


def test_a_list_decoder_that_goes_further_is_cut_to_the_exact_list():
    def decode(code, k, word, radius):
        found = reference.list_decode(reference.reed_solomon(reference.field_of_order(7), code.points, k), word, 3)
        return (Decoded(polynomial=f) for f in found)

    adapter = adapt.ReedSolomon("stub", decode=decode)
    lists = [sorted(adapter.rs_list_decode(**REQUEST | {"radius": radius})["messages"]) for radius in range(4)]
    assert lists == [sorted(Reference().rs_list_decode(**REQUEST | {"radius": r})["messages"]) for r in range(4)]
    assert len(lists[3]) > len(lists[2]) > len(lists[1])


def echo(code, k, word, _):
    return Decoded(word=word)


def test_a_word_that_comes_back_unchanged_is_a_fault_unless_that_is_declared():
    signalling = adapt.ReedSolomon("stub", decode=echo, codes=[CODE]).rs_list_decode(**REQUEST)
    [polynomial] = signalling["messages"]
    assert len(polynomial) > 2
    assert "unchanged" in signalling["remark"] and "signals_failure=False" in signalling["remark"]

    silent = adapt.ReedSolomon("stub", decode=echo, codes=[CODE], signals_failure=False)
    assert silent.rs_list_decode(**REQUEST) == {
        "messages": [],
        "remark": "The word came back from the library unchanged.",
    }
    assert silent.rs_list_decode(**REQUEST | {"word": CODE.from_library(SENT)}) == {"messages": [[1, 2]]}


def test_a_decoder_with_no_failure_signal_is_excused_only_for_the_unchanged_word():
    options = {"signals_failure": False, "stays_within": "half the distance"}
    [polynomial] = listed(Decoded(word=[*SENT[:5], 0]), **options)
    assert len(polynomial) > 2
    assert listed(Decoded(data=[0, 0]), **options) == []  # the data as they were received
    assert len(listed(Decoded(data=[0, 1]), **options)) == 1


CODEWORDS = {message: CODE.word_of(message) for message in product(range(7), repeat=2)}


def nearest(code, k, word, erased):
    """A right decoder of errors and erasures for CODE, by search."""
    for codeword in CODEWORDS.values():
        errors = sum(word[i] != codeword[i] for i in range(6) if i not in erased)
        if 2 * errors + len(erased) <= 4:
            return Decoded(word=codeword)
    return None


def recovery(erased, wrong=(), radius=None, message=(1, 2)):
    word = CODE.from_library(CODEWORDS[message])
    lists = [[] if i in erased else [(y + (i in wrong)) % 7] for i, y in enumerate(word)]
    radius = len(erased) + len(wrong) if radius is None else radius
    return {"field": GF7, "points": CODE.points, "k": 2, "lists": lists, "radius": radius}


def recovered(request, **options):
    return adapt.ReedSolomon("stub", codes=[CODE], **options).rs_list_recover(**request)


ERASURE_PATTERNS = [erased for count in range(5) for erased in combinations(range(6), count)]


def test_a_decoder_of_erasures_gives_the_exact_list_or_is_not_asked():
    limits = {"unique_only": True}  # which says nothing about list recovery
    adapter = adapt.ReedSolomon("stub", decode_erasures=nearest, codes=[CODE], limits=limits)
    hello = reply(adapter, "hello", {"protocol": 1})["result"]
    assert (hello["methods"], hello["limits"]["erasures"]) == (["rs.list_recover"], "with errors")
    for erased, wrong, errors in product(ERASURE_PATTERNS, [(), (0,), (2, 5), (1, 3, 4)], range(4)):
        request = recovery(erased, wrong, radius=len(erased) + errors)
        if 2 * errors + len(erased) > 4:
            with pytest.raises(BeyondLimits, match=r"2 errors \+ erasures"):
                adapter.rs_list_recover(**request)
            continue
        expected = []
        for message, codeword in CODEWORDS.items():
            misses = sum([y] != listed for y, listed in zip(CODE.from_library(codeword), request["lists"], strict=True))
            expected += [list(message)] * (misses <= request["radius"])
        assert adapter.rs_list_recover(**request)["messages"] == expected


@pytest.mark.parametrize(
    "fails_on",
    [
        lambda held, right: held == [0] * 3,
        lambda held, right: held == [6] * 3,
        lambda held, right: held == right,
        lambda held, right: sum(a == b for a, b in zip(held, right, strict=True)) == 1,
        lambda held, right: len(set(held)) == 3 and all(a != b for a, b in zip(held, right, strict=True)),
    ],
    ids=["zeros", "largest", "all right", "one right", "all wrong"],
)
def test_a_fault_that_depends_on_the_erased_symbols_shows_and_can_be_replayed(fails_on):
    def decode_erasures(code, k, word, erased):
        failing = fails_on([word[i] for i in erased], [SENT[i] for i in erased])
        return None if failing else nearest(code, k, word, erased)

    def answers():
        return [recovered(recovery(erased), decode_erasures=decode_erasures) for erased in combinations(range(6), 3)]

    assert {len(answer["messages"]) for answer in answers()} == {0, 1}
    assert all(answer["remark"].startswith("The erased places held [") for answer in answers())
    assert answers() == answers()


def test_the_promise_of_a_decoder_of_erasures_counts_the_erasures():
    request = recovery(erased=[0, 1], wrong=[2], radius=2)
    sent = {"decode_erasures": lambda *_: Decoded(word=SENT)}
    assert recovered(request, **sent, stays_within="half the distance")["messages"] == []
    request = recovery(erased=[0, 1], wrong=[2, 3], radius=3)
    assert recovered(request, **sent)["messages"] == []
    assert recovered(request, **sent, stays_within="half the distance")["messages"] == [[1, 2]]


def test_an_erased_word_that_comes_back_unchanged():
    request = recovery(erased=[0], wrong=[2, 3], radius=2)
    assert "unchanged" in recovered(request, decode_erasures=echo)["remark"]
    assert [len(f) > 2 for f in recovered(request, decode_erasures=echo)["messages"]] == [True]
    assert recovered(request, decode_erasures=echo, signals_failure=False)["messages"] == []


def test_rebuild_gets_k_of_the_symbols_that_are_left():
    seen = set()

    def rebuild(code, k, symbols, positions):
        seen.add(tuple(positions))
        [codeword] = [word for word in CODEWORDS.values() if [word[i] for i in positions] == symbols]
        return Decoded(data=codeword[:2])

    for erased in ERASURE_PATTERNS:
        assert recovered(recovery(erased), rebuild=rebuild)["messages"] == [[1, 2]]
    assert seen == set(combinations(range(6), 2))
    wrong = recovered(recovery(range(4)), rebuild=lambda *_: Decoded(data=[0, 0]))
    assert wrong == {"messages": [[0, 0]], "remark": "The library was given the symbols at [4, 5]."}


@pytest.mark.parametrize(
    ("limits", "request_", "cause"),
    [
        ({}, recovery([]) | {"lists": [[0, 1]] * 6}, "more than one symbol"),
        ({}, recovery(range(5), radius=4), "5 erasures"),
        ({"min_radius": 2}, recovery([0]), "min_radius"),
        ({"max_rate": [1, 4]}, recovery([0]), "max_rate allows 1 at length 6"),
        ({"erasures": "only"}, recovery(range(5)), "5 erasures"),
        ({"erasures": "only"}, recovery([0], radius=2), "radius must be the number of erasures"),
        ({"erasures": "only"}, recovery([0], radius=0), "radius must be the number of erasures"),
        ({"erasures": "only"}, recovery([0], wrong=[1], radius=1), "not those of a codeword"),
    ],
)
def test_what_lies_outside_the_limit_on_erasures_is_declined(limits, request_, cause):
    with pytest.raises(BeyondLimits, match=cause):
        recovered(request_, decode_erasures=never, limits=limits)


def test_min_radius_does_not_bear_on_a_decoder_of_erasures_only():
    limits = {"erasures": "only", "min_radius": 2}
    assert recovered(recovery([0]), decode_erasures=nearest, limits=limits)["messages"] == [[1, 2]]


@pytest.mark.parametrize("change", [{"lists": [[0]] * 5}, {"lists": [[0, 7]] * 6}, {"k": 7}, {"radius": -1}])
def test_invalid_lists_are_refused_in_the_adapters_name(change):
    error = reply(adapt.ReedSolomon("stub", rebuild=never), "rs.list_recover", recovery([]) | change)["error"]
    assert (error["code"], error["data"]) == (-32602, {"refused_by": "adapter"})


def test_the_kit_loads_no_test_framework(tmp_path):
    script = "import sys, prmspec.adapt; sys.exit(bool({'hypothesis', 'pytest'} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=False).returncode == 0
