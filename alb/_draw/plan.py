"""A result with the figures that a planner reads, measured by the checker's own arithmetic."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from graphlib import TopologicalSorter
from typing import NamedTuple

from alb._check.measure import Meter
from alb._check.survey import survey, survey_current
from alb._model.line import Line
from alb._model.problem import RADII, Objective, Problem
from alb._model.result import Result, Station
from alb._printable import printable

TODAY = "Today's line"


class Job(NamedTuple):
    """A task as its station's worker does it. ``name`` is safe to show, and ``id`` is as given.

    With several products, its times are means over the mix. They are 0 if it has none.
    """

    id: str
    name: str
    time: Fraction
    worst: Fraction
    slow: bool
    #: The number of its station in today's line, if it has one.
    today: int | None


class Post(NamedTuple):
    """A station. ``load`` is under the protection, and ``worst`` has every task slow.

    Its loads are for one operator, so the times of its jobs add up to ``operators × nominal``.
    The jobs are in an order in which they can be done.
    """

    number: int
    worker: str
    jobs: list[Job]
    nominal: Fraction
    load: Fraction
    #: The load of the mean piece. ``load`` is above it if one product sets it.
    mix: Fraction
    worst: Fraction
    operators: int
    #: False if the worker is unknown or cannot do a task. The loads then leave those tasks out.
    timed: bool
    #: By product, its load under the protection. By limited resource, how much is used.
    products: dict[str, Fraction]
    usage: dict[str, Fraction]

    @property
    def crew(self) -> str:
        if self.operators < 2:
            return self.worker
        return f"{self.operators} × {self.worker}" if self.worker else f"{self.operators} operators"

    @property
    def tasks(self) -> str:
        return ", ".join(job.name for job in self.jobs)

    @property
    def slow_tasks(self) -> str:
        return ", ".join(job.name for job in self.jobs if job.slow)


@dataclass(frozen=True)
class Plan:
    """A valid result for a line, or stations that no solver vouches for."""

    line: Line
    result: Result
    problem: Problem
    title: str
    #: What to call stations that no solver vouches for. The result then only holds them.
    unclaimed: str = ""

    def with_stations(self, name: str, stations: Sequence[Station]) -> "Plan":
        """Other stations for the same line and problem."""
        holder = Result(status="unknown", stations=tuple(stations))
        return Plan(self.line, holder, self.problem, self.title, name)

    @cached_property
    def meter(self) -> Meter:
        return Meter(self.line, self.problem)

    @cached_property
    def posts(self) -> list[Post]:
        today = {task: n for n, now in enumerate(self.line.current, 1) for task in now.tasks}
        stations = enumerate(self.result.stations, 1)
        return [_post(self, number, station, today) for number, station in stations]

    @cached_property
    def today(self) -> "Plan | None":
        """Today's line under the same problem, if there are two lines to compare."""
        if self.unclaimed == TODAY or not self.posts:
            return None
        today = self.with_stations(TODAY, survey_current(self.meter).stations)
        return today if today.used else None

    @cached_property
    def broken(self) -> list[str]:
        """The rules that unclaimed stations break."""
        if self.unclaimed == TODAY:
            return names(survey_current(self.meter).broken)
        return names(survey(self.meter, self.result.stations).broken) if self.unclaimed else []

    @property
    def timed(self) -> bool:
        return all(post.timed for post in self.posts)

    @cached_property
    def bottleneck(self) -> Post:
        return max(self.posts, key=lambda post: post.load)

    @cached_property
    def operators(self) -> int:
        return sum(post.operators for post in self.posts)

    @property
    def size(self) -> int:
        return self.meter.size(self.result.stations)

    @property
    def cost(self) -> Fraction:
        return self.meter.cost(self.result.stations)

    @property
    def has_cost(self) -> bool:
        """Whether the cost is known, and says more than the number of operators."""
        priced = any(worker.cost != 1 for worker in self.line.workers)
        return priced and all(post.worker for post in self.used)

    @cached_property
    def used(self) -> list[Post]:
        return [post for post in self.posts if post.jobs]

    @cached_property
    def cycle_time(self) -> Fraction:
        """The given cycle time, or else the one that the line runs at."""
        return self.problem.cycle_time or self.bottleneck.load

    @property
    def objective(self) -> Fraction | None:
        return self._figure(self.result.objective_exact, self.result.objective)

    @property
    def bound(self) -> Fraction | None:
        return self._figure(self.result.bound_exact, self.result.bound)

    @property
    def efficiency(self) -> Fraction | None:
        """The share of the operators' time that is nominal work. An overload slows the line."""
        if not (self.posts and self.timed and self.cycle_time):
            return None
        work = sum(post.operators * post.nominal for post in self.posts)
        return work / (self.operators * max(self.cycle_time, self.bottleneck.load))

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

    @property
    def has_radii(self) -> bool:
        """The radii are defined for one product and one operator at a station, within the cycle."""
        plain = not self.line.products and self.operators == len(self.used)
        return plain and self.timed and self.bottleneck.load <= self.cycle_time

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


def _post(plan: Plan, number: int, station: Station, today: dict[str, int]) -> Post:
    meter, worker, operators = plan.meter, station.worker, max(station.operators, 1)
    timed = dict.fromkeys(task for task in station.tasks if meter.can(worker, task))
    jobs = []
    for task in _in_working_order(meter, station.tasks):
        time = worst = Fraction(0)
        if task in timed:
            time = meter.nominal(worker, task)
            worst = time + meter.deviation(worker, task)
        jobs.append(Job(task, printable(task), time, worst, task in station.slow, today.get(task)))
    known = station.model_copy(update={"tasks": tuple(timed)})
    load = meter.load(known)
    if not meter.exact:  # as the solver rounded it, to agree with the objective
        most = meter.problem.cycle_time
        fits = most is not None and load <= most
        load = _shortened(meter, Fraction(str(station.load or load)))
        load = min(load, most) if most and fits else load
    products = {name: own / operators for name, own in meter.product_loads(known).items()}
    mix = sum((meter.mix[name] * own for name, own in products.items()), Fraction(0))
    return Post(
        number=number,
        worker=printable(worker or ""),
        jobs=jobs,
        nominal=meter.nominal_load(known) / operators,
        load=load,
        mix=load if mix == meter.load(known) else min(_shortened(meter, mix), load),
        worst=sum((job.worst for job in jobs), Fraction(0)) / operators,
        operators=station.operators,
        timed=len(timed) == len(station.tasks),
        products={printable(p): _shortened(meter, own) for p, own in products.items() if p},
        usage={printable(name): meter.usage(station, name) for name in meter.line.limits},
    )


def _in_working_order(meter: Meter, tasks: Sequence[str]) -> list[str]:
    """As they are listed, but each after its predecessors."""
    place = {task: index for index, task in enumerate(tasks)}
    sorter = TopologicalSorter({task: place.keys() & meter.tasks[task].after for task in tasks})
    sorter.prepare()
    ready: list[int] = []
    order = []
    while sorter.is_active():
        for task in sorter.get_ready():
            heapq.heappush(ready, place[task])
        order.append(tasks[heapq.heappop(ready)])
        sorter.done(order[-1])
    return order


def _shortened(meter: Meter, load: Fraction) -> Fraction:
    """Under a reliability, solvers keep a load only to 0.01%, which is five digits at most."""
    return load if meter.exact else Fraction(f"{float(load):.5g}")
