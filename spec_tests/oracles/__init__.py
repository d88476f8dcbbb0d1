"""Expected answers, from definitions and exhaustive search. Nothing here imports the reference."""
