"""A table of the stations that each set of tasks left needs, at least."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.blocks import Blocks, number_of
from alb._solve.kernels.jit import inline, kernel
from alb._solve.kernels.memory import slots_for
from alb._solve.kernels.simd import ShortTable

#: Needs count in parts of a station, so that they can guide the search as well as bound it.
WHOLE_STATION = 1 << 10


class Scale(NamedTuple):
    """A *mark* says in 16 bits what is left of the line: stations, then room at the open one.

    The open station counts as left, so a mark without a station stands for "does not fit".
    """

    stations: int
    #: The low bits of a mark that hold the room, and the room at an empty station.
    bits: int
    capacity: int


class Completions(NamedTuple):
    blocks: Blocks
    #: By the number of the set: the best mark after it.
    marks: ShortTable
    scale: Scale
    #: The side from which the other tasks were done; -1 if there is no table.
    side: int

    @property
    def nbytes(self) -> int:
        return sum(part.nbytes for part in (*self.blocks, self.marks))


_ROW, _ROWS = np.zeros(0, np.int64), np.zeros((0, 0), np.int64)
NO_COMPLETIONS = Completions(
    Blocks(_ROW, _ROWS, slots_for(0), _ROWS, _ROW, _ROW), np.zeros(0, np.uint16), Scale(0, 0, 0), -1
)


@kernel
def needs_of(table: Completions, sets: Ints) -> Ints:
    needs, key = np.empty(len(sets), np.int64), np.empty(sets.shape[1], np.int64)
    for row in range(len(sets)):
        needs[row] = stations_needed(table, sets[row], table.side, key)
    return needs


@inline
def stations_needed(table: Completions, state: Ints, side: int, key: Ints) -> int:
    """For a state with a task left. ``key`` is working space for a set of tasks."""
    if table.side != side:
        return 1
    mark, scale = int(table.marks[number_of(table.blocks, state, key)]), table.scale
    left, room = mark >> scale.bits, mark & (1 << scale.bits) - 1
    unused = min(room, scale.capacity) * (WHOLE_STATION - 1) // scale.capacity
    return (scale.stations + 1 - left) * WHOLE_STATION - unused
