"""The random changes that the annealing tries. Each touches two stations."""

from typing import NamedTuple

from alb._solve.kernels.jit import inline
from alb._solve.local_search.layout import row_of, shift
from alb._solve.local_search.state import (
    COST_LEFT,
    FAILING,
    MOVES_LEFT,
    SIZE_LEFT,
    Annealing,
    draw,
    fails,
)
from alb._solve.questions.graph import BACK, FRONT
from alb._solve.rules.allowed import may_be_at
from alb._solve.rules.moves import moves_at
from alb._solve.rules.real_lines import RealRules


class Change(NamedTuple):
    """A change that has been made, and what it takes to undo it. Without one, ``source`` is -1."""

    source: int
    target: int
    #: The task that went to the target and the one that came back, or -1; and the moves added.
    task: int
    other: int
    moves: int
    #: The kinds and the operators that the two stations had.
    kinds: tuple[int, int]
    staff: tuple[int, int]


@inline
def make_change(work: Annealing, of_workers: bool) -> Change:
    layout, source = work.layout, _draw_station(work)
    task = other = -1
    target, moves, made = source, 0, False
    if layout.sizes[source] and of_workers:
        target = draw(work, len(layout.sizes))
    elif layout.sizes[source]:
        task = layout.tasks[source, draw(work, layout.sizes[source])]
        first, last = _reach(work, task)
        target = first + draw(work, last - first)
        target += first < last and target >= source
    kinds = layout.kinds[source], layout.kinds[target]
    staff = layout.operators[source], layout.operators[target]
    if target != source and of_workers:
        made = layout.sizes[target] > 0 and _change_workers(work, source, target, kinds, staff)
    elif target != source:
        made, other, moves = _change_tasks(work, task, source, target)
    return Change(source if made else -1, target, task, other, moves, kinds, staff)


@inline
def undo(work: Annealing, change: Change) -> None:
    if change.task < 0:
        _staff(work, change.source, change.kinds[0], change.staff[0])
        _staff(work, change.target, change.kinds[1], change.staff[1])
        return
    if change.other >= 0:
        shift(work.layout, change.other, change.target)
    shift(work.layout, change.task, change.source)


@inline
def _draw_station(work: Annealing) -> int:
    """Every other time, one that fails."""
    stations = len(work.layout.sizes)
    station = draw(work, stations)
    if work.tally[FAILING] and draw(work, 2):
        while not fails(work, station):
            station = station + 1 if station + 1 < stations else 0
    return station


@inline
def _change_tasks(work: Annealing, task: int, source: int, target: int) -> tuple[bool, int, int]:
    """Move a task, and perhaps another back. Return whether that was done, the other, the moves."""
    layout, real, other = work.layout, work.test.real, -1
    if layout.sizes[target] == layout.tasks.shape[1] or not _takes(work, target, task):
        return False, other, 0
    moves = _moves(real, task, target) - _moves(real, task, source)
    if layout.sizes[target] and draw(work, 3):
        other = layout.tasks[target, draw(work, layout.sizes[target])]
        moves += _moves(real, other, source) - _moves(real, other, target)
        layout.station_of[task] = target
        first, last = _reach(work, other)
        layout.station_of[task] = source
        if not (first <= source <= last and _takes(work, source, other)):
            return False, other, 0
    elif layout.sizes[source] == 1 and work.crew.least[layout.kinds[source]]:
        return False, other, 0
    if moves > max(work.tally[MOVES_LEFT], 0):
        return False, other, 0
    shift(layout, task, target)
    if other >= 0:
        shift(layout, other, source)
    return True, other, moves


@inline
def _reach(work: Annealing, task: int) -> tuple[int, int]:
    """The first and the last station that precedence leaves to a task."""
    graph, station_of = work.graph, work.layout.station_of
    first, last = 0, len(work.layout.sizes) - 1
    for arc in range(graph.start[FRONT, task], graph.start[FRONT, task + 1]):
        first = max(first, station_of[graph.before[FRONT, arc]])
    for arc in range(graph.start[BACK, task], graph.start[BACK, task + 1]):
        last = min(last, station_of[graph.before[BACK, arc]])
    return first, last


@inline
def _takes(work: Annealing, station: int, task: int) -> bool:
    row = row_of(work.layout, len(work.costs), station)
    able = (
        work.layout.operators[station] > 0
        and work.test.nominal[row, task] <= work.test.capacity[row]
    )
    return bool(able and _is_allowed(work.test.real, task, station))


@inline
def _is_allowed(real: RealRules | None, task: int, station: int) -> bool:
    if real is None:
        return True
    return may_be_at(real.allowed, task, station)


@inline
def _moves(real: RealRules | None, task: int, station: int) -> int:
    if real is None:
        return 0
    return moves_at(real.moves, real.members, task, station)


@inline
def _change_workers(
    work: Annealing, source: int, target: int, kinds: tuple[int, int], staff: tuple[int, int]
) -> bool:
    """Let two stations swap their workers, take others, or pass on an operator, if they can."""
    new_kinds, new_staff = kinds, staff
    choice = draw(work, 3 if work.most_operators == 1 else 5)
    if choice == 0:
        new_kinds, new_staff = (kinds[1], kinds[0]), (staff[1], staff[0])
    elif choice < 3:
        second = kinds[1] if choice == 1 else draw(work, len(work.costs))
        new_kinds = draw(work, len(work.costs)), second
    else:
        new_staff = min(staff[0] + 1, work.most_operators), max(staff[1] + 3 - choice, 1)
    _staff(work, source, new_kinds[0], new_staff[0])
    _staff(work, target, new_kinds[1], new_staff[1])
    possible = work.tally[SIZE_LEFT] >= 0 and work.tally[COST_LEFT] >= 0
    for kind in (kinds[0], kinds[1], new_kinds[0], new_kinds[1]):
        possible &= work.crew.least[kind] <= work.employed[kind] <= work.crew.most[kind]
    if possible and (new_kinds != kinds or new_staff != staff):
        return True
    _staff(work, source, kinds[0], staff[0])
    _staff(work, target, kinds[1], staff[1])
    return False


@inline
def _staff(work: Annealing, station: int, kind: int, operators: int) -> None:
    layout = work.layout
    old_kind, old_operators = layout.kinds[station], layout.operators[station]
    work.employed[old_kind] -= old_operators
    work.employed[kind] += operators
    work.tally[SIZE_LEFT] += old_operators - operators
    work.tally[COST_LEFT] += old_operators * work.costs[old_kind] - operators * work.costs[kind]
    layout.kinds[station], layout.operators[station] = kind, operators
