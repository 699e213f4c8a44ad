"""A station's worst-case delay, kept up to date while a kernel adds and removes tasks.

``ranked`` holds the deviations of the station's ``size`` tasks, largest first.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.kernels.jit import inline


class SlowTasks(NamedTuple):
    #: By a station's number of tasks: how many take their whole deviation.
    whole: Ints
    #: The share of its deviation that the next one takes.
    numerator: int
    denominator: int


def slow_tasks_of(instance: Instance) -> SlowTasks:
    whole = [int(instance.slow_tasks(size)) for size in range(instance.task_count + 1)]
    share = (instance.problem.budget or Fraction(0)) % 1
    return SlowTasks(np.array(whole, np.int64), share.numerator, share.denominator)


@inline
def delay_with(slow: SlowTasks, ranked: Ints, size: int, deviation: int) -> int:
    """The delay if one more task joined the station."""
    whole = slow.whole[size + 1]
    delay = 0
    for rank in range(min(whole, size)):
        delay += max(ranked[rank], deviation)
        deviation = min(ranked[rank], deviation)
    if whole > size:
        return delay + deviation
    if slow.numerator:
        following = max(ranked[whole], deviation) if whole < size else deviation
        delay += following // slow.denominator * slow.numerator
    return delay


@inline
def insert_ranked(ranked: Ints, size: int, deviation: int) -> None:
    while size and ranked[size - 1] < deviation:
        ranked[size] = ranked[size - 1]
        size -= 1
    ranked[size] = deviation


@inline
def remove_ranked(ranked: Ints, size: int, deviation: int) -> None:
    for rank in range(size - 1):
        if ranked[rank] <= deviation:
            ranked[rank] = ranked[rank + 1]
