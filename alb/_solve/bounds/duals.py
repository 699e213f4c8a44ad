"""Bounds from dual values.

Give every task a dual value, and every row a *best value*: at least the value of any load that it
passes. The stations left must then be able to hold the value of the tasks left. What they can hold
beyond that is the *slack*, and a state with negative slack has no completion. Any duals are sound:
times, the bin-packing weights and the duals of a relaxation are just good choices.
"""

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.bounds.knapsack import DUAL_TOTAL, Knapsack, best_load_value
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.questions.crew import Crew, available, owed
from alb._solve.questions.level import Level
from alb._solve.questions.state import COST
from alb._solve.rules.cost import FREE, Costs
from alb._solve.rules.load_test import LoadTest
from alb._solve.rules.real_lines import RealRules

#: The first dual solution has each task's least time. The second guides the search.
WORK, GUIDE = 0, 1
#: More than any tasks' value, and safe from overflow.
_AMPLE = 1 << 60


def dual_solution(duals: Ints, best_values: Ints) -> Ints:
    """One array: the duals by task, then the best values by row."""
    return np.concatenate([duals, best_values])


def scaled_duals(weights: Ints | Floats) -> Ints:
    """Duals in these proportions that a knapsack can add up."""
    return np.asarray(weights * ((DUAL_TOTAL - 1) / (weights.sum() or 1)), np.int64)


def bin_packing_solutions(work: Ints, capacity: Ints) -> list[Ints]:
    """Dual feasible functions (Fekete and Schepers, 2001) that count large tasks as more.

    The first two are the halves and thirds of Johnson (1988).
    """
    largest = max(int(capacity.max()), 1)
    solutions = []
    for parts in (2, 3, 4):
        whole, rest = np.divmod(work * parts, largest)
        duals = np.where(rest == 0, whole * (parts - 1), whole * parts)
        if duals.sum() / (parts * (parts - 1)) > tuning.BIN_PACKING_SHARE * work.sum() / largest:
            solutions.append(dual_solution(duals, np.full(len(capacity), parts * (parts - 1))))
    return solutions


@kernel
def best_values_of(
    test: LoadTest, ancestors: Ints, sack: Knapsack, duals: Ints, steps: int
) -> Ints:
    """Each row's best value at these duals."""
    values = np.empty(len(test.capacity), np.int64)
    for row in range(len(values)):
        values[row] = best_load_value(test, ancestors, sack, row, duals, steps)
    return values


@inline
def _marginal_value(crew: Crew, state: Ints, values: Ints, stations: int, roster: Ints) -> int:
    """Give the stations to the kinds that are owed, then to the best. Return the last one's value.

    ``roster`` receives each kind's number of stations.
    """
    spare = 0
    for kind in range(len(roster)):
        roster[kind] = owed(crew, state, kind)
        stations -= roster[kind]
        spare += available(crew, state, kind) - roster[kind]
    if spare <= stations:
        return 0
    while True:
        best = -1
        for kind in range(len(roster)):
            if roster[kind] < available(crew, state, kind) and (
                best < 0 or values[kind] > values[best]
            ):
                best = kind
        if best < 0:
            return 0
        extra = min(available(crew, state, best) - roster[best], max(stations, 0))
        roster[best] += extra
        stations -= extra
        if stations <= 0:
            return values[best]


@inline
def open_value(
    real: RealRules | None,
    crew: Crew,
    state: Ints,
    values: Ints,
    level: Level,
    roster: Ints,
    charges: Ints,
) -> int:
    """Bound the value that the rest of the line can hold.

    ``charges`` receives the least that the next station takes from that: by kind for each operator,
    and last if it stays empty.
    """
    if real is not None:  # noqa: SIM102 (Numba drops the branch only if it stands alone)
        if real.costs.most != FREE:
            return _money_value(real.costs, crew, state, values, level, roster, charges)
    return stations_value(crew, state, values, level, roster, charges)


@inner
def _money_value(
    costs: Costs, crew: Crew, state: Ints, values: Ints, level: Level, roster: Ints, charges: Ints
) -> int:
    """The money left counts at the marginal rate, and each worker what they add to that."""
    money, stations = costs.most - state[COST], level.last - level.first + 1
    spare = money
    for kind in range(len(roster)):
        due = owed(crew, state, kind)
        roster[kind] = max(min(available(crew, state, kind), stations) - due, 0)
        if costs.each[kind] > money:
            roster[kind] = 0
        spare -= due * costs.each[kind]
        charges[kind] = roster[kind]
    if spare < 0:
        return -1
    rate = 0.0
    while spare >= 0:  # hire at the best rate, until the money runs out; any rate is sound
        best, rate = -1, 0.0
        for kind in range(len(roster)):
            if charges[kind] and costs.each[kind] and values[kind] / costs.each[kind] > rate:
                best, rate = kind, values[kind] / costs.each[kind]
        if best < 0:
            break
        spare, charges[best] = spare - charges[best] * costs.each[best], 0
    rate = rate if rate * money < _AMPLE / 4 else 0.0
    total = int(rate * money * (1 + 1e-12)) + 1
    for kind in range(len(roster)):
        due, paid = owed(crew, state, kind), int(rate * min(costs.each[kind], money))
        premium = values[kind] - paid
        total = min(total + due * premium + roster[kind] * max(premium, 0), _AMPLE)
        charges[kind] = paid + (premium if due else max(premium, 0))
    charges[len(roster)] = 0
    return total


@inner
def stations_value(
    crew: Crew, state: Ints, values: Ints, level: Level, roster: Ints, charges: Ints
) -> int:
    """Each open station counts the marginal value, and each worker what they add to that."""
    kinds = len(roster)
    stations = level.last - level.first + 1
    margin = _marginal_value(crew, state, values, stations, roster)
    total = uncertain_margin = 0
    for kind in range(kinds):
        premium = values[kind] - margin
        due = owed(crew, state, kind)
        total += due * premium + (available(crew, state, kind) - due) * max(premium, 0)
        charges[kind] = premium if due else max(premium, 0)
        if level.uncertain and available(crew, state, kind):
            uncertain_margin = max(uncertain_margin, values[kinds + kind] - charges[kind])
    charges[kinds] = 0
    for kind in range(kinds + 1):
        charges[kind] += uncertain_margin if level.next_uncertain else margin
    return total + (stations - level.uncertain) * margin + level.uncertain * uncertain_margin


@kernel
def tightness(
    real: RealRules | None, crew: Crew, state: Ints, solution: Ints, size: int, level: Level
) -> float:
    """The value of all tasks over what the stations can hold. Above 1, no line exists."""
    roster, charges = np.empty(len(crew.least), np.int64), np.empty(len(crew.least) + 1, np.int64)
    total = 0
    for task in range(size):
        total += solution[task]
    return total / max(open_value(real, crew, state, solution[size:], level, roster, charges), 1e-9)


@kernel
def slack_of(crew: Crew, state: Ints, solution: Ints, size: int, level: Level) -> int:
    """Of the first state of a question without a cost."""
    roster, charges = np.empty(len(crew.least), np.int64), np.empty(len(crew.least) + 1, np.int64)
    slack = stations_value(crew, state, solution[size:], level, roster, charges)
    for task in range(size):
        slack -= solution[task]
    return slack


@inline
def value_of_tasks(duals: Ints, tasks: Ints, count: int) -> int:
    total = 0
    for index in range(count):
        total += duals[tasks[index]]
    return total
