"""A balance is a line as solvers hold it: who does which tasks at each station."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints

#: An objective value in the instance's units. The only float is the infinite radius.
Value = int | Fraction | float


class Load(NamedTuple):
    """One station. The worker of a station without tasks means nothing."""

    worker: int
    tasks: tuple[int, ...]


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


def delays(instance: Instance, load: Load) -> dict[int, int]:
    """The tasks that are slow in the station's worst case, each with its extra time."""
    if not (instance.problem.quota or instance.problem.budget):
        return {}
    slow, deviation = instance.slow_tasks(len(load.tasks)), instance.deviation[load.worker]
    ranked = sorted(load.tasks, key=lambda task: -deviation[task])[: math.ceil(slow)]
    extra = {
        t: int(int(deviation[t]) * min(slow - rank, Fraction(1))) for rank, t in enumerate(ranked)
    }
    return {task: time for task, time in extra.items() if time}


def load_time(instance: Instance, load: Load) -> int:
    """The station's load under the instance's protection."""
    nominal: int = sum(instance.nominal[load.worker].take(load.tasks).tolist())
    return nominal + sum(delays(instance, load).values())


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
            return sum(1 for load in balance if load.tasks)
        case "cycle-time":
            return max(load_time(instance, load) for load in balance)
        case "radius-l1" | "radius-linf":
            return min(station_radii(instance, balance))
    raise ValueError("the regret of a balance must be given with it")


def fault_in(instance: Instance, balance: Balance) -> str | None:
    """Name a rule that the balance breaks, if there is one."""
    tasks = [task for load in balance for task in load.tasks]
    if sorted(tasks) != list(range(instance.task_count)):
        return "a task is missing or repeated"
    station_of = {task: station for station, load in enumerate(balance) for task in load.tasks}
    staffed = [load for load in balance if load.tasks]
    uses = Counter(load.worker for load in staffed)
    timed = instance.problem.cycle_time is not None
    faults = {
        "too many stations": len(balance if instance.maximises else staffed) > instance.stations,
        "precedence is broken": any(
            station_of[a] > station_of[b] for a, b in instance.arcs.tolist()
        ),
        "an apart pair shares a station": any(
            station_of[a] == station_of[b] for a, b in instance.apart.tolist()
        ),
        "a station has no worker": min(uses) < 0,
        "a worker is used too often": any(n > instance.counts[w] for w, n in uses.items()),
        "a required worker is idle": any(w not in uses for w in np.flatnonzero(instance.required)),
        "a worker cannot do a task": not all(
            instance.can[w, t] for w, held in staffed for t in held
        ),
        "a station is overloaded": timed
        and any(load_time(instance, load) > instance.cycle_time for load in staffed),
    }
    return next((fault for fault, found in faults.items() if found), None)
