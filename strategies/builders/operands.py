"""Field elements that expose lost carries and missed reductions, which uniformly random ones almost never do.

A *limb* is one machine word of a large number. An *edge* is a value at which arithmetic changes its behaviour, such as
0, the largest element, or a power of two.
"""

import random
from functools import lru_cache
from math import isqrt

from prmspec.schoolbook.fields import GF

_LIMB_EDGES = (7, 8, 15, 16, 24, 31, 32, 52, 53)


@lru_cache(maxsize=256)
def _edge_numbers(bound: int, every_bit: bool) -> list[int]:
    """The edges below the bound: its ends and middle, and 2^j - 1, 2^j, 2^j + 1 and bound - 2^j.

    With `every_bit`, j takes every value, and otherwise those near the end of a limb.
    """
    bits = (bound - 1).bit_length()
    limb_edges = [*_LIMB_EDGES, *(edge - i for edge in range(64, bits + 1, 32) for i in (0, 1)), bits // 2, bits - 1]
    numbers = [bound - 1, 0, 1, 2, bound - 2, (bound - 1) // 2, (bound + 1) // 2]
    numbers.append((isqrt(5 * bound**2) - bound) // 2)  # the golden section, where Euclid's algorithm is slowest
    for j in range(bits) if every_bit else limb_edges:
        numbers += [2**j - 1, 2**j, 2**j + 1, bound - 2**j]
    return [a for a in dict.fromkeys(numbers) if 0 <= a < bound]


def _runs(bound: int, source: random.Random) -> int:
    """A number below the bound whose bits form long runs of ones and zeros. A run often ends where a limb does."""
    bits = (bound - 1).bit_length()
    ends = [source.choice([source.randrange(bits), source.randrange(0, bits, 32)]) for _ in range(source.randint(1, 6))]
    number = 2**bits - 1
    for end in ends:
        number ^= 2**end - 1
    return int(source.choice([number, 2**bits - 1 - number]) % bound)


def edge_elements(F: GF, every_bit: bool = False) -> list[int]:
    """The edges of a field, with q - 1 first.

    In an extension of odd characteristic, an element has e digits in base p. Each edge of GF(p) then also appears as
    the lowest digit, as the highest, and as all digits at once.
    """
    elements = list(_edge_numbers(F.q, every_bit))
    if F.p > 2 and F.e > 1:
        digits = _edge_numbers(F.p, every_bit=False)
        elements += [c * unit for c in digits for unit in (1, F.q // F.p, (F.q - 1) // (F.p - 1))]
    return list(dict.fromkeys(elements))


def awkward_element(F: GF, source: random.Random) -> int:
    """A random element that is an edge, or has long runs of equal bits, or is uniform."""
    how = source.randrange(4)
    if how == 0:
        return source.choice(_edge_numbers(F.q, every_bit=False))
    if how == 1:
        return source.randrange(F.q)
    if F.p == 2:
        return _runs(F.q, source)
    return sum(_runs(F.p, source) * F.p**i for i in range(F.e))


def operand_pairs(F: GF, count: int, source: random.Random) -> list[tuple[int, int]]:
    """Hard pairs of operands, roughly 3 * `count` of them.

    They are pairs of edges, pairs of awkward elements, and pairs whose sum or product is 0, 1 or -1.
    """
    edges = edge_elements(F)
    among_edges = [(a, b) for a in edges for b in edges]
    pairs = [(a, b) for a in edges[:7] for b in edges[:7]]
    pairs += [(a, a) for a in edges]
    pairs += source.sample(among_edges, min(count, len(among_edges)))
    pairs += [(awkward_element(F, source), awkward_element(F, source)) for _ in range(count)]
    firsts = edge_elements(F, every_bit=count >= 1000) + [awkward_element(F, source) for _ in range(count // 12)]
    firsts += [source.randrange(F.q) for _ in range(count // 3 if F.e == 1 else 0)]  # these show a misrounded quotient
    firsts = [a for a in firsts if a]
    inverses = F.inverses(firsts)
    for wanted in dict.fromkeys([0, 1, F.p - 1]):
        pairs += zip(firsts, F.sub(wanted, firsts).tolist(), strict=True)
        pairs += zip(firsts, F.mul(wanted, inverses).tolist(), strict=True)
    return list(dict.fromkeys(pairs))


@lru_cache(maxsize=256)
def standing_pairs(F: GF, count: int) -> tuple[tuple[int, int], ...]:
    """The result of `operand_pairs` for a fixed seed, so that every run and every operation gets the same pairs."""
    return tuple(operand_pairs(F, count, random.Random(0)))


def montgomery_units(p: int) -> list[int]:
    """The elements that a library in Montgomery form stores as 1, with limbs of 32 or of 64 bits.

    Such a library stores a as a R mod p, where R = 2^(the bits in all its limbs). So these are the values of 1/R.
    """
    bits = p.bit_length()
    return [pow(radix, -1, p) for radix in sorted({2 ** (-(-bits // limb) * limb) for limb in (32, 64)})]


def in_montgomery_form(p: int, pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The operands that a library in Montgomery form stores as these pairs.

    Each stored edge is also paired with 1, so that it appears as the result of a product.
    """
    moved = []
    for from_form in montgomery_units(p):
        moved += [(a * from_form % p, b * from_form % p) for a, b in pairs]
        moved += [(1, edge * from_form % p) for edge in _edge_numbers(p, every_bit=False)]
    return moved
