"""The parts of a request. Each is drawn apart from the others, so that any two hard features can meet."""
