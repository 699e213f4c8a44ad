"""Lines on which protections can be compared: of one size, and with one kind of variation."""

from decimal import Decimal
from fractions import Fraction
from functools import partial
from statistics import mean
from typing import Annotated

from pydantic import Field

from alb._generate.draws import Draws
from alb._generate.recipe import Grid, Share, Step, changed, retimed
from alb._model.limits import MAX_STATIONS
from alb._model.line import Line, Task, Time
from alb._model.numbers import Rational


class Scale(Step):
    """Whole times that give each of some stations the same work, whatever the line."""

    stations: Annotated[int, Field(ge=1, le=MAX_STATIONS)]
    #: The work for one station, with each task at the mean of its times.
    work: Annotated[int, Field(ge=1)] = 1000

    def apply(self, line: Line, draws: Draws) -> Line:
        total = sum(map(_mean_time, line.tasks))
        if not total:
            raise ValueError("the line has no work")
        factor = self.stations * self.work / total

        def scaled(value: Decimal) -> Decimal:
            return Decimal(round(factor * Fraction(value)))

        def change(time: Time) -> Time:
            return Time(scaled(time.nominal), time.worst and scaled(time.worst))

        tasks = [retimed(t, change).model_copy(update={"sd": scaled(t.sd)}) for t in line.tasks]
        return changed(line, tasks=tasks, stations=self.stations, cycle_time=None)


class Vary(Step):
    """The same variation in the terms of every protection: an interval, an sd and a mark."""

    #: The share of the tasks that vary.
    share: Share = Fraction(1)
    #: Such a task's deviation as a multiple of its time, before a factor of 1 ± ``scatter``.
    deviation: Annotated[Rational, Field(le=1000)] = Fraction(1, 4)
    scatter: Share = Fraction(0)
    #: Its sd as a share of its deviation.
    sd: Share = Fraction(1, 2)

    def apply(self, line: Line, draws: Draws) -> Line:
        grid, size = Grid(line), len(line.tasks)
        varying = set(draws.distinct(round(self.share * size), size))

        def widened(ratio: Fraction, time: Time) -> Time:
            return Time(time.nominal, grid.scaled(time.nominal, 1 + ratio) if ratio else None)

        tasks = []
        for place, task in enumerate(line.tasks):
            ratio = (place in varying) * self.deviation * (1 + self.scatter * draws.real(-1, 1))
            tenths = round(self.sd * ratio * _mean_time(task) / Fraction(grid.value(1)) * 10)
            marks = {"sd": grid.value(tenths) / 10, "uncertain": place in varying}
            tasks.append(retimed(task, partial(widened, ratio)).model_copy(update=marks))
        return changed(line, tasks=tasks)


def _mean_time(task: Task) -> Fraction:
    return mean([Fraction(time.nominal) for time in task.each_time()] or [Fraction(0)])
