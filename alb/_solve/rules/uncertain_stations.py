"""Stations at which every task is uncertain, for a stability radius.

The question has a second set of times for them, so the load test is the same on other rows.
"""

from alb._solve.rules.rule import Rule
from alb._solve.techniques import RELAXATIONS, SHIFTS, SWAPS, Technique

RULE = Rule(
    binds=lambda question: len(question.nominal) > 1,
    keeps=RELAXATIONS
    | SHIFTS
    | SWAPS
    | Technique.BACKWARD
    | Technique.LOCAL_SEARCH
    | Technique.DYNAMIC_PROGRAMME,
    positional=True,
)
