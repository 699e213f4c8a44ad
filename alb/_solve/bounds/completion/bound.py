"""The completion bound as it is stored and looked up."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.blocks import Blocks, number_of
from alb._solve.kernels.jit import inline, kernel
from alb._solve.kernels.memory import slots_for
from alb._solve.kernels.simd import Rows16

#: Needs count in parts of a station, so that they can guide the search as well as bound it.
WHOLE_STATION = 1 << 10


class Scale(NamedTuple):
    """A *label* says in 16 bits what is left of the line: stations, then room at the open one.

    The open station counts as left, so a label without a station stands for "does not fit".
    """

    stations: int
    #: The low bits of a label that hold the room, and the room at an empty station.
    bits: int
    capacity: int


class CompletionBound(NamedTuple):
    blocks: Blocks
    #: By the number of the set: the best label after it.
    labels: Rows16
    scale: Scale
    #: The side from which the other tasks were done; -1 if there is no bound.
    side: int

    @property
    def nbytes(self) -> int:
        return sum(part.nbytes for part in (*self.blocks, self.labels))


_ROW, _ROWS = np.zeros(0, np.int64), np.zeros((0, 0), np.int64)
NO_COMPLETION_BOUND = CompletionBound(
    Blocks(_ROW, _ROWS, slots_for(0), _ROWS, _ROW, _ROW), np.zeros(0, np.uint16), Scale(0, 0, 0), -1
)


@kernel
def needs_of(bound: CompletionBound, sets: Ints) -> Ints:
    needs, key = np.empty(len(sets), np.int64), np.empty(sets.shape[1], np.int64)
    for row in range(len(sets)):
        needs[row] = stations_needed(bound, sets[row], bound.side, key)
    return needs


@inline
def stations_needed(bound: CompletionBound, state: Ints, side: int, key: Ints) -> int:
    """For a state with a task left. ``key`` is working space for a set of tasks."""
    if bound.side != side:
        return 1
    label, scale = int(bound.labels[number_of(bound.blocks, state, key)]), bound.scale
    left, room = label >> scale.bits, label & (1 << scale.bits) - 1
    unused = min(room, scale.capacity) * (WHOLE_STATION - 1) // scale.capacity
    return (scale.stations + 1 - left) * WHOLE_STATION - unused
