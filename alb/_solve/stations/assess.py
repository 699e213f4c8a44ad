"""Bound the states of a level, and discard those that cannot or need not be completed."""

from alb._preprocess.instance import Ints
from alb._solve.bounds.duals import WORK, price_of, stations_worth
from alb._solve.bounds.multipliers import price_by_wages, tune_wages
from alb._solve.bounds.windows import overdue
from alb._solve.encoding.crew import total_owed
from alb._solve.encoding.graph import list_tasks
from alb._solve.kernels.jit import lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.stations.child import Expansion
from alb._solve.stations.data import Model, Scratch, Singles
from alb._solve.stations.subset_rule import outdone

DISCARDED = -(1 << 62)

#: Rounds of tuning for a state's wages, which start from its parent's.
_ROUNDS, _ROOT_ROUNDS = 8, 40


@lean_kernel
def assess(
    model: Model,
    scratch: Scratch,
    job: Expansion,
    offset: int,
    nodes: Ints,
    wages: Singles,
    scores: Ints,
) -> None:
    """Update the scores and wages of ``nodes``, which count from the state at ``offset``."""
    level, ancestors = job.level, model.graph.ancestors[job.level.side]
    stations, size = level.last - level.first + 1, len(ancestors)
    capacity = 0
    for own in model.test.capacity:
        capacity = max(capacity, own)
    for node in nodes:
        if stopped(job.stop):
            return
        state = job.states[offset + node]
        tasks = scratch.tasks[: list_tasks(state, ancestors.shape[1], scratch.tasks)]
        reserved = total_owed(model.crew, state)
        if (
            reserved > min(stations, len(tasks))
            or overdue(model.windows, model.price_lists[WORK], capacity, tasks, level, scratch.due)
            or (
                not reserved
                and outdone(ancestors, job.slots, job.states, state, tasks, scratch.child)
            )
        ):
            scores[node] = DISCARDED
        elif len(wages):
            rounds = _ROUNDS if offset else _ROOT_ROUNDS
            tune_wages(model, scratch, state, tasks, stations, rounds, wages[node])
            price_by_wages(model, scratch, state, tasks, wages[node])
            worth, charges = scratch.guide[size:], scratch.needs[WORK]
            slack = stations_worth(model.crew, state, worth, level, scratch.roster, charges)
            slack -= price_of(scratch.guide, tasks, len(tasks))
            scores[node] = slack if slack >= 0 else DISCARDED
