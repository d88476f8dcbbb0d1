"""The suite's oracles, for the reference's objects."""

import numpy as np

from prmspec.schoolbook.curves import model
from prmspec.schoolbook.fields import gf
from prmspec.spec_tests.oracles.lists import ball


def field_oracle(F):
    return gf({"p": F.p, "modulus": F.modulus})


def curve_oracle(X):
    return model({"family": X.family, "field": {"p": X.field.p, "modulus": X.field.modulus}, "level": X.level})


def exact_list(code, word, radius):
    found = ball(field_oracle(code.field), code.generator, np.array(word), radius)
    assert found.complete
    return sorted(map(list, found.messages))


def random_elements(F, *shape, seed=0):
    return np.random.default_rng(seed).integers(F.q, size=shape)
