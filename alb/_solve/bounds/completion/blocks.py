"""A numbering of all sets of tasks that can be done first, so that arrays can stand for them.

Choose *inner* tasks of which none comes directly before another. The sets with the same *outer*
tasks form a block. There, each inner task must be in, must be out, or is *free*, whatever the
others are. So a block has a set for each subset of its free tasks, and their bits are its number.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Instance, Ints
from alb._solve import tuning
from alb._solve.kernels.bits import add, members, overlap, pack
from alb._solve.kernels.jit import inline, lean_kernel
from alb._solve.kernels.memory import Memory, Slots, slot_of
from alb._solve.questions.graph import Graph
from alb._solve.run import Limits
from alb._solve.stop import is_raised


class Blocks(NamedTuple):
    outer: Ints
    #: By block, in layers of equally many: its outer tasks, and a hash table of those.
    keys: Ints
    slots: Slots
    #: By block: the free tasks, and the outer ones that can be added or taken away.
    loose: Ints
    #: The number of each block's first set, and each layer's first block. Both end with the count.
    starts: Ints
    layers: Ints


def list_blocks(
    instance: Instance, graph: Graph, side: int, most_sets: float, limits: Limits
) -> Blocks | None:
    """Number the sets from one side, unless they are too many or a limit is reached."""
    inner, blocks = _unlinked_tasks(instance), None
    most = limits.memory_bytes // (8 * instance.task_count + 200 * graph.ancestors.shape[2])
    while blocks is None or blocks.starts[-1] > tuning.AMPLE_BLOCK * len(blocks.keys):
        if (finer := _list_blocks(graph, side, ~inner, most, limits.stop)) is None:
            break
        if finer.starts[-1] > most_sets:
            return None
        blocks = finer
        inner[np.flatnonzero(inner)[::6]] = False
    return blocks


def _unlinked_tasks(instance: Instance) -> Bools:
    """Prefer those with few arcs and few relatives, which are free in the most sets."""
    size = instance.task_count
    linked = np.zeros((size, size), np.bool_)
    linked[*instance.arcs.T] = linked[*instance.arcs.T[::-1]] = True
    strangers = size - (instance.precedes | instance.precedes.T).sum(axis=1)
    chosen = np.zeros(size, np.bool_)
    for task in np.argsort((1 + linked.sum(axis=1)) / strangers**2, kind="stable"):
        chosen[task] = not (linked[task] & chosen).any()
    return chosen


def _list_blocks(graph: Graph, side: int, is_outer: Bools, most: int, stop: Ints) -> Blocks | None:
    outer, singles = pack(is_outer), pack(np.eye(len(is_outer), dtype=np.bool_))
    memory, layers, by_layer = Memory(0 * outer), [0], []
    while layers[-1] < memory.count:
        if memory.count > most or is_raised(stop):
            return None
        keys = memory.states[layers[-1] : memory.count]
        layers.append(memory.count)
        by_layer.append(np.zeros_like(keys))
        _find_loose(graph.ancestors, side, keys, outer & ~keys, by_layer[-1])
        parents, tasks = np.nonzero(members(by_layer[-1] & outer & ~keys, len(is_outer)))
        memory.admit(keys[parents] | singles[tasks], np.arange(len(tasks)), len(tasks))
    loose = np.concatenate(by_layer)
    free = np.bitwise_count((loose & ~outer).view(np.uint64)).sum(axis=1, dtype=np.int64)
    starts = np.append(0, (1 << free).cumsum())
    keys = memory.states[: memory.count].copy()
    return Blocks(outer, keys, memory.slots, loose, starts, np.array(layers))


@lean_kernel
def _find_loose(ancestors: Ints, side: int, done: Ints, left: Ints, loose: Ints) -> None:
    for block in range(len(done)):
        for task in range(ancestors.shape[1]):
            waits = overlap(ancestors[side, task], left[block])
            if not (waits or overlap(ancestors[1 - side, task], done[block])):
                add(loose[block], task)


@inline
def block_of(blocks: Blocks, key: Ints) -> int:
    return int(blocks.slots[slot_of(blocks.slots, blocks.keys, key)] - 1)


@inline
def size_of(blocks: Blocks, block: int) -> int:
    return int(blocks.starts[block + 1] - blocks.starts[block])


@inline
def number_in(blocks: Blocks, block: int, tasks: Ints) -> int:
    """One bit for each of the block's free tasks: whether it is among the ``tasks``."""
    number = place = 0
    for word in range(len(blocks.outer)):
        free = blocks.loose[block, word] & ~blocks.outer[word]
        while free:
            number |= (tasks[word] & free & -free != 0) << place
            free, place = free & free - 1, place + 1
    return number


@inline
def number_of(blocks: Blocks, tasks: Ints, key: Ints) -> int:
    """The number of a set that can be done first. ``key`` is working space."""
    for word in range(len(key)):
        key[word] = tasks[word] & blocks.outer[word]
    block = block_of(blocks, key)
    return int(blocks.starts[block] + number_in(blocks, block, tasks))
