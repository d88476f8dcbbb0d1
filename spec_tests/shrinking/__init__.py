"""What a simpler case is. A failure from the corpus has no drawn choices to shrink, so these work on the case itself.

Each simplifier gives valid cases only. It serves every property that has the parameters that it names.
"""

import inspect

from prmspec.harness.checks import Check, Simplifier
from prmspec.spec_tests.shrinking import algebra, constructions, encoders, words


def simplifiers(check: Check) -> list[Simplifier]:
    parameters = set(inspect.signature(check.judge).parameters)
    if "fault" in parameters:  # a change might mend an invalid request; the drawn ones shrink by their choices
        return []
    tables = (algebra.SIMPLIFIERS, encoders.SIMPLIFIERS, words.SIMPLIFIERS, constructions.SIMPLIFIERS)
    return [simplify for table in tables for needed, simplify in table if set(needed.split()) <= parameters]
