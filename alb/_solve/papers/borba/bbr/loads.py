"""Branching: the loads of the next station that no dominance rule of 5.3.2 removes."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import CANNOT, Instance, Ints
from alb._solve.kernels.bits import add, copy_into, has, lowest_bit, remove, words_for
from alb._solve.kernels.jit import inline, inner
from alb._solve.kernels.memory import slot_of
from alb._solve.kernels.stop import stopped
from alb._solve.papers.borba.bbr.queues import LEVEL, PARENT, WORK, WORKER, Queues, push
from alb._solve.papers.borba.chains import Chains, chain_work, new_chains
from alb._solve.papers.borba.ranges import staffed
from alb._solve.papers.borba.shortest_times import (
    Shortest,
    count_worker,
    forget_workers,
    new_shortest,
    time_without,
)

#: How branching ends: with all loads seen, with a line in the last row, out of rows, or stopped.
DONE, FOUND, FULL, STOPPED = range(4)


class Brancher(NamedTuple):
    times: Ints
    stations: int
    distinct: bool
    chains: Chains
    #: LC_R2 is used where at most this many stations are left for each open task.
    fraction: float
    #: The most steps for one worker's loads, or 0 for all that it takes.
    steps: int
    shortest: Shortest
    #: The run's stop flag, and one for this cycle time alone.
    stop: Ints
    expired: Ints
    #: The state with the load so far, and the set of open tasks without open predecessors.
    state: Ints
    ready: Ints
    #: By task: its open predecessors. And the load's tasks, in rising order.
    waiting: Ints
    load: Ints


def new_brancher(instance: Instance, fraction: float, steps: int, stop: Ints) -> Brancher:
    tasks, distinct = instance.task_count, instance.workforce == "distinct"
    sizes = (1, words_for(tasks + distinct * instance.worker_count), words_for(tasks), tasks, tasks)
    return Brancher(
        instance.nominal,
        staffed(instance),
        distinct,
        new_chains(instance),
        float(fraction),
        steps,
        new_shortest(tasks),
        stop,
        *(np.zeros(size, np.int64) for size in sizes),
    )


class _Parent(NamedTuple):
    row: int
    cycle_time: int
    open_tasks: int
    work: int
    #: Whether any open task has a successor.
    has_arcs: bool


@inner
def branch(brancher: Brancher, queues: Queues, row: int, cycle_time: int) -> int:
    """Queue the children of a row. Doing so again adds only those that are not there yet."""
    copy_into(brancher.state, queues.states[row])
    parent = _examine(brancher, row, cycle_time)
    for worker in range(len(brancher.times)):
        if _is_free(brancher, worker):
            outcome = _enumerate(brancher, queues, parent, worker)
            if outcome != DONE:
                return outcome
    return DONE


@inline
def _is_free(brancher: Brancher, worker: int) -> bool:
    return not (brancher.distinct and has(brancher.state, len(brancher.load) + worker))


@inline
def _examine(brancher: Brancher, row: int, cycle_time: int) -> _Parent:
    waiting, (first, successors) = brancher.waiting, brancher.chains.graph
    forget_workers(brancher.shortest)
    for worker in range(len(brancher.times)):
        if _is_free(brancher, worker):
            count_worker(brancher.shortest, brancher.times[worker], cycle_time)
    for task in range(len(waiting)):
        waiting[task] = 0
        remove(brancher.ready, task)
    open_tasks = work = arcs = 0
    for task in range(len(waiting)):
        if not has(brancher.state, task):
            open_tasks += 1
            work += brancher.shortest.first[task]
            if not waiting[task]:
                add(brancher.ready, task)
            for arc in range(first[task], first[task + 1]):
                waiting[successors[arc]] += 1
                arcs += 1
    return _Parent(row, cycle_time, open_tasks, work, arcs > 0)


@inner
def _enumerate(brancher: Brancher, queues: Queues, parent: _Parent, worker: int) -> int:
    """Build a worker's loads by adding tasks in rising order."""
    times, shortest, load = brancher.times[worker], brancher.shortest.first, brancher.load
    level = queues.records[parent.row, LEVEL] + 1
    capacity = (brancher.stations - level) * parent.cycle_time
    room, work, size, task, steps, grown = parent.cycle_time, parent.work, 0, -1, 0, False
    while not (stopped(brancher.stop) or stopped(brancher.expired)):
        # LM1': the time that this station may still lose, by idling or by being slow at a task.
        loss = min(capacity, queues.ceilings[level]) - work + room
        task = _next_fitting(brancher, times, task + 1, room, loss)
        steps += 1
        if task >= 0 and (grown or not 0 < brancher.steps < steps):
            _take(brancher, task)
            load[size], size, grown = task, size + 1, True
            room, work = room - times[task], work - shortest[task]
            continue
        if grown and room <= loss and _next_fitting(brancher, times, 0, room, CANNOT) < 0:
            outcome = _close(brancher, queues, parent, worker, size, work)
            if outcome != DONE:
                return outcome
        if not size:
            return DONE
        task, size, grown = load[size - 1], size - 1, False
        _put_back(brancher, task)
        room, work = room + times[task], work + shortest[task]
    return STOPPED


