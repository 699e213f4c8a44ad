"""The models of Rossi et al. (2016) for the stability radius. Numbers in brackets are theirs."""

import math
from fractions import Fraction
from functools import partial
from itertools import accumulate

from pydantic import Field

from alb._preprocess.instance import Instance
from alb._solve.balance import Value
from alb._solve.mip import by_station
from alb._solve.mip.adapter import MipSettings
from alb._solve.mip.assignment import (
    Assignment,
    apart_pairs,
    each_task_once,
    station_numbers_in_order,
)
from alb._solve.mip.formulation import Formulation, MipMethod, build_and_solve
from alb._solve.mip.model import Family, Model, Variable, label, total, weighted
from alb._solve.papers.rossi.radius_bounds import SCOPE, formula_bound, may_be_unbounded
from alb._solve.report import figure
from alb._solve.run import Run


class RadiusSettings(MipSettings):
    upper_bound: bool = Field(True, description="Bound the radius by the formula UB1 or UB∞.")


def _solve(run: Run, settings: RadiusSettings) -> None:
    formula = run.statistics["formula_bound"] = figure(run.instance, formula_bound(run.instance))
    build_and_solve(radius_model, run, settings)
    if isinstance(own := run.statistics.get("solver_bound"), int | float) and formula is not None:
        run.statistics["beats_formula"] = int(own < formula)


def radius_model(run: Run, settings: RadiusSettings) -> Formulation:
    """P_1 or P_∞. No finite radius exceeds the cycle time, so one unit more stands for infinity."""
    instance, stations = run.instance, run.instance.stations
    formula = formula_bound(instance)
    ceiling = formula if settings.upper_bound else Fraction(instance.cycle_time)
    if may_be_unbounded(instance):
        ceiling = Fraction(instance.cycle_time + 1)
    elif settings.upper_bound:
        run.prove(_attainable(instance, formula))

    l1 = instance.problem.objective == "radius-l1"
    size = by_station.station_model_size(instance, stations, 2) + 2 * stations * len(instance.arcs)
    model = Model("P_1" if l1 else "P_inf", run.limits, size)
    x = by_station.task_stations(model, instance, stations, instance.cycle_time)  # (18), (26)
    radius = model.variable("rho", 0, float(ceiling))
    model.minimise(-radius)
    model.require(
        each_task_once(x),
        station_numbers_in_order(x, int),  # (13), (24)
        by_station.precedence(x),
        apart_pairs(x),
    )
    if l1:
        exposed = model.reals("a", range(stations))
        model.require(_cycle_time(x), _exposure(x, exposed), _idle_time(x, exposed, radius))
    else:
        delay = {s: model.reals(label("xi", s), tasks) for s, tasks in x.at.items()}
        model.require(_delay_where_placed(x, delay, radius), _cycle_time_with_delays(x, delay))

    decode = partial(by_station.decode, x, [{}] * stations, otherwise=0)
    return Formulation(model, decode, lambda bound: _attainable(instance, Fraction(-bound)))


def _cycle_time(x: Assignment[int]) -> Family:
    """(12)"""
    for tasks in x.at.values():
        yield weighted(x.instance.fastest, tasks) <= x.instance.cycle_time


def _exposure(x: Assignment[int], exposed: dict[int, Variable]) -> Family:
    """(15), (16). To tell an infinite radius, an empty uncertain station must not count."""
    tell_infinity = may_be_unbounded(x.instance)
    for station, tasks in x.at.items():
        if x.instance.uncertain_stations[station] and not tell_infinity:
            yield exposed[station] == 1
        else:
            for task in _uncertain_tasks(x, station):
                yield tasks[task] <= exposed[station]


def _idle_time(x: Assignment[int], exposed: dict[int, Variable], radius: Variable) -> Family:
    """(17)"""
    cycle_time = x.instance.cycle_time
    for station, tasks in x.at.items():
        idle = cycle_time - weighted(x.instance.fastest, tasks)
        yield radius <= idle + max(cycle_time, radius.upBound) * (1 - exposed[station])


def _delay_where_placed(
    x: Assignment[int], delay: dict[int, dict[int, Variable]], radius: Variable
) -> Family:
    """(20), (21)"""
    for task, stations in enumerate(x.of):
        yield total(delay[station][task] for station in stations) == radius
        for station, here in stations.items():
            yield delay[station][task] <= radius.upBound * here


def _cycle_time_with_delays(x: Assignment[int], delay: dict[int, dict[int, Variable]]) -> Family:
    """(22), (23)"""
    for station, tasks in x.at.items():
        delays = total(delay[station][task] for task in _uncertain_tasks(x, station))
        yield weighted(x.instance.fastest, tasks) + delays <= x.instance.cycle_time


def _uncertain_tasks(x: Assignment[int], station: int) -> list[int]:
    uncertain = x.instance.uncertain | x.instance.uncertain_stations[station]
    return [task for task in x.at[station] if uncertain[task]]


def _attainable(instance: Instance, bound: Fraction) -> Value:
    """The largest radius up to ``bound``: an idle time over a number of tasks that share it."""
    if bound >= instance.cycle_time + 1:
        return math.inf
    sharing = 1
    if instance.problem.objective == "radius-linf":
        shortest_first = sorted(instance.fastest.tolist())
        sharing = sum(load <= instance.cycle_time for load in accumulate(shortest_first))
    bound = min(max(bound, Fraction(0)), Fraction(instance.cycle_time))
    return max(Fraction(math.floor(bound * tasks), tasks) for tasks in range(1, sharing + 1))


RADIUS = MipMethod(
    _solve,
    summary="MIP models P_1 and P_∞ for the stability radius",
    source="Rossi et al. (2016), 4",
    exact=True,
    scope=SCOPE,
    settings=RadiusSettings,
    build=radius_model,
)
