"""Loads and objective values, in exact fractions, straight from their definitions."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction

from alb._check.normal import margin
from alb._model.line import Line, Time
from alb._model.numbers import to_text
from alb._model.problem import Problem
from alb._model.result import Station
from alb._model.rules import rules_in_force

_ZERO = Fraction(0)


class Meter:
    """Measures the stations of one line under one problem, whoever made them."""

    def __init__(self, line: Line, problem: Problem) -> None:
        self.line = line
        self.problem = problem
        self.tasks = {task.id: task for task in line.tasks}
        self.workers: list[str | None] = [*(worker.name for worker in line.workers)] or [None]
        total = sum(Fraction(product.share) for product in line.products)
        #: Each product's part of the mix. A line without products has the one product None.
        self.mix: dict[str | None, Fraction] = {
            product.name: Fraction(product.share) / total for product in line.products
        } or {None: Fraction(1)}
        #: Only a reliability makes loads irrational.
        self.exact = problem.reliability is None
        self._loads: dict[Station, Fraction] = {}

    def spell(self, value: Fraction) -> str:
        return to_text(value) if self.exact else f"{float(value):.12g}"

    # Tasks

    def can(self, worker: str | None, task: str) -> bool:
        return task in self.tasks and self.tasks[task].can_be_done_by(worker)

    def needed(self, tasks: Iterable[str], product: str | None) -> list[str]:
        """Those of the tasks that the product does not skip."""
        return [task for task in tasks if self.tasks[task].times_for(product) is not None]

    def nominal(self, worker: str | None, task: str, product: str | None = None) -> Fraction:
        """The task's time for a product, or else its mean over the mix."""
        return self._measured(worker, task, product, lambda time: Fraction(time.nominal))

    def deviation(self, worker: str | None, task: str, product: str | None = None) -> Fraction:
        """How much longer than nominal the task can take, for a product or in the mean."""
        return self._measured(worker, task, product, self._deviation)

    # Stations

    def can_measure(self, stations: Iterable[Station]) -> bool:
        """Whether every task of the stations has a time."""
        return all(self.can(s.worker, task) for s in stations for task in s.tasks)

    def nominal_load(self, station: Station) -> Fraction:
        """The nominal work on a mean piece, however many operators share it."""
        return sum((self.nominal(station.worker, task) for task in station.tasks), _ZERO)

    def scenario_load(
        self, station: Station, worker: str | None, slow: Collection[str]
    ) -> Fraction:
        """The load when ``worker`` takes the worst times on ``slow``, and all else is nominal."""
        late = [task for task in station.tasks if station.worker == worker and task in slow]
        return self.nominal_load(station) + sum(self.deviation(worker, task) for task in late)

    def slow_count(self, station: Station, product: str | None = None) -> Fraction:
        """How many of the station's tasks a quota or a budget allows to be slow."""
        if self.problem.quota is None:
            return self.problem.budget or _ZERO
        return Fraction(math.floor(self.problem.quota * len(self.needed(station.tasks, product))))

    def delay(self, station: Station, slow: Iterable[str], product: str | None = None) -> Fraction:
        """The most that a quota or a budget adds, if only ``slow`` tasks can be late."""
        left, extra = self.slow_count(station, product), _ZERO
        deviations = (self.deviation(station.worker, task, product) for task in slow if left)
        for deviation in sorted(deviations, reverse=True):
            share = min(left, Fraction(1))
            extra += share * deviation
            left -= share
        return extra

    def allowance(self, station: Station, product: str | None) -> Fraction:
        """What the protection adds to the work on one piece of a product."""
        if self.problem.reliability is None:
            return self.delay(station, station.tasks, product)
        spreads = (Fraction(self.tasks[task].sd) for task in self.needed(station.tasks, product))
        return margin(self.problem.reliability, sum((sd * sd for sd in spreads), _ZERO))

    def product_loads(self, station: Station) -> dict[str | None, Fraction]:
        """By product, the work on one piece under the protection."""
        return {
            product: self.allowance(station, product)
            + sum(self.nominal(station.worker, task, product) for task in station.tasks)
            for product in self.mix
        }

    def load(self, station: Station) -> Fraction:
        """What must fit into the cycle time: the mix, and the longest product within the peak."""
        if station not in self._loads:
            loads, peak = self.product_loads(station), self.problem.peak
            mean = sum((part * loads[product] for product, part in self.mix.items()), _ZERO)
            longest = _ZERO if peak == math.inf else max(loads.values()) / Fraction(peak)
            self._loads[station] = max(mean, longest) / max(station.operators, 1)
        return self._loads[station]

    def usage(self, station: Station, resource: str) -> Fraction:
        """How much of a resource the station takes: amounts add up, and names count once."""
        tasks = (self.tasks[task] for task in station.tasks if task in self.tasks)
        uses = [task.uses[resource] for task in tasks if resource in task.uses]
        amount = sum((Fraction(use) for use in uses if not isinstance(use, str)), _ZERO)
        return amount + len({use for use in uses if isinstance(use, str)})

    # Lines

    def cycle_time(self, stations: Iterable[Station]) -> Fraction:
        return max((self.load(station) for station in stations), default=_ZERO)

    def size(self, stations: Sequence[Station]) -> int:
        """The operators, and the empty stations before the last used one.

        In the papers' problems a station's number means nothing, and an empty one does not count.
        """
        used = [number for number, station in enumerate(stations, 1) if station.tasks]
        gaps = used[-1] - len(used) if used and rules_in_force(self.line, self.problem) else 0
        return gaps + sum(station.operators for station in stations if station.tasks)

    def cost(self, stations: Iterable[Station]) -> Fraction:
        """What the operators cost. A worker without a name costs 1."""
        costs = {worker.name: Fraction(worker.cost) for worker in self.line.workers}
        each = (s.operators * costs.get(s.worker or "", Fraction(1)) for s in stations if s.tasks)
        return sum(each, _ZERO)

    def moved(self, stations: Sequence[Station]) -> list[str]:
        """The tasks that are at another station than today."""
        today = {task: n for n, now in enumerate(self.line.current) for task in now.tasks}
        return [t for n, s in enumerate(stations) for t in s.tasks if today.get(t, n) != n]

    def levelling(self, stations: Iterable[Station]) -> Fraction:
        """The sum of operators × load², which is least where the work is spread evenly."""
        return sum((station.operators * self.load(station) ** 2 for station in stations), _ZERO)

    def radii(self, stations: Sequence[Station]) -> dict[int, Fraction]:
        """The radius of each station that holds an uncertain task, by its number from 1."""
        assert self.problem.cycle_time is not None
        radii = {}
        for number, station in enumerate(stations, 1):
            exposed = number in self.line.uncertain_stations
            uncertain = sum(exposed or self.tasks[task].uncertain for task in station.tasks)
            if uncertain:
                idle = self.problem.cycle_time - self.nominal_load(station)
                radii[number] = idle if self.problem.objective == "radius-l1" else idle / uncertain
        return radii

    def value(self, stations: Sequence[Station]) -> Fraction | None:
        """The objective value; None for an unbounded radius, or a regret, which takes solving."""
        match self.problem.objective:
            case "stations":
                return Fraction(self.size(stations))
            case "cycle-time":
                return self.cycle_time(stations)
            case "cost":
                return self.cost(stations)
            case "radius-l1" | "radius-linf":
                return min(self.radii(stations).values(), default=None)
            case "regret":
                return None

    def _measured(
        self, worker: str | None, task: str, product: str | None, part: Callable[[Time], Fraction]
    ) -> Fraction:
        """A part of the task's time for one product, or else its mean over the mix."""
        if product not in self.mix:
            weighted = (w * self._measured(worker, task, p, part) for p, w in self.mix.items())
            return sum(weighted, _ZERO)
        time = self.tasks[task].time_for(worker, product)
        assert time or self.can(worker, task), "ask can_measure first"
        return _ZERO if time is None else part(time)

    def _deviation(self, time: Time) -> Fraction:
        if time.worst is None:
            return Fraction(time.nominal) * (self.problem.deviation or 0)
        return Fraction(time.worst) - Fraction(time.nominal)
