"""The duals by which a beam search ranks its states."""

import numpy as np

from alb._preprocess.instance import Floats, Ints
from alb._solve import tuning
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.duals import GUIDE, WORK
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.bounds.multipliers import MULTIPLIED_TOTAL
from alb._solve.questions.graph import FRONT
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.moves import stations_today


def set_guide(bounds: Bounds, side: int) -> None:
    """Idle time comes first. Then long tasks and those with much work behind them go early."""
    if bounds.guided_side == side:
        return
    encoded = bounds.encoded
    instance, work = encoded.question.instance, _typical_work(encoded)
    supply = encoded.stations * encoded.capacity
    idle = tuning.TIE_BREAK * max(supply - work.sum(), 0.5) / supply
    behind = (instance.tails if side == FRONT else instance.heads) + 1.0
    tie_break = min(idle, tuning.MOST_TIE_BREAK) * (work / encoded.capacity + behind / behind.max())
    weights = _with_rules(bounds, work) * (1 + tie_break)
    weights *= 1 + tuning.DEADLINE_WEIGHT * _deadline_urgency(bounds)
    weights *= (DUAL_TOTAL - 1) / (weights.sum() or 1)
    columns, steps = tuning.GUIDE_EFFORT
    if bounds.covering is not None:
        weights += tuning.COVERING_WEIGHT * (bounds.covering - weights)
        columns *= 16  # these duals are less in proportion to the times
    duals = weights.astype(np.int64)
    solution = bounds.complete(duals, columns, 0 if bounds.uses_multipliers else steps)
    if bounds.covering is not None and encoded.test.delayed and not bounds.guided_by_multipliers:
        solution = np.minimum(solution, bounds.valued(duals))
    bounds.duals[GUIDE] = solution
    bounds.guided_side = side


def task_order(bounds: Bounds, side: int) -> Ints:
    """The order in which ready tasks are tried: the most urgent, then the most work behind."""
    instance, size = bounds.encoded.question.instance, len(bounds.encoded.work)
    if side != FRONT:
        return np.asarray(size - 1 - np.argsort(-instance.heads[::-1], kind="stable"), np.int64)
    return np.argsort(-_deadline_urgency(bounds), kind="stable").astype(np.int64)


def _deadline_urgency(bounds: Bounds) -> Floats:
    """By task, from 0 to 1: how early it is due, where rules give tasks their stations."""
    encoded, due = bounds.encoded, bounds.windows[1]
    if not (named := encoded.question.instance.named_stations):
        return np.zeros(len(due))
    today = stations_today(encoded.question)
    due = np.where(today < 0, due, np.minimum(due, today))
    return np.asarray(1 - np.clip(due, 0, named) / named)


def _with_rules(bounds: Bounds, work: Floats) -> Floats:
    """Mix in the duals of the rules, by how tight they are."""
    if not bounds.by_rules:
        return work
    offers = [(bounds.tightness(bounds.duals[WORK]), work)]
    offers += [(tight, solution[: len(work)].astype(float)) for tight, solution in bounds.by_rules]
    tightest = max(tight for tight, _ in offers)
    parts = (
        (tight / tightest) ** tuning.TIGHTNESS_POWER * own / (own.sum() or 1)
        for tight, own in offers
    )
    return np.asarray(sum(parts))


def total_weights(bounds: Bounds) -> tuple[float, float]:
    """What a move, and a unit of the sum of squares, take from a state's score."""
    encoded = bounds.encoded
    if not encoded.totals or (real := encoded.test.real) is None:
        return 0.0, 0.0
    slack = DUAL_TOTAL * min(max(1 / (bounds.tightness(bounds.duals[GUIDE]) or 1) - 1, 0.01), 1)
    even = (
        (int(encoded.work.sum()) * real.squares.mean) ** 2 * real.squares.parts / encoded.stations
    )
    gap = max(real.squares.most - even, 1e-6 * even, 1)
    by_squares = tuning.SQUARES_WEIGHT * slack / gap if real.squares.mean else 0.0
    return tuning.MOVES_WEIGHT * slack / max(real.moves.most, 1), by_squares


def _typical_work(encoded: EncodedQuestion) -> Floats:
    """Each task's time, plus a fair share of what delays and uncertain stations will cost."""
    test, size = encoded.test, len(encoded.work)
    if encoded.question.instance.maximises:
        # One delay is borne by a whole station: it has that much less room for such tasks.
        share = test.nominal / np.maximum(test.capacity[:, None] - test.deviation, 1)
    else:
        tasks, (slow, (above, below)) = max(size // encoded.stations, 1), test.protection
        share = min((slow[tasks] + above / below) / tasks, 1)
    times = (test.nominal + share * test.deviation)[-len(test.capacity) // encoded.operators :]
    by_station = times.reshape(-1, len(encoded.kinds), size).min(axis=1)
    return np.asarray(by_station[0] if test.delayed else by_station.mean(axis=0))


def urgency_of(ancestors: Ints) -> Ints:
    """By side and task: what is added to duals from multipliers, which know no precedence.

    They are the truer the less of it is left, so tasks with many followers go early.
    """
    followers = np.bitwise_count(ancestors[::-1].view(np.uint64)).sum(axis=2)
    weight = tuning.FOLLOWERS_WEIGHT * MULTIPLIED_TOTAL / max(followers[0].sum(), 1)
    return np.asarray(followers * weight, np.int64)
