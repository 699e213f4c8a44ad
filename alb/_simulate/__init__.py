"""How often a line overruns its cycle time when its task times vary, and what that costs."""

import logging
from collections.abc import Sequence
from fractions import Fraction

from alb._check import rules
from alb._check.claims import agrees
from alb._check.measure import Meter
from alb._check.questions import questions
from alb._check.unclaimed import problem_for, todays_stations
from alb._errors import InputError
from alb._model.line import Line
from alb._model.numbers import Number
from alb._model.result import Result, Station
from alb._simulate.outcome import Simulation
from alb._simulate.run import CYCLES, Sampling, run_stations, sampling_of

_log = logging.getLogger("alb")


def simulate(
    line: Line,
    result: Result | None = None,
    *,
    cycle_time: Number | None = None,
    cycles: int = CYCLES,
    slow: Number | None = None,
    deviation: Number | None = None,
    seed: int = 0,
) -> Simulation:
    """Run a result's stations, or without one today's, while the task times vary.

    A time with an ``sd`` is normal and cut at 0. Any other is uniform in its interval or, with
    ``slow``, the worst time with that probability and else the nominal one. ``cycle_time`` and
    ``deviation`` default to the result's.
    """
    sampling = sampling_of(
        line, cycle_time=cycle_time, cycles=cycles, slow=slow, deviation=deviation, seed=seed
    )
    if result is None:
        stations = todays_stations(line)
        return simulate_stations(Meter(line, problem_for(line, stations)), stations, sampling)
    return simulate_result(line, result, sampling)


def simulate_result(line: Line, result: Result, sampling: Sampling) -> Simulation:
    if not result.stations:
        raise InputError(f"the result has no line to simulate: its status is {result.status}")
    if result.problem is None and sampling.cycle_time:
        problem = problem_for(line, result.stations)
    else:
        problem = questions(line, result, {}).answered
    meter = Meter(line, problem)
    if fault := next(rules.each_task_once(meter, result.stations), None):
        raise InputError(f"the result is not for this line: {fault}")
    if problem.objective == "cycle-time" and result.objective and not sampling.cycle_time:
        sampling = sampling.model_copy(update={"cycle_time": _stated_cycle_time(meter, result)})
    return simulate_stations(meter, result.stations, sampling)


def _stated_cycle_time(meter: Meter, result: Result) -> Fraction:
    """A float that is a hair below the largest load must not make that station late."""
    stated = Fraction(result.objective_exact or str(result.objective))
    if meter.can_measure(result.stations):
        largest = meter.cycle_time(result.stations)
        return largest if agrees(float(stated), largest) else stated
    return stated


def simulate_stations(meter: Meter, stations: Sequence[Station], sampling: Sampling) -> Simulation:
    """Also warn of what would make the figures mislead. An overload shows in them by itself."""
    simulation = run_stations(meter, stations, sampling)
    held_to = [rule for rule in rules.RULES if rule not in (rules.cycle_time, rules.staffed)]
    if broken := list(rules.broken_rules(meter, stations, held_to)):
        more = f" (and {len(broken) - 1} more: see alb check)" * (len(broken) > 1)
        _log.warning("these stations break a rule: %s%s", broken[0], more)
    warn_of_fixed_times(meter.line, simulation)
    return simulation


def warn_of_fixed_times(line: Line, simulation: Simulation) -> None:
    if not simulation.varying_tasks:
        _log.warning(
            "no task time is uncertain, so %s: give tasks a worst time (time: [20, 26], or a "
            "column 'Worst time') or a standard deviation (sd: 2, or a column 'Std dev'), "
            "or try --deviation 0.2",
            "only the products vary" if len(line.products) > 1 else "every cycle is the same",
        )
    elif simulation.slow is not None and any(task.sd for task in line.tasks):
        _log.warning("--slow does not act on tasks with an sd: their times are normal")
