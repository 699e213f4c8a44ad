"""A line's times as whole numbers."""

import math
from collections.abc import Iterable
from fractions import Fraction

from alb._check.measure import Meter
from alb._check.normal import margin

#: By worker, by task that they can do.
Table = dict[str | None, dict[str, int]]

#: Variances are this much finer than the square of a step, so that rounding them costs two steps.
VARIANCE_STEPS = 1024
#: Under a reliability the longest task has so many steps, of which a load gains at most four.
_FINE_STEPS = 40_000


class Scale:
    """Times count in ``step``. A station's work, which weighs the products, counts in ``unit``."""

    def __init__(self, meter: Meter) -> None:
        self.meter = meter
        problem = meter.problem
        self.able = {w: [t for t in meter.tasks if meter.can(w, t)] for w in meter.workers}
        slow = problem.protection in ("quota", "budget")
        tables = [
            {
                product: {w: {t: read(w, t, product) for t in own} for w, own in self.able.items()}
                for product in meter.mix
            }
            for read in (meter.nominal, meter.deviation)[: 1 + slow]
        ]
        times = {
            t for by in tables for p in by.values() for own in p.values() for t in own.values()
        }
        if problem.objective.startswith("radius"):
            times.add(problem.cycle_time or Fraction(0))
        self.step = _common_step(times) / (problem.budget or Fraction(1)).denominator
        if problem.reliability is not None and (longest := self._longest_task()):
            self.step /= math.ceil(_FINE_STEPS * self.step / longest)

        scaled = [{p: self._steps(table) for p, table in by.items()} for by in tables]
        #: By product.
        self.nominal, self.deviation = scaled[0], scaled[1] if slow else {}

        peak = None if problem.peak == math.inf or len(meter.mix) == 1 else Fraction(problem.peak)
        share = _common_step([*meter.mix.values(), 1 / peak if peak else Fraction(1)])
        self.unit = self.step * share
        #: What a step of each product adds to the mix, and what it counts for on its own.
        self.weights = {product: int(part / share) for product, part in meter.mix.items()}
        self.peak_weight = int(1 / peak / share) if peak else 0
        #: By task: the least that it adds to the mix, whoever does it.
        self.least = {task: self._least(task) for task in meter.tasks}

    def variance(self, task: str) -> int:
        """The square of the task's margin, rounded up."""
        return math.ceil(VARIANCE_STEPS * (self._margin(task) / self.step) ** 2)

    def _margin(self, task: str) -> Fraction:
        reliability = self.meter.problem.reliability or Fraction(1, 2)
        return margin(reliability, Fraction(self.meter.tasks[task].sd) ** 2)

    def _longest_task(self) -> Fraction:
        """A load that every line reaches. Where that is 0, only margins matter."""
        meter, longest = self.meter, Fraction(0)
        for task in meter.tasks:
            times = (meter.nominal(w, task) for w in meter.workers if meter.can(w, task))
            part = sum(part for product, part in meter.mix.items() if meter.needed([task], product))
            longest = max(longest, min(times, default=Fraction(0)) + part * self._margin(task))
        return longest or max(map(self._margin, meter.tasks))

    def _steps(self, table: dict[str | None, dict[str, Fraction]]) -> Table:
        return {
            w: {t: int(time / self.step) for t, time in own.items()} for w, own in table.items()
        }

    def _least(self, task: str) -> int:
        able = (worker for worker in self.able if self.meter.can(worker, task))
        mixes = (sum(n * self.nominal[p][w][task] for p, n in self.weights.items()) for w in able)
        return min(mixes, default=0)


def _common_step(values: Iterable[Fraction]) -> Fraction:
    return Fraction(1, math.lcm(*(value.denominator for value in values)))


def whole(values: Iterable[Fraction]) -> tuple[list[int], Fraction]:
    """Whole numbers in proportion to the values, and what one of them is worth."""
    listed = list(values)
    step = _common_step(listed)
    return [int(value / step) for value in listed], step
