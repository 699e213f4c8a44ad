"""The simplex method for covering the tasks at the least cost. Its caller brings the columns.

It is our own because each pivot needs a new column from a kernel. HiGHS, warm started and with the
same columns, took 3 to 20 times as long on 12 lines of 53 to 100 tasks, and 9 times in all.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.kernels.jit import inline, inner

TOLERANCE = 1e-6
#: The cost of covering a task with no station at all, for each operator that a station can have.
UNCOVERED = 2.0


class Simplex(NamedTuple):
    """The first constraints cover a task each, and the others are upper limits."""

    #: Row i belongs to constraint i, so that a column sums a few contiguous rows.
    inverse: Floats
    values: Floats
    duals: Floats
    #: The constraints of the column that is to enter, and that column in the basis's terms.
    entering: Ints
    column: Floats
    #: The duals of the tasks in integers, as of the last ``scale_duals``.
    scaled: Ints


def new_simplex(size: int, limits: Ints, uncovered: float, most_operators: int = 1) -> Simplex:
    """In the first basis, each task is left uncovered at the given cost."""
    height = size + len(limits)
    unequal = 1.0 + 1e-5 * (np.arange(size) * 0.618034 % 1.0)  # against stalling
    return Simplex(
        inverse=np.eye(height),
        values=np.concatenate([unequal, limits]),
        duals=np.where(np.arange(height) < size, uncovered, 0.0),
        entering=np.zeros(size + most_operators + 2, np.int64),
        column=np.zeros(height),
        scaled=np.zeros(size, np.int64),
    )


@inline
def scale_duals(simplex: Simplex) -> None:
    total = TOLERANCE
    for task in range(len(simplex.scaled)):
        total += max(simplex.duals[task], 0.0)
    for task in range(len(simplex.scaled)):
        simplex.scaled[task] = int(max(simplex.duals[task], 0.0) * DUAL_TOTAL / total)


@inline
def wrong_sign(simplex: Simplex) -> tuple[int, float, float]:
    """Choose a slack variable to enter, if a dual has the wrong sign: its length, sign and gain."""
    length, sign, gain = 0, 1.0, TOLERANCE
    for index in range(len(simplex.duals)):
        direction = -1.0 if index < len(simplex.scaled) else 1.0
        if direction * simplex.duals[index] > gain:
            length, sign, gain = 1, direction, direction * simplex.duals[index]
            simplex.entering[0] = index
    return length, sign, gain


@inner
def pivot(simplex: Simplex, length: int, sign: float, gain: float) -> bool:
    """Bring in the column that has ``sign`` in its ``length`` constraints. Say if that worked."""
    inverse, values, duals, entering, column, _ = simplex
    height = len(values)
    for index in range(height):
        column[index] = 0.0
    for constraint in entering[:length]:
        for index in range(height):
            column[index] += sign * inverse[constraint, index]
    leaving, amount = -1, np.inf
    for index in range(height):
        if column[index] > TOLERANCE and values[index] < amount * column[index]:
            leaving, amount = index, values[index] / column[index]
    if leaving < 0:
        return False
    for index in range(height):
        values[index] = max(values[index] - amount * column[index], 0.0)
    values[leaving] = amount
    for constraint in range(height):
        row = inverse[constraint]
        factor = row[leaving] / column[leaving]
        if abs(factor) > 1e-12:
            for index in range(height):
                row[index] -= factor * column[index]
            duals[constraint] -= gain * factor
        row[leaving] = factor
    return True
