"""galois takes a characteristic that is not prime, with neither prmspec nor its adapter."""

import galois

F = galois.GF(9, 1, compile="python-calculate")
print(f"In galois.GF(9, 1), 3 * 3 = {F(3) * F(3)}")
assert F(3) * F(3) == 0, "the defect is gone: update docs/systems.md"
