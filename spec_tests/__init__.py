"""The conformance suite. Each `test_` file states guarantees of the paper as properties, and holds nothing else.

A property draws its cases from `prmspec.strategies`, and `corpus` attaches fixed ones. `variants` runs some
properties again on other cases. `oracles` finds expected answers, `judging` examines those that take several steps,
and `shrinking` says what a simpler case is. `catalogue` gathers all that into one suite.
"""
