"""The first and the last station of each task, by its allowed stations and the precedence."""

import math
from collections import defaultdict

import numpy as np

from alb._solve.conflicts import words
from alb._solve.conflicts.crowding import Crowding


class Contradiction(Exception):
    """No line exists. The message says why."""


class Places:
    """A group is the tasks that must share a station. Arcs lead to groups with higher numbers.

    ``earliest`` and ``latest`` are by group, and count stations from 1.
    """

    def __init__(self, crowding: Crowding) -> None:
        self._crowding, instance = crowding, crowding.instance
        grouped = bool(instance.group.size)
        self.group_of: list[int] = (
            instance.group if grouped else np.arange(instance.task_count)
        ).tolist()
        self.groups: list[list[int]] = [[] for _ in range(max(self.group_of) + 1)]
        for task, group in enumerate(self.group_of):
            self.groups[group].append(task)
        self._allowed = [self._common_stations(tasks) for tasks in self.groups]

        #: By group and earlier group: a pair of their tasks that is kept apart, or else None.
        self._before: dict[int, dict[int, list[int] | None]] = defaultdict(dict)
        for first, second in instance.arcs.tolist():
            if self.group_of[first] != self.group_of[second]:
                self._before[self.group_of[second]][self.group_of[first]] = None
        precedes = instance.group_precedes if grouped else instance.precedes
        for pair in instance.apart.tolist():
            first, second = sorted(self.group_of[task] for task in pair)
            if precedes[first, second]:
                self._before[second][first] = pair
        self.earliest = self._earliest()
        self.latest = self._latest()

    def _common_stations(self, tasks: list[int]) -> list[int] | None:
        """The stations that the group may be at, or None for any."""
        own = [self._crowding.tasks[task] for task in tasks]
        sets = [set(task.stations) for task in own if task.stations]
        common = sorted(set.intersection(*sets)) if sets else None
        if len(tasks) > 1:
            nowhere = None if common != [] else words.listed(self._restrictions(tasks))
            if fault := nowhere or self._crowding.at_one_station(tasks):
                raise Contradiction(f"{self._sharing(tasks)}, but {fault}")
        return common

    def _sharing(self, tasks: list[int]) -> str:
        crowding = self._crowding
        given = {task for group in crowding.line.together if len(set(group)) > 1 for task in group}
        between = [task for task in tasks if crowding.tasks[task].id not in given]
        sharing = f"{crowding.named(set(tasks) - set(between))} must share a station"
        return sharing + (f", with {crowding.named(between)} between them" if between else "")

    def _restrictions(self, tasks: list[int]) -> list[str]:
        own = (self._crowding.tasks[task] for task in tasks)
        return sorted(words.allowed(task) for task in own if task.stations)

    def _earliest(self) -> list[int]:
        earliest: list[int] = []
        causes: list[list[str]] = []
        most = self._crowding.instance.problem.stations or math.inf
        for group, tasks in enumerate(self.groups):
            station, why = 1, []
            for other, pair in self._before[group].items():
                if earliest[other] + bool(pair) > station:
                    station = earliest[other] + bool(pair)
                    why = causes[other] + (
                        [f"{self._crowding.named(pair)} must be apart"] if pair else []
                    )
            if (allowed := self._allowed[group]) and station not in allowed:
                own = self._restrictions(tasks)
                if station > allowed[-1]:
                    raise Contradiction(
                        f"{words.listed(own)}, but {self._pushed(group, station, why)}"
                    )
                why = own + (why if station > allowed[0] else [])
                station = min(number for number in allowed if number > station)
            if station > most:
                size = f"the line has only {words.counted(int(most), 'station')}"
                alone = why == self._restrictions(tasks)
                cause = words.listed(why) if alone else self._pushed(group, station, why)
                raise Contradiction(f"{size}, but {cause}")
            earliest.append(station)
            causes.append(why)
        return earliest

    def _pushed(self, group: int, station: int, why: list[str]) -> str:
        kept = len(self.groups) < len(self.group_of)
        order = "the precedence and the tasks kept together put" if kept else "the precedence puts"
        tasks = self._crowding.named(self.groups[group])
        return f"{order} {tasks} at station {station} or later, since {words.listed(why)}"

    def _latest(self) -> list[float]:
        """The earliest stations keep all that is looked at here, so some station is left."""
        latest = [self._crowding.instance.problem.stations or math.inf] * len(self.groups)
        for group in reversed(range(len(self.groups))):
            if allowed := self._allowed[group]:
                latest[group] = max(number for number in allowed if number <= latest[group])
            for other, pair in self._before[group].items():
                latest[other] = min(latest[other], latest[group] - bool(pair))
        return latest

    def may_be_at(self, task: int, station: int) -> bool:
        group = self.group_of[task]
        within = self.earliest[group] <= station <= self.latest[group]
        return within and station in (self._allowed[group] or [station])
