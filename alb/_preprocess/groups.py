"""Tasks that must share a station."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from alb._preprocess.instance import CANNOT, Instance, Ints


def close_groups(size: int, arcs: Ints, together: Sequence[Sequence[int]]) -> Ints:
    """Number the groups that result, by task: overlapping groups join, with all tasks between.

    "At no later station than" holds along arcs, and both ways within a group. So tasks share a
    station just if they lie on one loop of that relation.
    """
    from scipy.sparse import coo_array, csgraph  # slow to import, and seldom needed

    links = np.array([(group[0], task) for group in together for task in group], np.int64)
    first, second = np.vstack([arcs, links, links[:, ::-1]]).T
    relation = coo_array((np.ones(len(first)), (first, second)), shape=(size, size))
    return np.asarray(csgraph.connected_components(relation, connection="strong")[1], np.int64)


def sum_by_group(values: Ints, group: Ints) -> Ints:
    """Add up the last axis, which goes by task."""
    order = np.argsort(group, kind="stable")
    starts = np.searchsorted(group[order], np.arange(group.max() + 1))
    return np.add.reduceat(values[..., order], starts, axis=-1)


def merge_groups(instance: Instance) -> Instance:
    """The tasks, times and precedence with one task for each group, if there are groups.

    The arrays of the rules of real lines still go by the line's own tasks.
    """
    group = instance.group
    if len(group) == 0:
        return instance
    firsts = np.unique(group, return_index=True)[1]
    apart = np.sort(group[instance.apart], axis=1)
    return replace(
        instance,
        task_ids=tuple(instance.task_ids[task] for task in firsts),
        file_order=instance.file_order[firsts],
        nominal=np.minimum(sum_by_group(instance.nominal, group), CANNOT),
        deviation=sum_by_group(instance.deviation, group),
        arcs=instance.group_arcs.reshape(-1, 2),
        precedes=instance.group_precedes,
        apart=np.unique(apart[apart[:, 0] < apart[:, 1]], axis=0),
        uncertain=sum_by_group(instance.uncertain.astype(np.int64), group) > 0,
        group=group[:0],
    )
