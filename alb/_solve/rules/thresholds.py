"""A protection against slow tasks, as a choice among plain sums of times.

Under a budget Γ, a load passes if for some threshold θ its times, its deviations' excess over θ
and Γθ add up to at most the capacity. It is enough to try 0 and each deviation (Bertsimas and
Sim, 2003). A quota is a budget that grows with the tasks, so each task pays its part of θ; that
passes a few loads more, whose number of slow tasks is rounded down by less than it can be.

Under a reliability, the margin is the root of a sum over the tasks. Between two thresholds, the
root is at least its chord. With products, the mean of their delays is at least the delay at their
mean deviations, and likewise for margins.
"""

from abc import ABC, abstractmethod
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.questions.question import Question
from alb._solve.rules.load_test import LoadTest
from alb._solve.rules.products import Mix
from alb._solve.rules.together import summed


class Split(NamedTuple):
    """A test that passes a load on some row just if the original does on the row's ``origin``."""

    test: LoadTest
    origin: Ints


class PlainSums(NamedTuple):
    """By sum: the times, infinite for a task that cannot be done; their limit; and its row."""

    times: Floats
    capacity: Floats
    origin: Ints


class Thresholds(ABC):
    """Any load that passes on a row fits the sum for one of the row's thresholds."""

    #: By row, in rising order.
    by_row: list[list[int]]

    def __init__(self, test: LoadTest) -> None:
        self._capacity = test.capacity
        self._nominal = np.where(test.nominal <= test.capacity[:, None], test.nominal, np.inf)

    @abstractmethod
    def sum_for(self, row: int, lowest: int, highest: int) -> tuple[Floats, float]:
        """One sum that stands for a range of thresholds: its times, and their limit."""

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


class _Delays(Thresholds):
    """The deviations go by row and by the line's own tasks, which are slow one by one."""

    def __init__(self, test: LoadTest, question: Question, deviation: Ints) -> None:
        super().__init__(test)
        self._question, self._deviation = question, deviation
        #: A load's slow tasks are at least ``per_task`` times its tasks, plus ``per_load``.
        self._per_task, self._per_load = 0.0, float(question.budget or 0)
        if question.quota:
            self._per_task = float(question.quota)
            self._per_load = 1 / question.quota.denominator - 1
        self.by_row = [
            [each for each in sorted({0, *own}) if self._room(row, each) >= 0]
            for row, own in enumerate(deviation.tolist())
        ]

    def sum_for(self, row: int, lowest: int, highest: int) -> tuple[Floats, float]:
        """Deviations above the range surely count."""
        deviation = self._deviation[row]
        own = np.where(deviation > highest, deviation - lowest, 0) + self._per_task * lowest
        return self._nominal[row] + summed(self._question, own), self._room(row, lowest)

    def _room(self, row: int, threshold: int) -> float:
        """Larger by more than floats can be off, in it and in the times."""
        capacity = int(self._capacity[row])
        return capacity - self._per_load * threshold + 1e-12 * (capacity + threshold)


class _Margins(Thresholds):
    """A threshold stands for the margins from it to the next."""

    def __init__(self, test: LoadTest, question: Question, mix: Mix) -> None:
        super().__init__(test)
        weights = mix.safety * (mix.shares @ mix.needed)
        self._squares = summed(question, weights**2 * mix.variance) * (1 - 1e-9)
        per_time = (self._squares / np.maximum(self._nominal, 1e-9)).max(axis=1)
        gratis = (self._squares * (self._nominal == 0)).sum(axis=1)
        largest = np.minimum(np.sqrt(per_time * test.capacity + gratis) * (1 + 1e-6), test.capacity)
        self._steps = [int(each) // tuning.MARGIN_THRESHOLDS + 1 for each in largest]
        self.by_row = [
            [*range(0, int(each) + 1, step)]
            for each, step in zip(largest, self._steps, strict=True)
        ]

    def sum_for(self, row: int, lowest: int, highest: int) -> tuple[Floats, float]:
        low, high, capacity = lowest, highest + self._steps[row], int(self._capacity[row])
        room = capacity * (1 + 1e-12) - low * high / (low + high)
        return self._nominal[row] + self._squares / (low + high), room


def thresholds_of(test: LoadTest, question: Question, sound: bool) -> Thresholds:
    rows, size = len(test.capacity), question.unmerged.instance.task_count
    deviation, mix = np.zeros((rows, size), np.int64), _mix_of(test)
    if sound and test.delayed:
        if mix is None:
            deviation = test.deviation
        elif mix.safety:
            return _Margins(test, question, mix)
        elif question.budget or (question.quota and mix.needed.all()):
            deviation = np.resize(mix.shares @ (mix.deviation * mix.needed), deviation.shape)
    return _Delays(test, question, deviation)


def _mix_of(test: LoadTest) -> Mix | None:
    return test.real.mix if test.real and len(test.real.mix.shares) else None


def split_budget(test: LoadTest, kinds: int, budget: Fraction | None) -> Split:
    """Make a row for each row and threshold, if a budget over plain times gives few enough."""
    rows = np.arange(len(test.capacity))
    if (
        not test.delayed
        or budget is None
        or _mix_of(test)
        or (test.real and test.real.operators > 1)
    ):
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
