"""The planted line: a fair balance that the recipes for rules are drawn to let pass.

It follows from the times, the precedence, the workers, the ``apart`` pairs and the number of
stations alone. So recipes that change none of these plant the same line, and their rules agree.
"""

import math
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from graphlib import TopologicalSorter
from typing import NamedTuple

from alb._generate.draws import Draws
from alb._generate.recipe import least_time
from alb._model.line import Line, Task

_TRIES = 80
_GROWTH = Decimal("1.03")
#: For each series of tries, the workers of whom the one who does most gets a station. With few
#: skills, that choice can fail every time, so later series leave more to chance.
_WORKERS_TRIED = (8, 2, 2, 1, 1, 1)


class Planted(NamedTuple):
    worker: str | None
    tasks: list[Task]

    @property
    def load(self) -> Decimal:
        return sum((_time(task, self.worker) for task in self.tasks), Decimal(0))


def plant(line: Line) -> list[Planted]:
    """Fill the stations in a random order of work, and allow a longer load until all tasks fit."""
    draws = Draws("planted")
    total = sum(map(least_time, line.tasks))
    most = _stations(line, Decimal(total))
    for workers_tried in _WORKERS_TRIED:
        capacity = Decimal(total) / most
        for _ in range(_TRIES):
            capacity *= _GROWTH
            if stations := _Filling(line, capacity, workers_tried, draws).stations(most):
                return stations
    raise ValueError(f"found no line of {most} stations to draw the rule around")


def _stations(line: Line, total: Decimal) -> int:
    counts = [worker.count for worker in line.workers if worker.count != "unlimited"]
    if line.stations:
        return line.stations
    if counts and len(counts) == len(line.workers):
        return sum(counts)
    if line.cycle_time:
        return int(total * Decimal("1.2") / line.cycle_time) + 1
    raise ValueError("the line needs a number of stations or a cycle time")


def _time(task: Task, worker: str | None) -> Decimal:
    """The nominal time of the longest product."""
    own = (times[worker or ""] if isinstance(times, dict) else times for times in task.all_times())
    return max((time.nominal for time in own), default=Decimal(0))


class _Filling:
    def __init__(self, line: Line, capacity: Decimal, workers_tried: int, draws: Draws) -> None:
        self.line, self.capacity, self.draws = line, capacity, draws
        self.workers_tried = workers_tried
        self.left = list(_random_order(line, draws))
        self.done: set[str] = set()
        self.used: Counter[str | None] = Counter()
        self.rivals: dict[str, set[str]] = {task.id: set() for task in line.tasks}
        for first, second in line.apart:
            self.rivals[first].add(second)
            self.rivals[second].add(first)

    def stations(self, most: int) -> list[Planted] | None:
        stations: list[Planted] = []
        while self.left and len(stations) < most:
            options = [self._filled(worker) for worker in self._free_workers()]
            best = max(options, key=lambda s: (sum(map(least_time, s.tasks)), len(s.tasks)))
            if not best.tasks:
                return None
            stations.append(best)
            self.used[best.worker] += 1
            self.done.update(task.id for task in best.tasks)
            self.left = [task for task in self.left if task.id not in self.done]
            if self.left and not self._free_workers():
                return None
        return None if self.left else stations

    def _free_workers(self) -> list[str | None]:
        """Those who are required come first."""
        workers = self.line.workers
        free = [w for w in workers if self.used[w.name] < _count(w.count)]
        due = [w for w in free if w.required and not self.used[w.name]]
        names: list[str | None] = [worker.name for worker in due or free] if workers else [None]
        return self.draws.shuffled(names)[: self.workers_tried]

    def _filled(self, worker: str | None) -> Planted:
        station, room = Planted(worker, []), self.capacity
        here: set[str] = set()
        for task in self.left:
            if (
                all(other in self.done or other in here for other in task.after)
                and task.can_be_done_by(worker)
                and here.isdisjoint(self.rivals[task.id])
                and (time := _time(task, worker)) <= room
            ):
                station.tasks.append(task)
                here.add(task.id)
                room -= time
        return station


def _count(count: int | str) -> float:
    return count if isinstance(count, int) else math.inf


def _random_order(line: Line, draws: Draws) -> Iterator[Task]:
    tasks = {task.id: task for task in line.tasks}
    graph = TopologicalSorter({task.id: task.after for task in line.tasks})
    graph.prepare()
    ready: list[str] = []
    while graph.is_active():
        ready += sorted(graph.get_ready())
        name = ready.pop(draws.between(0, len(ready) - 1))
        graph.done(name)
        yield tasks[name]
