"""Stand-ins for the workers: reusable, and with loads that are plain sums of times.

The completion bound and the dynamic programme work with these.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve.bounds.bounds import Bounds
from alb._solve.kernels.simd import SIMD_32, Rows32
from alb._solve.questions.graph import FRONT
from alb._solve.rules.encoded import EncodedQuestion

#: The room of a worker who cannot do the open station's tasks.
FULL = -1

_LARGEST_CAPACITY = 1 << 30


class RelaxedWorkers(NamedTuple):
    #: Minus the times: a row for each task at a certain station, then at an uncertain one.
    costs: Rows32
    #: One row: the room at an empty station. Like ``costs``, it is padded to whole vectors.
    capacities: Rows32
    capacity: int
    #: By station, from the end at which the search starts.
    uncertain: Bools
    #: By task: the least time, and the last station that it can be at.
    work: Ints
    latest: Ints


def can_relax(encoded: EncodedQuestion) -> bool:
    return encoded.capacity < _LARGEST_CAPACITY


def count_relaxed(encoded: EncodedQuestion) -> int:
    return len(_rows(encoded))


def _rows(encoded: EncodedQuestion) -> Ints:
    """The split test's rows for certain stations, but for workers whom another can replace."""
    origin = encoded.split.origin
    certain = np.flatnonzero(origin < len(encoded.kinds))
    return certain[~encoded.replaceable[origin[certain]]]


def relax_workers(bounds: Bounds, side: int) -> tuple[RelaxedWorkers, list[int]]:
    """Return the relaxed workers, and the kind that each stands for."""
    encoded, windows = bounds.encoded, bounds.windows
    (test, origin), rows = encoded.split, _rows(encoded)
    times = test.nominal.reshape(len(encoded.question.nominal), -1, len(encoded.work))[:, rows]
    costs = np.zeros((times.size // len(rows), len(rows) + -len(rows) % SIMD_32), np.int32)
    costs[:, : len(rows)] = -times.transpose(0, 2, 1).reshape(-1, len(rows))
    capacities = np.full((1, costs.shape[1]), FULL, np.int32)
    capacities[0, : len(rows)] = np.maximum(test.capacity[rows], FULL)
    workers = RelaxedWorkers(
        costs,
        capacities,
        encoded.capacity,
        uncertain=np.array(encoded.uncertain if side == FRONT else encoded.uncertain[::-1]),
        work=encoded.work,
        latest=windows[1] if side == FRONT else encoded.stations - 1 - windows[0],
    )
    return workers, origin[rows].tolist()
