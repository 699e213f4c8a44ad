"""The test that a station's load must pass.

A *row* is a kind of worker at a kind of station: first all at certain stations, then, if the
question has uncertain stations, all at those.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve.kernels.bits import has, pack
from alb._solve.kernels.jit import inline, inner
from alb._solve.question import Question

# Columns of ``Rivals.tasks``.
_STATION, _WORKER, _LOAD, _DELAY = range(4)


class Rivals(NamedTuple):
    """Lines to measure a regret against."""

    #: By rival and task: its station, and that station's worker, nominal load and delay on it.
    tasks: Ints
    cycle_times: Ints
    regret: int


class LoadTest(NamedTuple):
    #: By row and task. A task that fails alone takes ``capacity + 1``.
    nominal: Ints
    deviation: Ints
    #: By row. A load passes if its times and all its deviations add up to at most ``safe``.
    capacity: Ints
    safe: Ints
    #: By number of tasks, how many are slow; and the fraction that the next one is late by.
    slow: Ints
    share: tuple[int, int]
    protected: bool
    #: By task: the set of tasks to be kept apart from it, and whether there are any.
    apart: Ints
    has_apart: Bools
    rivals: Rivals


def build_load_test(question: Question, workers: list[int]) -> LoadTest:
    size = question.instance.task_count
    nominal = question.nominal[:, workers].reshape(-1, size)
    deviation = question.deviation[:, workers].reshape(-1, size)
    capacity = np.tile(question.capacity[workers], len(question.nominal))

    slow, share = _slow_tasks(question)
    alone = nominal + (deviation if slow[1] else deviation // share[1] * share[0])
    possible = alone <= capacity[:, None]
    most_tasks = int((np.sort(nominal).cumsum(axis=1) <= capacity[:, None]).sum(axis=1).max())
    if slow[most_tasks] == most_tasks:  # every task is always slow
        nominal, deviation = nominal + deviation, 0 * deviation
    elif slow[most_tasks] == share[0] == 0:
        deviation = 0 * deviation

    rivals = _build_rivals(question)
    safe = capacity
    if question.rivals:
        safe = np.minimum(capacity, rivals.cycle_times.min() + question.regret)
    apart = np.zeros((size, size), np.bool_)
    first, second = question.instance.apart.T
    apart[first, second] = apart[second, first] = True
    return LoadTest(
        nominal=np.ascontiguousarray(np.where(possible, nominal, capacity[:, None] + 1)),
        deviation=np.ascontiguousarray(deviation * possible),
        capacity=capacity,
        safe=safe,
        slow=slow,
        share=share,
        protected=bool(deviation.any()),
        apart=pack(apart),
        has_apart=np.asarray(apart.any(axis=1)),
        rivals=rivals,
    )


def _slow_tasks(question: Question) -> tuple[Ints, tuple[int, int]]:
    size = question.instance.task_count
    if question.quota is not None:
        above, below = question.quota.as_integer_ratio()
        return np.array([above * tasks // below for tasks in range(size + 1)], np.int64), (0, 1)
    whole, share = divmod(question.budget or 0, 1)
    # Deviations are multiples of the share's denominator, so it is small unless all are 0.
    ratio = share.as_integer_ratio() if question.deviation.any() else (0, 1)
    return np.minimum(np.arange(size + 1, dtype=np.int64), min(whole, size)), ratio


def _build_rivals(question: Question) -> Rivals:
    instance = question.instance
    tasks = np.zeros((len(question.rivals), instance.task_count, 4), np.int64)
    for rival, balance in zip(tasks, question.rivals, strict=True):
        for station, (worker, held) in enumerate(balance):
            rival[list(held), _STATION] = station
            rival[list(held), _WORKER] = worker
            rival[list(held), _LOAD] = instance.nominal[worker, list(held)].sum()
        rival[:, _DELAY] = instance.deviation[rival[:, _WORKER], np.arange(len(rival))]
    return Rivals(tasks, tasks[:, :, _LOAD].max(axis=1), int(question.regret))


@inline
def load_of(test: LoadTest, row: int, tasks: Ints, size: int, nominal: int, spare: Ints) -> int:
    """The load of ``tasks[:size]``, whose times add up to ``nominal``; above capacity if it fails.

    Adding a task raises the load by at least its time. Only the last task is tested for ``apart``.
    """
    newest = tasks[size - 1]
    if test.has_apart[newest]:
        for index in range(size - 1):
            if has(test.apart[newest], tasks[index]):
                return test.capacity[row] + 1
    if test.protected:
        return nominal + _delay(
            test.deviation[row], tasks, size, test.slow[size], test.share, spare
        )
    if test.safe[row] < nominal <= test.capacity[row] and _outrun(
        test.rivals, row, tasks, size, nominal
    ):
        return test.capacity[row] + 1
    return nominal


@inline
def _delay(
    deviation: Ints, tasks: Ints, size: int, slow: int, share: tuple[int, int], ranked: Ints
) -> int:
    """The ``slow`` largest deviations, and a share of the next."""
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


@inner
def _outrun(rivals: Rivals, worker: int, tasks: Ints, size: int, load: int) -> bool:
    """Whether a rival beats this load by more than the regret when the worker is slow on it."""
    for rival in range(len(rivals.cycle_times)):
        cycle_time = rivals.cycle_times[rival]
        held = rivals.tasks[rival]
        for last in range(size):
            if load - cycle_time <= rivals.regret:
                break
            task = tasks[last]
            if held[task, _WORKER] == worker:
                slowed = held[task, _LOAD]
                for index in range(last, size):
                    if held[tasks[index], _STATION] == held[task, _STATION]:
                        slowed += held[tasks[index], _DELAY]
                cycle_time = max(cycle_time, slowed)
        if load - cycle_time > rivals.regret:
            return True
    return False
