"""The figures and the faults of a line that claims nothing, such as today's."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from alb._check import rules
from alb._check.measure import Meter
from alb._model.line import CurrentStation
from alb._model.result import Station


class Survey(NamedTuple):
    """A figure is None where it takes a time or a worker that is not known."""

    stations: Sequence[Station]
    #: Every rule that the line breaks, in sentences.
    broken: list[str]
    loads: list[Fraction | None]
    cycle_time: Fraction | None
    size: int
    cost: Fraction | None
    moves: int
    levelling: Fraction | None


def survey(
    meter: Meter, stations: Sequence[Station], held_to: Iterable[rules.Rule] = rules.RULES
) -> Survey:
    """Measure any stations. The loads that they state are not read."""
    timed = meter.can_measure(stations)
    staffed = all(station.worker in meter.workers for station in stations if station.tasks)
    return Survey(
        stations=stations,
        broken=list(rules.broken_rules(meter, stations, held_to)),
        loads=[meter.load(s) if meter.can_measure([s]) else None for s in stations],
        cycle_time=meter.cycle_time(stations) if timed else None,
        size=meter.size(stations),
        cost=meter.cost(stations) if staffed else None,
        moves=len(meter.moved(stations)),
        levelling=meter.levelling(stations) if timed else None,
    )


def survey_current(meter: Meter) -> Survey:
    """Measure today's line. It need not name its workers, and then no rule asks who they are."""
    stations = [_station(meter, station) for station in meter.line.current]
    unnamed = any(rules.staffed(meter, stations))
    spared = (rules.staffed, rules.required_workers) if unnamed else ()
    return survey(meter, stations, [rule for rule in rules.RULES if rule not in spared])


def _station(meter: Meter, today: CurrentStation) -> Station:
    """A worker who is not named is known if only one can do the tasks."""
    worker = today.worker
    if worker is None:
        able = [w for w in meter.workers if all(meter.can(w, task) for task in today.tasks)]
        worker = able[0] if len(able) == 1 else None
    return Station(worker=worker if today.tasks else None, tasks=today.tasks)
