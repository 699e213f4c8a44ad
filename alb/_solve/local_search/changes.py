"""The random changes that the annealing tries. Each touches two stations."""

from typing import NamedTuple

from alb._solve import tuning
from alb._solve.kernels.jit import inline, inner
from alb._solve.local_search.energy import is_hopeless
from alb._solve.local_search.layout import shift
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
    #: How many tasks went from one to the other, as listed in ``shifted``; and the moves added.
    tasks: int
    moves: int
    #: The kinds and the operators that the two stations had.
    kinds: tuple[int, int]
    staff: tuple[int, int]


@inline
def change_tasks(work: Annealing, allowance: float) -> Change:
    """Move a task, and perhaps another back, unless the energy would surely rise by more."""
    layout, real, source = work.layout, work.test.real, _draw_station(work)
    if layout.sizes[source] == 0:
        return _as_it_is(work, -1, source)
    task, other = layout.tasks[source, draw(work, layout.sizes[source])], -1
    first, last = _reach(work, task)
    target = first + draw(work, last - first)
    target += first < last and target >= source
    moves = _moves(real, task, target) - _moves(real, task, source)
    if layout.sizes[target] and draw(work, 3):
        other = layout.tasks[target, draw(work, layout.sizes[target])]
        moves += _moves(real, other, source) - _moves(real, other, target)
    if (
        target == source
        or moves > max(work.tally[MOVES_LEFT], 0)
        or is_hopeless(work, task, other, target, moves, allowance)
        or not _takes(work, target, task)
    ):
        return _as_it_is(work, -1, source)
    if other >= 0:
        layout.station_of[task] = target
        fits = _may_go(work, other, source)
        layout.station_of[task] = source
    else:
        fits = layout.sizes[source] > 1 or not work.crew.least[layout.kinds[source]]
    if not fits:
        return _as_it_is(work, -1, source)
    work.shifted[0], work.shifted[1] = task, other
    shift(layout, task, target)
    if other >= 0:
        shift(layout, other, source)
    before = _as_it_is(work, source, target)
    return Change(source, target, 1 + (other >= 0), moves, before.kinds, before.staff)


@inner
def change_workers(work: Annealing) -> Change:
    """Let two stations swap their workers, take others, or pass on an operator, if they can."""
    layout, source, stations = work.layout, _draw_station(work), len(work.layout.sizes)
    choice, target = draw(work, 4 if work.most_operators == 1 else 6), draw(work, stations)
    if choice == 0 and draw(work, 4):  # tasks can follow their worker only a short way
        near = tuning.FOLLOWING_DISTANCE
        target = min(max(source - near + draw(work, 2 * near + 1), 0), stations - 1)
    before = _as_it_is(work, source, target)
    kinds, staff = before.kinds, before.staff
    if choice < 2:
        kinds, staff = (kinds[1], kinds[0]), (staff[1], staff[0])
    elif choice < 4:
        second = kinds[1] if choice == 2 else draw(work, len(work.costs))
        kinds = draw(work, len(work.costs)), second
    else:
        staff = min(staff[0] + 1, work.most_operators), max(staff[1] + 4 - choice, 1)
    same = kinds == before.kinds and staff == before.staff
    if same or target == source or not (layout.sizes[source] and layout.sizes[target]):
        return _as_it_is(work, -1, source)
    _staff(work, source, kinds[0], staff[0])
    _staff(work, target, kinds[1], staff[1])
    tasks, moves = (
        _follow(work, min(source, target), max(source, target)) if choice == 0 else (0, 0)
    )
    change = Change(source, target, tasks, moves, before.kinds, before.staff)
    possible = min(work.tally[SIZE_LEFT], work.tally[COST_LEFT]) >= 0
    possible &= moves <= max(work.tally[MOVES_LEFT], 0)
    possible &= layout.sizes[source] > 0 and layout.sizes[target] > 0
    for kind in (*before.kinds, *kinds):
        possible &= work.crew.least[kind] <= work.employed[kind] <= work.crew.most[kind]
    if possible:
        return change
    undo(work, change)
    return _as_it_is(work, -1, source)


@inline
def undo(work: Annealing, change: Change) -> None:
    layout = work.layout
    for index in range(change.tasks - 1, -1, -1):
        task = work.shifted[index]
        shift(layout, task, change.source + change.target - layout.station_of[task])
    _staff(work, change.source, change.kinds[0], change.staff[0])
    _staff(work, change.target, change.kinds[1], change.staff[1])


@inline
def _as_it_is(work: Annealing, source: int, target: int) -> Change:
    kinds, staff = work.layout.kinds, work.layout.operators
    return Change(
        source, target, 0, 0, (kinds[source], kinds[target]), (staff[source], staff[target])
    )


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
def _follow(work: Annealing, early: int, late: int) -> tuple[int, int]:
    """Take each task to the other station if it may go there. Count those, and the moves added."""
    layout, listed, count = work.layout, work.shifted[len(work.layout.place) :], 0
    for station in (early, late):  # in an order in which each frees the next
        begin, sign = count, 1 if station == late else -1
        for task in layout.tasks[station][: layout.sizes[station]]:
            place, count = count, count + 1
            while place > begin and sign * listed[place - 1] > sign * task:
                listed[place], place = listed[place - 1], place - 1
            listed[place] = task
    tasks = moves = 0
    for index in range(count):
        going = listed[index]
        here = layout.station_of[going]
        there = early + late - here
        if _may_go(work, going, there):
            moves += _moves(work.test.real, going, there) - _moves(work.test.real, going, here)
            work.shifted[tasks], tasks = going, tasks + 1
            shift(layout, going, there)
    return tasks, moves


@inline
def _may_go(work: Annealing, task: int, station: int) -> bool:
    first, last = _reach(work, task)
    return first <= station <= last and _takes(work, station, task)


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
    layout = work.layout
    has_room = layout.operators[station] > 0 and layout.sizes[station] < layout.tasks.shape[1] - 1
    return bool(has_room and _is_allowed(work.test.real, task, station))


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
def _staff(work: Annealing, station: int, kind: int, operators: int) -> None:
    layout = work.layout
    old_kind, old_operators = layout.kinds[station], layout.operators[station]
    work.employed[old_kind] -= old_operators
    work.employed[kind] += operators
    work.tally[SIZE_LEFT] += old_operators - operators
    work.tally[COST_LEFT] += old_operators * work.costs[old_kind] - operators * work.costs[kind]
    layout.kinds[station], layout.operators[station] = kind, operators
