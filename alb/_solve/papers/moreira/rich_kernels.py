"""Filling stations by a priority rule, and trying where a worker fits best."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.kernels.stop import stopped
from alb._solve.papers.adjacency import Adjacency
from alb._solve.papers.worst_case import SlowTasks, delay_with, insert_ranked

#: The row of the regular worker, who gets every station that is nobody else's.
REGULAR = 0


class Tasks(NamedTuple):
    #: By worker and task.
    nominal: Ints
    deviation: Ints
    successors: Adjacency
    apart: Adjacency
    slow: SlowTasks
    cycle_time: int


class LineArrays(NamedTuple):
    """A line. Each array has an entry for each task, which is enough for the stations too."""

    station_of: Ints
    worker_at: Ints
    load_at: Ints


class _Scratch(NamedTuple):
    #: By task: its predecessors not yet placed, and the last station with a task it must avoid.
    waiting: Ints
    barred_from: Ints
    ready: Ints
    ranked: Ints


@kernel
def insert_best(
    tasks: Tasks,
    ranks: Ints,
    line: LineArrays,
    workers: Ints,
    first: int,
    last: int,
    end: int,
    spare: int,
    stop: Ints,
) -> tuple[LineArrays, int, int]:
    """Try each worker at each station from ``first`` to ``last``, and redo those up to ``end``.

    The worker leaves at least ``spare`` of these stations' tasks to others. Returns the line with
    the fewest stations, then the smoothest, and its new worker and station, or -1 for both.
    """
    size = len(line.station_of)
    work = np.zeros((10, size), np.int64)
    best, trial = LineArrays(work[0], work[1], work[2]), LineArrays(work[3], work[4], work[5])
    scratch = _Scratch(work[6], work[7], work[8], work[9])
    best_worker = best_station = -1
    best_count, best_roughness = size + 1, 0.0
    for index in range(len(workers)):
        for station in range(first, last + 1):
            if stopped(stop):
                break
            count = _rebuild(
                tasks, ranks, line, trial, scratch, workers[index], station, end, spare
            )
            if 0 < count <= best_count:
                roughness = _smoothness_index(trial.load_at, count)
                if count < best_count or roughness < best_roughness:
                    best, trial = trial, best
                    best_worker, best_station = workers[index], station
                    best_count, best_roughness = count, roughness
    return best, best_worker, best_station


@inner
def _rebuild(
    tasks: Tasks,
    ranks: Ints,
    line: LineArrays,
    trial: LineArrays,
    scratch: _Scratch,
    worker: int,
    start: int,
    end: int,
    spare: int,
) -> int:
    """The paper's genSol. Returns the number of stations, or 0 if the worker gets no task."""
    copy_into(trial.station_of, line.station_of)
    copy_into(trial.worker_at, line.worker_at)
    copy_into(trial.load_at, line.load_at)
    left, ready = _release(tasks, line.station_of, scratch, start, end)
    station = start
    while left:
        placed, ready = _fill(tasks, ranks, trial, scratch, worker, station, ready, left - spare)
        if not placed:
            return 0
        left, station, worker, spare = left - placed, station + 1, REGULAR, 0
    count, shift = station, station - end
    for task in range(len(line.station_of)):
        old = line.station_of[task]
        if old >= end:
            trial.station_of[task] = old + shift
            trial.worker_at[old + shift] = line.worker_at[old]
            trial.load_at[old + shift] = line.load_at[old]
            count = max(count, old + shift + 1)
    return count


@inline
def _release(
    tasks: Tasks, station_of: Ints, scratch: _Scratch, start: int, end: int
) -> tuple[int, int]:
    """Take the tasks off some stations. Returns their number, and how many of them are ready."""
    successors, released, ready = tasks.successors, 0, 0
    for task in range(len(station_of)):
        scratch.waiting[task] = station_of[task] >= end  # so that these never become ready
        scratch.barred_from[task] = -1
    for task in range(len(station_of)):
        if start <= station_of[task] < end:
            released += 1
            for arc in range(successors.first[task], successors.first[task + 1]):
                scratch.waiting[successors.tasks[arc]] += 1
    for task in range(len(station_of)):
        if station_of[task] >= start and not scratch.waiting[task]:
            scratch.ready[ready] = task
            ready += 1
    return released, ready


@inline
def _fill(
    tasks: Tasks,
    ranks: Ints,
    trial: LineArrays,
    scratch: _Scratch,
    worker: int,
    station: int,
    ready: int,
    most: int,
) -> tuple[int, int]:
    """Give a station the best ready task while one fits (61). Returns its size, and ``ready``."""
    size = work = 0
    while size < most:
        best, best_rank, best_load = -1, len(ranks), 0
        for place in range(ready):
            task = scratch.ready[place]
            if ranks[task] < best_rank and scratch.barred_from[task] != station:
                deviation = tasks.deviation[worker, task]
                load = work + tasks.nominal[worker, task]
                load += delay_with(tasks.slow, scratch.ranked, size, deviation)
                if load <= tasks.cycle_time:
                    best, best_rank, best_load = place, ranks[task], load
        if best < 0:
            break
        task = scratch.ready[best]
        scratch.ready[best] = scratch.ready[ready - 1]
        ready = _place(tasks, scratch, task, station, ready - 1)
        insert_ranked(scratch.ranked, size, tasks.deviation[worker, task])
        size, work = size + 1, work + tasks.nominal[worker, task]
        trial.station_of[task] = station
        trial.worker_at[station], trial.load_at[station] = worker, best_load
    return size, ready


@inline
def _place(tasks: Tasks, scratch: _Scratch, task: int, station: int, ready: int) -> int:
    for pair in range(tasks.apart.first[task], tasks.apart.first[task + 1]):
        scratch.barred_from[tasks.apart.tasks[pair]] = station
    for arc in range(tasks.successors.first[task], tasks.successors.first[task + 1]):
        successor = tasks.successors.tasks[arc]
        scratch.waiting[successor] -= 1
        if not scratch.waiting[successor]:
            scratch.ready[ready] = successor
            ready += 1
    return ready


@inline
def _smoothness_index(loads: Ints, count: int) -> float:
    """The square of Scholl's index, which is 0 if all loads equal the largest."""
    largest, index = 0, 0.0
    for station in range(count):
        largest = max(largest, loads[station])
    for station in range(count):
        index += float(largest - loads[station]) ** 2
    return index
