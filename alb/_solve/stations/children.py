"""The children of one level, of which only the best are kept."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, inner
from alb._solve.kernels.memory import BETTER, WORSE, Slots, slot_of_rival, slots_for

# Columns of ``Children.origins``.
SCORE, PARENT, ROW = range(3)
# Entries of ``Children.tally``: children held; the least score still wanted; whether any child was
# dropped for want of room; steps of enumeration; whether the last child is a complete line.
COUNT, LEAST_SCORE, DROPPED, STEPS, COMPLETE = range(5)

ANY_SCORE = -(1 << 60)


class Children(NamedTuple):
    states: Ints
    origins: Ints
    slots: Slots
    scores: Ints
    tally: Ints


def new_children(width: int, words: int) -> Children:
    """Room for twice ``width`` children. When it is full, the worse half goes."""
    return Children(
        states=np.empty((2 * width, words), np.int64),
        origins=np.empty((2 * width, 3), np.int64),
        slots=slots_for(2 * width - 1),
        scores=np.empty(2 * width, np.int64),
        tally=np.array([0, ANY_SCORE, 0, 0, 0], np.int64),
    )


def clear(children: Children) -> None:
    children.slots.fill(0)
    children.tally[:] = 0, ANY_SCORE, 0, 0, 0


@inline
def keep(children: Children, state: Ints, totals: int, score: int, parent: int, row: int) -> None:
    """Add a child unless one as good is there. It takes the place of one with larger totals."""
    if children.tally[COUNT] == len(children.scores):
        _halve(children, totals)
    slot = slot_of_rival(children.slots, children.states, state, totals, BETTER)
    if children.slots[slot]:
        return
    if totals and not children.tally[COMPLETE]:  # a whole line must be the last child
        slot = slot_of_rival(children.slots, children.states, state, totals, WORSE)
    if not children.slots[slot]:
        children.slots[slot] = children.tally[COUNT] = children.tally[COUNT] + 1
    place = children.slots[slot] - 1
    copy_into(children.states[place], state)
    children.origins[place, SCORE] = score
    children.origins[place, PARENT] = parent
    children.origins[place, ROW] = row


@inner
def _halve(children: Children, totals: int) -> None:
    count = len(children.scores)
    for row in range(count):
        children.scores[row] = children.origins[row, SCORE]
    least = _select(children.scores, count // 2)
    ties = count // 2
    for row in range(count):
        ties -= children.origins[row, SCORE] > least
    for slot in range(len(children.slots)):
        children.slots[slot] = 0
    kept = 0
    for row in range(count):
        score = children.origins[row, SCORE]
        if score > least or (score == least and ties > 0):
            ties -= score == least
            copy_into(children.states[kept], children.states[row])
            copy_into(children.origins[kept], children.origins[row])
            state = children.states[kept]
            children.slots[
                slot_of_rival(children.slots, children.states, state, totals, BETTER)
            ] = kept + 1
            kept += 1
    children.tally[COUNT] = kept
    children.tally[LEAST_SCORE] = least + 1
    children.tally[DROPPED] = 1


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
