"""Run the model on as many stations as a proof needs, and then level the line."""

import math
import time
from fractions import Fraction
from graphlib import TopologicalSorter
from typing import Any

from ortools.sat.python import cp_model

from alb._check.measure import Meter
from alb._errors import InputError
from alb._model.line import Line
from alb._model.numbers import to_json
from alb._model.problem import RADII, Problem
from alb._model.result import Result, Station, Status
from alb._peers.any_line.assignment import last_numbered
from alb._peers.any_line.model import Model
from alb._peers.any_line.scale import Scale

#: Where the stations are not given, the first model has so many for each that the work fills.
_ROOM = Fraction(7, 5)
_TOO_LARGE = "the cp-sat model does not cover numbers as large or as fine as these"


def solve(line: Line, problem: Problem, time_limit: float, threads: int, seed: int) -> Result:
    problem.refuse_unfit(line)
    if problem.objective == "regret":
        raise InputError("the cp-sat models do not cover the objective regret")
    search = _Search(Scale(Meter(line, problem)), time_limit, threads, seed)
    try:
        search.run()
    except TimeoutError:
        return search.result("time limit")
    except (OverflowError, TypeError) as error:  # how OR-Tools refuses more than 64 bits
        raise InputError(_TOO_LARGE) from error
    return search.result(None)


class _Search:
    def __init__(self, scale: Scale, time_limit: float, threads: int, seed: int) -> None:
        self.scale, self.meter, self.problem = scale, scale.meter, scale.meter.problem
        self.started, self.time_limit = time.perf_counter(), time_limit
        self.threads, self.seed = threads, seed
        self.best: list[Station] = []
        self.bound: Fraction | None = None
        self.proved = self.level_proved = False

    def run(self) -> None:
        length = self._first_length()
        while True:
            model = Model(self.scale, length, self._check_clock)
            if self.best:
                model.sat.add(model.value <= int(self._value() / model.worth))
            solver, finished = self._minimise(model, model.value)
            if not finished:
                self._note_bound(solver.best_objective_bound, model)
                raise TimeoutError
            if length >= (needed := self._needed_length()):
                break
            self.bound = self._least_beyond(length) if not self.best else self.bound
            length = needed if self.best else min(2 * length, needed)
        self.proved = True
        if self.best and self.problem.level:
            model.sat.add(model.value <= solver.value(model.value))
            model.sat.clear_hints()
            for place in model.places:
                for is_here in place.holds.values():
                    model.sat.add_hint(is_here, solver.boolean_value(is_here))
            _, self.level_proved = self._minimise(model, model.levelling())

    def result(self, reason: str | None) -> Result:
        meter = self.meter
        value = meter.value(self.best) if self.best else None
        status: Status = "feasible" if self.best else "unknown"
        bound = self.bound
        if self.proved:
            status = "infeasible" if not self.best else "unbounded" if value is None else "optimal"
            bound, reason = value, None
        elif self.best and value is None:
            status, bound, reason = "unbounded", None, None
        elif value is not None and bound is not None:
            bound = max(bound, value) if self.problem.objective in RADII else min(bound, value)
        return Result(
            status=status,
            objective=None if value is None else to_json(value),
            objective_exact=None if value is None else str(value),
            bound=None if bound is None else to_json(bound),
            bound_exact=None if bound is None else str(bound),
            seconds=round(time.perf_counter() - self.started, 6),
            stations=tuple(map(self._measured, self.best)),
            level_proved=self.level_proved if self.problem.level and self.best else None,
            reason=reason,
            problem=self.problem,
        )

    def _minimise(self, model: Model, value: Any) -> tuple[Any, bool]:
        """Keep the line that is found, and say whether the search came to its end."""
        model.sat.minimize(value)
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = max(self._remaining(), 0)
        solver.parameters.num_workers = self.threads
        solver.parameters.random_seed = self.seed
        # On long lines, the linear relaxation and a full presolve cost more than they give.
        solver.parameters.linearization_level = 0
        solver.parameters.max_presolve_iterations = 1
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        status = solver.solve(model.sat)
        if status == cp_model.MODEL_INVALID:
            raise InputError(_TOO_LARGE)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            self.best = model.read(solver)
        return solver, status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)

    def _note_bound(self, steps: float, model: Model) -> None:
        """The solver's bound holds for lines that are no longer than the model."""
        length = len(model.places)
        if self.problem.objective in RADII:  # radii are rounded down to a step
            bound = (math.floor(steps) - 1) * model.worth
            self.bound = bound if self.best and bound <= (self.problem.cycle_time or 0) else None
            return
        bound = max(math.floor(steps), 0) * model.worth
        if length < self._needed_length():
            bound = min(bound, self._least_beyond(length))
        self.bound = max(bound, self.bound or bound)

    def _first_length(self) -> int:
        if self.problem.stations:
            return self._needed_length()
        cycle_time = self.problem.cycle_time or Fraction(1)
        filled = sum(self.scale.least.values()) * self.scale.unit / cycle_time
        wanted = max(math.ceil(_ROOM * filled) + 1, last_numbered(self.meter))
        return min(wanted, self._needed_length())

    def _needed_length(self) -> int:
        """Enough stations, or for the objective stations a size, for all lines as good as ours."""
        line, problem = self.meter.line, self.problem
        if problem.objective in RADII:
            return problem.stations or 1
        operators = len(line.tasks) * (problem.parallel if problem.objective == "stations" else 1)
        counts = [worker.count for worker in line.workers if isinstance(worker.count, int)]
        if counts and len(counts) == len(line.workers) and not problem.reuse_workers:
            operators = min(operators, sum(counts))
        if self.best and problem.objective == "stations":
            return int(self._value())
        if self.best and problem.objective == "cost" and self._cheapest():
            operators = min(operators, int(self._value() / self._cheapest()))
        length = operators + self._most_gaps()
        return min(length, problem.stations or length)

    def _most_gaps(self) -> int:
        return max(last_numbered(self.meter) - 1, 0)

    def _least_beyond(self, length: int) -> Fraction:
        """The least size or cost of a line that a model of this length does not hold."""
        if self.problem.objective == "stations":
            return Fraction(length + 1)
        return max(length + 1 - self._most_gaps(), 0) * self._cheapest()

    def _cheapest(self) -> Fraction:
        return Fraction(min((worker.cost for worker in self.meter.line.workers), default=1))

    def _value(self) -> Fraction:
        return self.meter.value(self.best) or Fraction(0)

    def _measured(self, station: Station) -> Station:
        """With its load, and its tasks in an order of work."""
        graph = {task: self.meter.tasks[task].after for task in station.tasks}
        tasks = tuple(task for task in TopologicalSorter(graph).static_order() if task in graph)
        return station.model_copy(
            update={"tasks": tasks, "load": to_json(self.meter.load(station))}
        )

    def _remaining(self) -> float:
        return self.time_limit - (time.perf_counter() - self.started)

    def _check_clock(self) -> None:
        """Building a large model can outlast the time limit."""
        if self._remaining() <= 0:
            raise TimeoutError
