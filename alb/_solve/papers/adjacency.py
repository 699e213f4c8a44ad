"""Arcs or pairs of tasks as lists that a kernel can walk."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints


class Adjacency(NamedTuple):
    """A task's neighbours are ``tasks[first[task] : first[task + 1]]``."""

    first: Ints
    tasks: Ints


def adjacency_of(pairs: Ints, task_count: int) -> Adjacency:
    origins, ends = pairs[np.argsort(pairs[:, 0], kind="stable")].T
    return Adjacency(np.searchsorted(origins, np.arange(task_count + 1)), ends.copy())
