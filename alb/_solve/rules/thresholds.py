"""A budget of slow tasks, as a choice among plain sums of times.

Under a budget Γ, a load passes if for some threshold θ its times, its deviations' excess over θ
and Γθ add up to at most the capacity. It is enough to try 0 and each deviation (Bertsimas and
Sim, 2003).
"""

from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.rules.load_test import LoadTest


class Split(NamedTuple):
    """A test that passes a load on some row just if the original does on the row's ``origin``."""

    test: LoadTest
    origin: Ints


def split_budget(test: LoadTest, kinds: int, budget: Fraction | None) -> Split:
    """Make a row for each row and threshold. Without a budget, or if they are too many, do not."""
    rows = np.arange(len(test.capacity))
    if not test.delayed or budget is None:
        return Split(test, rows)
    possible = (
        (kind, threshold, capacity)
        for kind in range(kinds)
        for threshold in np.union1d(test.deviation[kind::kinds], 0).tolist()
        if (capacity := int(test.capacity[kind]) - int(budget * threshold)) >= 0
    )
    pairs = list(islice(possible, tuning.MOST_THRESHOLDS + 1))
    if len(pairs) > tuning.MOST_THRESHOLDS:
        return Split(test, rows)
    origin, thresholds, capacity = np.tile(np.array(pairs, np.int64).T, len(rows) // kinds)
    origin = origin + np.arange(len(origin)) // len(pairs) * kinds
    times = test.nominal[origin] + np.maximum(test.deviation[origin] - thresholds[:, None], 0)
    plain = test._replace(
        nominal=np.ascontiguousarray(np.minimum(times, capacity[:, None] + 1)),
        deviation=np.zeros(times.shape, np.int64),
        capacity=capacity.copy(),
        safe=capacity.copy(),
        delayed=False,
    )
    return Split(plain, origin)
