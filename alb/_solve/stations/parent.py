"""Look at a state about to be expanded: its ready tasks, and the value that a load needs."""

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.bound import stations_needed
from alb._solve.bounds.duals import GUIDE, open_value, value_of_tasks
from alb._solve.bounds.multipliers import Singles, set_duals
from alb._solve.bounds.packing import leaves_too_much, weigh
from alb._solve.bounds.windows import is_due
from alb._solve.kernels.bits import has
from alb._solve.kernels.jit import inline
from alb._solve.questions.crew import owed, total_owed
from alb._solve.questions.level import Level
from alb._solve.rules.required import count_doable
from alb._solve.stations.data import Parent, Scratch, SearchData
from alb._solve.stations.totals import own_level


@inline
def describe(
    data: SearchData, scratch: Scratch, node: int, state: Ints, order: Ints, level: Level
) -> Parent:
    """Fill in the scratch's ``tasks``, ``ready``, ``waiting``, ``doable`` and ``excess``."""
    graph, side, level = data.graph, level.side, own_level(data.test.real, data, state, level)
    count = ready = due = 0
    for task in order:
        scratch.tasks[count] = task
        count += has(state, task)
    for task in scratch.tasks[:count]:
        waiting = 0
        for arc in range(graph.start[side, task], graph.start[side, task + 1]):
            waiting += has(state, graph.before[side, arc])
        scratch.waiting[task], scratch.ready[ready] = waiting, task
        ready += waiting == 0
        due += is_due(data.windows, level, task)
    for kind in range(len(scratch.doable)):
        row = data.roomiest + kind
        scratch.doable[kind] = (
            count_doable(data.test.nominal[row], data.test.capacity[row], scratch.tasks[:count])
            if owed(data.crew, state, kind)
            else 0
        )
    weigh(data.packing, scratch.tasks[:count], level.last - level.first + 1, scratch.excess)
    reserved = total_owed(data.crew, state)
    need = stations_needed(data.completion, state, side, scratch.key)
    return Parent(node, state, level, scratch.tasks[:count], ready, due, reserved, need)


@inline
def guide_by_multipliers(
    data: SearchData, scratch: Scratch, state: Ints, tasks: Ints, multipliers: Singles
) -> None:
    size, cheapest = data.test.nominal.shape[1], scratch.floats[0]
    duals, best_values = scratch.guide[:size], scratch.guide[size:]
    set_duals(data.shares, data.crew, state, tasks, multipliers, cheapest, duals, best_values)


@inline
def set_needs(data: SearchData, scratch: Scratch, parent: Parent) -> bool:
    """Work out the value that each kind's load must reach. Say whether no slack is negative."""
    size = data.test.nominal.shape[1]
    for index in range(len(data.duals)):
        solution = scratch.guide if index == GUIDE else data.duals[index]
        charges, needs = scratch.charges[index], scratch.needs[index]
        value = open_value(
            data.test.real,
            data.crew,
            parent.state,
            solution[size:],
            parent.level,
            scratch.roster,
            charges,
        )
        slack = value - value_of_tasks(solution, parent.tasks, len(parent.tasks))
        if slack < 0:
            return False
        for kind in range(len(needs)):
            needs[kind] = charges[kind] - slack
    return True


@inline
def add_operator(scratch: Scratch, kind: int) -> None:
    for index in range(len(scratch.needs)):
        scratch.needs[index, kind] += scratch.charges[index, kind]


@inline
def meets_needs(data: SearchData, scratch: Scratch, kind: int, size: int) -> bool:
    """Whether the load in the making leaves no slack negative."""
    for index in range(len(data.duals)):
        solution = scratch.guide if index == GUIDE else data.duals[index]
        if value_of_tasks(solution, scratch.sack.members, size) < scratch.needs[index, kind]:
            return False
    return not leaves_too_much(data.packing, scratch.excess, scratch.sack.members, size)
