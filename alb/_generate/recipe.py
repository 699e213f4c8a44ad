"""What all recipes share."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from alb._generate.draws import Draws
from alb._model.line import Frozen, Line, Task, Time
from alb._model.numbers import Rational

Share = Annotated[Rational, Field(le=1)]


class Source(Frozen):
    """A recipe that starts from nothing. Its fields are its parameters."""

    @abstractmethod
    def make(self, draws: Draws) -> Line: ...


class Step(Frozen):
    """A recipe that starts from a line. It raises ``ValueError`` if it does not fit that line."""

    @abstractmethod
    def apply(self, line: Line, draws: Draws) -> Line: ...


class Grid:
    """The last decimal place that a line's times use. Times are drawn in whole steps of it."""

    def __init__(self, line: Line) -> None:
        values = (value for task in line.tasks for time in times_of(task) for value in time)
        exponents = (int(value.normalize().as_tuple().exponent) for value in values if value)
        self._exponent = min(0, min(exponents, default=0))

    def steps(self, value: Decimal) -> int:
        return int(value.scaleb(-self._exponent))

    def value(self, steps: int) -> Decimal:
        return Decimal(steps).scaleb(self._exponent)


def times_of(task: Task) -> Iterable[Time]:
    return task.each_time()


def base_time(task: Task) -> Decimal:
    """A task's nominal time; where workers differ, that of the fastest."""
    if not task.time:
        raise ValueError(f"nobody can do task {task.id!r}")
    return min(time.nominal for time in times_of(task))


def changed(line: Line, **fields: object) -> Line:
    return Line.model_validate({**dict(line), **fields})


def with_times(line: Line, change: Callable[[Time], Time]) -> Line:
    """Replace every time, drawing separately for each worker who can do a task."""

    def tasks() -> Iterator[Task]:
        for task in line.tasks:
            own = {worker.name: task.time_for(worker.name) for worker in line.workers}
            if isinstance(task.time, Time) and not own:
                yield with_time(task, change(task.time))
            else:
                yield with_time(task, {name: change(time) for name, time in own.items() if time})

    return changed(line, tasks=tuple(tasks()))


def with_time(task: Task, time: object) -> Task:
    return Task.model_validate({**dict(task), "time": time})
