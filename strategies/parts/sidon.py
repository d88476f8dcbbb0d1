"""Sidon parameters, Sidon sequences, and sequences that just fail to be."""

from collections.abc import Callable

from prmspec.interface import Vector
from prmspec.limits.scope import Scope
from prmspec.strategies.builders.fields import EXACT_IN_JSON
from prmspec.strategies.builders.sidon import by_power_sums, by_powers
from prmspec.strategies.choices import Choices, NoCase, largest
from prmspec.strategies.sidon import sidon_parameters, sidon_sequences

_MOST = 4097  # of n and of d


def any_sidon_parameters(
    choose: Choices, scope: Scope, fits: Callable[[int, int], bool], small: tuple[int, int]
) -> tuple[int, int]:
    """(n, d). One of them is drawn first, and the other takes what the budget leaves."""
    most_n = scope.highest("n", small=small[0], large=_MOST)
    most_d = scope.highest("d", small=small[1], large=_MOST)
    if most_d < 2:
        raise NoCase
    if choose.one_in(2):
        n = choose.size(1, most_n, lambda n: fits(n, 2), key=True)
        most_d = largest(2, most_d, lambda d: fits(n, d))
        least_d = most_d if choose.aims_high else 2
        return choose.of(sidon_parameters(min_n=n, max_n=n, min_d=least_d, max_d=most_d), key=True)
    at_least_n = choose.among([min(most_n, wanted) for wanted in (1, 3, 8)])  # else n = 1 would get most cases
    d = choose.size(2, most_d, lambda d: fits(at_least_n, d), key=True)
    most_n = largest(1, most_n, lambda n: fits(n, d))
    least_n = (most_n + 1) // 2 if choose.aims_high else 1
    return choose.of(sidon_parameters(min_n=least_n, max_n=most_n, min_d=d, max_d=d), key=True)


def room_for_terms(d: int) -> int:
    """Terms below this give no sum or shift past 2^53."""
    return EXACT_IN_JSON // (2 * d + 2)


def has_small_sequence(n: int, d: int) -> bool:
    """Whether `any_sidon_sequence` can keep within the room for terms."""
    by_digits = n <= 53 and (d + 1) ** n < room_for_terms(d)
    return by_digits or (d <= 12 and (2 * d * max(n, d)) ** d < room_for_terms(d))


def any_sidon_sequence(choose: Choices, scope: Scope, n: int, d: int) -> Vector:
    """It may be scaled, or moved up as in Lemma 3.1, so that its terms have any number of bits."""
    room = room_for_terms(d)
    if scope.small or (n <= 5 and d <= 4 and choose.one_in(2)):
        sequence = choose.of(sidon_sequences(d, min_n=n, max_n=n), key=True)
    else:
        built = [by_powers(n, d)] if n <= 53 else []
        built += [by_power_sums(n, d)] if d <= 12 else []
        sequence = choose.in_any_order(choose.among([terms for terms in built if max(terms) < room], key=True))
    if scope.small:
        return sequence
    change = choose.weighted({"none": 2, "scaled": 1, "moved": 1}, key=True)
    if change == "scaled":
        factor = choose.size(1, room // (max(sequence) + 1))
        return [factor * a for a in sequence]
    if change == "moved" and (d + 1) * (max(sequence) + 1) < room:
        offset = choose.size(d * (max(sequence) + 1), room - max(sequence) - 1)
        return [offset + a for a in sequence]
    return sequence


def with_a_collision(choose: Choices, sequence: Vector, weight: int) -> Vector:
    """One term is replaced, so that it and some others add up to a sum of at most `weight` terms."""
    n = len(sequence)
    position = choose.among([n - 1, 0, choose.below(n)])
    others = sequence[:position] + sequence[position + 1 :]
    source = choose.source()
    left_count = choose.among([weight, weight, choose.size(0, weight)]) if others else 0
    right_count = choose.among([0, max(left_count - 1, 0), choose.size(0, weight - 1)]) if others else 0
    left = sum(source.choices(others or [0], k=left_count))
    right = sum(source.choices(others or [0], k=right_count))
    return [*sequence[:position], left - right if left >= right else left, *sequence[position + 1 :]]
