"""A result with the figures that a planner reads, measured by the checker's own arithmetic."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from alb._check.measure import Meter
from alb._model.line import Line
from alb._model.problem import RADII, Objective, Problem
from alb._model.result import Result, Station
from alb._printable import printable


class Job(NamedTuple):
    """A task as its station's worker does it. ``name`` is safe to show, and ``id`` is as given.

    With several products, its times are means over the mix.
    """

    id: str
    name: str
    time: Fraction
    worst: Fraction
    slow: bool


class Post(NamedTuple):
    """A station. ``load`` is under the protection, and ``worst`` has every task slow.

    Its loads are for one operator, so the times of its jobs add up to ``operators × nominal``.
    """

    number: int
    worker: str
    jobs: list[Job]
    nominal: Fraction
    load: Fraction
    worst: Fraction
    operators: int
    #: By product, its load under the protection. By limited resource, how much is used.
    products: dict[str, Fraction]
    usage: dict[str, Fraction]

    @property
    def tasks(self) -> str:
        return ", ".join(job.name for job in self.jobs)

    @property
    def slow_tasks(self) -> str:
        return ", ".join(job.name for job in self.jobs if job.slow)


@dataclass(frozen=True)
class Plan:
    """A valid result for a line."""

    line: Line
    result: Result
    problem: Problem
    title: str

    @cached_property
    def meter(self) -> Meter:
        return Meter(self.line, self.problem)

    @cached_property
    def posts(self) -> list[Post]:
        stations = enumerate(self.result.stations, 1)
        return [_post(self.meter, number, station) for number, station in stations]

    @property
    def operators(self) -> int:
        return sum(post.operators for post in self.posts)

    @property
    def size(self) -> int:
        return self.meter.size(self.result.stations)

    @property
    def cost(self) -> Fraction:
        return self.meter.cost(self.result.stations)

    @property
    def used(self) -> list[Post]:
        return [post for post in self.posts if post.jobs]

    @cached_property
    def cycle_time(self) -> Fraction:
        """The given cycle time, or else the one that the line runs at."""
        return self.problem.cycle_time or max(post.load for post in self.posts)

    @property
    def objective(self) -> Fraction | None:
        return self._figure(self.result.objective_exact, self.result.objective)

    @property
    def bound(self) -> Fraction | None:
        return self._figure(self.result.bound_exact, self.result.bound)

    @property
    def efficiency(self) -> Fraction | None:
        """The share of the operators' time that is nominal work."""
        if not self.posts or not self.cycle_time:
            return None
        work = sum(post.operators * post.nominal for post in self.posts)
        return work / (self.operators * self.cycle_time)

    @property
    def smoothness(self) -> float:
        """The root of the summed squares of the nominal loads' distances from the largest."""
        largest = max(post.nominal for post in self.used)
        return math.hypot(*(largest - post.nominal for post in self.used))

    @property
    def marks_uncertainty(self) -> bool:
        """Whether the radii are about marked tasks. Otherwise they are about all tasks."""
        marked = self.line.uncertain_stations or any(task.uncertain for task in self.line.tasks)
        return bool(marked) or self.problem.objective in RADII

    def radius(self, norm: Objective) -> tuple[Fraction, int] | None:
        """A stability radius at the cycle time and the station that sets it, unless unbounded."""
        line = self.line
        if not self.marks_uncertainty:
            everywhere = range(1, len(self.posts) + 1)
            line = line.model_copy(update={"uncertain_stations": everywhere})
        problem = self.problem.model_copy(update={"objective": norm, "cycle_time": self.cycle_time})
        radii = Meter(line, problem).radii(self.result.stations)
        return min(((radius, number) for number, radius in radii.items()), default=None)

    def _figure(self, text: str | None, figure: float | None) -> Fraction | None:
        if figure is None:
            return None
        value = Fraction(text or str(figure))
        return _shortened(self.meter, value) if self.problem.objective == "cycle-time" else value


def names(ids: Sequence[str]) -> list[str]:
    return [printable(name) for name in ids]


def _post(meter: Meter, number: int, station: Station) -> Post:
    jobs = []
    for task in station.tasks:
        time = meter.nominal(station.worker, task)
        worst = time + meter.deviation(station.worker, task)
        jobs.append(Job(task, printable(task), time, worst, task in station.slow))
    operators, load = max(station.operators, 1), meter.load(station)
    if not meter.exact:  # as the solver rounded it, to agree with the objective
        load = _shortened(meter, Fraction(str(station.load or load)))
        load = min(load, meter.problem.cycle_time or load)
    return Post(
        number=number,
        worker=printable(station.worker or ""),
        jobs=jobs,
        nominal=meter.nominal_load(station) / operators,
        load=load,
        worst=sum((job.worst for job in jobs), Fraction(0)) / operators,
        operators=station.operators,
        products={
            printable(product): _shortened(meter, own / operators)
            for product, own in meter.product_loads(station).items()
            if product is not None
        },
        usage={printable(name): meter.usage(station, name) for name in meter.line.limits},
    )


def _shortened(meter: Meter, load: Fraction) -> Fraction:
    """Under a reliability, solvers keep a load only to 0.01%, which is five digits at most."""
    return load if meter.exact else Fraction(f"{float(load):.5g}")
