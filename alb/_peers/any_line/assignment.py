"""Who and what is at each station, and the rules on that which do not depend on times."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from alb._check.measure import Meter
from alb._model.result import Station
from alb._peers.any_line.scale import whole


def weighted(booleans: Mapping[Any, Any], weights: Mapping[Any, int]) -> Any:
    keys = [key for key in booleans if weights.get(key)]
    return cp_model.LinearExpr.weighted_sum([booleans[k] for k in keys], [weights[k] for k in keys])


def last_numbered(meter: Meter) -> int:
    """The last station whose number matters. After it, no line gains by an empty station."""
    line, problem = meter.line, meter.problem
    today = 0 if problem.max_moves is None else len(line.current)
    exposed = line.uncertain_stations if problem.objective.startswith("radius") else ()
    allowed = (number for task in line.tasks for number in task.stations)
    return max(0, today, *allowed, *(number + len(line.tasks) for number in exposed))


class Place:
    """The Booleans of one station."""

    def __init__(self, model: Any, meter: Meter, number: int) -> None:
        self.number = number
        tasks = [task.id for task in meter.line.tasks if number in (task.stations or [number])]
        self.holds = {task: model.new_bool_var("") for task in tasks}
        self.used = model.new_bool_var("")
        model.add_max_equality(self.used, [0, *self.holds.values()])

        sizes = range(1, meter.problem.parallel + 1)
        #: By worker and number of operators; and by each of the two alone.
        self.crew = {(w, n): model.new_bool_var("") for w in meter.workers for n in sizes}
        self.worker = {w: _any(model, [self.crew[w, n] for n in sizes]) for w in meter.workers}
        self.shared_by = {n: _any(model, [self.crew[w, n] for w in meter.workers]) for n in sizes}
        model.add_exactly_one([~self.used, *self.crew.values()])
        for task, is_here in self.holds.items():
            able = [chosen for w, chosen in self.worker.items() if meter.can(w, task)]
            if len(able) < len(self.worker):
                model.add_bool_or([~is_here, *able])

    def operators(self, worker: str | None) -> Any:
        return weighted(self.crew, {(worker, n): n for n in self.shared_by})

    def read(self, solver: Any) -> Station:
        crews = (crew for crew, chosen in self.crew.items() if solver.boolean_value(chosen))
        worker, operators = next(crews, (None, 0))
        tasks = tuple(task for task, is_here in self.holds.items() if solver.boolean_value(is_here))
        return Station(worker=worker, operators=operators, tasks=tasks)


def _any(model: Any, exclusive: list[Any]) -> Any:
    if len(exclusive) == 1:
        return exclusive[0]
    some = model.new_bool_var("")
    model.add_exactly_one([~some, *exclusive])
    return some


class Assignment:
    """Tasks and crews on at most ``length`` stations."""

    def __init__(self, model: Any, meter: Meter, length: int) -> None:
        self.model, self.meter, self.line = model, meter, meter.line
        self.places = [Place(model, meter, number) for number in range(1, length + 1)]
        self.station_of = {task: self._station_of(task) for task in meter.tasks}
        self.size = self._size()
        self._keep_order()
        self._keep_pairs()
        self._keep_limits()
        self._keep_counts()
        self._keep_moves()

    def _station_of(self, task: str) -> Any:
        """A task's station as a number, tied to its Booleans so that either prunes the other."""
        number = self.model.new_int_var(1, len(self.places), "")
        for place in self.places:
            if task in place.holds:
                self.model.add(number == place.number).only_enforce_if(place.holds[task])
                self.model.add(number != place.number).only_enforce_if(~place.holds[task])
        self.model.add_exactly_one(p.holds[task] for p in self.places if task in p.holds)
        return number

    def _size(self) -> Any:
        """Each station up to the last used one counts, and so does each further operator."""
        model, numbered = self.model, last_numbered(self.meter)
        reached = [model.new_bool_var("") if p.number <= numbered else p.used for p in self.places]
        for place, (here, later) in zip(self.places, pairwise([*reached, 0]), strict=True):
            model.add_max_equality(here, [place.used, later])
        further = (weighted(p.shared_by, {n: n - 1 for n in p.shared_by}) for p in self.places)
        return sum(reached) + sum(further)

    def _keep_order(self) -> None:
        for task in self.line.tasks:
            for earlier in task.after:
                self.model.add(self.station_of[earlier] <= self.station_of[task.id])

    def _keep_pairs(self) -> None:
        for place in self.places:
            for pair in self.line.apart:
                self.model.add_at_most_one(place.holds[t] for t in pair if t in place.holds)
            for group in self.line.together:
                for first, second in pairwise(group):
                    self.model.add(place.holds.get(first, 0) == place.holds.get(second, 0))

    def _keep_limits(self) -> None:
        for resource, limit in self.line.limits.items():
            uses = {t.id: t.uses[resource] for t in self.line.tasks if resource in t.uses}
            amounts = {
                task: Fraction(use) for task, use in uses.items() if not isinstance(use, str)
            }
            steps, step = whole(amounts.values())
            weights = dict(zip(amounts, steps, strict=True))
            for place in self.places:
                has_kind: dict[str, Any] = defaultdict(lambda: self.model.new_bool_var(""))
                for task, use in uses.items():
                    if isinstance(use, str) and task in place.holds:
                        self.model.add_implication(place.holds[task], has_kind[use])
                taken = weighted(place.holds, weights) + sum(has_kind.values())
                self.model.add(taken <= int(Fraction(limit) / step))

    def _keep_counts(self) -> None:
        for worker in self.line.workers:
            if isinstance(worker.count, int) and not self.meter.problem.reuse_workers:
                self.model.add(sum(p.operators(worker.name) for p in self.places) <= worker.count)
            if worker.required:
                self.model.add_bool_or(place.worker[worker.name] for place in self.places)

    def _keep_moves(self) -> None:
        if (most := self.meter.problem.max_moves) is None:
            return
        today = list(zip(self.places, self.line.current, strict=False))
        staying = [p.holds[task] for p, now in today for task in now.tasks if task in p.holds]
        self.model.add(sum(staying) >= sum(len(now.tasks) for now in self.line.current) - most)
