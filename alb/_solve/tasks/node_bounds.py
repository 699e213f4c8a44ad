"""The lower bounds of a node: LC1 to LC3 on the times still possible, then the Lagrangian ones."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.kernels.bits import has, lowest_bit
from alb._solve.kernels.jit import inline, inner
from alb._solve.tasks.node import BUSY, CHANGED, CYCLE_TIME, Node, forbid
from alb._solve.tasks.unrelated_machines import Machines, ascend, knapsacks_allow, new_machines

_OVERSHOOT = 0.1
_DECAY = 0.9


class Relaxation(NamedTuple):
    machines: Machines
    ascent_steps: int
    subgradient_steps: int
    #: By task: its shortest time among its workers. And the tasks, longest first as of late.
    fastest: Ints
    ranked: Ints


def new_relaxation(
    instance: Instance, node: Node, ascent_steps: int, subgradient_steps: int
) -> Relaxation:
    machines = new_machines(instance.can, instance.nominal)._replace(
        loads=node.loads,
        weights=node.weights.view(np.float64),
        prices=node.prices.view(np.float64),
    )
    fastest = instance.fastest.copy()
    return Relaxation(machines, ascent_steps, subgradient_steps, fastest, np.argsort(-fastest))


@inner
def bounds_allow(node: Node, relaxation: Relaxation) -> bool:
    """Whether no bound exceeds the cycle time. An extra rule removes choices that would."""
    machines, cycle_time = relaxation.machines, node.state[CYCLE_TIME]
    _list_pairs(node, relaxation)
    if not _simple_bounds_allow(node, relaxation):
        return False
    steps = relaxation.ascent_steps
    if steps and ascend(machines, steps, _OVERSHOOT, _DECAY) > cycle_time:
        return False
    if not knapsacks_allow(machines, cycle_time, relaxation.subgradient_steps):
        return False
    for worker in range(len(node.loads) if node.extra_rules else 0):
        for pair in range(machines.first[worker], machines.first[worker + 1]):
            if machines.excluded[pair]:
                forbid(node, machines.task[pair], worker)
                node.state[CHANGED] |= node.state[BUSY] & 1 << worker
    return True


@inline
def _list_pairs(node: Node, relaxation: Relaxation) -> None:
    machines, fastest = relaxation.machines, relaxation.fastest
    for task in range(len(fastest)):
        fastest[task] = node.times[lowest_bit(node.options[task]), task]
    pairs = 0
    for worker in range(len(node.loads)):
        for word in range(len(node.open)):
            tasks = node.allowed[worker, word]
            while tasks:
                task = machines.task[pairs] = 64 * word + lowest_bit(tasks)
                time = machines.time[pairs] = node.times[worker, task]
                fastest[task] = min(fastest[task], time)
                tasks &= tasks - 1
                pairs += 1
        machines.first[worker + 1] = pairs


@inline
def _simple_bounds_allow(node: Node, relaxation: Relaxation) -> bool:
    fastest, cycle_time = relaxation.fastest, node.state[CYCLE_TIME]
    work = 0
    for time in fastest:
        work += time
    idle = node.stations * cycle_time - work
    if idle < 0 or not _pigeonholes_allow(node, relaxation):
        return False
    for task in range(len(fastest)):
        if idle < fastest[task]:  # else LC3 cannot tell more than LC1
            head = tail = 0
            for other in range(len(fastest)):
                head += fastest[other] if has(node.up_to[task], other) else 0
                tail += fastest[other] if has(node.onward[task], other) else 0
            if (head - 1) // cycle_time + (tail - 1) // cycle_time >= node.stations:
                return False
    return True


@inline
def _pigeonholes_allow(node: Node, relaxation: Relaxation) -> bool:
    """LC2. The ranking changes little from node to node, which suits an insertion sort."""
    fastest, ranked = relaxation.fastest, relaxation.ranked
    for rank in range(1, len(ranked)):
        task, place = ranked[rank], rank
        while place and fastest[ranked[place - 1]] < fastest[task]:
            ranked[place] = ranked[place - 1]
            place -= 1
        ranked[place] = task
    for last in range(node.stations, len(ranked), node.stations):
        shared = 0
        for rank in range(last - last // node.stations, last + 1):
            shared += fastest[ranked[rank]]
        if shared > node.state[CYCLE_TIME]:
            return False
    return True
