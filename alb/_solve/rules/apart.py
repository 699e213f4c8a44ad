"""Pairs of tasks that may not share a station.

In Jackson's rule, a task may replace another only if it is kept apart from all that the other is.
"""

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import has, pack
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule
from alb._solve.techniques import ON_LOADS_ALONE, Technique

RULE = Rule(
    binds=lambda question: len(question.instance.apart) > 0,
    keeps=ON_LOADS_ALONE | Technique.THRESHOLDS,
)


def encode(question: Question) -> Ints:
    """By task: the set of tasks to be kept apart from it."""
    size = question.instance.task_count
    apart = np.zeros((size, size), np.bool_)
    first, second = question.instance.apart.T
    apart[first, second] = apart[second, first] = True
    return pack(apart)


@inline
def clashes(apart: Ints, tasks: Ints, size: int) -> bool:
    """Whether the last of ``tasks[:size]`` must be kept apart from one of the others."""
    index = size - 2
    while index >= 0 and not has(apart[tasks[size - 1]], tasks[index]):
        index -= 1
    return index >= 0
