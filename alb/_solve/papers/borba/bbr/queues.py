"""Partial solutions, remembered by their state, and queued by level with the least work first.

A queue is a skew heap linked through the records. In a beam it is a sorted list, which is such a
heap too and whose worst member is easy to drop.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.jit import inline, inner
from alb._solve.kernels.memory import Slots, index_rows, slot_of

#: A record: the row extended, the last station's worker, the stations used, a lower bound on the
#: work left, and two links of the heap.
PARENT, WORKER, LEVEL, WORK, _LEFT, _RIGHT = range(6)
RECORD = 6
NONE = -1
_FIRST_ROWS = 1024
_UNBOUNDED = 1 << 62


class Queues(NamedTuple):
    #: By row. A state is the set of tasks done, followed by that of distinct workers used.
    states: Ints
    records: Ints
    slots: Slots
    #: One element: the rows in use.
    rows: Ints
    #: By level: the best row, and the most work with which a row is still let in.
    fronts: Ints
    ceilings: Ints
    #: The most rows in a queue, or 0 for any number.
    width: int


def new_queues(words: int, levels: int, width: int) -> Queues:
    """Queues that hold the empty solution."""
    states, records = (np.zeros((_FIRST_ROWS, size), np.int64) for size in (words, RECORD))
    records[0] = NONE, NONE, 0, 0, NONE, NONE
    fronts, ceilings = np.append(0, [NONE] * levels), np.full(levels + 1, _UNBOUNDED)
    slots, rows = index_rows(states[:1], _FIRST_ROWS - 1), np.ones(1, np.int64)
    return Queues(states, records, slots, rows, fronts, ceilings, width)


def doubled(queues: Queues) -> Queues:
    rows = queues.rows[0]
    states = np.empty((2 * rows, queues.states.shape[1]), np.int64)
    records = np.empty((2 * rows, RECORD), np.int64)
    states[:rows], records[:rows] = queues.states, queues.records
    slots = index_rows(states[:rows], len(states) - 1)
    return queues._replace(states=states, records=records, slots=slots)


@inner
def push(queues: Queues, row: int) -> None:
    records, level = queues.records, queues.records[row, LEVEL]
    records[row, _LEFT] = records[row, _RIGHT] = NONE
    front = queues.fronts[level]
    if not queues.width:
        queues.fronts[level] = _merge(records, front, row)
        return
    previous, following = NONE, front
    while following != NONE and records[following, WORK] <= records[row, WORK]:
        previous, following = following, records[following, _LEFT]
    records[row, _LEFT] = following
    if previous == NONE:
        queues.fronts[level] = row
    else:
        records[previous, _LEFT] = row
    last = queues.fronts[level]
    for _ in range(queues.width - 1):
        last = records[last, _LEFT]
        if last == NONE:
            return
    records[last, _LEFT] = NONE
    queues.ceilings[level] = records[last, WORK] - 1


@inner
def pop(queues: Queues, level: int) -> int:
    """Take a level's best row, passing over those since reached with fewer stations."""
    records, states = queues.records, queues.states
    queues.ceilings[level] = _UNBOUNDED
    while queues.fronts[level] != NONE:
        row = int(queues.fronts[level])
        queues.fronts[level] = _merge(records, records[row, _LEFT], records[row, _RIGHT])
        if queues.slots[slot_of(queues.slots, states, states[row])] == row + 1:
            return row
    return NONE


@inline
def _merge(records: Ints, one: int, other: int) -> int:
    root = tail = NONE
    while one != NONE or other != NONE:
        if one == NONE or (other != NONE and records[other, WORK] < records[one, WORK]):
            one, other = other, one
        if tail == NONE:
            root = one
        else:
            records[tail, _LEFT] = one
        if other == NONE:
            break
        tail, one = one, records[one, _RIGHT]
        records[tail, _RIGHT] = records[tail, _LEFT]
    return root
