"""The step of the programme: from the sets of k tasks that can be done first to those of k + 1."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.relaxed_workers import FULL, RelaxedWorkers
from alb._solve.kernels.bits import add, copy_into, equal, remove
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.memory import Slots, slot_of
from alb._solve.kernels.simd import SIMD_32, Rows32, larger, largest, load, plus, spread, store
from alb._solve.kernels.stop import stopped
from alb._solve.questions.graph import FRONT, Graph, list_tasks

#: The columns of ``Layer.labels``: the open station, counted from 0; the most room that any worker
#: has there; the work not done; and its weight in the guide.
STATION, ROOM, WORK_LEFT, WEIGHT_LEFT = range(4)


class Layer(NamedTuple):
    done: Ints
    ready: Ints
    labels: Ints
    #: By worker.
    rooms: Rows32


def new_layer(size: int, words: int, workers: int) -> Layer:
    done, ready, labels = (np.empty((size, width), np.int64) for width in (words, words, 4))
    return Layer(done, ready, labels, np.empty((size, workers), np.int32))


@lean_kernel
def advance(
    workers: RelaxedWorkers,
    weights: Ints,
    graph: Graph,
    side: int,
    layer: Layer,
    nodes: Ints,
    children: Layer,
    count: int,
    slots: Slots,
    scratch: Ints,
    stop: Ints,
) -> tuple[int, int, int]:
    """Add each ready task to each of the ``nodes``, for as long as the children have room.

    Loads are maximal: a station is opened only when no task fits the open one.
    Return the number of nodes finished, the new count of children, and the tasks tried.
    """
    size, stations = len(workers.work), len(workers.uncertain)
    ready, latest_child = scratch[0], scratch[1]
    finished = tried = 0
    may_open = False
    while finished < len(nodes) and count + size < len(children.done) and not stopped(stop):
        node, fitted = nodes[finished], False
        choices = list_tasks(layer.ready[node], layer.ready.shape[1], ready)
        tried += choices
        for choice in range(choices):  # in order of precedence, which keeps the layers sorted
            task = ready[choice if side == FRONT else choices - 1 - choice]
            # The child is drafted in the first free row, and stays there if it is new.
            station = layer.labels[node, STATION]
            cost = task + size * workers.uncertain[station]
            room = _pay(layer.rooms, node, workers.costs, cost, children.rooms, count)
            fitted |= room != FULL
            while room == FULL and may_open and station < workers.latest[task]:
                station += 1
                cost = task + size * workers.uncertain[station]
                room = _pay(workers.capacities, 0, workers.costs, cost, children.rooms, count)
            work_left = layer.labels[node, WORK_LEFT] - workers.work[task]
            supply = (stations - 1 - station) * workers.capacity + room
            if room == FULL or station > workers.latest[task] or work_left > supply:
                continue
            done = children.done[count]
            copy_into(done, layer.done[node])
            add(done, task)
            # Neighbours tend to have neighbouring children, which saves most look-ups.
            child = latest_child[task] + 1
            if child >= count or not equal(children.done[child], done):
                child = _row_for(slots, children.done, count)
            latest_child[task] = child
            if child == count:
                children.labels[count, STATION], children.labels[count, ROOM] = station, room
                children.labels[count, WORK_LEFT] = work_left
                children.labels[count, WEIGHT_LEFT] = (
                    layer.labels[node, WEIGHT_LEFT] - weights[task]
                )
                copy_into(children.ready[count], layer.ready[node])
                _release(graph, side, task, done, children.ready[count])
                count += 1
            else:
                _merge(children, child, children.rooms, count, station, room)
        if may_open or fitted:
            finished, may_open = finished + 1, False
        else:
            may_open = True
    return finished, count, tried


@lean_kernel
def absorb(layer: Layer, count: int, slots: Slots, other: Layer, others: int) -> int:
    """Add another thread's sets to a layer that has room for them, and return its new count."""
    for row in range(others):
        copy_into(layer.done[count], other.done[row])
        known = _row_for(slots, layer.done, count)
        if known == count:
            copy_into(layer.ready[count], other.ready[row])
            copy_into(layer.labels[count], other.labels[row])
            layer.labels[count, STATION] += 1  # so that the merge takes the other's rooms
            count += 1
        _merge(layer, known, other.rooms, row, other.labels[row, STATION], other.labels[row, ROOM])
    return count


@inline
def _row_for(slots: Slots, sets: Ints, draft: int) -> int:
    """The row that holds the same set as the draft. If there is none, the draft becomes it."""
    slot = slot_of(slots, sets, sets[draft])
    if not slots[slot]:
        slots[slot] = draft + 1
    return slots[slot] - 1


@inline
def _pay(rooms: Rows32, row: int, costs: Rows32, cost: int, result: Rows32, draft: int) -> int:
    """Take a task's times from a row of rooms, and return the most room that is left."""
    most = full = spread(FULL)
    for worker in range(0, rooms.shape[1], SIMD_32):
        left = larger(plus(load(rooms, row, worker), load(costs, cost, worker)), full)
        store(result, draft, worker, left)
        most = larger(most, left)
    return largest(most)


@inline
def _merge(layer: Layer, node: int, rooms: Rows32, row: int, station: int, room: int) -> None:
    """Fewer stations win. On as many, each worker keeps its larger room."""
    label = layer.labels[node]
    if station < label[STATION]:
        label[STATION], label[ROOM] = station, room
        for worker in range(0, rooms.shape[1], SIMD_32):
            store(layer.rooms, node, worker, load(rooms, row, worker))
    elif station == label[STATION]:
        label[ROOM] = max(label[ROOM], room)
        for worker in range(0, rooms.shape[1], SIMD_32):
            known = load(layer.rooms, node, worker)
            store(layer.rooms, node, worker, larger(known, load(rooms, row, worker)))


@inline
def _release(graph: Graph, side: int, task: int, done: Ints, ready: Ints) -> None:
    remove(ready, task)
    for arc in range(graph.start[1 - side, task], graph.start[1 - side, task + 1]):
        follower, word = graph.before[1 - side, arc], 0
        while word < len(done) and not graph.ancestors[side, follower, word] & ~done[word]:
            word += 1
        if word == len(done):
            add(ready, follower)
