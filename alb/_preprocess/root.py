"""What is plain before any search: simple reasons for infeasibility, and a first bound."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from alb._model.numbers import to_text
from alb._preprocess.instance import CANNOT, Instance, Ints, margins_of


@dataclass(frozen=True)
class Root:
    """Why no line exists, or else a bound on the optimum (None if a radius may be infinite)."""

    infeasible: str | None = None
    bound: int | None = None


def examine(instance: Instance) -> Root:
    alone = loads_alone(instance)
    if reason := _impossible_task(instance, alone) or _impossible_workforce(instance, alone):
        return Root(infeasible=reason)
    match instance.problem.objective:
        case "stations":
            first_allowed = instance.allowed.argmax(axis=1).max() if instance.allowed.size else 0
            return Root(bound=max(_least_operators(instance), int(first_allowed) + 1))
        case "cost":
            others = _least_operators(instance) - int(instance.required.sum())
            owed = int(instance.costs @ instance.required)
            return Root(bound=owed + others * int(instance.costs.min()))
        case "cycle-time":
            operators = min(instance.stations, int(instance.counts.sum()))
            mean = Fraction(int(instance.fastest.sum()), operators)
            by_work = math.ceil(mean) if instance.problem.parallel == 1 else math.floor(mean)
            return Root(bound=max(by_work, int(alone.min(axis=0).max())))
        case "regret":
            return Root(bound=0)
    exposed = instance.fastest[instance.uncertain]
    return Root(bound=instance.cycle_time - int(exposed.max()) if len(exposed) else None)


def loads_alone(instance: Instance) -> Ints:
    """By worker and task: the least load of a station that holds only this task, rounded down."""
    slow, most = instance.slow_tasks(1), np.minimum(instance.counts, instance.problem.parallel)
    # Deviations are multiples of the denominator, so it is small unless all are 0.
    above, below = slow.as_integer_ratio() if slow.denominator < CANNOT else (0, 1)
    if len(instance.shares):
        margins = margins_of(instance.variance, instance.safety) * instance.needed[:, None]
        own = instance.product_nominal + instance.product_deviation // below * above + margins
        loads, factor = np.tensordot(instance.shares, own * instance.can, 1), instance.peak_factor
        if factor:
            peaks = (own * instance.can).max(axis=0).astype(object) * factor.numerator
            loads = np.maximum(loads, (peaks // factor.denominator).astype(np.int64))
    else:
        loads = instance.nominal + instance.deviation // below * above
    return np.where(instance.can, loads // most[:, None], CANNOT)


def _least_operators(instance: Instance) -> int:
    """For the given cycle time."""
    by_work = math.ceil(int(instance.fastest.sum()) / (_room(instance) or Fraction(1)))
    earliest, latest = instance.windows(int(_room(instance) * instance.problem.parallel), 1)
    return max(by_work, int((earliest - latest).max()) + 1, int(instance.required.sum()))


def _room(instance: Instance) -> Fraction:
    """The most work that one operator can do within the given cycle time."""
    shared = instance.problem.parallel > 1
    return instance.exact_cycle_time if shared else Fraction(instance.cycle_time)


def _impossible_task(instance: Instance, alone: Ints) -> str | None:
    shortest = alone.min(axis=0)
    task = int(shortest.argmax())
    name, cycle_time = instance.task_ids[task], instance.problem.cycle_time
    if shortest[task] == CANNOT:
        return f"nobody can do task {name!r}"
    if cycle_time is not None and shortest[task] > instance.cycle_time:
        time = to_text(Fraction(int(shortest[task])) * instance.unit)
        late = _why_longer(instance) if instance.fastest[task] != shortest[task] else ""
        return f"task {name!r} takes {time}{late}, longer than the cycle time {to_text(cycle_time)}"
    return None


def _why_longer(instance: Instance) -> str:
    """Why a task's load is not its time."""
    problem = instance.problem
    causes = {
        " when it is slow": problem.protection != "none",
        " by its longest product": instance.peak_factor > 0,
        " for each of its operators": problem.parallel > 1,
    }
    return "".join(cause for cause, holds in causes.items() if holds)


def _impossible_workforce(instance: Instance, alone: Ints) -> str | None:
    timed = instance.problem.cycle_time is not None
    fits = alone <= instance.cycle_time if timed else instance.can
    for worker in np.flatnonzero(instance.required & ~fits.any(axis=1)):
        within = " within the cycle time" if timed else ""
        return f"the required worker {instance.worker_names[worker]!r} can do no task{within}"
    required = int(instance.required.sum())
    if required > instance.task_count:
        return f"{required} workers are required, but there are only {instance.task_count} tasks"
    if required > instance.stations:
        return f"{required} workers are required, but there are only {instance.stations} stations"
    stations = min(instance.stations, int(instance.counts.sum()))
    if timed and int(instance.fastest.sum()) > stations * _room(instance):
        return f"the tasks add up to more than {stations} stations can do within the cycle time"
    return None
