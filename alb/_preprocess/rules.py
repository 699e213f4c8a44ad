"""The rules of real lines as arrays. Tasks are in the line's own order here."""

from decimal import Decimal
from fractions import Fraction

import numpy as np

from alb._errors import InputError
from alb._model.limits import MAX_TOTAL_STEPS
from alb._model.line import Line, Worker
from alb._preprocess.instance import Bools, Ints
from alb._preprocess.scaling import whole_multiples


def allowed_stations(line: Line) -> Bools:
    """By task and station. The last column stands for all later stations."""
    last = max(max(task.stations, default=0) for task in line.tasks)
    allowed = np.zeros((len(line.tasks), last + 1), np.bool_)
    for row, task in zip(allowed, line.tasks, strict=True):
        row[np.array(task.stations) - 1 if task.stations else slice(None)] = True
    return allowed


def resources(line: Line) -> tuple[Ints, Ints, Bools]:
    """What each task uses of each limited resource, the limits, and which count names."""
    uses, limits, by_name = [], [], []
    for resource, limit in line.limits.items():
        used = [task.uses.get(resource, Decimal(0)) for task in line.tasks]
        names = {name: None for name in used if isinstance(name, str)}
        if names:
            numbers = {name: number for number, name in enumerate(names, 1)}
            unit, multiples = Fraction(1), [numbers.get(name, 0) for name in used]  # type: ignore[arg-type]
        else:
            unit, multiples = _scaled(f"the amounts of {resource!r}", list(map(Fraction, used)))
        uses.append(multiples)
        limits.append(min(int(Fraction(limit) / unit), sum(multiples)))
        by_name.append(bool(names))
    by_task = np.array(uses, np.int64).reshape(len(limits), len(line.tasks))
    return by_task, np.array(limits, np.int64), np.array(by_name, np.bool_)


def costs(workers: tuple[Worker, ...]) -> tuple[Fraction, Ints]:
    unit, multiples = _scaled("the workers' costs", [Fraction(worker.cost) for worker in workers])
    return unit, np.array(multiples, np.int64)


def current_stations(line: Line) -> Ints:
    """Each task's station today, counted from 0; -1 for a task that has none."""
    today = {task: number for number, station in enumerate(line.current) for task in station.tasks}
    return np.array([today.get(task.id, -1) for task in line.tasks], np.int64)


def _scaled(what: str, values: list[Fraction]) -> tuple[Fraction, list[int]]:
    unit, multiples = whole_multiples(values)
    if sum(multiples) > MAX_TOTAL_STEPS // 10:
        raise InputError(
            f"{what} are too fine for exact arithmetic: round them to fewer decimal places"
        )
    return unit, multiples
