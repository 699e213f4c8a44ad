"""The values that an objective can take, as targets to ask the search about.

A *rung* is a value with the sign that makes lower better.
"""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from alb._errors import InputError
from alb._preprocess.instance import Instance
from alb._solve.balance import Value
from alb._solve.question import Question, with_radius, within


class Ladder:
    """Rungs are whole numbers, but for the l∞ radius: an idle time over a number of tasks."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.denominators = range(1, _most_sharing(instance) + 1)
        #: A radius above the cycle time can only be infinite.
        self.infinite = instance.cycle_time + 1

    @cached_property
    def top(self) -> Fraction:
        """If any line exists, one reaches this rung."""
        instance = self.instance
        if instance.problem.objective == "stations":
            return Fraction(instance.stations)
        worst = (instance.nominal + instance.deviation) * instance.can
        return Fraction(0 if instance.maximises else int(worst.max(axis=0).sum()))

    def rung(self, value: Value) -> Fraction:
        return -Fraction(min(value, self.infinite)) if self.instance.maximises else Fraction(value)

    def value(self, rung: Fraction) -> Value:
        if not self.instance.maximises:
            return int(rung)
        return math.inf if -rung >= self.infinite else -rung

    def floor(self, point: Fraction) -> Fraction:
        """The highest rung that is not above the point."""
        above, below = point.as_integer_ratio()
        return max(Fraction(above * parts // below, parts) for parts in self.denominators)

    def above(self, rung: Fraction) -> Fraction:
        above, below = rung.as_integer_ratio()
        return min(Fraction(above * parts // below + 1, parts) for parts in self.denominators)

    def below(self, rung: Fraction) -> Fraction:
        return -self.above(-rung)

    def question(self, rung: Fraction) -> Question:
        instance = self.instance
        if instance.maximises:
            return with_radius(instance, -rung)
        if instance.problem.objective == "stations":
            return within(instance, instance.cycle_time, int(rung))
        return within(instance, int(rung))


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
