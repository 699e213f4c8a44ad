"""The tasks that one worker might take at the next station."""

from alb._preprocess.instance import Ints
from alb._solve.bounds.windows import is_due
from alb._solve.kernels.bits import has
from alb._solve.kernels.jit import inline
from alb._solve.questions.graph import Graph, release
from alb._solve.stations.data import Parent, Scratch, SearchData
from alb._solve.stations.totals import is_candidate


@inline
def list_candidates(data: SearchData, scratch: Scratch, parent: Parent, row: int) -> int:
    """Put the tasks that fit with all that they wait for into the knapsack, and count them.

    They form a forest in preorder, each below its last predecessor, so that all that hang on one
    candidate can be skipped at once. There are none if a task that is due does not fit.
    """
    graph, sack, level, real = data.graph, scratch.sack, parent.level, data.test.real
    side = level.side
    times, capacity, finish = data.test.nominal[row], data.test.capacity[row], scratch.finish
    height = count = due = 0
    for index in range(parent.ready - 1, -1, -1):
        task = scratch.ready[index]
        scratch.stack[height], scratch.hangs_on[task], finish[task] = task, -1, times[task]
        height += times[task] <= capacity and is_candidate(real, parent, task)
    while height:
        height -= 1
        task = scratch.stack[height]
        sack.tasks[count], sack.times[count] = task, times[task]
        sack.values[count], sack.skips[count] = scratch.guide[task], count + 1
        due += is_due(data.windows, level, task)
        for arc in range(graph.start[1 - side, task], graph.start[1 - side, task + 1]):
            follower = graph.before[1 - side, arc]
            scratch.waiting[follower] -= 1
            if scratch.waiting[follower] == 0:
                finish[follower] = _least_finish(graph, side, parent.state, times, finish, follower)
                scratch.stack[height], scratch.hangs_on[follower] = follower, count
                height += finish[follower] <= capacity and is_candidate(real, parent, follower)
        count += 1

    scratch.rest[count] = 0
    for item in range(count - 1, -1, -1):
        task = sack.tasks[item]
        release(graph, side, task, scratch.waiting, -1)
        scratch.rest[item] = scratch.rest[item + 1] + times[task] + data.test.deviation[row, task]
        above = scratch.hangs_on[task]
        if above >= 0:
            sack.skips[above] = max(sack.skips[above], sack.skips[item])
    return count if due == parent.due else 0


@inline
def _least_finish(
    graph: Graph, side: int, state: Ints, times: Ints, finish: Ints, task: int
) -> int:
    """The task, its direct predecessors that are left, and the most that one of those waits for."""
    direct, indirect = times[task], 0
    for arc in range(graph.start[side, task], graph.start[side, task + 1]):
        other = graph.before[side, arc]
        if has(state, other):
            direct += times[other]
            indirect = max(indirect, finish[other] - times[other])
    return direct + indirect
