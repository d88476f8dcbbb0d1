"""What an implementation offers: protocol version 1, as Python types.

An implementation is any object with some of the methods below. The wire method `rs.list_decode` is the
Python method `rs_list_decode`; arguments come by keyword, and arguments and results are plain JSON values.
Raise `InvalidInput` or `BeyondLimits` to decline. The optional attributes `name`, `version` and `limits`
go into the answer to `hello`. The protocol's schemas and the table in its manual are generated from here.
"""

from typing import Annotated, Any, Literal, NotRequired, Protocol

from annotated_types import Ge, Le, Len
from typing_extensions import TypedDict

from prmspec.reference.errors import BeyondLimits, InvalidInput

__all__ = [
    "AgBasis",
    "AgListDecode",
    "AgListRecover",
    "Basis",
    "BeyondLimits",
    "Certificate",
    "Code",
    "Collision",
    "Constructed",
    "Curve",
    "CurveDescribe",
    "Description",
    "Field",
    "FieldAdd",
    "FieldInverse",
    "FieldMultiply",
    "Hello",
    "InvalidInput",
    "Limits",
    "Messages",
    "MfpConstruct",
    "Pair",
    "PrmConstruct",
    "PrmEncode",
    "PrmListDecode",
    "RmEncode",
    "RsEncode",
    "RsListDecode",
    "RsListRecover",
    "SidonConstruct",
    "SidonSequence",
    "SidonShift",
    "SidonTest",
    "Values",
    "Word",
    "Words",
]

Natural = Annotated[int, Ge(0)]
Positive = Annotated[int, Ge(1)]
OneOrTwo = Annotated[int, Ge(1), Le(2)]
Rate = Annotated[list[Natural], Len(2, 3)]  # [a, b] or [a, b, c]: the dimension is at most (a n + c) / b at length n
Family = Literal["line", "hermitian", "tower"]
Vector = list[int]
Matrix = list[list[int]]


class Field(TypedDict):
    """GF(p)[x]/(modulus), monic and low degree first. The element sum c_i x^i is the integer sum c_i p^i."""

    p: int
    modulus: Vector


class Curve(TypedDict):
    """The line; y^r + y = x^(r+1) over GF(r^2); or the Garcia-Stichtenoth tower over GF(r^2), with a level."""

    family: Family
    field: Field
    level: NotRequired[int | None]


class Limits(TypedDict, total=False):
    """The inputs that an implementation takes. The suite builds its cases inside them."""

    max_field_size: Positive
    max_field_degree: Positive
    characteristics: Vector
    families: list[Family]
    max_level: int
    constructions: list[OneOrTwo]
    max_length: Positive
    max_n: Positive
    max_d: Positive
    fields: list[Field]
    point_sets: Matrix
    unique_only: bool
    min_length: Positive
    min_dimension: Positive
    max_dimension: Positive
    min_redundancy: Natural
    max_redundancy: Natural
    min_radius: Natural
    max_multiplicity: Positive
    max_rate: Rate
    erasures: Literal["with errors", "only"]


class Hello(TypedDict):
    protocol: int
    name: str
    version: str
    methods: list[str]
    limits: NotRequired[Limits | None]


class Values(TypedDict):
    values: Vector


class Collision(TypedDict):
    collision: Matrix | None


class SidonSequence(TypedDict):
    sequence: Vector


class Pair(TypedDict):
    """`modulus` is Q(x), over the field. `pi` has m rows of k, and `psi` has k rows of m."""

    modulus: Vector
    pi: Matrix
    psi: Matrix


class Word(TypedDict):
    word: Vector


class Words(TypedDict):
    words: Matrix


class Messages(TypedDict):
    messages: Matrix


class Description(TypedDict):
    genus: int
    gaps: Vector
    places: Matrix


class Basis(TypedDict):
    """rows[i][j] is the value at places[j] of a function with pole order pole_orders[i]."""

    places: Matrix
    pole_orders: Vector
    rows: Matrix


class Certificate(Basis):
    """The functions f_i. Construction II adds its pair, the image in the curve's field of each element of
    the alphabet, and the root of the pair's modulus that stands for x there."""

    pair: NotRequired[Pair]
    embedding: NotRequired[Vector]
    root: NotRequired[int]


