"""Which problem a result answers, and which other one the caller wants its line measured under."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from alb._check.claims import states_load
from alb._check.measure import Meter
from alb._errors import InputError
from alb._model.line import Line
from alb._model.numbers import to_fraction, to_text
from alb._model.options import OPTIONS, Exact
from alb._model.problem import GIVENS, ON_LOADS, ONLY_ON_LOADS, PROTECTIONS, Problem, pose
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
        try:
            answered.refuse_unfit(line)
        except InputError as error:
            raise InputError(f"the result's problem does not fit the line: {error}") from None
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
        fewest = Meter(line, Problem(objective="stations", cycle_time=line.cycle_time))
        if result.objective == fewest.size(result.stations):
            flags = {**flags, "objective": "stations"}
        elif result.objective == _largest_load(line, result):
            flags = {**flags, "objective": "cycle-time"}
    try:
        problem = pose(line, **flags)
    except InputError as error:
        raise InputError(f"the result does not record its problem, and {error}") from None
    unprotected = problem.model_copy(update=dict.fromkeys(_PROTECTIONS))
    if _loads_fit(line, result, unprotected) and not _loads_fit(line, result, problem):
        return unprotected
    return problem


def _largest_load(line: Line, result: Result) -> float:
    """As the result states it. Loads that it leaves out are taken to be nominal."""
    meter = Meter(line, Problem(objective="cycle-time", stations=1))
    loads = (
        float(meter.load(s)) if s.load is None else s.load
        for s in result.stations
        if s.load is not None or meter.can_measure([s])
    )
    return max(loads, default=-1)


def _loads_fit(line: Line, result: Result, problem: Problem) -> bool:
    meter = Meter(line, problem)
    return meter.can_measure(result.stations) and all(
        s.load is None or states_load(meter, s.load, meter.load(s)) for s in result.stations
    )


def _other(line: Line, result: Result, answered: Problem, flags: Flags) -> Problem | None:
    """Without ``--objective``, other times ask whether the line still keeps its cycle time."""
    changed = {key: value for key, value in flags.items() if not _same(key, value, answered)}
    if result.problem is None:
        changed = {key: value for key, value in changed.items() if key in _PROTECTIONS}
    meter = Meter(line, answered)
    if not changed or not result.stations or not meter.can_measure(result.stations):
        return None
    retimed = changed.keys() & {*_PROTECTIONS, "deviation", "peak", "cycle_time"}
    objective = flags.get("objective") or ("stations" if retimed else answered.objective)

    givens: dict[str, Any] = {
        **dict(answered),
        "cycle_time": answered.cycle_time or _runs_at(meter, result) or None,
        "stations": answered.stations or max(len(result.stations), meter.size(result.stations)),
    }
    if objective not in ON_LOADS:
        givens |= dict.fromkeys(ONLY_ON_LOADS)
    elif changed.keys() & _PROTECTIONS:
        givens |= dict.fromkeys(_PROTECTIONS)
    givens |= {**changed, "objective": objective}
    for unread in {"cycle_time", "stations"} - set(GIVENS.get(objective, ())):
        del givens[unread]
    other = pose(line, **givens)
    if "stations" in flags and "objective" not in flags:
        return other.model_copy(update={"stations": flags["stations"]})
    return other


def _runs_at(meter: Meter, result: Result) -> Fraction:
    """The line's cycle time. Under a reliability, as the result rounded it up."""
    true = meter.cycle_time(result.stations)
    return (
        true if meter.exact else max(true, *(Fraction(str(s.load or 0)) for s in result.stations))
    )


def _same(name: str, given: object, answered: Problem) -> bool:
    option = OPTIONS[name]
    try:
        value = option.read(given) if isinstance(option, Exact) else given
    except ValueError:
        return False
    recorded = getattr(answered, name)
    return value == recorded or str(value) == str(recorded)
