"""Every curve up to a size, from the table of families."""

from functools import lru_cache

from prmspec.schoolbook.curves import FAMILIES, Model
from prmspec.schoolbook.fields import GF
from prmspec.strategies.builders.fields import prime_powers

MOST_RANK = 256  # the largest pole order of x that the oracles take


@lru_cache(maxsize=64)
def curve_shapes(max_field_size: int, max_places: int) -> list[Model]:
    """One curve for each family, size of field and level, by rising number of places.

    Their fields have a placeholder as modulus. So use them only for what does not depend on it, such as the genus.
    """
    shapes = []
    for p, e in prime_powers(max_field_size):
        placeholder = GF(p, [0] * e + [1])
        for kind in FAMILIES.values():
            if e % 2 == 0 or not kind.needs_square_field:
                levels = range(2, MOST_RANK.bit_length() + 1) if kind.has_levels else [1]
                shapes += [kind(placeholder, level) for level in levels]
    fitting = [X for X in shapes if X.size <= max_places and not (X.has_levels and X.x_order > MOST_RANK)]
    return sorted(fitting, key=lambda X: X.size)
