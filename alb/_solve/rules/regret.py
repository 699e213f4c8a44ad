"""A limit on the regret: no rival line may beat a load by more than that, if its worker is slow.

A rival tells all tasks and all workers apart, so nothing may be swapped. The task-oriented search
knows the rule as caps on each worker's load.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.jit import inner
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule
from alb._solve.techniques import RELAXATIONS, SHIFTS, Technique

RULE = Rule(
    binds=lambda question: bool(question.rivals),
    keeps=RELAXATIONS | SHIFTS | Technique.BACKWARD | Technique.TASK_SEARCH,
)

# Columns of ``Rivals.tasks``.
_STATION, _WORKER, _LOAD, _DELAY = range(4)


class Rivals(NamedTuple):
    #: By rival and task: its station, and that station's worker, nominal load and delay on it.
    tasks: Ints
    cycle_times: Ints
    regret: int


def encode(question: Question) -> Rivals:
    instance = question.instance
    tasks = np.zeros((len(question.rivals), instance.task_count, 4), np.int64)
    for rival, balance in zip(tasks, question.rivals, strict=True):
        for station, (worker, held, _) in enumerate(balance):
            rival[list(held), _STATION] = station
            rival[list(held), _WORKER] = worker
            rival[list(held), _LOAD] = instance.nominal[worker, list(held)].sum()
        rival[:, _DELAY] = instance.deviation[rival[:, _WORKER], np.arange(len(rival))]
    return Rivals(tasks, tasks[:, :, _LOAD].max(axis=1), int(question.regret))


def safe_loads(rivals: Rivals, capacity: Ints) -> Ints:
    """The loads up to which no rival needs to be asked."""
    if len(rivals.cycle_times) == 0:
        return capacity
    return np.minimum(capacity, rivals.cycle_times.min() + rivals.regret)


@inner
def outrun(rivals: Rivals, worker: int, tasks: Ints, size: int, load: int) -> bool:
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
