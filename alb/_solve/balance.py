"""A balance is a line as solvers hold it: who does which tasks at each station."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints, margins_of

#: An objective value in the instance's units. The only float is the infinite radius.
Value = int | Fraction | float


class Load(NamedTuple):
    """One station. The worker of a station without tasks means nothing."""

    worker: int
    tasks: tuple[int, ...]
    operators: int = 1


Balance = tuple[Load, ...]
EMPTY = Load(-1, ())


def from_arrays(station_of: Iterable[int], worker_at: Sequence[int] | Ints) -> Balance:
    """Build a balance from each task's station and each station's worker."""
    tasks: list[list[int]] = [[] for _ in worker_at]
    for task, station in enumerate(station_of):
        tasks[station].append(task)
    return tuple(
        Load(int(worker), tuple(held)) if held else EMPTY
        for worker, held in zip(worker_at, tasks, strict=True)
    )


def listed(instance: Instance, balance: Balance) -> Balance:
    """The stations that count. An empty one does if a rule gives the later ones their numbers."""
    if instance.maximises:
        return (*balance, *[EMPTY] * (instance.stations - len(balance)))
    used = [station for station, load in enumerate(balance) if load.tasks]
    return balance[: used[-1] + 1] if instance.named_stations else tuple(balance[i] for i in used)


def size_of(instance: Instance, balance: Balance) -> int:
    """The operators, and the empty stations that count."""
    return sum(load.operators for load in listed(instance, balance))


def delays(instance: Instance, load: Load) -> dict[int, int]:
    """The tasks that are slow in the station's worst case, each with its extra time.

    With products, those of the longest one.
    """
    problem, tasks = instance.problem, load.tasks
    if not (len(instance.shares) and (problem.quota or problem.budget)):
        return _delays(instance, instance.deviation[load.worker], tasks)
    return _product_delays(instance, load, int(_product_loads(instance, load).argmax()))


def _delays(instance: Instance, deviation: Ints, tasks: Sequence[int]) -> dict[int, int]:
    if not (instance.problem.quota or instance.problem.budget):
        return {}
    slow = instance.slow_tasks(len(tasks))
    ranked = sorted(tasks, key=lambda task: -deviation[task])[: math.ceil(slow)]
    extra = {
        t: int(int(deviation[t]) * min(slow - rank, Fraction(1))) for rank, t in enumerate(ranked)
    }
    return {task: time for task, time in extra.items() if time}


def _product_delays(instance: Instance, load: Load, product: int) -> dict[int, int]:
    tasks = [task for task in load.tasks if instance.needed[product, task]]
    return _delays(instance, instance.product_deviation[product, load.worker], tasks)


def _product_loads(instance: Instance, load: Load) -> Ints:
    tasks = np.array(load.tasks, np.int64)
    loads: Ints = instance.product_nominal[:, load.worker, tasks].sum(axis=1)
    if instance.problem.quota or instance.problem.budget:
        loads += [sum(_product_delays(instance, load, each).values()) for each in range(len(loads))]
    return loads + margins_of(instance.needed[:, tasks] @ instance.variance[tasks], instance.safety)


def load_time(instance: Instance, load: Load) -> int:
    """The time that the station's tasks take under the protection, on average over the mix."""
    if len(instance.shares):
        return int(instance.shares @ _product_loads(instance, load))
    nominal: int = sum(instance.nominal[load.worker].take(load.tasks).tolist())
    return nominal + sum(delays(instance, load).values())


def station_load(instance: Instance, load: Load) -> int | Fraction:
    """What the cycle time must hold: that time or a product's peak, for each operator."""
    time: int | Fraction
    if factor := instance.peak_factor:
        loads = _product_loads(instance, load)
        time = max(Fraction(int(instance.shares @ loads)), factor * int(loads.max()))
    else:
        time = load_time(instance, load)
    return time if load.operators == 1 else Fraction(time, load.operators)


def squares_of(instance: Instance, balance: Balance) -> int | Fraction:
    """What ``--level`` minimises."""
    return sum(load.operators * station_load(instance, load) ** 2 for load in balance if load.tasks)


def station_radii(instance: Instance, balance: Balance) -> list[Value]:
    """Each station's stability radius, infinite where it holds no uncertain task."""
    radii: list[Value] = []
    for station, load in enumerate(balance):
        exposed = instance.uncertain[list(load.tasks)] | instance.uncertain_stations[station]
        sharing = int(
            exposed.sum() if instance.problem.objective == "radius-linf" else any(exposed)
        )
        idle = instance.cycle_time - load_time(instance, load)
        radii.append(Fraction(idle, sharing) if sharing else math.inf)
    return radii


def value_of(instance: Instance, balance: Balance) -> Value:
    """The objective value. A regret takes solving, and is not computed here."""
    match instance.problem.objective:
        case "stations":
            return size_of(instance, balance)
        case "cost":
            staffed = (load for load in balance if load.tasks)
            return sum(load.operators * int(instance.costs[load.worker]) for load in staffed)
        case "cycle-time":
            return max(station_load(instance, load) for load in balance)
        case "radius-l1" | "radius-linf":
            return min(station_radii(instance, balance))
    raise ValueError("the regret of a balance must be given with it")
