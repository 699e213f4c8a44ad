"""All loads that a line within some regret could have. A set of tasks is one word."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import lowest_bit
from alb._solve.kernels.jit import inline, inner, lean_kernel
from alb._solve.kernels.stop import stopped
from alb._solve.questions.graph import BACK, FRONT
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.load_test import LoadTest, load_of, spare_words
from alb._solve.rules.regret import Rivals, cycle_time_when_slow

MOST_TASKS = 63

# Columns of ``Table.loads``: the tasks; those and their ancestors; the worker; the worst time; the
# best cycle time in the load's scenario among the first so many rivals; and their number.
TASKS, SPAN, WORKER, WORST, CEILING, SEEN, COLUMNS = range(7)


class Table(NamedTuple):
    loads: Ints
    #: In the order in which they were found.
    rivals: Rivals
    members: Ints


def list_loads(encoded: EncodedQuestion, most: int, stop: Ints) -> Ints | None:
    """The loads that pass the question's test, unless they are too many or time is up."""
    loads = np.empty((most, COLUMNS), np.int64)
    stack = np.zeros((4, len(encoded.work) + 1), np.int64)
    spare = np.zeros(spare_words(encoded.test), np.int64)
    count = _list_loads(encoded.test, encoded.graph.ancestors, loads, stack, spare, stop)
    return loads[:count] if count >= 0 else None


@lean_kernel
def _list_loads(
    test: LoadTest, ancestors: Ints, loads: Ints, stack: Ints, spare: Ints, stop: Ints
) -> int:
    """A load holds every task that comes between two of its own."""
    members, worsts, spans, followers = stack[0], stack[1], stack[2], stack[3]
    count, last = 0, test.nominal.shape[1]
    for worker in range(len(test.capacity)):
        task = size = tasks = 0
        while task < last or size:
            if task == last:
                size -= 1
                task, tasks = members[size] + 1, tasks ^ 1 << members[size]
                continue
            members[size], worst = task, worsts[size] + test.nominal[worker, task]
            capacity, before = test.capacity[worker], ancestors[FRONT, task, 0]
            whole = worst <= capacity and not before & followers[size] & ~tasks
            if whole and load_of(test, worker, members, size + 1, worst, spare) <= capacity:
                if count == len(loads) or stopped(stop):
                    return -1
                size, tasks = size + 1, tasks | 1 << task
                worsts[size], spans[size] = worst, spans[size - 1] | before | tasks
                followers[size] = followers[size - 1] | ancestors[BACK, task, 0]
                load, count = loads[count], count + 1
                load[TASKS], load[SPAN], load[WORKER] = tasks, spans[size], worker
                load[WORST], load[CEILING], load[SEEN] = worst, worst, 0
            task += 1
    return count


@inner
def stands(table: Table, entry: int) -> bool:
    """Whether no rival beats the load by more than the regret. Each is asked only once."""
    load, rivals, size = table.loads[entry], table.rivals, 0
    lowest, tasks = load[WORST] - rivals.regret, load[TASKS]
    while load[CEILING] >= lowest and load[SEEN] < len(rivals.cycle_times):
        while tasks:
            table.members[size] = lowest_bit(tasks)
            size, tasks = size + 1, tasks & tasks - 1
        shown = cycle_time_when_slow(
            rivals, load[SEEN], load[WORKER], table.members, size, load[CEILING]
        )
        load[CEILING], load[SEEN] = min(load[CEILING], shown), load[SEEN] + 1
    return bool(load[CEILING] >= lowest)


@inline
def value_of(duals: NDArray[Any], tasks: int) -> Any:
    total = 0
    while tasks:
        total, tasks = total + duals[lowest_bit(tasks)], tasks & tasks - 1
    return total
