"""The claims. Importing this package lists them; findings.py groups their verdicts into a conclusion."""

from prmspec.audit.claims import (  # noqa: F401
    corollaries_6,
    curve_sizes,
    distances_6,
    examples,
    explicit,
    generic,
    lemmas_6,
    rates_6,
    section_1,
    section_1_random,
    section_3,
    section_4,
    section_5,
    section_7_1,
    theorem_1_1,
    theorem_1_1_sidon,
    theorem_7_3,
    theorem_7_4,
    tower,
)
