"""The kernel that fills the table of completions, block by block.

A set has a mark for each machine: what is left of the line, at best, if that machine does the open
station. The better of two marks is the larger, so a step takes no branch and sixteen go at once.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.blocks import block_of, number_in, size_of
from alb._solve.bounds.completion.bound import Completions, Scale
from alb._solve.bounds.relaxed_workers import Machines
from alb._solve.encoding.graph import list_tasks
from alb._solve.kernels.bits import copy_into, has, lowest_bit, remove
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.simd import (
    SHORT_LANES,
    ShortTable,
    common_bits,
    larger,
    largest,
    load,
    minus_or_zero,
    store,
    unless_below,
)
from alb._solve.kernels.stop import stopped

_FULL_MARK = (1 << 16) - 1


class Steps(NamedTuple):
    """Columns go by machine, padded to whole lanes."""

    #: By task: what it takes from a mark.
    times: ShortTable
    #: By stations left: the mark at the start of the next one that the machine can staff.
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
    times = np.where(times <= capacities, times * scale.capacity // machines.capacity, _FULL_MARK)
    serves = machines.uncertain[::-1, None] == np.arange(kinds).repeat(count)
    starts = serves * ((np.arange(1, stations + 1)[:, None] << bits) + rooms)

    def lanes(cells: Ints, padding: int) -> ShortTable:
        padded = np.pad(cells, ((0, 0), (0, -len(rooms) % SHORT_LANES)), constant_values=padding)
        return np.ascontiguousarray(padded, np.uint16)

    steps = Steps(
        times=lanes(times, _FULL_MARK),
        starts=lanes(np.maximum.accumulate(np.pad(starts, ((2, 0), (0, 0)))), 0),
        station_bits=lanes(np.full((1, len(rooms)), _FULL_MARK - most_room), 0),
    )
    return steps, scale


class _Rows(NamedTuple):
    """Some sets of a block: the first, plus each subset of some bits of its number."""

    first_row: int
    first_set: int
    bits: int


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
        if stopped(stop):
            return
        row, start, size, places = rows[block], blocks.starts[block], size_of(blocks, block), 0
        for number in range(size):  # only the empty set is reached without a step
            _begin(steps, marks, row + number, 0 if start + number else table.scale.stations + 1)
        for task in tasks[: list_tasks(blocks.loose[block], len(key), tasks)]:
            if not has(blocks.outer, task):
                free[places], places = task, places + 1
            elif has(blocks.keys[block], task):
                copy_into(key, blocks.keys[block])
                remove(key, task)
                _inherit(steps, table, rows, marks, block_of(blocks, key), block, task)
        for done in range(1, size + 1):
            table.marks[start + done - 1] = _best(marks, row + done - 1)
            if done < size:  # the latest sets, each with one more free task, are the next ones
                run = done & -done
                latest = _Rows(row + done - run, start + done - run, run - 1)
                _add_task(steps, table, marks, free[lowest_bit(done)], latest, row + done, run - 1)


@inline
def _begin(steps: Steps, marks: ShortTable, row: int, left: int) -> None:
    for machine in range(0, marks.shape[1], SHORT_LANES):
        store(marks, row, machine, load(steps.starts, left, machine))


@inline
def _inherit(
    steps: Steps,
    table: Completions,
    rows: Ints,
    marks: ShortTable,
    parent: int,
    block: int,
    task: int,
) -> None:
    """Add an outer task. Tasks that only the parent has free are in, and the child's are out."""
    blocks = table.blocks
    shared = number_in(blocks, parent, blocks.loose[block])
    first = size_of(blocks, parent) - 1 - shared
    sources = _Rows(rows[parent] + first, blocks.starts[parent] + first, shared)
    landing = number_in(blocks, block, blocks.loose[parent])
    _add_task(steps, table, marks, task, sources, rows[block], landing)


@inline
def _add_task(
    steps: Steps,
    table: Completions,
    marks: ShortTable,
    task: int,
    sources: _Rows,
    target: int,
    landing: int,
) -> None:
    """Step from the sources, in order, to the row ``target`` plus each subset of ``landing``."""
    for machine in range(0, marks.shape[1], SHORT_LANES):
        time, station_bits = load(steps.times, task, machine), load(steps.station_bits, 0, machine)
        before = after = 0
        while True:
            mark = load(marks, sources.first_row + before, machine)
            left = table.marks[np.uint64(sources.first_set + before)] >> table.scale.bits
            opened = minus_or_zero(load(steps.starts, left, machine), time)
            joined = unless_below(
                minus_or_zero(mark, time), common_bits(mark, station_bits), opened
            )
            known = load(marks, target + after, machine)
            store(marks, target + after, machine, larger(larger(joined, opened), known))
            before, after = before - sources.bits & sources.bits, after - landing & landing
            if not before:
                break


@inline
def _best(marks: ShortTable, row: int) -> int:
    best = load(marks, row, 0)
    for machine in range(SHORT_LANES, marks.shape[1], SHORT_LANES):
        best = larger(best, load(marks, row, machine))
    return largest(best)
