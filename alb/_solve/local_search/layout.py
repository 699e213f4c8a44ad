"""A line as the annealing changes it. It keeps precedence; stations may fail the load test."""

from typing import NamedTuple

from alb._preprocess.instance import Floats, Ints
from alb._solve.kernels.bits import has
from alb._solve.kernels.jit import inline
from alb._solve.rules import limits, products
from alb._solve.rules.load_test import LoadTest
from alb._solve.rules.protection import delay_of
from alb._solve.rules.real_lines import RealRules
from alb._solve.rules.together import list_members


class Layout(NamedTuple):
    #: By task: its station, and its place among that station's ``tasks``.
    station_of: Ints
    place: Ints
    #: By station. ``uncertain`` is 0 or 1, and a station without operators takes no task.
    tasks: Ints
    sizes: Ints
    kinds: Ints
    operators: Ints
    uncertain: Ints
    #: By station: its load over its capacity, and how far it breaks the other rules.
    ratios: Floats
    faults: Floats
    #: By row and task. One who cannot do a task gets the slowest time of the others, and a fault.
    times: Ints
    spare: Ints


@inline
def shift(layout: Layout, task: int, station: int) -> None:
    source = layout.station_of[task]
    layout.sizes[source] -= 1
    last = layout.tasks[source, layout.sizes[source]]
    layout.tasks[source, layout.place[task]], layout.place[last] = last, layout.place[task]
    layout.station_of[task], layout.place[task] = station, layout.sizes[station]
    layout.tasks[station, layout.sizes[station]] = task
    layout.sizes[station] += 1


@inline
def row_of(layout: Layout, kinds: int, station: int) -> int:
    further = max(layout.operators[station] - 1, 0)
    return layout.kinds[station] + kinds * (layout.uncertain[station] + further)


@inline
def rate(test: LoadTest, layout: Layout, kinds: int, station: int) -> tuple[float, float]:
    """The station's ratio and faults. It passes the load test just if they are at most 1 and 0."""
    row, size = row_of(layout, kinds, station), layout.sizes[station]
    if size == 0:
        return 0.0, 0.0
    tasks, capacity = layout.tasks[station], test.capacity[row]
    load = impossible = clashes = restricted = 0
    for task in tasks[:size]:
        impossible += test.nominal[row, task] > capacity
        load += layout.times[row, task]
        if test.restricted[task]:
            restricted = 1
            for other in tasks[:size]:
                clashes += has(test.apart[task], other)
    faults = impossible + clashes / 2
    if restricted:
        faults += 2 * _excess(test.real, tasks, size, layout.spare)
    if test.delayed and not impossible and _has_products(test.real):
        return _mixed_ratio(test.real, test, row, tasks, size, layout.spare), faults
    if test.delayed:
        load += delay_of(test.protection, test.deviation[row], tasks, size, layout.spare)
    return (load + 1) / (capacity + 1), faults


@inline
def _excess(real: RealRules | None, tasks: Ints, size: int, spare: Ints) -> float:
    if real is None:
        return 0.0
    count = list_members(real.members, tasks, size, spare)
    return limits.excess_of(real.resources, spare[:count])


@inline
def _has_products(real: RealRules | None) -> bool:
    if real is None:
        return False
    return len(real.mix.shares) > 0


@inline
def _mixed_ratio(
    real: RealRules | None, test: LoadTest, row: int, tasks: Ints, size: int, spare: Ints
) -> float:
    if real is None:
        return 0.0
    count = list_members(real.members, tasks, size, spare)
    mean, peak = products.mean_and_peak(
        real.mix, test.protection, row, spare[:count], spare[count:]
    )
    return max((mean + 1) / (test.capacity[row] + 1), (peak + 1) / (real.mix.peaks[row] + 1))
