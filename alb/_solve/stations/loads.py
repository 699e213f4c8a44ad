"""Enumerate the loads that one worker can take at the next station."""

from alb._solve.bounds.completion.bound import WHOLE_STATION
from alb._solve.bounds.duals import GUIDE, WORK
from alb._solve.bounds.knapsack import TOTAL_PRICE, Knapsack, coarseness, most_gain, tabulate
from alb._solve.bounds.windows import is_due
from alb._solve.encoding.crew import owed
from alb._solve.encoding.graph import release
from alb._solve.kernels.jit import inline
from alb._solve.kernels.simd import LANES
from alb._solve.kernels.stop import stopped
from alb._solve.rules.load_test import load_of
from alb._solve.stations import dominance
from alb._solve.stations.candidates import list_candidates
from alb._solve.stations.child import Expansion, bear
from alb._solve.stations.children import COMPLETE, CUT, LEAST_SCORE, STEPS
from alb._solve.stations.data import Model, Scratch
from alb._solve.stations.parent import Parent, leaves_enough, meets_needs

_NEVER = 1 << 62
#: The knapsack table starts with so many columns, and gains so many bits when it is refined.
_FIRST_COLUMNS, _REFINEMENT = 16, 4
_CELLS_PER_STEP = 128


@inline
def branch(model: Model, scratch: Scratch, job: Expansion, parent: Parent, kind: int) -> None:
    """Take or skip each ready candidate in turn, and bear a child for each load worth having.

    A partial load is given up once it cannot reach the price and the work that the slack calls
    for, or its ``floor``: a worst load below which it would surely be dominated.
    """
    test, sack, level, tally = model.test, scratch.sack, job.level, job.brood.tally
    row = kind + len(scratch.roster) * level.next_uncertain
    count = list_candidates(model, scratch, parent, level, row)
    if count == 0:
        return
    capacity, deviation, works = test.capacity[row], test.deviation[row], model.price_lists[WORK]
    ceiling = _NEVER - 1 if test.protected else capacity
    reserved = parent.reserved - (owed(model.crew, parent.state, kind) > 0)
    # A child scores its slack. Required workers are best placed early, while there is a choice.
    bonus = -scratch.needs[GUIDE, kind] - reserved * (TOTAL_PRICE >> (2 if job.greedy else 9))
    hope = bonus - (parent.need - WHOLE_STATION) * job.need_weight
    least_price = max(scratch.needs[GUIDE, kind], tally[LEAST_SCORE] - hope)
    least_work = scratch.needs[WORK, kind]

    shift, refine_at = coarseness(capacity, _FIRST_COLUMNS) + _REFINEMENT, 0
    item = size = skipped = load = nominal = worst = price = work = floor = steps = 0
    finished = False
    while not finished and steps < job.steps + 2 * count and not stopped(job.stop):
        if steps == refine_at:
            shift, steps, refine_at = _refine(sack, count, capacity, shift, steps)
        steps += 1
        while item < count and scratch.waiting[sack.tasks[item]]:
            item = sack.skips[item]
        room = capacity - load
        alive = (
            min(worst + scratch.rest[item], ceiling) >= floor
            and work + min(room, scratch.rest[item]) >= least_work
            and price + most_gain(sack, item, room, shift) >= least_price
        )
        if alive and item < count:  # take the candidate if it fits
            task, time, larger = sack.tasks[item], sack.times[item], _NEVER
            sack.members[size] = task
            if time <= room and (
                not reserved or leaves_enough(model, scratch, parent, kind, size + 1)
            ):
                larger = load_of(test, row, sack.members, size + 1, nominal + time, sack.spare)
            if larger <= capacity:
                sack.positions[size], sack.loads[size] = item, load
                scratch.skipped_counts[size], scratch.floors[size] = skipped, floor
                if not job.greedy:
                    passed_over = scratch.skipped[:skipped]
                    floor = max(
                        floor, dominance.swap_floor(model, level.side, row, task, passed_over)
                    )
                release(model.graph, level.side, task, scratch.waiting, 1)
                size, load, nominal = size + 1, larger, nominal + time
                worst, work = worst + time + deviation[task], work + works[task]
                price, item = price + sack.prices[item], item + 1
                continue
        else:  # the load is whole or hopeless: put its last task back
            whole = alive and size > 0 and meets_needs(model, scratch, kind, size)
            if whole and not _dominated(model, scratch, job, parent, kind, size, nominal, skipped):
                bear(model, scratch, job, parent, kind, size, price + bonus)
                least_price = max(least_price, tally[LEAST_SCORE] - hope)
            finished = size == 0 or tally[COMPLETE] > 0
            if finished:
                continue
            size -= 1
            item, load = sack.positions[size], sack.loads[size]
            skipped, floor = scratch.skipped_counts[size], scratch.floors[size]
            task, time = sack.tasks[item], sack.times[item]
            release(model.graph, level.side, task, scratch.waiting, -1)
            nominal, worst = nominal - time, worst - time - deviation[task]
            price, work = price - sack.prices[item], work - works[task]
            passed_over = scratch.skipped[:skipped]
            floor = max(floor, dominance.skip_floor(test, row, task, passed_over, reserved))
        if is_due(model.windows, level, task):
            floor = _NEVER
        scratch.skipped[skipped] = task
        skipped, item = skipped + 1, sack.skips[item]

    for task in sack.members[:size]:
        release(model.graph, level.side, task, scratch.waiting, -1)
    tally[STEPS] += steps + count
    tally[CUT] |= not finished


@inline
def _refine(
    sack: Knapsack, count: int, capacity: int, shift: int, steps: int
) -> tuple[int, int, int]:
    """Make the table finer. Return its shift, the steps so far, and the step for the next time.

    That is when the steps will have cost as much as the next table.
    """
    finest = coarseness(capacity, sack.table.shape[1] - LANES)
    shift = max(shift - _REFINEMENT, finest)
    tabulate(sack, count, capacity, shift)
    steps += count * (capacity >> shift) // _CELLS_PER_STEP
    next_cost = count * (capacity >> max(shift - _REFINEMENT, finest)) // _CELLS_PER_STEP
    return shift, steps, steps + 1 + next_cost if shift > finest else -1


@inline
def _dominated(
    model: Model,
    scratch: Scratch,
    job: Expansion,
    parent: Parent,
    kind: int,
    size: int,
    nominal: int,
    skipped: int,
) -> bool:
    row = kind + len(scratch.roster) * job.level.next_uncertain
    load = dominance.Draft(row, scratch.sack.members, size, nominal, scratch.sack.spare)
    passed_over = scratch.skipped[:skipped]
    reserved = parent.reserved - (owed(model.crew, parent.state, kind) > 0)
    if dominance.extendable(model.test, load, passed_over, reserved):
        return True
    if job.greedy:
        return False
    if parent.has_leaders and not model.positional and dominance.postponable(load, scratch.leading):
        return True
    if dominance.improvable(model, job.level.side, load, passed_over):
        return True
    return dominance.overqualified(model, parent.state, kind, load)
