"""The values that an objective can take, as targets to ask the search about.

A *target* is a value with the sign that makes lower better.
"""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from alb._errors import InputError
from alb._preprocess.instance import Instance
from alb._solve.balance import Value
from alb._solve.questions.question import Question, with_radius, within, within_cost


class CandidateValues:
    """Targets are whole numbers, or fractions with one of a few denominators."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.denominators = _denominators(instance)
        #: A radius above the cycle time can only be infinite.
        self.infinite = instance.cycle_time + 1

    @cached_property
    def top(self) -> Fraction:
        """If any line exists, one reaches this target."""
        instance = self.instance
        if instance.problem.objective == "stations":
            return Fraction(instance.stations)
        if instance.problem.objective == "cost":
            return Fraction(instance.stations * int(instance.costs.max()))
        return Fraction(0 if instance.maximises else instance.longest_load)

    def target(self, value: Value) -> Fraction:
        return -Fraction(min(value, self.infinite)) if self.instance.maximises else Fraction(value)

    def value(self, target: Fraction) -> Value:
        if not self.instance.maximises:
            return int(target) if target.denominator == 1 else target
        return math.inf if -target >= self.infinite else -target

    def floor(self, point: Fraction) -> Fraction:
        """The highest target that is not above the point."""
        above, below = point.as_integer_ratio()
        return max(Fraction(above * parts // below, parts) for parts in self.denominators)

    def above(self, target: Fraction) -> Fraction:
        above, below = target.as_integer_ratio()
        return min(Fraction(above * parts // below + 1, parts) for parts in self.denominators)

    def below(self, target: Fraction) -> Fraction:
        return -self.above(-target)

    def question(self, target: Fraction) -> Question:
        instance = self.instance
        if instance.maximises:
            return with_radius(instance, -target)
        given = instance.exact_cycle_time if instance.rules else instance.cycle_time
        match instance.problem.objective:
            case "stations":
                return within(instance, given, int(target))
            case "cost":
                return within_cost(instance, given, int(target))
        return within(instance, target)


def _denominators(instance: Instance) -> range:
    """A radius is shared by uncertain tasks, and a load or a product's peak by operators."""
    if instance.problem.objective == "cycle-time":
        step = instance.peak_factor.denominator
        return range(step, step * instance.problem.parallel + 1, step)
    return range(1, _most_sharing(instance) + 1)


def _most_sharing(instance: Instance) -> int:
    """The most uncertain tasks that can share a station's idle time."""
    if instance.problem.objective != "radius-linf":
        return 1
    times = instance.fastest[instance.uncertain | instance.uncertain_stations.any()]
    sharing = max(int((np.sort(times).cumsum() <= instance.cycle_time).sum()), 1)
    if (instance.cycle_time + 1) * sharing * max(instance.task_count, instance.stations) > 1 << 59:
        raise InputError(
            "the times are too fine for an exact radius-linf on a line of this size: "
            "round them to fewer decimal places"
        )
    return sharing
