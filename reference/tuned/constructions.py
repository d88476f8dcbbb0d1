"""The multisets of Section 6, and psi, for all points at once."""

import numpy as np

from prmspec.reference.algebra.fields import Array
from prmspec.reference.algebra.isomorphisms import Isomorphism
from prmspec.reference.constructions import Concatenation, Substitution
from prmspec.reference.pairs import Pair
from prmspec.reference.tuned.codes import expand_substitutes
from prmspec.reference.tuned.matrices import matmul


def first_multiset(code: Substitution) -> Array:
    return np.asarray(expand_substitutes(code, code.places, 1)[0].T)


def _images(isomorphism: Isomorphism, z: Array) -> Array:
    """The images under the isomorphism of the elements z[0] + z[1] x."""
    constants, factors_of_x = isomorphism.embedding[z]
    return isomorphism.K.mul_add(factors_of_x, int(isomorphism.root), constants)


def second_multiset(T_1: Array, pair: Pair, isomorphism: Isomorphism) -> Array:
    F_q = isomorphism.F_q
    residues = np.indices((F_q.q, F_q.q)).reshape(2, -1)
    residue_of = residues.T[_images(isomorphism, residues).argsort()]
    blocks = matmul(F_q, pair.pi, residue_of[T_1].mT)
    return blocks.reshape(-1, T_1.shape[1])


def outer_symbols(code: Concatenation, blocks: Array) -> Array:
    return _images(code.isomorphism, matmul(code.field, code.pair.psi, blocks.T))
