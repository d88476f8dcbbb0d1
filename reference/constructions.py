"""Section 6: the two constructions of punctured Reed-Muller codes."""

from abc import abstractmethod
from collections.abc import Sequence

from prmspec.reference import plain_limits
from prmspec.reference.algebra.elements import as_array, vector
from prmspec.reference.algebra.fields import Array, half_field, square_root
from prmspec.reference.algebra.isomorphisms import Isomorphism
from prmspec.reference.algebra.linear import apply
from prmspec.reference.codes import FunctionCode
from prmspec.reference.curves import MAX_ENTRIES, Curve, Function
from prmspec.reference.errors import require, within
from prmspec.reference.pairs import Pair, friendly_pair
from prmspec.reference.reed_muller import PuncturedRM, message_length, monomial_values, require_reed_muller
from prmspec.reference.seam import has_twin
from prmspec.reference.sidon import require_sidon, sidon_in_interval


class Substitution(FunctionCode):
    """Replace each x_i by a function f_i with the pole divisor a_i P_inf, and evaluate at the first N places.

    This is the half of Lemma 6.1 that holds for any such f_i. With L = max a, the code lies in C(P, dL P_inf), so
    a non-zero word has weight at least N - dL. The other half, the dimension, is in `ConstructionI`.
    The lemma asks N > dL only for the dimension. We ask it here, as the bound on the weight says nothing without it.
    """

    def __init__(self, curve: Curve, d: int, a: Sequence[int], places: int | None = None) -> None:
        n = len(a)
        dimension = message_length(curve.field.q, n, d)
        N = number_of_places(curve, places)
        L = max(a)
        require(d * L < N, f"Lemma 6.1 needs N > dL, and N = {N}, dL = {d} x {L}")
        super().__init__(curve, curve.places[:N], d * L, dimension)
        for a_i in a:
            curve.require_pole_number(a_i)
        self.n = n
        self.d = d
        self.pole_orders = as_array(a)
        self.points = self._first_multiset()

    @abstractmethod
    def substitutes(self) -> list[Function]:
        """f_1, ..., f_n."""

    @has_twin("constructions.first_multiset")
    def _first_multiset(self) -> Array:
        """T_1: the points (f_1(P), ..., f_n(P))."""
        f = self.substitutes()
        plain_limits.guard_values(f, 3 * self.length)  # a high power takes several steps
        T_1 = []
        for coordinates in self.places:
            P = self.curve.place(coordinates)
            T_1.append([f_i(P) for f_i in f])
        return as_array(T_1)

    def functions(self) -> list[Function]:
        """The f_1^(i_1) ... f_n^(i_n) with wt(I) <= d. The message F stands for F(f_1, ..., f_n)."""
        return monomial_values(self.substitutes(), self.d)

    def _generator(self) -> Array:
        """The code is RM_q(n, d) on T_1. By Lemma 6.1 its words are the values of `functions`, which decoders use."""
        return PuncturedRM(self.field, self.n, self.d, self.points).generator


def number_of_places(curve: Curve, places: int | None) -> int:
    N = curve.size if places is None else places
    require(1 <= N <= curve.size, f"the curve has {curve.size} evaluation places, and {N} were asked for")
    return N


