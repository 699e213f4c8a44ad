"""Workers who must get a station with a task. Until then that station is *owed* to them.

No load is tested, but it must leave a task for each station owed. So the maximal load rule lets one
ready task stay out for each, and the subset rule waits until none is owed.
"""

from alb._preprocess.instance import Ints
from alb._solve.kernels.jit import inline
from alb._solve.questions.crew import Crew, owed
from alb._solve.rules.rule import Rule
from alb._solve.techniques import ON_LOADS_ALONE

RULE = Rule(
    binds=lambda question: bool(question.instance.required.any()),
    keeps=ON_LOADS_ALONE,
)


@inline
def count_doable(nominal: Ints, capacity: int, tasks: Ints) -> int:
    count = 0
    for task in tasks:
        count += nominal[task] <= capacity
    return count


@inline
def leaves_enough(
    crew: Crew,
    nominal: Ints,
    capacity: Ints,
    state: Ints,
    doable: Ints,
    kind: int,
    load: Ints,
    left: int,
) -> bool:
    """Whether a load of this kind of worker leaves a task for each station owed to somebody else.

    ``doable`` counts by kind the state's tasks that they can do. The load leaves ``left`` of them.
    """
    for other in range(len(doable)):
        stations = owed(crew, state, other) - (other == kind)
        if stations > 0:
            left -= stations
            spare = doable[other] - stations
            if spare < len(load) and spare < count_doable(nominal[other], capacity[other], load):
                return False
    return left >= 0
