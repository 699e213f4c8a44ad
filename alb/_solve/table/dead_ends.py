"""The states that have no completion, each with the highest regret for which that is known."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline
from alb._solve.kernels.memory import Slots, index_rows, slot_of, slots_for


class DeadEnds(NamedTuple):
    slots: Slots
    states: Ints
    regrets: Ints
    #: Their number, as one entry.
    held: Ints


def no_dead_ends(words: int) -> DeadEnds:
    states, regrets = np.empty((0, words), np.int64), np.empty(0, np.int64)
    return DeadEnds(slots_for(1), states, regrets, np.zeros(1, np.int64))


def with_room(known: DeadEnds, room: int) -> DeadEnds:
    """A copy with room for so many in all, or for those that there are."""
    count = int(known.held[0])
    states = np.empty((max(room, count), known.states.shape[1]), np.int64)
    regrets = np.empty(len(states), np.int64)
    states[:count], regrets[:count] = known.states[:count], known.regrets[:count]
    slots = index_rows(states[:count], len(states) + 1)
    return DeadEnds(slots, states, regrets, known.held.copy())


def bytes_per_dead_end(known: DeadEnds) -> int:
    """The most, at the moment when they are copied."""
    return 2 * (8 * int(known.states.shape[1]) + 20)


@inline
def is_dead_end(known: DeadEnds, state: Ints, regret: int) -> bool:
    row = known.slots[slot_of(known.slots, known.states, state)]
    return bool(row and known.regrets[row - 1] >= regret)


@inline
def remember(known: DeadEnds, state: Ints, regret: int) -> None:
    slot = slot_of(known.slots, known.states, state)
    row, free = known.slots[slot], known.held[0]
    if row:
        known.regrets[row - 1] = max(known.regrets[row - 1], regret)
    elif free < len(known.regrets):
        copy_into(known.states[free], state)
        known.regrets[free] = regret
        known.slots[slot] = known.held[0] = free + 1
