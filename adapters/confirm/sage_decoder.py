"""The defect in Sage's default root finder, with neither prmspec nor its adapter."""

# isort: off
from sage.all__sagemath_modules import GF, ZZ, vector
import sage.all__sagemath_singular
import sage.all__sagemath_symbolics  # noqa: F401
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.guruswami_sudan.gs_decoder import GRSGuruswamiSudanDecoder

F = GF(ZZ(3))
code, word = GeneralizedReedSolomonCode([F(2), F(1), F(0)], ZZ(1)), vector(F, [1, 1, 0])
default = GRSGuruswamiSudanDecoder(code, tau=ZZ(1)).decode_to_code(word)
other = GRSGuruswamiSudanDecoder(code, tau=ZZ(1), root_finder="RothRuckenstein").decode_to_code(word)
print(f"Within 1 of {word}: {default} by default, and {other} with Roth-Ruckenstein")
assert (default, other) == ([], [vector(F, [1, 1, 1])]), "the defect is gone: update docs/systems.md"
