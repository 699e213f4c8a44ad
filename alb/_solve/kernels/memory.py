"""The states that the search remembers: rows of words, found again through a hash table."""

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import copy_into, equal
from alb._solve.kernels.jit import inline, kernel, lean_kernel

#: Open addressing: 0 for a free slot, else a row's index plus 1. The size is a power of two.
Slots = NDArray[np.int32]

_MIXER = 0x5851F42D4C957F2D


def slots_for(rows: int) -> Slots:
    return np.zeros(1 << (rows + rows // 2).bit_length(), np.int32)


@inline
def slot_of(slots: Slots, states: Ints, state: Ints) -> int:
    """The slot that holds the state, or the free one where it belongs."""
    code = 0
    for word in state:
        code = (code ^ word) * _MIXER
        code ^= code >> 32
    slot = (code * _MIXER >> 32) & (len(slots) - 1)
    while slots[slot] and not equal(state, states[slots[slot] - 1]):
        slot = (slot + 1) & (len(slots) - 1)
    return slot


@inline
def holds(slots: Slots, states: Ints, state: Ints) -> bool:
    return bool(slots[slot_of(slots, states, state)])


def index_rows(states: Ints, room: int) -> Slots:
    """A hash table of distinct states, with room for so many in all."""
    slots = slots_for(room)
    _index(slots, states)
    return slots


@lean_kernel
def _index(slots: Slots, states: Ints) -> None:
    for row in range(len(states)):
        slots[slot_of(slots, states, states[row])] = row + 1


class Memory:
    """A growing list of distinct states."""

    def __init__(self, root: Ints) -> None:
        self.states = np.empty((256, len(root)), np.int64)
        self.slots = slots_for(255)
        self.count = 0
        self.admit(root[None], np.zeros(1, np.int64), 1)

    def admit(self, states: Ints, order: Ints, most: int) -> Ints:
        """Append up to ``most`` new states, in the given order; return the rows they came from."""
        needed = self.count + min(most, len(order))
        if needed > len(self.states):
            known, self.states = self.states, np.empty((2 * needed, states.shape[1]), np.int64)
            self.states[: self.count] = known[: self.count]
            self.slots = index_rows(self.states[: self.count], len(self.states))
        admitted = _append(self.slots, self.states, self.count, states, order, most)
        self.count += len(admitted)
        return admitted

    @staticmethod
    def bytes_per_state(words: int) -> int:
        """The most that a state takes, at the moment when the arrays grow."""
        return 3 * 8 * words + 48


@kernel
def _append(slots: Slots, known: Ints, count: int, states: Ints, order: Ints, most: int) -> Ints:
    admitted = np.empty(min(most, len(order)), np.int64)
    added = 0
    for row in order:
        if added == most:
            break
        slot = slot_of(slots, known, states[row])
        if not slots[slot]:
            copy_into(known[count + added], states[row])
            slots[slot] = count + added + 1
            admitted[added] = row
            added += 1
    return admitted[:added]
