"""Pereira's heuristic: cutting planes, with each scenario valued by its linear relaxation."""

import math
from functools import cache, partial

from alb._preprocess.instance import Instance
from alb._solve.auto.regret.scenarios import Scenarios
from alb._solve.auto.warm_up import warm_up
from alb._solve.balance import Balance, Load
from alb._solve.method import Scope
from alb._solve.mip.adapter import MipSettings, Solver, solve_model
from alb._solve.mip.formulation import Formulation, MipMethod
from alb._solve.papers.pereira.master import Master, loads_within, two_index_model
from alb._solve.papers.pereira.time_for_finding import time_for_finding
from alb._solve.papers.pereira.time_split import TimeSplit
from alb._solve.run import Limits, Run

#: Relaxed regrets that are closer than this many units of time count as equal.
_TOLERANCE = 0.01


def _solve(run: Run, settings: MipSettings) -> None:
    run.count("cuts", 0)
    scenarios, split = Scenarios(run), TimeSplit(run)
    with time_for_finding(run.limits) as limits:
        line = _least_relaxed_regret(scenarios, limits, settings.solver, split)
        if limits.reached:
            run.reason = "time limit"
    if line:
        with split.evaluating():
            scenarios.evaluate(line)


def _least_relaxed_regret(
    scenarios: Scenarios, limits: Limits, solver: Solver, split: TimeSplit
) -> Balance | None:
    run = scenarios.run
    relaxed = cache(partial(_relaxed_cycle_time, run.instance, limits, solver, split))
    master = Master(run, limits, solver, split, relaxed)
    best, least, bound = None, math.inf, 0.0
    while bound < least - _TOLERANCE:
        cuts = len(master.scenarios)
        proposal = master.propose(bound, least - _TOLERANCE)
        run.reason = proposal.shortfall
        if best is None and proposal.bound == math.inf:
            run.exhaust()
        if not proposal.balance:
            break
        bound = max(bound, proposal.bound)
        gaps = {load: scenarios.worst_load(load) - relaxed(load) for load in proposal.balance}
        if max(gaps.values()) < least:
            best, least = proposal.balance, max(gaps.values())
        for load, gap in gaps.items():
            if gap > bound + _TOLERANCE:
                master.add(load)
        if len(master.scenarios) == cuts:
            break
    return best


def _relaxed_cycle_time(
    instance: Instance, limits: Limits, solver: Solver, split: TimeSplit, slow: Load
) -> float:
    """The linear relaxation of (1) to (9), or a weaker bound if time ends."""
    if limits.reached:
        return 0.0
    model, people = two_index_model("scenario", instance, limits)
    cycle_time = model.variable("C")
    model.minimise(cycle_time)
    model.require(loads_within(people, slow, cycle_time, everybody=True))
    solution = solve_model(model, solver, relax=True)
    split.add("evaluation", solution.seconds)
    return solution.objective or 0.0


def _build(run: Run, settings: MipSettings) -> Formulation:
    split = TimeSplit(run)
    relaxed = partial(_relaxed_cycle_time, run.instance, run.limits, settings.solver, split)
    return Master(run, run.limits, settings.solver, split, relaxed).formulation


LP_REGRET = MipMethod(
    _solve,
    summary="Cutting planes on regrets against linear relaxations, with the line's true regret",
    source="Pereira (2018), 4.3",
    exact=False,
    scope=Scope(("regret",)),
    settings=MipSettings,
    warm_up=warm_up,
    build=_build,
)
