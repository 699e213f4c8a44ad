"""The covering relaxation: the linear programme in which any mix of loads may cover the tasks.

The simplex method only proposes duals. The value of loads is found in integers afterwards, so no
rounding error can make a bound unsound.
"""

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.bounds.knapsack import Knapsack, best_load_value, new_knapsack
from alb._solve.bounds.simplex import (
    UNCOVERED,
    Simplex,
    new_simplex,
    pivot,
    scale_duals,
    wrong_sign,
)
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.questions.crew import Crew
from alb._solve.questions.graph import FRONT
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.thresholds import Split


def duals_by_simplex(encoded: EncodedQuestion, pivots: int, stop: Ints) -> Ints:
    """The constraints cover each task, and limit each kind of worker and the certain stations."""
    instance, size, operators = encoded.question.instance, len(encoded.work), encoded.operators
    each = np.ones(instance.worker_count)
    if encoded.question.cost is not None:
        each = instance.costs / max(instance.costs.max(), 1)
    costs = encoded.per_row(np.arange(1, operators + 1)[:, None] * each)
    uncertain = encoded.level(0, FRONT).uncertain
    limits = np.minimum(encoded.crew.most, size * operators)
    simplex = new_simplex(
        size,
        np.append(limits, encoded.stations - uncertain if uncertain else size),
        UNCOVERED * operators if len(costs) > 1 else costs[0],
        operators,
    )
    orders = np.array([encoded.graph.ancestors, np.zeros_like(encoded.graph.ancestors)])
    sack = new_knapsack(encoded.test, tuning.PRICING_COLUMNS)
    _generate_columns(
        simplex, encoded.split, costs, operators, orders, encoded.crew, sack, pivots, stop
    )
    return simplex.scaled


@lean_kernel
def _generate_columns(
    simplex: Simplex,
    split: Split,
    costs: Floats,
    most_operators: int,
    orders: Ints,
    crew: Crew,
    sack: Knapsack,
    pivots: int,
    stop: Ints,
) -> None:
    """``costs`` go by row of the test before it was split, and are at most 1 for each operator.

    ``orders`` has the ancestors of the tasks, and then none, for when precedence is given up.
    """
    test, kinds = split.test, len(crew.least)
    duals, entering, scaled = simplex.duals, simplex.entering, simplex.scaled
    rows, size = test.nominal.shape
    row = unordered = 0
    for _ in range(pivots):
        length, sign, gain = wrong_sign(simplex)
        tried = rows if length else 0
        if length == 0:
            scale_duals(simplex)
        while tried < rows and (length == 0 or tried < tuning.PRICING_ROWS) and not stopped(stop):
            row, tried = (row + 1) % rows, tried + 1
            ancestors = orders[unordered]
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
                entering[members + operators] = len(duals) - 1
            if excess > 0 and not unordered:  # precedence makes these knapsacks too hard
                unordered, tried = 1, 0
        if length == 0 or not pivot(simplex, length, sign, gain):
            return
