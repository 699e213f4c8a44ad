"""Each row's best value at given duals, from the chain knapsacks of its thresholds."""

from heapq import heappop, heappush

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.bounds.chain_knapsack import VALUES_ONLY, best_chain_value, new_chain_knapsack
from alb._solve.questions.chains import Chains
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.thresholds import Thresholds

#: The work of setting up a knapsack, and the cells of its table that make a step.
_OVERHEAD, _CELLS_PER_STEP = 400, 300


def chain_values(
    thresholds: Thresholds, chains: Chains, duals: Ints, columns: int, splits: int
) -> Ints:
    """A row's most valuable range of thresholds is halved, up to ``splits`` times."""
    sack = new_chain_knapsack(chains, columns, VALUES_ONLY)
    values = np.zeros(len(thresholds.by_row), np.int64)
    for row, all_of_them in enumerate(thresholds.by_row):
        ranges: list[tuple[int, list[int]]] = []
        parts = [all_of_them]
        for _ in range(splits + 1 if all_of_them else 0):
            for part in parts:
                value = best_chain_value(sack, *thresholds.sum_for(row, part[0], part[-1]), duals)
                heappush(ranges, (-value, part))
            least, best = heappop(ranges)
            values[row], middle = -least, (best[0] + best[-1]) / 2
            if len(best) == 1:
                break
            parts = [[at for at in best if at <= middle], [at for at in best if at > middle]]
    return values


def chain_work(encoded: EncodedQuestion, columns: int, splits: int) -> int:
    """The most that ``chain_values`` takes."""
    knapsacks = sum(min(2 * splits + 1, len(own)) for own in encoded.thresholds.by_row)
    return knapsacks * (_OVERHEAD + table_work(encoded, columns))


def table_work(encoded: EncodedQuestion, columns: int) -> int:
    """Of filling one knapsack's table."""
    return len(encoded.work) * min(columns, encoded.capacity) // _CELLS_PER_STEP
