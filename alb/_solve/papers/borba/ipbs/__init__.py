"""The iterative probabilistic beam search for distinct workers (4.3)."""
