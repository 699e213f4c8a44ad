"""Branch: make the children of a level's states."""

from alb._preprocess.instance import Ints
from alb._solve.bounds.duals import GUIDE
from alb._solve.bounds.multipliers import Singles
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.stations.child import add_child, pass_on
from alb._solve.stations.children import COMPLETE, DROPPED, STEPS
from alb._solve.stations.data import NOBODY, Expansion, Post, Scratch, SearchData
from alb._solve.stations.loads import enumerate_loads
from alb._solve.stations.parent import (
    add_operator,
    describe,
    guide_by_multipliers,
    meets_needs,
    set_needs,
)
from alb._solve.stations.totals import is_waiting, most_operators, open_post


@lean_kernel
def expand(
    data: SearchData,
    scratch: Scratch,
    job: Expansion,
    offset: int,
    nodes: Ints,
    multipliers: Singles,
    order: Ints,
) -> bool:
    """Add the children of ``nodes``, which count from the state at ``offset``.

    Say whether every one of them was made and kept. ``multipliers`` go by node, if there are any.
    Ready tasks are tried in the given ``order``.
    """
    level, tally, whole = job.level, job.children.tally, True
    real, kinds = data.test.real, len(scratch.roster)
    copy_into(scratch.guide, data.duals[GUIDE])
    for node in nodes:
        if tally[STEPS] > job.level_steps:
            return False
        if is_waiting(real, job.states[offset + node]):
            pass_on(data, scratch, job, node, offset + node)
            continue
        parent = describe(data, scratch, node, job.states[offset + node], order, level)
        if len(multipliers):
            guide_by_multipliers(data, scratch, parent.state, parent.tasks, multipliers[node])
            _add_urgency(data.urgency[level.side], parent.tasks, scratch.guide)
        if not set_needs(data, scratch, parent):
            continue
        for kind in range(kinds):
            for operators in range(1, most_operators(real, data, parent, kind) + 1):
                row = kind + kinds * (level.next_uncertain + operators - 1)
                post = Post(kind, operators, row, data.test.capacity[row])
                whole &= enumerate_loads(data, scratch, job, parent, post)
                if stopped(job.stop) or tally[COMPLETE]:
                    return False
                add_operator(scratch, kind)
        # Any other station is never left empty: the next load could as well move up to it.
        matters = level.next_uncertain or parent.level.first < data.named_stations
        if matters and meets_needs(data, scratch, NOBODY, 0):
            post = Post(NOBODY, 1, NOBODY, 0)
            open_post(real, data, scratch, parent, post, 0)
            add_child(data, scratch, job, parent, post, 0, 0, -scratch.needs[GUIDE, NOBODY])
    return whole and not tally[DROPPED]


@inline
def _add_urgency(urgency: Ints, tasks: Ints, solution: Ints) -> None:
    """Every best value rises by all the urgency that there is, so the solution stays sound."""
    total = 0
    for task in range(len(urgency)):
        total += urgency[task]
    for task in tasks:
        solution[task] += urgency[task]
    for row in range(len(urgency), len(solution)):
        solution[row] += total
