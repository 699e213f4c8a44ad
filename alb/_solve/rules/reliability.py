"""A load has a margin of so many standard deviations of its tasks' total time.

The margin is concave in the variance, so below the most variance that a station can hold it is at
least a straight line, which gives each task a share of it. ``products`` adds it to each load.
"""

import math

import numpy as np

from alb._preprocess.instance import CANNOT, Floats, Ints, margins_of
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule, in_force
from alb._solve.rules.together import summed
from alb._solve.techniques import ON_LOADS_ALONE


@inline
def margin_of(variance: int, safety: float) -> int:
    """The same, bit for bit, as ``margins_of``."""
    return math.ceil(math.sqrt(variance) * safety)


def least_margins(times: Ints, variance: Ints, safety: float, capacity: int) -> Ints:
    """By task: shares that add up to at most the margin of any load within the capacity."""
    order = np.argsort(times / np.maximum(variance, 1e-9), kind="stable")
    held = variance[order].cumsum()
    fitting = np.searchsorted(times[order].cumsum() + margins_of(held, safety), capacity, "right")
    most = held[min(int(fitting), len(held) - 1)] * (1 + 1e-6)
    return np.asarray(variance * (safety / math.sqrt(most or 1)), np.int64)


def _shares(question: Question) -> Floats | None:
    whole, capacity = question.unmerged.instance, int(question.capacity.max())
    if len(whole.shares) > 1:
        return None
    variance = whole.variance * whole.needed[0]
    margins = least_margins(whole.fastest % CANNOT, variance, whole.safety, capacity)
    return np.asarray((question.nominal[0] + summed(question, margins)) / max(capacity, 1))


RULE = Rule(
    binds=in_force("--reliability"),
    keeps=ON_LOADS_ALONE,
    task_traits=lambda question: summed(
        question, question.instance.variance * question.instance.needed
    ),
    shares=_shares,
)
