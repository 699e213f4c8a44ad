"""A quick first line, whose value narrows the peers' models."""

from heapq import heappop, heappush

import numpy as np

from alb._preprocess.instance import CANNOT, Instance, Ints
from alb._solve.balance import Balance, Load
from alb._solve.run import Run


def offer_greedy_line(run: Run) -> None:
    """Fill stations in the order of the tasks; for a cycle time, bisect on what that achieves."""
    builder = _Builder(run.instance)
    if run.instance.problem.objective == "stations":
        if balance := builder.build(run.instance.cycle_time):
            run.offer(balance)
        return
    low = int(run.bound)
    while low <= (high := worst_useful_value(run)) and run.limits.remaining:
        target = min((low + high) // 2, low + low // 2)
        if balance := builder.build(target):
            run.offer(balance)
        else:
            low = target + 1


def worst_useful_value(run: Run) -> int:
    """One less than the best value so far, or else a value that no line exceeds."""
    instance = run.instance
    if run.value is not None:
        return int(run.value) - 1
    if instance.problem.objective == "stations":
        return instance.stations
    return instance.horizon


class _Builder:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.times = instance.nominal.tolist()
        self.successors: list[list[int]] = [[] for _ in range(instance.task_count)]
        for before, after in instance.arcs.tolist():
            self.successors[before].append(after)
        self.predecessors = np.bincount(instance.arcs[:, 1], minlength=instance.task_count).tolist()

    def build(self, cycle_time: int) -> Balance | None:
        """Give each station the worker who leaves the least work for the others."""
        instance = self.instance
        waiting = list(self.predecessors)
        left = np.ones(instance.task_count, np.bool_)
        free = instance.counts.copy()
        loads: list[Load] = []
        while left.any() and free.any() and len(loads) < instance.stations:
            ready = [task for task in np.flatnonzero(left).tolist() if not waiting[task]]
            options = []
            for worker in np.flatnonzero(free).tolist():
                if tasks := self._fill(self.times[worker], cycle_time, ready, waiting):
                    times = self._fastest_without(worker, free)
                    options.append((times[left].sum() - times[tasks].sum(), worker, tasks))
            if not options:
                return None
            _, worker, tasks = min(options)
            loads.append(Load(worker, tuple(tasks)))
            free[worker] -= 1
            left[tasks] = False
            for task in tasks:
                for successor in self.successors[task]:
                    waiting[successor] -= 1
        return None if left.any() else tuple(loads)

    def _fill(self, times: list[int], idle: int, ready: list[int], waiting: list[int]) -> list[int]:
        ready, tasks = list(ready), []
        still_waiting: dict[int, int] = {}
        while ready:
            task = heappop(ready)
            if times[task] <= idle:
                idle -= times[task]
                tasks.append(task)
                for other in self.successors[task]:
                    still_waiting[other] = still_waiting.get(other, waiting[other]) - 1
                    if not still_waiting[other]:
                        heappush(ready, other)
        return tasks

    def _fastest_without(self, worker: int, free: Ints) -> Ints:
        if self.instance.unlimited[worker]:
            return self.instance.fastest
        others = (free > 0) & (np.arange(len(free)) != worker)
        return np.asarray(self.instance.nominal[others].min(axis=0, initial=CANNOT))
