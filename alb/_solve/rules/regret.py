"""A limit on the regret: no rival line may beat a load by more than that, if its worker is slow.

A rival tells all tasks and all workers apart, so nothing may be swapped. The task-oriented search
knows the rule as caps on each worker's load.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance
from alb._solve.kernels.jit import inline, inner
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule
from alb._solve.techniques import RELAXATIONS, SHIFTS, Technique

RULE = Rule(
    binds=lambda question: bool(question.rivals),
    keeps=RELAXATIONS
    | SHIFTS
    | Technique.BACKWARD
    | Technique.TASK_SEARCH
    | Technique.TABLE_OF_LOADS,
)

# Columns of ``Rivals.tasks``.
_STATION, _WORKER, _LOAD, _DELAY = range(4)


class Rivals(NamedTuple):
    #: By rival and task: its station, and that station's worker, nominal load and delay on it.
    tasks: Ints
    cycle_times: Ints
    regret: int


def encode(question: Question) -> Rivals:
    return encode_lines(question.instance, question.rivals)._replace(regret=int(question.regret))


def encode_lines(instance: Instance, lines: Sequence[Balance]) -> Rivals:
    count, size = len(lines), instance.task_count
    places = [[(0, 0)] * size for _ in lines]
    for place, line in zip(places, lines, strict=True):
        for station, (worker, held, _) in enumerate(line):
            for task in held:
                place[task] = station, worker
    stations, workers = np.array(places, np.int64).reshape(count, size, 2).transpose(2, 0, 1)
    at = np.arange(count)[:, None], stations
    loads = np.zeros((count, stations.max(initial=0) + 1), np.int64)
    np.add.at(loads, at, instance.nominal[workers, np.arange(size)])
    columns = stations, workers, loads[at], instance.deviation[workers, np.arange(size)]
    return Rivals(np.ascontiguousarray(np.stack(columns, axis=2)), loads.max(axis=1), 0)


def safe_loads(rivals: Rivals, capacity: Ints) -> Ints:
    """The loads up to which no rival needs to be asked."""
    if len(rivals.cycle_times) == 0:
        return capacity
    return np.minimum(capacity, rivals.cycle_times.min() + rivals.regret)


@inner
def outrun(rivals: Rivals, worker: int, tasks: Ints, size: int, load: int) -> bool:
    """Whether a rival beats this load by more than the regret when the worker is slow on it."""
    lowest = load - rivals.regret
    for rival in range(len(rivals.cycle_times)):
        if cycle_time_when_slow(rivals, rival, worker, tasks, size, lowest) < lowest:
            return True
    return False


@inline
def cycle_time_when_slow(
    rivals: Rivals, rival: int, worker: int, tasks: Ints, size: int, enough: int
) -> int:
    """The rival's cycle time if the worker is slow on the tasks, or any from ``enough`` on."""
    cycle_time, held = rivals.cycle_times[rival], rivals.tasks[rival]
    for first in range(size):
        if cycle_time >= enough:
            break
        task = tasks[first]
        if held[task, _WORKER] == worker:
            slowed = held[task, _LOAD]
            for index in range(first, size):
                if held[tasks[index], _STATION] == held[task, _STATION]:
                    slowed += held[tasks[index], _DELAY]
            cycle_time = max(cycle_time, slowed)
    return int(cycle_time)
