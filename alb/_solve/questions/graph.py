"""The precedence graph as seen from either end of the line."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.kernels.bits import lowest_bit, pack
from alb._solve.kernels.jit import inline

FRONT, BACK = 0, 1


class Graph(NamedTuple):
    """Arrays go by side first. From the back, a task's successors are the ones "before" it."""

    #: ``before[side, start[side, task] : start[side, task + 1]]`` come directly before a task.
    start: Ints
    before: Ints
    #: The set of all tasks that come before a task.
    ancestors: Ints


def build_graph(instance: Instance) -> Graph:
    start, before = [], []
    for earlier, later in (instance.arcs.T, instance.arcs.T[::-1]):
        order = np.argsort(later, kind="stable")
        start.append(np.searchsorted(later[order], np.arange(instance.task_count + 1)))
        before.append(earlier[order])
    ancestors = [pack(instance.precedes.T), pack(instance.precedes)]
    return Graph(np.array(start, np.int64), np.array(before, np.int64), np.array(ancestors))


@inline
def release(graph: Graph, side: int, task: int, waiting: Ints, change: int) -> None:
    """Tell the direct followers that a task was taken, or with a ``change`` of -1 put back."""
    for arc in range(graph.start[1 - side, task], graph.start[1 - side, task + 1]):
        waiting[graph.before[1 - side, arc]] -= change


@inline
def list_tasks(state: Ints, words: int, tasks: Ints) -> int:
    """Write out the tasks that a state has left, in rising order, and count them."""
    count = 0
    for index in range(words):
        word = state[index]
        while word:
            tasks[count] = 64 * index + lowest_bit(word)
            word &= word - 1
            count += 1
    return count
