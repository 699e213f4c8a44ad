"""Tasks kept together. The question has one task for each group, so no load needs a test.

The other rules still look at a group's *members*, the line's own tasks. A quota or a budget counts
them one by one, so a group's worst time says too little to swap it, or to split a budget.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.groups import sum_by_group
from alb._preprocess.instance import Ints
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule, in_force
from alb._solve.techniques import ON_LOADS_ALONE


class Members(NamedTuple):
    """``tasks[start[task] : start[task + 1]]`` are the line's own tasks that make up a task."""

    start: Ints
    tasks: Ints


def encode(question: Question) -> Members:
    group = groups_of(question)
    order = np.argsort(group, kind="stable")
    return Members(np.searchsorted(group[order], np.arange(group.max() + 2)), order)


def groups_of(question: Question) -> Ints:
    """By task of the line: the question's task that holds it."""
    instance = question.unmerged.instance
    return instance.group if question.before_merging else np.arange(instance.task_count)


def summed(question: Question, values: NDArray[Any]) -> NDArray[Any]:
    """Turn figures whose last axis goes by the line's tasks into figures by the question's."""
    return sum_by_group(values, groups_of(question)) if question.before_merging else values


@inline
def list_members(members: Members, tasks: Ints, size: int, listed: Ints) -> int:
    """Write out the members of ``tasks[:size]``, and count them."""
    count = 0
    for task in tasks[:size]:
        for index in range(members.start[task], members.start[task + 1]):
            listed[count] = members.tasks[index]
            count += 1
    return count


def _task_traits(question: Question) -> Iterator[Ints]:
    if question.quota or question.budget:
        sizes = np.diff(encode(question).start)
        own = np.where(sizes > 1, 1 + np.arange(len(sizes)), 0)
        yield from (own, -own)


def _worker_traits(question: Question) -> Iterator[Ints]:
    if question.quota or question.budget:
        whole = question.unmerged
        yield from (*whole.nominal, *(whole.nominal + whole.deviation))


RULE = Rule(
    binds=in_force("tasks kept together"),
    keeps=ON_LOADS_ALONE,
    task_traits=_task_traits,
    worker_traits=_worker_traits,
)
