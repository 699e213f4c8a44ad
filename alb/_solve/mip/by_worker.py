"""Give tasks to persons and keep the persons' order free of loops (Borba and Ritt, 2014)."""

from itertools import permutations

import numpy as np

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, Load
from alb._solve.mip.adapter import Solution
from alb._solve.mip.assignment import (
    Assignment,
    apart_pairs,
    chain_count,
    continuity,
    continuity_across_gaps,
    each_task_once,
)
from alb._solve.mip.model import Family, Model, Variable, both_imply, not_all, total


def head_counts(instance: Instance, stations: int) -> Ints:
    """How many persons of each worker a line can use, beside the others who are required."""
    others = instance.required.sum() - instance.required
    return np.asarray(np.minimum(instance.counts, np.maximum(stations - others, 1)))


def worker_model_size(instance: Instance, stations: int, with_continuity: bool) -> int:
    """An upper estimate of the coefficients in a ``WorkerModel`` and one row of loads."""
    persons = int(head_counts(instance, stations).sum())
    chains = chain_count(instance) if with_continuity else 0
    each = 3 * (persons * (len(instance.arcs) + persons) + chains) + 2 * len(instance.apart)
    return persons * (each + 4 * instance.task_count + 4)


class WorkerModel:
    """A model of all valid lines, their loads aside. A worker with a count is several persons."""

    def __init__(
        self, model: Model, instance: Instance, stations: int, with_continuity: bool
    ) -> None:
        self.instance = instance
        #: By person. With distinct workers, person and worker are the same.
        self.workers: list[int] = np.repeat(
            np.arange(instance.worker_count), head_counts(instance, stations)
        ).tolist()
        persons = range(len(self.workers))
        self.x = Assignment(model, instance, {p: instance.can[self.workers[p]] for p in persons})
        self.ahead = model.binaries("d", permutations(persons, 2))
        #: Whether a person has a station. A model that never asks does not get these variables.
        self.employed = model.binaries("z", persons)
        model.require(
            each_task_once(self.x),
            order_follows_precedence(self),
            order_is_transitive(self),
            order_is_antisymmetric(self),
            apart_pairs(self.x),
            required_workers(self),
        )
        if with_continuity:
            model.require(continuity(self.x), continuity_across_gaps(self.x))
        if instance.problem.objective == "stations":
            model.require(tasks_employ(self))
        elif len(persons) > stations:
            model.require(tasks_employ(self), station_limit(self.employed, stations))

    def decode(self, solution: Solution) -> Balance:
        """In a transitive order, a person has more persons ahead than anyone ahead of them."""
        behind = [second for _, second in solution.chosen(self.ahead)]
        loads = self.x.loads(solution)
        order = sorted((person for person in loads if loads[person]), key=behind.count)
        return tuple(Load(self.workers[person], loads[person]) for person in order)


def order_follows_precedence(people: WorkerModel) -> Family:
    for before, after in people.instance.arcs.tolist():
        for first, does_before in people.x.of[before].items():
            for second, does_after in people.x.of[after].items():
                if first != second:
                    yield both_imply(does_before, does_after, people.ahead[first, second])


def order_is_transitive(people: WorkerModel) -> Family:
    ahead = people.ahead
    for first, second, third in permutations(people.x.at, 3):
        yield both_imply(ahead[first, second], ahead[second, third], ahead[first, third])


def order_is_antisymmetric(people: WorkerModel) -> Family:
    for first, second in people.ahead:
        if first < second:
            yield not_all(people.ahead[first, second], people.ahead[second, first])


def required_workers(people: WorkerModel) -> Family:
    for worker in np.flatnonzero(people.instance.required).tolist():
        yield total(people.x.at[people.workers.index(worker)].values()) >= 1


def tasks_employ(people: WorkerModel) -> Family:
    for person, tasks in people.x.at.items():
        yield total(tasks.values()) <= len(tasks) * people.employed[person]


def station_limit(employed: dict[int, Variable], stations: int) -> Family:
    yield total(employed.values()) <= stations
