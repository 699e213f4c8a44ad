"""Pereira's exact method. CBC takes no lazy cuts, so the master is solved again after each line."""

import math

from alb._solve.auto.regret.scenarios import Scenarios
from alb._solve.auto.warm_up import warm_up
from alb._solve.balance import Balance, Load
from alb._solve.method import Scope
from alb._solve.mip.adapter import MipSettings, Solver
from alb._solve.mip.formulation import IMPRECISE, Formulation, MipMethod, refuse_infeasible
from alb._solve.papers.pereira.master import Master
from alb._solve.papers.pereira.time_split import TimeSplit
from alb._solve.run import Run


class _Evaluator(Scenarios):
    """Solves scenarios. The lines that it meets are rivals: only the master's reach the run."""

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self.split = TimeSplit(run)
        self._proposed: set[Balance] = set()

    def report(self, balance: Balance) -> None:
        if balance in self._proposed:
            super().report(balance)

    def evaluate(self, balance: Balance) -> None:
        self._proposed.add(balance)
        with self.split.evaluating():
            super().evaluate(balance)

    def best_cycle_time(self, slow: Load) -> int:
        """If time ends first this is too high, which only weakens the cut."""
        with self.split.evaluating():
            self.sketch(slow)
            self.improve(slow, math.inf)
            return self.pool.ceiling(slow)

    def first_master(self, solver: Solver) -> Master | None:
        """None if there is no line, or none was found in time."""
        with self.split.evaluating():
            if not self.first_line():
                return None
        return Master(self.run, self.run.limits, solver, self.split, self.best_cycle_time)


def _solve(run: Run, settings: MipSettings) -> None:
    run.count("cuts", 0)
    evaluator = _Evaluator(run)
    master = evaluator.first_master(settings.solver)
    while master and not run.over:
        cuts = len(master.scenarios)
        proposal = master.propose(float(run.bound), _value(run) - 1)
        if proposal.balance:
            evaluator.evaluate(proposal.balance)
        if math.isfinite(bound := min(proposal.bound, _value(run))):
            evaluator.prove(math.ceil(bound))
        if proposal.balance and not run.over:
            for load in proposal.balance:
                if evaluator.worst_load(load) - evaluator.best_cycle_time(load) > run.bound:
                    master.add(load)
        if len(master.scenarios) == cuts:
            run.reason = proposal.shortfall or IMPRECISE  # shown only if the run is unsettled
            return


def _value(run: Run) -> float:
    return math.inf if run.value is None else int(run.value)


def _build(run: Run, settings: MipSettings) -> Formulation:
    master = _Evaluator(run).first_master(settings.solver)
    refuse_infeasible(run)
    assert master
    return master.formulation


CUTTING_PLANES = MipMethod(
    _solve,
    summary="A MIP over a growing set of worst-case scenarios",
    source="Pereira (2018), 4.2",
    exact=True,
    scope=Scope(("regret",)),
    settings=MipSettings,
    warm_up=warm_up,
    build=_build,
)