@inline
def _next_fitting(brancher: Brancher, times: Ints, start: int, room: int, loss: int) -> int:
    """The first ready task from ``start`` on that fits, and loses little against its best time."""
    mask = -1 << (start & 63)
    for word in range(start >> 6, len(brancher.ready)):
        tasks, mask = brancher.ready[word] & mask, -1
        while tasks:
            task = 64 * word + lowest_bit(tasks)
            if times[task] <= room and times[task] - brancher.shortest.first[task] <= loss:
                return task
            tasks &= tasks - 1
    return -1


@inline
def _take(brancher: Brancher, task: int) -> None:
    first, successors = brancher.chains.graph
    add(brancher.state, task)
    remove(brancher.ready, task)
    for arc in range(first[task], first[task + 1]):
        brancher.waiting[successors[arc]] -= 1
        if not brancher.waiting[successors[arc]]:
            add(brancher.ready, successors[arc])


@inline
def _put_back(brancher: Brancher, task: int) -> None:
    first, successors = brancher.chains.graph
    remove(brancher.state, task)
    add(brancher.ready, task)
    for arc in range(first[task], first[task + 1]):
        brancher.waiting[successors[arc]] += 1
        remove(brancher.ready, successors[arc])


@inner
def _close(
    brancher: Brancher, queues: Queues, parent: _Parent, worker: int, size: int, work: int
) -> int:
    """Remember and queue the child with a load that is maximal for its worker."""
    row, level = queues.rows[0], queues.records[parent.row, LEVEL] + 1
    if row == len(queues.states):
        return FULL
    state, record = queues.states[row], queues.records[row]
    stations, open_tasks = brancher.stations - level, parent.open_tasks - size
    copy_into(state, brancher.state)
    if brancher.distinct:
        add(state, len(brancher.load) + worker)
        work = _work_without(brancher, worker)
    most = min(stations * parent.cycle_time, queues.ceilings[level], CANNOT - 1)
    if work > most or (open_tasks and not stations):
        return DONE
    # Where loads are left unseen, a rule might remove a load for one of those.
    exhaustive = not brancher.steps
    if exhaustive and parent.has_arcs and _can_wait(brancher, size):
        return DONE
    slot = slot_of(queues.slots, queues.states, state)
    if queues.slots[slot] and queues.records[queues.slots[slot] - 1, LEVEL] <= level:
        return DONE
    if exhaustive and not brancher.distinct:
        worker = _best_robot(brancher, size, parent.cycle_time)
        if worker < 0:
            return DONE
    if 0 < stations <= brancher.fraction * open_tasks:
        work = max(work, chain_work(brancher.chains, state, stations))
    record[PARENT], record[WORKER], record[LEVEL], record[WORK] = parent.row, worker, level, work
    queues.slots[slot] = queues.rows[0] = row + 1
    if not open_tasks:
        return FOUND
    if work <= most:
        push(queues, row)
    return DONE


@inline
def _work_without(brancher: Brancher, worker: int) -> int:
    """The least work left for the other free workers."""
    work, times = 0, brancher.times[worker]
    for task in range(len(times)):
        work += 0 if has(brancher.state, task) else time_without(brancher.shortest, times, task)
    return work


@inline
def _can_wait(brancher: Brancher, size: int) -> bool:
    """Late acceptance: a load of tasks without successors could as well end the line."""
    first, arcs = brancher.chains.graph.first, 0
    for index in range(size):
        arcs += first[brancher.load[index] + 1] - first[brancher.load[index]]
    return arcs == 0


@inline
def _best_robot(brancher: Brancher, size: int, cycle_time: int) -> int:
    """The robot that does the load fastest, or -1 if some robot could add a task to it."""
    best, most_room = -1, -1
    for robot in range(len(brancher.times)):
        times, room = brancher.times[robot], cycle_time
        for index in range(size):
            room -= times[brancher.load[index]]
        if room >= 0 and _next_fitting(brancher, times, 0, room, CANNOT) >= 0:
            return -1
        if room > most_room:
            best, most_room = robot, room
    return best
