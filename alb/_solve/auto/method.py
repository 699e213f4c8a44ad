"""The default method."""

from alb._solve.auto.optimise import optimise, try_if_small
from alb._solve.auto.regret.stationwise import minimise_regret
from alb._solve.auto.warm_up import warm_up
from alb._solve.method import Method, Scope, Settings
from alb._solve.run import Run


def _solve(run: Run, _: Settings) -> None:
    if run.instance.problem.objective == "regret":
        minimise_regret(run)
    else:
        optimise(run)


AUTO = Method(
    _solve,
    summary="branch, bound and remember, with sweeps and the task-oriented search as partners",
    source="this project",
    exact=True,
    scope=Scope(),
    warm_up=warm_up,
    first_try=try_if_small,
)
