"""The covering relaxation over the table, and the few loads that its duals leave to a line."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.bounds.duals import scaled_duals, slack_of
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.bounds.simplex import (
    UNCOVERED,
    Simplex,
    new_simplex,
    pivot,
    scale_duals,
    wrong_sign,
)
from alb._solve.kernels.jit import lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.questions.graph import FRONT, list_tasks
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.stop import is_raised
from alb._solve.table.loads import KIND, TASKS, Table, stands, value_of

#: The loads that are valued in one step of work.
_LOADS_PER_STEP = 4
#: Wastes are sorted by so many high bits, which takes one pass.
_SORTED_BITS = 16
_NO_COLUMNS = np.zeros(0, np.int64)


class Shortlist(NamedTuple):
    """It holds for its regret, whatever rivals are yet to come."""

    regret: int
    #: By task, and by kind the best value of a load.
    duals: Ints
    best_values: Ints
    #: By load: its entry; how far it is below the best value, its *waste*; and a figure by which
    #: they are sorted, the waste rounded down.
    entries: Ints
    wastes: Ints
    ranks: Ints
    #: The entries that the relaxation was solved over.
    columns: Ints


def shortlist(
    table: Table,
    encoded: EncodedQuestion,
    duals: Ints | None,
    passes: int,
    stop: Ints,
    columns: Ints = _NO_COLUMNS,
) -> tuple[Shortlist, int]:
    """Start from these duals and columns. Return the shortlist with the work that it took."""
    size, crew, loads, work = len(encoded.work), encoded.crew, table.loads, 0
    simplex = new_simplex(size, np.minimum(crew.most, size), UNCOVERED)
    costs = (crew.least < crew.most).astype(float)  # a station that is owed anyway costs nothing
    values, (best_values, hurdles) = np.empty(len(loads), np.int64), np.zeros((2, len(costs)), int)
    duals = scaled_duals(encoded.work) if duals is None else duals
    for passes_left in reversed(range(passes)):
        champions = np.full(min(tuning.COLUMNS_PER_PASS, len(loads) + 1), -1)
        _price(table, duals, hurdles, values, best_values, champions, stop)
        work += len(loads) // _LOADS_PER_STEP
        solution = np.concatenate([duals, best_values])
        slack = slack_of(crew, encoded.root, solution, size, encoded.level(0, FRONT))
        if not passes_left or champions.max() < 0 or slack < 0 or is_raised(stop):
            break
        columns = np.concatenate([columns, champions[champions >= 0]])
        work += _pivot_among(simplex, loads[columns], costs, tuning.PIVOTS_PER_TASK * size, stop)
        duals, total = simplex.scaled, np.maximum(simplex.duals[:size], 0).sum()
        scale = DUAL_TOTAL / max(total, 1) * (1 + tuning.TABLE_TOLERANCE)
        hurdles = ((costs - simplex.duals[size:]) * scale).astype(np.int64) + size

    wastes = best_values[loads[:, KIND]] - values
    entries = np.flatnonzero((wastes >= 0) & (wastes <= slack) & (not is_raised(stop)))
    shift = max(min(slack, DUAL_TOTAL).bit_length() - _SORTED_BITS, 0)
    entries = entries[np.argsort((wastes[entries] >> shift).astype(np.uint16), kind="stable")]
    wastes = wastes[entries]
    by_load = entries, wastes, wastes >> shift << shift
    return Shortlist(table.rivals.regret, duals, best_values, *by_load, columns), work + len(
        entries
    )


def only_listed(table: Table, listed: Shortlist) -> tuple[Table, Shortlist]:
    """Drop all other loads, as no stricter question has use for them either."""
    kept = np.zeros(len(table.loads), np.bool_)
    kept[listed.entries] = True
    entries = kept.cumsum()[listed.entries] - 1
    shorter = table._replace(loads=table.loads[kept])
    return shorter, listed._replace(entries=entries, columns=_NO_COLUMNS)


def standing(table: Table, entries: Ints, most: int) -> Ints:
    """The first so many that no rival strikes out."""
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
    """Value each load, and find each kind's best value among those that stand.

    Each stretch of the table gets as its champion the one that clears its kind's hurdle by most.
    """
    for kind in range(len(best_values)):
        best_values[kind] = 0
    stretch = len(values) // len(champions) + 1
    for part in range(len(champions)):
        if stopped(stop):
            return
        margin = 0
        for entry in range(part * stretch, min((part + 1) * stretch, len(values))):
            kind = table.loads[entry, KIND]
            value = values[entry] = value_of(duals, table.loads, entry)
            if value > min(best_values[kind], hurdles[kind] + margin) and stands(table, entry):
                best_values[kind] = max(best_values[kind], value)
                if value > hurdles[kind] + margin:
                    champions[part], margin = entry, value - hurdles[kind]


@lean_kernel
def _pivot_among(simplex: Simplex, columns: Ints, costs: Floats, pivots: int, stop: Ints) -> int:
    """Solve the relaxation over these loads, and return the work."""
    size, words, duals, work = len(simplex.scaled), columns.shape[1] - TASKS, simplex.duals, 0
    for _ in range(pivots):
        length, sign, gain = wrong_sign(simplex)
        best = -1
        for column in range(0 if length else len(columns)):
            kind = columns[column, KIND]
            offer = value_of(duals, columns, column) + duals[size + kind] - costs[kind]
            if offer > gain:
                best, gain = column, offer
        if best >= 0:
            length = 1 + list_tasks(columns[best, TASKS:], words, simplex.entering)
            simplex.entering[length - 1] = size + columns[best, KIND]
        work += len(columns) // _LOADS_PER_STEP + len(duals)
        if length == 0 or stopped(stop) or not pivot(simplex, length, sign, gain):
            break
    scale_duals(simplex)
    return work
