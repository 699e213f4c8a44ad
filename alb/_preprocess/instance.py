"""A problem in the form that solvers read: numbered tasks and workers, and integer times."""
# ruff: noqa: RUF009 (``_none`` makes a field)

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property, partial
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from alb._model.limits import MAX_TOTAL_STEPS
from alb._model.problem import RADII, Problem

Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Floats = NDArray[np.float64]
Workforce = Literal["identical", "distinct", "reusable", "mixed"]

#: The time of a task for a worker who cannot do it. It is above every cycle time, and one for
#: each task still adds up without overflow.
CANNOT = 10 * MAX_TOTAL_STEPS


def margins_of(variance: Ints, safety: float) -> Ints:
    """What ``--reliability`` adds to loads with these variances."""
    return np.ceil(np.sqrt(variance) * safety).astype(np.int64)


@cache
def _shortest_cycle_time(stations: int) -> Problem:
    """A regret poses this for thousands of scenarios."""
    return Problem(objective="cycle-time", stations=stations)


def _none(axes: int = 1, kind: type = np.int64) -> Any:
    """The default of an array that belongs to a rule: empty, unless the rule is in force."""
    return field(default_factory=partial(np.zeros, (0,) * axes, kind))


@dataclass(frozen=True, eq=False)
class Instance:
    """Tasks are numbered so that each comes after its predecessors; times count ``unit``s.

    Every load of one operator and product, under any protection, is a whole number of units.
    ``dataclasses.replace`` gives the same line with other times or another problem.
    """

    problem: Problem
    unit: Fraction
    task_ids: tuple[str, ...]
    #: Each task's position in the line's own list of tasks.
    file_order: Ints
    worker_names: tuple[str | None, ...]
    #: By worker and task. ``deviation`` is worst minus nominal, and 0 where the worker cannot.
    #: With products, ``nominal`` is the mean over the mix. With them or under ``--reliability``,
    #: ``deviation`` is the most that a task can add to a load beyond that.
    nominal: Ints
    deviation: Ints
    #: By worker. ``counts`` is at most what a line can employ, and equals that where ``unlimited``.
    counts: Ints
    unlimited: Bools
    required: Bools
    #: The transitive reduction as rows (before, after), and the closure as a matrix.
    arcs: Ints
    precedes: Bools
    #: Rows (task, later task).
    apart: Ints
    #: By task, and by station counted from 0. Both are all False unless a radius is asked for.
    uncertain: Bools
    uncertain_stations: Bools
    #: The given cycle time, or 0 if the objective reads none.
    cycle_time: int
    #: The largest size that a line may have; if none is given, the largest that it can need.
    stations: int

    #: The rules of real lines that are in force, which the fields below describe.
    rules: tuple[str, ...] = ()
    #: By task and station. The last column stands for all later stations.
    allowed: Bools = _none(2, np.bool_)
    #: By task: its group of tasks that share a station. Groups are numbered and linked like tasks.
    group: Ints = _none()
    group_arcs: Ints = _none(2)
    group_precedes: Bools = _none(2, np.bool_)
    #: By limited resource and task: an amount, or where ``by_name`` a name's number from 1.
    uses: Ints = _none(2)
    limits: Ints = _none()
    by_name: Bools = _none(1, np.bool_)
    #: By product: its whole share; the tasks that it needs; and times by worker and task, which
    #: count ``shares.sum()`` units. A line under ``--reliability`` has at least one product here.
    shares: Ints = _none()
    needed: Bools = _none(2, np.bool_)
    product_nominal: Ints = _none(3)
    product_deviation: Ints = _none(3)
    #: By task. See ``margins_of``.
    variance: Ints = _none()
    safety: float = 0.0
    #: By worker, in ``cost_unit``s.
    costs: Ints = _none()
    cost_unit: Fraction = Fraction(1)
    #: By task: its station today, counted from 0, or -1.
    current: Ints = _none()

    @property
    def task_count(self) -> int:
        return len(self.task_ids)

    @property
    def worker_count(self) -> int:
        return len(self.worker_names)

    @property
    def maximises(self) -> bool:
        return self.problem.objective in RADII

    @property
    def objective_unit(self) -> Fraction:
        units = {"stations": Fraction(1), "cost": self.cost_unit}
        return units.get(self.problem.objective, self.unit)

    @cached_property
    def exact_cycle_time(self) -> Fraction:
        """The given cycle time, not rounded down; but no longer than any load can be."""
        return min((self.problem.cycle_time or 0) / self.unit, Fraction(self.longest_load))

    @cached_property
    def longest_load(self) -> int:
        """A cycle time that every line keeps, under any protection."""
        return int(((self.nominal + self.deviation) * self.can).max(axis=0).sum())

    @cached_property
    def named_stations(self) -> int:
        """Up to this station, a rule tells stations apart by their numbers."""
        return max(self.allowed.shape[1] - 1, int(self.current.max(initial=-1)) + 1)

    @cached_property
    def peak_factor(self) -> Fraction:
        """What one product's own load counts for in the station's load."""
        if len(self.shares) < 2 or self.problem.peak == math.inf:
            return Fraction(0)
        return int(self.shares.sum()) / Fraction(self.problem.peak)

    @cached_property
    def can(self) -> Bools:
        """By worker and task: whether the worker can do the task."""
        return self.nominal < CANNOT

    @cached_property
    def workforce(self) -> Workforce:
        if self.unlimited.all():
            return "identical" if self.worker_count == 1 else "reusable"
        return "distinct" if not self.unlimited.any() and (self.counts == 1).all() else "mixed"

    @cached_property
    def fastest(self) -> Ints:
        """Each task's shortest nominal time."""
        return np.asarray(self.nominal.min(axis=0))

    @cached_property
    def horizon(self) -> int:
        """A cycle time that every line keeps at the nominal times."""
        return int((self.nominal * self.can).max(axis=0).sum())

    @cached_property
    def heads(self) -> Ints:
        """The least work up to and including each task."""
        return self.fastest + np.einsum("ij,i->j", self.precedes, self.fastest)  # type: ignore[no-any-return]

    @cached_property
    def tails(self) -> Ints:
        """The least work from each task on, itself included."""
        return self.fastest + np.einsum("ij,j->i", self.precedes, self.fastest)  # type: ignore[no-any-return]

    def windows(self, cycle_time: int, stations: int) -> tuple[Ints, Ints]:
        """Return each task's earliest and latest station, counted from 0."""
        before, after = (
            np.maximum(work - 1, 0) // max(cycle_time, 1) for work in (self.heads, self.tails)
        )
        return before, stations - 1 - after

    def slow_tasks(self, size: int) -> Fraction:
        """How many of a station's ``size`` tasks run late under the protection."""
        if self.problem.quota is not None:
            return Fraction(int(self.problem.quota * size))
        return min(self.problem.budget or Fraction(0), Fraction(size))

    def with_times(self, times: Ints) -> "Instance":
        """The ``cycle-time`` problem on the same line and stations, with certain ``times``."""
        problem = _shortest_cycle_time(self.stations)
        return replace(self, problem=problem, nominal=times, deviation=0 * times, cycle_time=0)

    def with_slow(self, worker: int, tasks: tuple[int, ...]) -> "Instance":
        """The ``cycle-time`` problem in which one worker takes the worst times on some tasks."""
        times = self.nominal.copy()
        times[worker, list(tasks)] += self.deviation[worker, list(tasks)]
        return self.with_times(times)
