"""Branch: make the children of a level's states."""

from alb._preprocess.instance import Ints
from alb._solve.bounds.duals import GUIDE
from alb._solve.bounds.multipliers import price_by_wages
from alb._solve.encoding.crew import available
from alb._solve.kernels.bits import copy_into
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.stations.child import NOBODY, Expansion, bear
from alb._solve.stations.children import COMPLETE, CUT, STEPS
from alb._solve.stations.data import Model, Scratch, Singles
from alb._solve.stations.loads import branch
from alb._solve.stations.parent import describe, meets_needs, set_needs


@lean_kernel
def expand(
    model: Model,
    scratch: Scratch,
    job: Expansion,
    offset: int,
    nodes: Ints,
    wages: Singles,
    order: Ints,
) -> None:
    """Put the children of ``nodes``, which count from the state at ``offset``, into the brood.

    ``wages`` go by node, if there are any. ``order`` is one of precedence from the level's side.
    """
    level, tally = job.level, job.brood.tally
    copy_into(scratch.guide, model.price_lists[GUIDE])
    for node in nodes:
        if tally[STEPS] > job.level_steps:
            tally[CUT] = 1
            return
        parent = describe(model, scratch, node, job.states[offset + node], order, level)
        if len(wages):
            price_by_wages(model, scratch, parent.state, parent.tasks, wages[node])
            _add_urgency(model.urgency[level.side], parent.tasks, scratch.guide)
        if not set_needs(model, scratch, parent, level):
            continue
        for kind in range(len(scratch.roster)):
            if available(model.crew, parent.state, kind):
                branch(model, scratch, job, parent, kind)
            if stopped(job.stop) or tally[COMPLETE]:
                return
        # A certain station is never left empty: the next load could as well move up to it.
        if level.next_uncertain and meets_needs(model, scratch, NOBODY, 0):
            bear(model, scratch, job, parent, NOBODY, 0, -scratch.needs[GUIDE, NOBODY])


@inline
def _add_urgency(urgency: Ints, tasks: Ints, prices: Ints) -> None:
    """Every worth rises by all the urgency that there is, so the list stays sound."""
    total = 0
    for task in range(len(urgency)):
        total += urgency[task]
    for task in tasks:
        prices[task] += urgency[task]
    for row in range(len(urgency), len(prices)):
        prices[row] += total
