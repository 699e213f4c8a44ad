"""Several operators of one worker type at a station, which then has as many cycle times.

Each number of operators has its own rows. The search counts levels in operators, and values each at
the most that one can add. Twins cannot share a station, so workers are kept apart.
"""

from fractions import Fraction

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule, in_force
from alb._solve.techniques import SHIFTS, Technique

RULE = Rule(
    binds=in_force("--parallel"),
    keeps=SHIFTS
    | Technique.JACKSON
    | Technique.WINDOWS
    | Technique.BIN_PACKING
    | Technique.COVERING
    | Technique.THRESHOLDS
    | Technique.BACKWARD
    | Technique.LOCAL_SEARCH,
    has_total=True,
)


def most_operators(question: Question) -> int:
    instance = question.instance
    return max(min(instance.problem.parallel, int(instance.counts.max()), question.stations), 1)


def multiples(question: Question, time: Fraction) -> Ints:
    """By number of operators, as a column: that many times ``time``, rounded down."""
    most = most_operators(question)
    return np.array([[min(int(count * time), 1 << 60)] for count in range(1, most + 1)], np.int64)


def capacities(question: Question) -> Ints:
    """By number of operators and worker."""
    if most_operators(question) == 1:
        return question.capacity[None]
    return multiples(question, question.cycle_time).repeat(len(question.capacity), axis=1)


def per_operator(best_values: Ints, most: int) -> Ints:
    """Raise the values of the rows for one operator to the most that any operator can add."""
    if most == 1:
        return best_values
    by_operators = best_values.reshape(most, -1).copy()
    by_operators[0] = (-(-by_operators // np.arange(1, most + 1)[:, None])).max(axis=0)
    return by_operators.reshape(-1)
