"""The subset rule (Schrage and Baker, 1978): for the same workers, fewer tasks left is better.

It does not hold while a worker is owed a station, who may need one of those tasks.
"""

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.kernels.bits import add, copy_into, overlap, remove
from alb._solve.kernels.jit import inline, kernel
from alb._solve.kernels.memory import BETTER, Slots, holds, no_larger, slot_of
from alb._solve.questions.crew import Crew, total_owed


@kernel
def undominated(
    crew: Crew, states: Ints, words: int, totals: int, order: Ints, slots: Slots
) -> Ints:
    """Filter ``order``, which lists states of one level with the most promising first."""
    crews = states[:, words : states.shape[1] - totals]
    # States with the same workers used form a group, which its first state stands for.
    group, start = np.empty(len(order), np.int64), np.zeros(len(states) + 1, np.int64)
    for place in range(len(order)):
        slot = slot_of(slots, crews, crews[order[place]])
        if not slots[slot]:
            slots[slot] = order[place] + 1
        group[place] = slots[slot] - 1
        start[group[place] + 1] += 1
    for row in range(len(states)):
        start[row + 1] += start[row]

    held, kept = np.zeros(len(states), np.int64), np.empty(len(order), np.int64)
    leaders = np.empty((len(order), words + totals), np.int64)
    count = 0
    for place in range(len(order)):
        state, first, size = states[order[place]], start[group[place]], held[group[place]]
        if not _has_subset(leaders[first : first + size], state, totals):
            kept[count] = order[place]
            count += 1
            earned = tuning.LEAST_LEADERS + tuning.LEADERS_PER_DISCARD * (place + 1 - count)
            if size < min(earned, tuning.MOST_LEADERS) and not total_owed(crew, state):
                copy_into(leaders[first + size], state[:words])
                for back in range(1, totals + 1):
                    leaders[first + size, -back] = state[-back]
                held[group[place]] += 1
    return kept[:count]


@inline
def _has_subset(sets: Ints, state: Ints, totals: int) -> bool:
    for row in range(len(sets)):
        word = 0
        while not sets[row, word] & ~state[word]:
            word += 1
            if word == sets.shape[1] - totals:
                if no_larger(sets[row], state, totals, BETTER):
                    return True
                break
    return False


@inline
def outdone(
    ancestors: Ints, slots: Slots, states: Ints, state: Ints, totals: int, tasks: Ints, other: Ints
) -> bool:
    """Whether a remembered state has done one ready task more, on no more stations."""
    copy_into(other, state)
    for task in tasks:
        if not overlap(ancestors[task], state):
            remove(other, task)
            if holds(slots, states, other, totals):
                return True
            add(other, task)
    return False
