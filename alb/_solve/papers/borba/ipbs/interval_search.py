"""The interval search: beam searches for the cycle times just below the best one."""

import itertools
from functools import cache
from typing import Literal

import numpy as np
from pydantic import Field

from alb._solve.method import Method, Scope, Settings
from alb._solve.papers.borba.bounds import lagrangian, simple
from alb._solve.papers.borba.ipbs.beam import new_beam, search
from alb._solve.papers.borba.ipbs.local_search import improve
from alb._solve.papers.borba.ranges import staffed
from alb._solve.run import Limits, Run
from alb._solve.sample import sample
from alb._solve.team import in_threads

WORKERS = Scope(("cycle-time",), ("none",), ("distinct",), apart=False, required=False)

#: An interval with more cycle times than this is tried at evenly spaced ones.
_MOST_TRIALS = 20
_FIRST_GROWTH = 1.1


class IpbsSettings(Settings):
    width: int = Field(125, ge=1, le=10**6, description="The beam's width.")
    factor: int = Field(5, ge=1, le=1000, description="Loads drawn for each free worker.")
    reduction: float = Field(
        0.95, gt=0, lt=1, description="The interval starts at this share of the best cycle time."
    )
    min_seconds: float = Field(
        6, ge=0, le=10**9, description="The search goes on for at least this long."
    )
    max_seconds: float = Field(
        900, ge=0, le=10**9, description="No beam search starts after this long."
    )
    repetitions: int = Field(20, ge=0, description="Interval searches that may find nothing.")
    direction: Literal["forward", "backward", "both"] = Field(
        "both", description="From which end stations are filled; both takes turns."
    )


class _BeamSearch:
    """One thread's beam searches."""

    def __init__(self, run: Run, settings: IpbsSettings, stream: int) -> None:
        instance = run.instance
        ends = {"forward": [False], "backward": [True], "both": [False, True]}[settings.direction]
        self._found = np.empty(instance.task_count + instance.worker_count, np.int64)
        run.limits.reserve(
            run.limits.threads * 2 * len(ends) * settings.width * (len(self._found) + 1)
        )
        self._run = run
        self._random = np.random.default_rng([run.limits.seed, stream])
        self._beams = itertools.cycle([(new_beam(instance, settings.width, e), e) for e in ends])
        self.turn()

    def turn(self) -> None:
        """Go on from the next end of the line."""
        self._beam, self._backward = next(self._beams)

    def attempt(self, cycle_time: int, factor: int) -> bool:
        """Offer a line within the cycle time, improved by local search, if the beam finds one."""
        run, instance, stop = self._run, self._run.instance, self._run.limits.stop
        run.count("beam_searches")
        seed, stations = int(self._random.integers(2**31)), staffed(instance)
        if not search(self._beam, cycle_time, stations, factor, seed, self._found, stop):
            return False
        places = self._found
        if self._backward:
            places = np.where(places < 0, places, places.max() - places)
        station_of, posts = np.split(places, [instance.task_count])
        worker_at = np.argsort(np.where(posts < 0, len(posts), posts), kind="stable")
        if run.offer(improve(instance, station_of, worker_at, stop)):
            run.statistics["seconds_to_best"] = round(run.limits.elapsed, 6)
        return True


def start(run: Run, settings: IpbsSettings) -> None:
    """Raise the cycle time from the lower bound until a search with the factor 1 succeeds."""
    instance = run.instance
    l1a = lagrangian.l1a(instance, lagrangian.AscentSettings())
    run.prove(max(simple.lc1(instance), simple.lc2(instance), simple.lc3(instance), l1a))
    run.statistics["root_bound"] = float(run.bound * instance.unit)
    beam, cycle_time = _BeamSearch(run, settings, 0), int(run.bound)
    while not (run.over or beam.attempt(cycle_time, 1) or cycle_time >= instance.horizon):
        cycle_time = min(int(cycle_time * _FIRST_GROWTH) + 1, instance.horizon)


def solve(run: Run, settings: IpbsSettings) -> None:
    start(run, settings)
    limits = run.limits
    failures: list[None] = []

    def is_over() -> bool:
        spent = len(failures) >= settings.repetitions or limits.elapsed >= settings.max_seconds
        return run.over or (spent and limits.elapsed >= settings.min_seconds)

    def search_intervals(thread: int) -> None:
        beam = _BeamSearch(run, settings, thread + 1)
        while not is_over():
            trials = _interval(run, settings.reduction)
            if not any(not is_over() and beam.attempt(c, settings.factor) for c in trials):
                failures.append(None)
                beam.turn()

    in_threads(limits, search_intervals)


def _interval(run: Run, reduction: float) -> list[int]:
    """The cycle times to try, shortest first."""
    if run.value is None:
        return [run.instance.horizon]
    best = int(run.value)
    shortest = max(int(run.bound), int(reduction * best))
    stride = max(-(-(best - shortest) // _MOST_TRIALS), 1)
    return sorted(range(best - 1, shortest - 1, -stride))


@cache
def warm_up() -> None:
    lagrangian.warm_up()
    _BeamSearch(Run(sample(), Limits()), IpbsSettings(), 0).attempt(1, 1)


IPBS = Method(
    solve,
    "iterative probabilistic beam search, with local search",
    "Borba (2018), 4.3",
    exact=False,
    scope=WORKERS,
    settings=IpbsSettings,
    warm_up=warm_up,
)
