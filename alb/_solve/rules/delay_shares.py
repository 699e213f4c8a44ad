"""Share out a station's delay among its tasks, so that bounds which add up times can count it.

Each function gives, by worker and task, a share of the station. The shares of a load that passes
add up to at most 1.
"""

from fractions import Fraction

import numpy as np

from alb._preprocess.instance import Floats, Ints

#: The parts of the quota that are tried as every task's part of its own deviation.
_PARTS = (0.5, 0.7, 0.85, 1.0)


def under_budget(nominal: Ints, deviation: Ints, capacity: Ints, budget: Fraction) -> Floats:
    """A task's least share at any of the ``thresholds``, which is at 0 or at its own deviation."""
    room = np.maximum(capacity, 1)[:, None] * (1 + 1e-9)
    left = room - float(budget) * deviation
    at_its_own = np.where(left > 0, nominal / np.maximum(left, 1e-30), np.inf)
    return np.asarray(np.minimum((nominal + deviation) / room, at_its_own))


def under_quota(nominal: Ints, deviation: Ints, capacity: Ints, quota: Fraction) -> Floats:
    """The slow tasks of a load have at least their proportion of all its deviations.

    That proportion depends on the number of tasks, so a load's best value is found for each.
    """
    room = np.maximum(capacity, 1)[:, None] * (1 + 1e-9)
    fits = nominal <= capacity[:, None]
    sizes = np.arange(1, nominal.shape[1] + 1)
    proportion = np.array([int(quota * int(size)) for size in sizes]) / sizes
    possible = np.sort(nominal).cumsum(axis=1) <= room
    # Deviations are at most the largest there are, and in their worst ratio to the times.
    time_per_deviation = np.where(
        fits & (deviation > 0), nominal / np.maximum(deviation, 1), np.inf
    )
    least_ratio = time_per_deviation.min(axis=1, keepdims=True) + proportion
    most_deviation = np.minimum(
        _largest_sums(deviation * fits), room / np.maximum(least_ratio, 1e-30)
    )
    best = nominal / room
    for part in _PARTS:
        values = nominal + part * float(quota) * deviation
        unpaid = np.maximum(part * float(quota) - proportion, 0) * most_deviation
        most = (np.minimum(room + unpaid, _largest_sums(values * fits)) * possible).max(
            axis=1, keepdims=True
        )
        shares = values / (np.maximum(most, room) * (1 + 1e-9))
        tighter = (shares * fits).sum(axis=1) > (best * fits).sum(axis=1)
        best[tighter] = shares[tighter]
    return np.asarray(best)


def _largest_sums(values: Floats | Ints) -> Floats:
    return np.asarray(np.sort(values)[:, ::-1].cumsum(axis=1), np.float64)
