"""The stations that each task can be at, from the work before and after it."""

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import has
from alb._solve.kernels.jit import inline, kernel
from alb._solve.questions.graph import BACK, FRONT
from alb._solve.questions.level import Level
from alb._solve.rules import allowed
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.techniques import Technique


def find_windows(encoded: EncodedQuestion) -> Ints:
    """Each task's earliest station, and its latest."""
    margins, last = np.zeros((2, len(encoded.work)), np.int64), encoded.stations - 1
    if real := encoded.test.real:
        margins[FRONT], latest = allowed.windows(real.allowed, encoded.stations)
        margins[BACK] = last - latest
    if Technique.WINDOWS in encoded.techniques:
        _widen(margins, encoded.graph.ancestors, encoded.test.apart, encoded.work, encoded.capacity)
    return np.array([margins[FRONT], last - margins[BACK]])


@kernel
def _widen(margins: Ints, ancestors: Ints, apart: Ints, work: Ints, capacity: int) -> None:
    """Raise the margins: by side and task, the stations between the task and that end, at least.

    Johnson's (1988) heads: a task's ancestors are done one after another, none before its own
    head, and a task that would straddle two stations starts the second. A task that is kept
    apart from an ancestor is at a later station.
    """
    size = len(work)
    heads, by_head = np.zeros(size, np.int64), np.zeros(size, np.int64)
    for side in (FRONT, BACK):
        for done in range(size):
            task = done if side == FRONT else size - 1 - done
            head = 0
            for other in by_head[:done]:
                if has(ancestors[side, task], other):
                    head = max(head, heads[other]) + work[other]
                    if has(apart[task], other):
                        margins[side, task] = max(margins[side, task], margins[side, other] + 1)
            head = max(head, margins[side, task] * capacity)
            if head % capacity + work[task] > capacity:
                head += -head % capacity
            heads[task] = head
            margins[side, task] = max(margins[side, task], (head + work[task] - 1) // capacity)
            place = done
            while place > 0 and heads[by_head[place - 1]] > head:
                by_head[place] = by_head[place - 1]
                place -= 1
            by_head[place] = task


@inline
def is_due(windows: Ints, level: Level, task: int) -> bool:
    """Whether the next station is the task's last chance."""
    if level.side == FRONT:
        return bool(windows[1, task] <= level.first)
    return bool(windows[0, task] >= level.last)


@inline
def overdue(windows: Ints, work: Ints, capacity: int, tasks: Ints, level: Level, due: Ints) -> bool:
    """Whether the tasks that must be among the first or last few open stations overfill them.

    ``windows`` has each task's earliest station, and its latest.
    """
    stations = level.last - level.first + 1
    for side in (FRONT, BACK):
        for station in range(stations):
            due[station] = 0
        for task in tasks:
            reach = (
                windows[1, task] - level.first if side == FRONT else level.last - windows[0, task]
            )
            if reach < 0:
                return True
            due[min(reach, stations - 1)] += work[task]
        spare = 0
        for station in range(stations):
            spare += capacity - due[station]
            if spare < 0:
                return True
    return False
