"""One CP-SAT model for every rule, workforce and protection, and every objective but the regret.

It is a second opinion, so it takes nothing from our preprocessing or search. It reads times, and
measures the lines that it finds, with the checker.
"""
