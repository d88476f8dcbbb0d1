"""The protocol's fields, at any size. The element sum c_i x^i is the integer sum c_i p^i."""

from functools import lru_cache

from prmspec.interface import Field, InvalidInput
from prmspec.reference.algebra.fields import PlainField


def prime_field(p: int) -> Field:
    """The integers modulo p."""
    return {"p": p, "modulus": [0, 1]}


def binary_field(polynomial: int) -> Field:
    """GF(2^e) as libraries name it: by the bits of its modulus, with the leading one.

    >>> binary_field(0x13)
    {'p': 2, 'modulus': [1, 1, 0, 0, 1]}
    """
    return {"p": 2, "modulus": [polynomial >> i & 1 for i in range(polynomial.bit_length())]}


def size(field: Field) -> int:
    return int(field["p"] ** (len(field["modulus"]) - 1))


def identity(field: Field) -> tuple[int, ...]:
    """Equal for two fields just if their elements mean the same. Every linear modulus gives the prime field."""
    if len(field["modulus"]) == 2:
        return (field["p"],)
    return (field["p"], *field["modulus"])


class WideField(PlainField):
    """The reference's arithmetic, up to the largest elements that the protocol allows."""

    max_bits = 4096


@lru_cache(maxsize=256)
def wide_field(p: int, modulus: tuple[int, ...]) -> WideField:
    return WideField(p, modulus)


def why_not_a_field(field: Field) -> str | None:
    try:
        wide_field(field["p"], tuple(field["modulus"]))
    except InvalidInput as error:
        return str(error)
    return None
