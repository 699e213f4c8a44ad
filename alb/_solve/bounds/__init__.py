"""Lower bounds that the searches prune with."""
