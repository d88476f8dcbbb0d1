"""The executable specification of *Efficiently list-decodable punctured Reed-Muller codes*."""

from pathlib import Path

__version__ = "1.2.0"

_checkout = Path(__file__).parent.parent
if (_checkout / "pyproject.toml").is_file():  # there, `reference/` and the others lie beside this folder
    __path__.append(str(_checkout))
