"""The robust models of Moreira et al. (2015). Numbers in brackets are theirs."""

import math
from collections.abc import Generator, Mapping
from fractions import Fraction
from functools import partial
from itertools import pairwise

import numpy as np
from pydantic import Field

from alb._preprocess.instance import Instance
from alb._solve.method import Scope
from alb._solve.mip import by_station
from alb._solve.mip.adapter import LARGEST_TRUSTED, MipSettings
from alb._solve.mip.assignment import (
    Assignment,
    apart_pairs,
    chain_count,
    continuity,
    each_task_once,
    separated_pairs,
)
from alb._solve.mip.by_station import Staff
from alb._solve.mip.by_worker import WorkerModel, head_counts, worker_model_size
from alb._solve.mip.formulation import Formulation, mip_method
from alb._solve.mip.model import (
    Constraint,
    Expression,
    Family,
    Model,
    Variable,
    label,
    not_all,
    total,
    weighted,
)
from alb._solve.papers.moreira import rich
from alb._solve.run import Run


class BrSettings(MipSettings):
    continuity: bool = Field(True, description="Add the continuity constraints.")


class MmcSettings(MipSettings):
    continuity: bool | None = Field(
        None, description="Add the continuity constraints. By default, unless the form is reduced."
    )
    reduced: bool = Field(True, description="Use the reduced form for one regular worker type.")


def br_model(run: Run, settings: BrSettings) -> Formulation:
    """RL1* (15) to (19), and with required workers BR (40)."""
    instance, stations = run.instance, _enough_stations(run)
    loads = int(head_counts(instance, stations).sum()) * (4 * instance.task_count + 3)
    model = Model(
        "BR", run.limits, worker_model_size(instance, stations, settings.continuity) + loads
    )
    people = WorkerModel(model, instance, stations, settings.continuity)
    model.minimise(total(people.employed.values()))
    model.require(_worker_loads(model, people), _equals_in_order(people))
    return Formulation(model, people.decode)


def _worker_loads(model: Model, people: WorkerModel) -> Family:
    """(16), (17)"""
    for person, tasks in people.x.at.items():
        load = yield from _worst_load(
            model, people.instance, people.workers[person], tasks, (person,)
        )
        yield load <= people.instance.cycle_time


def _equals_in_order(people: WorkerModel) -> Family:
    """(42), among the persons who are the same worker."""
    for first, second in pairwise(people.employed):
        if people.workers[first] == people.workers[second]:
            yield people.employed[second] <= people.employed[first]


def mmc_model(run: Run, settings: MmcSettings) -> Formulation:
    """RL2* (35) to (39) with (41), or the reduced form (52) to (60)."""
    instance, stations = run.instance, _enough_stations(run)
    regular = _implicit_worker(instance) if settings.reduced else None
    named = [worker for worker in range(instance.worker_count) if worker != regular]
    continuous = regular is None if settings.continuity is None else settings.continuity
    model = Model("MMC", run.limits, _mmc_size(instance, stations, continuous))
    x = by_station.task_stations(model, instance, stations)
    staff = by_station.staff_stations(model, stations, named)
    model.require(
        each_task_once(x),
        by_station.worker_counts(instance, staff),
        by_station.one_worker_at_most(staff),
        by_station.precedence(x),
        by_station.incompatible_tasks(x, staff),
        by_station.required_workers_have_tasks(x, staff),
        apart_pairs(x),
        _named_loads(model, x, staff),
    )
    if continuous:
        model.require(continuity(x), _continuity_across_gaps(x, staff))
    if regular is None:
        model.minimise(total(here for candidates in staff for here in candidates.values()))
        model.require(_tasks_need_a_worker(x, staff), _stations_in_order(staff))
        return Formulation(model, partial(by_station.decode, x, staff))
    last = model.binaries("last", range(stations))
    model.minimise(total((station + 1) * here for station, here in last.items()))
    model.require(_last_station(x, last), _regular_loads(model, x, staff, regular))
    return Formulation(model, partial(by_station.decode, x, staff, otherwise=regular))


def _named_loads(model: Model, x: Assignment[int], staff: Staff) -> Family:
    """(36) and (37), or (55) and (56)"""
    instance = x.instance
    for worker in staff[0]:
        excess = _largest_excess(instance, worker)
        for station, tasks in x.at.items():
            load = yield from _worst_load(model, instance, worker, tasks, (station, worker))
            yield load <= instance.cycle_time + excess * (1 - staff[station][worker])


def _regular_loads(model: Model, x: Assignment[int], staff: Staff, regular: int) -> Family:
    """(53) and (54), relaxed at the station of another worker, who may be faster or abler."""
    instance, excess = x.instance, _largest_excess(x.instance, regular)
    for station, tasks in x.at.items():
        taken = total(staff[station].values())
        load = yield from _worst_load(model, instance, regular, tasks, (station, regular))
        yield load <= instance.cycle_time + excess * taken
        yield from (here <= taken for t, here in tasks.items() if not instance.can[regular, t])


