"""A protection against slow tasks, as a choice among plain sums of times.

Under a budget Γ, a load passes if for some threshold θ its times, its deviations' excess over θ
and Γθ add up to at most the capacity. It is enough to try 0 and each deviation (Bertsimas and
Sim, 2003). A quota is a budget that grows with the tasks, so each task pays its part of θ; that
passes a few loads more, whose number of slow tasks is rounded down by less than it can be.
"""

from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.questions.question import Question
from alb._solve.rules.load_test import LoadTest


class Split(NamedTuple):
    """A test that passes a load on some row just if the original does on the row's ``origin``."""

    test: LoadTest
    origin: Ints


class PlainSums(NamedTuple):
    """By sum: the times, infinite for a task that cannot be done; their limit; and its row."""

    times: Floats
    capacity: Floats
    origin: Ints


class Thresholds:
    """Any load that passes on a row fits the sum for one of the row's thresholds."""

    def __init__(self, test: LoadTest, question: Question, sound: bool) -> None:
        self._capacity, self._deviation = test.capacity, test.deviation * (sound and test.delayed)
        self._nominal = np.where(test.nominal <= test.capacity[:, None], test.nominal, np.inf)
        #: A load's slow tasks are at least ``per_task`` times its tasks, plus ``per_load``.
        self._per_task, self._per_load = 0.0, float(question.budget or 0)
        if question.quota:
            self._per_task, self._per_load = (
                float(question.quota),
                1 / question.quota.denominator - 1,
            )
        #: By row, in rising order.
        self.by_row: list[list[int]] = [
            [each for each in sorted({0, *own}) if self._room(row, each) >= 0]
            for row, own in enumerate(self._deviation.tolist())
        ]

    def sum_for(self, row: int, lowest: int, highest: int) -> tuple[Floats, float]:
        """One sum that stands for a range of thresholds. Deviations above it surely count."""
        deviation = self._deviation[row]
        own = np.where(deviation > highest, deviation - lowest, 0) + self._per_task * lowest
        return self._nominal[row] + own, self._room(row, lowest)

    def some_sums(self, most: int) -> PlainSums:
        """For up to so many thresholds of each row, evenly spread."""
        chosen = [
            (row, own[index])
            for row, own in enumerate(self.by_row)
            for index in sorted({part * (len(own) - 1) // max(most - 1, 1) for part in range(most)})
            if own
        ]
        times, capacity = zip(*(self.sum_for(row, at, at) for row, at in chosen), strict=True)
        origin = np.array([row for row, _ in chosen], np.int64)
        return PlainSums(np.array(times), np.array(capacity), origin)

    def _room(self, row: int, threshold: int) -> float:
        """Larger by more than floats can be off, in it and in the times."""
        capacity = int(self._capacity[row])
        return capacity - self._per_load * threshold + 1e-12 * (capacity + threshold)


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
