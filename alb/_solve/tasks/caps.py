"""Caps on each worker's load that depend on their tasks. The min-max regret needs these.

A cap below the cycle time counts as a *handicap*: a load that the worker has from the start.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import lowest_bit
from alb._solve.kernels.jit import inner
from alb._solve.tasks.node import CHANGED, CYCLE_TIME, Node


class Caps(NamedTuple):
    """Each rule caps a load at its floor, or at its base plus the extras of the tasks it lists."""

    #: By worker and rule.
    floors: Ints
    bases: Ints
    listed: Ints
    #: By worker and task.
    extras: Ints


NO_CAPS = Caps(*(np.zeros((0,) * axes, np.int64) for axes in (2, 2, 3, 2)))


@inner
def tighten(node: Node, caps: Caps) -> bool:
    """Cap each worker as if they got every task still open to them. Say whether a cap fell."""
    fell = False
    for worker in range(len(caps.floors)):
        cap = before = node.state[CYCLE_TIME] - node.handicaps[worker]
        for rule in range(caps.floors.shape[1]):
            if caps.floors[worker, rule] < cap:
                raised = caps.bases[worker, rule]
                for word in range(len(node.open)):
                    tasks = caps.listed[worker, rule, word]
                    while tasks:
                        task = 64 * word + lowest_bit(tasks)
                        tasks &= tasks - 1
                        raised += caps.extras[worker, task] * (node.options[task] >> worker & 1)
                cap = min(cap, max(raised, caps.floors[worker, rule]))
        if cap < before:
            node.handicaps[worker] += before - cap
            node.loads[worker] += before - cap
            node.state[CHANGED] |= 1 << worker
            fell = True
    return fell
