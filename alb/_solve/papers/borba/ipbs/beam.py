"""The probabilistic beam search for one cycle time (Algorithm 1)."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import CANNOT, Instance, Ints
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.kernels.stop import stopped
from alb._solve.papers.adjacency import Adjacency, adjacency_of
from alb._solve.papers.borba.ipbs.continuity import (
    Reduction,
    new_reduction,
    set_cycle_time,
    work_left,
)
from alb._solve.papers.borba.shortest_times import (
    Shortest,
    count_worker,
    forget_workers,
    new_shortest,
    time_without,
)
from alb._solve.tasks.node import MOST_WORKERS

_OPEN = -1


class Beam(NamedTuple):
    """A partial solution is a row of places: each task's station, then each worker's."""

    graph: Adjacency
    times: Ints
    shortest: Shortest
    reduction: Reduction
    #: MaxPW⁻ by task, and a random code for each place, whose sums tell partial solutions apart.
    priorities: Ints
    codes: Ints
    #: The partial solutions of even and of odd levels. For the level being filled: each one's
    #: work left and its code, and the pair (how many there are, which has most work left).
    places: Ints
    works: Ints
    keys: Ints
    filled: Ints
    #: By task, for the solution being extended: its open predecessors.
    waiting: Ints
    #: Lists of tasks: those without open predecessors, those still to draw from, those drawn.
    ready: Ints
    urn: Ints
    load: Ints


def new_beam(instance: Instance, width: int, backward: bool) -> Beam:
    tasks, places = instance.task_count, instance.task_count + instance.worker_count
    return Beam(
        adjacency_of(instance.arcs[:, ::-1] if backward else instance.arcs, tasks),
        instance.nominal,
        new_shortest(tasks),
        new_reduction(instance),
        np.maximum(instance.heads if backward else instance.tails, 1),
        np.random.default_rng(0).integers(2**62, size=places),
        np.empty((2, width, places), np.int64),
        *(np.zeros(size, np.int64) for size in (width, width, 2, *[tasks] * 4)),
    )


@kernel
def search(
    beam: Beam, cycle_time: int, stations: int, factor: int, seed: int, found: Ints, stop: Ints
) -> bool:
    """Look for a line, and write its places to ``found``. A worker left idle has the place -1."""
    np.random.seed(seed)
    set_cycle_time(beam.reduction, cycle_time)
    for place in range(len(found)):
        beam.places[0, 0, place] = _OPEN
    beam.filled[0] = 1
    for station in range(stations):
        parents, beam.filled[0] = beam.filled[0], 0
        for index in range(parents):
            if stopped(stop):
                return False
            parent = beam.places[station & 1, index]
            if _extend(beam, parent, station, stations, cycle_time, factor, found):
                return True
    return False


@inner
def _extend(
    beam: Beam, parent: Ints, station: int, stations: int, cycle_time: int, factor: int, child: Ints
) -> bool:
    """Draw ``factor`` loads for each free worker, and say whether the last ``child`` is a line."""
    workers, tasks = beam.times.shape
    capacity = min((stations - station - 1) * cycle_time, CANNOT - 1)
    left, ready, parent_key = _examine(beam, parent, cycle_time)
    for worker in range(workers):
        if parent[tasks + worker] != _OPEN:
            continue
        all_work, key, times = 0, 0, beam.times[worker]
        for task in range(tasks):
            all_work += time_without(beam.shortest, times, task) if parent[task] == _OPEN else 0
        for _ in range(factor):
            size, last_key = _draw_load(beam, worker, ready, cycle_time), key
            work, key = all_work, parent_key ^ beam.codes[tasks + worker]
            for drawn in range(size):
                work -= time_without(beam.shortest, times, beam.load[drawn])
                key ^= beam.codes[beam.load[drawn]]
            # MinRLB is the work left, since the number of workers left is the same for all.
            wanted = size and key != last_key and _is_wanted(beam, work, key, capacity)
            if size < left and not wanted:
                continue
            copy_into(child, parent)
            child[tasks + worker] = station
            for drawn in range(size):
                child[beam.load[drawn]] = station
            if size == left:
                return True
            if workers <= MOST_WORKERS:
                work = work_left(beam.reduction, child)
            if _is_wanted(beam, work, key, capacity):
                copy_into(beam.places[~station & 1, _make_room(beam, work, key)], child)
    return False


@inline
def _examine(beam: Beam, parent: Ints, cycle_time: int) -> tuple[int, int, int]:
    """Set the arrays by task. Return how many tasks are open, how many ready, and the code."""
    (workers, tasks), (first, successors) = beam.times.shape, beam.graph
    left = ready = key = 0
    for task in range(tasks):
        beam.waiting[task] = 0
    for place in range(len(parent)):
        key ^= beam.codes[place] if parent[place] != _OPEN else 0
    for task in range(tasks):
        if parent[task] == _OPEN:
            left += 1
            for arc in range(first[task], first[task + 1]):
                beam.waiting[successors[arc]] += 1
    for task in range(tasks):
        if parent[task] == _OPEN and not beam.waiting[task]:
            beam.ready[ready] = task
            ready += 1
    forget_workers(beam.shortest)
    for worker in range(workers):
        if parent[tasks + worker] == _OPEN:
            count_worker(beam.shortest, beam.times[worker], cycle_time)
    return left, ready, key


@inline
def _draw_load(beam: Beam, worker: int, ready: int, room: int) -> int:
    """Fill a station with tasks drawn in proportion to their priorities, and count them."""
    times, urn, (first, successors) = beam.times[worker], beam.urn, beam.graph
    for index in range(ready):
        urn[index] = beam.ready[index]
    size = 0
    while True:
        fitting = total = 0
        for index in range(ready):
            task = urn[fitting] = urn[index]
            fitting += times[task] <= room
            total += beam.priorities[task] if times[task] <= room else 0
        if not fitting:
            break
        ticket, drawn = int(np.random.random() * total), 0
        ready = fitting - 1
        while drawn < ready and ticket >= beam.priorities[urn[drawn]]:
            ticket -= beam.priorities[urn[drawn]]
            drawn += 1
        task = beam.load[size] = urn[drawn]
        urn[drawn] = urn[ready]
        size += 1
        room -= times[task]
        for arc in range(first[task], first[task + 1]):
            beam.waiting[successors[arc]] -= 1
            if not beam.waiting[successors[arc]]:
                urn[ready] = successors[arc]
                ready += 1
    for index in range(size):
        for arc in range(first[beam.load[index]], first[beam.load[index] + 1]):
            beam.waiting[successors[arc]] += 1
    return size


@inline
def _is_wanted(beam: Beam, work: int, key: int, capacity: int) -> bool:
    """Whether a partial solution can be completed, is among the best of its level, and is new."""
    size, worst = beam.filled[0], beam.filled[1]
    if work > capacity or (size == len(beam.works) and work >= beam.works[worst]):
        return False
    copies = 0
    for index in range(size):
        copies += beam.keys[index] == key
    return not copies


@inline
def _make_room(beam: Beam, work: int, key: int) -> int:
    """The row for a partial solution: a free one, or the worst one's."""
    size = beam.filled[0]
    slot = beam.filled[1] if size == len(beam.works) else size
    beam.works[slot], beam.keys[slot] = work, key
    size, worst = max(size, slot + 1), slot
    for index in range(size):
        if beam.works[index] > beam.works[worst]:
            worst = index
    beam.filled[0], beam.filled[1] = size, worst
    return int(slot)
