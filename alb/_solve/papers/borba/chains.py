"""The least total work of robots when chains of tasks keep their order (LC_R2, 5.2)."""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import CANNOT, Instance, Ints
from alb._solve.kernels.bits import has
from alb._solve.kernels.jit import inner
from alb._solve.papers.adjacency import Adjacency, adjacency_of


class Chains(NamedTuple):
    graph: Adjacency
    #: By task and robot, and by task.
    times: Ints
    fastest: Ints
    #: Working space. By task: the length of the longest chain from it (0 once it is used up), and
    #: the next task on that chain. By number of stations and last robot: a chain's least work.
    lengths: Ints
    following: Ints
    work: Ints


def new_chains(instance: Instance) -> Chains:
    tasks = instance.task_count
    return Chains(
        graph=adjacency_of(instance.arcs, tasks),
        times=instance.nominal.T.copy(),
        fastest=instance.fastest,
        lengths=np.zeros(tasks, np.int64),
        following=np.zeros(tasks, np.int64),
        work=np.zeros((min(instance.stations, tasks), instance.worker_count), np.int64),
    )


@inner
def chain_work(chains: Chains, done: Ints, stations: int) -> int:
    """The least work of the tasks not ``done``; at least ``CANNOT`` if they need more stations."""
    lengths = chains.lengths
    for task in range(len(lengths)):
        lengths[task] = not has(done, task)
    work = 0
    while True:
        start = _longest_chain(chains)
        if lengths[start] <= stations:
            break
        work += _use_up(chains, start, stations)
    for task in range(len(lengths)):  # in chains this short, each task can have its own robot
        if lengths[task]:
            work += chains.fastest[task]
    return work


@inner
def _longest_chain(chains: Chains) -> int:
    lengths, (first, successors) = chains.lengths, chains.graph
    start = len(lengths) - 1
    for task in range(len(lengths) - 1, -1, -1):
        if lengths[task]:
            lengths[task], chains.following[task] = 1, -1
            for arc in range(first[task], first[task + 1]):
                if lengths[successors[arc]] >= lengths[task]:
                    chains.following[task] = successors[arc]
                    lengths[task] = lengths[successors[arc]] + 1
            if lengths[task] >= lengths[start]:
                start = task
    return start


@inner
def _use_up(chains: Chains, task: int, stations: int) -> int:
    """Recurrence (5.8) for the chain from a task: each task stays with the robot or starts anew."""
    work, robots = chains.work, chains.times.shape[1]
    for station in range(stations):
        for robot in range(robots):
            work[station, robot] = 0
    least = CANNOT
    while task >= 0:
        anew, least = CANNOT, CANNOT
        for station in range(stations):
            before = CANNOT
            for robot in range(robots):
                before = min(before, work[station, robot])
                work[station, robot] = min(work[station, robot], anew) + chains.times[task, robot]
                least = min(least, work[station, robot])
            anew = before
        chains.lengths[task] = 0
        task = chains.following[task]
    return least
