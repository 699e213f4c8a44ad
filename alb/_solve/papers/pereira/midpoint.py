"""The best line for the middle of each interval."""

import numpy as np

from alb._preprocess.instance import CANNOT
from alb._solve.auto.optimise import optimise
from alb._solve.auto.regret.scenarios import Scenarios
from alb._solve.auto.warm_up import warm_up
from alb._solve.method import Method, Scope, Settings
from alb._solve.papers.pereira.time_for_finding import time_for_finding
from alb._solve.run import Run


def _solve(run: Run, _: Settings) -> None:
    instance = run.instance
    doubled = np.where(instance.can, 2 * instance.nominal + instance.deviation, CANNOT)
    with time_for_finding(run.limits) as limits:
        midpoint = Run(instance.with_times(doubled), limits)
        try:
            optimise(midpoint)
            run.reason = None if midpoint.settled else "time limit"
        except MemoryError:
            run.reason = "memory limit"
    if midpoint.infeasible:
        run.exhaust()
    elif midpoint.best:
        Scenarios(run).evaluate(midpoint.best)


MIDPOINT = Method(
    _solve,
    summary="The best line for the intervals' midpoints, with its true regret",
    source="Pereira (2018), 3.2",
    exact=False,
    scope=Scope(("regret",)),
    warm_up=warm_up,
)
