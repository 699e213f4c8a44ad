"""Pereira's exact method. CBC takes no lazy cuts, so the master is solved again after each line."""

import math
from functools import partial

from alb._solve.auto.regret.scenarios import Scenarios
from alb._solve.auto.warm_up import warm_up
from alb._solve.balance import Load
from alb._solve.method import Scope
from alb._solve.mip.adapter import MipSettings
from alb._solve.mip.formulation import IMPRECISE, Formulation, MipMethod, refuse_infeasible
from alb._solve.papers.pereira.master import Master
from alb._solve.run import Run


def _solve(run: Run, settings: MipSettings) -> None:
    run.count("cuts", 0)
    scenarios = Scenarios(run)
    if not (line := scenarios.first_line()):
        return
    scenarios.report(line)
    master = _first_master(scenarios, settings)
    while run.value is not None and not run.over:
        cuts = run.statistics["cuts"] = len(master.scenarios)
        proposal = master.propose(float(run.bound), float(run.value - 1))
        if proposal.balance:
            scenarios.evaluate(proposal.balance)
        if proposal.bound > -math.inf:
            scenarios.prove(math.ceil(min(proposal.bound, run.value)))
        if proposal.balance and not run.over:
            for load in proposal.balance:
                if scenarios.worst_load(load) - _best_cycle_time(scenarios, load) > run.bound:
                    master.add(load)
        if len(master.scenarios) == cuts:
            run.reason = proposal.shortfall or IMPRECISE  # shown only if the run is unsettled
            return


def _first_master(scenarios: Scenarios, settings: MipSettings) -> Master:
    best_cycle_time, run = partial(_best_cycle_time, scenarios), scenarios.run
    return Master(run.instance, run.limits, settings.solver, best_cycle_time, whole=True)


def _best_cycle_time(scenarios: Scenarios, slow: Load) -> int:
    """If time ends first this is too high, which only weakens the cut."""
    scenarios.sketch(slow)
    scenarios.improve(slow, math.inf)
    return scenarios.pool.ceiling(slow)


def _build(run: Run, settings: MipSettings) -> Formulation:
    scenarios = Scenarios(run)
    scenarios.first_line()
    refuse_infeasible(run)
    return _first_master(scenarios, settings).formulation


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
