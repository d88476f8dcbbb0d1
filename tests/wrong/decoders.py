"""Faults in decoders. The first are seeded in the Reed-Solomon decoder and in the paper's."""

from contextlib import suppress
from math import isqrt

import numpy as np

from prmspec import reference
from prmspec.protocol import encoding
from prmspec.reference.decoder_cost import cheapest_parameters
from wrong.making import distance_to, fault, keeping, size, word_of


def list_cut_at_two(right, p):
    [(key, found)] = right(**p).items()
    return {key: found[:2]}


def zero_message_lost(right, p):
    return keeping(right, p, any)


def wrong_exactly_at_the_radius(right, p):
    return keeping(right, p, lambda f: not 0 < p["radius"] == distance_to(p, f))


def radius_0_taken_for_missing(right, p):
    return right(**p | {"radius": 1}) if p["radius"] == 0 and len(p["word"]) > 6 and p.get("k", 1) < 3 else right(**p)


def candidates_not_filtered(right, p):
    answer = right(**p)
    try:
        return right(**p | {"radius": p["radius"] + 1})
    except reference.BeyondLimits:
        return answer


def message_listed_twice(right, p):
    found = right(**p)["messages"]
    return {"messages": found + found[1:2]}


def only_the_nearest_message(right, p):
    return {"messages": sorted(right(**p)["messages"], key=lambda f: distance_to(p, f))[:1]}


def trailing_zeros_dropped(right, p):
    return {"messages": [np.trim_zeros(f, "b") for f in right(**p)["messages"]]}


def divides_by_zero_on_a_clean_word(right, p):
    answer = right(**p)
    [1 / distance_to(p, f) for f in answer["messages"]]
    return answer


def radius_silently_clamped(right, p):
    for radius in range(p["radius"], 0, -1):
        with suppress(reference.BeyondLimits):
            return right(**p | {"radius": radius})
    return right(**p | {"radius": min(p["radius"], 0)})


def error_in_the_last_position_fatal(right, p):
    return keeping(right, p, lambda f: word_of(p, f)[-1] == p["word"][-1])


def only_in(construction, function):
    def limited(right, p):
        return function(right, p) if p["code"]["construction"] == construction else right(**p)

    limited.__name__ = f"{function.__name__}_in_construction_{'i' * construction}"
    return limited


SHARED = [zero_message_lost, wrong_exactly_at_the_radius, radius_0_taken_for_missing, candidates_not_filtered]
SHARED += [
    trailing_zeros_dropped,
    divides_by_zero_on_a_clean_word,
    radius_silently_clamped,
    error_in_the_last_position_fatal,
]
for each in [*SHARED, list_cut_at_two, message_listed_twice, only_the_nearest_message]:
    fault("rs_list_decode")(each)
    fault("prm_list_decode")(only_in(1, each))
for each in SHARED:
    fault("prm_list_decode")(only_in(2, each))


@fault("rs_list_decode")
def word_outside_the_code_returned(right, p):
    found = right(**p)["messages"]
    return {"messages": found or [p["word"][: p["k"]]]}


@fault("rs_list_decode")
def point_zero_not_handled(right, p):
    """The position is dropped, as if it were right."""
    answer = right(**p)
    if 0 not in p["points"] or p["k"] >= len(p["points"]) - 2 * p["radius"]:
        return answer
    kept = [i for i, x in enumerate(p["points"]) if x]
    return right(**p | {key: [p[key][i] for i in kept] for key in ("points", "word")})


@fault("rs_list_decode")
def first_position_unseen_at_full_length(right, p):
    answer = right(**p)
    if len(p["points"]) != size(p["field"]) - 1 or len(p["points"]) < 6 or p["k"] >= len(p["points"]) - 2 * p["radius"]:
        return answer
    return right(**p | {key: p[key][1:] for key in ("points", "word")})


@fault("rs_list_decode")
def johnson_radius_off_by_one_in_the_dimension(right, p):
    answer, n = right(**p), len(p["points"])
    most = max(n - isqrt(n * p["k"]) - 1, (n - p["k"]) // 2)
    return right(**p | {"radius": min(most, p["radius"])}) if p["k"] > 1 else answer


@fault("rs_list_decode")
def multiplicity_stays_1(right, p):
    answer = right(**p)
    code = reference.reed_solomon(encoding.field_from(p["field"]), p["points"], p["k"])
    return {"messages": []} if cheapest_parameters(code, p["radius"]).multiplicity > 1 else answer


@fault("rs_list_decode")
def decoder_sorts_the_points(right, p):
    return right(**p | {"points": sorted(p["points"])})


@fault("rs_list_decode")
def decoder_keeps_the_first_field(right, p, memory):
    right(**p)
    return right(**p | {"field": memory.setdefault(size(p["field"]), p["field"])})


@fault("rs_list_recover", "ag_list_recover")
def only_first_symbols_used(right, p):
    right(**p)
    return right(**p | {"lists": [S[:1] for S in p["lists"]]})


@fault("rs_list_recover")
def empty_list_counts_as_a_match(right, p):
    right(**p)
    kept = [i for i, S in enumerate(p["lists"]) if S]
    fewer = {key: [p[key][i] for i in kept] for key in ("points", "lists")}
    return right(**p | fewer) if len(kept) >= p["k"] else right(**p)


@fault("ag_list_recover")
def recovery_loses_the_zero_word(right, p):
    return keeping(right, p, any)


@fault("ag_list_decode")
def only_one_word_listed(right, p):
    return {"words": right(**p)["words"][:1]}


@fault("ag_list_decode")
def decoder_knows_only_powers_of_x(right, p):
    right(**p)
    rho = encoding.curve_from(p["curve"]).semigroup.period
    return right(**p | {"degree": min(p["degree"], rho)}) if rho > 1 else right(**p)


@fault("prm_list_decode")
def inner_blocks_not_decoded(right, p):
    """A block with any error is erased, so errors spread thin defeat it."""
    if p["code"]["construction"] == 1:
        return right(**p)
    q = size(p["code"]["field"])

    def clean_blocks(f):
        sent = np.array(word_of(p, f))
        return (sent == p["word"]).reshape(-1, q).all(axis=1).mean()

    return keeping(
        right, p, lambda f: clean_blocks(f) ** 2 > 1 - p["code"]["distance"] * q / (q - p["code"]["d"]) / len(p["word"])
    )
