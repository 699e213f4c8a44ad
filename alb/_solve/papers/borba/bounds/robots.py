"""The chain bound LC_R2 on the cycle time (5.2)."""

import math

import numpy as np
from pydantic import Field

from alb._preprocess.instance import CANNOT, Instance, Ints
from alb._solve.kernels.bits import words_for
from alb._solve.kernels.jit import kernel
from alb._solve.method import Settings
from alb._solve.papers.borba.bounds.simple import lc1
from alb._solve.papers.borba.chains import Chains, chain_work, new_chains
from alb._solve.papers.borba.ranges import staffed
from alb._solve.sample import sample


class ChainSettings(Settings):
    fraction: float = Field(
        0.2,
        ge=0,
        le=1,
        description="LC_R2 is used only with at most this many stations for each task.",
    )


def lc_r2(instance: Instance, settings: ChainSettings) -> float:
    stations, tasks = staffed(instance), instance.task_count
    if stations / tasks > settings.fraction:
        return lc1(instance)
    work = _chain_work(new_chains(instance), np.zeros(words_for(tasks), np.int64), stations)
    return math.inf if work >= CANNOT else max(lc1(instance), -(-work // stations))


def warm_up() -> None:
    lc_r2(sample(), ChainSettings(fraction=1))


@kernel
def _chain_work(chains: Chains, done: Ints, stations: int) -> int:
    return chain_work(chains, done, stations)
