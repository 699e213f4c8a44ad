"""One level of the breadth-first search. A partial solution is the set of its tasks."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve.kernels.bits import add, copy_into, has, overlap, remove
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.kernels.memory import Slots, slot_of
from alb._solve.kernels.stop import stopped
from alb._solve.papers.worst_case import SlowTasks, delay_with, insert_ranked, remove_ranked


class Tasks(NamedTuple):
    nominal: Ints
    deviation: Ints
    #: By task, as sets.
    predecessors: Ints
    apart: Ints
    slow: SlowTasks
    cycle_time: int


class Level(NamedTuple):
    """Partial solutions, each with the index of its parent in the level before."""

    sets: Ints
    parents: Ints


class _Station(NamedTuple):
    #: Sets: the tasks of all stations so far, and those of this one.
    done: Ints
    held: Ints
    ranked: Ints


#: Counts: the distinct children stored, and the partial solutions as the paper generates them.
STORED, GENERATED = range(2)


@kernel
def extend(
    tasks: Tasks, sets: Ints, children: Level, slots: Slots, counts: Ints, stop: Ints
) -> bool:
    """Give each partial solution one more station in every way, and say whether all were seen.

    They were not if it is stopped, or ``children`` fills up. ``slots`` is an empty hash table.
    """
    task_count, words = tasks.predecessors.shape
    station = _Station(
        np.zeros(words, np.int64), np.zeros(words, np.int64), np.zeros(task_count, np.int64)
    )
    stack = np.zeros(task_count, np.int64)
    for parent in range(len(sets)):
        copy_into(station.done, sets[parent])
        if not _enumerate_loads(tasks, station, stack, parent, children, slots, counts, stop):
            return False
    return True


@inner
def _enumerate_loads(
    tasks: Tasks,
    station: _Station,
    stack: Ints,
    parent: int,
    children: Level,
    slots: Slots,
    counts: Ints,
    stop: Ints,
) -> bool:
    """Add tasks in rising order, and keep the loads to which no task can be added (Jackson)."""
    task_count = len(stack)
    size = work = start = 0
    just_added = False
    while counts[STORED] < len(children.sets) and not stopped(stop):
        task = _candidate(tasks, station, size, work, start, task_count)
        if task < task_count:
            add(station.done, task)
            add(station.held, task)
            insert_ranked(station.ranked, size, tasks.deviation[task])
            stack[size] = task
            size, work, just_added = size + 1, work + tasks.nominal[task], True
        elif size:
            counts[GENERATED] += just_added
            if just_added and _candidate(tasks, station, size, work, 0, start) == start:
                counts[STORED] = _store(children, counts[STORED], slots, station.done, parent)
            task = stack[size - 1]
            remove(station.done, task)
            remove(station.held, task)
            remove_ranked(station.ranked, size, tasks.deviation[task])
            size, work, just_added = size - 1, work - tasks.nominal[task], False
        else:
            return True
        start = task + 1
    return False


@inline
def _candidate(tasks: Tasks, station: _Station, size: int, work: int, start: int, end: int) -> int:
    """The first task from ``start`` that may join the station, or else ``end``."""
    for task in range(start, end):
        idle = tasks.cycle_time - work - tasks.nominal[task]
        if (
            idle >= 0
            and not has(station.done, task)
            and _includes(station.done, tasks.predecessors[task])
            and not overlap(station.held, tasks.apart[task])
            and delay_with(tasks.slow, station.ranked, size, tasks.deviation[task]) <= idle
        ):
            return task
    return end


@inline
def _includes(words: Ints, others: Ints) -> bool:
    missing = 0
    for index in range(len(words)):
        missing |= others[index] & ~words[index]
    return missing == 0


@inner
def _store(children: Level, count: int, slots: Slots, done: Ints, parent: int) -> int:
    """Add a set unless it is there, and return the number of sets."""
    slot = slot_of(slots, children.sets, done)
    if slots[slot]:
        return count
    slots[slot] = count + 1
    copy_into(children.sets[count], done)
    children.parents[count] = parent
    return count + 1


@kernel
def mark_undominated(sets: Ints, kept: Bools, stop: Ints) -> bool:
    """Mark the sets that no other includes (Proposition 1), and say whether all were seen.

    The largest must come first. ``holders`` has, for each task, the kept sets with that task: so
    64 are compared at a time.
    """
    holders = np.zeros((len(sets) // 64 + 1, 64 * sets.shape[1]), np.int64)
    members = np.zeros(holders.shape[1], np.int64)
    count = 0
    for index in range(len(sets)):
        if stopped(stop):
            return False
        size = 0
        for task in range(len(members) - 1, -1, -1):  # the latest tasks tell sets apart soonest
            members[size] = task
            size += has(sets[index], task)
        kept[index] = not _is_included(holders, count // 64 + 1, members, size)
        if kept[index]:
            for place in range(size):
                holders[count >> 6, members[place]] |= 1 << (count & 63)
            count += 1
    return True


@inner
def _is_included(holders: Ints, blocks: int, members: Ints, size: int) -> bool:
    for block in range(blocks):
        supersets, place = -1, 0
        while supersets and place < size:
            supersets &= holders[block, members[place]]
            place += 1
        if supersets:
            return True
    return False
