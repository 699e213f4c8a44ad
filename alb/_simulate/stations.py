"""Stations whose task times are drawn at random.

Each task has a stream of random numbers of its own. So under one seed, two balances of a line meet
the same delays, and their difference is far more precise than either figure.
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from alb._check.measure import Meter
from alb._model.result import Station

Floats = NDArray[np.float64]
#: For each cycle the number of its product, or one number if there is only one product.
Products = NDArray[np.intp] | int

#: Delays that fill a station's idle time exactly must not overrun it by a rounding error.
_ROUNDING = 1e-12
_TASK_STREAMS, _PRODUCT_STREAMS = 0, 1


class RandomTask:
    """A task as one worker does it. Its arrays have an entry for each product."""

    def __init__(
        self, meter: Meter, worker: str | None, task: str, slow: float | None, seed: list[int]
    ) -> None:
        sd = meter.tasks[task].sd
        self._is_normal, self._slow = bool(sd), slow
        self._nominal = np.array([meter.nominal(worker, task, p) for p in meter.mix], float)
        self._spread = np.array(
            [
                sd * len(meter.needed([task], p)) if sd else meter.deviation(worker, task, p)
                for p in meter.mix
            ],
            float,
        )
        self._random = np.random.default_rng(seed)

    @property
    def varies(self) -> bool:
        return bool(self._spread.any())

    def delays(self, cycles: int, products: Products) -> Floats:
        """How much longer than nominal it takes in the next cycles."""
        spread: Floats = self._spread[products]
        if self._is_normal:
            delays = spread * self._random.standard_normal(cycles)
            return delays.clip(min=-self._nominal[products])
        shares = self._random.random(cycles)
        return spread * (shares if self._slow is None else shares < self._slow)


class RandomStation:
    def __init__(
        self,
        meter: Meter,
        station: Station,
        cycle_time: Fraction,
        tasks: Sequence[RandomTask],
        seed: list[int],
    ) -> None:
        self.tasks = [task for task in tasks if task.varies]
        self._operators = max(station.operators, 1)
        work = (sum(meter.nominal(station.worker, t, p) for t in station.tasks) for p in meter.mix)
        self._idle = np.array([self._operators * cycle_time - own for own in work], float)
        self._shares = np.array(list(meter.mix.values()), float)
        self._random = np.random.default_rng(seed)

    def lateness(self, cycles: int) -> Floats:
        """By how much it ends after the cycle time in the next cycles, and 0 if it is in time."""
        products: Products = 0
        if len(self._shares) > 1:
            products = self._random.choice(len(self._shares), cycles, p=self._shares)
        delays = np.zeros(cycles)
        for task in self.tasks:
            delays += task.delays(cycles, products)
        late = delays - self._idle[products]
        return np.where(late > _ROUNDING * np.abs(delays), late / self._operators, 0.0)


def random_stations(
    meter: Meter, stations: Sequence[Station], cycle_time: Fraction, slow: float | None, seed: int
) -> list[RandomStation]:
    streams = {task: [seed, _TASK_STREAMS, place] for place, task in enumerate(meter.tasks)}
    return [
        RandomStation(
            meter,
            station,
            cycle_time,
            [RandomTask(meter, station.worker, t, slow, streams[t]) for t in station.tasks],
            [seed, _PRODUCT_STREAMS, place],
        )
        for place, station in enumerate(stations)
    ]
