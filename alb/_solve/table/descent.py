"""Fill the stations from the shortlist, depth first, and remember the dead ends."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.bounds.duals import stations_value
from alb._solve.kernels.bits import copy_into, overlap
from alb._solve.kernels.jit import inline, inner, lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.questions.crew import available, employ, total_owed
from alb._solve.questions.graph import FRONT, list_tasks
from alb._solve.questions.level import Level
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.load_test import spare_words
from alb._solve.stations import dominance
from alb._solve.stations.data import SearchData
from alb._solve.table.dead_ends import DeadEnds, is_dead_end, remember
from alb._solve.table.loads import TASKS, TIME, Table, stands
from alb._solve.table.lookup import Lists, next_load, sift
from alb._solve.table.pricing import Shortlist

#: What a descent returns in place of the stations of a line.
NO_LINE, GIVEN_UP = -1, -2
#: In one step of work: the loads that are looked at, those sifted, and the tasks compared with one.
_LOOKS_PER_STEP, _SIFTS_PER_STEP, _TASKS_PER_STEP = 96, 16, 12
_NEVER = 1 << 60

# Columns of ``Descent.path``. For a state: the value of its tasks; its slack; the next position to
# look at, and the first that is too wasteful; and the entry of the load taken. For its children:
# where their list starts and ends; where the room for more lists starts; and the work at which a
# list of their own is worth its cost.
_VALUE, _SLACK, _CURSOR, _END, ENTRY, _START, _STOP, _TOP, _SIFT_AT = range(9)


class Descent(NamedTuple):
    side: int
    #: By stations filled: the state, whose last word is that number; the figures above; and what
    #: the next station takes from the slack, by kind.
    states: Ints
    path: Ints
    charges: Ints
    #: Working space.
    roster: Ints
    ready: Ints
    spare: Ints


def new_descent(encoded: EncodedQuestion, side: int) -> Descent:
    depth, kinds = encoded.stations + 1, len(encoded.kinds)
    shapes = (depth, _SIFT_AT + 1), (depth, kinds + 1), kinds, len(encoded.work) + 1
    arrays = (np.zeros(shape, np.int64) for shape in (*shapes, spare_words(encoded.test)))
    return Descent(side, np.tile(np.append(encoded.root, 0), (depth, 1)), *arrays)


@lean_kernel
def descend(
    data: SearchData,
    work: Descent,
    table: Table,
    listed: Shortlist,
    lists: Lists,
    dead_ends: DeadEnds,
    effort: float,
    stop: Ints,
) -> tuple[int, int]:
    """Return the stations of a line, whose loads are the entries of the path, and the work."""
    root = work.path[0]
    filled = steps = root[_VALUE] = root[_START] = 0
    root[_STOP] = root[_TOP] = len(listed.entries)
    for dual in listed.duals:
        root[_VALUE] += dual
    _enter(data, work, listed, lists, 0)
    root[_SIFT_AT] = _NEVER
    while filled >= 0:
        if steps > effort or stopped(stop):
            return GIVEN_UP, steps
        state, own = work.states[filled], work.path[filled]
        at = next_load(lists, state, own[_CURSOR], own[_END])
        steps += 1 + (at - own[_CURSOR]) * len(lists.tasks) // _LOOKS_PER_STEP
        if at == own[_END]:
            remember(dead_ends, state, table.rivals.regret)
            filled -= 1
            continue
        own[_CURSOR], own[ENTRY] = at + 1, listed.entries[lists.places[at]]
        if not _make_child(data, work, listed, lists, filled, at):
            continue
        child, steps = work.states[filled + 1], steps + 1
        if is_dead_end(dead_ends, child, table.rivals.regret) or not stands(table, own[ENTRY]):
            continue
        if child[0] | child[len(lists.tasks) - 1] == 0:
            return filled + 1, steps
        steps += 3 + (len(work.ready) // _TASKS_PER_STEP if data.dominance.maximal_load else 0)
        if _dominated(data, work, table, child, own[ENTRY], lists.kinds[at]):
            continue
        if steps > own[_SIFT_AT] and own[_TOP] + own[_STOP] - own[_START] < len(lists.kinds):
            steps += (own[_STOP] - own[_START]) // _SIFTS_PER_STEP
            top = sift(lists, data.crew, state, own[_START], own[_STOP], own[_TOP])
            own[_START], own[_STOP], own[_TOP], own[_SIFT_AT] = own[_TOP], top, top, _NEVER
        filled, new = filled + 1, work.path[filled + 1]
        new[_START], new[_STOP], new[_TOP] = own[_START], own[_STOP], own[_TOP]
        _enter(data, work, listed, lists, filled)
        sifting = 8 + (new[_STOP] - new[_START]) // _SIFTS_PER_STEP
        new[_SIFT_AT] = steps + tuning.SIFTING_PATIENCE * sifting
    return NO_LINE, steps


@inline
def _make_child(
    data: SearchData, work: Descent, listed: Shortlist, lists: Lists, filled: int, at: int
) -> bool:
    """Make the load's child the next state, if the slack, the crew and the stations allow."""
    crew, state, child = data.crew, work.states[filled], work.states[filled + 1]
    kind, stations, left = lists.kinds[at], len(work.states) - filled - 2, 0
    value = listed.best_values[kind] - listed.wastes[lists.places[at]]
    too_dear = work.charges[filled, kind] - value > work.path[filled, _SLACK]
    if too_dear or not available(crew, state, kind):
        return False
    copy_into(child, state)
    for word in range(len(lists.tasks)):
        child[word] ^= lists.tasks[word, at]
        left |= child[word]
    employ(crew, child, kind)
    child[-1], work.path[filled + 1, _VALUE] = filled + 1, work.path[filled, _VALUE] - value
    return not (left and not stations) and total_owed(crew, child) <= (left != 0) * stations


@inner
def _dominated(
    data: SearchData, work: Descent, table: Table, child: Ints, entry: int, kind: int
) -> bool:
    if not (data.dominance.maximal_load or data.dominance.jackson):
        return False
    ancestors, ready = data.graph.ancestors[work.side], 0
    for task in work.ready[: list_tasks(child, ancestors.shape[1], work.ready)]:
        work.ready[ready] = task
        ready += not overlap(ancestors[task], child)
    size = list_tasks(table.loads[entry, TASKS:], ancestors.shape[1], table.members)
    load = dominance.Draft(kind, table.members, size, table.loads[entry, TIME], work.spare)
    skipped, reserved = work.ready[:ready], total_owed(data.crew, child)
    if data.dominance.maximal_load and dominance.extendable(data.test, load, skipped, reserved):
        return True
    return data.dominance.jackson and dominance.improvable(data, work.side, load, skipped)


@inline
def _enter(data: SearchData, work: Descent, listed: Shortlist, lists: Lists, filled: int) -> None:
    """Cut the state's list where the loads waste more than its slack."""
    level, own = Level(filled, len(work.states) - 2, FRONT, 0, False), work.path[filled]
    state, charges = work.states[filled], work.charges[filled]
    held = stations_value(data.crew, state, listed.best_values, level, work.roster, charges)
    slack, low, high = held - own[_VALUE], own[_START], own[_STOP]
    while low < high:
        middle = (low + high) // 2
        within = listed.ranks[lists.places[middle]] <= slack
        low, high = (middle + 1, high) if within else (low, middle)
    own[_SLACK], own[_CURSOR], own[_END], own[_STOP] = slack, own[_START], low, low
