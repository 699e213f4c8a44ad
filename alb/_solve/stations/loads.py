"""Enumerate the loads that one worker can take at the next station."""

from alb._solve import tuning
from alb._solve.bounds.completion.bound import WHOLE_STATION
from alb._solve.bounds.duals import GUIDE, WORK
from alb._solve.bounds.knapsack import DUAL_TOTAL, Knapsack, coarseness, fill_bounds, most_gain
from alb._solve.bounds.windows import is_due
from alb._solve.kernels.jit import inline
from alb._solve.kernels.simd import SIMD_32
from alb._solve.kernels.stop import stopped
from alb._solve.questions.crew import owed
from alb._solve.questions.graph import release
from alb._solve.rules import required
from alb._solve.rules.load_test import load_of
from alb._solve.stations import dominance
from alb._solve.stations.candidates import list_candidates
from alb._solve.stations.child import add_child
from alb._solve.stations.children import COMPLETE, LEAST_SCORE, STEPS
from alb._solve.stations.data import Expansion, Parent, Post, Scratch, SearchData
from alb._solve.stations.parent import meets_needs
from alb._solve.stations.totals import BEYOND, least_penalty, may_move_up, open_post

_NEVER = 1 << 62


@inline
def enumerate_loads(
    data: SearchData, scratch: Scratch, job: Expansion, parent: Parent, post: Post
) -> bool:
    """Take or skip each ready candidate in turn, and add a child for each load worth having.

    Say whether all were seen. A partial load is given up once it cannot reach the value and the
    work that the slack calls for, or its ``floor``: a worst load below which it would surely
    be dominated.
    """
    test, sack, level, tally = data.test, scratch.sack, parent.level, job.children.tally
    kind, _, row, capacity = post
    count = list_candidates(data, scratch, parent, row)
    if count == 0:
        return True
    open_post(test.real, data, scratch, parent, post, count)
    deviation, works = test.deviation[row], data.duals[WORK]
    ceiling = _NEVER - 1 if test.delayed else capacity
    reserved = parent.reserved - (owed(data.crew, parent.state, kind) > 0)
    # A child scores its slack. Required workers are best placed early, while there is a choice.
    bonus = -scratch.needs[GUIDE, kind] - reserved * (DUAL_TOTAL >> (2 if job.greedy else 9))
    hope = bonus - (parent.need - WHOLE_STATION) * job.need_weight
    least_value, least_work = scratch.needs[GUIDE, kind], scratch.needs[WORK, kind]
    wanted = tally[LEAST_SCORE] - hope

    shift, refine_at = coarseness(capacity, tuning.FIRST_COLUMNS) + tuning.REFINEMENT, 0
    item = size = skipped = load = nominal = worst = value = work = floor = steps = 0
    finished = False
    while not finished and steps < job.steps + 2 * count and not stopped(job.stop):
        if steps == refine_at:
            shift, steps, refine_at = _refine(sack, count, capacity, shift, steps)
        steps += 1
        while item < count and scratch.waiting[sack.tasks[item]]:
            item = sack.skips[item]
        room = capacity - load
        penalty = least_penalty(test.real, scratch, job, parent, post, item, size, load, work)
        alive = (
            min(worst + scratch.rest[item], ceiling) >= floor
            and penalty != BEYOND
            and work + min(room, scratch.rest[item]) >= least_work
            and value + most_gain(sack, item, room, shift) >= max(least_value, wanted + penalty)
        )
        if alive and item < count:  # take the candidate if it fits
            task, time, larger = sack.tasks[item], sack.times[item], _NEVER
            sack.members[size] = task
            if time <= room and (
                not reserved or _leaves_enough(data, scratch, parent, kind, size + 1)
            ):
                larger = load_of(test, row, sack.members, size + 1, nominal + time, sack.spare)
            if larger <= capacity:
                sack.positions[size], sack.loads[size] = item, load
                scratch.skipped_counts[size], scratch.floors[size] = skipped, floor
                if data.dominance.jackson and not job.greedy:
                    passed_over = scratch.skipped[:skipped]
                    floor = max(
                        floor, dominance.swap_floor(data, level.side, row, task, passed_over)
                    )
                release(data.graph, level.side, task, scratch.waiting, 1)
                size, load, nominal = size + 1, larger, nominal + time
                worst, work = worst + time + deviation[task], work + works[task]
                value, item = value + sack.values[item], item + 1
                continue
        else:  # the load is whole or hopeless: put its last task back
            whole = alive and size > 0 and meets_needs(data, scratch, kind, size)
            if whole and not _dominated(data, scratch, job, parent, post, size, nominal, skipped):
                add_child(data, scratch, job, parent, post, count, size, value + bonus)
                wanted = tally[LEAST_SCORE] - hope
            finished = size == 0 or tally[COMPLETE] > 0
            if finished:
                continue
            size -= 1
            item, load = sack.positions[size], sack.loads[size]
            skipped, floor = scratch.skipped_counts[size], scratch.floors[size]
            task, time = sack.tasks[item], sack.times[item]
            release(data.graph, level.side, task, scratch.waiting, -1)
            nominal, worst = nominal - time, worst - time - deviation[task]
            value, work = value - sack.values[item], work - works[task]
            if data.dominance.maximal_load and may_move_up(test.real, parent, task):
                passed_over = scratch.skipped[:skipped]
                floor = max(floor, dominance.skip_floor(test, row, task, passed_over, reserved))
        if is_due(data.windows, level, task):
            floor = _NEVER
        scratch.skipped[skipped] = task
        skipped, item = skipped + may_move_up(test.real, parent, task), sack.skips[item]

    for task in sack.members[:size]:
        release(data.graph, level.side, task, scratch.waiting, -1)
    tally[STEPS] += steps + count
    return finished


@inline
def _leaves_enough(
    data: SearchData, scratch: Scratch, parent: Parent, kind: int, size: int
) -> bool:
    nominal, capacity = data.test.nominal[data.roomiest :], data.test.capacity[data.roomiest :]
    load, left = scratch.sack.members[:size], len(parent.tasks) - size
    return required.leaves_enough(
        data.crew, nominal, capacity, parent.state, scratch.doable, kind, load, left
    )


@inline
def _refine(
    sack: Knapsack, count: int, capacity: int, shift: int, steps: int
) -> tuple[int, int, int]:
    """Make the knapsack's bounds finer. Return their shift, the steps so far, and the next time.

    That is when the steps will have cost as much as the next bounds.
    """
    finest = coarseness(capacity, sack.bounds.shape[1] - SIMD_32)
    shift = max(shift - tuning.REFINEMENT, finest)
    fill_bounds(sack, count, capacity, shift)
    steps += count * (capacity >> shift) // tuning.CELLS_PER_STEP
    next_cost = (
        count * (capacity >> max(shift - tuning.REFINEMENT, finest)) // tuning.CELLS_PER_STEP
    )
    return shift, steps, steps + 1 + next_cost if shift > finest else -1


@inline
def _dominated(
    data: SearchData,
    scratch: Scratch,
    job: Expansion,
    parent: Parent,
    post: Post,
    size: int,
    nominal: int,
    skipped: int,
) -> bool:
    load = dominance.Draft(post.row, scratch.sack.members, size, nominal, scratch.sack.spare)
    passed_over, sound = scratch.skipped[:skipped], data.dominance
    reserved = parent.reserved - (owed(data.crew, parent.state, post.kind) > 0)
    if sound.maximal_load and dominance.extendable(data.test, load, passed_over, reserved):
        return True
    if job.greedy or not sound.jackson:
        return False
    return dominance.improvable(data, job.level.side, load, passed_over)
