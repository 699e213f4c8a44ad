"""The master problem of Pereira (2018), (18) to (21): the least regret over some scenarios."""

import math
from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from alb._preprocess.instance import Instance
from alb._solve.balance import EMPTY, Balance, Load
from alb._solve.faults import fault_in
from alb._solve.mip.adapter import Solver, solve_model, solver_in_use
from alb._solve.mip.by_worker import WorkerModel, worker_model_size
from alb._solve.mip.formulation import IMPRECISE, Formulation
from alb._solve.mip.model import Expression, Family, Model, weighted
from alb._solve.papers.pereira.time_split import TimeSplit
from alb._solve.run import Limits, Run


class Proposal(NamedTuple):
    balance: Balance | None
    #: No line under the cutoff has less regret. It is infinite if there is no such line.
    bound: float
    #: Why the solver proved less than that this line is the best, or that there is none.
    shortfall: str | None


def two_index_model(name: str, instance: Instance, limits: Limits) -> tuple[Model, WorkerModel]:
    """All valid lines, (3) to (9)."""
    model = Model(
        name, limits, worker_model_size(instance, instance.stations, with_continuity=False)
    )
    people = WorkerModel(model, instance, instance.stations, with_continuity=False)
    model.require(_order_is_total(people))
    return model, people


def _order_is_total(people: WorkerModel) -> Family:
    """(6) is an equation, of which the model has only the other half."""
    for first, second in combinations(people.x.at, 2):
        yield people.ahead[first, second] + people.ahead[second, first] >= 1


def loads_within(people: WorkerModel, slow: Load, limit: Expression, *, everybody: bool) -> Family:
    """The loads in a scenario: ``everybody``'s, or only the slow worker's."""
    times = people.instance.with_slow(slow.worker, slow.tasks).nominal
    for worker, tasks in zip(people.workers, people.x.at.values(), strict=True):
        if everybody or worker == slow.worker:
            yield weighted(times[worker], tasks) <= limit


class Master:
    """``best_cycle_time`` values a scenario, exactly or by a relaxation."""

    def __init__(
        self,
        run: Run,
        limits: Limits,
        solver: Solver,
        split: TimeSplit,
        best_cycle_time: Callable[[Load], float],
    ) -> None:
        instance = run.instance
        self._run, self._solver, self._split = run, solver, split
        self._best_cycle_time = best_cycle_time
        self._model, self._people = two_index_model("regret", instance, limits)
        self._regret = self._model.variable("regret")
        self._model.minimise(self._regret)
        self.scenarios: set[Load] = set()
        # The nominal scenario's rows imply those of (21) for workers who are not slow.
        self.add(EMPTY)
        for worker in range(instance.worker_count):
            self.add(Load(worker, tuple(range(instance.task_count))))

    @property
    def formulation(self) -> Formulation:
        return Formulation(self._model, self._people.decode)

    def add(self, slow: Load) -> None:
        if slow not in self.scenarios:
            self.scenarios.add(slow)
            limit = self._regret + self._best_cycle_time(slow)
            self._model.require(loads_within(self._people, slow, limit, everybody=slow == EMPTY))

    def propose(self, at_least: float, at_most: float) -> Proposal:
        """The best line for the scenarios so far, among those with a regret in this range."""
        self._regret.bounds(at_least, at_most if at_most < math.inf else None)
        run = self._run
        run.statistics |= {"mip_solver": solver_in_use(self._solver), "cuts": len(self.scenarios)}
        solution = solve_model(self._model, self._solver)
        run.count("iterations")
        run.count("master_nodes", solution.nodes)
        self._split.add("master", solution.seconds)
        balance = None if solution.objective is None else self._people.decode(solution)
        if balance is not None and fault_in(run.instance, balance):
            return Proposal(None, -math.inf, IMPRECISE)
        return Proposal(balance, solution.bound, solution.shortfall)
