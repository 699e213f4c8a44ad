"""The moves that today's line forces."""

from collections.abc import Iterator

from alb._solve.conflicts.crowding import Crowding
from alb._solve.conflicts.places import Places


def forced_moves(crowding: Crowding, places: Places) -> list[str]:
    """Faults of today's line that share no task, so that each takes a move of its own."""
    instance = crowding.instance
    today = {task: now + 1 for task, now in enumerate(instance.current.tolist()) if now >= 0}
    faults = []
    for tasks, fault in _faults(crowding, places, today):
        faults.append(fault)
        for task in tasks:
            del today[task]
    return faults


def _faults(
    crowding: Crowding, places: Places, today: dict[int, int]
) -> Iterator[tuple[list[int], str]]:
    """Small sets first. The caller takes each set out of ``today``."""
    named = crowding.named
    for task, station in list(today.items()):
        if not places.may_be_at(task, station):
            yield [task], f"{named([task])} cannot stay at station {station}"
    for first, second in crowding.instance.arcs.tolist():
        if first in today and second in today and today[first] > today[second]:
            yield [first, second], f"{named([second])} must not be before {named([first])}"
    for pair in crowding.instance.apart.tolist():
        if pair[0] in today and today[pair[0]] == today.get(pair[1]):
            yield pair, f"{named(pair)} must be apart"
    for group in places.groups:
        by_station = {today[task]: task for task in group if task in today}
        if len(by_station) > 1:
            pair = list(by_station.values())[:2]
            yield pair, f"{named(pair)} must share a station"
    stations: dict[int, list[int]] = {}
    for task, station in today.items():
        stations.setdefault(station, []).append(task)
    for station, tasks in sorted(stations.items()):
        if fault := crowding.at_one_station(tasks):
            yield tasks, f"{named(tasks)} cannot all stay at station {station} ({fault})"
