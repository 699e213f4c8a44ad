"""A partial assignment of tasks to workers, and the reduction rules (4.4.1 and 4.4.2).

Sets of workers are single words. The rules remove only choices that no line within the cycle time
makes, and return False if no such line is left.
"""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.kernels.bits import count_bits, has, lowest_bit, pack, remove, words_for
from alb._solve.kernels.jit import inline, inner

MOST_WORKERS = 63

#: A node's state begins with: the cycle time it was reduced for, the workers who have a task, those
#: whose rules must be applied again, the task to branch on, and its workers not yet tried.
CYCLE_TIME, BUSY, CHANGED, TASK, UNTRIED = range(5)


class Node(NamedTuple):
    times: Ints
    stations: int
    #: Whether to prune by more than Borba (2018) does.
    extra_rules: bool
    #: By task: the set of it and all before it, and of it and all after it.
    up_to: Ints
    onward: Ints
    #: Every array below is a part of ``state``, so that one copy saves or restores them all.
    state: Ints
    #: The set of unassigned tasks, and by task the workers who may take it.
    open: Ints
    options: Ints
    #: Sets by worker: the open tasks that they may take; their tasks and all before those; their
    #: tasks and all after those.
    allowed: Ints
    above: Ints
    below: Ints
    #: By worker: the transitive graph H of who must stand before whom, and the load.
    earlier: Ints
    later: Ints
    loads: Ints
    #: By worker: the part of the load that stands for a cap below the cycle time.
    handicaps: Ints
    #: The bits of the Lagrangian weights and prices, which a child takes over from its parent.
    weights: Ints
    prices: Ints


def root_node(instance: Instance, extra_rules: bool = False) -> Node:
    """Nothing is assigned or reduced yet. Its one branch, on the task -1, only reduces."""
    workers, tasks = instance.nominal.shape
    reach = instance.precedes | np.eye(tasks, dtype=np.bool_)
    no_tasks, by_worker = np.zeros((workers, words_for(tasks)), np.int64), np.zeros(workers, int)
    parts = [
        np.array([-1, 0, 0, -1, 1]),
        pack(np.ones(tasks, np.bool_)),
        pack(instance.can.T)[:, 0],
        pack(instance.can),
        *[no_tasks] * 2,
        *[by_worker] * 4,
        np.ones(workers).view(np.int64),
        instance.fastest.astype(np.float64).view(np.int64),
    ]
    state = np.concatenate([part.ravel() for part in parts])
    ends = accumulate(part.size for part in parts)
    views = [state[end - p.size : end].reshape(p.shape) for end, p in zip(ends, parts, strict=True)]
    stations = min(instance.stations, workers)
    sets = pack(reach.T), pack(reach)
    return Node(instance.nominal, stations, extra_rules, *sets, state, *views[1:])


@inline
def everybody(node: Node) -> int:
    return (1 << len(node.loads)) - 1


@inline
def forbid(node: Node, task: int, worker: int) -> None:
    node.options[task] &= ~(1 << worker)
    remove(node.allowed[worker], task)


@inner
def assign(node: Node, task: int, worker: int) -> bool:
    """Give an open task to a worker, and extend the order of the workers."""
    state, own = node.state, 1 << worker
    rivals = node.options[task]
    if not rivals & own:
        return False
    if not state[BUSY] & own:
        state[BUSY] |= own
        if count_bits(state[BUSY]) > node.stations:
            return False
        if count_bits(state[BUSY]) == node.stations:
            state[CHANGED] = everybody(node)
    state[CHANGED] |= rivals & state[BUSY]
    while rivals:
        remove(node.allowed[lowest_bit(rivals)], task)
        rivals &= rivals - 1
    node.options[task] = own
    remove(node.open, task)
    node.prices[task] = 0
    node.loads[worker] += node.times[worker, task]
    for word in range(len(node.open)):
        node.above[worker, word] |= node.up_to[task, word]
        node.below[worker, word] |= node.onward[task, word]
    return node.loads[worker] <= state[CYCLE_TIME] and _order(node, task, worker)


