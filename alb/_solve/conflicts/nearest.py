"""The nearest cycle time, number of stations and number of moves that give a line."""

import math
from collections.abc import Iterator
from decimal import ROUND_CEILING, Context
from fractions import Fraction

from alb._model.limits import MAX_ROUNDING, MAX_STATIONS
from alb._model.line import Line
from alb._model.numbers import to_json, to_text
from alb._model.problem import Problem
from alb._model.result import Remedy, Result
from alb._solve.conflicts.demands import any_line
from alb._solve.conflicts.trials import Trials


def remedies(line: Line, problem: Problem, trials: Trials) -> Iterator[Remedy]:
    """Each changes one option of a problem that has no line."""
    for option, find in (("max_moves", _moves), ("cycle_time", _cycle_time), ("stations", _size)):
        if getattr(problem, option) is not None and (found := find(line, problem, trials)):
            value, nearest = found
            yield Remedy(option=option, value=to_json(value), exact=to_text(value), nearest=nearest)


def _cycle_time(line: Line, problem: Problem, trials: Trials) -> tuple[Fraction, bool] | None:
    numbered = max(len(line.current), *(max(task.stations, default=0) for task in line.tasks))
    ample = min(numbered + problem.parallel * len(line.tasks), MAX_STATIONS)
    size = problem.stations or ample
    found = _value(trials.best_line(line, any_line(line, problem, cycle_time=None, stations=size)))
    if found and problem.reliability:  # a solve at that cycle time may round the loads otherwise
        safe = found[0] * (1 + MAX_ROUNDING)
        return Fraction(Context(5, ROUND_CEILING).divide(*safe.as_integer_ratio())), False
    return found and (found[0], found[1] and (size < MAX_STATIONS or size == problem.stations))


def _size(line: Line, problem: Problem, trials: Trials) -> tuple[Fraction, bool] | None:
    found = _value(trials.best_line(line, any_line(line, problem, stations=None)))
    return found if found and found[0] <= MAX_STATIONS else None


def _moves(line: Line, problem: Problem, trials: Trials) -> tuple[Fraction, bool] | None:
    """Bisect between a number that is too few and the moves of the best line so far."""
    today = {task: index for index, now in enumerate(line.current) for task in now.tasks}
    refuted = too_few = problem.max_moves or 0
    enough, target = math.inf, len(today)
    while too_few < target < enough:
        result = trials.first_line(line, any_line(line, problem, max_moves=target))
        if stations := result.stations:
            enough = sum(today.get(t, at) != at for at, s in enumerate(stations) for t in s.tasks)
        else:
            too_few = target
            refuted = target if result.status == "infeasible" else refuted
        target = int(too_few + min(enough, len(today))) // 2
    return None if enough == math.inf else (Fraction(enough), refuted == enough - 1)


def _value(result: Result) -> tuple[Fraction, bool] | None:
    if result.objective_exact is None:
        return None
    return Fraction(result.objective_exact), result.status == "optimal"
