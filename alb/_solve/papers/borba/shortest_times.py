"""Each task's two shortest times among the free workers, to value the work after a station."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import CANNOT, Ints
from alb._solve.kernels.jit import inline


class Shortest(NamedTuple):
    first: Ints
    second: Ints


def new_shortest(tasks: int) -> Shortest:
    return Shortest(np.zeros(tasks, np.int64), np.zeros(tasks, np.int64))


@inline
def forget_workers(shortest: Shortest) -> None:
    for task in range(len(shortest.first)):
        shortest.first[task] = shortest.second[task] = CANNOT


@inline
def count_worker(shortest: Shortest, times: Ints, cycle_time: int) -> None:
    first, second = shortest
    for task in range(len(times)):
        time = times[task] if times[task] <= cycle_time else CANNOT
        second[task] = min(second[task], max(first[task], time))
        first[task] = min(first[task], time)


@inline
def time_without(shortest: Shortest, times: Ints, task: int) -> int:
    """The task's shortest time once the worker with these ``times`` is gone."""
    first, second = shortest
    return int(second[task] if times[task] == first[task] else first[task])
