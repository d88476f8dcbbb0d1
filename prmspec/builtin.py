"""The reference, behind the interface. `prmspec check` and `prmspec serve` use it when nothing else is named."""

from functools import lru_cache
from typing import Any

from prmspec import __version__, interface, reference
from prmspec.interface import Matrix, Vector
from prmspec.protocol import encoding
from prmspec.protocol.methods import METHODS
from prmspec.protocol.process import MAX_REPLY
from prmspec.reference.algebra.caches import kept
from prmspec.reference.algebra.fields import MAX_ORDER, PlainField, square_root
from prmspec.reference.constructions import Concatenation, Substitution
from prmspec.reference.errors import require, within
from prmspec.reference.pairs import require_pair_parameters
from prmspec.reference.reed_muller import require_reed_muller

MAX_UNTABULATED_WORK = 2 * 10**8
_ROOM_FOR_KEYS = 4096  # bytes of a reply that hold no list of symbols
_POINTS_AT_ONCE = 1024  # compared as lists, which take more memory than an array
_plain_field = lru_cache(maxsize=16)(PlainField)


def _plain(field: interface.Field) -> PlainField:
    return _plain_field(field["p"], tuple(field["modulus"]))


@kept(lambda code: code.field.entries + code.length * (code.dimension + 5))
def _cached_reed_solomon(field: reference.Field, points: tuple[int, ...], k: int) -> reference.AGCode:
    return reference.reed_solomon(field, points, k)


def _reed_solomon(field: interface.Field, points: Vector, k: int) -> reference.AGCode:
    return _cached_reed_solomon(encoding.field_from(field), tuple(points), k)


def _tables_pay(F: PlainField, products: int) -> bool:
    """Whether to tabulate the field for this many products. If it is too large for that, they must not be too many."""
    work = products * (F.degree + 6) ** 2
    if F.q > MAX_ORDER:
        within(work, MAX_UNTABULATED_WORK, "the work in a field without tables, (e+6)^2 for each product,")
        return False
    return F.q <= max(2**12, work)


def _entrywise(operation: str, field: interface.Field, a: Vector, b: Vector) -> interface.Values:
    plain = _plain(field)
    require(len(a) == len(b), f"a has {len(a)} entries and b has {len(b)}")
    _require_room(_bytes(1, len(a), plain.q))
    if not _tables_pay(plain, len(a)):
        return {"values": list(map(getattr(plain, operation), a, b))}
    F = encoding.field_from(field)
    return {"values": getattr(F, operation)(F.elements(a, "a"), F.elements(b, "b")).tolist()}


def _bytes(rows: int, columns: int, bound: int) -> int:
    """The most that a matrix of integers below the bound takes as JSON."""
    digits = len(str(bound - 1)) if bound < 2**64 else bound.bit_length() * 302 // 1000 + 1
    return rows * (columns * (digits + 1) + 2)


def _require_room(*parts: int) -> None:
    """Decline a request whose reply a client might refuse, before the lists are made."""
    within(sum(parts), MAX_REPLY - _ROOM_FOR_KEYS, "the number of bytes that the reply may take")


def _places_bytes(curve: reference.Curve) -> int:
    return _bytes(curve.size, len(curve.coordinates), curve.field.q)


def _words(code: reference.AGCode, messages: Matrix) -> interface.Words:
    _require_room(_bytes(len(messages), code.length, code.field.q))
    return {"words": [code.encode(message).tolist() for message in messages]}


def rebuild(code: interface.Code) -> Substitution | Concatenation:
    """The reference's own code again, from the recipe that it holds."""
    held: dict[str, Any] = dict(code)
    recipe = {key: held.get(key) for key in METHODS["prm.construct"].optional}
    cause = METHODS["prm.construct"].mismatch(recipe)
    require(cause is None, f"this code was not built by the reference: {cause}")
    ways = [key for key in ("pole_orders", "generic", "explicit") if key in held]
    require(len(ways) <= 1, f"the code has both `{'` and `'.join(ways[:2])}`, and only one can give its functions")
    curve = encoding.curve_of_code(held["curve"])
    block = square_root(curve.field.q) if held["construction"] == 2 else 1
    shape = (held["construction"], curve, held["n"], held["d"])
    places = code["length"] // block
    built: Substitution | Concatenation
    if "generic" in held:
        built = encoding.construct_generic(*shape, held["generic"], places)
    elif "explicit" in held:
        require(held["explicit"] is True, "`explicit` must be true, or left out")
        built = encoding.construct_explicit(*shape, places)
    else:
        built = encoding.construct(*shape, tuple(held.get("pole_orders") or ()), places)
    field = encoding.field_from(code["field"])
    same = field.q == built.field.q and (field.degree == 1 or field.modulus == built.field.modulus)
    same &= (code["length"], code["dimension"], code["distance"]) == (built.length, built.dimension, built.distance)
    same &= len(code["points"]) == built.length
    parts = (slice(start, start + _POINTS_AT_ONCE) for start in range(0, built.length, _POINTS_AT_ONCE))
    same = same and all(code["points"][part] == built.points[part].tolist() for part in parts)
    require(same, "the code was changed: its points or parameters are not those that its recipe gives")
    return built


