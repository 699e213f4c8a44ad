"""The kernel that computes the completion bound, block by block.

A set has a label for each worker: what is left of the line, at best, if that worker does the open
station. The better of two labels is the larger, so a step takes no branch and sixteen go at once.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.blocks import block_of, number_in, size_of
from alb._solve.bounds.completion.bound import CompletionBound, Scale
from alb._solve.bounds.relaxed_workers import RelaxedWorkers
from alb._solve.kernels.bits import copy_into, has, lowest_bit, remove
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.simd import (
    SIMD_16,
    Rows16,
    common_bits,
    larger,
    largest,
    load,
    minus_or_zero,
    store,
    unless_below,
)
from alb._solve.kernels.stop import stopped
from alb._solve.questions.graph import list_tasks

_FULL_LABEL = (1 << 16) - 1


class Steps(NamedTuple):
    """Columns go by worker, padded to whole vectors."""

    #: By task: what it takes from a label.
    times: Rows16
    #: By stations left: the label at the start of the next one that the worker can staff.
    starts: Rows16
    #: One row: the bits of a label that count stations.
    station_bits: Rows16


def build_steps(workers: RelaxedWorkers, count: int) -> tuple[Steps, Scale]:
    """For the first ``count`` workers. Where times do not fit a label, they are rounded down.

    With uncertain stations, each worker becomes two: one for either kind of station.
    """
    size, stations = len(workers.work), len(workers.uncertain)
    bits = 16 - stations.bit_length()
    most_room = (1 << bits) - 1
    scale = Scale(stations, bits, most_room - most_room % workers.capacity or most_room)

    kinds = len(workers.costs) // size
    times = -np.hstack(np.split(workers.costs[:, :count].astype(np.int64), kinds))
    capacities = np.tile(workers.capacities[0, :count], kinds).astype(np.int64)
    rooms = np.maximum(capacities, 0) * scale.capacity // workers.capacity
    times = np.where(times <= capacities, times * scale.capacity // workers.capacity, _FULL_LABEL)
    serves = workers.uncertain[::-1, None] == np.arange(kinds).repeat(count)
    starts = serves * ((np.arange(1, stations + 1)[:, None] << bits) + rooms)

    def padded(cells: Ints, padding: int) -> Rows16:
        cells = np.pad(cells, ((0, 0), (0, -len(rooms) % SIMD_16)), constant_values=padding)
        return np.ascontiguousarray(cells, np.uint16)

    steps = Steps(
        times=padded(times, _FULL_LABEL),
        starts=padded(np.maximum.accumulate(np.pad(starts, ((2, 0), (0, 0)))), 0),
        station_bits=padded(np.full((1, len(rooms)), _FULL_LABEL - most_room), 0),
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
    bound: CompletionBound,
    share: Ints,
    rows: Ints,
    labels: Rows16,
    scratch: Ints,
    stop: Ints,
) -> bool:
    """Fill some blocks of a layer, and say whether all were.

    ``rows`` has each block's first row of ``labels``.
    """
    blocks = bound.blocks
    tasks, free, key = scratch[0], scratch[1], scratch[2, : len(blocks.outer)]
    for block in share:
        if stopped(stop):
            return False
        row, start, size, places = rows[block], blocks.starts[block], size_of(blocks, block), 0
        for number in range(size):  # only the empty set is reached without a step
            _begin(steps, labels, row + number, 0 if start + number else bound.scale.stations + 1)
        for task in tasks[: list_tasks(blocks.loose[block], len(key), tasks)]:
            if not has(blocks.outer, task):
                free[places], places = task, places + 1
            elif has(blocks.keys[block], task):
                copy_into(key, blocks.keys[block])
                remove(key, task)
                _inherit(steps, bound, rows, labels, block_of(blocks, key), block, task)
        for done in range(1, size + 1):
            bound.labels[start + done - 1] = _best(labels, row + done - 1)
            if done < size:  # the latest sets, each with one more free task, are the next ones
                run = done & -done
                latest = _Rows(row + done - run, start + done - run, run - 1)
                _add_task(steps, bound, labels, free[lowest_bit(done)], latest, row + done, run - 1)
    return True


@inline
def _begin(steps: Steps, labels: Rows16, row: int, left: int) -> None:
    for worker in range(0, labels.shape[1], SIMD_16):
        store(labels, row, worker, load(steps.starts, left, worker))


@inline
def _inherit(
    steps: Steps,
    bound: CompletionBound,
    rows: Ints,
    labels: Rows16,
    parent: int,
    block: int,
    task: int,
) -> None:
    """Add an outer task. Tasks that only the parent has free are in, and the child's are out."""
    blocks = bound.blocks
    shared = number_in(blocks, parent, blocks.loose[block])
    first = size_of(blocks, parent) - 1 - shared
    sources = _Rows(rows[parent] + first, blocks.starts[parent] + first, shared)
    landing = number_in(blocks, block, blocks.loose[parent])
    _add_task(steps, bound, labels, task, sources, rows[block], landing)


@inline
def _add_task(
    steps: Steps,
    bound: CompletionBound,
    labels: Rows16,
    task: int,
    sources: _Rows,
    target: int,
    landing: int,
) -> None:
    """Step from the sources, in order, to the row ``target`` plus each subset of ``landing``."""
    for worker in range(0, labels.shape[1], SIMD_16):
        time, station_bits = load(steps.times, task, worker), load(steps.station_bits, 0, worker)
        before = after = 0
        while True:
            label = load(labels, sources.first_row + before, worker)
            left = bound.labels[np.uint64(sources.first_set + before)] >> bound.scale.bits
            opened = minus_or_zero(load(steps.starts, left, worker), time)
            joined = unless_below(
                minus_or_zero(label, time), common_bits(label, station_bits), opened
            )
            known = load(labels, target + after, worker)
            store(labels, target + after, worker, larger(larger(joined, opened), known))
            before, after = before - sources.bits & sources.bits, after - landing & landing
            if not before:
                break


@inline
def _best(labels: Rows16, row: int) -> int:
    best = load(labels, row, 0)
    for worker in range(SIMD_16, labels.shape[1], SIMD_16):
        best = larger(best, load(labels, row, worker))
    return largest(best)
