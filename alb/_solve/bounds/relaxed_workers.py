"""Stand-ins for the workers, whose loads are plain sums of times. Sweeps and tables use these."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve.encoding.graph import FRONT
from alb._solve.kernels.simd import LANES, Table
from alb._solve.stations.prepared import Prepared

#: The room of a machine that cannot do the open station's tasks.
FULL = -1

_MOST_EXACT = 128
_LARGEST_CAPACITY = 1 << 30


class Machines(NamedTuple):
    #: Minus the times: a row for each task at a certain station, then at an uncertain one.
    costs: Table
    #: One row: the room at an empty station. Like ``costs``, it is padded to whole lanes.
    capacities: Table
    capacity: int
    #: By station, from the end at which the sweep starts.
    uncertain: Bools
    #: By task: the least time, and the last station that it can be at.
    work: Ints
    latest: Ints


def can_sweep(prepared: Prepared) -> bool:
    return prepared.capacity < _LARGEST_CAPACITY


def sweeps_exactly(prepared: Prepared) -> bool:
    """Whether machines pass just the lines that the question asks for. Else they pass more."""
    test, crew = prepared.model.test, prepared.model.crew
    if test.has_apart.any() or prepared.question.rivals or crew.mask.any():
        return False
    return (
        can_sweep(prepared)
        and not prepared.split.test.protected
        and count_machines(prepared) <= _MOST_EXACT
    )


def count_machines(prepared: Prepared) -> int:
    return len(_rows(prepared))


def _rows(prepared: Prepared) -> Ints:
    """The split test's rows for certain stations, but for workers whom another can replace."""
    origin, crew = prepared.split.origin, prepared.model.crew
    certain = np.flatnonzero(origin < len(prepared.kinds))
    return certain[~crew.stronger[:, origin[certain]].any(axis=0)]


def build_machines(prepared: Prepared, side: int) -> tuple[Machines, list[int]]:
    """Return the machines, and the kind of worker that each stands for."""
    test, origin = prepared.split
    rows, windows = _rows(prepared), prepared.model.windows
    times = test.nominal.reshape(1 + prepared.model.positional, -1, len(prepared.work))[:, rows]
    costs = np.zeros((times.size // len(rows), len(rows) + -len(rows) % LANES), np.int32)
    costs[:, : len(rows)] = -times.transpose(0, 2, 1).reshape(-1, len(rows))
    capacities = np.full((1, costs.shape[1]), FULL, np.int32)
    capacities[0, : len(rows)] = np.maximum(test.capacity[rows], FULL)
    machines = Machines(
        costs,
        capacities,
        prepared.capacity,
        uncertain=np.array(prepared.uncertain if side == FRONT else prepared.uncertain[::-1]),
        work=prepared.work,
        latest=windows[1] if side == FRONT else prepared.stations - 1 - windows[0],
    )
    return machines, origin[rows].tolist()
