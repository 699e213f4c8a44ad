"""The depth-first search over assignments (Algorithm 2), which can be paused and split."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import CANNOT, Ints
from alb._solve.kernels.bits import copy_into, count_bits, lowest_bit
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.kernels.stop import stopped
from alb._solve.tasks.caps import Caps, tighten
from alb._solve.tasks.node import (
    BUSY,
    CHANGED,
    CYCLE_TIME,
    TASK,
    UNTRIED,
    Node,
    assign,
    everybody,
    reduce,
)
from alb._solve.tasks.node_bounds import Relaxation, bounds_allow


class Tree(NamedTuple):
    node: Node
    relaxation: Relaxation
    caps: Caps
    #: The states of the nodes on the path to the current one.
    path: Ints
    #: Whether to choose tasks by weighed branches, rather than by their number.
    weighted: bool
    #: The latest line found: by task its worker, and by worker the number of those before them.
    worker_of: Ints
    ranks: Ints


@kernel
def explore(
    tree: Tree, depth: int, cycle_time: int, enough: int, budget: int, stop: Ints
) -> tuple[bool, int, int]:
    """Go on from a path of ``depth`` nodes, for at most ``budget`` more.

    Each line found lowers the cycle time, until one is within ``enough``. Return whether there was
    a line, the new depth, which is 0 once the tree is exhausted, and the nodes visited.
    """
    node, found, visited = tree.node, False, 0
    while depth and visited < budget and not (found and cycle_time < enough) and not stopped(stop):
        parent = tree.path[depth - 1]
        if not parent[UNTRIED]:
            depth -= 1
            continue
        visited += 1
        copy_into(node.state, parent)
        task = parent[TASK]
        worker = _best_worker(tree, task, parent[UNTRIED]) if task >= 0 else 0
        parent[UNTRIED] &= ~(1 << worker)
        if node.state[CYCLE_TIME] != cycle_time:
            node.state[CYCLE_TIME], node.state[CHANGED] = cycle_time, everybody(node)
        if (task < 0 or assign(node, task, worker)) and _survives(node, tree.relaxation, tree.caps):
            if _is_complete(node):
                found, cycle_time = True, _keep_line(tree) - 1
                continue
            task = node.state[TASK] = _next_task(tree)
            node.state[UNTRIED] = node.options[task]
            copy_into(tree.path[depth], node.state)
            depth += 1
    return found, depth, visited


@inline
def _keep_line(tree: Tree) -> int:
    """Note the line of a complete node, and return its cycle time."""
    node, longest = tree.node, 0
    for task in range(len(tree.worker_of)):
        tree.worker_of[task] = lowest_bit(node.options[task])
    for worker in range(len(tree.ranks)):
        tree.ranks[worker] = count_bits(node.earlier[worker])
        longest = max(longest, node.loads[worker])
    return longest


@inline
def _is_complete(node: Node) -> bool:
    tasks = 0
    for word in node.open:
        tasks |= word
    return not tasks


@inner
def _survives(node: Node, relaxation: Relaxation, caps: Caps) -> bool:
    bounded = False
    while reduce(node):
        if tighten(node, caps):
            continue
        if bounded or _is_complete(node):
            return True
        if not bounds_allow(node, relaxation):
            break
        bounded = True
    return False


@inline
def _best_worker(tree: Tree, task: int, workers: int) -> int:
    """The worker with whom the task raises L1 least."""
    best, least = 0, np.inf
    while workers:
        worker = lowest_bit(workers)
        workers &= workers - 1
        cost = tree.relaxation.machines.weights[worker] * tree.node.times[worker, task]
        if cost < least:
            best, least = worker, cost
    return best


@inner
def _next_task(tree: Tree) -> int:
    """The open task that promises the smallest tree."""
    node, best, least = tree.node, 0, np.inf
    for word in range(len(node.open)):
        tasks = node.open[word]
        while tasks:
            task = 64 * word + lowest_bit(tasks)
            tasks &= tasks - 1
            size = _weighed_branches(node, task) if tree.weighted else _branches(node, task)
            if size < least:
                best, least = task, size
    return best


@inline
def _branches(node: Node, task: int) -> float:
    """The number of the task's workers. Ties go to the task whose least load is highest."""
    workers, load = node.options[task], CANNOT
    while workers:
        worker = lowest_bit(workers)
        workers &= workers - 1
        load = min(load, node.loads[worker] + node.times[worker, task])
    return float(count_bits(node.options[task]) - load / (node.state[CYCLE_TIME] + 1))


@inline
def _weighed_branches(node: Node, task: int) -> float:
    """A branch counts for less the more it settles.

    A worker's first task rules out most of their others, a long task fills a station, and a task
    with many open relatives orders many workers.
    """
    workers, size, per_time = node.options[task], 0.0, 0.5 / (node.state[CYCLE_TIME] + 1)
    while workers:
        worker = lowest_bit(workers)
        workers &= workers - 1
        size += (1 + (node.state[BUSY] >> worker & 1)) * (1 - per_time * node.times[worker, task])
    relatives = 1
    for word in range(len(node.open)):
        relatives += count_bits(
            (node.up_to[task, word] | node.onward[task, word]) & node.open[word]
        )
    return size * size / relatives
