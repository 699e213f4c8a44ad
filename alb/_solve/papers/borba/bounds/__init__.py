"""Lower bounds by name. Each relaxes the problem, so a protection and apart pairs are allowed."""

from collections.abc import Callable
from functools import partial
from typing import Any

from alb._preprocess.instance import Instance
from alb._solve.method import Scope, Settings
from alb._solve.mip.adapter import MipSettings
from alb._solve.mip.formulation import Formulation
from alb._solve.papers.borba import models
from alb._solve.papers.borba.bounds import lagrangian, linear, robots, simple, stations
from alb._solve.papers.borba.ranges import first_allowed, staffed
from alb._solve.papers.bound import Bound
from alb._solve.run import Run

_CYCLE_TIME = Scope(objectives=("cycle-time",))
_DISTINCT = Scope(objectives=("cycle-time",), workforces=("distinct",))


def _on_stations(needed: Callable[[Instance, int], int], summary: str) -> Bound:
    """A bound on stations also bounds the cycle time: it must not exceed the stations given."""

    def compute(instance: Instance, _: Settings) -> int:
        if instance.problem.objective == "stations":
            return needed(instance, max(instance.cycle_time, 1))
        return first_allowed(
            lambda cycle_time: needed(instance, cycle_time) <= staffed(instance),
            int(instance.fastest.max()),
            int(instance.fastest.sum()),
        )

    return Bound(compute, summary, Scope(objectives=("stations", "cycle-time")))


def _plain(compute: Callable[[Instance], int], summary: str) -> Bound:
    return Bound(lambda instance, _: compute(instance), summary, _CYCLE_TIME)


def _lagrangian(
    compute: Callable[[Instance, Any], float], summary: str, settings: type[Settings]
) -> Bound:
    return Bound(compute, summary, _DISTINCT, settings, lagrangian.warm_up)


def _linear(build: Callable[[Run], Formulation], name: str) -> Bound:
    summary = f"the linear relaxation of {name}"
    return Bound(partial(linear.relax, build), summary, _DISTINCT, MipSettings)


BOUNDS: dict[str, Bound] = {
    "lc1": _plain(simple.lc1, "the longest task, or the work shared evenly"),
    "lc2": _plain(simple.lc2, "long tasks that must share a station"),
    "lc3": _plain(simple.lc3, "earliest and latest stations"),
    "lc4": _plain(simple.lc4, "the line cut into two bins"),
    "lm2": _on_stations(stations.lm2, "bin packing: the work shared evenly"),
    "lm3": _on_stations(stations.lm3, "bin packing: halves of the cycle time"),
    "lm4": _on_stations(stations.lm4, "bin packing: thirds of the cycle time"),
    "dff": _on_stations(stations.dff, "bin packing: dual feasible functions"),
    "lm5": _on_stations(stations.lm5, "heads and tails"),
    "lm6": _on_stations(stations.lm6, "earliest and latest stations from heads and tails"),
    "lm7": _on_stations(stations.lm7, "intervals of stations from heads and tails"),
    "lc-r2": Bound(
        robots.lc_r2, "chains of tasks", _CYCLE_TIME, robots.ChainSettings, robots.warm_up
    ),
    "l1": _lagrangian(lagrangian.l1, "weighted workers", lagrangian.AscentSettings),
    "l1a": _lagrangian(lagrangian.l1a, "L1 improved additively", lagrangian.AscentSettings),
    "l2": _lagrangian(lagrangian.l2, "a knapsack for each worker", lagrangian.SubgradientSettings),
    "lp-rcmax": _linear(linear.rcmax, "R||Cmax"),
    "lp-mw1": _linear(models.three_index_model, "M_W1"),
    "lp-mw2": _linear(models.two_index_model, "M_W2"),
    "lp-mw3": _linear(partial(models.two_index_model, with_continuity=True), "M_W3"),
}
