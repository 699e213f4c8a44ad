"""Build the instance for a line and a problem."""

import numpy as np

from alb._errors import InputError
from alb._model.limits import MAX_TOTAL_STEPS
from alb._model.line import Line, Worker
from alb._model.problem import RADII, Problem
from alb._model.rules import rules_in_force
from alb._preprocess.graph import close_and_reduce
from alb._preprocess.instance import CANNOT, Bools, Instance, Ints
from alb._preprocess.scaling import scale_times


def preprocess(line: Line, problem: Problem) -> Instance:
    """Order the tasks, close and reduce the precedence graph, and scale times to integers."""
    _refuse_uncovered(line, problem)
    size = len(line.tasks)
    position = {task.id: index for index, task in enumerate(line.tasks)}
    unit, nominal, deviation = scale_times(line, problem)
    precedes, arcs = close_and_reduce([[position[i] for i in task.after] for task in line.tasks])
    apart = np.array([[position[i] for i in pair] for pair in line.apart], np.int64)

    order = _task_order(precedes, nominal)
    number = np.argsort(order)

    workers = line.workers or (Worker(name="anyone", count="unlimited"),)
    given = [None if problem.reuse_workers or w.count == "unlimited" else w.count for w in workers]
    counts = np.array([min(count or size, size) for count in given], np.int64)
    stations = problem.stations or min(int(counts.sum()), size)
    radius = problem.objective in RADII
    return Instance(
        problem=problem,
        unit=unit,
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
        cycle_time=min(int((problem.cycle_time or 0) / unit), MAX_TOTAL_STEPS),
        stations=stations,
    )


def _refuse_uncovered(line: Line, problem: Problem) -> None:
    if rules := rules_in_force(line, problem):
        raise InputError(f"no method covers {rules[0]}")


def _task_order(precedes: Bools, nominal: Ints) -> Ints:
    """Sort by the work from a task on. The file's order only decides between look-alikes.

    A task has at least the work and more than the followers of any follower, so it comes first.
    """
    fastest = nominal.min(axis=0) % CANNOT
    work_after = fastest + np.einsum("ij,j->i", precedes, fastest)
    work_before = np.einsum("ij,i->j", precedes, fastest)
    keys = (nominal.sum(axis=0), work_before, -precedes.sum(axis=1), -work_after)
    return np.lexsort(keys).astype(np.int64)
