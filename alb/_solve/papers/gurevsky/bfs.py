"""The breadth-first search of Gurevsky et al. (2013): level k has the lines' first k stations."""

from itertools import pairwise

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, Load
from alb._solve.kernels.bits import pack
from alb._solve.method import Method, Scope, Settings
from alb._solve.papers.gurevsky.bfs_kernels import Level, Tasks, extend, mark_undominated
from alb._solve.papers.worst_case import Protection, protection_of
from alb._solve.run import Limits, Run

_FIRST_CAPACITY = 1024


def _search(run: Run, _: Settings) -> None:
    tasks, limits = _tasks(run.instance), run.limits
    everything = pack(np.ones(run.instance.task_count, np.bool_))
    levels = [Level(np.zeros((1, len(everything)), np.int64), np.zeros(1, np.int64))]
    run.count("nodes", 0)
    while not run.over:
        # Not in the paper: a line to return if time ends, where it costs less than the level did.
        if run.value is None or len(levels[-1].sets) > run.value:
            _offer_greedy_completion(run, tasks, levels, everything)
        if run.over:
            return
        children = _children(tasks, levels, limits)
        run.count("nodes", len(children.sets))
        levels.append(_undominated(children, limits))
        if limits.reached:
            return
        if np.array_equal(levels[-1].sets[0], everything):
            run.offer(_balance(_path(levels)))
            run.exhaust()
        else:
            run.prove(len(levels))


def _tasks(instance: Instance) -> Tasks:
    apart = np.zeros_like(instance.precedes)
    apart[tuple(instance.apart.T)] = True
    return Tasks(
        nominal=instance.nominal[0],
        deviation=instance.deviation[0],
        predecessors=pack(instance.precedes.T),
        apart=pack(apart | apart.T),
        protection=protection_of(instance),
        cycle_time=instance.cycle_time,
    )


def _children(tasks: Tasks, levels: list[Level], limits: Limits) -> Level:
    """All ways to add a station to the last level. A table that fills up is replaced."""
    sets = levels[-1].sets
    free = limits.memory_bytes - sum(level.sets.nbytes + level.parents.nbytes for level in levels)
    most = free // (4 * sets[0].nbytes + 48)  # with the copies made to sort and filter
    capacity = max(_FIRST_CAPACITY, 8 * len(sets))
    while most > 0:
        children = _extend(tasks, sets, min(capacity, most), limits)
        if len(children.sets) < min(capacity, most):
            return children
        if capacity >= most:
            break
        capacity *= 8
    raise MemoryError


def _extend(tasks: Tasks, sets: Ints, capacity: int, limits: Limits) -> Level:
    level = Level(np.empty((capacity, sets.shape[1]), np.int64), np.empty(capacity, np.int64))
    count = extend(tasks, sets, level, np.full(2 * capacity + 1, -1, np.int64), limits.stop)
    return Level(level.sets[:count], level.parents[:count])


def _undominated(level: Level, limits: Limits) -> Level:
    """The sets that no other includes, largest first."""
    sizes = np.bitwise_count(level.sets.view(np.uint64)).sum(axis=1, dtype=np.int16)
    order = np.argsort(-sizes, kind="stable")
    kept = np.zeros(len(order), np.bool_)
    mark_undominated(level.sets[order], kept, limits.stop)
    return Level(level.sets[order[kept]], level.parents[order[kept]])


def _offer_greedy_completion(run: Run, tasks: Tasks, levels: list[Level], everything: Ints) -> None:
    """Complete the largest partial solution with the first load of each further station."""
    path = _path(levels)
    while not np.array_equal(path[-1], everything):
        following = _extend(tasks, path[-1][None], 1, run.limits)
        if run.limits.reached:
            return
        path.append(following.sets[0])
    run.offer(_balance(path))


def _path(levels: list[Level]) -> list[Ints]:
    """The sets that lead to the first one of the last level."""
    path, index = [], 0
    for level in reversed(levels):
        path.append(level.sets[index])
        index = level.parents[index]
    return path[::-1]


def _balance(path: list[Ints]) -> Balance:
    added = ((after & ~before).astype("<i8").view(np.uint8) for before, after in pairwise(path))
    members = (np.flatnonzero(np.unpackbits(tasks, bitorder="little")) for tasks in added)
    return tuple(Load(0, tuple(tasks.tolist())) for tasks in members)


def _warm_up() -> None:
    row, sets, limits = np.zeros(1, np.int64), np.zeros((1, 1), np.int64), Limits()
    tasks = Tasks(row, row, sets, sets, Protection(np.zeros(2, np.int64), 0, 1), 1)
    _undominated(_extend(tasks, sets, 1, limits), limits)


BFS = Method(
    solve=_search,
    summary="Breadth-first search over stations, with subset dominance",
    source="Gurevsky et al. (2013), 3",
    exact=True,
    scope=Scope(objectives=("stations",), workforces=("identical",)),
    warm_up=_warm_up,
)
