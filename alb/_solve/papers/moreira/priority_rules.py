"""The 75 priority rules of Moreira et al. (2015), Table 1 and section 3.3."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Bools, Ints

#: By task. The task with the highest priority goes first.
Priorities = NDArray[np.float64]

_ELEMENTARY = ("T", "PW", "TdL", "TdS", "F")
_LEAST_SLACK = 0.01


class Criteria:
    """The values of the elementary rules. ``windows`` are the earliest and latest stations."""

    def __init__(
        self, times: Ints, precedes: Bools, windows: tuple[Ints, Ints], cycle_time: int
    ) -> None:
        earliest, latest = windows
        self.values: Mapping[str, Priorities] = {
            "T": times.astype(np.float64),
            "PW": (times + np.einsum("ij,j->i", precedes, times)) * 1.0,
            "TdL": times / (latest + 1),
            "TdS": times / (latest - earliest + _LEAST_SLACK),
            "F": precedes.sum(axis=1) * 1.0,
        }
        self.cycle_time = max(cycle_time, 1)
        self.task_count = len(precedes)


def _elementary(name: str, criteria: Criteria) -> Priorities:
    return criteria.values[name]


def _aggregated(name: str, percent: float, criteria: Criteria) -> Priorities:
    """Round down to steps of a percentage of the cycle time, or of the number of tasks."""
    whole = criteria.task_count if name == "F" else criteria.cycle_time
    return np.floor(100 * criteria.values[name] / (percent * whole))


def _composite(weight: float, first: str, second: str, criteria: Criteria) -> Priorities:
    """A weighted sum. The rules' units differ, so each counts relative to its largest value."""
    primary, secondary = (criteria.values[name] for name in (first, second))
    return weight * _relative(primary) + _relative(secondary)


def _relative(values: Priorities) -> Priorities:
    return values / (float(values.max()) or 1.0)


_AGGREGATED = {
    f"{name}{percent}%": partial(_aggregated, name, percent)
    for name in _ELEMENTARY
    for percent in ((5, 10) if name == "F" else (1, 3.3))
}
_COMPOSITE = {
    f"{weight}{first}+{second}".removeprefix("1"): partial(_composite, weight, first, second)
    for first, second in permutations(_ELEMENTARY, 2)
    for weight in (1, 2, 0.5)
}

RULES: dict[str, Callable[[Criteria], Priorities]] = {
    **{name: partial(_elementary, name) for name in _ELEMENTARY},
    **_AGGREGATED,
    **_COMPOSITE,
}
FAMILIES: dict[str, list[str]] = {
    "elementary": [*_ELEMENTARY],
    "aggregated": [*_AGGREGATED],
    "composite": [*_COMPOSITE],
    "composite_f_pw": [name for name in _COMPOSITE if "F" in name and "PW" in name],
}
