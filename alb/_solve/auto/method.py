"""The default method."""

from typing import Annotated, get_args

from pydantic import AfterValidator, Field

from alb._model.rules import Rule
from alb._solve.auto.optimise import optimise, try_if_small
from alb._solve.auto.regret.stationwise import minimise_regret
from alb._solve.auto.warm_up import warm_up, warm_up_for_rules
from alb._solve.method import Method, Scope, Settings
from alb._solve.run import Run
from alb._solve.techniques import named, names


def _known(text: str) -> str:
    return ",".join(names(named(text)))


class AutoSettings(Settings):
    without: Annotated[str, AfterValidator(_known)] = Field(
        "", description="Parts of the search to switch off, with commas, to measure their worth."
    )


def _solve(run: Run, settings: AutoSettings) -> None:
    run.limits.techniques &= ~named(settings.without)
    if run.instance.problem.objective == "regret":
        minimise_regret(run)
    else:
        optimise(run)


def _first_try(run: Run, settings: AutoSettings) -> None:
    if not settings.without:
        try_if_small(run)


AUTO = Method(
    _solve,
    summary="branch, bound and remember, with a dynamic programme and a task-oriented search",
    source="this project",
    exact=True,
    scope=Scope(rules=get_args(Rule)),
    settings=AutoSettings,
    warm_up=warm_up,
    warm_up_for_rules=warm_up_for_rules,
    first_try=_first_try,
)
