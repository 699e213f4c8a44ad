"""From a load to the state that it leads to."""

from typing import NamedTuple

from alb._preprocess.instance import Ints
from alb._solve.bounds.completion.bound import WHOLE_STATION, stations_needed
from alb._solve.kernels.bits import copy_into, remove
from alb._solve.kernels.jit import inline
from alb._solve.kernels.memory import Slots, holds
from alb._solve.questions.crew import employ, total_owed
from alb._solve.questions.level import Level
from alb._solve.stations.children import COMPLETE, LEAST_SCORE, Children, keep
from alb._solve.stations.data import Scratch, SearchData
from alb._solve.stations.parent import Parent

#: The kind of worker at a station that stays empty.
NOBODY = -1


class Expansion(NamedTuple):
    """The making of one level's children by one thread."""

    level: Level
    #: The states remembered so far.
    slots: Slots
    states: Ints
    children: Children
    #: The most steps for one worker's loads, and for all.
    steps: int
    level_steps: int
    #: A greedy pass takes the first good loads, so no rule may discard one for a later one.
    greedy: bool
    #: What a child's score loses for each unit that the completion bound says it needs.
    need_weight: int
    stop: Ints


@inline
def add_child(
    data: SearchData,
    scratch: Scratch,
    job: Expansion,
    parent: Parent,
    kind: int,
    size: int,
    score: int,
) -> None:
    """Keep the child of the load in the making, unless it is a dead end or was met before."""
    child, stations = scratch.child, job.level.last - job.level.first
    copy_into(child, parent.state)
    for task in scratch.sack.members[:size]:
        remove(child, task)
    if kind != NOBODY:
        employ(data.crew, child, kind)
    child[-1] += data.positional
    left = len(parent.tasks) - size
    if total_owed(data.crew, child) > min(left, stations):
        return
    if left == 0:
        job.children.tally[COMPLETE] = 1
    else:
        need = stations_needed(data.completion, child, job.level.side, scratch.key)
        score -= need * job.need_weight
        if need > stations * WHOLE_STATION or score < job.children.tally[LEAST_SCORE]:
            return
        if holds(job.slots, job.states, child):
            return
    keep(job.children, child, score, parent.node, kind)
