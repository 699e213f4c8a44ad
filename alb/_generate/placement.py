"""Rules on where tasks may go. Each lets the planted line pass, and little more."""

from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Literal

from pydantic import Field

from alb._generate.draws import Draws
from alb._generate.planted import Planted, plant
from alb._generate.recipe import Share, Step, changed, with_tasks
from alb._model.limits import MAX_STATIONS, MAX_TASKS
from alb._model.line import Line, Task

_SPACE_TENTHS = 100
_SHARE_THAT_USES = Fraction(3, 5)


class Allowed(Step):
    """Some tasks are fixed to a station, or to a few in a row."""

    share: Share = Fraction(1, 5)
    #: The most stations in a task's range.
    width: Annotated[int, Field(ge=1, le=MAX_STATIONS)] = 3

    def apply(self, line: Line, draws: Draws) -> Line:
        planted = plant(line)
        ranges = {}
        for task, number in _some(planted, round(self.share * len(line.tasks)), draws):
            width = draws.between(1, self.width)
            first = max(1, number - draws.between(0, width - 1))
            ranges[task.id] = tuple(range(first, min(first + width, len(planted) + 1)))
        return with_tasks(line, "stations", ranges)


class Together(Step):
    """Groups of two or three tasks that share a station."""

    #: The share of the tasks that are in a group.
    share: Share = Fraction(1, 4)

    def apply(self, line: Line, draws: Draws) -> Line:
        possible = []
        for station in plant(line):
            left = draws.shuffled(task.id for task in station.tasks)
            while len(left) > 1:
                size = draws.between(2, 3)
                possible.append(left[:size])
                left = left[size:]
        groups, wanted = [], self.share * len(line.tasks)
        for group in draws.shuffled(possible):
            if wanted > 0:
                groups.append(group)
                wanted -= len(group)
        return changed(line, together=groups)


class Limits(Step):
    """A station has 10 units of space, or two kinds of machine."""

    resource: Literal["space", "machine"] = "space"
    #: The kinds of machine.
    machines: Annotated[int, Field(ge=3, le=MAX_TASKS)] = 6

    def apply(self, line: Line, draws: Draws) -> Line:
        draw = self._space if self.resource == "space" else self._machines
        uses = {}
        for station in plant(line):
            users = [task for task in station.tasks if draws.chance(_SHARE_THAT_USES)]
            for task, use in zip(users, draw(len(users), draws), strict=True):
                uses[task.id] = task.uses | {self.resource: use}
        limits = line.limits | {self.resource: 10 if self.resource == "space" else 2}
        return with_tasks(changed(line, limits=limits), "uses", uses)

    def _space(self, users: int, draws: Draws) -> list[Decimal | str]:
        """The station is 70% to 100% full."""
        weights = [draws.between(1, 5) for _ in range(users)]
        full = draws.between(_SPACE_TENTHS * 7 // 10, _SPACE_TENTHS)
        return [Decimal(full * weight // sum(weights)).scaleb(-1) for weight in weights]

    def _machines(self, users: int, draws: Draws) -> list[Decimal | str]:
        own = draws.distinct(2, self.machines)
        return [f"m{own[draws.between(0, 1)] + 1}" for _ in range(users)]


class Today(Step):
    """Today's line, for --max-moves. Moving the displaced tasks back makes it valid."""

    #: The tasks that are one station early or late.
    displaced: Annotated[int, Field(ge=0, le=MAX_TASKS)] = 2

    def apply(self, line: Line, draws: Draws) -> Line:
        planted = plant(line)
        today = [[task.id for task in station.tasks] for station in planted]
        for task, number in _some(planted, self.displaced, draws):
            beside = [index for index in (number - 2, number) if 0 <= index < len(today)]
            if beside:
                today[number - 1].remove(task.id)
                today[draws.shuffled(beside)[0]].append(task.id)
        current = [
            {"worker": s.worker, "tasks": ids} for s, ids in zip(planted, today, strict=True)
        ]
        return changed(line, current=current)


def _some(planted: list[Planted], count: int, draws: Draws) -> list[tuple[Task, int]]:
    """Random tasks, with the numbers of their stations."""
    placed = [(task, number) for number, s in enumerate(planted, 1) for task in s.tasks]
    return draws.shuffled(placed)[:count]