class Reference:
    """Offers every method. Subclass it to replace some of them."""

    name = "prmspec reference"
    version = __version__

    def field_add(self, *, field: interface.Field, a: Vector, b: Vector) -> interface.Values:
        return _entrywise("add", field, a, b)

    def field_multiply(self, *, field: interface.Field, a: Vector, b: Vector) -> interface.Values:
        return _entrywise("mul", field, a, b)

    def field_inverse(self, *, field: interface.Field, a: Vector) -> interface.Values:
        plain = _plain(field)
        _require_room(_bytes(1, len(a), plain.q))
        if not _tables_pay(plain, 4 * len(a)):  # an inverse costs about four products
            return {"values": plain.inverses(a)}
        F = encoding.field_from(field)
        units = F.elements(a, "a")
        require(units.all(), "0 has no inverse")
        return {"values": F.div(1, units).tolist()}

    def sidon_test(self, *, sequence: Vector, d: int) -> interface.Collision:
        collision = reference.sidon_collision(sequence, d)
        if collision:
            _require_room(_bytes(2, len(sequence), 10))
        return {"collision": list(collision) if collision else None}

    def sidon_shift(self, *, sequence: Vector, d: int, m: int) -> interface.SidonSequence:
        shifted = reference.sidon_shift(sequence, d, m)
        _require_room(_bytes(1, len(shifted), max(shifted) + 1))
        return {"sequence": shifted}

    def sidon_construct(self, *, n: int, d: int) -> interface.SidonSequence:
        return {"sequence": reference.sidon_sequence(n, d)}

    def mfp_construct(self, *, field: interface.Field, d: int, k: int, m: int) -> interface.Pair:
        F = encoding.field_from(field)
        require_pair_parameters(F.q, d, k, m)
        read = d * (k - 1) + 1  # psi is zero in the other columns
        _require_room(_bytes(m, k, F.q), _bytes(k, read, F.q), _bytes(k, m - read, 1))
        return encoding.pair_json(reference.friendly_pair(F, d, k, m))

    def rs_encode(self, *, field: interface.Field, points: Vector, message: Vector) -> interface.Word:
        F = _plain(field)
        _require_room(_bytes(1, len(points), F.q))
        if not _tables_pay(F, len(points) * len(message)):
            require(1 <= len(message) <= len(points), "the message must have from 1 to len(points) coefficients")
            require(len(set(points)) == len(points), "the evaluation points are not distinct")
            return {"word": [F.evaluate(message, x) for x in points]}
        code = _reed_solomon(field, points, len(message))
        return {"word": code.encode(message).tolist()}

    def rs_list_decode(
        self, *, field: interface.Field, points: Vector, k: int, word: Vector, radius: int
    ) -> interface.Messages:
        code = _reed_solomon(field, points, k)
        return {"messages": reference.list_decode(code, word, radius)}

    def rs_list_recover(
        self, *, field: interface.Field, points: Vector, k: int, lists: Matrix, radius: int
    ) -> interface.Messages:
        code = _reed_solomon(field, points, k)
        return {"messages": reference.list_recover(code, lists, radius)}

    def rm_encode(self, *, field: interface.Field, n: int, d: int, points: Matrix, message: Vector) -> interface.Word:
        F = encoding.field_from(field)
        _require_room(_bytes(1, len(points), F.q))
        return {"word": reference.PuncturedRM(F, n, d, points).encode(message).tolist()}

    def curve_describe(self, *, curve: interface.Curve) -> interface.Description:
        X = encoding.curve_from(curve)
        _require_room(_places_bytes(X), _bytes(1, X.genus, 2 * X.genus + 1))
        return {"genus": X.genus, "gaps": X.semigroup.gaps().tolist(), "places": X.places.tolist()}

    def ag_basis(self, *, curve: interface.Curve, degree: int) -> interface.Basis:
        X = encoding.curve_from(curve)
        rank = X.semigroup.dimension(degree)
        _require_room(_places_bytes(X), _bytes(1, rank, max(degree, 0) + 1), _bytes(rank, X.size, X.field.q))
        code = reference.AGCode(X, degree)
        rows = code.generator.tolist()
        return {"places": code.places.tolist(), "pole_orders": code.pole_orders.tolist(), "rows": rows}

    def ag_list_decode(
        self, *, curve: interface.Curve, degree: int, places: Matrix, word: Vector, radius: int
    ) -> interface.Words:
        code = reference.AGCode(encoding.curve_from(curve), degree, places)
        return _words(code, reference.list_decode(code, word, radius))

    def ag_list_recover(
        self, *, curve: interface.Curve, degree: int, places: Matrix, lists: Matrix, radius: int
    ) -> interface.Words:
        code = reference.AGCode(encoding.curve_from(curve), degree, places)
        return _words(code, reference.list_recover(code, lists, radius))

    def prm_construct(
        self, *, construction: int, curve: interface.Curve, n: int, d: int, pole_orders: Vector | None = None
    ) -> interface.Constructed:
        X = encoding.curve_from(curve)
        orders = None if pole_orders is None else tuple(pole_orders)
        q = square_root(X.field.q) if construction == 2 else X.field.q
        require_reed_muller(q, n, d)
        length = X.size * q if construction == 2 else X.size
        pair = _bytes(4, q, X.field.q) + _bytes(q, 1, X.field.q) if construction == 2 else 0
        _require_room(
            _bytes(length, n, q), _places_bytes(X), _bytes(n, X.size + 2, X.field.q), _bytes(2, n, X.size), pair
        )
        return {"code": encoding.code_json(encoding.construct(construction, X, n, d, orders, X.size))}

    def prm_encode(self, *, code: interface.Code, message: Vector) -> interface.Word:
        built = rebuild(code)
        _require_room(_bytes(1, built.length, built.field.q))
        return {"word": built.encode(message).tolist()}

    def prm_list_decode(self, *, code: interface.Code, word: Vector, radius: int) -> interface.Messages:
        return {"messages": reference.list_decode(rebuild(code), word, radius)}
