"""Estimate how many sets of tasks can be done first, which is what the bound costs."""

import math
from random import Random
from typing import NamedTuple

from alb._preprocess.instance import Instance
from alb._solve.kernels.bits import pack
from alb._solve.questions.graph import BACK, FRONT

_SAMPLES = 300
_TOO_MANY = 1e11


class TaskSets(NamedTuple):
    sets: float
    #: The end from which most sets come late, when idle time has built up and bounds bite.
    better_side: int


def count_task_sets(instance: Instance) -> TaskSets:
    """Decide task by task. Sets that bar the same later tasks are counted together."""
    random = Random(0)
    followers = [int.from_bytes(row.tobytes(), "little") for row in pack(instance.precedes)]
    # By barred tasks: the number of sets as the real part, and their total size as the imaginary.
    tallies = {0: 1 + 0j}
    for task, barred_by_task in enumerate(followers):
        merged: dict[int, complex] = {}
        for barred, tally in tallies.items():
            without = (barred | barred_by_task >> task) >> 1
            merged[without] = merged.get(without, 0) + tally
            if not barred & 1:
                merged[barred >> 1] = merged.get(barred >> 1, 0) + tally + tally.real * 1j
        total = sum(merged.values())
        if total.real > _TOO_MANY:
            return TaskSets(math.inf, FRONT)
        least = total.real / _SAMPLES if len(merged) > _SAMPLES else 0
        tallies = {
            barred: tally * max(least / tally.real, 1)
            for barred, tally in merged.items()
            if tally.real > least * random.random()
        }
    return TaskSets(total.real, FRONT if 2 * total.imag >= total.real * len(followers) else BACK)
