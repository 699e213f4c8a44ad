"""A problem in the form that solvers read: numbered tasks and workers, and integer times."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from alb._model.limits import MAX_TOTAL_STEPS
from alb._model.problem import RADII, Problem

Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Workforce = Literal["identical", "distinct", "reusable", "mixed"]

#: The time of a task for a worker who cannot do it. It is above every cycle time, and one for
#: each task still adds up without overflow.
CANNOT = 10 * MAX_TOTAL_STEPS


@dataclass(frozen=True, eq=False)
class Instance:
    """Tasks are numbered so that each comes after its predecessors; times count ``unit``s.

    Every load, under any protection, is a whole number of units. ``dataclasses.replace`` gives
    the same line with other times or another problem.
    """

    problem: Problem
    unit: Fraction
    task_ids: tuple[str, ...]
    #: Each task's position in the line's own list of tasks.
    file_order: Ints
    worker_names: tuple[str | None, ...]
    #: By worker and task. ``deviation`` is worst minus nominal, and 0 where the worker cannot.
    nominal: Ints
    deviation: Ints
    #: By worker. ``counts`` is at most the number of tasks, and equals it where ``unlimited``.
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
    #: The most stations that a line may have; for ``stations``, the most that it can need.
    stations: int

    @property
    def task_count(self) -> int:
        return len(self.task_ids)

    @property
    def worker_count(self) -> int:
        return len(self.worker_names)

    @property
    def maximises(self) -> bool:
        return self.problem.objective in RADII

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
        problem = Problem(objective="cycle-time", stations=self.stations)
        return replace(self, problem=problem, nominal=times, deviation=0 * times, cycle_time=0)

    def with_slow(self, worker: int, tasks: tuple[int, ...]) -> "Instance":
        """The ``cycle-time`` problem in which one worker takes the worst times on some tasks."""
        times = self.nominal.copy()
        times[worker, list(tasks)] += self.deviation[worker, list(tasks)]
        return self.with_times(times)
