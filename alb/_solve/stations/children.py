"""The children of one level, of which only the best are kept."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, inner
from alb._solve.kernels.memory import Slots, slot_of, slots_for

# Columns of ``Brood.origins``.
SCORE, PARENT, KIND = range(3)
# Entries of ``Brood.tally``: children held; the least score still wanted; whether any child was
# lost to a limit; steps of enumeration; whether the last child is a complete line.
COUNT, LEAST_SCORE, CUT, STEPS, COMPLETE = range(5)

ANY_SCORE = -(1 << 60)


class Brood(NamedTuple):
    states: Ints
    origins: Ints
    slots: Slots
    scores: Ints
    tally: Ints


def new_brood(width: int, words: int) -> Brood:
    """Room for twice ``width`` children. When it is full, the worse half goes."""
    return Brood(
        states=np.empty((2 * width, words), np.int64),
        origins=np.empty((2 * width, 3), np.int64),
        slots=slots_for(2 * width - 1),
        scores=np.empty(2 * width, np.int64),
        tally=np.array([0, ANY_SCORE, 0, 0, 0], np.int64),
    )


def empty(brood: Brood) -> None:
    brood.slots.fill(0)
    brood.tally[:] = 0, ANY_SCORE, 0, 0, 0


@inline
def keep(brood: Brood, state: Ints, score: int, parent: int, kind: int) -> None:
    if brood.tally[COUNT] == len(brood.scores):
        _halve(brood)
    slot = slot_of(brood.slots, brood.states, state)
    if not brood.slots[slot]:
        row = brood.tally[COUNT]
        copy_into(brood.states[row], state)
        brood.origins[row, SCORE] = score
        brood.origins[row, PARENT] = parent
        brood.origins[row, KIND] = kind
        brood.slots[slot] = brood.tally[COUNT] = row + 1


@inner
def _halve(brood: Brood) -> None:
    count = len(brood.scores)
    for row in range(count):
        brood.scores[row] = brood.origins[row, SCORE]
    least = _select(brood.scores, count // 2)
    ties = count // 2
    for row in range(count):
        ties -= brood.origins[row, SCORE] > least
    for slot in range(len(brood.slots)):
        brood.slots[slot] = 0
    kept = 0
    for row in range(count):
        score = brood.origins[row, SCORE]
        if score > least or (score == least and ties > 0):
            ties -= score == least
            copy_into(brood.states[kept], brood.states[row])
            copy_into(brood.origins[kept], brood.origins[row])
            brood.slots[slot_of(brood.slots, brood.states, brood.states[kept])] = kept + 1
            kept += 1
    brood.tally[COUNT] = kept
    brood.tally[LEAST_SCORE] = least + 1
    brood.tally[CUT] = 1


@inner
def _select(values: Ints, rank: int) -> int:
    """The value that sorting would put at ``rank``, by Hoare's selection. It shuffles them."""
    low, high = 0, len(values) - 1
    while low < high:
        pivot, left, right = values[(low + high) // 2], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        if rank >= left:
            low = left
        elif rank <= right:
            high = right
        else:
            break
    return values[rank]
