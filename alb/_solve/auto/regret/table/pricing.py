"""The covering relaxation over the table, and the few loads that its duals leave to a line."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.auto.regret.table.loads import SPAN, TASKS, WORKER, Table, stands, value_of
from alb._solve.bounds.duals import slack_of
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.bounds.simplex import (
    UNCOVERED,
    Simplex,
    new_simplex,
    pivot,
    scale_duals,
    wrong_sign,
)
from alb._solve.kernels.bits import lowest_bit
from alb._solve.kernels.jit import lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.questions.graph import FRONT
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.stop import is_raised

#: The loads that are valued in one step of work.
_LOADS_PER_STEP = 4
#: Wastes are sorted by so many high bits, which takes one pass.
_SORTED_BITS = 16


class Shortlist(NamedTuple):
    """It holds for its regret, whatever rivals are yet to come."""

    regret: int
    #: By task, and by worker the best value of a load.
    duals: Ints
    best_values: Ints
    #: By load: its entry, tasks and span; how far it is below the best value, its *waste*; and a
    #: figure by which they are sorted, the waste rounded down.
    entries: Ints
    tasks: Ints
    spans: Ints
    wastes: Ints
    ranks: Ints
    #: The entries that the relaxation was solved over, and the least wasteful that stand.
    columns: Ints
    favourites: Ints


def shortlist(
    table: Table, encoded: EncodedQuestion, last: Shortlist | None, stop: Ints
) -> tuple[Shortlist, int]:
    """Return it with the work that it took."""
    size, crew, loads = len(encoded.work), encoded.crew, table.loads
    simplex = new_simplex(size, np.minimum(crew.most, size), UNCOVERED)
    costs = (crew.least < crew.most).astype(float)  # a station that is owed anyway costs nothing
    values, (best_values, hurdles) = np.empty(len(loads), np.int64), np.zeros((2, len(costs)), int)
    duals, columns, work = encoded.work * (DUAL_TOTAL // (encoded.work.sum() + 1)), values[:0], 0
    if last:
        duals, columns = last.duals, _standing(table, last.columns[::-1], tuning.KEPT_COLUMNS)[::-1]
    for passes_left in reversed(range(tuning.TABLE_PASSES)):
        champions = np.full(min(tuning.COLUMNS_PER_PASS, len(loads) + 1), -1)
        _price(table, duals, hurdles, values, best_values, champions, stop)
        work += len(loads) // _LOADS_PER_STEP
        if not passes_left or champions.max() < 0 or is_raised(stop):
            break
        columns = np.concatenate([columns, champions[champions >= 0]])
        work += _pivot_among(simplex, loads[columns], costs, tuning.PIVOTS_PER_TASK * size, stop)
        duals, total = simplex.scaled, np.maximum(simplex.duals[:size], 0).sum()
        scale = DUAL_TOTAL / max(total, 1) * (1 + tuning.TABLE_TOLERANCE)
        hurdles = ((costs - simplex.duals[size:]) * scale).astype(np.int64) + size

    solution = np.concatenate([duals, best_values])
    slack = slack_of(crew, encoded.root, solution, size, encoded.level(0, FRONT))
    wastes = best_values[loads[:, WORKER]] - values
    entries = np.flatnonzero((wastes >= 0) & (wastes <= slack) & (not is_raised(stop)))
    shift = max(min(slack, DUAL_TOTAL).bit_length() - _SORTED_BITS, 0)
    entries = entries[np.argsort((wastes[entries] >> shift).astype(np.uint16), kind="stable")]
    wastes = wastes[entries]
    by_load = entries, loads[entries, TASKS], loads[entries, SPAN], wastes, wastes >> shift << shift
    favourites = _standing(table, entries, size)
    listed = Shortlist(table.rivals.regret, duals, best_values, *by_load, columns, favourites)
    return listed, work + len(entries)


def _standing(table: Table, entries: Ints, most: int) -> Ints:
    found = np.empty(most, np.int64)
    return found[: _list_standing(table, np.ascontiguousarray(entries), found)]


@lean_kernel
def _list_standing(table: Table, entries: Ints, found: Ints) -> int:
    count = 0
    for entry in entries:
        if count == len(found):
            break
        found[count] = entry
        count += stands(table, entry)
    return count


@lean_kernel
def _price(
    table: Table,
    duals: Ints,
    hurdles: Ints,
    values: Ints,
    best_values: Ints,
    champions: Ints,
    stop: Ints,
) -> None:
    """Value each load, and find each worker's best value among those that stand.

    Each stretch of the table gets as its champion the one that clears its worker's hurdle by most.
    """
    for worker in range(len(best_values)):
        best_values[worker] = 0
    stretch = len(values) // len(champions) + 1
    for part in range(len(champions)):
        if stopped(stop):
            return
        margin = 0
        for entry in range(part * stretch, min((part + 1) * stretch, len(values))):
            worker = table.loads[entry, WORKER]
            value = values[entry] = value_of(duals, table.loads[entry, TASKS])
            if value > min(best_values[worker], hurdles[worker] + margin) and stands(table, entry):
                best_values[worker] = max(best_values[worker], value)
                if value > hurdles[worker] + margin:
                    champions[part], margin = entry, value - hurdles[worker]


@lean_kernel
def _pivot_among(simplex: Simplex, columns: Ints, costs: Floats, pivots: int, stop: Ints) -> int:
    """Solve the relaxation over these loads, and return the work."""
    size, duals, work = len(simplex.scaled), simplex.duals, 0
    for _ in range(pivots):
        length, sign, gain = wrong_sign(simplex)
        best = -1
        for column in range(0 if length else len(columns)):
            worker = columns[column, WORKER]
            offer = value_of(duals, columns[column, TASKS]) + duals[size + worker] - costs[worker]
            if offer > gain:
                best, gain = column, offer
        if best >= 0:
            simplex.entering[0], length = size + columns[best, WORKER], 1
            tasks = columns[best, TASKS]
            while tasks:
                simplex.entering[length] = lowest_bit(tasks)
                length, tasks = length + 1, tasks & tasks - 1
        work += len(columns) // _LOADS_PER_STEP + len(duals)
        if length == 0 or stopped(stop) or not pivot(simplex, length, sign, gain):
            break
    scale_duals(simplex)
    return work
