"""How to build the hard parts of a case, once the choices are made. Nothing here draws.

The strategies call these with drawn choices and a drawn seed, and the suite's corpus calls them with fixed ones.
"""
