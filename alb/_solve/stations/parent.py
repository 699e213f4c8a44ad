"""A state about to be expanded: its ready tasks, and what its next load must be worth."""

from typing import NamedTuple

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.bound import stations_needed
from alb._solve.bounds.duals import GUIDE, Level, price_of, stations_worth
from alb._solve.bounds.windows import is_due
from alb._solve.encoding.crew import owed, total_owed
from alb._solve.kernels.bits import add, has, overlap
from alb._solve.kernels.jit import inline
from alb._solve.stations.data import Model, Scratch


class Parent(NamedTuple):
    node: int
    state: Ints
    tasks: Ints
    #: How many tasks are ready, and for how many the next station is the last chance.
    ready: int
    due: int
    #: The stations owed to required workers.
    reserved: int
    #: Whether some task left has a follower left.
    has_leaders: bool
    #: By the table of completions.
    need: int


@inline
def describe(
    model: Model, scratch: Scratch, node: int, state: Ints, order: Ints, level: Level
) -> Parent:
    """Fill in the scratch's ``tasks``, ``ready``, ``waiting``, ``leading`` and ``doable``."""
    graph, side = model.graph, level.side
    count = ready = due = 0
    for task in order:
        scratch.tasks[count] = task
        count += has(state, task)
    for word in range(len(scratch.leading)):
        scratch.leading[word] = 0
    has_leaders = False
    for task in scratch.tasks[:count]:
        waiting = 0
        for arc in range(graph.start[side, task], graph.start[side, task + 1]):
            waiting += has(state, graph.before[side, arc])
        scratch.waiting[task], scratch.ready[ready] = waiting, task
        ready += waiting == 0
        due += is_due(model.windows, level, task)
        if overlap(graph.ancestors[1 - side, task], state):
            add(scratch.leading, task)
            has_leaders = True
    for kind in range(len(scratch.doable)):
        scratch.doable[kind] = (
            _count_doable(model, kind, scratch.tasks[:count])
            if owed(model.crew, state, kind)
            else 0
        )
    reserved = total_owed(model.crew, state)
    need = stations_needed(model.completions, state, side, scratch.key)
    return Parent(node, state, scratch.tasks[:count], ready, due, reserved, has_leaders, need)


@inline
def _count_doable(model: Model, kind: int, tasks: Ints) -> int:
    count = 0
    for task in tasks:
        count += model.test.nominal[kind, task] <= model.test.capacity[kind]
    return count


@inline
def leaves_enough(model: Model, scratch: Scratch, parent: Parent, kind: int, size: int) -> bool:
    """Whether the load in the making leaves a task for each station owed to somebody else."""
    left = len(parent.tasks) - size
    for other in range(len(scratch.doable)):
        stations = owed(model.crew, parent.state, other) - (other == kind)
        if stations > 0:
            left -= stations
            spare = scratch.doable[other] - stations
            if spare < size and spare < _count_doable(model, other, scratch.sack.members[:size]):
                return False
    return left >= 0


@inline
def set_needs(model: Model, scratch: Scratch, parent: Parent, level: Level) -> bool:
    """Work out the price that each kind's load must reach. Say whether no slack is negative."""
    size = model.test.nominal.shape[1]
    for index in range(len(model.price_lists)):
        prices = scratch.guide if index == GUIDE else model.price_lists[index]
        needs = scratch.needs[index]
        worth = stations_worth(
            model.crew, parent.state, prices[size:], level, scratch.roster, needs
        )
        slack = worth - price_of(prices, parent.tasks, len(parent.tasks))
        if slack < 0:
            return False
        for kind in range(len(needs)):
            needs[kind] -= slack
    return True


@inline
def meets_needs(model: Model, scratch: Scratch, kind: int, size: int) -> bool:
    """Whether the load in the making leaves no slack negative."""
    for index in range(len(model.price_lists)):
        prices = scratch.guide if index == GUIDE else model.price_lists[index]
        if price_of(prices, scratch.sack.members, size) < scratch.needs[index, kind]:
            return False
    return True
