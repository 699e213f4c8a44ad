"""From a load to the state that it leads to."""

from alb._solve.bounds.completion.bound import WHOLE_STATION, stations_needed
from alb._solve.kernels.bits import copy_into, remove
from alb._solve.kernels.jit import inline
from alb._solve.kernels.memory import holds
from alb._solve.questions.crew import employ, total_owed
from alb._solve.questions.state import WAIT
from alb._solve.stations.children import COMPLETE, LEAST_SCORE, keep
from alb._solve.stations.data import NOBODY, WAITING, Expansion, Parent, Post, Scratch, SearchData
from alb._solve.stations.totals import BEYOND, add_totals


@inline
def add_child(
    data: SearchData,
    scratch: Scratch,
    job: Expansion,
    parent: Parent,
    post: Post,
    count: int,
    size: int,
    score: int,
) -> None:
    """Keep the child of the load in the making, unless it is a dead end or was met before.

    The load has ``size`` of the ``count`` candidates.
    """
    child, stations = scratch.child, job.level.last - job.level.first + 1 - post.operators
    copy_into(child, parent.state)
    for task in scratch.sack.members[:size]:
        remove(child, task)
    for _ in range(0 if post.kind == NOBODY else post.operators):
        employ(data.crew, child, post.kind)
    child[-1 - data.totals] += data.positional
    left = len(parent.tasks) - size
    penalty = add_totals(data.test.real, data, scratch, job, parent, post, count, size)
    if penalty == BEYOND or total_owed(data.crew, child) > min(left, stations):
        return
    if left == 0:
        job.children.tally[COMPLETE] = 1
    else:
        need = stations_needed(data.completion, child, job.level.side, scratch.key)
        score -= need * job.need_weight + penalty
        if need > stations * WHOLE_STATION or score < job.children.tally[LEAST_SCORE]:
            return
        if holds(job.slots, job.states, child, data.totals):
            return
    keep(job.children, child, data.totals, score, parent.node, post.row)


@inline
def pass_on(data: SearchData, scratch: Scratch, job: Expansion, node: int, row: int) -> None:
    """The only child of a waiting state waits one level less."""
    copy_into(scratch.child, job.states[row])
    scratch.child[WAIT] -= 1
    if not holds(job.slots, job.states, scratch.child, data.totals):
        keep(job.children, scratch.child, data.totals, job.scores[node], node, WAITING)
