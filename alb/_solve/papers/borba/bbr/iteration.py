"""The iterations over cycle times: ``ibs`` bisects with a beam, ``bbr`` then goes down exactly."""

from collections.abc import Callable
from functools import cache, partial
from typing import Literal

from pydantic import Field

from alb._solve.method import Method, Scope, Settings
from alb._solve.papers.borba.bbr.cyclic import Ending, find_line
from alb._solve.papers.borba.bounds.robots import ChainSettings
from alb._solve.report import figure
from alb._solve.run import Limits, Run
from alb._solve.sample import sample

_SCOPE = Scope(
    ("cycle-time",), ("none",), ("identical", "distinct", "reusable"), apart=False, required=False
)
#: For each worker and station of the greedy search that finds the first lines.
_GREEDY_STEPS = 2000


class IbsSettings(Settings):
    width: int = Field(40, ge=1, le=10**6, description="Partial solutions queued on each level.")
    trial_seconds: float = Field(
        40, gt=0, le=10**6, description="The beam search's time for each cycle time."
    )


class BbrSettings(ChainSettings):
    bound: Literal["lc1", "lc-r2"] = Field("lc1", description="Orders and prunes the nodes.")
    width: int = Field(20, ge=1, le=10**6, description="The width of the initial beam search.")
    trial_seconds: float = Field(
        20, gt=0, le=10**6, description="The initial beam search's time for each cycle time."
    )


def beam_search(run: Run, settings: IbsSettings | BbrSettings, counted_as: str = "nodes") -> None:
    run.statistics |= {counted_as: 0, "trials": 0, "trials_cut": 0}
    find = partial(find_line, run, counted_as=counted_as)

    def trial(cycle_time: int) -> Ending:
        ending = find(cycle_time, width=settings.width, seconds=settings.trial_seconds)
        run.count("trials")
        run.count("trials_cut", ending is Ending.STOPPED)
        return ending

    _bisect(run, partial(find, width=1, steps=_GREEDY_STEPS))
    _bisect(run, trial)


def branch_and_remember(run: Run, settings: BbrSettings) -> None:
    run.count("nodes", 0)
    beam_search(run, settings, "beam_nodes")
    run.statistics["first_line"] = figure(run.instance, run.value)
    fraction = settings.fraction if settings.bound == "lc-r2" else 0.0
    while not run.over:
        if find_line(run, _upper_end(run) - 1, fraction=fraction) is Ending.REFUTED:
            run.exhaust()


def _bisect(run: Run, find: Callable[[int], Ending]) -> None:
    shortest = int(run.bound)
    while not run.over and shortest < _upper_end(run):
        trial = (shortest + _upper_end(run)) // 2
        if find(trial) is not Ending.FOUND:
            shortest = trial + 1


def _upper_end(run: Run) -> int:
    """The shortest cycle time that would be no gain."""
    return run.instance.horizon + 1 if run.value is None else int(run.value)


@cache
def warm_up() -> None:
    find_line(Run(sample(), Limits()), 1)


IBS = Method(
    beam_search,
    "iterative beam search in cyclic best-first order",
    "Borba (2018), 5.3.3",
    exact=False,
    scope=_SCOPE,
    settings=IbsSettings,
    warm_up=warm_up,
)
BBR = Method(
    branch_and_remember,
    "iterated branch, bound and remember in cyclic best-first order",
    "Borba (2018), 5.3; for distinct workers Vilà and Pereira (2014), as in 3.4.1",
    exact=True,
    scope=_SCOPE,
    settings=BbrSettings,
    warm_up=warm_up,
)
