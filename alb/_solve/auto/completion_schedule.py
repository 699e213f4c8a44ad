"""When the completion bound is worth computing, and for which questions it holds."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from weakref import WeakSet

from alb._preprocess.instance import Instance
from alb._solve import tuning
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.bound import NO_COMPLETION_BOUND
from alb._solve.bounds.completion.compute import completion_work, compute_completion_bound
from alb._solve.bounds.completion.task_sets import TaskSets, count_task_sets
from alb._solve.questions.outcome import Outcome
from alb._solve.run import Limits
from alb._solve.subsets.programme import DynamicProgramme, answers_exactly
from alb._solve.techniques import Technique


class CompletionSchedule:
    """Keeps the latest completion bound, which holds for its own target and all below."""

    def __init__(self, instance: Instance, limits: Limits, for_programme: bool) -> None:
        self._instance, self._limits = instance, limits
        self._due = tuning.COMPLETION_DUE_TO_PROGRAMME if for_programme else tuning.COMPLETION_DUE
        self._bound = NO_COMPLETION_BOUND
        self._target: Fraction | None = None
        self._borrowers: WeakSet[Bounds] = WeakSet()
        # It ignores apart pairs, so with many it bounds little.
        allowed = Technique.COMPLETION_BOUND in limits.techniques
        self._possible = allowed and len(instance.apart) <= instance.task_count
        #: The latest target for which it was found not to be useful.
        self._useless_at: Fraction | None = None

    @property
    def computed(self) -> bool:
        return self._target is not None

    @property
    def expected(self) -> bool:
        near = self.task_sets.sets <= tuning.COMPLETION_MOST_SETS
        return near and self._possible and self._useless_at is None

    @cached_property
    def task_sets(self) -> TaskSets:
        return count_task_sets(self._instance)

    @property
    def room(self) -> Limits:
        """The limits, less the memory of the bound."""
        left = self._limits.memory_bytes - self._bound.nbytes
        return replace(self._limits, memory_bytes=max(left, 1))

    def lend(self, bounds: Bounds, target: Fraction) -> None:
        if self._target is not None and target <= self._target:
            bounds.completion = self._bound
            self._borrowers.add(bounds)

    def is_due(self, bounds: Bounds, target: Fraction, spent: int, planned: int) -> bool:
        """Whether the tries, with the one planned, cost enough, and the bound would save more."""
        if not self._possible or target in (self._target, self._useless_at):
            return False
        work = completion_work(bounds.encoded, self.task_sets.sets, self.room)
        if self.computed:
            return bounds.spent + planned > tuning.COMPLETION_DUE_AGAIN * work
        if work == math.inf or spent + planned <= self._due * work:
            return False
        if not answers_exactly(bounds.encoded):
            narrow = DynamicProgramme(bounds, self.task_sets.better_side, 256, self.room)
            if narrow.stations_used() <= tuning.COMPLETION_USEFUL_SHARE * bounds.encoded.stations:
                self._useless_at = target
        return target != self._useless_at

    def compute(self, bounds: Bounds, target: Fraction, side: int) -> Outcome:
        """Refute the question, or keep a bound for the searches from one side."""
        outcome, bound = compute_completion_bound(bounds, side, self.room)
        self._possible = not outcome.out_of_memory
        if bound is not None:
            self._bound, self._target = bound, target
            for borrower in self._borrowers:  # so that the old bound's memory is freed
                borrower.completion = NO_COMPLETION_BOUND
        return outcome
