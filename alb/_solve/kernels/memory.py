"""The states that the search remembers: rows of words, found again through a hash table."""

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import copy_into, equal
from alb._solve.kernels.jit import inline, kernel, lean_kernel

#: Open addressing: 0 for a free slot, else a row's index plus 1. The size is a power of two.
Slots = NDArray[np.int32]

BETTER, WORSE = 1, -1
_MIXER = 0x5851F42D4C957F2D


def slots_for(rows: int) -> Slots:
    return np.zeros(1 << (rows + rows // 2).bit_length(), np.int32)


@inline
def slot_of(slots: Slots, states: Ints, state: Ints) -> int:
    """The slot that holds the state, or the free one where it belongs."""
    return slot_of_rival(slots, states, state, 0, BETTER)


@inline
def slot_of_rival(slots: Slots, states: Ints, state: Ints, totals: int, sign: int) -> int:
    """The slot of a state that differs only in its last words, the totals, or else a free one.

    None of its totals may be larger if it is to be ``BETTER``, and none smaller if ``WORSE``.
    """
    key, code = state[: len(state) - totals], 0
    for word in key:
        code = (code ^ word) * _MIXER
        code ^= code >> 32
    slot = (code * _MIXER >> 32) & (len(slots) - 1)
    while slots[slot]:
        other = states[slots[slot] - 1]
        if equal(key, other) and no_larger(other, state, totals, sign):
            break
        slot = (slot + 1) & (len(slots) - 1)
    return slot


@inline
def no_larger(state: Ints, other: Ints, totals: int, sign: int) -> bool:
    """Compare the last words of two states."""
    while totals and sign * state[len(state) - totals] <= sign * other[len(other) - totals]:
        totals -= 1
    return totals == 0


@inline
def holds(slots: Slots, states: Ints, state: Ints, totals: int) -> bool:
    """Whether the state is there, or one with no larger totals."""
    return bool(slots[slot_of_rival(slots, states, state, totals, BETTER)])


def index_rows(states: Ints, room: int, totals: int = 0) -> Slots:
    """A hash table of distinct states, with room for so many in all."""
    slots = slots_for(room)
    _index(slots, states, totals)
    return slots


@lean_kernel
def _index(slots: Slots, states: Ints, totals: int) -> None:
    for row in range(len(states)):
        slots[slot_of_rival(slots, states, states[row], totals, BETTER)] = row + 1


class Memory:
    """A growing list of states, of which none has a better one before it."""

    def __init__(self, root: Ints, totals: int = 0) -> None:
        self._totals = totals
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
            self.slots = index_rows(self.states[: self.count], len(self.states), self._totals)
        admitted = _append(self.slots, self.states, self.count, states, order, most, self._totals)
        self.count += len(admitted)
        return admitted

    @staticmethod
    def bytes_per_state(words: int) -> int:
        """The most that a state takes, at the moment when the arrays grow."""
        return 3 * 8 * words + 48


@kernel
def _append(
    slots: Slots, known: Ints, count: int, states: Ints, order: Ints, most: int, totals: int
) -> Ints:
    admitted = np.empty(min(most, len(order)), np.int64)
    added = 0
    for row in order:
        if added == most:
            break
        slot = slot_of_rival(slots, known, states[row], totals, BETTER)
        if not slots[slot]:
            copy_into(known[count + added], states[row])
            slots[slot] = count + added + 1
            admitted[added] = row
            added += 1
    return admitted[:added]
