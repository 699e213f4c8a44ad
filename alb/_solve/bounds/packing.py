"""A bin-packing bound for each state, where stations hold few tasks.

For a unit of time, a short task weighs the whole units in it, and a long one the units that it
leaves no room for (Carlier, Clautiaux and Moukrim, 2007). The unit that bounds best changes from
state to state, so many are tried at once.
"""

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.kernels.jit import inline
from alb._solve.kernels.simd import SIMD_32, Rows32, larger, largest, load, plus, spread
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.techniques import Technique


def packing_weights(encoded: EncodedQuestion) -> Rows32:
    """By unit in the columns: each task's weight with a minus, and last what a station holds."""
    size, capacity = len(encoded.work), encoded.capacity
    few_tasks = size < tuning.PACKING_TASKS_PER_STATION * encoded.stations
    if not (few_tasks and Technique.BIN_PACKING in encoded.techniques):
        return np.zeros((size + 1, 0), np.int32)
    work = np.minimum(encoded.work, capacity)[:, None]
    units = np.unique(work[2 * work <= capacity] // np.arange(1, 4)[:, None])
    units = units[units > capacity // tuning.MOST_UNITS_PER_STATION]
    units = units[:: 1 + len(units) * size // tuning.MOST_PACKING_CELLS]
    held = capacity // units
    weights = np.where(2 * work < capacity, 2 * (work // units), held)
    weights = np.where(2 * work > capacity, 2 * (held - (capacity - work) // units), weights)
    tightness = weights.sum(axis=0) / (2 * held * encoded.stations)
    order = np.argsort(-tightness, kind="stable")[: tuning.MOST_PACKING_UNITS]
    chosen = np.vstack([-weights, 2 * held])[:, order[tightness[order] > tuning.PACKING_TIGHTNESS]]
    return np.ascontiguousarray(np.pad(chosen, ((0, 0), (0, -chosen.shape[1] % SIMD_32))), np.int32)


@inline
def weigh(weights: Rows32, tasks: Ints, stations: int, excess: Rows32) -> None:
    """Write into one row by how much the tasks outweigh what the stations hold."""
    for unit in range(weights.shape[1]):
        excess[0, unit] = -stations * weights[-1, unit]
    for task in tasks[: len(tasks) * (weights.shape[1] > 0)]:
        for unit in range(weights.shape[1]):
            excess[0, unit] -= weights[task, unit]


@inline
def leaves_too_much(weights: Rows32, excess: Rows32, members: Ints, size: int) -> bool:
    """Whether the rest outweighs the other stations, once one of them has taken this load."""
    most = spread(0)
    for unit in range(0, weights.shape[1], SIMD_32):
        rest = plus(load(excess, 0, unit), load(weights, len(weights) - 1, unit))
        for index in range(size):
            rest = plus(rest, load(weights, members[index], unit))
        most = larger(most, rest)
    return largest(most) > 0