class ConstructionI(Substitution):
    """Lemma 6.1: take f_i with the pole divisor a_i P_inf, for a d-Sidon sequence a.

    The monomials in the f_i then have distinct pole orders. So they are independent, and since N > dL the
    code has dimension C(n+d, d) and distance at least N - dL, where L = max a.
    Without `pole_orders`, it takes those of Corollary 3.3, shifted past the last gap of the curve.
    With `places` = N, it uses the first N evaluation places alone.

    >>> from prmspec.reference import Line, field_of_order
    >>> code = ConstructionI(Line(field_of_order(7)), n=2, d=2, pole_orders=[1, 3])
    >>> code.substitutes(), code.functions()
    ([x, x^3], [1, x, x^3, x^2, x^4, x^6])
    >>> code.points.tolist()  # T_1
    [[0, 0], [1, 1], [2, 1], [3, 6], [4, 1], [5, 6], [6, 6]]
    >>> code.encode([0, 0, 0, 0, 1, 0]).tolist()  # x_1 x_2 on T_1, which is x^4 at the places
    [0, 1, 2, 4, 4, 2, 1]
    """

    def __init__(
        self, curve: Curve, n: int, d: int, pole_orders: Sequence[int] | None = None, places: int | None = None
    ) -> None:
        require_reed_muller(curve.field.q, n, d)
        N = number_of_places(curve, places)
        if pole_orders is None:
            pole_orders = sidon_in_interval(n, d, at_least=curve.semigroup.conductor)
        a = list(pole_orders)
        require(len(a) == n, f"there must be n = {n} pole orders, and there are {len(a)}")
        require_sidon(a, d)
        super().__init__(curve, d, a, N)

    def substitutes(self) -> list[Function]:
        return [self.curve.function(a_i) for a_i in self.pole_orders.tolist()]


class Concatenation(PuncturedRM):
    """Lemma 6.3: replace each point u of any `outer` code over GF(q^2) by pi_1(u), ..., pi_q(u) in F_q^n.

    On that block of q points a message F is a Reed-Solomon word of degree at most d, which psi takes to
    F(u). So a block has weight at least q - d wherever the outer word is not zero, and the distances
    multiply. That is at least the bound printed in Lemma 6.3.

    The paper's one F_(q^2) is two fields here, the pair's F_q[x]/(Q) and the outer code's, with an `isomorphism`.
    """

    def __init__(self, outer: Substitution) -> None:
        F_q, embedding = half_field(outer.field)
        q = F_q.q
        _within_size(q, outer.n, outer.d, outer.length)
        pair = friendly_pair(F_q, outer.d, k=2, m=q)
        isomorphism = Isomorphism(pair.extension, outer.field, embedding)
        T_2 = second_multiset(outer.points, pair, isomorphism)
        super().__init__(F_q, outer.n, outer.d, T_2)
        self.distance = outer.distance * pair.distance
        self.outer = outer
        self.pair = pair
        self.isomorphism = isomorphism
        self.embedding = embedding  # this and the root name the isomorphism in a certificate
        self.root = int(isomorphism.root)

    @has_twin("constructions.outer_symbols")
    def psi(self, blocks: Array) -> Array:
        """The outer symbol of each row of `blocks`."""
        F_q = self.field
        residues = [apply(F_q, self.pair.psi, vector(F_q, block)) for block in blocks]
        return as_array([self.isomorphism(z) for z in residues])


@has_twin("constructions.second_multiset")
def second_multiset(T_1: Array, pair: Pair, isomorphism: Isomorphism) -> Array:
    """T_2: the points pi_i(u), for u in T_1 and i = 1, ..., q, block after block."""
    F_q = isomorphism.F_q
    plain_limits.guard_second_multiset(F_q.q, T_1.size)
    T_2 = []
    for u in T_1:
        residues = [isomorphism.inverse(u_k) for u_k in vector(isomorphism.K, u)]
        pi_of_u = [apply(F_q, pair.pi, z) for z in residues]  # an n x q matrix
        for i in range(F_q.q):
            T_2.append([row[i] for row in pi_of_u])
    return as_array(T_2)


def _within_size(q: int, n: int, d: int, blocks: int) -> None:
    within(message_length(q, n, d) * q * blocks, MAX_ENTRIES, "the size of the generator matrix")


class ConstructionII(Concatenation):
    """Lemma 6.3 with Construction I as the outer code, as in Corollary 6.4."""

    def __init__(
        self, curve: Curve, n: int, d: int, pole_orders: Sequence[int] | None = None, places: int | None = None
    ) -> None:
        q = square_root(curve.field.q)
        _within_size(q, n, d, number_of_places(curve, places))  # before the outer code is built
        super().__init__(ConstructionI(curve, n, d, pole_orders, places))


Construction = ConstructionI | ConstructionII
