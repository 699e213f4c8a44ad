"""Simulated annealing on a line's tasks and workers. It finds lines, and proves nothing."""
