"""All loads that a line could have."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.bounds.knapsack import (
    Knapsack,
    coarseness,
    fill_bounds,
    most_gain,
    new_knapsack,
    widen_gaps,
)
from alb._solve.kernels.bits import add, copy_into, lowest_bit, overlap, remove
from alb._solve.kernels.jit import inline, inner, lean_kernel
from alb._solve.kernels.simd import SIMD_32
from alb._solve.kernels.stop import stopped
from alb._solve.questions.graph import BACK, FRONT, list_tasks
from alb._solve.questions.question import Question
from alb._solve.rules.catalogue import sound_for
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.load_test import LoadTest, load_of, spare_words
from alb._solve.rules.regret import Rivals, cycle_time_when_slow, encode_lines
from alb._solve.techniques import Technique

#: A set of tasks is one word or two.
_MOST_TASKS = 128

# Columns of ``Table.loads``: the kind of worker; the sum of the times; the best cycle time in the
# load's scenario among the first so many rivals; their number; and from there on the tasks.
KIND, TIME, CEILING, SEEN, TASKS = range(5)

#: The columns of the knapsack that cuts the listing short, and the tasks looked at in one step.
_COLUMNS, _LOOKS_PER_STEP = 1024, 6


class Table(NamedTuple):
    loads: Ints
    #: Those of a regret, in the order in which they were found. They may strike loads out.
    rivals: Rivals
    members: Ints


class Worth(NamedTuple):
    """Duals by task, and by kind the value below which a load is in no line."""

    duals: Ints
    least: Ints


def can_be_tabled(question: Question, techniques: Technique) -> bool:
    sound = Technique.TABLE_OF_LOADS in sound_for(question, techniques)
    return sound and question.instance.task_count <= _MOST_TASKS


def new_table(encoded: EncodedQuestion, loads: Ints, rivals: Rivals | None = None) -> Table:
    rivals = rivals or encode_lines(encoded.question.instance, [])
    return Table(loads, rivals, np.zeros(len(encoded.work) + 1, np.int64))


def bytes_per_load(encoded: EncodedQuestion) -> int:
    """In the table, and the most that pricing and searching add to that."""
    return int(8 * TASKS + 100 + 64 * encoded.task_words)


def list_loads(
    encoded: EncodedQuestion, worth: Worth, most: int, effort: int, stop: Ints
) -> tuple[Ints | None, int]:
    """The loads that pass the question's test, unless a limit is reached first; and the work."""
    test, loads = encoded.test, np.empty((most, TASKS + encoded.task_words), np.int64)
    sack, held = new_knapsack(test, _COLUMNS), np.zeros(encoded.task_words, np.int64)
    sack.valued[:] = -1
    count, looks = _list_loads(
        test, encoded.graph.ancestors, sack, worth, held, loads, effort * _LOOKS_PER_STEP, stop
    )
    return loads[:count] if count >= 0 else None, looks // _LOOKS_PER_STEP


@lean_kernel
def _list_loads(
    test: LoadTest,
    ancestors: Ints,
    sack: Knapsack,
    worth: Worth,
    held: Ints,
    loads: Ints,
    most_looks: int,
    stop: Ints,
) -> tuple[int, int]:
    """A load holds every task that comes between two of its own."""
    count = looks = 0
    for kind in range(len(test.capacity)):
        capacity, least, items = test.capacity[kind], worth.least[kind], 0
        for task in range(len(worth.duals)):
            sack.tasks[items], sack.times[items] = task, test.nominal[kind, task]
            sack.values[items], sack.skips[items] = worth.duals[task], items + 1
            items += test.nominal[kind, task] <= capacity
        if items == 0:
            continue
        shift = coarseness(capacity, sack.bounds.shape[1] - SIMD_32)
        fill_bounds(sack, items, capacity, shift)
        item = size = load = nominal = value = 0
        while True:
            looks += 1
            if item == items or value + most_gain(sack, item, capacity - load, shift) < least:
                if size == 0:
                    break
                size -= 1
                item, load = sack.positions[size], sack.loads[size]
                nominal, value = nominal - sack.times[item], value - sack.values[item]
                remove(held, sack.tasks[item])
                item += 1
                continue
            task, time, item = sack.tasks[item], sack.times[item], item + 1
            if load + time > capacity or overlap(ancestors[FRONT, task], sack.gaps[size]):
                continue
            if count == len(loads) or looks > most_looks or stopped(stop):
                return -1, looks
            sack.members[size], looks = task, looks + 2 + size * test.delayed
            fuller = load_of(test, kind, sack.members, size + 1, nominal + time, sack.spare)
            if fuller > capacity:
                continue
            sack.positions[size], sack.loads[size] = item - 1, load
            widen_gaps(sack, size, ancestors[BACK, task], task)
            add(held, task)
            size, load, nominal, value = size + 1, fuller, nominal + time, value + worth.duals[task]
            if value >= least:
                entry, count = loads[count], count + 1
                entry[KIND], entry[TIME], entry[CEILING], entry[SEEN] = kind, nominal, nominal, 0
                copy_into(entry[TASKS:], held)
    return count, looks


def still_passing(encoded: EncodedQuestion, loads: Ints) -> Ints:
    """Those that pass this question's test, of loads that passed a looser one's."""
    members, spare = np.zeros((2, max(spare_words(encoded.test), len(encoded.work))), np.int64)
    kept = loads.copy()
    return kept[: _keep_passing(encoded.test, kept, members, spare)]


@lean_kernel
def _keep_passing(test: LoadTest, loads: Ints, members: Ints, spare: Ints) -> int:
    count = 0
    for entry in loads:
        kind, size, nominal = entry[KIND], list_tasks(entry[TASKS:], len(entry) - TASKS, members), 0
        for task in members[:size]:
            nominal += test.nominal[kind, task]
        capacity = test.capacity[kind]
        if nominal <= capacity and load_of(test, kind, members, size, nominal, spare) <= capacity:
            entry[TIME] = entry[CEILING] = nominal
            copy_into(loads[count], entry)
            count += 1
    return count


@inner
def stands(table: Table, entry: int) -> bool:
    """Whether no rival beats the load by more than the regret. Each is asked only once."""
    load, rivals, size = table.loads[entry], table.rivals, 0
    lowest = load[TIME] - rivals.regret
    while load[CEILING] >= lowest and load[SEEN] < len(rivals.cycle_times):
        size = size or list_tasks(load[TASKS:], len(load) - TASKS, table.members)
        shown = cycle_time_when_slow(
            rivals, load[SEEN], load[KIND], table.members, size, load[CEILING]
        )
        load[CEILING], load[SEEN] = min(load[CEILING], shown), load[SEEN] + 1
    return bool(load[CEILING] >= lowest)


@inline
def value_of(duals: NDArray[Any], loads: Ints, entry: int) -> Any:
    total = 0
    for column in range(TASKS, loads.shape[1]):
        bits = loads[entry, column]
        while bits:
            total, bits = total + duals[64 * (column - TASKS) + lowest_bit(bits)], bits & bits - 1
    return total
