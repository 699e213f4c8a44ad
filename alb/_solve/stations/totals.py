"""How the search keeps the rules of real lines that look beyond one load.

Without such rules ``real`` is None, and each function here compiles to its first lines.
"""

from alb._preprocess.instance import Ints
from alb._solve.bounds.duals import WORK, value_of_tasks
from alb._solve.kernels.jit import inline, inner
from alb._solve.questions.crew import available
from alb._solve.questions.level import Level
from alb._solve.questions.state import COST, MOVES, PLACE, SQUARES, WAIT
from alb._solve.rules.allowed import may_be_at
from alb._solve.rules.cost import FREE
from alb._solve.rules.levelling import least_squares, square_of
from alb._solve.rules.load_test import mean_and_peak
from alb._solve.rules.moves import at_and_after
from alb._solve.rules.real_lines import RealRules
from alb._solve.stations.data import Expansion, Parent, Post, Scratch, SearchData

#: The penalty of a load that breaks a limit on a total. All others are far smaller.
BEYOND = 1 << 62
_MOST_PENALTY = 1e15

# Entries of ``Scratch.totals``: the moves that are certain whatever the load; the work left; and
# the most operators that can follow.
_MOVED, _WORK_LEFT, _FOLLOWING = range(3)


@inline
def is_waiting(real: RealRules | None, state: Ints) -> bool:
    """Whether the level belongs to a further operator of the state's latest station."""
    if real is None:
        return False
    return bool(real.operators > 1 and state[WAIT])


@inline
def own_level(real: RealRules | None, data: SearchData, state: Ints, level: Level) -> Level:
    """With several operators at a station, a state has filled fewer stations than levels."""
    if real is None:
        return level
    behind = level.first - state[PLACE] if real.operators > 1 and data.positional else 0
    return Level(
        level.first - behind, level.last - behind, level.side, level.uncertain, level.next_uncertain
    )


