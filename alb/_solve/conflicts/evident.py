"""Contradictions that need no search."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator

from alb._model.line import Line
from alb._preprocess.instance import Instance
from alb._solve.conflicts import words
from alb._solve.conflicts.crowding import Crowding, Tally
from alb._solve.conflicts.moves import forced_moves
from alb._solve.conflicts.places import Contradiction, Places


def evident_conflict(line: Line, instance: Instance) -> str | None:
    """A sentence that proves that no line exists. Somebody must be able to do each task."""
    if not (instance.rules or line.apart):
        return None
    crowding = Crowding(line, instance)
    try:
        return next(_conflicts(crowding), None)
    except Contradiction as contradiction:
        return str(contradiction)


def _conflicts(crowding: Crowding) -> Iterator[str]:
    yield from _over_a_limit_alone(crowding.line)
    places = Places(crowding)
    yield from _crowded_stations(crowding, places)
    yield from _crowded_ends(crowding, places)
    most = crowding.instance.problem.max_moves
    if most is not None and len(faults := forced_moves(crowding, places)) > most:
        needed = f"at least {words.counted(len(faults), 'task')} must move"
        yield f"{needed}, but --max-moves is {most}: {words.clauses(faults)}"


def _over_a_limit_alone(line: Line) -> Iterator[str]:
    for task in line.tasks:
        for resource, use in task.uses.items():
            if (1 if isinstance(use, str) else use) > line.limits.get(resource, math.inf):
                what = f"the kind {use!r}" if isinstance(use, str) else words.number(use)
                limit = words.number(line.limits[resource])
                yield f"task {task.id!r} uses {what} of {resource!r}, but the limit is {limit}"


def _crowded_stations(crowding: Crowding, places: Places) -> Iterator[str]:
    def only(group: int) -> float:
        return places.latest[group] if places.earliest[group] == places.latest[group] else math.inf

    for station, tasks in _tasks_by(only, places):
        if fault := crowding.at_one_station(tasks):
            yield f"{_must_be(crowding, tasks, station, station)}, but {fault}"


def _crowded_ends(crowding: Crowding, places: Places) -> Iterator[str]:
    """The work that is due by a station, and the work that cannot start before one."""
    due = _tasks_by(places.latest.__getitem__, places)
    ends = [[(1, last, tasks) for last, tasks in due]]
    if size := crowding.instance.problem.stations:
        held_back = _tasks_by(places.earliest.__getitem__, places)
        ends.append([(first, size, tasks) for first, tasks in reversed(held_back)])
    for ranges in ends:
        tally, within = Tally(crowding), []
        for first, last, tasks in ranges:
            tally.add(tasks)
            within += tasks
            if fault := tally.over_a_limit(last - first + 1) or tally.over_time(last - first + 1):
                yield f"{_must_be(crowding, within, first, last)}, but {fault}"


def _tasks_by(station_of: Callable[[int], float], places: Places) -> list[tuple[int, list[int]]]:
    found: dict[int, list[int]] = defaultdict(list)
    for group, tasks in enumerate(places.groups):
        if station_of(group) < math.inf:
            found[int(station_of(group))] += tasks
    return sorted(found.items())


def _must_be(crowding: Crowding, tasks: list[int], first: int, last: int) -> str:
    """Name first the tasks whose own stations are in the range, and then those that they bring."""
    where = f"at station {first}" if first == last else f"at stations {first} to {last}"
    if len(tasks) == len(crowding.tasks) > words.MOST_LISTED:
        return f"all tasks must be {where}"
    own = {task: crowding.tasks[task].stations for task in tasks}
    fixed = [
        task for task in tasks if own[task] and first <= min(own[task]) <= max(own[task]) <= last
    ]
    others = sorted(set(tasks) - set(fixed))
    if not (fixed and others):
        return f"{crowding.named(tasks)} must be {where}"
    earlier = crowding.instance.precedes[others][:, fixed].any(axis=1).all()
    link = "after" if earlier else "and so must"
    return f"{crowding.named(fixed)} must be {where}, {link} {crowding.named(others)}"
