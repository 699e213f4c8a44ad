"""Verify a balance before it counts, on the tasks as the line gives them."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, Load, size_of, station_load


def fault_in(instance: Instance, balance: Balance) -> str | None:
    """Name a rule that the balance breaks, if there is one."""
    return next((fault for fault, found in _faults(instance, balance) if found), None)


def _faults(instance: Instance, balance: Balance) -> Iterator[tuple[str, object]]:
    """Each may count on those before it."""
    tasks = [task for load in balance for task in load.tasks]
    yield "a task is missing or repeated", sorted(tasks) != list(range(instance.task_count))
    station_of = np.empty(len(tasks), np.int64)
    station_of[tasks] = [station for station, load in enumerate(balance) for _ in load.tasks]
    staffed = [load for load in balance if load.tasks]
    uses = Counter(load.worker for load in staffed for _ in range(load.operators))

    yield "too many stations", size_of(instance, balance) > instance.stations
    yield "precedence is broken", np.greater(*station_of[instance.arcs.T]).any()
    yield "an apart pair shares a station", np.equal(*station_of[instance.apart.T]).any()
    yield "a station has no worker", min(uses) < 0
    yield "a worker is used too often", any(n > instance.counts[w] for w, n in uses.items())
    yield "a required worker is idle", any(w not in uses for w in np.flatnonzero(instance.required))
    able = (instance.can[load.worker].take(load.tasks).all() for load in staffed)
    yield "a worker cannot do a task", not all(able)
    yield "too many operators", any(load.operators > instance.problem.parallel for load in staffed)
    if (cycle_time := instance.problem.cycle_time) is not None:
        longest = max(station_load(instance, load) for load in staffed)
        yield "a station is overloaded", longest * instance.unit > cycle_time
    if instance.rules:
        yield from _faults_of_real_lines(instance, staffed, station_of)


def _faults_of_real_lines(
    instance: Instance, staffed: list[Load], station_of: Ints
) -> Iterator[tuple[str, object]]:
    column = np.minimum(station_of, instance.allowed.shape[1] - 1)
    yield "a task is not allowed there", not instance.allowed[np.arange(len(column)), column].all()
    if len(instance.group):
        placed = set(zip(instance.group.tolist(), station_of.tolist(), strict=True))
        yield "a group is split", len(placed) > instance.group.max() + 1
    for uses, limit, by_name in zip(instance.uses, instance.limits, instance.by_name, strict=True):
        for used in (uses.take(load.tasks) for load in staffed):
            total = np.count_nonzero(np.unique(used)) if by_name else used.sum()
            yield "a limit is exceeded", total > limit
    if (most := instance.problem.max_moves) is not None:
        moved = (instance.current >= 0) & (instance.current != station_of)
        yield "too many tasks move", moved.sum() > most
