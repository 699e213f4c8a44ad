"""The covering relaxation: the linear programme in which any mix of loads may cover the tasks.

The simplex method here only proposes duals. The value of loads is found in integers afterwards, so
no rounding error can make a bound unsound.

It is our own because each pivot needs a new column from a kernel. HiGHS, warm started and with the
same columns, took 3 to 20 times as long on 12 lines of 53 to 100 tasks, and 9 times in all.
"""

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.bounds.knapsack import DUAL_TOTAL, Knapsack, best_load_value
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, inner, kernel
from alb._solve.kernels.stop import stopped
from alb._solve.questions.crew import Crew
from alb._solve.questions.level import Level
from alb._solve.rules.thresholds import Split

_TOLERANCE = 1e-6
#: The cost of covering a task with no station at all, which makes the first basis.
_UNCOVERED = 2.0


@kernel
def covering_duals(
    split: Split,
    costs: Floats,
    ancestors: Ints,
    crew: Crew,
    sack: Knapsack,
    level: Level,
    pivots: int,
    stop: Ints,
) -> Ints:
    """Minimise the cost by column generation, and return the duals of the tasks in integers.

    The constraints cover each task, limit each kind of worker, and limit the certain stations.
    ``costs`` go by row of the test before it was split, and are at most 1 for each operator.
    """
    test, kinds = split.test, len(crew.least)
    rows, size = test.nominal.shape
    height, most_operators = size + kinds + 1, 1 if level.uncertain else len(costs) // kinds
    # Row i of the inverse belongs to constraint i, so that a column sums a few contiguous rows.
    inverse, values, duals = np.zeros((height, height)), np.zeros(height), np.zeros(height)
    column, entering = np.zeros(height), np.zeros(size + 1 + len(costs), np.int64)
    scaled = np.zeros(size, np.int64)
    for index in range(height):
        inverse[index, index] = 1.0
    for task in range(size):
        duals[task] = _UNCOVERED * most_operators if len(costs) > 1 else costs[0]
        values[task] = 1.0 + 1e-5 * (task * 0.618034 % 1.0)  # unequal, against stalling
    for kind in range(kinds):
        values[size + kind] = min(crew.most[kind], size * most_operators)
    values[-1] = level.last - level.first + 1 - level.uncertain if level.uncertain else size

    row, ordered = 0, True
    for _ in range(pivots):
        length, sign, gain = _wrong_sign(duals, size, entering)
        if length == 0:
            _scale(duals[:size], scaled)
            tried = 0
            while (
                tried < rows and (length == 0 or tried < tuning.PRICING_ROWS) and not stopped(stop)
            ):
                row, tried = (row + 1) % rows, tried + 1
                excess = best_load_value(test, ancestors, sack, row, scaled, tuning.PRICING_STEPS)
                kind, certain = split.origin[row] % kinds, split.origin[row] < kinds
                operators = 1 + split.origin[row] // kinds % most_operators
                # A station that is owed anyway costs nothing.
                cost = costs[split.origin[row]] * (crew.least[kind] < crew.most[kind])
                offer = operators * duals[size + kind] + certain * duals[-1] - cost
                members = 0
                while sack.best[members] >= 0:
                    offer += duals[sack.best[members]]
                    excess -= scaled[sack.best[members]]
                    members += 1
                if offer > gain:
                    gain, length = offer, members + operators + certain
                    copy_into(entering, sack.best[: members + 1])
                    for index in range(members, members + operators):
                        entering[index] = size + kind
                    entering[members + operators] = height - 1
                if excess > 0 and ordered:  # precedence makes these knapsacks too hard
                    ancestors, ordered, tried = np.zeros(ancestors.shape, np.int64), False, 0
        if length == 0 or not _pivot(inverse, values, duals, column, entering[:length], sign, gain):
            break
    return scaled


@inline
def _scale(duals: Floats, scaled: Ints) -> None:
    total = _TOLERANCE
    for dual in duals:
        total += max(dual, 0.0)
    for task in range(len(scaled)):
        scaled[task] = int(max(duals[task], 0.0) * DUAL_TOTAL / total)


@inline
def _wrong_sign(duals: Floats, covers: int, entering: Ints) -> tuple[int, float, float]:
    """Choose a slack variable to enter, if a dual has the wrong sign: its length, sign and gain."""
    length, sign, gain = 0, 1.0, _TOLERANCE
    for index in range(len(duals)):
        direction = -1.0 if index < covers else 1.0
        if direction * duals[index] > gain:
            length, sign, gain = 1, direction, direction * duals[index]
            entering[0] = index
    return length, sign, gain


@inner
def _pivot(
    inverse: Floats,
    values: Floats,
    duals: Floats,
    column: Floats,
    entering: Ints,
    sign: float,
    gain: float,
) -> bool:
    """Bring in the column that has ``sign`` in the given constraints. Say whether that worked."""
    height = len(values)
    for index in range(height):
        column[index] = 0.0
    for constraint in entering:
        for index in range(height):
            column[index] += sign * inverse[constraint, index]
    leaving, amount = -1, np.inf
    for index in range(height):
        if column[index] > 1e-6 and values[index] < amount * column[index]:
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
