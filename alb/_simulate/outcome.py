"""What a simulation found, as it is printed and returned."""

import math

from alb._model.line import Frozen
from alb._model.result import Figure

SIMULATION_FORMAT = 1

#: The ends of a 95% interval for the figure of an endless run.
Interval = tuple[float, float]

_Z = 1.959964
_ROUNDING = 1e-12


class StationOutcome(Frozen):
    #: The share of cycles in which this station is late.
    overrun: float
    overrun_interval: Interval
    #: Its part of the line's lost output: the cycles in which it is the slowest.
    lost_output: float


class Simulation(Frozen):
    """The figures of a line that waits for its slowest station. Shares are from 0 to 1."""

    format: int = SIMULATION_FORMAT
    cycle_time: Figure
    cycles: int
    slow: float | None
    deviation: float | None
    seed: int
    #: How many tasks have a time that varies.
    varying_tasks: int
    #: The share of cycles in which some station is late.
    overrun: float
    overrun_interval: Interval
    #: The mean length of a cycle, waiting included.
    mean_cycle: float
    mean_cycle_interval: Interval
    #: The share of the planned pieces that waiting costs.
    lost_output: float
    lost_output_interval: Interval
    stations: tuple[StationOutcome, ...]


def share_interval(count: int, cycles: int) -> Interval:
    """Wilson's interval, which does not shrink to a point when nothing was seen."""
    middle = count + _Z**2 / 2
    reach = _Z * math.sqrt(count * (cycles - count) / cycles + _Z**2 / 4)
    low, high = ((middle + sign * reach) / (cycles + _Z**2) for sign in (-1, 1))
    return low if count else 0.0, high if count < cycles else 1.0


def mean_interval(total: float, squares: float, cycles: int) -> Interval:
    """For the mean of figures that are never negative, from their sum and that of their squares."""
    mean = total / cycles
    variance = squares / cycles - mean**2
    reach = _Z * math.sqrt(variance / max(cycles - 1, 1)) if variance > _ROUNDING * mean**2 else 0
    return max(mean - reach, 0), mean + reach
