"""Which problem a result answers, and which other one the caller wants its line measured under."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from alb._check.claims import agrees
from alb._check.measure import Meter
from alb._errors import InputError
from alb._model.line import Line
from alb._model.numbers import to_fraction, to_text
from alb._model.problem import PROTECTIONS, RADII, Problem, pose
from alb._model.result import Result

#: The problem flags that the caller gave, named as the arguments of ``pose``.
Flags = Mapping[str, Any]

_PROTECTIONS = set(PROTECTIONS)


class Questions(NamedTuple):
    answered: Problem
    other: Problem | None
    notes: list[str]


def questions(line: Line, result: Result, flags: Flags) -> Questions:
    """Take the answered problem from the result, or else from the line and the flags."""
    if result.problem is not None:
        answered, notes = result.problem, _overridden(line, result.problem)
    else:
        answered = _posed(line, result, flags)
        notes = [f"The result does not record its problem; it is read as {as_flags(answered)}."]
    return Questions(answered, _other(line, result, answered, flags), notes)


def as_flags(problem: Problem) -> str:
    """Spell a problem as it would be typed."""
    return " ".join(problem.as_flags())


def _overridden(line: Line, problem: Problem) -> list[str]:
    givens = {
        "cycle time": (line.cycle_time, problem.cycle_time),
        "number of stations": (line.stations, problem.stations),
    }
    return [
        f"The result is for the {name} {to_text(to_fraction(used))}, not the line's {own}."
        for name, (own, used) in givens.items()
        if own is not None and used is not None and to_fraction(own) != used
    ]


def _posed(line: Line, result: Result, flags: Flags) -> Problem:
    """Where the line and the flags leave a doubt, let the result's own figures settle it."""
    decided = flags.keys() & {"objective", "cycle_time", "stations"}
    if line.cycle_time and line.stations and not decided:
        if result.objective == sum(1 for station in result.stations if station.tasks):
            flags = {**flags, "objective": "stations"}
        elif result.objective == max((station.load for station in result.stations), default=-1):
            flags = {**flags, "objective": "cycle-time"}
    try:
        problem = pose(line, **flags)
    except InputError as error:
        raise InputError(f"the result does not record its problem, and {error}") from None
    unprotected = problem.model_copy(update=dict.fromkeys(_PROTECTIONS))
    if _loads_fit(line, result, unprotected) and not _loads_fit(line, result, problem):
        return unprotected
    return problem


def _loads_fit(line: Line, result: Result, problem: Problem) -> bool:
    meter = Meter(line, problem)
    return meter.can_measure(result.stations) and all(
        agrees(station.load, meter.load(station)) for station in result.stations
    )


def _other(line: Line, result: Result, answered: Problem, flags: Flags) -> Problem | None:
    """Without ``--objective``, other times ask whether the line still keeps its cycle time."""
    changed = {
        key: value for key, value in flags.items() if not _same(value, getattr(answered, key))
    }
    if result.problem is None:
        changed = {key: value for key, value in changed.items() if key in _PROTECTIONS}
    meter = Meter(line, answered)
    if not changed or not result.stations or not meter.can_measure(result.stations):
        return None
    retimed = changed.keys() & {*_PROTECTIONS, "deviation", "cycle_time"}
    objective = flags.get("objective") or ("stations" if retimed else answered.objective)

    givens: dict[str, Any] = {
        **dict(answered),
        "cycle_time": answered.cycle_time or meter.cycle_time(result.stations) or None,
        "stations": answered.stations or len(result.stations),
    }
    if changed.keys() & _PROTECTIONS or objective in (*RADII, "regret"):
        givens |= dict.fromkeys(_PROTECTIONS)
    givens |= {**changed, "objective": objective}
    if objective not in RADII:
        del givens["stations" if objective == "stations" else "cycle_time"]
    other = pose(line, **givens)
    if "stations" in flags and "objective" not in flags:
        return other.model_copy(update={"stations": flags["stations"]})
    return other


def _same(given: object, recorded: object) -> bool:
    try:
        return given == recorded or to_fraction(given) == recorded
    except ValueError:
        return False
