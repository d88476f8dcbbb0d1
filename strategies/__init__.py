"""Hypothesis strategies for the paper's objects. They give the reference's types, and shrink to small cases.

Each builds valid values and filters none. Where one takes an object, it takes a strategy for it too.
"""

from prmspec.strategies.algebra import curves, degrees, elements, fields, pairs
from prmspec.strategies.codes import ag_codes, constructed_codes, punctured_codes, reed_solomon_codes
from prmspec.strategies.sidon import sidon_parameters, sidon_sequences
from prmspec.strategies.words import Received, messages, radii, received_words

__all__ = [
    "Received",
    "ag_codes",
    "constructed_codes",
    "curves",
    "degrees",
    "elements",
    "fields",
    "messages",
    "pairs",
    "punctured_codes",
    "radii",
    "received_words",
    "reed_solomon_codes",
    "sidon_parameters",
    "sidon_sequences",
]
