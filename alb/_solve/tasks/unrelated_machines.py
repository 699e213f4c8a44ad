"""Lagrangian relaxations of the line without its precedence, which is R||Cmax (3.2.1).

Both rest on a price for each task. The arithmetic is floating point, so a cycle time is refuted
only by a margin far above any rounding error.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Bools, Ints
from alb._solve.kernels.jit import inline, inner

Floats = NDArray[np.float64]

MARGIN = 1e-9
#: Knapsacks with more room are solved in coarser units, rounded so that the bound stays valid.
_CELLS = 256
_LEAST_WEIGHT = 1e-9
#: A subgradient step aims this share of all prices below zero, and moves no price by much.
_AIM = 0.02
_LONGEST_STEP = 0.15


class Machines(NamedTuple):
    """Open tasks and the workers who may take them, as pairs grouped by worker."""

    #: By worker: the first of their pairs (with one entry to close the last), the work that
    #: they hold already, and their multiplier.
    first: Ints
    loads: Ints
    weights: Floats
    #: By task. A task that is not open has the price 0.
    prices: Floats
    #: By pair. ``excluded`` is set by ``knapsacks_allow``.
    task: Ints
    time: Ints
    excluded: Bools
    #: Working space: by pair, by task, by a worker's pair and room, and by worker and room.
    ratios: Floats
    takers: Ints
    table: Floats
    profits: Floats


def new_machines(able: Bools, times: Ints) -> Machines:
    """The pairs of a worker and a task that are ``able``, with nothing assigned."""
    workers, tasks = able.shape
    pairs = int(able.sum())
    return Machines(
        first=np.append(0, able.sum(axis=1).cumsum()),
        loads=np.zeros(workers, np.int64),
        weights=np.ones(workers),
        prices=np.zeros(tasks),
        task=np.nonzero(able)[1].copy(),
        time=times[able],
        excluded=np.zeros(pairs, np.bool_),
        ratios=np.zeros(pairs),
        takers=np.zeros(tasks, np.int64),
        table=np.zeros((tasks + 1, _CELLS)),
        profits=np.zeros((workers, _CELLS)),
    )


@inner
def ascend(machines: Machines, sweeps: int, overshoot: float, decay: float) -> float:
    """L1: move each worker's weight in its ascent direction, and return the best bound met.

    The prices are left at each task's least weighted time.
    """
    best = _price(machines)
    level = best
    for _ in range(sweeps):
        _forget_prices(machines)
        for worker in range(len(machines.weights)):
            _move_weight(machines, worker, level - machines.loads[worker], overshoot)
        level = _price(machines)
        best = max(best, level)
        overshoot *= decay
    return best * (1 - MARGIN)


@inline
def _forget_prices(machines: Machines) -> None:
    for pair in range(machines.first[-1]):
        machines.prices[machines.task[pair]] = np.inf


@inner
def _price(machines: Machines) -> float:
    """Price the tasks and return the bound. Each pair's ratio gets the later workers' price."""
    first, weights, prices = machines.first, machines.weights, machines.prices
    _forget_prices(machines)
    heaviest = weighted = total_weight = 0.0
    for worker in range(len(weights)):
        heaviest = max(heaviest, weights[worker])
    for worker in range(len(weights) - 1, -1, -1):
        weight = weights[worker] = max(weights[worker] / heaviest, _LEAST_WEIGHT)
        if first[worker] < first[worker + 1]:
            total_weight += weight
            weighted += weight * machines.loads[worker]
        for pair in range(first[worker], first[worker + 1]):
            task = machines.task[pair]
            machines.ratios[pair] = prices[task]
            prices[task] = min(prices[task], weight * machines.time[pair])
    for task in range(len(prices)):
        weighted += prices[task]
    return weighted / total_weight


@inline
def _move_weight(machines: Machines, worker: int, room: float, overshoot: float) -> None:
    """Go to the weight at which the tasks that the worker wins just fill the room.

    There the worker ties with another for one task, and exact steps would stall. So the step goes
    a little further, to the side on which more of that task lies.
    """
    start, end = machines.first[worker], machines.first[worker + 1]
    ratios, prices, time = machines.ratios, machines.prices, machines.time
    for pair in range(start, end):
        rival = min(ratios[pair], prices[machines.task[pair]])
        ratios[pair] = rival / time[pair] if time[pair] else 0.0
    old = machines.weights[worker]
    weight = old / 2 if start < end else old
    for _ in range(start, end):
        won, ratio = start, 0.0
        for pair in range(start, end):
            if ratios[pair] > ratio:
                won, ratio = pair, ratios[pair]
        if ratio <= weight:
            break
        if time[won] > room:
            share = max(room, 0.0) / time[won]
            weight = min(ratio * (1 + overshoot * (1 - 2 * share)), 2 * old)
            break
        room -= time[won]
        ratios[won] = 0.0
    machines.weights[worker] = weight
    for pair in range(start, end):
        task = machines.task[pair]
        prices[task] = min(prices[task], weight * time[pair])


@inner
def knapsacks_allow(machines: Machines, cycle_time: int, steps: int) -> bool:
    """Whether the workers, each filling their room best, can earn the prices of all tasks.

    At the prices of L1 this is its additive improvement; after subgradient ``steps`` it is L2.
    Pairs whose choice alone would lose too much are marked as excluded.
    """
    prices, takers = machines.prices, machines.takers
    shift = 0
    while cycle_time >> shift >= _CELLS:
        shift += 1
    for pair in range(machines.first[-1]):
        machines.excluded[pair] = False
    for step in range(steps + 1):
        total = 0.0
        for task in range(len(prices)):
            total += prices[task]
            takers[task] = 0
        surplus = (MARGIN - 1) * total
        for worker in range(len(machines.loads)):
            surplus += _fill(machines, worker, cycle_time - machines.loads[worker], shift)
        if surplus < 0:
            return False
        _exclude(machines, cycle_time, shift, surplus)
        if step < steps:
            _move_prices(machines, surplus + _AIM * total)
    return True


@inline
def _fill(machines: Machines, worker: int, room: int, shift: int) -> float:
    """Solve a worker's knapsack for every room up to theirs, and count the tasks that it takes."""
    start, end = machines.first[worker], machines.first[worker + 1]
    table, cells = machines.table, (room >> shift) + 1
    for pair in range(start, end):
        size = machines.time[pair] >> shift if machines.time[pair] <= room else cells
        price = machines.prices[machines.task[pair]]
        old, new = table[pair - start], table[pair - start + 1]
        for cell in range(size):
            new[cell] = old[cell]
        skipped, raised = old[size:], new[size:]
        for cell in range(cells - size):
            raised[cell] = max(skipped[cell], old[cell] + price)
    for cell in range(cells):
        machines.profits[worker, cell] = table[end - start, cell]
    cell = cells - 1
    for row in range(end - start - 1, -1, -1):
        if table[row + 1, cell] > table[row, cell]:
            machines.takers[machines.task[start + row]] += 1
            cell -= machines.time[start + row] >> shift
    return float(machines.profits[worker, cells - 1])


@inline
def _exclude(machines: Machines, cycle_time: int, shift: int, surplus: float) -> None:
    for worker in range(len(machines.loads)):
        room, profits = cycle_time - machines.loads[worker], machines.profits[worker]
        needed = profits[room >> shift] - surplus
        for pair in range(machines.first[worker], machines.first[worker + 1]):
            left = room - machines.time[pair]
            if left < 0 or machines.prices[machines.task[pair]] + profits[left >> shift] < needed:
                machines.excluded[pair] = True


@inline
def _move_prices(machines: Machines, distance: float) -> None:
    """Raise the price of a task that nobody takes, and lower it where several do."""
    prices, takers = machines.prices, machines.takers
    slope = 0.0
    for task in range(len(prices)):
        slope += prices[task] * (1 - takers[task]) ** 2
    step = min(distance / slope, _LONGEST_STEP) if slope else 0.0
    for task in range(len(prices)):
        prices[task] *= max(1 + step * (1 - takers[task]), 0.5)
