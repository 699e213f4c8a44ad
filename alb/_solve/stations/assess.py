"""Bound the states of a level, and discard those that cannot or need not be completed."""

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.bounds.duals import WORK, open_value, value_of_tasks
from alb._solve.bounds.multipliers import Singles, ascend
from alb._solve.bounds.windows import overdue
from alb._solve.kernels.jit import lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.questions.crew import total_owed
from alb._solve.questions.graph import list_tasks
from alb._solve.stations.data import Expansion, Scratch, SearchData
from alb._solve.stations.parent import guide_by_multipliers
from alb._solve.stations.subset_rule import outdone
from alb._solve.stations.totals import is_waiting, own_level

DISCARDED = -(1 << 62)


@lean_kernel
def assess(
    data: SearchData,
    scratch: Scratch,
    job: Expansion,
    offset: int,
    nodes: Ints,
    multipliers: Singles,
) -> None:
    """Update the scores and multipliers of ``nodes``, which count from the state at ``offset``.

    If it is stopped, the other states simply stay.
    """
    level, ancestors = job.level, data.graph.ancestors[job.level.side]
    stations, size = level.last - level.first + 1, len(ancestors)
    capacity = 0
    for by_row in data.test.capacity:
        capacity = max(capacity, by_row)
    real, scores = data.test.real, job.scores
    for node in nodes:
        if stopped(job.stop):
            return
        state = job.states[offset + node]
        if is_waiting(real, state):
            continue
        level = own_level(real, data, state, job.level)
        tasks = scratch.tasks[: list_tasks(state, ancestors.shape[1], scratch.tasks)]
        reserved = total_owed(data.crew, state)
        if (
            reserved > min(stations, len(tasks))
            or overdue(data.windows, data.duals[WORK], capacity, tasks, level, scratch.due)
            or (
                data.dominance.subset
                and not reserved
                and outdone(
                    ancestors, job.slots, job.states, state, data.totals, tasks, scratch.child
                )
            )
        ):
            scores[node] = DISCARDED
        elif len(multipliers):
            own, rounds = multipliers[node], tuning.ROUNDS if offset else tuning.ROOT_ROUNDS
            ascend(data.shares, data.crew, state, tasks, stations, rounds, own, scratch.floats)
            guide_by_multipliers(data, scratch, state, tasks, own)
            values, charges = scratch.guide[size:], scratch.charges[WORK]
            slack = open_value(real, data.crew, state, values, level, scratch.roster, charges)
            slack -= value_of_tasks(scratch.guide, tasks, len(tasks))
            scores[node] = slack if slack >= 0 else DISCARDED
