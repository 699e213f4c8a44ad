"""Why some tasks do not fit into one station, or into a few."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from fractions import Fraction

import numpy as np

from alb._model.line import Line
from alb._preprocess.instance import Instance
from alb._solve.balance import Load, station_load
from alb._solve.conflicts import words


class Crowding:
    """Tasks have the instance's numbers. A fault is a clause such as "they take 96 of 80"."""

    def __init__(self, line: Line, instance: Instance) -> None:
        self.line, self.instance = line, instance
        self.tasks = [line.tasks[index] for index in instance.file_order]
        self._rivals = defaultdict(list)
        for first, second in instance.apart.tolist():
            self._rivals[first].append(second)

    def named(self, tasks: Iterable[int]) -> str:
        ordered = sorted(tasks, key=lambda task: self.instance.file_order[task])
        return words.named(self.tasks[task].id for task in ordered)

    def at_one_station(self, tasks: Collection[int]) -> str | None:
        """A fault that stays whatever tasks join them."""
        held = set(tasks)
        for first in tasks:
            for second in held.intersection(self._rivals[first]):
                return f"{self.named([first, second])} must be apart"
        tally = Tally(self)
        tally.add(tasks)
        return tally.over_a_limit(1) or self._too_long(tuple(tasks))

    def _too_long(self, tasks: tuple[int, ...]) -> str | None:
        instance, cycle_time = self.instance, self.instance.problem.cycle_time
        able = np.flatnonzero(instance.can[:, list(tasks)].all(axis=1)).tolist()
        if not able:
            return "no worker can do them all"
        if cycle_time is None:
            return None
        crews = np.minimum(instance.counts, instance.problem.parallel).tolist()
        least = instance.unit * min(station_load(instance, Load(w, tasks, crews[w])) for w in able)
        if least <= cycle_time:
            return None
        rounded = instance.problem.reliability is not None
        load = f"about {float(least):.6g}" if rounded else words.number(least)
        each = " for each operator" if instance.problem.parallel > 1 else ""
        slow = " when they are slow" if instance.problem.protection != "none" else ""
        return f"they take {load} of {words.number(cycle_time)}{each}{slow}"


class Tally:
    """What a growing set of tasks takes at the least, however it is spread over stations."""

    def __init__(self, crowding: Crowding) -> None:
        self._tasks, self._instance = crowding.tasks, crowding.instance
        self._limits = crowding.line.limits
        self._work = 0
        self._amounts: dict[str, Fraction] = defaultdict(Fraction)
        self._kinds: dict[str, set[str]] = defaultdict(set)

    def add(self, tasks: Iterable[int]) -> None:
        for task in tasks:
            self._work += int(self._instance.fastest[task])
            for resource, use in self._tasks[task].uses.items():
                if isinstance(use, str):
                    self._kinds[resource].add(use)
                else:
                    self._amounts[resource] += Fraction(use)

    def over_a_limit(self, stations: int) -> str | None:
        for resource, limit in self._limits.items():
            if (amount := self._amounts.get(resource, 0)) > (room := stations * Fraction(limit)):
                used = words.number(Fraction(amount))
                return f"they use {used} of {resource!r}, with room for {words.number(room)}"
            if (kinds := len(self._kinds.get(resource, ()))) > stations * int(limit):
                needed = words.counted(kinds, "kind")
                return f"they need {needed} of {resource!r}, with room for {stations * int(limit)}"
        return None

    def over_time(self, stations: int) -> str | None:
        problem, work = self._instance.problem, self._work * self._instance.unit
        if problem.cycle_time and work > (room := stations * problem.parallel * problem.cycle_time):
            return f"they take {words.number(work)} of {words.number(room)}"
        return None
