"""Fill the stations from the shortlist, depth first, and remember the dead ends."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.auto.regret.table.loads import WORKER, Table, stands
from alb._solve.auto.regret.table.pricing import Shortlist
from alb._solve.bounds.duals import stations_value
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.memory import Slots, slot_of, slots_for
from alb._solve.kernels.stop import stopped
from alb._solve.questions.crew import Crew, available, employ, total_owed
from alb._solve.questions.graph import FRONT
from alb._solve.questions.level import Level
from alb._solve.rules.encoded import EncodedQuestion

#: What a descent returns in place of the stations of a line.
NO_LINE, GIVEN_UP = -1, -2
#: The loads that are looked at together, and in one step of work.
_STRETCH, _LOADS_PER_STEP = 32, 128


class Descent(NamedTuple):
    crew: Crew
    #: By stations filled: the state, whose last word is that number; the value of its tasks; its
    #: slack; what the next station takes from that, by worker; the next load to try; and
    #: the first that is too wasteful.
    states: Ints
    values: Ints
    slacks: Ints
    charges: Ints
    cursors: Ints
    ends: Ints
    roster: Ints
    #: The dead ends, each with the highest regret for which it is one, and their number.
    slots: Slots
    dead_ends: Ints
    regrets: Ints
    remembered: Ints


def new_descent(encoded: EncodedQuestion, most_dead_ends: int) -> Descent:
    depth, words, workers = encoded.stations + 1, len(encoded.root) + 1, len(encoded.kinds)
    values, slacks, cursors, ends = np.zeros((4, depth), np.int64)
    return Descent(
        encoded.crew,
        np.tile(np.append(encoded.root, 0), (depth, 1)),
        values,
        slacks,
        np.zeros((depth, workers + 1), np.int64),
        cursors,
        ends,
        roster=np.zeros(workers, np.int64),
        slots=slots_for(most_dead_ends),
        dead_ends=np.empty((most_dead_ends, words), np.int64),
        regrets=np.empty(most_dead_ends, np.int64),
        remembered=np.zeros(1, np.int64),
    )


@lean_kernel
def descend(
    work: Descent, table: Table, listed: Shortlist, effort: float, stop: Ints
) -> tuple[int, int]:
    """Return the stations of a line, whose loads are those before the cursors, and the work."""
    filled = steps = work.values[0] = 0
    for dual in listed.duals:
        work.values[0] += dual
    _enter(work, listed, 0)
    while filled >= 0:
        if steps > effort or stopped(stop):
            return GIVEN_UP, steps
        state, first = work.states[filled], work.cursors[filled]
        load = _next_load(listed, state[0], first, work.ends[filled])
        steps += 1 + (load - first) // _LOADS_PER_STEP
        if load == work.ends[filled]:
            _remember(work, state, table.rivals.regret)
            filled -= 1
            continue
        work.cursors[filled] = load + 1
        if _leads_on(work, table, listed, filled, load):
            filled, steps = filled + 1, steps + 2
            if work.states[filled, 0] == 0:
                return filled, steps
    return NO_LINE, steps


@inline
def _next_load(listed: Shortlist, left: int, load: int, end: int) -> int:
    """The next whose tasks are left and whose other ancestors are not."""
    while load + _STRETCH <= end:  # few are, so look at a whole stretch without a branch
        spans, tasks, fitting = listed.spans[load:], listed.tasks[load:], 0
        for index in range(_STRETCH):
            fitting += spans[index] & left == tasks[index]
        if fitting:
            break
        load += _STRETCH
    while load < end and listed.spans[load] & left != listed.tasks[load]:
        load += 1
    return load


@inline
def _leads_on(work: Descent, table: Table, listed: Shortlist, filled: int, load: int) -> bool:
    """Make the load's child the next state, and say whether it is worth going there."""
    state, child, entry = work.states[filled], work.states[filled + 1], listed.entries[load]
    worker, stations = table.loads[entry, WORKER], len(work.states) - filled - 2
    value = listed.best_values[worker] - listed.wastes[load]
    too_dear = work.charges[filled, worker] - value > work.slacks[filled]
    if too_dear or not available(work.crew, state, worker):
        return False
    copy_into(child, state)
    child[0], child[-1] = state[0] ^ listed.tasks[load], filled + 1
    employ(work.crew, child, worker)
    if (child[0] and not stations) or total_owed(work.crew, child) > (child[0] != 0) * stations:
        return False
    row = work.slots[slot_of(work.slots, work.dead_ends, child)]
    if row and work.regrets[row - 1] >= table.rivals.regret:
        return False
    work.values[filled + 1] = work.values[filled] - value
    _enter(work, listed, filled + 1)
    return (work.slacks[filled + 1] >= 0 or child[0] == 0) and stands(table, entry)


@inline
def _enter(work: Descent, listed: Shortlist, filled: int) -> None:
    level, state = Level(filled, len(work.states) - 2, FRONT, 0, False), work.states[filled]
    charges = work.charges[filled]
    held = stations_value(work.crew, state, listed.best_values, level, work.roster, charges)
    slack, low, high = held - work.values[filled], 0, len(listed.ranks)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if listed.ranks[middle] <= slack else (low, middle)
    work.slacks[filled], work.cursors[filled], work.ends[filled] = slack, 0, low


@inline
def _remember(work: Descent, state: Ints, regret: int) -> None:
    slot = slot_of(work.slots, work.dead_ends, state)
    if not work.slots[slot] and work.remembered[0] < len(work.regrets):
        copy_into(work.dead_ends[work.remembered[0]], state)
        work.regrets[work.remembered[0]] = regret
        work.slots[slot] = work.remembered[0] = work.remembered[0] + 1
    elif work.slots[slot]:
        work.regrets[work.slots[slot] - 1] = max(work.regrets[work.slots[slot] - 1], regret)
