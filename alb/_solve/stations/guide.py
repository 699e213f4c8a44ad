"""The duals by which a beam search ranks its states."""

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.duals import GUIDE
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.bounds.multipliers import MULTIPLIED_TOTAL
from alb._solve.questions.graph import FRONT
from alb._solve.rules.encoded import EncodedQuestion


def set_guide(bounds: Bounds, side: int) -> None:
    """Idle time comes first. Then long tasks and those with much work behind them go early."""
    if bounds.guided_side == side:
        return
    encoded = bounds.encoded
    instance, work = encoded.question.instance, _typical_work(encoded)
    supply = encoded.stations * encoded.capacity
    idle = tuning.TIE_BREAK * max(supply - work.sum(), 0.5) / supply
    behind = (instance.tails if side == FRONT else instance.heads) + 1.0
    tie_break = min(idle, tuning.MOST_TIE_BREAK) * (work / encoded.capacity + behind / behind.max())
    weights = work * (1 + tie_break)
    weights *= (DUAL_TOTAL - 1) / (weights.sum() or 1)
    columns, steps = tuning.GUIDE_EFFORT
    if bounds.covering is not None:
        weights += tuning.COVERING_WEIGHT * (bounds.covering - weights)
        columns *= 16  # these duals are less in proportion to the times
    duals = weights.astype(np.int64)
    bounds.duals[GUIDE] = bounds.complete(duals, columns, 0 if bounds.uses_multipliers else steps)
    bounds.guided_side = side


def _typical_work(encoded: EncodedQuestion) -> NDArray[np.float64]:
    """Each task's time, plus a fair share of what delays and uncertain stations will cost."""
    test, size = encoded.test, len(encoded.work)
    if encoded.question.instance.maximises:
        # One delay is borne by a whole station: it has that much less room for such tasks.
        share = test.nominal / np.maximum(test.capacity[:, None] - test.deviation, 1)
    else:
        tasks, (slow, (above, below)) = max(size // encoded.stations, 1), test.protection
        share = min((slow[tasks] + above / below) / tasks, 1)
    times = test.nominal + share * test.deviation
    by_station = times.reshape(-1, len(encoded.kinds), size).min(axis=1)
    return np.asarray(by_station[0] if test.delayed else by_station.mean(axis=0))


def urgency_of(ancestors: Ints) -> Ints:
    """By side and task: what is added to duals from multipliers, which know no precedence.

    They are the truer the less of it is left, so tasks with many followers go early.
    """
    followers = np.bitwise_count(ancestors[::-1].view(np.uint64)).sum(axis=2)
    weight = tuning.FOLLOWERS_WEIGHT * MULTIPLIED_TOTAL / max(followers[0].sum(), 1)
    return np.asarray(followers * weight, np.int64)
