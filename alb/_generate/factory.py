"""Lines as factories have them: loose sub-assemblies, times with two decimals, and real crews."""

import math
from collections.abc import Iterator
from decimal import Context, Decimal
from fractions import Fraction
from typing import Annotated

from pydantic import Field

from alb._generate.draws import Draws
from alb._generate.recipe import Grid, Share, Source, Step, base_time, changed, with_time
from alb._model.limits import MAX_STATIONS, MAX_TASKS, MAX_WORKERS
from alb._model.line import Line, Worker

#: Times are log-normal: the mean and the spread of their logarithm, and their range in hundredths.
_LOG_TIME = Fraction(12, 5), Fraction(11, 20)
_SHORTEST, _LONGEST = 150, 4500

#: A grade's time as a multiple of the standard time.
_GRADES = {"regular": Fraction(1), "expert": Fraction(17, 20), "trainee": Fraction(27, 20)}


class Factory(Source):
    """A main assembly that short chains of tasks feed, with times of two decimals."""

    tasks: Annotated[int, Field(ge=1, le=MAX_TASKS)]
    #: By default, one for every five tasks.
    stations: Annotated[int, Field(ge=1, le=MAX_STATIONS)] | None = None

    def make(self, draws: Draws) -> Line:
        tasks = [
            {"id": task, "time": _time(draws), "after": after}
            for task, after in enumerate(self._predecessors(draws), 1)
        ]
        stations = self.stations or math.ceil(self.tasks / 5)
        return Line.model_validate({"stations": stations, "tasks": tasks})

    def _predecessors(self, draws: Draws) -> Iterator[list[int]]:
        """Chains start on the main assembly or beside it. Now and then a task joins some to it."""
        main, task = 1, 1
        ends: list[int] = []
        yield []
        while task < self.tasks:
            if len(ends) > 1 and draws.chance(Fraction(2, 5)):
                yield sorted([main, *draws.shuffled(ends)[:2]])
                main = task = task + 1
                ends = []
                continue
            after = [main] if draws.chance(Fraction(1, 2)) else []
            for _ in range(min(draws.between(1, 5), self.tasks - task)):
                yield after
                task += 1
                after = [task]
            ends.append(task)


def _time(draws: Draws) -> Decimal:
    logarithm = Decimal(round(10_000 * draws.normal(*_LOG_TIME))).scaleb(-4)
    hundredths = int(Context(prec=12).exp(logarithm).scaleb(2))
    return Decimal(min(max(hundredths, _SHORTEST), _LONGEST)).scaleb(-2)


class _Crew(Step):
    #: Operators beyond one for each station.
    spare: Annotated[int, Field(ge=0, le=MAX_STATIONS)] = 0

    def size(self, line: Line) -> int:
        if line.stations is None:
            raise ValueError("the line has no number of stations")
        return line.stations + self.spare


class Graded(_Crew):
    """Equally many experts, regular workers and trainees."""

    #: The chance that trainees cannot do a task.
    incompatible: Share = Fraction(2, 5)

    def apply(self, line: Line, draws: Draws) -> Line:
        size, grid = self.size(line), Grid(line)
        counts = {name: len(range(place, size, 3)) for place, name in enumerate(_GRADES)}
        workers = [Worker(name=name, count=count) for name, count in counts.items() if count]
        tasks = []
        for task in line.tasks:
            barred = "trainee" if draws.chance(self.incompatible) else None
            able = (worker.name for worker in workers if worker.name != barred)
            times = {name: grid.scaled(base_time(task), _GRADES[name]) for name in able}
            tasks.append(with_time(task, times))
        return changed(line, workers=workers, tasks=tasks)


class CrossTrained(_Crew):
    """Distinct workers who each know some of the tasks, at 0.85 to 1.3 times the standard time."""

    #: The share of the workers who know a task.
    trained: Share = Fraction(3, 5)

    def apply(self, line: Line, draws: Draws) -> Line:
        size, grid = self.size(line), Grid(line)
        if size > MAX_WORKERS:
            raise ValueError(f"{size} workers are above the limit of {MAX_WORKERS}")
        workers = [Worker(name=f"w{number + 1}") for number in range(size)]
        tasks = []
        for task in line.tasks:
            able = sorted(draws.distinct(max(1, math.ceil(self.trained * size)), size))
            paces = {workers[index].name: draws.real(85, 130) / 100 for index in able}
            times = {name: grid.scaled(base_time(task), pace) for name, pace in paces.items()}
            tasks.append(with_time(task, times))
        return changed(line, workers=workers, tasks=tasks)
