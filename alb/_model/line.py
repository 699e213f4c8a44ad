"""A line: tasks with precedence and times, a workforce, and the rules on where tasks may go."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, FailFast, Field, PrivateAttr, model_validator

from alb._model.consistency import LineError, refuse_inconsistent
from alb._model.limits import MAX_PAIRS, MAX_PRODUCTS, MAX_STATIONS, MAX_TASKS, MAX_WORKERS
from alb._model.numbers import ExactDecimal
from alb._model.origin import Origin
from alb._model.values import (
    Count,
    Limits,
    Name,
    ProductTimes,
    StationNumber,
    StationNumbers,
    TaskIds,
    TaskTimes,
    Time,
    Times,
    Uses,
)

__all__ = [
    "LINE_FORMAT",
    "CurrentStation",
    "Frozen",
    "Line",
    "LineError",
    "Product",
    "Task",
    "Time",
    "Worker",
]

#: The newest format. A line has the oldest one that can hold it.
LINE_FORMAT = 2


class Frozen(BaseModel):
    """The base of all model types: immutable, and strict about unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Worker(Frozen):
    """A person or a robot type. One who is ``required`` gets a station with a task."""

    name: Name
    count: Count = 1
    required: bool = False
    #: What one operator costs.
    cost: ExactDecimal = Decimal(1)


class Product(Frozen):
    """One of the products that a line makes. Shares are weights."""

    name: Name
    share: ExactDecimal = Decimal(1)


class Task(Frozen):
    """A task. It has a ``time`` for all products, or ``times`` for each product that needs it."""

    id: Name
    time: TaskTimes | None = None
    times: ProductTimes | None = None
    #: The standard deviation of its time.
    sd: ExactDecimal = Decimal(0)
    after: Annotated[tuple[Name, ...], FailFast()] = ()
    uncertain: bool = False
    #: The stations that it may be at. Without any, it may be at all.
    stations: StationNumbers = ()
    #: By resource, the amount that it takes or the name of the kind that it needs.
    uses: Uses = {}

    def times_for(self, product: str | None) -> Times | None:
        """Return what ``product`` needs of this task, or None if it skips the task."""
        if self.times is None:
            return self.time
        return None if product is None else self.times.get(product)

    def time_for(self, worker: str | None, product: str | None = None) -> Time | None:
        """Return the time of ``worker`` on ``product``, or None if there is none."""
        times = self.times_for(product)
        if isinstance(times, dict):
            return None if worker is None else times.get(worker)
        return times

    def can_be_done_by(self, worker: str | None) -> bool:
        """Whether the worker has a time for every product that needs this task."""
        return all(isinstance(times, Time) or worker in times for times in self.all_times())

    def all_times(self) -> list[Times]:
        """Its ``time``, or its times for each product."""
        return list((self.times or {}).values()) if self.time is None else [self.time]

    def each_time(self) -> Iterator[Time]:
        """Every time that it has, whatever the product and the worker."""
        for times in self.all_times():
            yield from [times] if isinstance(times, Time) else times.values()

    def __hash__(self) -> int:  # its mappings have no hash
        return hash(self.id)


class CurrentStation(Frozen):
    """A station of the line as it runs today."""

    worker: Name | None = None
    tasks: TaskIds = ()


class Line(Frozen):
    """An assembly line to balance. Without ``workers`` there is one unlimited, nameless worker."""

    format: Annotated[int, Field(ge=1, le=LINE_FORMAT)] = 1
    name: Name | None = None
    cycle_time: ExactDecimal | None = None
    stations: StationNumber | None = None
    workers: Annotated[tuple[Worker, ...], Field(max_length=MAX_WORKERS), FailFast()] = ()
    products: Annotated[tuple[Product, ...], Field(max_length=MAX_PRODUCTS), FailFast()] = ()
    #: By resource, the most at one station: amounts add up, and names count once each.
    limits: Limits = {}
    tasks: Annotated[tuple[Task, ...], Field(min_length=1, max_length=MAX_TASKS), FailFast()]
    apart: Annotated[tuple[tuple[Name, Name], ...], Field(max_length=MAX_PAIRS), FailFast()] = ()
    together: Annotated[tuple[TaskIds, ...], Field(max_length=MAX_TASKS), FailFast()] = ()
    uncertain_stations: Annotated[tuple[StationNumber, ...], FailFast()] = ()
    #: Today's line, in order. It need not keep the rules, nor hold every task.
    current: Annotated[tuple[CurrentStation, ...], Field(max_length=MAX_STATIONS), FailFast()] = ()

    _origin: Origin = PrivateAttr(default=Origin())

    @property
    def origin(self) -> Origin:
        """How the line was read. That is no part of the line itself."""
        return self._origin

    def read_from(self, origin: Origin) -> Self:
        """Return a copy with this origin."""
        copy = self.model_copy()
        copy._origin = origin
        return copy

    @property
    def least_format(self) -> int:
        """The oldest format that can hold this line, so that older programs read what they can."""
        later = (
            self.products
            or self.limits
            or self.together
            or self.current
            or any(worker.cost != 1 for worker in self.workers)
            or any(task.sd or task.stations or task.uses for task in self.tasks)
        )
        return 2 if later else 1

    def __hash__(self) -> int:
        return hash(self.tasks)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        refuse_inconsistent(self)
        vars(self)["format"] = self.least_format
        return self
