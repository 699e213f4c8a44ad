"""Rules that change what a station's load is, what it may be, and what it costs."""

import math
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Annotated

from pydantic import Field

from alb._generate.draws import Draws
from alb._generate.planted import plant
from alb._generate.recipe import (
    Grid,
    Share,
    Step,
    base_time,
    changed,
    least_time,
    retimed,
    with_tasks,
)
from alb._model.limits import MAX_PRODUCTS, MAX_STATIONS
from alb._model.line import Line, Task, Time
from alb._model.numbers import Rational

_SKIPPED = Fraction(1, 4)


class Products(Step):
    """A mix of products. Each skips some tasks, and takes 0.7 to 1.4 times as long on others."""

    products: Annotated[int, Field(ge=2, le=MAX_PRODUCTS)] = 3
    #: The chance that a task differs by product.
    varying: Share = Fraction(1, 2)

    def apply(self, line: Line, draws: Draws) -> Line:
        if line.products:
            raise ValueError("the line has products already")
        grid = Grid(line)
        names = [f"p{number + 1}" for number in range(self.products)]

        def scaled(factor: Fraction, time: Time) -> Time:
            worst = time.worst and grid.scaled(time.worst, factor)
            return Time(grid.scaled(time.nominal, factor), worst)

        def varied(task: Task) -> Task:
            first, *others = draws.shuffled(names)
            needing = {first, *(name for name in others if not draws.chance(_SKIPPED))}
            factors = {name: draws.real(70, 140) / 100 for name in names if name in needing}
            times = {name: retimed(task, partial(scaled, f)).time for name, f in factors.items()}
            return task.model_copy(update={"time": None, "times": times})

        tasks = [varied(task) if draws.chance(self.varying) else task for task in line.tasks]
        products = [{"name": name, "share": draws.between(1, 5)} for name in names]
        return changed(line, products=products, tasks=tasks)


class StandardDeviations(Step):
    """A standard deviation for each task, for --reliability."""

    #: It is from a fifth of this share of the task's time to all of it.
    variation: Share = Fraction(1, 4)

    def apply(self, line: Line, draws: Draws) -> Line:
        grid = Grid(line)
        shares = {task: self.variation * draws.real(1, 5) / 5 for task in line.tasks}
        spreads = {task.id: grid.scaled(least_time(task), share) for task, share in shares.items()}
        return with_tasks(line, "sd", spreads)


class Costs(Step):
    """Costs for --objective cost: 10 for one as fast as the fastest, less for the slower."""

    def apply(self, line: Line, draws: Draws) -> Line:
        if not line.workers:
            raise ValueError("the line has no workers")
        workers = []
        for worker in line.workers:
            times = [(task, task.time_for(worker.name)) for task in line.tasks]
            fastest = sum(Fraction(base_time(task)) for task, time in times if time)
            own = sum(Fraction(time.nominal) for _, time in times if time)
            tenths = round(draws.between(90, 110) * (fastest / own if own else 1))
            workers.append(worker.model_copy(update={"cost": Decimal(tenths).scaleb(-1)}))
        return changed(line, workers=workers)


class Takt(Step):
    """A cycle time that the planted line keeps, if its tasks take their nominal times."""

    #: The cycle time as a multiple of the planted line's.
    factor: Annotated[Rational, Field(gt=0, le=1000)] = Fraction(1)

    def apply(self, line: Line, draws: Draws) -> Line:
        planted, grid = plant(line), Grid(line)
        steps = math.ceil(self.factor * max(grid.steps(station.load) for station in planted))
        return changed(line, cycle_time=grid.value(steps), stations=line.stations or len(planted))


class LongTasks(Step):
    """Tasks that need two operators, for --parallel. Put it last: it changes the planted line."""

    long: Annotated[int, Field(ge=1, le=MAX_STATIONS)] = 1

    def apply(self, line: Line, draws: Draws) -> Line:
        planted, grid = plant(line), Grid(line)
        cycle_time = line.cycle_time or max(station.load for station in planted)
        doubled = draws.shuffled(planted)[: self.long]

        def longer(extra: Decimal, time: Time) -> Time:
            return Time(time.nominal + extra, None if time.worst is None else time.worst + extra)

        lengthened = {}
        for station in doubled:
            task = max(station.tasks, key=least_time)
            extra = grid.scaled(cycle_time, draws.real(90, 100) / 100)
            lengthened[task.id] = retimed(task, partial(longer, extra))
        joining = [station.worker for station in doubled]
        workers = [
            worker.model_copy(update={"count": worker.count + joining.count(worker.name)})
            if isinstance(worker.count, int)
            else worker
            for worker in line.workers
        ]
        return changed(
            line,
            tasks=[lengthened.get(task.id, task) for task in line.tasks],
            workers=workers,
            stations=line.stations and line.stations + len(doubled),
        )
