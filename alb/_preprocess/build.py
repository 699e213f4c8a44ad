"""Build the instance for a line and a problem."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from alb._model.limits import MAX_TOTAL_STEPS
from alb._model.line import Line, Worker
from alb._model.problem import RADII, Problem
from alb._model.rules import rules_in_force
from alb._preprocess import rules
from alb._preprocess.graph import close_and_reduce
from alb._preprocess.groups import close_groups
from alb._preprocess.instance import CANNOT, Bools, Instance, Ints, margins_of
from alb._preprocess.scaling import Times, scale_times

_ANYONE = Worker(name="anyone", count="unlimited")


def preprocess(line: Line, problem: Problem) -> Instance:
    """Order the tasks, close and reduce the precedence graph, and scale times to integers."""
    size = len(line.tasks)
    position = {task.id: index for index, task in enumerate(line.tasks)}
    times = scale_times(line, problem)
    nominal, deviation = _over_the_mix(times, problem)
    precedes, arcs = close_and_reduce([[position[i] for i in task.after] for task in line.tasks])
    apart = np.array([[position[i] for i in pair] for pair in line.apart], np.int64)

    order = _task_order(precedes, nominal)
    number = np.argsort(order)

    workers, posts = line.workers or (_ANYONE,), size * problem.parallel
    given = [None if problem.reuse_workers or w.count == "unlimited" else w.count for w in workers]
    counts = np.array([min(count or posts, posts) for count in given], np.int64)
    stations = problem.stations or min(int(counts.sum()), posts)
    radius = problem.objective in RADII
    instance = Instance(
        problem=problem,
        unit=times.unit,
        task_ids=tuple(line.tasks[index].id for index in order),
        file_order=order,
        worker_names=tuple(worker.name for worker in line.workers) or (None,),
        nominal=np.ascontiguousarray(nominal[:, order]),
        deviation=np.ascontiguousarray(deviation[:, order]),
        counts=counts,
        unlimited=np.array([count is None for count in given]),
        required=np.array([worker.required for worker in workers]),
        arcs=np.unique(number[arcs], axis=0),
        precedes=precedes[order].take(order, axis=1),
        apart=np.unique(np.sort(number[apart.reshape(-1, 2)], axis=1), axis=0),
        uncertain=np.array([radius and line.tasks[index].uncertain for index in order]),
        uncertain_stations=radius & np.isin(np.arange(1, stations + 1), line.uncertain_stations),
        cycle_time=min(int((problem.cycle_time or 0) / times.unit), MAX_TOTAL_STEPS),
        stations=stations,
        rules=tuple(rules_in_force(line, problem)),
    )
    return _with_rules(instance, line, times) if instance.rules else instance


def _over_the_mix(times: Times, problem: Problem) -> tuple[Ints, Ints]:
    """By worker and task: the mean time, and the most that a task adds to a load beyond that."""
    can = (times.nominal < CANNOT).all(axis=0)
    nominal = times.nominal * can
    margins = margins_of(times.variance, times.safety) + (times.variance > 0)  # for the rounding
    worst = (nominal + times.deviation + margins * times.needed[:, None]) * can
    mean, most = (np.tensordot(times.shares, each, 1) for each in (nominal, worst))
    if len(times.shares) > 1 and problem.peak != math.inf:
        factor = int(times.shares.sum()) / Fraction(problem.peak)
        peaks = worst.max(axis=0).astype(object) * factor.numerator
        most = np.maximum(most, (-(-peaks // factor.denominator)).astype(np.int64))
    return np.where(can, mean, CANNOT), most - mean


def _with_rules(instance: Instance, line: Line, times: Times) -> Instance:
    order, problem = instance.file_order, instance.problem
    uses, limits, by_name = rules.resources(line)
    instance = replace(
        instance,
        allowed=rules.allowed_stations(line)[order],
        uses=uses.take(order, axis=1),
        limits=limits,
        by_name=by_name,
    )
    if line.products or problem.reliability:
        instance = replace(
            instance,
            shares=times.shares,
            needed=times.needed.take(order, axis=1),
            product_nominal=times.nominal.take(order, axis=2),
            product_deviation=times.deviation.take(order, axis=2),
            variance=times.variance[order],
            safety=times.safety,
        )
    if problem.objective == "cost":
        unit, costs = rules.costs(line.workers or (_ANYONE,))
        instance = replace(instance, costs=costs, cost_unit=unit)
    if problem.max_moves is not None:
        instance = replace(instance, current=rules.current_stations(line)[order])
    if "tasks kept together" in instance.rules:
        instance = _with_groups(instance, line)
    if problem.stations is None:  # any station up to the last one named may have to stay empty
        instance = replace(instance, stations=instance.stations + instance.named_stations)
    return instance


def _with_groups(instance: Instance, line: Line) -> Instance:
    number = {task: index for index, task in enumerate(instance.task_ids)}
    together = [[number[task] for task in group] for group in line.together]
    group = close_groups(instance.task_count, instance.arcs, together)
    predecessors: list[set[int]] = [set() for _ in range(group.max() + 1)]
    for before, after in group[instance.arcs].tolist():
        predecessors[after] |= {before} - {after}
    precedes, arcs = close_and_reduce([sorted(each) for each in predecessors])
    work = np.zeros(len(predecessors), np.int64)
    np.add.at(work, group, instance.fastest % CANNOT)
    order = _task_order(precedes, work[None])
    renumbered = np.argsort(order)
    return replace(
        instance,
        group=renumbered[group],
        group_arcs=np.unique(renumbered[arcs], axis=0),
        group_precedes=precedes[order].take(order, axis=1),
    )


def _task_order(precedes: Bools, nominal: Ints) -> Ints:
    """Sort by the work from a task on. The file's order only decides between look-alikes.

    A task has at least the work and more than the followers of any follower, so it comes first.
    """
    fastest = nominal.min(axis=0) % CANNOT
    work_after = fastest + np.einsum("ij,j->i", precedes, fastest)
    work_before = np.einsum("ij,i->j", precedes, fastest)
    keys = (nominal.sum(axis=0), work_before, -precedes.sum(axis=1), -work_after)
    return np.lexsort(keys).astype(np.int64)
