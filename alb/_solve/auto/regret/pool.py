"""Known lines, as upper bounds on the best cycle time of any scenario.

A scenario is a ``Load``: its worker takes the worst times on its tasks, and all else is nominal.
"""

from bisect import insort
from collections import defaultdict
from typing import NamedTuple

from alb._preprocess.instance import Instance
from alb._solve.balance import Balance, Load, load_time


class _Rival(NamedTuple):
    nominal_cycle_time: int
    balance: Balance
    #: By worker: the nominal load and the tasks of each station of theirs.
    stations: dict[int, list[tuple[int, frozenset[int]]]]


class Pool:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._deviation: list[list[int]] = instance.deviation.tolist()
        self._rivals: list[_Rival] = []  # by nominal cycle time
        self._known: set[frozenset[Load]] = set()
        self._best: dict[Load, tuple[int, Balance]] = {}

    def add(self, balance: Balance) -> None:
        loads = frozenset(load for load in balance if load.tasks)
        if loads in self._known:
            return
        stations = defaultdict(list)
        for load in loads:
            stations[load.worker].append((load_time(self._instance, load), frozenset(load.tasks)))
        cycle_time = max(time for own in stations.values() for time, _ in own)
        rival = _Rival(cycle_time, balance, dict(stations))
        insort(self._rivals, rival, key=lambda rival: rival.nominal_cycle_time)
        self._known.add(loads)
        for slow, (best, _) in self._best.items():
            if cycle_time < best and (time := self._cycle_time(rival, slow)) < best:
                self._best[slow] = time, balance

    def ceiling(self, slow: Load) -> int:
        """The best cycle time that a line of the pool has in the scenario."""
        return self.best_in(slow)[0]

    def best_in(self, slow: Load) -> tuple[int, Balance]:
        if slow not in self._best:
            best = self._cycle_time(self._rivals[0], slow), self._rivals[0].balance
            for rival in self._rivals:
                if rival.nominal_cycle_time >= best[0]:
                    break
                if (time := self._cycle_time(rival, slow)) < best[0]:
                    best = time, rival.balance
            self._best[slow] = best
        return self._best[slow]

    def faster_than(self, cycle_time: int) -> list[Balance]:
        """The lines whose nominal cycle time is below this one."""
        return [rival.balance for rival in self._rivals if rival.nominal_cycle_time < cycle_time]

    def _cycle_time(self, rival: _Rival, slow: Load) -> int:
        delay_of = self._deviation[slow.worker].__getitem__
        cycle_time = rival.nominal_cycle_time
        for nominal, tasks in rival.stations.get(slow.worker, ()):
            delay = sum(map(delay_of, tasks.intersection(slow.tasks)))
            cycle_time = max(cycle_time, nominal + delay)
        return cycle_time
