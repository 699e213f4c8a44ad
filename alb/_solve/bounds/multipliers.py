"""Duals tuned to one state, from Lagrangian multipliers of the workers' capacities.

Give each kind of worker a multiplier for a full station, and each task the least that it costs at
those rates. No load then has a higher value than its worker's multiplier. This pays for crews of
many different workers.
"""

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.bounds.knapsack import DUAL_TOTAL
from alb._solve.kernels.jit import approximate, inline
from alb._solve.questions.crew import Crew, available
from alb._solve.rules.encoded import EncodedQuestion

Singles = NDArray[np.float32]

#: What the duals add up to, so that the slacks of all states can be compared.
MULTIPLIED_TOTAL = DUAL_TOTAL // 2

_HUGE = np.float32(1e20)
_LOWEST, _HIGHEST = 1e-3, 1e3


def time_shares(encoded: EncodedQuestion) -> Singles:
    """By kind and task: the share of a station that it takes. Padded for the vector loops."""
    test, kinds = encoded.test, len(encoded.kinds)
    nominal, capacity = test.nominal[:kinds], test.capacity[:kinds, None]
    own = nominal / np.maximum(capacity, 1) if encoded.shares is None else encoded.shares
    shares = np.zeros((kinds, nominal.shape[1] + -nominal.shape[1] % 32), np.float32)
    shares[:, : nominal.shape[1]] = np.where(nominal <= capacity, np.minimum(own, 1e9), 1e9)
    return shares


@approximate
def ascend(
    shares: Singles,
    crew: Crew,
    state: Ints,
    tasks: Ints,
    stations: int,
    rounds: int,
    multipliers: Singles,
    floats: Singles,
) -> None:
    """Raise the multipliers of those who are cheapest for more than they can do; lower the rest."""
    size, kinds = shares.shape[1], len(multipliers)
    left, cheapest, trial = floats[0, :size], floats[1, :size], floats[2]
    for task in range(size):
        left[task] = 0
    for task in tasks:
        left[task] = _HUGE
    surplus = -stations
    for kind in range(kinds):
        trial[kind] = multipliers[kind]
        surplus += available(crew, state, kind)
    # If some workers will stay idle, those with the lowest multiplier count as interchangeable.
    lowest = 1.0 if surplus > 0 else _LOWEST
    tightest, pace = 0.0, tuning.FIRST_PACE
    for _ in range(rounds):
        for task in range(size):
            cheapest[task] = left[task]
        supply = -max(surplus, 0) * lowest
        for kind in range(kinds):
            if available(crew, state, kind):
                trial[kind] = max(trial[kind], lowest)
                supply += available(crew, state, kind) * trial[kind]
                _undercut(cheapest, shares[kind], trial[kind])
        tightness = _total(cheapest) / supply
        if tightness > tightest:
            tightest = tightness
            for kind in range(kinds):
                multipliers[kind] = trial[kind]
        else:
            pace *= tuning.SLOWING
        if not 0 < tightness < 1.001:
            return
        usual = 1.0 if surplus > 0 else tightness
        for kind in range(kinds):
            if available(crew, state, kind):
                demand = _demand(cheapest, shares[kind], trial[kind]) / available(crew, state, kind)
                excess = min(demand / usual - 1, 1.0)
                trial[kind] = min(trial[kind] * (1 + pace * excess), _HIGHEST)


@approximate
def _undercut(cheapest: Singles, shares: Singles, multiplier: np.float32) -> None:
    for task in range(len(shares)):
        cheapest[task] = min(cheapest[task], multiplier * shares[task])


@approximate
def _demand(cheapest: Singles, shares: Singles, multiplier: np.float32) -> float:
    """The stations that the tasks would fill for which this worker is cheapest."""
    total = np.float32(0)
    for task in range(len(shares)):
        share = shares[task]
        total += share if multiplier * share <= cheapest[task] else np.float32(0)
    return float(total)


@approximate
def _total(values: Singles) -> float:
    total = np.float32(0)
    for index in range(len(values)):
        total += values[index]
    return float(total)


@inline
def set_duals(
    shares: Singles,
    crew: Crew,
    state: Ints,
    tasks: Ints,
    multipliers: Singles,
    cheapest: Singles,
    duals: Ints,
    best_values: Ints,
) -> None:
    """Write the dual solution for these multipliers.

    Duals are rounded down, and best values up by far more than single precision can be off.
    """
    kinds = len(multipliers)
    for task in range(shares.shape[1]):
        cheapest[task] = _HUGE
    for kind in range(kinds):
        if available(crew, state, kind):
            _undercut(cheapest, shares[kind], multipliers[kind])
    total = 1e-30
    for task in tasks:
        total += cheapest[task]
    scale = MULTIPLIED_TOTAL / total
    for task in tasks:
        duals[task] = int(cheapest[task] * scale)
    for row in range(len(best_values)):
        value = multipliers[row % kinds] * scale * (1 + 1e-6) + 1
        best_values[row] = int(min(value, MULTIPLIED_TOTAL))
