"""The highest value of a load that leaves no hole in any chain of tasks.

A load holds every task that comes between two of its own, so it takes one stretch of each chain.
That much of precedence fits into the knapsack's table, whose cost does not depend on the duals.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.kernels.jit import inline, inner, lean_kernel
from alb._solve.kernels.simd import SIMD_32, Rows32, larger, load, plus, spread, store
from alb._solve.questions.chains import Chains

# Columns of ``ChainKnapsack.items``. An item *follows* if the one before it in its chain is an item
# too, and otherwise *resumes* its chain, or *starts* it.
_TASK, _TIME, _LINK = range(3)
_FOLLOWS, _RESUMES, _STARTS = range(3)
#: The depth of a table that gives values, but no loads.
VALUES_ONLY = 2


class ChainKnapsack(NamedTuple):
    chains: Chains
    #: The tasks that fit.
    items: Ints
    #: By room, after one block of negative rooms. The upper half has the best value of the chains
    #: so far, the lower half that of loads whose last task is an item. Both wrap around.
    table: Rows32


def new_chain_knapsack(chains: Chains, columns: int, depth: int) -> ChainKnapsack:
    """For rooms up to ``columns``. To trace a load, ``depth`` must exceed the number of tasks."""
    items = np.zeros((len(chains.tasks), 3), np.int64)
    return ChainKnapsack(chains, items, np.empty((2 * depth, columns + 2 * SIMD_32), np.int32))


@lean_kernel
def best_chain_value(sack: ChainKnapsack, times: Floats, capacity: float, duals: Ints) -> int:
    """No load that fits has a higher value. Times that are too fine are rounded down."""
    room = sack.table.shape[1] - 2 * SIMD_32
    if capacity <= room:
        parts = room // max(int(capacity) + 1, 1) if _any_fraction(times, capacity) else 1
        scale, room = float(max(parts, 1)), int(max(parts, 1) * capacity)
    else:
        scale = room / capacity * (1 - 1e-12)
    count = list_items(sack, times, capacity, scale, -1.0)
    return fill_table(sack, count, room, duals)


@inline
def _any_fraction(times: Floats, capacity: float) -> bool:
    found = False
    for time in times:
        found |= time <= capacity and time != int(time)
    return found


@inner
def list_items(
    sack: ChainKnapsack, times: Floats, capacity: float, scale: float, dither: float
) -> int:
    """Count the tasks that fit. With a ``dither`` from 0, times are right on average instead."""
    count, link = 0, _STARTS
    for index in range(len(times)):
        task = sack.chains.tasks[index]
        link = _STARTS if sack.chains.first[index] else link
        if times[task] > capacity:
            link = max(link, _RESUMES)
            continue
        part = dither + task * 0.618034
        time = int(times[task] * scale + (part - int(part) if dither >= 0 else 0.0))
        sack.items[count, _TASK], sack.items[count, _TIME] = task, time
        sack.items[count, _LINK] = link
        count, link = count + 1, _FOLLOWS
    return count


@inner
def fill_table(sack: ChainKnapsack, count: int, room: int, duals: Ints) -> int:
    """Return the best value of the first ``count`` items."""
    table, depth, end = sack.table, len(sack.table) // 2, SIMD_32 + room + 1
    impossible = spread(-DUAL_TOTAL - 1)
    store(table, 0, 0, impossible)
    for column in range(SIMD_32, end, SIMD_32):
        store(table, 0, column, spread(0))
    before = best = ending = 0
    for item in range(count):
        time, link = sack.items[item, _TIME], sack.items[item, _LINK]
        value, so_far = spread(duals[sack.items[item, _TASK]]), best
        if link == _STARTS:
            before, best = best, (best + 1) % depth
            store(table, best, 0, impossible)
        stretch, ending = ending if link == _FOLLOWS else before, depth + item % depth
        store(table, ending, 0, impossible)
        for column in range(SIMD_32, end, SIMD_32):
            rest = max(column - time, 0)
            taken = plus(larger(load(table, before, rest), load(table, stretch, rest)), value)
            store(table, ending, column, taken)
            store(table, best, column, larger(taken, load(table, so_far, column)))
    return int(table[best, SIMD_32 + room])


@inner
def trace_load(sack: ChainKnapsack, count: int, room: int, duals: Ints, members: Ints) -> int:
    """Write out a best load of the table just filled, and count its tasks."""
    table, depth, column = sack.table, len(sack.table) // 2, SIMD_32 + room
    chain = size = 0
    for item in range(count):
        chain += sack.items[item, _LINK] == _STARTS
    value = table[chain, column]
    for item in range(count - 1, -1, -1):
        if value != table[chain - 1, column] and value == table[depth + item, column]:
            members[size] = sack.items[item, _TASK]
            column, value = column - sack.items[item, _TIME], value - duals[members[size]]
            size += 1
        chain -= sack.items[item, _LINK] == _STARTS
    return size
