"""The whole model on a given number of stations: the cycle time, the objective, the levelling."""

import math
from collections.abc import Callable
from fractions import Fraction
from graphlib import TopologicalSorter
from itertools import accumulate
from typing import Any

from ortools.sat.python import cp_model

from alb._model.line import Line
from alb._model.problem import RADII
from alb._model.result import Station
from alb._peers.any_line.assignment import Assignment, weighted
from alb._peers.any_line.scale import Scale, whole
from alb._peers.any_line.work import Work


class Model:
    """``value`` is to be minimised, and one of it is ``worth`` so much of the objective."""

    def __init__(self, scale: Scale, length: int, check_clock: Callable[[], None]) -> None:
        self.sat = cp_model.CpModel()
        self.scale, self.meter, self.problem = scale, scale.meter, scale.meter.problem
        self.assignment = Assignment(self.sat, self.meter, length)
        self.places = self.assignment.places
        work = Work(self.assignment, scale)
        self._most_work, self._work = work.most, []
        for place in self.places:
            check_clock()
            self._work.append(work.at(place))
        #: Every number of operators divides it.
        self._parts = math.lcm(*range(1, self.problem.parallel + 1))
        if self.problem.objective == "cycle-time":
            self.value, self.worth = self._cycle_time()
        else:
            self._keep_cycle_time()
            objectives = {"stations": self._size, "cost": self._cost}
            self.value, self.worth = objectives.get(self.problem.objective, self._radius)()

        self._guide()

    def _guide(self) -> None:
        """Start from today's line, or from an even one. One of the searches fills the stations."""
        line, least = self.meter.line, self.scale.least
        order = _order_of_work(line)
        if self.problem.max_moves is not None:
            start = {task: index for index, now in enumerate(line.current) for task in now.tasks}
        else:
            share = sum(least.values()) // len(self.places) + 1
            done = accumulate(least[task] for task in order)
            start = {
                t: (so_far - least[t] // 2) // share for t, so_far in zip(order, done, strict=True)
            }
        for index, place in enumerate(self.places):
            here = [task for task in order if task in place.holds]
            for task in here:
                self.sat.add_hint(place.holds[task], start.get(task) == index)
            filling = [place.holds[task] for task in here]
            self.sat.add_decision_strategy(
                filling, cp_model.CHOOSE_FIRST, cp_model.SELECT_MAX_VALUE
            )

    def levelling(self) -> Any:
        """In proportion to the sum of operators × load², which is work² ÷ operators."""
        terms = []
        for place, work in zip(self.places, self._work, strict=True):
            square = self.sat.new_int_var(0, self._most_work**2, "")
            self.sat.add_multiplication_equality(square, [work, work])
            terms.append(self.sat.new_int_var(0, self._parts * self._most_work**2, ""))
            for operators, chosen in place.shared_by.items():
                self.sat.add(terms[-1] >= self._parts // operators * square).only_enforce_if(chosen)
        return sum(terms)

    def read(self, solver: Any) -> list[Station]:
        stations = [place.read(solver) for place in self.places]
        while not stations[-1].tasks and self.problem.objective not in RADII:
            stations.pop()
        return stations

    def _cycle_time(self) -> tuple[Any, Fraction]:
        sat, parts, size = self.sat, self._parts, self.problem.stations or 1
        value = sat.new_int_var(0, parts * self._most_work, "")
        sat.add(self.assignment.size <= size)
        for place, work in zip(self.places, self._work, strict=True):
            sat.add(parts * work <= self.problem.parallel * value)
            for operators in range(1, self.problem.parallel):
                sat.add(parts * work <= operators * value).only_enforce_if(
                    place.shared_by[operators]
                )
        self._leave_room(lambda done: (size - done) * value, parts)
        return value, self.scale.unit / parts

    def _keep_cycle_time(self) -> None:
        cycle_time = (self.problem.cycle_time or 0) / self.scale.unit
        sizes = range(1, self.problem.parallel + 1)
        room = {operators: min(int(operators * cycle_time), self._most_work) for operators in sizes}
        for place, work in zip(self.places, self._work, strict=True):
            self.sat.add(work <= weighted(place.shared_by, room))
        self._most_work = room[sizes[-1]]
        #: The most work for one operator, rounded up.
        self._each = min(math.ceil(cycle_time), self._most_work)
        most = len(self.places) * (1 if self.problem.objective == "stations" else sizes[-1])
        self._leave_room(lambda done: (most - done) * self._each, 1)

    def _leave_room(self, room_after: Callable[[int], Any], factor: int) -> None:
        """Redundant: what is not done after some stations must fit into those that follow."""
        left: Any = sum(self.scale.least.values())
        total = left
        for place in self.places:
            self.sat.add(factor * left <= room_after(place.number - 1))
            before, left = left, self.sat.new_int_var(0, total, "")
            self.sat.add(left == before - weighted(place.holds, self.scale.least))

    def _size(self) -> tuple[Any, Fraction]:
        value = self.sat.new_int_var(1, len(self.places), "")
        self.sat.add(value == self.assignment.size)
        self.sat.add(value * self._each >= sum(self.scale.least.values()))
        return value, Fraction(1)

    def _cost(self) -> tuple[Any, Fraction]:
        named = {worker.name: Fraction(worker.cost) for worker in self.meter.line.workers}
        costs = {worker: named.get(worker or "", Fraction(1)) for worker in self.meter.workers}
        steps, step = whole(costs.values())
        hired = [sum(place.operators(worker) for place in self.places) for worker in costs]
        self.sat.add(sum(hired) * self._each >= sum(self.scale.least.values()))
        return sum(cost * count for cost, count in zip(steps, hired, strict=True)), step

    def _radius(self) -> tuple[Any, Fraction]:
        """Minus the radius. Radii differ by more than a step, and none exceeds the cycle time."""
        sat, line = self.sat, self.meter.line
        shared = self.problem.objective == "radius-linf"
        parts = len(line.tasks) ** 2 if shared else 1
        cycle_time = int((self.problem.cycle_time or 0) / self.scale.unit)
        radius = sat.new_int_var(0, parts * cycle_time + 1, "")
        for place, work in zip(self.places, self._work, strict=True):
            exposed = place.number in line.uncertain_stations
            risky = [x for t, x in place.holds.items() if exposed or self.meter.tasks[t].uncertain]
            for count in range(1, 1 + min(len(risky), len(risky) if shared else 1)):
                so_many = sat.new_bool_var("")
                sat.add(sum(risky) < count).only_enforce_if(~so_many)
                sat.add(count * radius <= parts * (cycle_time - work)).only_enforce_if(so_many)
        return -radius, -self.scale.unit / parts


def _order_of_work(line: Line) -> list[str]:
    """An order that keeps the precedence: by the latest station allowed, then by the followers."""
    order = list(TopologicalSorter({t.id: t.after for t in line.tasks}).static_order())
    tasks = {task.id: task for task in line.tasks}
    latest = {task.id: max(task.stations, default=math.inf) for task in line.tasks}
    depth = dict.fromkeys(order, 0)
    for task in reversed(order):
        for earlier in tasks[task].after:
            latest[earlier] = min(latest[earlier], latest[task])
            depth[earlier] = max(depth[earlier], depth[task] + 1)
    return sorted(order, key=lambda task: (latest[task], -depth[task]))
