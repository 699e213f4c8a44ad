"""Run stations for many cycles, a block at a time."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated

import numpy as np
from pydantic import Field, ValidationError

from alb._check import rules
from alb._check.measure import Meter
from alb._errors import InputError
from alb._model.durations import to_duration
from alb._model.limits import MAX_CYCLES
from alb._model.line import Frozen, Line
from alb._model.numbers import Rational, to_json
from alb._model.options import Given, flag
from alb._model.result import Station
from alb._simulate.outcome import Simulation, StationOutcome, mean_interval, share_interval
from alb._simulate.stations import random_stations

CYCLES = 100_000

#: A block's arrays stay in the processor's cache.
_BLOCK = 16_384


class Sampling(Frozen):
    """How times are drawn. Without a ``cycle_time`` or a ``deviation``, the problem's holds."""

    cycle_time: Annotated[Rational, Field(gt=0)] | None = None
    cycles: Annotated[int, Field(ge=1, le=MAX_CYCLES)] = CYCLES
    slow: Annotated[Rational, Field(le=1)] | None = None
    deviation: Rational | None = None
    seed: Annotated[int, Field(ge=0)] = 0


def sampling_of(line: Line, cycle_flag: str = "--cycle-time", **arguments: Given) -> Sampling:
    """Read a caller's arguments, of which None means not given, or raise ``InputError``."""
    given = {name: value for name, value in arguments.items() if value is not None}
    try:
        if "cycle_time" in given:
            given["cycle_time"] = to_duration(given["cycle_time"], line.origin)
        return Sampling.model_validate(given)
    except ValidationError as error:
        first = error.errors()[0]
        name = str(first["loc"][0])
        cause = first["msg"].removeprefix("Value error, ").replace("Input should", "it must")
        raise InputError(f"{cycle_flag if name == 'cycle_time' else flag(name)}: {cause}") from None
    except ValueError as error:
        raise InputError(f"{cycle_flag}: {error}") from None


def run_stations(meter: Meter, stations: Sequence[Station], sampling: Sampling) -> Simulation:
    """The stations may break any rule, as long as each of their tasks has a time."""
    if not meter.can_measure(stations):
        needed = (rules.staffed, rules.able_workers, rules.timed_tasks, rules.each_task_once)
        fault = next(rules.broken_rules(meter, stations, needed))
        raise InputError(f"these stations cannot be simulated: {fault}")
    cycle_time = sampling.cycle_time or meter.problem.cycle_time or meter.cycle_time(stations)
    deviation = meter.problem.deviation if sampling.deviation is None else sampling.deviation
    meter = Meter(meter.line, meter.problem.model_copy(update={"deviation": deviation}))
    slow, cycles = None if sampling.slow is None else float(sampling.slow), sampling.cycles
    drawn = random_stations(meter, stations, cycle_time, slow, sampling.seed)

    overruns, squares = 0, 0.0
    late, waited_for = [0] * len(drawn), np.zeros(len(drawn))
    for start in range(0, cycles, _BLOCK):
        size = min(_BLOCK, cycles - start)
        wait, slowest = np.zeros(size), np.zeros(size, np.intp)
        for place, station in enumerate(drawn):
            lateness = station.lateness(size)
            late[place] += int(np.count_nonzero(lateness))
            slowest[lateness > wait] = place
            np.maximum(wait, lateness, out=wait)
        overruns += int(np.count_nonzero(wait))
        squares += float(np.square(wait).sum())
        waited_for += np.bincount(slowest, wait, len(drawn))

    planned, waited = float(cycle_time), float(waited_for.sum())
    mean_cycle = planned + waited / cycles
    least, most = mean_interval(waited, squares, cycles)
    return Simulation(
        cycle_time=to_json(cycle_time),
        cycles=cycles,
        slow=slow,
        deviation=None if deviation is None else float(deviation),
        seed=sampling.seed,
        varying_tasks=sum(len(station.tasks) for station in drawn),
        overrun=overruns / cycles,
        overrun_interval=share_interval(overruns, cycles),
        mean_cycle=mean_cycle,
        mean_cycle_interval=(planned + least, planned + most),
        lost_output=_lost(waited / cycles, cycle_time),
        lost_output_interval=(_lost(least, cycle_time), _lost(most, cycle_time)),
        stations=tuple(
            StationOutcome(
                overrun=count / cycles,
                overrun_interval=share_interval(count, cycles),
                lost_output=own / cycles / mean_cycle if own else 0,
            )
            for count, own in zip(late, waited_for.tolist(), strict=True)
        ),
    )


def _lost(wait: float, cycle_time: Fraction) -> float:
    return wait / (cycle_time + wait) if wait else 0
