"""The test that a station's load must pass: the tests of all rules in one.

A *row* is a kind of worker at a kind of station: first all at certain stations, then, if the
question has uncertain stations, all at those.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules import apart, protection, regret


class LoadTest(NamedTuple):
    #: By row and task. A task that fails alone takes ``capacity + 1``.
    nominal: Ints
    deviation: Ints
    #: By row. A load that passes still does with a task more, if the task is not ``restricted`` and
    #: all times and deviations add up to at most ``safe``.
    capacity: Ints
    safe: Ints
    restricted: Bools
    #: Whether a load can be more than the sum of its times.
    delayed: bool
    protection: protection.Protection
    apart: Ints
    rivals: regret.Rivals


def build_load_test(question: Question, workers: list[int]) -> LoadTest:
    size = question.instance.task_count
    nominal = question.nominal[:, workers].reshape(-1, size)
    deviation = question.deviation[:, workers].reshape(-1, size)
    capacity = np.tile(question.capacity[workers], len(question.nominal))

    slow, pairs, rivals = (
        protection.encode(question),
        apart.encode(question),
        regret.encode(question),
    )
    possible = nominal + protection.delays_alone(slow, deviation) <= capacity[:, None]
    nominal, deviation = protection.simplify(slow, nominal, deviation, capacity)
    return LoadTest(
        nominal=np.ascontiguousarray(np.where(possible, nominal, capacity[:, None] + 1)),
        deviation=np.ascontiguousarray(deviation * possible),
        capacity=capacity,
        safe=regret.safe_loads(rivals, capacity),
        restricted=np.asarray(pairs.any(axis=1)),
        delayed=bool(deviation.any()),
        protection=slow,
        apart=pairs,
        rivals=rivals,
    )


@inline
def load_of(test: LoadTest, row: int, tasks: Ints, size: int, nominal: int, spare: Ints) -> int:
    """The load of ``tasks[:size]``, whose times add up to ``nominal``; above capacity if it fails.

    All but the last task must pass together. Adding a task raises the load by at least its time.
    """
    if test.restricted[tasks[size - 1]] and apart.clashes(test.apart, tasks, size):
        return test.capacity[row] + 1
    if test.delayed:
        deviation = test.deviation[row]
        return nominal + protection.delay_of(test.protection, deviation, tasks, size, spare)
    if test.safe[row] < nominal <= test.capacity[row] and regret.outrun(
        test.rivals, row, tasks, size, nominal
    ):
        return test.capacity[row] + 1
    return nominal
