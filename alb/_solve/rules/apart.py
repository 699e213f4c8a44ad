"""Pairs of tasks that may not share a station.

In Jackson's rule, a task may replace another only if it is kept apart from all that the other is.
Pairs also widen the margins of the ``windows``.
"""

from collections.abc import Iterator

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.kernels.bits import has, pack
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule
from alb._solve.techniques import ON_LOADS_ALONE


def encode(question: Question) -> Ints:
    """By task: the set of tasks to be kept apart from it."""
    size = question.instance.task_count
    apart = np.zeros((size, size), np.bool_)
    first, second = question.instance.apart.T
    apart[first, second] = apart[second, first] = True
    return pack(apart)


@inline
def clashes(apart: Ints, tasks: Ints, size: int) -> bool:
    """Whether the last of ``tasks[:size]`` must be kept apart from one of the others."""
    index = size - 2
    while index >= 0 and not has(apart[tasks[size - 1]], tasks[index]):
        index -= 1
    return index >= 0


def _duals(question: Question) -> Iterator[tuple[Ints, Ints]]:
    """A load holds at most one task of a clique. Grow one from each of the likeliest tasks."""
    size, pairs = question.instance.task_count, question.instance.apart
    apart = [int.from_bytes(row.tobytes(), "little") for row in encode(question)]
    by_degree = np.argsort(-np.bincount(pairs.reshape(-1), minlength=size), kind="stable").tolist()
    largest: list[int] = []
    for first in by_degree[: tuning.CLIQUE_STARTS]:
        clique, common = [first], apart[first]
        for task in by_degree:
            if not common:
                break
            if common >> task & 1:
                clique, common = [*clique, task], common & apart[task]
        largest = max(largest, clique, key=len)
    yield np.bincount(largest, minlength=size), np.array(1)


RULE = Rule(
    binds=lambda question: len(question.instance.apart) > 0,
    keeps=ON_LOADS_ALONE,
    duals=_duals,
)
