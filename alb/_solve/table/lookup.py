"""Find the loads of the shortlist that can come next."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.bits import lowest_bit
from alb._solve.kernels.jit import inline, inner, lean_kernel
from alb._solve.questions.crew import Crew, available
from alb._solve.table.loads import KIND, TASKS

#: The loads that are looked at together, and the room for lists, in shortlists.
_STRETCH, _ROOM = 32, 3


class Lists(NamedTuple):
    """The shortlist, then ever shorter parts of it for the states on the way, in its order."""

    #: By word and position: a load's tasks, and those with all that must be done before them.
    tasks: Ints
    spans: Ints
    #: By position: its kind of worker, and its place in the shortlist.
    kinds: Ints
    places: Ints


def new_lists(loads: Ints, entries: Ints, ancestors: Ints) -> Lists:
    room, words = _ROOM * len(entries) + 1, loads.shape[1] - TASKS
    sets, figures = np.empty((2, words, room), np.int64), np.empty((2, room), np.int32)
    lists = Lists(*sets, *figures)
    _fill(lists, loads, entries, ancestors)
    return lists


@lean_kernel
def _fill(lists: Lists, loads: Ints, entries: Ints, ancestors: Ints) -> None:
    words = len(lists.tasks)
    for place in range(len(entries)):
        load = loads[entries[place]]
        lists.kinds[place], lists.places[place] = load[KIND], place
        for word in range(words):
            lists.tasks[word, place] = lists.spans[word, place] = load[TASKS + word]
        for own in range(words):
            bits = load[TASKS + own]
            while bits:
                for word in range(words):
                    lists.spans[word, place] |= ancestors[64 * own + lowest_bit(bits), word]
                bits &= bits - 1


@inline
def next_load(lists: Lists, state: Ints, at: int, end: int) -> int:
    """The next position whose tasks are left and whose other ancestors are not."""
    last = len(lists.tasks) - 1
    while at < end:
        stop = min(at + _STRETCH, end)
        if stop < end:  # few fit, so look at a whole stretch without a branch
            fitting, spans, tasks = 0, lists.spans[0, at:], lists.tasks[0, at:]
            if last:
                high_spans, high_tasks = lists.spans[1, at:], lists.tasks[1, at:]
                for index in range(_STRETCH):
                    low = spans[index] & state[0] ^ tasks[index]
                    fitting += low | high_spans[index] & state[1] ^ high_tasks[index] == 0
            else:
                for index in range(_STRETCH):
                    fitting += spans[index] & state[0] == tasks[index]
            if not fitting:
                at = stop
        while at < stop:
            if (
                lists.spans[0, at] & state[0] == lists.tasks[0, at]
                and lists.spans[last, at] & state[last] == lists.tasks[last, at]
            ):
                return at
            at += 1
    return end


@inner
def sift(lists: Lists, crew: Crew, state: Ints, start: int, end: int, top: int) -> int:
    """Copy the loads whose tasks and worker are left to ``top``, and return where they end."""
    tasks, spans, kinds, places = lists
    last = len(tasks) - 1
    for at in range(start, end):
        low, high, kind = tasks[0, at], tasks[last, at], kinds[at]
        if low & ~state[0] | high & ~state[last] == 0 and available(crew, state, kind):
            tasks[0, top], tasks[last, top], kinds[top], places[top] = low, high, kind, places[at]
            spans[0, top], spans[last, top] = spans[0, at], spans[last, at]
            top += 1
    return top