def _tasks_need_a_worker(x: Assignment[int], staff: Staff) -> Family:
    """(27)"""
    abilities = x.instance.can.sum(axis=1)
    for tasks, candidates in zip(x.at.values(), staff, strict=True):
        yield total(tasks.values()) <= weighted(abilities, candidates)


def _stations_in_order(staff: Staff) -> Family:
    """(28)"""
    for first, second in pairwise(staff):
        yield total(second.values()) <= total(first.values())


def _continuity_across_gaps(x: Assignment[int], staff: Staff) -> Family:
    """(32)"""
    for worker in staff[0]:
        for first, last in separated_pairs(x.instance, x.instance.can[worker]):
            for station, tasks in x.at.items():
                yield not_all(staff[station][worker], tasks[first], tasks[last])


def _last_station(x: Assignment[int], last: dict[int, Variable]) -> Family:
    """(46) and (47) for the artificial task that follows all others."""
    yield total(last.values()) == 1
    for task in np.flatnonzero(~x.instance.precedes.any(axis=1)):
        yield from by_station.no_later(x.of[task], last)


def _worst_load(
    model: Model,
    instance: Instance,
    worker: int,
    tasks: Mapping[int, Variable],
    key: tuple[int, ...],
) -> Generator[Constraint, None, Expression]:
    """Yield the dual of the worst case (Bertsimas and Sim), and return the load that it bounds.

    Θ is counted in parts of the budget's denominator, so that every coefficient is whole.
    """
    able = {task: here for task, here in tasks.items() if instance.can[worker, task]}
    load, budget = weighted(instance.nominal[worker], able), instance.slow_tasks(len(able))
    if not budget:
        return load
    threshold = model.variable(label("theta", key))
    beyond = model.reals(label("alpha", key), able)
    for task, here in able.items():
        deviation = int(instance.deviation[worker, task])
        yield budget.denominator * threshold + beyond[task] >= deviation * here
    return load + budget.numerator * threshold + total(beyond.values())


def _largest_excess(instance: Instance, worker: int) -> int:
    """l'_w: by how much the worker could overrun on tasks that somebody does in time.

    Each task adds what it takes the worker longer than the quickest, and the paper sums them all.
    That can be too large for floating point. The tasks' shortest times fit in the cycle time, so it
    may be lowered as far as a fractional knapsack.
    """
    tasks = np.flatnonzero(instance.can[worker])
    steadiest = np.where(instance.can, instance.deviation, instance.deviation.max()).min(axis=0)
    longer = instance.nominal[worker] - instance.fastest + instance.deviation[worker] - steadiest
    items = zip(longer[tasks].tolist(), instance.fastest[tasks].tolist(), strict=True)
    excess, room = Fraction(0), Fraction(instance.cycle_time)
    for gain, time in sorted(items, key=lambda item: Fraction(item[1], item[0] or 1)):
        if gain:
            share = min(room / time, Fraction(1)) if time else Fraction(1)
            excess, room = excess + share * gain, room - share * time
    trusted = LARGEST_TRUSTED - instance.cycle_time
    return max(math.floor(excess), min(int(longer[tasks].sum()), trusted))


def _implicit_worker(instance: Instance) -> int | None:
    """The one unlimited worker, who needs no variables unless required among others."""
    unlimited = np.flatnonzero(instance.unlimited).tolist()
    if len(unlimited) != 1 or (instance.required[unlimited[0]] and instance.worker_count > 1):
        return None
    return int(unlimited[0])


def _enough_stations(run: Run) -> int:
    """As in 4.1: a regular line by the rule TdL, and one more station for each special worker.

    That may be too few for any line, so it is raised to the size of one that is known to exist.
    """
    instance = run.instance
    lines = rich.lines(run, rich.RichSettings(rule="TdL", graph="forward"))
    special = int((instance.required & ~instance.unlimited).sum())
    enough = (max(line.initial_stations + special, len(line.balance)) for line in lines)
    return min([instance.stations, *enough])


def _mmc_size(instance: Instance, stations: int, with_continuity: bool) -> int:
    size = by_station.station_model_size(instance, stations, 3 * instance.worker_count)
    size += stations * stations * (instance.task_count + 1)
    if with_continuity:
        unable = int((~instance.can).any(axis=1).sum())
        size += 3 * stations * (chain_count(instance) + unable * int(instance.precedes.sum()))
    return size


_SCOPE = Scope(("stations",), ("none", "budget"))

BR = mip_method(
    br_model,
    "MIP model RL1* (BR): tasks to workers, and an order of the workers",
    "Moreira et al. (2015), 2.1 and 2.3",
    _SCOPE,
    BrSettings,
    rich.warm_up,
)
MMC = mip_method(
    mmc_model,
    "MIP model RL2* (MMC): tasks and workers to stations",
    "Moreira et al. (2015), 2.2 and 2.3",
    _SCOPE,
    MmcSettings,
    rich.warm_up,
)