class Code(TypedDict):
    """A punctured Reed-Muller code. It may hold further keys, and goes back to its maker unchanged."""

    field: Field
    points: Matrix
    length: int
    dimension: int
    distance: int
    certificate: NotRequired[Certificate | Any]


class Constructed(TypedDict):
    code: Code


class FieldAdd(Protocol):
    def field_add(self, *, field: Field, a: Vector, b: Vector) -> Values:
        """The sums a[i] + b[i]."""


class FieldMultiply(Protocol):
    def field_multiply(self, *, field: Field, a: Vector, b: Vector) -> Values:
        """The products a[i] b[i]."""


class FieldInverse(Protocol):
    def field_inverse(self, *, field: Field, a: Vector) -> Values:
        """The inverses 1 / a[i]."""


class SidonTest(Protocol):
    def sidon_test(self, *, sequence: Vector, d: int) -> Collision:
        """Definition 2: null if the sequence is d-Sidon, or else any two ways to make one sum."""


class SidonShift(Protocol):
    def sidon_shift(self, *, sequence: Vector, d: int, m: int) -> SidonSequence:
        """Lemma 3.1: each term plus dm, for a d-Sidon sequence whose terms are below m."""


class SidonConstruct(Protocol):
    def sidon_construct(self, *, n: int, d: int) -> SidonSequence:
        """Lemma 3.2: any d-Sidon sequence of n terms below (p^(d+1) - 1)/(p - 1), for the least prime p >= n."""


class MfpConstruct(Protocol):
    def mfp_construct(self, *, field: Field, d: int, k: int, m: int) -> Pair:
        """Lemma 5.2: any (d, k, m) pair whose d-th power code has distance at least m - d(k-1)."""


class RsEncode(Protocol):
    def rs_encode(self, *, field: Field, points: Vector, message: Vector) -> Word:
        """The values of a polynomial, low degree first, at distinct points."""


class RsListDecode(Protocol):
    def rs_list_decode(self, *, field: Field, points: Vector, k: int, word: Vector, radius: int) -> Messages:
        """Every polynomial, as k coefficients, whose values differ from the word in at most `radius` positions."""


class RsListRecover(Protocol):
    def rs_list_recover(self, *, field: Field, points: Vector, k: int, lists: Matrix, radius: int) -> Messages:
        """Definition 4: every polynomial whose value misses lists[i] at no more than `radius` positions i."""


class RmEncode(Protocol):
    def rm_encode(self, *, field: Field, n: int, d: int, points: Matrix, message: Vector) -> Word:
        """Section 2: the values of a polynomial of degree at most d < q on a multiset of points."""


class CurveDescribe(Protocol):
    def curve_describe(self, *, curve: Curve) -> Description:
        """The genus, the gaps at the point at infinity P, and the evaluation places."""


class AgBasis(Protocol):
    def ag_basis(self, *, curve: Curve, degree: int) -> Basis:
        """Any basis of L(degree P) with rising pole orders, by its values at all evaluation places."""


class AgListDecode(Protocol):
    def ag_list_decode(self, *, curve: Curve, degree: int, places: Matrix, word: Vector, radius: int) -> Words:
        """Every word of C(places; degree P) that differs from the word in at most `radius` positions."""


class AgListRecover(Protocol):
    def ag_list_recover(self, *, curve: Curve, degree: int, places: Matrix, lists: Matrix, radius: int) -> Words:
        """Lemma 7.1: every word of C(places; degree P) that misses lists[i] at no more than `radius` positions i."""


class PrmConstruct(Protocol):
    def prm_construct(
        self, *, construction: OneOrTwo, curve: Curve, n: int, d: int, pole_orders: Vector | None = None
    ) -> Constructed:
        """Lemma 6.1 or 6.3, on all evaluation places. In Construction II the curve is over GF(q^2)."""


class PrmEncode(Protocol):
    def prm_encode(self, *, code: Code, message: Vector) -> Word:
        """The values of a polynomial at the code's points, in their order."""


class PrmListDecode(Protocol):
    def prm_list_decode(self, *, code: Code, word: Vector, radius: int) -> Messages:
        """Theorem 7.3 or 7.4: every message whose word differs from the word in at most `radius` positions."""
