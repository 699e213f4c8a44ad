"""Loads and objective values, in exact fractions, straight from their definitions."""

import math
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction

from alb._errors import InputError
from alb._model.line import Line, Time
from alb._model.problem import Problem
from alb._model.result import Station
from alb._model.rules import rules_in_force


class Meter:
    """Measures the stations of one line under one problem."""

    def __init__(self, line: Line, problem: Problem) -> None:
        if rules := rules_in_force(line, problem):
            raise InputError(f"the checker does not cover {rules[0]}")
        self.line = line
        self.problem = problem
        self.tasks = {task.id: task for task in line.tasks}
        self.workers: list[str | None] = [*(worker.name for worker in line.workers)] or [None]

    def can(self, worker: str | None, task: str) -> bool:
        return task in self.tasks and self.tasks[task].time_for(worker) is not None

    def can_measure(self, stations: Iterable[Station]) -> bool:
        """Whether every task of the stations has a time."""
        return all(self.can(s.worker, task) for s in stations for task in s.tasks)

    def nominal(self, worker: str | None, task: str) -> Fraction:
        return Fraction(self._time(worker, task).nominal)

    def deviation(self, worker: str | None, task: str) -> Fraction:
        """How much longer than nominal the task can take."""
        time = self._time(worker, task)
        if time.worst is None:
            return Fraction(time.nominal) * (self.problem.deviation or 0)
        return Fraction(time.worst) - Fraction(time.nominal)

    def nominal_load(self, station: Station) -> Fraction:
        return sum((self.nominal(station.worker, task) for task in station.tasks), Fraction(0))

    def scenario_load(
        self, station: Station, worker: str | None, slow: Collection[str]
    ) -> Fraction:
        """The load when ``worker`` takes the worst times on ``slow``, and all else is nominal."""
        late = [task for task in station.tasks if station.worker == worker and task in slow]
        return self.nominal_load(station) + sum(self.deviation(worker, task) for task in late)

    def slow_count(self, station: Station) -> Fraction:
        """How many of the station's tasks the protection allows to be slow."""
        if self.problem.quota is not None:
            return Fraction(math.floor(self.problem.quota * len(station.tasks)))
        return self.problem.budget or Fraction(0)

    def delay(self, station: Station, slow: Iterable[str]) -> Fraction:
        """The most extra time that the protection allows, if only ``slow`` tasks can be late."""
        left, extra = self.slow_count(station), Fraction(0)
        for deviation in sorted((self.deviation(station.worker, t) for t in slow), reverse=True):
            share = min(left, Fraction(1))
            extra += share * deviation
            left -= share
        return extra

    def load(self, station: Station) -> Fraction:
        """The load under the protection."""
        return self.nominal_load(station) + self.delay(station, station.tasks)

    def cycle_time(self, stations: Iterable[Station]) -> Fraction:
        return max((self.load(station) for station in stations), default=Fraction(0))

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
            case "stations" | "cost":
                return Fraction(sum(1 for station in stations if station.tasks))
            case "cycle-time":
                return self.cycle_time(stations)
            case "radius-l1" | "radius-linf":
                return min(self.radii(stations).values(), default=None)
            case "regret":
                return None

    def _time(self, worker: str | None, task: str) -> Time:
        time = self.tasks[task].time_for(worker)
        assert time is not None, "ask can_measure first"
        return time
