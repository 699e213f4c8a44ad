"""The one question behind every objective: can the tasks be cut into loads that pass a test?

Every test is hereditary: a subset of a load that passes, passes.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from alb._preprocess.groups import merge_groups, sum_by_group
from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, Load


@dataclass(frozen=True, eq=False)
class Question:
    """Is there a line of at most this size in which no load exceeds its worker's capacity?

    ``nominal`` and ``deviation`` go by kind of station, worker and task. The second kind, if
    there is one, is that of the instance's uncertain stations.
    """

    instance: Instance
    stations: int
    capacity: Ints
    nominal: Ints
    deviation: Ints
    quota: Fraction | None = None
    budget: Fraction | None = None
    #: The cycle time, of which ``capacity`` is the whole part, if it is the same for all.
    cycle_time: Fraction = Fraction(0)
    #: If the station's worker is slow on all its tasks, the load may exceed the cycle time of
    #: each rival line in that scenario by at most ``regret``.
    rivals: tuple[Balance, ...] = ()
    regret: int = 0
    #: The most that the line may cost, and a sum of squares that it must stay below.
    cost: int | None = None
    squares: Fraction | None = None
    #: If each group of tasks kept together is one task here, the question as it was before that.
    before_merging: "Question | None" = None

    @property
    def unmerged(self) -> "Question":
        return self.before_merging or self


def within(instance: Instance, cycle_time: int | Fraction, stations: int | None = None) -> Question:
    """Is there a line with at most this cycle time, under the instance's protection?"""
    return _merged(_within(instance, cycle_time, stations))


def within_cost(instance: Instance, cycle_time: int | Fraction, cost: int) -> Question:
    """Is there a line with at most this cycle time and this cost?"""
    stations = instance.stations
    if cheapest := int(instance.costs.min()):
        stations = min(stations, max(cost // cheapest, 1) + instance.named_stations)
    return replace(within(instance, cycle_time, stations), cost=cost)


def with_radius(instance: Instance, radius: Fraction) -> Question:
    """Is there a line with at least this stability radius?

    Uncertain tasks are late by the radius: one of a station's in the l1 norm, all in l∞.
    """
    scale = radius.denominator
    uncertain = [instance.uncertain]
    if instance.uncertain_stations.any():
        uncertain.append(np.ones_like(instance.uncertain))
    late, nominal = np.broadcast_arrays(
        radius.numerator * np.array(uncertain, np.int64)[:, None],
        np.minimum(instance.nominal, instance.cycle_time + 1) * scale,
    )
    question = _within(instance, instance.cycle_time * scale)
    if instance.problem.objective == "radius-l1":
        return _merged(replace(question, nominal=nominal, deviation=late, budget=Fraction(1)))
    return _merged(replace(question, nominal=nominal + late, deviation=0 * late))


def within_regret(
    instance: Instance, regret: int, rivals: Sequence[Balance], capacity: Ints
) -> Question:
    """Is there a line that no rival shows to have more than this regret?

    Loads count worst times. ``capacity`` caps each worker's, and serves the search's bounds.
    """
    worst = (instance.nominal + instance.deviation)[None]
    question = Question(instance, instance.stations, capacity, worst, 0 * worst)
    return _merged(replace(question, rivals=tuple(rivals), regret=regret))


def _within(
    instance: Instance, cycle_time: int | Fraction, stations: int | None = None
) -> Question:
    return Question(
        instance,
        stations=instance.stations if stations is None else stations,
        capacity=np.full(instance.worker_count, int(cycle_time), np.int64),
        nominal=instance.nominal[None],
        deviation=instance.deviation[None],
        quota=instance.problem.quota,
        budget=instance.problem.budget,
        cycle_time=Fraction(cycle_time),
    )


def by_groups(instance: Instance, load: Load) -> Load:
    """The load with one task for each group, if there are groups."""
    if len(instance.group) == 0:
        return load
    return load._replace(tasks=tuple(set(instance.group.take(load.tasks).tolist())))


def _merged(question: Question) -> Question:
    """Make one task of each group. Nobody can do one that holds an apart pair."""
    instance = question.instance
    if len(instance.group) == 0:
        return question
    group = instance.group
    too_long = (int(question.capacity.max()) + 1) * instance.problem.parallel
    nominal = np.minimum(sum_by_group(np.minimum(question.nominal, too_long), group), too_long)
    first, second = group[instance.apart.T]
    nominal[..., first[first == second]] = too_long
    rivals = tuple(tuple(by_groups(instance, load) for load in line) for line in question.rivals)
    return replace(
        question,
        instance=merge_groups(instance),
        nominal=nominal,
        deviation=sum_by_group(question.deviation, group),
        rivals=rivals,
        before_merging=question,
    )
