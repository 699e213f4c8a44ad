"""The most that a list of priced tasks can be worth to one station."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.encoding.graph import BACK, FRONT
from alb._solve.kernels.bits import add, copy_into, overlap, remove, words_for
from alb._solve.kernels.jit import inline, inner
from alb._solve.kernels.simd import LANES, Table, larger, load, plus, spread, store
from alb._solve.rules.load_test import LoadTest, load_of

#: The prices of all tasks add up to at most this, so that a table's entries fit 32 bits.
TOTAL_PRICE = 1 << 30

_MOST_CELLS = 1 << 22


class Knapsack(NamedTuple):
    """Items, and what the items from each position on can yield in the room that is left."""

    tasks: Ints
    times: Ints
    prices: Ints
    #: The position to go on from if an item is left out. The items up to there depend on it.
    skips: Ints
    #: By position and room, after one block of negative rooms.
    table: Table
    #: The best price per unit of time, and the price of the items that take no time.
    rate: NDArray[np.float64]
    gratis: Ints
    #: By depth of a search over the items: the task taken, its position, and the load before it.
    members: Ints
    positions: Ints
    loads: Ints
    #: By depth: the followers of the tasks taken that are not taken themselves, but have a price.
    gaps: Ints
    priced: Ints
    #: The best load found, ended by -1.
    best: Ints
    spare: Ints


def new_knapsack(size: int, capacity: int, most_columns: int) -> Knapsack:
    columns = min(capacity + 1, most_columns, _MOST_CELLS // size)
    tasks, times, prices, skips, gratis, members, positions, loads, best, spare = np.zeros(
        (10, size + 2), np.int64
    )
    table = np.empty((size + 1, LANES + max(columns + -columns % LANES, LANES)), np.int32)
    gaps = np.zeros((size + 1, words_for(size)), np.int64)
    rate = np.zeros(size + 1)
    return Knapsack(
        tasks,
        times,
        prices,
        skips,
        table,
        rate,
        gratis,
        members,
        positions,
        loads,
        gaps,
        gaps[0].copy(),
        best,
        spare,
    )


@inline
def coarseness(capacity: int, columns: int) -> int:
    """The bits that times must lose for every room to have a column."""
    shift = 0
    while capacity >> shift >= columns:
        shift += 1
    return shift


@inline
def tabulate(sack: Knapsack, count: int, capacity: int, shift: int) -> None:
    """Fill the bounds for the first ``count`` items, which each fit."""
    table, end = sack.table, LANES + (capacity >> shift) + 1
    impossible = spread(-TOTAL_PRICE - 1)
    store(table, count, 0, impossible)
    for column in range(LANES, end, LANES):
        store(table, count, column, spread(0))
    rate, gratis = 0.0, 0
    sack.rate[count], sack.gratis[count] = rate, gratis
    for item in range(count - 1, -1, -1):
        time, price, skip = sack.times[item], sack.prices[item], sack.skips[item]
        store(table, item, 0, impossible)
        for column in range(LANES, end, LANES):
            taken = plus(load(table, item + 1, max(column - (time >> shift), 0)), spread(price))
            store(table, item, column, larger(load(table, skip, column), taken))
        if shift:
            if time:
                rate = max(rate, price / time)
            else:
                gratis += price
            sack.rate[item], sack.gratis[item] = rate, gratis


@inline
def most_gain(sack: Knapsack, item: int, room: int, shift: int) -> int:
    """No set of the items from ``item`` on that fits the room is worth more than this."""
    gain = sack.table[item, LANES + (room >> shift)]
    if shift:
        return int(min(gain, room * sack.rate[item] + sack.gratis[item] + 0.5))
    return gain


@inline
def best_load(
    test: LoadTest, ancestors: Ints, sack: Knapsack, row: int, count: int, steps: int
) -> int:
    """Bound the price of any load of the items, which are in order of precedence.

    A load passes the test, and holds every task that comes between two of its own. The bound is
    the price of ``sack.best`` unless the search takes more than ``steps``.
    """
    capacity = test.capacity[row]
    shift = coarseness(capacity, sack.table.shape[1] - LANES)
    tabulate(sack, count, capacity, shift)
    ceiling = most_gain(sack, 0, capacity, shift)
    sack.best[0] = -1
    best = item = size = load = nominal = price = 0
    diving = True  # the first descent follows the table, to start from a good load
    while best < ceiling:
        steps -= 1
        if steps < 0:
            return ceiling
        room = capacity - load
        if item < count and (diving or price + most_gain(sack, item, room, shift) > best):
            task, time = sack.tasks[item], sack.times[item]
            item += 1
            if time > room or overlap(ancestors[FRONT, task], sack.gaps[size]):
                continue
            gain = sack.prices[item - 1] + most_gain(sack, item, room - time, shift)
            if gain < most_gain(sack, item, room, shift) if diving else price + gain <= best:
                continue
            sack.members[size] = task
            fuller = load_of(test, row, sack.members, size + 1, nominal + time, sack.spare)
            if fuller > capacity:
                continue
            sack.positions[size], sack.loads[size] = item - 1, load
            _widen_gaps(sack, size, ancestors[BACK, task], task)
            size, load, nominal = size + 1, fuller, nominal + time
            price += sack.prices[item - 1]
            if price > best:
                best = price
                copy_into(sack.best, sack.members[:size])
                sack.best[size] = -1
        elif diving:
            item = size = load = nominal = price = 0
            diving = False
        elif size:
            size -= 1
            item, load = sack.positions[size], sack.loads[size]
            nominal, price = nominal - sack.times[item], price - sack.prices[item]
            item += 1
        else:
            break
    return best


@inline
def _widen_gaps(sack: Knapsack, depth: int, followers: Ints, task: int) -> None:
    for word in range(len(followers)):
        sack.gaps[depth + 1, word] = sack.gaps[depth, word] | followers[word] & sack.priced[word]
    remove(sack.gaps[depth + 1], task)


@inner
def worth_of(
    test: LoadTest,
    ancestors: Ints,
    sack: Knapsack,
    row: int,
    tasks: Ints,
    prices: Ints,
    steps: int,
) -> int:
    """``best_load`` among the given tasks. Those without a price are ignored."""
    count = 0
    for task in tasks:
        sack.tasks[count] = task
        sack.times[count] = test.nominal[row, task]
        sack.prices[count] = prices[task]
        sack.skips[count] = count + 1
        remove(sack.priced, task)
        if prices[task]:
            add(sack.priced, task)
            count += test.nominal[row, task] <= test.capacity[row]
    return best_load(test, ancestors, sack, row, count, steps)
