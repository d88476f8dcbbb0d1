"""The executable specification of *Efficiently list-decodable punctured Reed-Muller codes*."""

__version__ = "1.0.0"
