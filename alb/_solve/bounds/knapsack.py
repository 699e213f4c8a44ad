"""The highest value that one station's load can have, at given duals."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import add, copy_into, overlap, remove, words_for
from alb._solve.kernels.jit import inline, inner
from alb._solve.kernels.simd import SIMD_32, Rows32, larger, load, plus, spread, store
from alb._solve.questions.graph import BACK, FRONT
from alb._solve.rules.load_test import LoadTest, load_of, spare_words

#: The duals of all tasks add up to at most this, so that any value fits 32 bits.
DUAL_TOTAL = 1 << 30

_MOST_CELLS = 1 << 22


class Knapsack(NamedTuple):
    """Items, and what the items from each position on can yield in the room that is left."""

    tasks: Ints
    times: Ints
    values: Ints
    #: The position to go on from if an item is left out. The items up to there depend on it.
    skips: Ints
    #: By position and room, after one block of negative rooms.
    bounds: Rows32
    #: The best value per unit of time, and the value of the items that take no time.
    rate: NDArray[np.float64]
    gratis: Ints
    #: By depth of a search over the items: the task taken, its position, and the load before it.
    members: Ints
    positions: Ints
    loads: Ints
    #: By depth: the followers of the tasks taken that are not taken themselves, but have a value.
    gaps: Ints
    valued: Ints
    #: The best load found, ended by -1.
    best: Ints
    spare: Ints


def new_knapsack(test: LoadTest, most_columns: int) -> Knapsack:
    size, capacity = test.nominal.shape[1], max(int(test.capacity.max()), 1)
    columns = min(capacity + 1, most_columns, _MOST_CELLS // size)
    tasks, times, values, skips, gratis, members, positions, loads, best = np.zeros(
        (9, size + 2), np.int64
    )
    bounds = np.empty((size + 1, SIMD_32 + max(columns + -columns % SIMD_32, SIMD_32)), np.int32)
    gaps = np.zeros((size + 1, words_for(size)), np.int64)
    rate = np.zeros(size + 1)
    return Knapsack(
        tasks,
        times,
        values,
        skips,
        bounds,
        rate,
        gratis,
        members,
        positions,
        loads,
        gaps,
        gaps[0].copy(),
        best,
        np.zeros(spare_words(test), np.int64),
    )


@inline
def coarseness(capacity: int, columns: int) -> int:
    """The bits that times must lose for every room to have a column."""
    shift = 0
    while capacity >> shift >= columns:
        shift += 1
    return shift


@inline
def fill_bounds(sack: Knapsack, count: int, capacity: int, shift: int) -> None:
    """Fill the bounds for the first ``count`` items, which each fit."""
    bounds, end = sack.bounds, SIMD_32 + (capacity >> shift) + 1
    impossible = spread(-DUAL_TOTAL - 1)
    store(bounds, count, 0, impossible)
    for column in range(SIMD_32, end, SIMD_32):
        store(bounds, count, column, spread(0))
    rate, gratis = 0.0, 0
    sack.rate[count], sack.gratis[count] = rate, gratis
    for item in range(count - 1, -1, -1):
        time, value, skip = sack.times[item], sack.values[item], sack.skips[item]
        store(bounds, item, 0, impossible)
        for column in range(SIMD_32, end, SIMD_32):
            taken = plus(load(bounds, item + 1, max(column - (time >> shift), 0)), spread(value))
            store(bounds, item, column, larger(load(bounds, skip, column), taken))
        if shift:
            if time:
                rate = max(rate, value / time)
            else:
                gratis += value
            sack.rate[item], sack.gratis[item] = rate, gratis


@inline
def most_gain(sack: Knapsack, item: int, room: int, shift: int) -> int:
    """No set of the items from ``item`` on that fits the room has a higher value than this."""
    gain = sack.bounds[item, SIMD_32 + (room >> shift)]
    if shift:
        return int(min(gain, room * sack.rate[item] + sack.gratis[item] + 0.5))
    return gain


@inline
def _best_load(
    test: LoadTest, ancestors: Ints, sack: Knapsack, row: int, count: int, steps: int
) -> int:
    """Bound the value of any load of the items, which are in order of precedence.

    A load passes the test, and holds every task that comes between two of its own. The bound is
    the value of ``sack.best`` unless the search takes more than ``steps``.
    """
    capacity = test.capacity[row]
    shift = coarseness(capacity, sack.bounds.shape[1] - SIMD_32)
    fill_bounds(sack, count, capacity, shift)
    ceiling = most_gain(sack, 0, capacity, shift)
    sack.best[0] = -1
    best = item = size = load = nominal = value = 0
    diving = True  # the first descent follows the bounds, to start from a good load
    while best < ceiling:
        steps -= 1
        if steps < 0:
            return ceiling
        room = capacity - load
        if item < count and (diving or value + most_gain(sack, item, room, shift) > best):
            task, time = sack.tasks[item], sack.times[item]
            item += 1
            if time > room or overlap(ancestors[FRONT, task], sack.gaps[size]):
                continue
            gain = sack.values[item - 1] + most_gain(sack, item, room - time, shift)
            if gain < most_gain(sack, item, room, shift) if diving else value + gain <= best:
                continue
            sack.members[size] = task
            fuller = load_of(test, row, sack.members, size + 1, nominal + time, sack.spare)
            if fuller > capacity:
                continue
            sack.positions[size], sack.loads[size] = item - 1, load
            widen_gaps(sack, size, ancestors[BACK, task], task)
            size, load, nominal = size + 1, fuller, nominal + time
            value += sack.values[item - 1]
            if value > best:
                best = value
                copy_into(sack.best, sack.members[:size])
                sack.best[size] = -1
        elif diving:
            item = size = load = nominal = value = 0
            diving = False
        elif size:
            size -= 1
            item, load = sack.positions[size], sack.loads[size]
            nominal, value = nominal - sack.times[item], value - sack.values[item]
            item += 1
        else:
            break
    return best


@inline
def widen_gaps(sack: Knapsack, depth: int, followers: Ints, task: int) -> None:
    for word in range(len(followers)):
        sack.gaps[depth + 1, word] = sack.gaps[depth, word] | followers[word] & sack.valued[word]
    remove(sack.gaps[depth + 1], task)


@inner
def best_load_value(
    test: LoadTest, ancestors: Ints, sack: Knapsack, row: int, duals: Ints, steps: int
) -> int:
    """``_best_load`` among the tasks with a dual above 0."""
    count = 0
    for task in range(len(duals)):
        sack.tasks[count] = task
        sack.times[count] = test.nominal[row, task]
        sack.values[count] = duals[task]
        sack.skips[count] = count + 1
        remove(sack.valued, task)
        if duals[task]:
            add(sack.valued, task)
            count += test.nominal[row, task] <= test.capacity[row]
    return _best_load(test, ancestors, sack, row, count, steps)
