"""Bounds from prices.

Give every task a price, and let a row's *worth* be at least the price of any load that it passes.
The stations left must then be worth the tasks left. What they are worth beyond that is the
*slack*, and a state with negative slack has no completion. Any prices are sound: times, the
bin-packing weights and the duals of a relaxation are just good choices.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.knapsack import Knapsack, worth_of
from alb._solve.encoding.crew import Crew, available, owed
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.rules.load_test import LoadTest

#: The first price list is each task's least time. The second guides the search.
WORK, GUIDE = 0, 1


class Level(NamedTuple):
    """Where a search stands: the stations still open, and the end that it fills next."""

    first: int
    last: int
    side: int
    #: How many of the open stations are uncertain, and whether the next one is.
    uncertain: int
    next_uncertain: bool


def price_list(prices: Ints, worth: Ints) -> Ints:
    """A price list is one row: the prices by task, then the worth by row."""
    return np.concatenate([prices, worth])


def bin_packing_lists(work: Ints, capacity: Ints) -> list[Ints]:
    """Dual feasible functions (Fekete and Schepers, 2001) that count large tasks as more.

    The first two are the halves and thirds of Johnson (1988).
    """
    largest = max(int(capacity.max()), 1)
    lists = []
    for parts in (2, 3, 4):
        whole, rest = np.divmod(work * parts, largest)
        prices = np.where(rest == 0, whole * (parts - 1), whole * parts)
        if prices.sum() / (parts * (parts - 1)) > 0.9 * work.sum() / largest:
            lists.append(price_list(prices, np.full(len(capacity), parts * (parts - 1))))
    return lists


@kernel
def appraise(test: LoadTest, ancestors: Ints, sack: Knapsack, prices: Ints, steps: int) -> Ints:
    """Each row's worth at these prices."""
    worth = np.empty(len(test.capacity), np.int64)
    tasks = np.empty(len(prices), np.int64)
    for task in range(len(tasks)):
        tasks[task] = task
    for row in range(len(worth)):
        worth[row] = worth_of(test, ancestors, sack, row, tasks, prices, steps)
    return worth


@inline
def staff(crew: Crew, state: Ints, worth: Ints, stations: int, roster: Ints) -> int:
    """Give the stations to the kinds that are owed, then to the worthiest.

    Return the marginal worth. ``roster`` receives each kind's number of stations.
    """
    spare = 0
    for kind in range(len(roster)):
        roster[kind] = owed(crew, state, kind)
        stations -= roster[kind]
        spare += available(crew, state, kind) - roster[kind]
    if spare <= stations:
        for kind in range(len(roster)):
            roster[kind] = available(crew, state, kind)
        return 0
    while True:
        best = -1
        for kind in range(len(roster)):
            if roster[kind] < available(crew, state, kind) and (
                best < 0 or worth[kind] > worth[best]
            ):
                best = kind
        if best < 0:
            return 0
        extra = min(available(crew, state, best) - roster[best], max(stations, 0))
        roster[best] += extra
        stations -= extra
        if stations <= 0:
            return worth[best]


@inner
def stations_worth(
    crew: Crew, state: Ints, worth: Ints, level: Level, roster: Ints, charges: Ints
) -> int:
    """Bound the worth of the open stations, as a sum over stations and workers.

    Each station counts the marginal worth, and each worker what they add to that. ``charges``
    receives what the next station takes from the sum: by kind, and last if it stays empty.
    """
    kinds = len(roster)
    stations = level.last - level.first + 1
    margin = staff(crew, state, worth, stations, roster)
    total = uncertain_margin = 0
    for kind in range(kinds):
        premium = worth[kind] - margin
        due = owed(crew, state, kind)
        total += due * premium + (available(crew, state, kind) - due) * max(premium, 0)
        charges[kind] = premium if due else max(premium, 0)
        if level.uncertain and available(crew, state, kind):
            uncertain_margin = max(uncertain_margin, worth[kinds + kind] - charges[kind])
    charges[kinds] = 0
    for kind in range(kinds + 1):
        charges[kind] += uncertain_margin if level.next_uncertain else margin
    return total + (stations - level.uncertain) * margin + level.uncertain * uncertain_margin


@kernel
def tightness(crew: Crew, state: Ints, prices: Ints, size: int, level: Level) -> float:
    """The price of all tasks over the worth of the stations. Above 1, no line exists."""
    roster, charges = np.empty(len(crew.least), np.int64), np.empty(len(crew.least) + 1, np.int64)
    total = 0
    for task in range(size):
        total += prices[task]
    return total / (stations_worth(crew, state, prices[size:], level, roster, charges) + 1e-9)


@inline
def price_of(prices: Ints, tasks: Ints, count: int) -> int:
    total = 0
    for index in range(count):
        total += prices[tasks[index]]
    return total
