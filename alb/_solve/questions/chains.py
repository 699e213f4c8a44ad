"""The precedence graph, cut into paths."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Instance, Ints


class Chains(NamedTuple):
    """All tasks, chain after chain, and whether each is the first of its chain."""

    tasks: Ints
    first: Bools


def cover_by_chains(instance: Instance) -> Chains:
    """The longest path comes first, and each goes on to the task with the longest way to go."""
    followers: list[list[int]] = [[] for _ in range(instance.task_count)]
    for before, after in instance.arcs.tolist():
        followers[before].append(after)
    way = [0] * instance.task_count
    for task in reversed(range(instance.task_count)):
        way[task] = 1 + max((way[other] for other in followers[task]), default=0)
    first: dict[int, bool] = {}
    for start in sorted(range(instance.task_count), key=way.__getitem__, reverse=True):
        choices = [start]
        while choices := [other for other in choices if other not in first]:
            task = max(choices, key=way.__getitem__)
            first[task], choices = task == start, followers[task]
    return Chains(np.array([*first], np.int64), np.array([*first.values()], np.bool_))
