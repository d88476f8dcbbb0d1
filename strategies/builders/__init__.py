"""Functions that build the hard parts of a case from given choices. Nothing here calls Hypothesis.

The strategies call these with drawn choices and a drawn seed, and the suite's corpus calls them with fixed ones.
"""
