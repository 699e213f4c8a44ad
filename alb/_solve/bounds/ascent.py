"""Duals near the covering relaxation's, in a time that grows only with tasks times stations.

In each round, every operator that can be paid takes their best load, and its tasks lose a little
of their value (multiplicative weights; Garg and Könemann, 2007). The mean over the late rounds
settles. Like the simplex method, this only proposes duals.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.bounds.chain_knapsack import (
    ChainKnapsack,
    fill_table,
    list_items,
    new_chain_knapsack,
    trace_load,
)
from alb._solve.bounds.duals import scaled_duals
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.simd import SIMD_32
from alb._solve.kernels.stop import stopped
from alb._solve.questions.crew import Crew
from alb._solve.questions.graph import FRONT
from alb._solve.questions.level import Level
from alb._solve.rules.cost import FREE
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.thresholds import PlainSums


class Ascent(NamedTuple):
    sums: PlainSums
    crew: Crew
    level: Level
    #: By sum: its kind of worker, and its operators.
    kinds: Ints
    operators: Ints
    #: By kind, what an operator costs; and what all may cost. Without costs, these count operators.
    prices: Floats
    money: float
    sack: ChainKnapsack
    #: By task: its dual, the same in integers, and its sum over the late rounds.
    duals: Floats
    scaled: Ints
    totals: Floats
    #: By sum: its best value for the money when it was last looked at.
    values: Floats
    #: By kind: its stations in this round.
    roster: Ints
    members: Ints


def duals_by_ascent(
    encoded: EncodedQuestion, start: Ints, effort: tuple[int, int, float], stop: Ints
) -> Ints:
    """The ``effort`` is one of ``tuning.ASCENTS``. Every task must fit some station."""
    (rounds, columns, first_loss), size = effort, len(start)
    sums = encoded.thresholds.some_sums(tuning.ASCENT_THRESHOLDS)
    further, kinds = np.divmod(sums.origin, len(encoded.kinds))
    prices, money = np.ones(len(encoded.kinds)), float(encoded.stations)
    if (real := encoded.test.real) and real.costs.most != FREE:
        dearest = max(int(real.costs.each.max()), 1)
        prices, money = np.maximum(real.costs.each / dearest, 1e-3), real.costs.most / dearest
    work = Ascent(
        sums,
        encoded.crew,
        encoded.level(0, FRONT),
        kinds,
        1 + further % encoded.operators,
        prices,
        money,
        new_chain_knapsack(encoded.chains, columns, size + 1),
        duals=np.add(start, 0.02 * (start.mean() or 1)),  # a dual of 0 could never grow
        scaled=np.zeros(size, np.int64),
        totals=np.ones(size),
        values=2.0 * DUAL_TOTAL / prices[kinds],
        roster=np.zeros_like(encoded.crew.least),
        members=np.zeros(size, np.int64),
    )
    _run_rounds(work, rounds, first_loss, stop)
    return scaled_duals(work.totals)


@lean_kernel
def _run_rounds(work: Ascent, rounds: int, first_loss: float, stop: Ints) -> None:
    stations = work.level.last - work.level.first + 1
    for done in range(rounds):
        loss = first_loss * tuning.LAST_LOSS ** (done / rounds)
        total = 0.0
        for dual in work.duals:
            total += dual
        for task in range(len(work.duals)):
            work.duals[task] *= (DUAL_TOTAL - 1) / total
            work.scaled[task] = int(work.duals[task])
            work.totals[task] += work.duals[task] * (done >= tuning.EARLY_ROUNDS * rounds)
        for index in range(len(work.values)):  # so that those that fell behind get another look
            work.values[index] *= 1 + tuning.SECOND_LOOK * loss
        for kind in range(len(work.roster)):
            work.roster[kind] = 0
        money = work.money
        for left in range(stations, 0, -1):
            if stopped(stop):
                return
            best, size = _best_load(work, left <= work.level.uncertain, money, done * 0.754878)
            if best < 0:
                break
            price = work.prices[work.kinds[best]]
            part, money = min(money / price, 1.0) / work.operators[best], money - price
            work.roster[work.kinds[best]] += 1
            for task in work.members[:size]:
                work.duals[task] *= 1 - part * loss
                work.scaled[task] = int(work.duals[task])


@inline
def _best_load(work: Ascent, uncertain: bool, money: float, dither: float) -> tuple[int, int]:
    """The sum that is best for the next operator, or -1; and the number of its ``members``."""
    sums, room = work.sums, work.sack.table.shape[1] - 2 * SIMD_32
    total = 0.0
    for dual in work.duals:
        total += dual
    best, size = -1, 0
    for _ in range(tuning.LOOKS_PER_STATION if money > 0 else 0):
        index = _most_promising(work, uncertain, money, best)
        if index < 0 or (best >= 0 and work.values[index] <= work.values[best]):
            break
        capacity = sums.capacity[index]
        count = list_items(work.sack, sums.times[index], capacity, room / max(capacity, 1), dither)
        value = fill_table(work.sack, count, room, work.scaled) * DUAL_TOTAL / total
        work.values[index] = value / work.operators[index] / work.prices[work.kinds[index]]
        if best < 0 or work.values[index] > work.values[best]:
            best, size = index, trace_load(work.sack, count, room, work.scaled, work.members)
    return best, size


@inline
def _most_promising(work: Ascent, uncertain: bool, money: float, rival: int) -> int:
    """Of the sums that may have the station. Those who will get one anyway do not compete."""
    crew, roster, origin = work.crew, work.roster, work.sums.origin
    wages, owed = 0.0, 0
    for kind in range(len(roster)):
        wages += (crew.most[kind] - roster[kind]) * work.prices[kind]
        owed += max(crew.least[kind] - roster[kind], 0)
    most = crew.least if owed else crew.most
    only = work.kinds[rival] if rival >= 0 and (owed or wages <= money) else -1
    best = -1
    for index in range(len(origin)):
        kind = work.kinds[index]
        placed = (origin[index] != kind and work.operators[index] == 1) == uncertain
        if placed and roster[kind] < most[kind] and index != rival and (only < 0 or only == kind):
            best = index if best < 0 or work.values[index] > work.values[best] else best
    return best
