"""Decimal times as whole multiples of one common unit."""

import math
from collections.abc import Sequence
from fractions import Fraction
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from alb._errors import InputError
from alb._model.limits import MAX_TOTAL_STEPS
from alb._model.line import Line, Time
from alb._model.problem import RADII, Problem
from alb._preprocess.instance import CANNOT, Bools, Floats, Ints

#: The most times that are kept: products times workers times tasks.
_MOST_TIMES = 20_000_000
#: Under ``--reliability``, variances are rounded up to whole numbers, and loads to the unit.
#: Neither may add more than this share to a load: together, less than 0.01%.
_ROUNDING = 4e-5


class Times(NamedTuple):
    """The fields of an ``Instance``, but in the line's order of tasks, and always by product."""

    unit: Fraction
    shares: Ints
    needed: Bools
    nominal: Ints
    deviation: Ints
    variance: Ints
    safety: float


def scale_times(line: Line, problem: Problem) -> Times:
    times, kinds, needed = _distinct_times(line)
    nominal = [Fraction(time.nominal) for time in times]
    deviation = [_deviation(time, problem) for time in times]
    shares = whole_multiples([Fraction(product.share) for product in line.products])[1] or [1]
    margins, parts = _margins(line, problem), 2.0**61 / len(line.tasks)  # of the largest variance

    part = (problem.budget or Fraction(0)) % 1
    # With the cycle time on the grid, rounding a load up never takes it past the cycle time.
    on_grid = problem.objective in RADII or margins.any()
    given = [problem.cycle_time] if on_grid and problem.cycle_time else []
    unit = whole_multiples([*nominal, *deviation, *given])[0] / part.denominator
    if margins.any():
        alone = np.array([*map(float, nominal), np.inf, np.inf])[kinds].min(axis=(0, 1)) + margins
        unit = _refine(unit, margins.max() / math.sqrt(parts), alone[margins > 0].min())

    worst = [int((time + delay) / unit) for time, delay in zip(nominal, deviation, strict=True)]
    longest = np.array([min(steps, CANNOT) for steps in worst] + [0, 0])[kinds].max(axis=(0, 1))
    total = int(longest.sum()) + int(Fraction(margins.sum()) / unit)
    if problem.objective in RADII:
        total = max(total, *(int(time / unit) for time in given))
    if max(total, 1) * sum(shares) * problem.parallel**2 > MAX_TOTAL_STEPS:
        raise InputError(
            f"the times are too fine for exact arithmetic: in their common unit of "
            f"{float(unit / sum(shares)):.3g} they add up to more than "
            f"{MAX_TOTAL_STEPS / problem.parallel**2:.0e}; round the times "
            f"(and {'the shares, ' * bool(line.products)}--deviation or --budget) "
            "to fewer decimal places"
        )
    largest = margins.max() or 1.0
    return Times(
        unit=unit / sum(shares),
        shares=np.array(shares, np.int64),
        needed=needed,
        nominal=np.array([int(time / unit) for time in nominal] + [0, CANNOT], np.int64)[kinds],
        deviation=np.array([int(delay / unit) for delay in deviation] + [0, 0], np.int64)[kinds],
        variance=np.ceil((margins / largest) ** 2 * parts).astype(np.int64),
        safety=float(margins.max() / float(unit) / math.sqrt(parts) * (1 + 1e-12)),
    )


def whole_multiples(values: Sequence[Fraction]) -> tuple[Fraction, list[int]]:
    """The largest unit of which all values are whole multiples, and those multiples."""
    above = math.gcd(*(value.numerator for value in values)) or 1
    below = math.lcm(*(value.denominator for value in values))
    multiples = [value.numerator * (below // value.denominator) // above for value in values]
    return Fraction(above, below), multiples


def _distinct_times(line: Line) -> tuple[list[Time], Ints, Bools]:
    """List the distinct times, and index them by product, worker and task.

    The index is -1 where the worker cannot, and -2 where the product skips the task.
    """
    rows = {worker.name: row for row, worker in enumerate(line.workers)}
    products: list[str | None] = [product.name for product in line.products] or [None]
    shape = len(products), max(len(rows), 1), len(line.tasks)
    if math.prod(shape) > _MOST_TIMES:
        raise InputError(f"products times workers times tasks is above {_MOST_TIMES:,}")
    kinds = np.full(shape, -1, np.int64)
    index: dict[Time, int] = {}
    for product, by_worker in zip(products, kinds, strict=True):
        for column, task in enumerate(line.tasks):
            if (times := task.times_for(product)) is None:
                by_worker[:, column] = -2
            elif isinstance(times, Time):
                by_worker[:, column] = index.setdefault(times, len(index))
            else:
                found = [index.setdefault(time, len(index)) for time in times.values()]
                by_worker[[rows[name] for name in times], column] = found
    return list(index), kinds, kinds[:, 0] != -2


def _deviation(time: Time, problem: Problem) -> Fraction:
    if problem.protection not in ("quota", "budget") and problem.objective != "regret":
        return Fraction(0)
    if time.worst is None:
        return Fraction(time.nominal) * (problem.deviation or 0)
    return Fraction(time.worst) - Fraction(time.nominal)


def _margins(line: Line, problem: Problem) -> Floats:
    """What ``--reliability`` adds to each task if it is alone at its station."""
    if problem.reliability is None:
        return np.zeros(len(line.tasks))
    quantile = abs(NormalDist().inv_cdf(float(1 - problem.reliability)))
    return np.array([quantile * float(task.sd) for task in line.tasks])


def _refine(unit: Fraction, least_margin: float, least_load: float) -> Fraction:
    """Divide the unit by a round number, until rounding to it adds little to the least load."""
    if least_margin > _ROUNDING * least_load:
        raise InputError(
            "--reliability cannot be kept to 0.01%: the largest sd dwarfs "
            "another uncertain task; give such short tasks an sd of 0"
        )
    while True:
        for divisor in (1, 2, 5):
            if unit / divisor <= _ROUNDING * least_load:
                return unit / divisor
        unit /= 10
