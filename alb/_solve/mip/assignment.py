"""Variables that put tasks in places, and the constraints that hold whatever a place is."""

from collections.abc import Callable, Mapping
from itertools import product
from typing import Generic, TypeVar

import numpy as np

from alb._preprocess.instance import Bools, Instance
from alb._solve.mip.adapter import Solution
from alb._solve.mip.model import Family, Model, Variable, both_imply, label, not_all, total

#: A station, a person, or a station with its worker.
Place = TypeVar("Place", int, tuple[int, int])


class Assignment(Generic[Place]):
    """The papers' x. It exists only for the tasks that are ``allowed`` in a place."""

    def __init__(self, model: Model, instance: Instance, allowed: Mapping[Place, Bools]) -> None:
        self.instance = instance
        #: By place and task, and the same by task and place.
        self.at: dict[Place, dict[int, Variable]] = {place: {} for place in allowed}
        self.of: list[dict[Place, Variable]] = [{} for _ in range(instance.task_count)]
        for place, tasks in allowed.items():
            self.at[place] = model.binaries(label("x", place), np.flatnonzero(tasks).tolist())
            for task, variable in self.at[place].items():
                self.of[task][place] = variable

    def loads(self, solution: Solution) -> dict[Place, tuple[int, ...]]:
        return {place: tuple(solution.chosen(tasks)) for place, tasks in self.at.items()}


def each_task_once(x: Assignment[Place]) -> Family:
    for places in x.of:
        yield total(places.values()) == 1


def apart_pairs(x: Assignment[Place]) -> Family:
    for first, second in x.instance.apart.tolist():
        for tasks in x.at.values():
            if first in tasks and second in tasks:
                yield not_all(tasks[first], tasks[second])


def station_numbers_in_order(x: Assignment[Place], station: Callable[[Place], int]) -> Family:
    """Precedence as one row for each arc (Patterson and Albracht)."""
    number = [total((station(p) + 1) * here for p, here in places.items()) for places in x.of]
    for before, after in x.instance.arcs.tolist():
        yield number[before] <= number[after]


def continuity(x: Assignment[Place]) -> Family:
    """A place with two tasks has every task between them."""
    for middle, places in enumerate(x.of):
        before, after = around(x.instance, middle)
        for place, held in places.items():
            tasks = x.at[place]
            lasts = [tasks[task] for task in after if task in tasks]
            for first in (tasks[task] for task in before if task in tasks):
                yield from (both_imply(first, last, held) for last in lasts)


def continuity_across_gaps(x: Assignment[Place]) -> Family:
    """So it cannot have two tasks around one that is not allowed there."""
    for tasks in x.at.values():
        allowed = np.isin(np.arange(x.instance.task_count), list(tasks))
        for first, last in separated_pairs(x.instance, allowed):
            yield not_all(tasks[first], tasks[last])


def around(instance: Instance, task: int) -> tuple[list[int], list[int]]:
    """All predecessors and all followers."""
    before, after = instance.precedes[:, task], instance.precedes[task]
    return np.flatnonzero(before).tolist(), np.flatnonzero(after).tolist()


def separated_pairs(instance: Instance, allowed: Bools) -> list[tuple[int, int]]:
    """The pairs of allowed tasks with one between them that is not."""
    gaps = np.flatnonzero(~allowed).tolist()
    pairs = {pair for gap in gaps for pair in product(*around(instance, gap))}
    return sorted(pair for pair in pairs if allowed[pair[0]] and allowed[pair[1]])


def chain_count(instance: Instance) -> int:
    """The number of triples of tasks that follow each other, for a model's size."""
    return int(instance.precedes.sum(axis=0) @ instance.precedes.sum(axis=1))
