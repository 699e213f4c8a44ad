"""The breadth-first search of Gurevsky et al. (2013): level k has the lines' first k stations."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, Load
from alb._solve.kernels.bits import pack, unpack
from alb._solve.kernels.memory import slots_for
from alb._solve.method import Method, Scope, Settings
from alb._solve.papers.gurevsky.bfs_kernels import (
    GENERATED,
    STORED,
    Level,
    Tasks,
    extend,
    mark_undominated,
)
from alb._solve.papers.worst_case import SlowTasks, slow_tasks_of
from alb._solve.run import Limits, Run

_FIRST_CAPACITY = 1024
_MOST_ROWS = 2**30


class _Children(NamedTuple):
    level: Level
    #: As the paper counts them: with repeated sets, and with loads that an earlier task could join.
    generated: int
    exhaustive: bool


def _solve(run: Run, _: Settings) -> None:
    """The paper has no line before the last level. A greedy one stands in at a limit."""
    tasks = _tasks(run.instance)
    everything = pack(np.ones(run.instance.task_count, np.bool_))
    greedy = _greedy_line(tasks, everything, run.limits)
    try:
        _search(run, tasks, everything)
    finally:
        if greedy and run.best is None:
            run.statistics["greedy_line"] = run.offer(greedy)


def _search(run: Run, tasks: Tasks, everything: Ints) -> None:
    levels = [Level(0 * everything[None], np.zeros(1, np.int64))]
    generated = kept = 0
    while True:
        children = _children(tasks, levels, run.limits)
        run.count("nodes", len(children.level.sets))
        level = _undominated(children.level, run.limits) if children.exhaustive else None
        if level is None:
            return
        levels.append(level)
        if np.array_equal(level.sets[0], everything):
            run.prove(len(levels) - 1)
            run.offer(_balance(_path(levels)))
            return
        run.prove(len(levels))
        generated, kept = generated + children.generated, kept + len(level.sets)
        run.statistics |= {
            "partial_solutions": generated,
            "dominated": generated - kept,
            "dominated_percent": round(100 * (generated - kept) / generated, 2),
        }


def _tasks(instance: Instance) -> Tasks:
    apart = np.zeros_like(instance.precedes)
    apart[tuple(instance.apart.T)] = True
    return Tasks(
        nominal=instance.nominal[0],
        deviation=instance.deviation[0],
        predecessors=pack(instance.precedes.T),
        apart=pack(apart | apart.T),
        slow=slow_tasks_of(instance),
        cycle_time=instance.cycle_time,
    )


def _children(tasks: Tasks, levels: list[Level], limits: Limits) -> _Children:
    """All ways to add a station to the last level. A table that fills up is replaced."""
    sets = levels[-1].sets
    held = sum(level.sets.size + level.parents.size for level in levels)
    each = 4 * len(sets[0]) + 6  # words, with the copies made to sort and filter
    most = min((limits.memory_bytes // 8 - held) // each, _MOST_ROWS)
    capacity = max(min(max(_FIRST_CAPACITY, 8 * len(sets)), most), 1)
    while True:
        limits.reserve(held + capacity * each)
        children = _extend(tasks, sets, capacity, limits)
        if len(children.level.sets) < capacity:
            return children
        if capacity >= most:
            raise MemoryError
        capacity = min(8 * capacity, most)


def _extend(tasks: Tasks, sets: Ints, capacity: int, limits: Limits) -> _Children:
    level = Level(np.empty((capacity, sets.shape[1]), np.int64), np.empty(capacity, np.int64))
    slots, counts = slots_for(capacity), np.zeros(2, np.int64)
    exhaustive = extend(tasks, sets, level, slots, counts, limits.stop)
    stored = Level(level.sets[: counts[STORED]], level.parents[: counts[STORED]])
    return _Children(stored, int(counts[GENERATED]), exhaustive)


def _undominated(level: Level, limits: Limits) -> Level | None:
    """The sets that no other includes, largest first; None if it is stopped."""
    sizes = np.bitwise_count(level.sets.view(np.uint64)).sum(axis=1, dtype=np.int16)
    order = np.argsort(-sizes, kind="stable")
    kept = np.zeros(len(order), np.bool_)
    if not mark_undominated(level.sets[order], kept, limits.stop):
        return None
    return Level(level.sets[order[kept]], level.parents[order[kept]])


def _greedy_line(tasks: Tasks, everything: Ints, limits: Limits) -> Balance | None:
    """The first load of each station."""
    path = [0 * everything]
    while not np.array_equal(path[-1], everything):
        following = _extend(tasks, path[-1][None], 1, limits).level.sets
        if not len(following):
            return None
        path.append(following[0])
    return _balance(path)


def _path(levels: list[Level]) -> list[Ints]:
    """The sets that lead to the first one of the last level."""
    path, index = [], 0
    for level in reversed(levels):
        path.append(level.sets[index])
        index = level.parents[index]
    return path[::-1]


def _balance(path: list[Ints]) -> Balance:
    return tuple(Load(0, unpack(after & ~before)) for before, after in pairwise(path))


def _warm_up() -> None:
    row, sets, limits = np.zeros(1, np.int64), np.zeros((1, 1), np.int64), Limits()
    tasks = Tasks(row, row, sets, sets, SlowTasks(np.zeros(2, np.int64), 0, 1), 1)
    _undominated(_extend(tasks, sets, 1, limits).level, limits)


BFS = Method(
    solve=_solve,
    summary="Breadth-first search over stations, with subset dominance",
    source="Gurevsky et al. (2013), 3",
    exact=True,
    scope=Scope(("stations",), ("none", "quota", "budget"), ("identical",)),
    warm_up=_warm_up,
    root_bound=False,
)
