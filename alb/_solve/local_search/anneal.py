"""Move and swap tasks and workers, and accept a change for the worse now and then."""

import math
from typing import NamedTuple

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.local_search.changes import Change, change_tasks, change_workers, undo
from alb._solve.local_search.energy import energy_of, energy_of_moves, shift_blame
from alb._solve.local_search.layout import rate
from alb._solve.local_search.state import (
    ANY,
    BEST_SQUARES,
    FAILING,
    FAULT_WEIGHT,
    GOAL,
    MOST_LEVEL,
    MOVES_LEFT,
    NEW_RATES,
    SQUARE_WEIGHT,
    SQUARES,
    TEMPERATURE,
    Annealing,
    draw,
    fails,
)


class Schedule(NamedTuple):
    """All work, and that of rating a change. Each pair goes from the start to the end."""

    work: int
    rating_work: int
    temperatures: tuple[float, float]
    fault_weights: tuple[float, float]
    square_weight: float


@lean_kernel
def anneal(work: Annealing, schedule: Schedule, stop: Ints) -> tuple[bool, int]:
    """Return whether ``best`` holds a line that passes, and the work done."""
    layout, gauges, found = work.layout, work.gauges, False
    gauges[GOAL], gauges[SQUARES], gauges[BEST_SQUARES] = 1.0, 0.0, math.inf
    for station in range(len(layout.sizes)):
        ratio, layout.faults[station] = rate(work.test, layout, len(work.costs), station)
        layout.ratios[station] = ratio
        gauges[SQUARES] += layout.operators[station] * ratio**2
    _count_failing(work)
    has_choice = len(work.costs) > 1 or work.most_operators > 1
    done = step = 0
    while done < schedule.work:
        if step & 255 == 0:
            if stopped(stop):
                break
            gauges[TEMPERATURE] = gauges[GOAL] * _between(
                schedule.temperatures, done / schedule.work
            )
            gauges[FAULT_WEIGHT] = _between(schedule.fault_weights, done / schedule.work)
            gauges[SQUARE_WEIGHT] = schedule.square_weight / gauges[GOAL]
            shift_blame(work)
        passes = work.tally[FAILING] == 0 and work.tally[MOVES_LEFT] >= 0
        if passes and gauges[SQUARES] < gauges[BEST_SQUARES]:
            found = True
            _keep(work)
            if work.aim == ANY:
                break
        step, done = step + 1, done + 1
        allowance = gauges[TEMPERATURE] * work.heats[draw(work, len(work.heats))]
        if has_choice and step % tuning.STEPS_PER_CHANGE_OF_WORKERS == 0:
            change = change_workers(work)
        else:
            change = change_tasks(work, allowance)
        if change.source >= 0:
            done += schedule.rating_work + change.tasks
            if not _accepts(work, change, allowance):
                undo(work, change)
    return found, done


@inline
def _between(ends: tuple[float, float], progress: float) -> float:
    return float(ends[0] * (ends[1] / ends[0]) ** progress)


@inline
def _accepts(work: Annealing, change: Change, allowance: float) -> bool:
    """Rate the changed stations, and keep the rates if the energy rises by no more than this."""
    layout, new = work.layout, work.gauges[NEW_RATES:]
    rise, squares = energy_of_moves(work, change.moves), 0.0
    for index in range(2):
        station = change.target if index else change.source
        ratio, faults = rate(work.test, layout, len(work.costs), station)
        new[2 * index], new[2 * index + 1] = ratio, faults
        before, operators = layout.ratios[station], layout.operators[station]
        rise += energy_of(work, station, operators, ratio, faults)
        rise -= energy_of(work, station, change.staff[index], before, layout.faults[station])
        squares += operators * ratio**2 - change.staff[index] * before**2
    if rise > allowance:
        return False
    work.gauges[SQUARES] += squares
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
