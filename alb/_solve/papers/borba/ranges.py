"""The stations and the cycle times that are worth looking at."""

from collections.abc import Callable

from alb._preprocess.instance import Instance


def staffed(instance: Instance) -> int:
    """The most stations that can hold a task."""
    return min(instance.stations, instance.task_count, int(instance.counts.sum()))


def first_allowed(allows: Callable[[int], bool], start: int, end: int) -> int:
    """Destructive improvement: one more than a refuted cycle time, or ``start``; at most ``end``.

    ``allows`` need not be monotone, since refuting a cycle time refutes all shorter ones.
    """
    stride = 1
    while start < end:
        trial = min(start + stride - 1, (start + end) // 2)
        if allows(trial):
            end = trial
        else:
            start, stride = trial + 1, 2 * stride
    return start
