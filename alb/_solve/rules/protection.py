"""A quota or a budget: a load counts the largest deviations of its tasks.

A task may replace another in Jackson's rule if both its nominal and its worst time allow it.
The dynamic programme serves a budget through its ``thresholds``.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules.delay_shares import under_budget, under_quota
from alb._solve.rules.rule import Rule
from alb._solve.techniques import ON_LOADS_ALONE, Technique


class Protection(NamedTuple):
    #: By number of tasks, how many are slow; and the fraction that the next one is late by.
    slow: Ints
    share: tuple[int, int]


def encode(question: Question) -> Protection:
    sizes = range(question.unmerged.instance.task_count + 1)
    if question.quota is not None:
        above, below = question.quota.as_integer_ratio()
        return Protection(np.array([above * size // below for size in sizes], np.int64), (0, 1))
    whole, share = divmod(question.budget or 0, 1)
    # Deviations are multiples of the share's denominator, so it is small unless all are 0.
    ratio = share.as_integer_ratio() if question.deviation.any() else (0, 1)
    return Protection(np.minimum(np.array(sizes, np.int64), min(whole, sizes[-1])), ratio)


def delays_alone(protection: Protection, deviation: Ints) -> Ints:
    """The delay of a station that holds only one task."""
    slow, (above, below) = protection
    return deviation if slow[1] else deviation // below * above


def simplify(
    protection: Protection, nominal: Ints, deviation: Ints, capacity: Ints
) -> tuple[Ints, Ints]:
    """Drop the deviations if no task is ever slow, and add them to the times if all always are."""
    most_tasks = int((np.sort(nominal).cumsum(axis=1) <= capacity[:, None]).sum(axis=1).max())
    if protection.slow[most_tasks] == most_tasks:
        return nominal + deviation, 0 * deviation
    if protection.slow[most_tasks] == protection.share[0] == 0:
        return nominal, 0 * deviation
    return nominal, deviation


@inline
def delay_of(protection: Protection, deviation: Ints, tasks: Ints, size: int, ranked: Ints) -> int:
    """The largest deviations of ``tasks[:size]``, and a share of the next."""
    slow, share = protection.slow[size], protection.share
    kept = min(slow + (share[0] > 0), size)
    if kept == 0:
        return 0
    for index in range(size):
        delay = deviation[tasks[index]]
        place = min(index, kept)
        while place > 0 and ranked[place - 1] < delay:
            ranked[place] = ranked[place - 1]
            place -= 1
        ranked[place] = delay
    total = ranked[slow] // share[1] * share[0] if kept > slow else 0
    for place in range(slow):
        total += ranked[place]
    return total


def _shares(question: Question) -> Floats | None:
    if question.before_merging or len(
        question.instance.shares
    ):  # deviations are not the tasks' own
        return None
    times = question.nominal[0], question.deviation[0], question.capacity
    if question.budget:
        return under_budget(*times, question.budget)
    return under_quota(*times, question.quota) if question.quota else None


RULE = Rule(
    binds=lambda question: bool(question.deviation.any()),
    keeps=ON_LOADS_ALONE | Technique.DYNAMIC_PROGRAMME,
    shares=_shares,
)