@inline
def most_operators(real: RealRules | None, data: SearchData, parent: Parent, kind: int) -> int:
    """Of this kind, at the next station."""
    free = available(data.crew, parent.state, kind)
    if real is None:
        return min(free, 1)
    if real.costs.each[kind]:
        free = min(free, (real.costs.most - parent.state[COST]) // real.costs.each[kind])
    return min(free, real.operators, parent.level.last - parent.level.first + 1)


@inline
def is_candidate(real: RealRules | None, parent: Parent, task: int) -> bool:
    """Whether the task may be at the next station."""
    if real is None:
        return True
    station = parent.level.first
    after = at_and_after(real.moves, real.members, task, station)[1]
    return may_be_at(real.allowed, task, station) and (
        after == 0 or parent.state[MOVES] + after <= real.moves.most
    )


@inline
def may_move_up(real: RealRules | None, parent: Parent, task: int) -> bool:
    """Whether taking the task now adds no move. Only then can it make a load not maximal."""
    if real is None:
        return True
    return at_and_after(real.moves, real.members, task, parent.level.first)[1] == 0


@inner
def open_post(
    real: RealRules | None,
    data: SearchData,
    scratch: Scratch,
    parent: Parent,
    post: Post,
    count: int,
) -> None:
    """Work out what ``least_penalty`` needs for the knapsack's ``count`` candidates."""
    if real is None:
        return
    if len(real.moves.current):
        station, at_home, passed = parent.level.first, 0, 0
        for task in parent.tasks:
            at_home += at_and_after(real.moves, real.members, task, station)[0]
        for item in range(count):
            at, after = at_and_after(real.moves, real.members, scratch.sack.tasks[item], station)
            scratch.passed[item], scratch.moves[item] = passed, after - at
            passed += at
        scratch.passed[count] = passed
        scratch.totals[_MOVED] = parent.state[MOVES] + at_home - passed
    if real.squares.mean:
        free = -post.operators if post.kind >= 0 else 0  # an empty station takes no worker
        for kind in range(len(scratch.roster)):
            free += available(data.crew, parent.state, kind)
        free = min(free, parent.level.last - parent.level.first + 1 - post.operators)
        if real.costs.most != FREE:
            free = min(free, _affordable(real, parent.state[COST] + _cost_of(real, post), free))
        scratch.totals[_FOLLOWING] = max(free, 0)
        scratch.totals[_WORK_LEFT] = value_of_tasks(
            data.duals[WORK], parent.tasks, len(parent.tasks)
        )


@inline
def least_penalty(
    real: RealRules | None,
    scratch: Scratch,
    job: Expansion,
    parent: Parent,
    post: Post,
    item: int,
    size: int,
    load: int,
    work: int,
) -> int:
    """What the totals take from the score of any load that grows from the one in the making.

    That one has decided the candidates before ``item``, and holds ``size`` of them.
    """
    if real is None:
        return 0
    squares = 0.0
    if real.squares.mean:
        left, following = scratch.totals[_WORK_LEFT] - work, scratch.totals[_FOLLOWING]
        room = min(post.capacity - load, scratch.rest[item], left)
        even = (post.operators * left - following * load) / (post.operators + following)
        more = max(min(even, room), 0) if following else min(left, room)
        squares = least_squares(real.squares, load + more, post.operators)
        squares += least_squares(real.squares, left - more, following) + parent.state[SQUARES]
    return _penalty(real, job, _moves(real, scratch, item, size), squares)


@inner
def add_totals(
    real: RealRules | None,
    data: SearchData,
    scratch: Scratch,
    job: Expansion,
    parent: Parent,
    post: Post,
    count: int,
    size: int,
) -> int:
    """Add a whole load of ``size`` among ``count`` candidates to the child. Return its penalty."""
    if real is None or not data.totals:
        return 0
    child, tasks, squares = scratch.child, scratch.sack.members, 0.0
    child[WAIT], child[MOVES] = post.operators - 1, _moves(real, scratch, count, size)
    child[COST] += _cost_of(real, post)
    if real.squares.mean:
        mean, peak = value_of_tasks(data.test.nominal[post.row], tasks, size), 0
        if size and data.test.delayed:
            spare = scratch.sack.spare
            mean, peak = mean_and_peak(real, data.test, post.row, tasks, size, mean, spare)
        child[SQUARES] += square_of(real.squares, mean, peak, post.operators)
        if child[SQUARES] > real.squares.most:
            return BEYOND
        left = scratch.totals[_WORK_LEFT] - value_of_tasks(data.duals[WORK], tasks, size)
        squares = child[SQUARES] + least_squares(real.squares, left, scratch.totals[_FOLLOWING])
    return _penalty(real, job, child[MOVES], squares)


@inline
def _penalty(real: RealRules, job: Expansion, moves: int, squares: float) -> int:
    over = squares - real.squares.most
    if moves > real.moves.most or over > 1e-12 * squares + 1:
        return BEYOND
    penalty = job.move_weight * moves + job.square_weight * over
    return int(max(min(penalty, _MOST_PENALTY), -_MOST_PENALTY))


@inline
def _moves(real: RealRules, scratch: Scratch, item: int, size: int) -> int:
    if len(real.moves.current) == 0:
        return 0
    moves = scratch.totals[_MOVED] + scratch.passed[item]
    for position in scratch.sack.positions[:size]:
        moves += scratch.moves[position]
    return moves


@inline
def _cost_of(real: RealRules, post: Post) -> int:
    return post.operators * real.costs.each[post.kind] if post.kind >= 0 else 0


@inline
def _affordable(real: RealRules, spent: int, otherwise: int) -> int:
    """The most operators that the money left can pay."""
    cheapest = real.costs.each[0]
    for each in real.costs.each:
        cheapest = min(cheapest, each)
    return (real.costs.most - spent) // cheapest if cheapest else otherwise
