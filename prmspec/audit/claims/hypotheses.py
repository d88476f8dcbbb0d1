"""Hypotheses that many claims share. A claim shows the very object that its proof assumes."""

from prmspec.audit.formulas import Formula
from prmspec.audit.proofs import Proof

EPS_BELOW_ONE = Formula("eps < 1")
D_AT_LEAST_TWO = Formula("d >= 2")


def assume_ranges_of_d_and_eps(proof: Proof, roots: int = 1) -> None:
    proof.assume(D_AT_LEAST_TWO, "d", "We have @")
    proof.assume(EPS_BELOW_ONE, "eps", "and @.", ratio=True, roots=roots)
