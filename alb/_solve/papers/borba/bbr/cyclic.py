"""The cyclic best-first search for one cycle time (5.3.1)."""

import threading
from enum import Enum, auto

from alb._solve.balance import Balance, Load
from alb._solve.kernels.bits import unpack
from alb._solve.kernels.jit import kernel
from alb._solve.papers.borba.bbr.loads import DONE, FOUND, FULL, Brancher, branch, new_brancher
from alb._solve.papers.borba.bbr.queues import (
    NONE,
    PARENT,
    RECORD,
    WORKER,
    Queues,
    doubled,
    new_queues,
    pop,
    push,
)
from alb._solve.run import Run

_MOST_ROWS = 2**30


class Ending(Enum):
    FOUND = auto()
    #: Every partial solution was branched on, and none was dropped for a beam: there is no line.
    REFUTED = auto()
    #: The beam has run empty.
    FAILED = auto()
    STOPPED = auto()


def find_line(
    run: Run,
    cycle_time: int,
    *,
    fraction: float = 0.0,
    width: int = 0,
    steps: int = 0,
    seconds: float | None = None,
    counted_as: str = "nodes",
) -> Ending:
    """Offer the run a line within the cycle time, if one is found."""
    brancher = new_brancher(run.instance, fraction, steps, run.limits.stop)
    queues = new_queues(len(brancher.state), brancher.stations, width)
    timer = threading.Timer(seconds or 0, brancher.expired.fill, [1])
    if seconds is not None:
        timer.start()
    try:
        level = 0
        while True:
            outcome, level, nodes = _cycle(brancher, queues, level, cycle_time)
            run.count(counted_as, nodes)
            if outcome != FULL:
                break
            rows = len(queues.states)
            if rows >= _MOST_ROWS:
                raise MemoryError
            run.limits.reserve(3 * rows * (len(brancher.state) + RECORD + 1))
            queues = doubled(queues)
    finally:
        timer.cancel()
    if outcome == FOUND:
        run.offer(_last_line(queues, run.instance.task_count))
        return Ending.FOUND
    if outcome == DONE:
        return Ending.FAILED if width or steps else Ending.REFUTED
    return Ending.STOPPED


@kernel
def _cycle(brancher: Brancher, queues: Queues, level: int, cycle_time: int) -> tuple[int, int, int]:
    """Branch on the best row of each level in turn. Return the outcome, its level and the nodes."""
    nodes = empty = 0
    while empty < brancher.stations:
        row = pop(queues, level)
        empty = empty + 1 if row == NONE else 0
        if row != NONE:
            outcome = branch(brancher, queues, row, cycle_time)
            if outcome == FULL:
                push(queues, row)
                return outcome, level, nodes
            nodes += 1
            if outcome != DONE:
                return outcome, level, nodes
        level = (level + 1) % brancher.stations
    return DONE, level, nodes


def _last_line(queues: Queues, tasks: int) -> Balance:
    loads, row = [], queues.rows[0] - 1
    while row:
        parent, worker = queues.records[row, [PARENT, WORKER]]
        added = unpack(queues.states[row] ^ queues.states[parent])
        loads.append(Load(int(worker), tuple(task for task in added if task < tasks)))
        row = parent
    return tuple(reversed(loads))
