"""Bounds on the number of stations at a cycle time, from each task's shortest time (3.3.1.1).

The cycle time is at least 1, and no task is longer.
"""

import numpy as np

from alb._preprocess.instance import Bools, Instance, Ints

_LARGEST_ORDER = 100


def lm2(instance: Instance, cycle_time: int) -> int:
    """The work shared evenly."""
    return -(-int(instance.fastest.sum()) // cycle_time)


def lm3(instance: Instance, cycle_time: int) -> int:
    """Tasks of at least half the cycle time."""
    return _by_shares(instance.fastest, cycle_time, 1)


def lm4(instance: Instance, cycle_time: int) -> int:
    """Tasks of at least a third of the cycle time."""
    return _by_shares(instance.fastest, cycle_time, 2)


def dff(instance: Instance, cycle_time: int) -> int:
    """The best of Fekete and Schepers' functions, over all orders and thresholds."""
    times = np.sort(instance.fastest)
    thresholds = np.append(np.minimum(times, cycle_time - times), [0, cycle_time // 2])
    small = np.searchsorted(times, thresholds)
    large = np.searchsorted(times, cycle_time - thresholds, side="right")

    def bound(shares: Ints, whole: int) -> int:
        sums = np.append(0, shares.cumsum())
        return int((len(times) - large - (sums[small] - sums[large]) // whole).max())

    orders = range(1, _LARGEST_ORDER + 1)
    return max(bound(times, cycle_time), *(bound(*_shares(times, cycle_time, k)) for k in orders))


def lm5(instance: Instance, cycle_time: int) -> int:
    """Johnson's heads and tails: all tasks in a row, or one between its head and its tail."""
    times = instance.fastest
    heads, tails = _heads_and_tails(instance, cycle_time)
    spans = (_span(times, ends, cycle_time) for ends in (heads, tails))
    return -(-max(int((heads + times + tails).max()), *spans) // cycle_time)


def lm6(instance: Instance, cycle_time: int) -> int:
    """No task's earliest station may come after its latest."""
    before, after = _stations_around(instance, cycle_time)
    return int((before + after).max()) + 1


def lm7(instance: Instance, cycle_time: int) -> int:
    """The tasks confined to an interval of stations must fit into it."""
    before, after = _stations_around(instance, cycle_time)
    order = np.argsort(-after)
    times, before, after = instance.fastest[order], before[order], after[order]
    best = 1
    for skipped in np.unique(before):
        confined = before >= skipped
        inside = np.maximum(-(-times[confined].cumsum() // cycle_time), 1)
        best = max(best, int((skipped + inside + after[confined]).max()))
    return best


def _shares(times: Ints, cycle_time: int, order: int) -> tuple[Ints, int]:
    """The dual feasible function (3.37), as whole parts of a station, and a station's parts."""
    steps, rest = np.divmod((order + 1) * times, cycle_time)
    return steps * (order + (rest > 0)), order * (order + 1)


def _by_shares(times: Ints, cycle_time: int, order: int) -> int:
    shares, whole = _shares(times, cycle_time, order)
    return -(-int(shares.sum()) // whole)


def _stations_around(instance: Instance, cycle_time: int) -> tuple[Ints, Ints]:
    """By task: the fewest stations before its own, and after it."""
    before, after = (
        np.maximum(ends + instance.fastest - 1, 0) // cycle_time
        for ends in _heads_and_tails(instance, cycle_time)
    )
    return before, after


def _heads_and_tails(instance: Instance, cycle_time: int) -> tuple[Ints, Ints]:
    times, precedes = instance.fastest, instance.precedes
    heads = _tails(times[::-1], precedes.T[::-1, ::-1], cycle_time)[::-1]
    return heads, _tails(times, precedes, cycle_time)


def _tails(times: Ints, precedes: Bools, cycle_time: int) -> Ints:
    """By task: the least time from its end to the end of the line, idle time included."""
    tails = np.zeros_like(times)
    for task in np.flatnonzero(precedes.any(axis=1))[::-1]:
        tail = _span(times[precedes[task]], tails[precedes[task]], cycle_time)
        room = -tail % cycle_time
        tails[task] = tail + (room if times[task] > room else 0)
    return tails


def _span(times: Ints, tails: Ints, cycle_time: int) -> int:
    """The least time from the start of some tasks to the end of the line."""
    order = np.argsort(-tails)
    in_a_row = int((times[order].cumsum() + tails[order]).max())
    stations = max(_by_shares(times, cycle_time, 1), _by_shares(times, cycle_time, 2))
    return max(in_a_row, (stations - 1) * cycle_time + int(times.min()))
