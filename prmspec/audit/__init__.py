"""`prmspec audit`: each statement of the paper as claims, and for each a verdict that is computed on every run."""
