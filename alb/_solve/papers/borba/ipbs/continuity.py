"""MinRLB, strengthened by what continuity implies for tasks that only one free worker can do."""

from typing import NamedTuple

from alb._preprocess.instance import CANNOT, Instance, Ints
from alb._solve.kernels.bits import copy_into, lowest_bit, remove
from alb._solve.kernels.jit import inner
from alb._solve.tasks.node import CYCLE_TIME, Node, forbid, reduce, root_node


class Reduction(NamedTuple):
    node: Node
    #: The node's state with nothing assigned: for any cycle time, and for the current one.
    root: Ints
    start: Ints


def new_reduction(instance: Instance) -> Reduction:
    node = root_node(instance)
    return Reduction(node, node.state.copy(), node.state.copy())


@inner
def set_cycle_time(reduction: Reduction, cycle_time: int) -> None:
    node = reduction.node
    copy_into(node.state, reduction.root)
    node.state[CYCLE_TIME] = cycle_time
    for worker in range(len(node.loads)):
        for task in range(len(node.options)):
            if node.times[worker, task] > cycle_time:
                forbid(node, task, worker)
    copy_into(reduction.start, node.state)


@inner
def work_left(reduction: Reduction, places: Ints) -> int:
    """The least work of the tasks without a place, or ``CANNOT`` if they cannot all be done."""
    node, tasks, free = reduction.node, len(reduction.node.options), 0
    copy_into(node.state, reduction.start)
    for worker in range(len(node.loads)):
        free |= (places[tasks + worker] < 0) << worker
    for task in range(tasks):
        node.options[task] &= free
        if places[task] >= 0:
            remove(node.open, task)
    for worker in range(len(node.loads)):
        for word in range(len(node.open)):
            node.allowed[worker, word] &= node.open[word]
    if not reduce(node):
        return CANNOT
    work = 0
    for task in range(tasks):
        if places[task] < 0:
            workers, least = node.options[task], CANNOT
            while workers:
                least = min(least, node.times[lowest_bit(workers), task])
                workers &= workers - 1
            work += least
    return work
