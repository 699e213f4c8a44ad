"""The models of Borba (2018) for the shortest cycle time. Numbers in brackets are the thesis's."""

from bisect import bisect_left
from functools import partial
from itertools import product
from operator import itemgetter

import numpy as np

from alb._preprocess.instance import Instance
from alb._preprocess.root import examine
from alb._solve.balance import Balance, Load, value_of
from alb._solve.faults import fault_in
from alb._solve.method import Scope
from alb._solve.mip import by_station
from alb._solve.mip.adapter import Solution
from alb._solve.mip.assignment import (
    Assignment,
    apart_pairs,
    each_task_once,
    station_numbers_in_order,
)
from alb._solve.mip.by_station import Staff
from alb._solve.mip.by_worker import WorkerModel, worker_model_size
from alb._solve.mip.formulation import Formulation, mip_method
from alb._solve.mip.model import Family, Model, Variable, total, weighted
from alb._solve.papers.borba.ranges import staffed
from alb._solve.run import Run

_Posts = Assignment[tuple[int, int]]


def three_index_model(run: Run, _: object = None) -> Formulation:
    """M_W1 (1.1) to (1.11). For robots, which have no counts, it is M_R1."""
    instance, stations = run.instance, staffed(run.instance)
    workers = range(instance.worker_count)
    each = 4 * instance.task_count + 2 * (len(instance.arcs) + len(instance.apart)) + 5
    name = "M_R1" if instance.unlimited.all() else "M_W1"
    model = Model(name, run.limits, stations * len(workers) * each)
    allowed = {post: instance.can[post[1]] for post in product(range(stations), workers)}
    x = Assignment(model, instance, allowed)
    staff = by_station.staff_stations(model, stations, workers)
    model.require(
        _post_loads(x, _minimise_cycle_time(model)),
        each_task_once(x),
        by_station.worker_counts(instance, staff),
        by_station.one_worker_at_most(staff),
        station_numbers_in_order(x, itemgetter(0)),  # (1.6)
        _tasks_need_their_worker(x, staff),
        apart_pairs(x),
    )

    def decode(solution: Solution) -> Balance:
        return tuple(Load(post[1], tasks) for post, tasks in x.loads(solution).items() if tasks)

    return Formulation(model, decode)


def _post_loads(x: _Posts, cycle_time: Variable) -> Family:
    """(1.2)"""
    for (_, worker), tasks in x.at.items():
        yield weighted(x.instance.nominal[worker], tasks) <= cycle_time


def _tasks_need_their_worker(x: _Posts, staff: Staff) -> Family:
    """(1.7), and its converse for required workers."""
    for (station, worker), tasks in x.at.items():
        yield total(tasks.values()) <= x.instance.task_count * staff[station][worker]
        if x.instance.required[worker]:
            yield staff[station][worker] <= total(tasks.values())


def two_index_model(run: Run, _: object = None, *, with_continuity: bool = False) -> Formulation:
    """M_W2 (4.1) to (4.9). With the continuity constraints (4.10) and (4.11) it is M_W3."""
    instance, stations = run.instance, run.instance.stations
    size = worker_model_size(instance, stations, with_continuity)
    model = Model("M_W3" if with_continuity else "M_W2", run.limits, size)
    people = WorkerModel(model, instance, stations, with_continuity)
    model.require(_worker_loads(people, _minimise_cycle_time(model)))
    return Formulation(model, people.decode)


def _worker_loads(people: WorkerModel, cycle_time: Variable) -> Family:
    """(4.2)"""
    for worker, tasks in zip(people.workers, people.x.at.values(), strict=True):
        yield weighted(people.instance.nominal[worker], tasks) <= cycle_time


def robot_model(run: Run, _: object = None) -> Formulation:
    """M_R2 (5.1) to (5.7). The cycle time of a plain line sets the tasks' windows."""
    instance, stations = run.instance, staffed(run.instance)
    size = by_station.station_model_size(instance, stations, instance.worker_count + 1)
    model = Model("M_R2", run.limits, size)
    plain = _best_stretches(instance, stations)
    longest = None if fault_in(instance, plain) else int(value_of(instance, plain))
    x = by_station.task_stations(model, instance, stations, longest)
    staff = by_station.staff_stations(model, stations, range(instance.worker_count))
    least = examine(instance).bound or 0
    model.require(
        _robot_loads(x, staff, _minimise_cycle_time(model), least),
        _one_robot_each(x, staff),
        each_task_once(x),
        by_station.precedence(x),
        by_station.incompatible_tasks(x, staff),
        by_station.worker_counts(instance, staff),
        by_station.required_workers_have_tasks(x, staff),
        apart_pairs(x),
    )
    return Formulation(model, partial(by_station.decode, x, staff))


def _robot_loads(x: Assignment[int], staff: Staff, cycle_time: Variable, least: int) -> Family:
    """(5.2)"""
    times = x.instance.nominal * x.instance.can
    for tasks, robots in zip(x.at.values(), staff, strict=True):
        for robot, works_here in robots.items():
            slack = max(int(times[robot, list(tasks)].sum()) - least, 0)
            yield weighted(times[robot], tasks) <= cycle_time + slack * (1 - works_here)


def _one_robot_each(x: Assignment[int], staff: Staff) -> Family:
    """(5.3). If all robots are required, and so need a task, an empty station must have none."""
    for tasks, robots in zip(x.at.values(), staff, strict=True):
        has_robot = total(robots.values())
        if x.instance.required.all():
            yield has_robot <= 1
            yield total(tasks.values()) <= len(tasks) * has_robot
        else:
            yield has_robot == 1


def _best_stretches(instance: Instance, stations: int) -> Balance:
    """Cut the tasks, in their order, into the best stretches. Only times are heeded."""
    ends = np.cumsum(np.pad(instance.nominal, ((0, 0), (1, 0))), axis=1)

    def cut(cycle_time: int) -> Balance:
        loads, done = [], 0
        for _ in range(stations):
            reach = [np.searchsorted(row, row[done] + cycle_time, "right") - 1 for row in ends]
            loads.append(Load(int(np.argmax(reach)), tuple(range(done, max(reach)))))
            done = max(reach)
        return tuple(loads)

    def holds_all(cycle_time: int) -> bool:
        return sum(len(load.tasks) for load in cut(cycle_time)) == instance.task_count

    longest = instance.horizon
    return cut(bisect_left(range(longest), True, key=holds_all))


def _minimise_cycle_time(model: Model) -> Variable:
    cycle_time = model.variable("C")
    model.minimise(cycle_time)
    return cycle_time


_WORKERS = Scope(("cycle-time",), ("none",), ("distinct", "mixed"))
_ROBOTS = Scope(("cycle-time",), ("none",), ("identical", "reusable"))

MW1 = mip_method(
    three_index_model,
    "MIP model M_W1: tasks, workers and stations in one variable",
    "Miralles et al. (2008), as in Borba (2018), 1.2",
    _WORKERS,
)
MW2 = mip_method(
    two_index_model,
    "MIP model M_W2: tasks to workers, and an order of the workers",
    "Borba (2018), 4.1.1",
    _WORKERS,
)
MW3 = mip_method(
    partial(two_index_model, with_continuity=True),
    "MIP model M_W3: M_W2 with continuity constraints",
    "Borba (2018), 4.1.2",
    _WORKERS,
)
MR1 = mip_method(
    three_index_model, "MIP model M_R1: M_W1 with reusable robots", "Borba (2018), 1.2", _ROBOTS
)
MR2 = mip_method(
    robot_model, "MIP model M_R2: tasks and robots to stations", "Borba (2018), 5.1", _ROBOTS
)
