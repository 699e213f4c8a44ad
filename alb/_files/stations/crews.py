"""From rows to stations. A row that was given another station may still name its old crew."""

import logging
from collections import Counter, defaultdict
from collections.abc import Sequence

from alb._errors import InputError
from alb._files.stations.lists import Crew, Entry
from alb._model.result import Station

_log = logging.getLogger("alb")


def entries_of(stations: Sequence[Station]) -> set[Entry]:
    return {
        Entry(task, number, Crew(station.worker, station.operators))
        for number, station in enumerate(stations, 1)
        for task in station.tasks
    }


def gathered(entries: Sequence[Entry], original: set[Entry]) -> list[Station]:
    """``original`` is what the rows said before any edit, as far as that is known."""
    before = {entry.task: entry for entry in original}
    tasks: dict[int, list[str]] = defaultdict(list)
    named: dict[int, Counter[Crew]] = defaultdict(Counter)
    carried: dict[int, Counter[Crew]] = defaultdict(Counter)
    for task, station, crew in entries:
        tasks[station].append(task)
        old = before.get(task)
        is_carried = old is not None and old.station != station and old.crew == crew
        (carried if is_carried else named)[station][crew] += 1
    crews = {number: _filled_in(named.get(number) or carried[number]) for number in tasks}
    settled = {next(iter(own)) for own in crews.values() if len(own) == 1}
    return [
        Station(**_chosen(number, crews[number], settled)._asdict(), tasks=tuple(tasks[number]))
        if number in tasks
        else Station(tasks=())
        for number in range(1, max(tasks, default=0) + 1)
    ]


def _filled_in(crews: Counter[Crew]) -> Counter[Crew]:
    """A blank cell says nothing against the other rows of its station."""
    return Counter({crew: rows for crew, rows in crews.items() if crew.worker}) or crews


def _chosen(station: int, crews: Counter[Crew], settled: set[Crew]) -> Crew:
    """Of several crews, one that has no other station to itself, or else the one in most rows."""
    if len(crews) == 1:
        return next(iter(crews))
    free = Counter({crew: rows for crew, rows in crews.items() if crew not in settled}) or crews
    (first, most), *others = free.most_common()
    listed = " and ".join(map(_spelled, crews))
    if others and others[0][1] == most:
        raise InputError(f"the rows of station {station} name {listed}: make them agree")
    _log.warning("the rows of station %d name %s: %s is taken", station, listed, _spelled(first))
    return first


def _spelled(crew: Crew) -> str:
    if crew.worker is None:
        return f"{crew.operators} operator{'s' * (crew.operators != 1)}"
    return f"{crew.operators} × " * (crew.operators != 1) + repr(crew.worker)
