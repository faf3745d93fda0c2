"""A truck that moves: which bases, in what order, and what is flown from each."""
