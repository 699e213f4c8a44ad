"""Decimal times as whole multiples of one common unit."""

from fractions import Fraction
from math import gcd, lcm

import numpy as np

from alb._errors import InputError
from alb._model.limits import MAX_TOTAL_STEPS
from alb._model.line import Line, Time
from alb._model.problem import RADII, Problem
from alb._preprocess.instance import CANNOT, Ints


def scale_times(line: Line, problem: Problem) -> tuple[Fraction, Ints, Ints]:
    """Return the unit, and nominal times and deviations by worker and task in file order."""
    times, kinds = _distinct_times(line)
    nominal = [Fraction(time.nominal) for time in times]
    deviation = [_deviation(time, problem) for time in times]

    share = (problem.budget or Fraction(0)) % 1
    given = [problem.cycle_time] if problem.objective in RADII and problem.cycle_time else []
    unit = _common_unit([*nominal, *deviation, *given]) / share.denominator

    worst = [int((time + delay) / unit) for time, delay in zip(nominal, deviation, strict=True)]
    longest = np.array([min(steps, CANNOT) for steps in worst] + [0])[kinds].max(axis=0)
    if max([int(longest.sum()), *(int(time / unit) for time in given)]) > MAX_TOTAL_STEPS:
        raise InputError(
            f"the times are too fine for exact arithmetic: in their common unit of "
            f"{float(unit):.3g} they add up to more than {MAX_TOTAL_STEPS:.0e}; "
            "round the times (and --deviation or --budget) to fewer decimal places"
        )
    return (
        unit,
        np.array([int(time / unit) for time in nominal] + [CANNOT], np.int64)[kinds],
        np.array([int(delay / unit) for delay in deviation] + [0], np.int64)[kinds],
    )


def _distinct_times(line: Line) -> tuple[list[Time], Ints]:
    """List the distinct times, and index them by worker and task, with -1 for "cannot"."""
    rows = {worker.name: row for row, worker in enumerate(line.workers)}
    kinds = np.full((max(len(rows), 1), len(line.tasks)), -1, np.int64)
    index: dict[Time, int] = {}
    for column, task in enumerate(line.tasks):
        if isinstance(task.time, Time):
            kinds[:, column] = index.setdefault(task.time, len(index))
        elif task.time is not None:
            found = [index.setdefault(time, len(index)) for time in task.time.values()]
            kinds[[rows[name] for name in task.time], column] = found
    return list(index), kinds


def _deviation(time: Time, problem: Problem) -> Fraction:
    if problem.protection == "none" and problem.objective != "regret":
        return Fraction(0)
    if time.worst is None:
        return Fraction(time.nominal) * (problem.deviation or 0)
    return Fraction(time.worst) - Fraction(time.nominal)


def _common_unit(values: list[Fraction]) -> Fraction:
    above = gcd(*(value.numerator for value in values))
    return Fraction(above or 1, lcm(*(value.denominator for value in values)))
