"""What is asked of a line: an objective, its givens, a protection and further rules."""

import logging
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, Self

from pydantic import ValidationError, model_validator

from alb._errors import InputError
from alb._model.durations import may_be_hours, to_duration
from alb._model.limits import MAX_RELIABILITY, MAX_STATIONS
from alb._model.line import Frozen, Line
from alb._model.numbers import to_fraction
from alb._model.options import OBJECTIVES, Given, Objective, Options, flag, given
from alb._model.origin import Origin

__all__ = [
    "GIVENS",
    "OBJECTIVES",
    "ONLY_ON_LOADS",
    "ON_LOADS",
    "PROTECTIONS",
    "RADII",
    "Objective",
    "Problem",
    "Protection",
    "pose",
    "spelled_out",
]

Protection = Literal["none", "quota", "budget", "reliability"]

PROTECTIONS: tuple[Protection, ...] = ("quota", "budget", "reliability")
RADII: tuple[Objective, ...] = ("radius-l1", "radius-linf")

#: What each objective reads.
GIVENS: dict[object, tuple[str, ...]] = {
    "stations": ("cycle_time",),
    "cycle-time": ("stations",),
    "cost": ("cycle_time",),
    "radius-l1": ("cycle_time", "stations"),
    "radius-linf": ("cycle_time", "stations"),
    "regret": ("stations",),
}

#: The objectives that go with products and with the options that follow.
ON_LOADS = ("stations", "cycle-time", "cost")
ONLY_ON_LOADS = (*PROTECTIONS, "peak", "parallel", "max_moves", "level")

_log = logging.getLogger("alb")


class Problem(Frozen, Options):
    """A complete question about a line. Givens that the objective does not read are None."""

    if TYPE_CHECKING:  # the type checker does not take the options for fields

        def __init__(self, **options: Given) -> None: ...

    @property
    def protection(self) -> Protection:
        return next((name for name in PROTECTIONS if getattr(self, name) is not None), "none")

    def as_flags(self) -> list[str]:
        """The words of a command line that poses this problem."""
        words = []
        for name, value in self.model_dump(mode="json", exclude_defaults=True).items():
            words += [flag(name)] if value is True else [flag(name), str(value)]
        return words

    @model_validator(mode="after")
    def _in_range(self) -> Self:
        if self.cycle_time == 0:
            raise ValueError("--cycle-time must be above 0")
        if self.quota is not None and self.quota > 1:
            raise ValueError("--quota is a share of a station's tasks: it must be from 0 to 1")
        if self.reliability is not None and not 0.5 <= self.reliability <= MAX_RELIABILITY:
            raise ValueError("--reliability is a probability: it must be from 0.5 and below 1")
        if self.peak < 1:
            raise ValueError("--peak is a multiple of the cycle time: it must be from 1, or inf")
        return self

    @model_validator(mode="after")
    def _complete(self) -> Self:
        chosen = [name for name in ONLY_ON_LOADS if getattr(self, name) != getattr(Options, name)]
        if len(protections := [name for name in chosen if name in PROTECTIONS]) > 1:
            raise ValueError(f"give --{protections[0]} or --{protections[1]}, not both")
        if chosen and self.objective not in ON_LOADS:
            raise ValueError(_not_with(f"{flag(chosen[0])} goes", self.objective))
        for name in GIVENS[self.objective]:
            if getattr(self, name) is None:
                raise ValueError(f"the objective {self.objective} needs {flag(name)}")
        return self

    def refuse_unfit(self, line: Line) -> None:
        """Raise ``InputError`` if this cannot be asked of ``line``."""
        if line.products and self.objective not in ON_LOADS:
            raise InputError(_not_with("products go", self.objective))
        if self.max_moves is not None and not line.current:
            raise InputError("--max-moves needs today's line, but this line has no 'current'")


def pose(line: Line, **options: Given) -> Problem:
    """Complete the caller's options from the line, or raise ``InputError``."""
    chosen = spelled_out(options, line.origin)
    cycle_time, stations = chosen.pop("cycle_time", None), chosen.pop("stations", None)
    workforce = None if chosen.get("reuse_workers") else _workforce_size(line)
    if "objective" not in chosen:
        chosen["objective"] = _implied_objective(line, cycle_time, stations, workforce)
    if (objective := chosen["objective"]) not in OBJECTIVES:
        raise InputError(f"unknown objective {objective!r}: choose from {', '.join(OBJECTIVES)}")

    if "cycle_time" in GIVENS[objective]:
        chosen["cycle_time"] = line.cycle_time if cycle_time is None else cycle_time
    elif cycle_time is not None:
        _warn_ignored("cycle_time" if options.get("demand") is None else "demand", objective)
    if "stations" in GIVENS[objective]:
        chosen["stations"] = (line.stations or workforce) if stations is None else stations
    elif stations is not None:
        _warn_ignored("stations", objective)

    try:
        problem = Problem(**chosen)
    except ValidationError as error:
        first = error.errors()[0]
        place = "".join(f"{flag(str(name))}: " for name in first["loc"][:1])
        raise InputError(place + first["msg"].removeprefix("Value error, ")) from None
    problem.refuse_unfit(line)
    return problem


def spelled_out(options: Mapping[str, Given], origin: Origin | None = None) -> dict[str, Given]:
    """The options that are given, with the cycle time as a number, also in place of a demand."""
    chosen = given(options)
    if may_be_hours(shift := chosen.get("available")):
        _log.warning("--available %s is minutes and seconds: for hours write %s:00", shift, shift)
    for name in chosen.keys() & {"cycle_time", "available"}:
        try:
            chosen[name] = to_duration(chosen[name], origin or Origin())
        except ValueError as error:
            raise InputError(f"{flag(name)}: {error}") from None
    parts = [name for name in ("demand", "available") if name in chosen]
    if not parts:
        return chosen
    if len(parts) == 1:
        raise InputError("give --demand and --available together: their ratio is the cycle time")
    if "cycle_time" in chosen:
        raise InputError("give --cycle-time, or --demand with --available, not both")
    demand, available = (_above_zero(name, chosen.pop(name)) for name in parts)
    return chosen | {"cycle_time": available / demand}


def _above_zero(name: str, value: Given) -> Fraction:
    try:
        number = to_fraction(value)
    except ValueError as error:
        raise InputError(f"{flag(name)}: {error}") from None
    if not number:
        raise InputError(f"{flag(name)} must be above 0")
    return number


def _not_with(subject: str, objective: str) -> str:
    return f"{subject} with the objectives stations, cycle-time and cost, not with {objective}"


def _warn_ignored(name: str, objective: object) -> None:
    _log.warning("%s is ignored: the objective %s does not read it", flag(name), objective)


def _workforce_size(line: Line) -> int | None:
    counts = [worker.count for worker in line.workers if worker.count != "unlimited"]
    finite = line.workers and len(counts) == len(line.workers)
    return min(sum(counts), MAX_STATIONS) if finite else None


def _implied_objective(
    line: Line, cycle_time: Given, stations: Given, workforce: int | None
) -> Objective:
    """Let the flags decide, then the file's givens, then the size of the workforce."""
    for givens in ((cycle_time, stations), (line.cycle_time, line.stations), (None, workforce)):
        match givens:
            case None, None:
                continue
            case _, None:
                return "stations"
            case None, _:
                return "cycle-time"
        raise InputError(
            "both a cycle time and a number of stations are given: "
            f"choose with --objective ({', '.join(OBJECTIVES)})"
        )
    raise InputError(
        "no objective: give --cycle-time to find the fewest stations, "
        "or --stations to find the shortest cycle time"
    )
