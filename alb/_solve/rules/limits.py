"""Limits on what a station uses: amounts add up, and names count once each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve.kernels.jit import inner
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule, alike, in_force
from alb._solve.rules.together import summed
from alb._solve.techniques import ON_LOADS_ALONE


class Resources(NamedTuple):
    """As in the instance, by the line's own tasks."""

    uses: Ints
    limits: Ints
    by_name: Bools


def encode(question: Question) -> Resources:
    instance = question.instance
    return Resources(instance.uses, instance.limits, instance.by_name)


def users(question: Question) -> Bools:
    """By task: whether it uses a limited resource."""
    return summed(question, (question.instance.uses > 0).sum(axis=0)) > 0


@inner
def excess_of(resources: Resources, members: Ints) -> float:
    """By how much the members exceed the limits, as a sum of shares of those; 0 if they do not."""
    excess = 0.0
    for resource in range(len(resources.limits)):
        uses, total = resources.uses[resource], 0
        for index in range(len(members)):
            used = uses[members[index]]
            if used and resources.by_name[resource]:
                first = 0
                while uses[members[first]] != used:
                    first += 1
                used = first == index
            total += used
        excess += max(total - resources.limits[resource], 0) / max(resources.limits[resource], 1)
    return excess


def _task_traits(question: Question) -> Iterator[Ints]:
    """No smaller amounts, and the same names. A group of several with names is like no other."""
    uses, _, by_name = encode(question)
    yield from summed(question, uses[~by_name])
    if by_name.any():
        several = (summed(question, (uses[by_name] > 0).astype(np.int64)) > 1).any(axis=0)
        own = several * (1 + np.arange(several.size))
        yield from alike(np.vstack([summed(question, uses[by_name]), own]).T)


def _duals(question: Question) -> Iterator[tuple[Ints, Ints]]:
    """Tasks are valued at their amounts. Of the tasks with one name, the first counts."""
    for uses, limit, by_name in zip(*encode(question), strict=True):
        first = np.isin(np.arange(len(uses)), np.unique(uses, return_index=True)[1])
        yield summed(question, np.minimum(uses, first) if by_name else uses), limit


RULE = Rule(
    binds=in_force("limits"),
    keeps=ON_LOADS_ALONE,
    task_traits=_task_traits,
    duals=_duals,
)
