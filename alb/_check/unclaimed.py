"""What to hold stations to that answer no problem: today's, or those that a planner edited."""

from collections.abc import Mapping, Sequence

from alb._check.measure import Meter
from alb._check.survey import survey_current
from alb._errors import InputError
from alb._model.limits import MAX_OPERATORS, MAX_STATIONS
from alb._model.line import Line
from alb._model.options import Given
from alb._model.problem import PROTECTIONS, Problem, pose, spelled_out
from alb._model.result import Station

_GIVENS = ("cycle_time", "stations")


def todays_stations(line: Line) -> Sequence[Station]:
    if not any(station.tasks for station in line.current):
        raise InputError(
            "give a result, or a line with today's stations "
            "(the key 'current', or a column 'Station now')"
        )
    return survey_current(Meter(line, Problem(objective="cycle-time", stations=1))).stations


def problem_for(
    line: Line,
    stations: Sequence[Station],
    flags: Mapping[str, Given] | None = None,
    recorded: Problem | None = None,
) -> Problem:
    """Flags outrank the problem that the stations came from, and that outranks the line's givens.

    No objective is needed: the stations must keep whichever of a cycle time and a size are known.
    """
    chosen = spelled_out(flags or {}, line.origin)
    operators = min(max([1, *(station.operators for station in stations)]), MAX_OPERATORS)
    options: dict[str, Given] = dict(recorded) if recorded else {"parallel": operators}
    if chosen.keys() & set(PROTECTIONS):
        options |= dict.fromkeys(PROTECTIONS)
    options |= chosen | {"level": False}
    if "objective" in chosen:
        posed = pose(line, **options)
        options |= {name: getattr(posed, name) for name in _GIVENS}
    elif all(options.get(name) is None for name in _GIVENS):
        options |= {name: getattr(line, name) for name in _GIVENS}
    size = options.pop("stations", None)
    cycle_time = options.pop("cycle_time", None)
    options["objective"] = "cycle-time"
    problem = pose(line, **options, stations=MAX_STATIONS if size is None else size)
    if cycle_time is None:
        return problem
    timed = pose(line, **options | {"objective": "stations"}, cycle_time=cycle_time)
    return timed if size is None else timed.model_copy(update={"stations": problem.stations})
