"""The worst case of a regret: a scenario, and a rival line that is then better."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from alb._check.claims import agrees
from alb._check.measure import Meter
from alb._check.rules import broken_rules
from alb._model.numbers import to_text
from alb._model.result import Station, WorstCase


def witness_faults(meter: Meter, stations: Sequence[Station], case: WorstCase) -> Iterator[str]:
    """Name what is wrong with the scenario, the rival line or their figures."""
    if case.worker not in meter.workers:
        yield f"worst case: unknown worker {case.worker!r}"
    for task in case.slow:
        if not meter.can(case.worker, task):
            yield f"worst case: worker {case.worker!r} has no time for the slow task {task!r}"
    yield from (f"rival line: {fault}" for fault in broken_rules(meter, case.rival))
    if not meter.can_measure(case.rival):
        return
    if any(station.load is None for station in case.rival):
        yield "worst case: each station of the rival line must state its load"
    rival_loads = _loads(meter, case.rival, case)
    figures = [
        ("the line's cycle time", case.cycle_time, max(_loads(meter, stations, case))),
        ("the rival's cycle time", case.rival_cycle_time, max(rival_loads, default=Fraction(0))),
        *(
            (f"the load of the rival's station {number}", station.load, load)
            for number, (station, load) in enumerate(zip(case.rival, rival_loads, strict=True), 1)
        ),
    ]
    for name, stated, true in figures:
        if stated is not None and not agrees(stated, true):
            yield f"worst case: {name} is stated as {stated}, but is {to_text(true)}"


def regret_shown(meter: Meter, stations: Sequence[Station], case: WorstCase) -> Fraction:
    """The regret that a faultless worst case proves the line to have at least."""
    gap = max(_loads(meter, stations, case)) - max(_loads(meter, case.rival, case))
    return max(gap, Fraction(0))


def _loads(meter: Meter, stations: Sequence[Station], case: WorstCase) -> list[Fraction]:
    slow = set(case.slow)
    return [meter.scenario_load(station, case.worker, slow) for station in stations]
