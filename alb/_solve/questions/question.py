"""The one question behind every objective: can the tasks be cut into loads that pass a test?

Every test is hereditary: a subset of a load that passes, passes.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance


@dataclass(frozen=True, eq=False)
class Question:
    """Is there a line of at most ``stations`` in which no load exceeds its worker's capacity?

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
    #: If the station's worker is slow on all its tasks, the load may exceed the cycle time of
    #: each rival line in that scenario by at most ``regret``.
    rivals: tuple[Balance, ...] = ()
    regret: int = 0


def within(instance: Instance, cycle_time: int, stations: int | None = None) -> Question:
    """Is there a line with at most this cycle time, under the instance's protection?"""
    return Question(
        instance,
        stations=instance.stations if stations is None else stations,
        capacity=np.full(instance.worker_count, cycle_time, np.int64),
        nominal=instance.nominal[None],
        deviation=instance.deviation[None],
        quota=instance.problem.quota,
        budget=instance.problem.budget,
    )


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
    question = within(instance, instance.cycle_time * scale)
    if instance.problem.objective == "radius-l1":
        return replace(question, nominal=nominal, deviation=late, budget=Fraction(1))
    return replace(question, nominal=nominal + late, deviation=0 * late)


def within_regret(
    instance: Instance, regret: int, rivals: Sequence[Balance], capacity: Ints
) -> Question:
    """Is there a line that no rival shows to have more than this regret?

    Loads count worst times. ``capacity`` caps each worker's, and serves the search's bounds.
    """
    worst = (instance.nominal + instance.deviation)[None]
    return Question(
        instance, instance.stations, capacity, worst, 0 * worst, rivals=tuple(rivals), regret=regret
    )
