"""Bounds on the cycle time from each task's shortest time (3.3.1.2 and 4.2.1)."""

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.papers.borba.ranges import first_allowed, staffed

_MOST_SUBSET_SUMS = 10**6


def lc1(instance: Instance) -> int:
    """The longest task, or the work shared evenly."""
    return max(int(instance.fastest.max()), -(-int(instance.fastest.sum()) // staffed(instance)))


def lc2(instance: Instance) -> int:
    """Of the k·m + 1 longest tasks, some k + 1 share one of the m stations."""
    sums = np.append(0, np.sort(instance.fastest)[::-1].cumsum())
    among = np.arange(1, instance.task_count + 1, staffed(instance))
    return int((sums[among] - sums[among - np.arange(len(among)) - 1]).max())


def lc3(instance: Instance) -> int:
    """No task's earliest station may come after its latest."""

    def allows(cycle_time: int) -> bool:
        earliest, latest = instance.windows(cycle_time, staffed(instance))
        return bool((earliest <= latest).all())

    work = int(instance.fastest.sum())
    return first_allowed(allows, min(work, 1), work)


def lc4(instance: Instance) -> int:
    """Wherever the line is cut, the tasks must split between the two parts."""
    times, stations = instance.fastest, staffed(instance)

    def allows(cycle_time: int) -> bool:
        earliest, latest = instance.windows(cycle_time, stations)
        return bool((earliest <= latest).all()) and all(
            _splits(
                times[(earliest < cut) & (cut <= latest)],
                cut * cycle_time - int(times[latest < cut].sum()),
                (stations - cut) * cycle_time - int(times[earliest >= cut].sum()),
            )
            for cut in range(1, stations)
        )

    return first_allowed(allows, lc1(instance), int(times.sum()))


def _splits(times: Ints, room: int, other_room: int) -> bool:
    """Whether tasks fit two bins. Where the subset sums are too many, the answer is yes."""
    least = max(int(times.sum()) - other_room, 0)
    if other_room < 0 or least > room:
        return False
    if room - least >= times.max(initial=0) or room > _MOST_SUBSET_SUMS:
        return True
    sums, fitting = 1, (2 << room) - 1
    for time in times[times <= room].tolist():
        sums |= sums << time & fitting
    return sums >> least > 0
