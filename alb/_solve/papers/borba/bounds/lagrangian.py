"""The bounds of Martello and Soumis (1997) for distinct workers (3.2.1 and 4.2.2)."""

import math

import numpy as np
from pydantic import Field

from alb._preprocess.instance import Instance
from alb._solve.kernels.jit import kernel
from alb._solve.method import Settings
from alb._solve.papers.borba.ranges import first_allowed
from alb._solve.tasks.unrelated_machines import Machines, ascend, knapsacks_allow, new_machines

_FIRST_OVERSHOOT = 0.2
_LAST_OVERSHOOT = 0.002


class AscentSettings(Settings):
    ascent_steps: int = Field(50, ge=1, le=10**5, description="Iterations of the ascent for L1.")


class SubgradientSettings(AscentSettings):
    subgradient_steps: int = Field(
        20, ge=0, le=10**5, description="Subgradient iterations for each trial cycle time of L2."
    )


def l1(instance: Instance, settings: AscentSettings) -> float:
    return _weighed(instance, settings.ascent_steps)[0]


def l1a(instance: Instance, settings: AscentSettings) -> int:
    return _by_knapsacks(instance, settings.ascent_steps, 0)


def l2(instance: Instance, settings: SubgradientSettings) -> int:
    return _by_knapsacks(instance, settings.ascent_steps, settings.subgradient_steps)


def warm_up() -> None:
    machines = new_machines(np.ones((1, 1), np.bool_), np.ones((1, 1), np.int64))
    _ascend(machines, 1)
    _knapsacks_allow(machines, 1, 0)


def _weighed(instance: Instance, steps: int) -> tuple[float, Machines]:
    machines = new_machines(instance.can, instance.nominal)
    return _ascend(machines, steps), machines


def _by_knapsacks(instance: Instance, ascent_steps: int, subgradient_steps: int) -> int:
    bound, machines = _weighed(instance, ascent_steps)
    prices = machines.prices.copy()

    def allows(cycle_time: int) -> bool:
        """The knapsacks, and the disjunction that each task goes to one of its workers."""
        machines.prices[:] = prices
        return _knapsacks_allow(machines, cycle_time, subgradient_steps) and bool(
            np.bincount(machines.task[~machines.excluded], minlength=len(prices)).all()
        )

    return first_allowed(allows, math.ceil(bound), instance.horizon)


@kernel
def _ascend(machines: Machines, steps: int) -> float:
    decay = (_LAST_OVERSHOOT / _FIRST_OVERSHOOT) ** (1 / steps)
    return ascend(machines, steps, _FIRST_OVERSHOOT, decay)


@kernel
def _knapsacks_allow(machines: Machines, cycle_time: int, steps: int) -> bool:
    return knapsacks_allow(machines, cycle_time, steps)