@inline
def _order(node: Node, task: int, worker: int) -> bool:
    """Add the arcs of H that a task brings, and their closure. H must stay free of cycles."""
    earlier, later = node.earlier[worker], node.later[worker]
    others = node.state[BUSY] & ~(1 << worker)
    while others:
        other = lowest_bit(others)
        others &= others - 1
        if has(node.below[other], task):
            earlier |= node.earlier[other] | 1 << other
        if has(node.above[other], task):
            later |= node.later[other] | 1 << other
    if earlier & later or (earlier | later) >> worker & 1:
        return False
    node.earlier[worker], node.later[worker] = earlier, later
    node.state[CHANGED] |= earlier | later
    for other in range(len(node.loads)):
        if earlier >> other & 1:
            node.later[other] |= later | 1 << worker
        if later >> other & 1:
            node.earlier[other] |= earlier | 1 << worker
    return True


@inner
def reduce(node: Node) -> bool:
    """Apply the rules until none changes anything."""
    while _assign_forced(node):
        changed = node.state[CHANGED]
        if not changed:
            return True
        while changed:
            worker = lowest_bit(changed)
            changed &= changed - 1
            if not _keep_continuity(node, worker):
                return False
            _keep_order(node, worker)
            _keep_cycle_time(node, worker)
            node.state[CHANGED] &= ~(1 << worker)
    return False


@inline
def _assign_forced(node: Node) -> bool:
    """A task with one worker left goes to them."""
    for word in range(len(node.open)):
        tasks = node.open[word]
        while tasks:
            task = 64 * word + lowest_bit(tasks)
            tasks &= tasks - 1
            options = node.options[task]
            if count_bits(options) < 2 and not (
                options and assign(node, task, lowest_bit(options))
            ):
                return False
    return True


@inline
def _keep_continuity(node: Node, worker: int) -> bool:
    """A task between two of a worker's tasks is theirs (4.10)."""
    for word in range(len(node.open)):
        between = node.open[word] & node.above[worker, word] & node.below[worker, word]
        while between:
            if not assign(node, 64 * word + lowest_bit(between), worker):
                return False
            between &= between - 1
    return bool(node.loads[worker] <= node.state[CYCLE_TIME])


@inline
def _keep_order(node: Node, worker: int) -> None:
    """Nobody takes a task that follows one of a later worker, or precedes one of an earlier."""
    for word in range(len(node.open)):
        banned = 0
        for other in range(len(node.loads)):
            banned |= node.below[other, word] & -(node.later[worker] >> other & 1)
            banned |= node.above[other, word] & -(node.earlier[worker] >> other & 1)
        banned &= node.allowed[worker, word]
        while banned:
            forbid(node, 64 * word + lowest_bit(banned), worker)
            banned &= banned - 1


@inline
def _keep_cycle_time(node: Node, worker: int) -> None:
    """A task brings along all between it and the worker's tasks: they must be allowed, and fit."""
    busy = node.state[BUSY]
    has_station = busy >> worker & 1 or count_bits(busy) < node.stations
    room = node.state[CYCLE_TIME] - node.loads[worker] if has_station else -1
    for word in range(len(node.open)):
        tasks = node.allowed[worker, word]
        while tasks:
            task = 64 * word + lowest_bit(tasks)
            tasks &= tasks - 1
            if not _fits(node, task, worker, room):
                forbid(node, task, worker)


@inline
def _fits(node: Node, task: int, worker: int, room: int) -> bool:
    alone_fits = node.times[worker, task] <= room
    for word in range(len(node.open)):
        brought = (
            node.open[word]
            & (node.above[worker, word] | node.up_to[task, word])
            & (node.below[worker, word] | node.onward[task, word])
        )
        if brought & ~node.allowed[worker, word]:
            return False
        while brought:
            room -= node.times[worker, 64 * word + lowest_bit(brought)]
            brought &= brought - 1
    return room >= 0 or (
        not node.extra_rules and alone_fits and _fits_with_each(node, task, worker)
    )


@inner
def _fits_with_each(node: Node, task: int, worker: int) -> bool:
    """The thesis's weaker rule: it must fit with each of the worker's tasks, and those between."""
    times = node.times[worker]
    for other in range(len(times)):
        if has(node.above[worker], other) and has(node.below[worker], other):
            work, first, last = times[task] + times[other], min(task, other), max(task, other)
            for middle in range(first + 1, last):
                if has(node.onward[first], middle) and has(node.up_to[last], middle):
                    work += times[middle]
            if work > node.state[CYCLE_TIME]:
                return False
    return True
