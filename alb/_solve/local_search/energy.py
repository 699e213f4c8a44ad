"""What the annealing minimises.

The energy of a station is its overload and its faults, plus a small share of its squared load. That
share leads tasks to those who are quick at them, and evens out the loads.
"""

from alb._solve import tuning
from alb._solve.kernels.jit import inline
from alb._solve.local_search.layout import row_of
from alb._solve.local_search.state import (
    FAILING,
    FAULT_WEIGHT,
    GOAL,
    SQUARE_WEIGHT,
    TEMPERATURE,
    Annealing,
    fails,
)


@inline
def energy_of(work: Annealing, station: int, operators: int, ratio: float, faults: float) -> float:
    gauges = work.gauges
    failure = operators * max(ratio - gauges[GOAL], 0.0) + gauges[FAULT_WEIGHT] * faults
    return float(work.blames[station] * failure + operators * gauges[SQUARE_WEIGHT] * ratio * ratio)


@inline
def shift_blame(work: Annealing) -> None:
    """Weigh the stations that fail more often than the others, so that those others give way."""
    usual = work.tally[FAILING] / len(work.blames)
    for station in range(len(work.blames)):
        change = 1 + tuning.BLAME * (fails(work, station) - usual) - work.blames[station]
        work.blames[station] = max(work.blames[station] + tuning.BLAME_PACE * change, 0.5)


@inline
def energy_of_moves(work: Annealing, moves: int) -> float:
    return float(tuning.MOVE_ENERGY * work.gauges[TEMPERATURE] * moves)


@inline
def is_hopeless(
    work: Annealing, task: int, other: int, target: int, moves: int, allowance: float
) -> bool:
    """Whether the times alone speak against moving a task, and ``other`` back unless it is -1."""
    rise = energy_of_moves(work, moves) + _least_rise(work, target, task, other)
    return rise + _least_rise(work, work.layout.station_of[task], other, task) > allowance


@inline
def _least_rise(work: Annealing, station: int, coming: int, going: int) -> float:
    test, layout = work.test, work.layout
    row, time, faults = row_of(layout, len(work.costs), station), 0, layout.faults[station]
    if coming >= 0:
        time = layout.times[row, coming]
        faults += test.nominal[row, coming] > test.capacity[row]
    if going >= 0:
        time -= layout.times[row, going] + test.deviation[row, going] * (1 + (coming < 0))
        faults -= test.nominal[row, going] > test.capacity[row]
        faults *= not test.restricted[going]
    operators, ratio = layout.operators[station], layout.ratios[station]
    after = energy_of(work, station, operators, ratio + time / (test.capacity[row] + 1), faults)
    return after - energy_of(work, station, operators, ratio, layout.faults[station])
