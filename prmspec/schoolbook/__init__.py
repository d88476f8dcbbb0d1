"""Fields, curves and codes by schoolbook methods. The strategies build cases with them, and the oracles judge by them.

Nothing here imports the reference, so the two cannot share a mistake.
"""
