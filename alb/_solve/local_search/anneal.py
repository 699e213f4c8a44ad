"""Move and swap tasks and workers, and accept a change for the worse now and then.

The energy of a station is its overload and its faults, plus a small share of its squared load. That
share leads tasks to those who are quick at them, and evens out the loads.
"""

import math

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.local_search.changes import Change, make_change, undo
from alb._solve.local_search.layout import rate
from alb._solve.local_search.state import (
    ANY,
    BEST_SQUARES,
    FAILING,
    GOAL,
    MOST_LEVEL,
    MOVES_LEFT,
    NEW_RATES,
    SQUARES,
    TEMPERATURE,
    Annealing,
    draw,
    fails,
)


@lean_kernel
def anneal(
    work: Annealing, steps: int, hottest: float, coldest: float, stop: Ints
) -> tuple[bool, int]:
    """Return whether ``best`` holds a line that passes, and the steps taken."""
    layout, gauges, found = work.layout, work.gauges, False
    gauges[GOAL], gauges[SQUARES], gauges[BEST_SQUARES] = 1.0, 0.0, math.inf
    for station in range(len(layout.sizes)):
        ratio, layout.faults[station] = rate(work.test, layout, len(work.costs), station)
        layout.ratios[station] = ratio
        gauges[SQUARES] += layout.operators[station] * ratio**2
    _count_failing(work)
    has_choice = len(work.costs) > 1 or work.most_operators > 1
    for step in range(steps):
        if step & 1023 == 0:
            if stopped(stop):
                return found, step
            gauges[TEMPERATURE] = gauges[GOAL] * hottest * (coldest / hottest) ** (step / steps)
        passes = work.tally[FAILING] == 0 and work.tally[MOVES_LEFT] >= 0
        if passes and gauges[SQUARES] < gauges[BEST_SQUARES]:
            found = True
            _keep(work)
            if work.aim == ANY:
                return found, step
        of_workers = has_choice and draw(work, tuning.STEPS_PER_CHANGE_OF_WORKERS) == 0
        change = make_change(work, of_workers)
        if change.source >= 0 and not _accepts(work, change):
            undo(work, change)
    return found, steps


@inline
def _accepts(work: Annealing, change: Change) -> bool:
    """Rate the changed stations, and keep the rates if the change stays."""
    layout, gauges, goal = work.layout, work.gauges, work.gauges[GOAL]
    rise, squares = tuning.MOVE_ENERGY * gauges[TEMPERATURE] * change.moves, 0.0
    new = gauges[NEW_RATES:]
    for index in range(2):
        station = change.target if index else change.source
        ratio, faults = rate(work.test, layout, len(work.costs), station)
        new[2 * index], new[2 * index + 1] = ratio, faults
        before, operators, staff = (
            layout.ratios[station],
            layout.operators[station],
            change.staff[index],
        )
        rise += operators * max(ratio - goal, 0) - staff * max(before - goal, 0)
        rise += faults - layout.faults[station]
        squares += operators * ratio**2 - staff * before**2
    heat = (rise + work.square_weight * squares / goal) / gauges[TEMPERATURE]
    if heat > 20 or (heat > 0 and draw(work, 1 << 30) >= (1 << 30) * math.exp(-heat)):
        return False
    gauges[SQUARES] += squares
    work.tally[MOVES_LEFT] -= change.moves
    for index in range(2):
        station = change.target if index else change.source
        work.tally[FAILING] -= fails(work, station)
        layout.ratios[station], layout.faults[station] = new[2 * index], new[2 * index + 1]
        work.tally[FAILING] += fails(work, station)
    return True


@inline
def _keep(work: Annealing) -> None:
    """Note the line, and ask for a better one."""
    layout, size = work.layout, len(work.layout.place)
    copy_into(work.best, layout.station_of)
    copy_into(work.best[size:], layout.kinds)
    copy_into(work.best[size + len(layout.kinds) :], layout.operators)
    if work.aim == MOST_LEVEL:
        work.gauges[BEST_SQUARES] = work.gauges[SQUARES] * (1 - 1e-11)
    else:
        fullest = 0.0
        for ratio in layout.ratios:
            fullest = max(fullest, ratio)
        work.gauges[GOAL] = fullest * (1 - 1e-15)
        _count_failing(work)


@inline
def _count_failing(work: Annealing) -> None:
    work.tally[FAILING] = 0
    for station in range(len(work.layout.sizes)):
        work.tally[FAILING] += fails(work, station)
