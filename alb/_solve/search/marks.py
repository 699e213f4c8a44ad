"""The kernel that fills the table of completions, block by block.

A set has a mark for each machine: what is left of the line, at best, if that machine does the open
station. The better of two marks is the larger, so a step takes no branch and sixteen go at once.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bits import copy_into, has, lowest_bit, remove
from alb._solve.jit import inline, lean_kernel
from alb._solve.search.blocks import Blocks, block_of, number_in, size_of
from alb._solve.search.completions import Completions, Scale
from alb._solve.search.graph import list_tasks
from alb._solve.search.lanes import (
    SHORT_LANES,
    ShortTable,
    common_bits,
    larger,
    largest,
    load,
    minus_or_zero,
    smaller,
    store,
    unless_below,
)
from alb._solve.search.machines import Machines

_FULL_MARK = (1 << 16) - 1


class Steps(NamedTuple):
    """Columns go by machine, padded to whole lanes."""

    #: By task: what it takes from a mark, and from the mark of a full station if it opens the next.
    joining: ShortTable
    opening: ShortTable
    #: By stations left: the mark at the start of the first that the machine can staff.
    starts: ShortTable
    #: One row: the bits of a mark that count stations.
    station_bits: ShortTable


def build_steps(machines: Machines, count: int) -> tuple[Steps, Scale]:
    """For the first ``count`` machines. Where times do not fit a mark, they are rounded down.

    With uncertain stations, each machine becomes two: one for either kind of station.
    """
    size, stations = len(machines.work), len(machines.uncertain)
    bits = 16 - stations.bit_length()
    most_room = (1 << bits) - 1
    scale = Scale(stations, bits, most_room - most_room % machines.capacity or most_room)

    kinds = len(machines.costs) // size
    times = -np.hstack(np.split(machines.costs[:, :count].astype(np.int64), kinds))
    capacities = np.tile(machines.capacities[0, :count], kinds).astype(np.int64)
    rooms = np.maximum(capacities, 0) * scale.capacity // machines.capacity
    joining = np.where(times <= capacities, times * scale.capacity // machines.capacity, _FULL_MARK)
    serves = machines.uncertain[::-1, None] == np.arange(kinds).repeat(count)
    starts = serves * ((np.arange(1, stations + 1)[:, None] << bits) + rooms)

    def lanes(cells: Ints, padding: int) -> ShortTable:
        padded = np.pad(cells, ((0, 0), (0, -len(rooms) % SHORT_LANES)), constant_values=padding)
        return np.ascontiguousarray(np.minimum(padded, _FULL_MARK), np.uint16)

    steps = Steps(
        joining=lanes(joining, _FULL_MARK),
        opening=lanes(joining + most_room + 1 - rooms, _FULL_MARK),
        starts=lanes(np.maximum.accumulate(np.vstack([0 * rooms, starts])), 0),
        station_bits=lanes(np.full((1, len(rooms)), _FULL_MARK - most_room), 0),
    )
    return steps, scale


@lean_kernel
def fill(
    steps: Steps,
    table: Completions,
    share: Ints,
    rows: Ints,
    marks: ShortTable,
    scratch: Ints,
    stop: Ints,
) -> None:
    """Fill some blocks of a layer. ``rows`` has each block's first row of ``marks``."""
    blocks = table.blocks
    tasks, free, key = scratch[0], scratch[1], scratch[2, : len(blocks.outer)]
    for block in share:
        if stop[0]:
            return
        first, size, places = rows[block], size_of(blocks, block), 0
        for row in range(first, first + size):
            for machine in range(0, marks.shape[1], SHORT_LANES):
                start = load(
                    steps.starts, 0 if block or row > first else table.scale.stations, machine
                )
                store(marks, row, machine, start)
        for task in tasks[: list_tasks(blocks.loose[block], len(key), tasks)]:
            if not has(blocks.outer, task):
                free[places], places = task, places + 1
            elif has(blocks.keys[block], task):
                copy_into(key, blocks.keys[block])
                remove(key, task)
                _inherit(steps, blocks, rows, marks, block_of(blocks, key), block, task)
        for done in range(1, size + 1):
            best = _settle(steps, table.scale, marks, first + done - 1)
            table.marks[blocks.starts[block] + done - 1] = best
            if done < size:  # the latest sets, each with one more free task, are the next ones
                run = done & -done
                task = free[lowest_bit(done)]
                _add_task(steps, marks, task, first + done - run, run - 1, first + done, run - 1)


@inline
def _inherit(
    steps: Steps, blocks: Blocks, rows: Ints, marks: ShortTable, parent: int, block: int, task: int
) -> None:
    """Add an outer task. Tasks that only the parent has free are in, and the child's are out."""
    shared = number_in(blocks, parent, blocks.loose[block])
    source = rows[parent] + size_of(blocks, parent) - 1 - shared
    landing = number_in(blocks, block, blocks.loose[parent])
    _add_task(steps, marks, task, source, shared, rows[block], landing)


@inline
def _add_task(
    steps: Steps, marks: ShortTable, task: int, source: int, leaving: int, target: int, landing: int
) -> None:
    """Step from row ``source`` plus each subset of the bits ``leaving``, to its peer in order."""
    for machine in range(0, marks.shape[1], SHORT_LANES):
        joining, opening = load(steps.joining, task, machine), load(steps.opening, task, machine)
        station_bits = load(steps.station_bits, 0, machine)
        before = after = 0
        while True:
            mark = load(marks, source + before, machine)
            full = common_bits(mark, station_bits)
            mark = unless_below(minus_or_zero(mark, joining), full, minus_or_zero(full, opening))
            store(
                marks, target + after, machine, larger(mark, load(marks, target + after, machine))
            )
            before, after = before - leaving & leaving, after - landing & landing
            if not before:
                break


@inline
def _settle(steps: Steps, scale: Scale, marks: ShortTable, row: int) -> int:
    """Return a set's best mark. Any machine may begin after it, but only at its own stations."""
    most = load(marks, row, 0)
    for machine in range(SHORT_LANES, marks.shape[1], SHORT_LANES):
        most = larger(most, load(marks, row, machine))
    best = largest(most)
    left = best >> scale.bits
    for machine in range(0, marks.shape[1], SHORT_LANES):
        mark = smaller(load(marks, row, machine), load(steps.starts, left, machine))
        store(marks, row, machine, larger(mark, load(steps.starts, max(left - 1, 0), machine)))
    return best
