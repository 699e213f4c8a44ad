"""The local search of 4.3.2. A move succeeds if it leaves fewer stations at the cycle time."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, from_arrays
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.kernels.stop import stopped
from alb._solve.papers.adjacency import Adjacency, adjacency_of


class _Line(NamedTuple):
    """Each worker has a station. Those from ``stations`` on stay empty: they hold the reserve."""

    forward: Adjacency
    backward: Adjacency
    times: Ints
    stations: int
    station_of: Ints
    worker_at: Ints
    loads: Ints


def improve(instance: Instance, station_of: Ints, worker_at: Ints, stop: Ints) -> Balance:
    """Apply moves until none succeeds. ``worker_at`` lists all workers, the idle ones last."""
    graphs = (
        adjacency_of(arcs, len(station_of)) for arcs in (instance.arcs, instance.arcs[:, ::-1])
    )
    loads = np.zeros_like(worker_at)
    np.add.at(loads, station_of, instance.nominal[worker_at[station_of], range(len(station_of))])
    stations = min(instance.stations, len(worker_at))
    forward, backward = graphs
    line = _Line(
        forward, backward, instance.nominal, stations, station_of.copy(), worker_at.copy(), loads
    )
    _descend(line, stop)
    return from_arrays(line.station_of, line.worker_at)


@kernel
def _descend(line: _Line, stop: Ints) -> None:
    improved = True
    while improved and not stopped(stop):
        cycle_time = 0
        for load in line.loads:
            cycle_time = max(cycle_time, load)
        improved = False
        for move in (_SHIFT, _SWAP, _TWO_SHIFTS):
            improved = improved or _move_tasks(line, cycle_time, move, stop)
        improved = improved or _swap_workers(line, cycle_time)


_SHIFT, _SWAP, _TWO_SHIFTS = range(3)


@inner
def _move_tasks(line: _Line, cycle_time: int, move: int, stop: Ints) -> bool:
    """Each move begins by shifting a task away from a critical station."""
    before = _criticality(line, cycle_time)
    for task in range(len(line.station_of)):
        source = line.station_of[task]
        if line.loads[source] < cycle_time or stopped(stop):
            continue
        earliest, latest = _window(line, task)
        for target in range(earliest, latest + 1):
            if target == source:
                continue
            _shift(line, task, target)
            if move == _SHIFT:
                if _criticality(line, cycle_time) < before:
                    return True
            elif _shift_onward(line, target, source if move == _SWAP else -1, cycle_time, before):
                return True
            _shift(line, task, source)
    return False


@inner
def _shift_onward(line: _Line, source: int, only: int, cycle_time: int, before: int) -> bool:
    """Complete a move by shifting a task from ``source``: to ``only``, or if -1 anywhere."""
    for task in range(len(line.station_of)):
        if line.station_of[task] != source:
            continue
        earliest, latest = _window(line, task)
        for target in range(earliest, latest + 1):
            if only in (-1, target):
                _shift(line, task, target)
                if _criticality(line, cycle_time) < before:
                    return True
                _shift(line, task, source)
    return False


@inner
def _swap_workers(line: _Line, cycle_time: int) -> bool:
    before = _criticality(line, cycle_time)
    for critical in range(line.stations):
        if line.loads[critical] == cycle_time:
            for other in range(len(line.worker_at)):
                _exchange(line, critical, other)
                if _criticality(line, cycle_time) < before:
                    return True
                _exchange(line, critical, other)
    return False


@inner
def _exchange(line: _Line, one: int, other: int) -> None:
    line.worker_at[one], line.worker_at[other] = line.worker_at[other], line.worker_at[one]
    line.loads[one] = line.loads[other] = 0
    for task in range(len(line.station_of)):
        station = line.station_of[task]
        if station in (one, other):
            line.loads[station] += line.times[line.worker_at[station], task]


@inline
def _shift(line: _Line, task: int, target: int) -> None:
    source, line.station_of[task] = line.station_of[task], target
    line.loads[source] -= line.times[line.worker_at[source], task]
    line.loads[target] += line.times[line.worker_at[target], task]


@inline
def _window(line: _Line, task: int) -> tuple[int, int]:
    earliest, latest = 0, line.stations - 1
    for arc in range(line.backward.first[task], line.backward.first[task + 1]):
        earliest = max(earliest, line.station_of[line.backward.tasks[arc]])
    for arc in range(line.forward.first[task], line.forward.first[task + 1]):
        latest = min(latest, line.station_of[line.forward.tasks[arc]])
    return earliest, latest


@inline
def _criticality(line: _Line, cycle_time: int) -> int:
    """The number of critical stations. One that is overloaded outweighs them all."""
    count = 0
    for station in range(line.stations):
        if line.loads[station] >= cycle_time:
            count += 1 if line.loads[station] == cycle_time else line.stations
    return count
