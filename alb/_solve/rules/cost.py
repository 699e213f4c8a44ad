"""A limit on what the operators cost. It is a total of the state.

Moving or swapping tasks costs nothing. Bounds that count stations say little, so the duals are
held against the money left instead.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.questions.question import Question
from alb._solve.rules import parallel
from alb._solve.rules.rule import Rule
from alb._solve.techniques import ON_LOADS_ALONE, Technique

#: The limit of a question that has none.
FREE = -1


class Costs(NamedTuple):
    #: By kind of worker.
    each: Ints
    most: int


def encode(question: Question, workers: list[int]) -> Costs:
    if question.cost is None:
        return Costs(np.zeros(len(workers), np.int64), FREE)
    return Costs(question.instance.costs[workers], question.cost)


def _duals(question: Question) -> Iterator[tuple[Ints, Ints]]:
    """A task is valued at the least that its time costs."""
    costs, capacities = question.instance.costs, parallel.capacities(question)
    rates = costs / max(costs.max(), 1) * (1 << 30) / max(capacities.max(), 1)
    times = question.nominal[0]
    paid = np.where(times <= capacities.max(), times * rates[:, None], np.inf).min(axis=0)
    duals = np.where(paid < np.inf, paid, 0).astype(np.int64)
    yield duals, (capacities * rates + 1).astype(np.int64)


RULE = Rule(
    binds=lambda question: question.cost is not None,
    keeps=ON_LOADS_ALONE
    & ~(Technique.MULTIPLIERS | Technique.COMPLETION_BOUND | Technique.TABLE_OF_LOADS),
    has_total=True,
    worker_traits=lambda question: [question.instance.costs[:, None]],
    duals=_duals,
)
