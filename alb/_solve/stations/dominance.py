"""Rules that discard a load because another one is at least as good.

They are sound together. If the tasks left can be completed at all, take a completion whose next
load has the most tasks, and then the hardest: no rule discards that one. Each rule looks only at
the state, never at the way to it, so remembering states is sound too.

``skipped`` are always the ready tasks that the load leaves out, and could take at no cost.
"""

from typing import NamedTuple

from alb._preprocess.instance import Ints
from alb._solve.kernels.jit import inline, inner
from alb._solve.questions.graph import FRONT
from alb._solve.rules.load_test import LoadTest, load_of
from alb._solve.stations.data import SearchData


class Draft(NamedTuple):
    """A load that passes: the first ``size`` of the ``members``, which take ``nominal`` time."""

    row: int
    members: Ints
    size: int
    nominal: int
    spare: Ints


@inline
def extendable(test: LoadTest, load: Draft, skipped: Ints, reserved: int) -> bool:
    """The maximal load rule: a ready task that fits can move here from a later station.

    Each of the ``reserved`` stations owed to required workers may need one such task to stay.
    """
    row, members, size, nominal, spare = load
    for task in skipped:
        larger = nominal + test.nominal[row, task]
        if larger <= test.capacity[row]:
            members[size] = task
            reserved -= load_of(test, row, members, size + 1, larger, spare) <= test.capacity[row]
    return reserved < 0


@inline
def skip_floor(test: LoadTest, row: int, task: int, skipped: Ints, reserved: int) -> int:
    """Below this worst load, ``task`` and ``reserved`` other skipped ones would each fit."""
    worst = test.nominal[row, task] + test.deviation[row, task]
    for other in skipped[: len(skipped) if reserved else 0]:
        no_larger = test.nominal[row, other] + test.deviation[row, other] <= worst
        reserved -= no_larger and not test.restricted[other]
    return 0 if reserved > 0 or test.restricted[task] else test.safe[row] - worst + 1


@inline
def improvable(data: SearchData, side: int, load: Draft, skipped: Ints) -> bool:
    """Jackson's (1956) rule: a ready task that is harder than a member fits in its place."""
    row, members, size, nominal, spare = load
    times, capacity = data.test.nominal[row], data.test.capacity[row]
    for index in range(size):
        member, last = members[index], members[size - 1]
        for task in skipped:
            extra = times[task] - times[member]
            if 0 <= extra <= capacity - nominal and _harder(data, side, task, member):
                members[index], members[size - 1] = last, task
                swapped = load_of(data.test, row, members, size, nominal + extra, spare)
                members[size - 1], members[index] = last, member
                if swapped <= capacity:
                    return True
    return False


@inline
def swap_floor(data: SearchData, side: int, row: int, task: int, skipped: Ints) -> int:
    """Below this worst load, a harder task that was skipped would fit in the place of ``task``."""
    test = data.test
    worst = test.nominal[row, task] + test.deviation[row, task]
    least = worst + test.safe[row] + 1
    for other in skipped:
        larger = test.nominal[row, other] + test.deviation[row, other]
        if (
            worst <= larger < least
            and not test.restricted[other]
            and _harder(data, side, other, task)
        ):
            least = larger
    return test.safe[row] - (least - worst) + 1


@inline
def _harder(data: SearchData, side: int, task: int, other: int) -> bool:
    """Whether ``other`` could take the place of ``task`` at any later station.

    Between equals, the one that the enumeration meets first counts as harder.
    """
    if data.harder[side, task, other] == 0:
        test, followers, traits = data.test, data.graph.ancestors[1 - side], data.task_traits
        strictly = _covers(test, followers, traits, task, other) and (
            (task < other) == (side == FRONT) or not _covers(test, followers, traits, other, task)
        )
        data.harder[side, task, other] = 1 if strictly else -1
    return bool(data.harder[side, task, other] > 0)


@inner
def _covers(test: LoadTest, followers: Ints, traits: Ints, task: int, other: int) -> bool:
    """``task`` has all the followers and apart pairs of ``other``, and no smaller time or trait."""
    for trait in range(traits.shape[1]):
        if traits[task, trait] < traits[other, trait]:
            return False
    for word in range(followers.shape[1]):
        if followers[other, word] & ~followers[task, word]:
            return False
        if test.apart[other, word] & ~test.apart[task, word]:
            return False
    for row in range(len(test.capacity)):
        lead = test.nominal[row, task] - test.nominal[row, other]
        late_lead = lead + test.deviation[row, task] - test.deviation[row, other]
        if test.nominal[row, task] <= test.capacity[row] and min(lead, late_lead) < 0:
            return False
    return True
