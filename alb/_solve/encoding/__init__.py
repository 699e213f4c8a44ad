"""A question as the arrays that kernels read."""
