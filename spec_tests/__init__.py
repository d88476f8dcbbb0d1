"""The conformance suite.

`oracles` holds the simple mathematics that it trusts, and shares no code with the reference. `properties`
judges one case at a time, without Hypothesis. Each `test_` module chooses the cases for its properties.
"""
