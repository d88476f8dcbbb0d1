"""Hypothesis strategies. The suite draws all its random cases through them, and so can a user's own tests.

`requests` and `invalid_requests` give plain protocol data. The others give the reference's objects; where one of
those takes an object, it takes a strategy for it too. All shrink to small cases.

Inside, `cases` puts a request together from `parts`, which draw from `choices` and call the `builders`.
"""

from prmspec.strategies.algebra import curves, degrees, elements, fields, pairs
from prmspec.strategies.by_method import invalid_requests, requests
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
    "invalid_requests",
    "messages",
    "pairs",
    "punctured_codes",
    "radii",
    "received_words",
    "reed_solomon_codes",
    "requests",
    "sidon_parameters",
    "sidon_sequences",
]
