"""Branch: make the children of a level's states."""

from alb._preprocess.instance import Ints
from alb._solve.bounds.duals import GUIDE
from alb._solve.bounds.multipliers import Singles
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.questions.crew import available
from alb._solve.stations.child import NOBODY, Expansion, add_child
from alb._solve.stations.children import COMPLETE, DROPPED, STEPS
from alb._solve.stations.data import Scratch, SearchData
from alb._solve.stations.loads import enumerate_loads
from alb._solve.stations.parent import describe, guide_by_multipliers, meets_needs, set_needs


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
    ``order`` is one of precedence from the level's side.
    """
    level, tally, whole = job.level, job.children.tally, True
    copy_into(scratch.guide, data.duals[GUIDE])
    for node in nodes:
        if tally[STEPS] > job.level_steps:
            return False
        parent = describe(data, scratch, node, job.states[offset + node], order, level)
        if len(multipliers):
            guide_by_multipliers(data, scratch, parent.state, parent.tasks, multipliers[node])
            _add_urgency(data.urgency[level.side], parent.tasks, scratch.guide)
        if not set_needs(data, scratch, parent, level):
            continue
        for kind in range(len(scratch.roster)):
            if available(data.crew, parent.state, kind):
                whole &= enumerate_loads(data, scratch, job, parent, kind)
            if stopped(job.stop) or tally[COMPLETE]:
                return False
        # A certain station is never left empty: the next load could as well move up to it.
        if level.next_uncertain and meets_needs(data, scratch, NOBODY, 0):
            add_child(data, scratch, job, parent, NOBODY, 0, -scratch.needs[GUIDE, NOBODY])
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
