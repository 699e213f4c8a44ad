"""Prices tuned to one state, for crews of many different workers.

Give each kind of worker a wage for a full station, and price each task at the least that anyone
would earn for it. No load is then worth more than its worker's wage.
"""

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.knapsack import TOTAL_PRICE
from alb._solve.encoding.crew import available
from alb._solve.kernels.jit import approximate, inline
from alb._solve.rules.load_test import LoadTest
from alb._solve.stations.data import Model, Scratch, Singles

#: What the prices add up to, so that the slacks of all states can be compared.
WAGE_BILL = TOTAL_PRICE // 2

#: The urgency of all tasks, as a share of the bill.
_URGENCY = 0.8
_HUGE = np.float32(1e20)
_LOWEST_WAGE, _HIGHEST_WAGE = 1e-3, 1e3
#: The most that a round changes a wage by, and what a round without progress does to that.
_FIRST_PACE, _SLOWING = 0.15, 0.7


def time_shares(test: LoadTest, kinds: int) -> Singles:
    """By kind and task: the share of a station that it takes. Padded for the vector loops."""
    nominal, capacity = test.nominal[:kinds], test.capacity[:kinds, None]
    shares = np.zeros((kinds, nominal.shape[1] + -nominal.shape[1] % 32), np.float32)
    shares[:, : nominal.shape[1]] = np.where(
        nominal <= capacity, nominal / np.maximum(capacity, 1), 1e9
    )
    return shares


def urgency_of(ancestors: Ints) -> Ints:
    """Wages know nothing of precedence, so they are the truer the less of it is left."""
    followers = np.bitwise_count(ancestors[::-1].view(np.uint64)).sum(axis=2)
    return np.asarray(followers * (_URGENCY * WAGE_BILL / max(followers[0].sum(), 1)), np.int64)


@approximate
def tune_wages(
    model: Model,
    scratch: Scratch,
    state: Ints,
    tasks: Ints,
    stations: int,
    rounds: int,
    wages: Singles,
) -> None:
    """Raise the wages of those who are cheapest for more than they can do, and lower the rest."""
    shares, crew, floats = model.shares, model.crew, scratch.floats
    size, kinds = shares.shape[1], len(wages)
    left, cheapest, trial = floats[0, :size], floats[1, :size], floats[2]
    for task in range(size):
        left[task] = 0
    for task in tasks:
        left[task] = _HUGE
    surplus = -stations
    for kind in range(kinds):
        trial[kind] = wages[kind]
        surplus += available(crew, state, kind)
    # If some workers will stay idle, those on the lowest wage count as interchangeable.
    lowest = 1.0 if surplus > 0 else _LOWEST_WAGE
    tightest, pace = 0.0, _FIRST_PACE
    for _ in range(rounds):
        for task in range(size):
            cheapest[task] = left[task]
        supply = -max(surplus, 0) * lowest
        for kind in range(kinds):
            if available(crew, state, kind):
                trial[kind] = max(trial[kind], lowest)
                supply += available(crew, state, kind) * trial[kind]
                _undercut(cheapest, shares[kind], trial[kind])
        tightness = _total(cheapest) / supply
        if tightness > tightest:
            tightest = tightness
            for kind in range(kinds):
                wages[kind] = trial[kind]
        else:
            pace *= _SLOWING
        if not 0 < tightness < 1.001:
            return
        usual = 1.0 if surplus > 0 else tightness
        for kind in range(kinds):
            if available(crew, state, kind):
                demand = _demand(cheapest, shares[kind], trial[kind]) / available(crew, state, kind)
                excess = min(demand / usual - 1, 1.0)
                trial[kind] = min(trial[kind] * (1 + pace * excess), _HIGHEST_WAGE)


@approximate
def _undercut(cheapest: Singles, shares: Singles, wage: np.float32) -> None:
    for task in range(len(shares)):
        cheapest[task] = min(cheapest[task], wage * shares[task])


@approximate
def _demand(cheapest: Singles, shares: Singles, wage: np.float32) -> float:
    """The stations that the tasks would fill for which this worker is cheapest."""
    total = np.float32(0)
    for task in range(len(shares)):
        share = shares[task]
        total += share if wage * share <= cheapest[task] else np.float32(0)
    return float(total)


@approximate
def _total(values: Singles) -> float:
    total = np.float32(0)
    for index in range(len(values)):
        total += values[index]
    return float(total)


@inline
def price_by_wages(
    model: Model, scratch: Scratch, state: Ints, tasks: Ints, wages: Singles
) -> None:
    """Make the price list for these wages the scratch's guide.

    Prices are rounded down, and worths up by far more than single precision can be off.
    """
    shares, prices, cheapest = model.shares, scratch.guide, scratch.floats[0]
    size, kinds = model.test.nominal.shape[1], len(wages)
    for task in range(shares.shape[1]):
        cheapest[task] = _HUGE
    for kind in range(kinds):
        if available(model.crew, state, kind):
            _undercut(cheapest, shares[kind], wages[kind])
    total = 1e-30
    for task in tasks:
        total += cheapest[task]
    scale = WAGE_BILL / total
    for task in tasks:
        prices[task] = int(cheapest[task] * scale)
    for row in range(len(prices) - size):
        prices[size + row] = int(min(wages[row % kinds] * scale * (1 + 1e-6) + 1, WAGE_BILL))
