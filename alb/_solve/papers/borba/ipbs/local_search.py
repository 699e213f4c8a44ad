"""The local search of 4.3.2. A move succeeds if it leaves fewer stations at the cycle time."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, from_arrays
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.kernels.stop import stopped
from alb._solve.papers.borba.chains import Graph, graph_of


class _Plan(NamedTuple):
    """Each worker has a station. Those from ``stations`` on stay empty: they hold the reserve."""

    forward: Graph
    backward: Graph
    times: Ints
    stations: int
    station_of: Ints
    worker_at: Ints
    loads: Ints


def improve(instance: Instance, station_of: Ints, worker_at: Ints, stop: Ints) -> Balance:
    """Apply moves until none succeeds. ``worker_at`` lists all workers, the idle ones last."""
    graphs = (graph_of(arcs, len(station_of)) for arcs in (instance.arcs, instance.arcs[:, ::-1]))
    loads = np.zeros_like(worker_at)
    np.add.at(loads, station_of, instance.nominal[worker_at[station_of], range(len(station_of))])
    stations = min(instance.stations, len(worker_at))
    forward, backward = graphs
    plan = _Plan(
        forward, backward, instance.nominal, stations, station_of.copy(), worker_at.copy(), loads
    )
    _descend(plan, stop)
    return from_arrays(plan.station_of, plan.worker_at)


@kernel
def _descend(plan: _Plan, stop: Ints) -> None:
    improved = True
    while improved and not stopped(stop):
        cycle_time = 0
        for load in plan.loads:
            cycle_time = max(cycle_time, load)
        improved = False
        for move in (_SHIFT, _SWAP, _TWO_SHIFTS):
            improved = improved or _move_tasks(plan, cycle_time, move, stop)
        improved = improved or _swap_workers(plan, cycle_time)


_SHIFT, _SWAP, _TWO_SHIFTS = range(3)


@inner
def _move_tasks(plan: _Plan, cycle_time: int, move: int, stop: Ints) -> bool:
    """Each move begins by shifting a task away from a critical station."""
    before = _criticality(plan, cycle_time)
    for task in range(len(plan.station_of)):
        source = plan.station_of[task]
        if plan.loads[source] < cycle_time or stopped(stop):
            continue
        earliest, latest = _window(plan, task)
        for target in range(earliest, latest + 1):
            if target == source:
                continue
            _shift(plan, task, target)
            if move == _SHIFT:
                if _criticality(plan, cycle_time) < before:
                    return True
            elif _shift_onward(plan, target, source if move == _SWAP else -1, cycle_time, before):
                return True
            _shift(plan, task, source)
    return False


@inner
def _shift_onward(plan: _Plan, source: int, only: int, cycle_time: int, before: int) -> bool:
    """Complete a move by shifting a task from ``source``: to ``only``, or if -1 anywhere."""
    for task in range(len(plan.station_of)):
        if plan.station_of[task] != source:
            continue
        earliest, latest = _window(plan, task)
        for target in range(earliest, latest + 1):
            if only in (-1, target):
                _shift(plan, task, target)
                if _criticality(plan, cycle_time) < before:
                    return True
                _shift(plan, task, source)
    return False


@inner
def _swap_workers(plan: _Plan, cycle_time: int) -> bool:
    before = _criticality(plan, cycle_time)
    for critical in range(plan.stations):
        if plan.loads[critical] == cycle_time:
            for other in range(len(plan.worker_at)):
                _exchange(plan, critical, other)
                if _criticality(plan, cycle_time) < before:
                    return True
                _exchange(plan, critical, other)
    return False


@inner
def _exchange(plan: _Plan, one: int, other: int) -> None:
    plan.worker_at[one], plan.worker_at[other] = plan.worker_at[other], plan.worker_at[one]
    plan.loads[one] = plan.loads[other] = 0
    for task in range(len(plan.station_of)):
        station = plan.station_of[task]
        if station in (one, other):
            plan.loads[station] += plan.times[plan.worker_at[station], task]


@inline
def _shift(plan: _Plan, task: int, target: int) -> None:
    source, plan.station_of[task] = plan.station_of[task], target
    plan.loads[source] -= plan.times[plan.worker_at[source], task]
    plan.loads[target] += plan.times[plan.worker_at[target], task]


@inline
def _window(plan: _Plan, task: int) -> tuple[int, int]:
    earliest, latest = 0, plan.stations - 1
    for arc in range(plan.backward.first[task], plan.backward.first[task + 1]):
        earliest = max(earliest, plan.station_of[plan.backward.successors[arc]])
    for arc in range(plan.forward.first[task], plan.forward.first[task + 1]):
        latest = min(latest, plan.station_of[plan.forward.successors[arc]])
    return earliest, latest


@inline
def _criticality(plan: _Plan, cycle_time: int) -> int:
    """The number of critical stations. One that is overloaded outweighs them all."""
    count = 0
    for station in range(plan.stations):
        if plan.loads[station] >= cycle_time:
            count += 1 if plan.loads[station] == cycle_time else plan.stations
    return count
