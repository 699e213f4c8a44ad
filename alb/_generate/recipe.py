"""What all recipes share."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Annotated

from pydantic import Field

from alb._generate.draws import Draws
from alb._model.line import Frozen, Line, Task, Time
from alb._model.numbers import Rational
from alb._model.values import Times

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
        values = (value for task in line.tasks for time in task.each_time() for value in time)
        exponents = (int(value.normalize().as_tuple().exponent) for value in values if value)
        self._exponent = min(0, min(exponents, default=0))

    def steps(self, value: Decimal) -> int:
        return int(value.scaleb(-self._exponent))

    def value(self, steps: int) -> Decimal:
        return Decimal(steps).scaleb(self._exponent)

    def scaled(self, value: Decimal, factor: Fraction) -> Decimal:
        return self.value(round(self.steps(value) * factor))


def least_time(task: Task) -> Decimal:
    """A task's least nominal time, whatever the worker and the product."""
    return min((time.nominal for time in task.each_time()), default=Decimal(0))


def base_time(task: Task) -> Decimal:
    """A task's nominal time; where workers differ, that of the fastest."""
    if task.time is None:
        raise ValueError(f"task {task.id!r} has times by product: add the products afterwards")
    if not task.time:
        raise ValueError(f"nobody can do task {task.id!r}")
    return least_time(task)


def changed(line: Line, **fields: object) -> Line:
    return Line.model_validate({**dict(line), **fields})


def with_tasks(line: Line, key: str, values: Mapping[str, object]) -> Line:
    """Set one key of the tasks whose ids are in ``values``."""
    tasks = [dict(t) | {key: values[t.id]} if t.id in values else t for t in line.tasks]
    return changed(line, tasks=tasks)


def with_times(line: Line, change: Callable[[Time], Time]) -> Line:
    """Replace every time, drawing separately for each worker who can do a task."""
    names = [worker.name for worker in line.workers]

    def each(times: Times) -> Times:
        if isinstance(times, dict):
            return {name: change(times[name]) for name in names if name in times}
        return {name: change(times) for name in names} or change(times)

    return changed(line, tasks=[_with_each(task, each) for task in line.tasks])


def retimed(task: Task, change: Callable[[Time], Time]) -> Task:
    """Replace every time that a task has."""

    def each(times: Times) -> Times:
        if isinstance(times, dict):
            return {name: change(time) for name, time in times.items()}
        return change(times)

    return _with_each(task, each)


def _with_each(task: Task, change: Callable[[Times], Times]) -> Task:
    if task.time is not None:
        return with_time(task, change(task.time))
    times = {product: change(own) for product, own in (task.times or {}).items()}
    return Task.model_validate({**dict(task), "times": times})


def with_time(task: Task, time: object) -> Task:
    return Task.model_validate({**dict(task), "time": time})
