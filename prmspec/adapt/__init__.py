"""Put an existing library behind the interface. docs/existing-library.md is the guide."""

from prmspec.adapt.codes import Code, CyclicCode
from prmspec.adapt.fields import binary_field, prime_field
from prmspec.adapt.outputs import Decoded
from prmspec.adapt.reed_solomon import ReedSolomon
from prmspec.adapt.refusals import require, require_elements
from prmspec.protocol.faults import RefusedByAdapter

__all__ = [
    "Code",
    "CyclicCode",
    "Decoded",
    "ReedSolomon",
    "RefusedByAdapter",
    "binary_field",
    "prime_field",
    "require",
    "require_elements",
]
